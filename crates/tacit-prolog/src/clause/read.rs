//! From a clause's syntax tree to its terms. What a broken clause lacks becomes an unknown term.

use super::Variable;
use super::terms::{TermId, Terms};
use crate::syntax::dialect::Quotes;
use crate::syntax::literal::{Number, number, unquote};
use crate::syntax::{Kind, SyntaxElement, SyntaxNode, SyntaxToken};
use crate::term::{Cell, Functor, Shape};
use rowan::NodeOrToken;
use rustc_hash::FxHashMap;
use smol_str::{SmolStr, ToSmolStr, format_smolstr};
use tacit_syntax::TextRange;

type Name = (SmolStr, TextRange);

pub(super) struct Read {
    pub terms: Terms,
    pub root: TermId,
    pub has_quasi_quotation: bool,
}

pub(super) fn read(clause: &SyntaxNode, quotes: Quotes) -> Read {
    let mut reader = Reader { quotes, ..Reader::default() };
    let root = reader.first_operand(clause);
    Read { terms: reader.terms, root, has_quasi_quotation: reader.has_quasi_quotation }
}

#[derive(Default)]
struct Reader {
    terms: Terms,
    quotes: Quotes,
    named: FxHashMap<SmolStr, u32>,
    has_quasi_quotation: bool,
}

fn is_operand(element: &SyntaxElement) -> bool {
    use Kind::*;
    element.as_node().is_some()
        || matches!(element.kind(), Name | Variable | Number | String | BackQuoted | QuasiQuotation | Unclosed | Stray)
}

fn name_of(token: &SyntaxToken) -> Name {
    (unquote(token.text()), token.text_range())
}

fn token_of(node: &SyntaxNode, kind: Kind) -> Option<SyntaxToken> {
    node.children_with_tokens().filter_map(NodeOrToken::into_token).find(|token| token.kind() == kind)
}

impl Reader {
    fn term(&mut self, element: &SyntaxElement) -> TermId {
        match element {
            NodeOrToken::Node(node) => crate::with_stack(|| self.node(node)),
            NodeOrToken::Token(token) => self.leaf(token),
        }
    }

    fn operands(&mut self, node: &SyntaxNode) -> Vec<TermId> {
        node.children_with_tokens().filter(is_operand).map(|operand| self.term(&operand)).collect()
    }

    fn first_operand(&mut self, node: &SyntaxNode) -> TermId {
        self.operands(node).first().copied().unwrap_or_else(|| self.terms.add_unknown(node.text_range()))
    }

    fn apply(&mut self, name: Name, arguments: &[TermId], range: TextRange) -> TermId {
        self.terms.add(Cell::Functor(Functor::new(&name.0, arguments.len() as u32)), name, arguments, range)
    }

    fn node(&mut self, node: &SyntaxNode) -> TermId {
        let range = node.text_range();
        let name = |kind| token_of(node, kind).as_ref().map(name_of).unwrap_or_default();
        match node.kind() {
            Kind::Parens => self.first_operand(node),
            Kind::List => self.list(node),
            Kind::LeftChain | Kind::RightChain => self.chain(node),
            Kind::Negative => self.number(&name(Kind::Number).0, -1, range),
            Kind::Compound => {
                let (name, arguments) = (name(Kind::Functor), self.operands(node));
                let functor = Functor::new(&name.0, arguments.len() as u32);
                let shape = if arguments.is_empty() { Shape::Compound } else { functor.shape };
                self.terms.add(Cell::Functor(Functor { shape, ..functor }), name, &arguments, range)
            }
            Kind::Braces => {
                let arguments = self.operands(node);
                self.apply(("{}".into(), TextRange::empty(range.start())), &arguments, range)
            }
            Kind::PrefixTerm | Kind::PostfixTerm => {
                let operand = self.first_operand(node);
                let kind = if node.kind() == Kind::PrefixTerm { Kind::Prefix } else { Kind::Postfix };
                self.apply(name(kind), &[operand], range)
            }
            _ => {
                if let Some(tag) = token_of(node, Kind::Tag).filter(|tag| crate::syntax::is_variable_name(tag.text())) {
                    self.variable(&tag);
                }
                self.operands(node);
                self.terms.add_unknown(range)
            }
        }
    }

    fn list(&mut self, node: &SyntaxNode) -> TermId {
        let mut elements = self.operands(node);
        let tail = token_of(node, Kind::Bar).and_then(|_| elements.pop());
        let tail = tail.unwrap_or_else(|| self.terms.add_nil(node.text_range()));
        self.terms.add_list(&elements, tail, node.text_range())
    }

    fn chain(&mut self, node: &SyntaxNode) -> TermId {
        let (mut operands, mut operators) = (Vec::new(), Vec::<Name>::new());
        for element in node.children_with_tokens().filter(|element| !element.kind().is_trivia()) {
            let range = element.text_range();
            match element.as_token().filter(|_| !is_operand(&element)) {
                Some(operator) => {
                    if operands.len() == operators.len() {
                        operands.push((self.terms.add_unknown(range), range));
                    }
                    operators.push(name_of(operator));
                }
                None => {
                    if operands.len() > operators.len() {
                        operators.push((",".into(), TextRange::empty(range.start())));
                    }
                    operands.push((self.term(&element), range));
                }
            }
        }
        if operands.len() == operators.len() {
            let end = TextRange::empty(node.text_range().end());
            operands.push((self.terms.add_unknown(end), end));
        }
        let is_left = node.kind() == Kind::LeftChain;
        if !is_left {
            operands.reverse();
            operators.reverse();
        }
        let (mut whole, mut range) = operands[0];
        for (operator, &(next, next_range)) in operators.into_iter().zip(&operands[1..]) {
            range = range.cover(next_range);
            whole = match &*operator.0 {
                // The value of a dict's key.
                "." => self.terms.add_unknown(range),
                _ => self.apply(operator, &if is_left { [whole, next] } else { [next, whole] }, range),
            };
        }
        whole
    }

    fn leaf(&mut self, token: &SyntaxToken) -> TermId {
        let range = token.text_range();
        match token.kind() {
            Kind::Name => self.apply(name_of(token), &[], range),
            Kind::Variable => self.variable(token),
            Kind::Number => self.number(token.text(), 1, range),
            Kind::String => self.text(unquote(token.text()), self.quotes, range),
            Kind::BackQuoted => self.text(unquote(token.text()), Quotes::Codes, range),
            kind => {
                self.has_quasi_quotation |= kind == Kind::QuasiQuotation;
                self.terms.add_unknown(range)
            }
        }
    }

    fn variable(&mut self, token: &SyntaxToken) -> TermId {
        let (name, range) = name_of(token);
        let variables = &mut self.terms.variables;
        let next = variables.len() as u32;
        let index = if name == "_" { next } else { *self.named.entry(name.clone()).or_insert(next) };
        if index == next {
            variables.push(Variable { name: name.clone(), occurrences: Vec::new() });
        }
        variables[index as usize].occurrences.push(range);
        self.terms.add(Cell::Variable(index), (name, range), &[], range)
    }

    /// Equal numbers get equal names, however they are written.
    fn number(&mut self, text: &str, sign: i8, range: TextRange) -> TermId {
        let as_written = || format_smolstr!("{}{}", if sign < 0 { "-" } else { "" }, text.replace(['_', ' '], ""));
        let (name, shape) = match number(text).0 {
            Number::Integer(Some(value)) => ((value * i128::from(sign)).to_smolstr(), Shape::Integer),
            Number::Float(Some(value)) => (format_smolstr!("{:?}", value * f64::from(sign)), Shape::Float),
            Number::Integer(None) => (as_written(), Shape::Integer),
            Number::Float(None) => (as_written(), Shape::Float),
            Number::Rational => return self.terms.add_unknown(range),
        };
        self.terms.add_constant(name, shape, range)
    }

    fn text(&mut self, text: SmolStr, quotes: Quotes, range: TextRange) -> TermId {
        /// A longer text is not spelled out.
        const LONGEST: usize = 100_000;
        let elements = match quotes {
            Quotes::String => return self.terms.add_constant(text, Shape::String, range),
            Quotes::Atom => return self.terms.add_constant(text, Shape::Atom, range),
            _ if text.len() > LONGEST => return self.terms.add_unknown(range),
            Quotes::Codes => self.terms.add_codes(&text, range),
            Quotes::Chars => {
                text.chars().map(|c| self.terms.add_constant(c.to_smolstr(), Shape::Atom, range)).collect()
            }
        };
        let nil = self.terms.add_nil(range);
        self.terms.add_list(&elements, nil, range)
    }
}
