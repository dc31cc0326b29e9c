//! The unit of parsing: the text after one full stop, up to and including the next.

use super::dialect::Dialect;
use super::fault::{Fault, FaultKind};
use super::lexer::{MOST_TOKENS, lex_chunk, looks_ahead};
use super::literal::unquote;
use super::roles::{self, Word};
use super::{Kind, SyntaxNode, Token, grammar, pasted};
use crate::clause::{self, Clause};
use crate::problem::{Code, Problem, excerpt};
use rowan::GreenNode;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;
use tacit_syntax::bridge::{Event, build_tree};
use tacit_syntax::{TextRange, TextSize};

/// How deep brackets may nest.
const DEEPEST: usize = 3_000;

/// Its ranges count from its own start, so that an edit elsewhere leaves it valid.
#[derive(Debug, PartialEq)]
pub struct Chunk {
    green: GreenNode,
    /// One clause, or several where full stops are missing.
    pub(crate) clauses: Vec<Arc<Clause>>,
    pub(crate) problems: Vec<Problem>,
    /// Whether text after its end decided how it reads.
    pub(super) looks_ahead: bool,
}

/// What was read as one clause.
struct Piece {
    words: Vec<Word>,
    events: Vec<Event<Kind>>,
    problem: Option<Problem>,
}

impl Chunk {
    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.green.clone())
    }

    pub(super) fn len(&self) -> TextSize {
        self.green.text_len()
    }

    /// Reads the first chunk of `text`.
    pub(super) fn parse(text: &str, dialect: &Dialect) -> Chunk {
        let mut tokens = lex_chunk(text, dialect);
        let looks_ahead = tokens.iter().any(|&token| looks_ahead(token, text));
        let (mut events, mut problems, mut offset) = (Vec::new(), Vec::new(), 0);
        for piece in pieces(text, &mut tokens, dialect) {
            let shifted =
                |event: &Event<Kind>| Event { start: event.start + offset, end: event.end + offset, ..*event };
            events.extend(piece.events.iter().map(shifted));
            offset += piece.words.len() as u32;
            problems.push(piece.problem);
        }
        let tree = build_tree(Kind::Root, text, &tokens, events);
        let mut clauses = Vec::with_capacity(problems.len());
        for (node, problem) in SyntaxNode::new_root(tree.green.clone()).children().zip(&mut problems) {
            if tree.too_deep.contains(&node.text_range()) {
                *problem = Some(too_deep(node.text_range()));
            }
            clauses.push(Arc::new(clause::lower(&node, problem.is_some(), dialect.double_quotes)));
        }
        Chunk { green: tree.green, clauses, problems: problems.into_iter().flatten().collect(), looks_ahead }
    }

    /// A digest of all that the chunk, whose text this is, asks of a dialect.
    pub(super) fn reading(&self, text: &str, dialect: &Dialect) -> u64 {
        let mut hasher = foldhash::quality::FixedState::default().build_hasher();
        (!self.problems.is_empty() && dialect.has_unseen_operators).hash(&mut hasher);
        self.looks_ahead.then_some(dialect.history).hash(&mut hasher);
        for token in lex_chunk(text, dialect) {
            match token.kind {
                Kind::Name => dialect.fixities(&unquote(&text[token.range])).hash(&mut hasher),
                Kind::String => dialect.double_quotes.hash(&mut hasher),
                _ => {}
            }
        }
        hasher.finish()
    }
}

/// One piece, unless that has a syntax error and seems to run on into further clauses.
fn pieces(text: &str, tokens: &mut [Token], dialect: &Dialect) -> Vec<Piece> {
    if tokens.iter().all(|token| token.kind.is_trivia()) {
        return Vec::new();
    }
    let whole = piece(text, tokens, dialect);
    if whole.problem.as_ref().is_none_or(|problem| problem.code != Code::Syntax) {
        return vec![whole];
    }
    let (mut starts, mut previous) = (vec![0], None);
    for (index, token) in tokens.iter_mut().enumerate().filter(|(_, token)| !token.kind.is_trivia()) {
        if previous.is_some_and(|previous| starts_clause(text, previous, *token)) {
            starts.push(index);
        }
        previous = Some(token.kind);
        if token.kind.is_name() || token.kind == Kind::Sign {
            token.kind = Kind::Name;
        }
    }
    starts.push(tokens.len());
    starts.windows(2).map(|bounds| piece(text, &mut tokens[bounds[0]..bounds[1]], dialect)).collect()
}

/// Heads and directives stand in the first column, and after the end of a term or an empty line.
fn starts_clause(text: &str, previous: Kind, token: Token) -> bool {
    let before = &text[..token.range.start().into()];
    let Some(earlier) = before.strip_suffix("\r\n").or_else(|| before.strip_suffix(['\n', '\r'])) else { return false };
    let goes_on = previous.opens() || matches!(previous, Kind::Prefix | Kind::Infix | Kind::Comma | Kind::Bar);
    let is_head = matches!(token.kind, Kind::Name | Kind::Functor) || matches!(&text[token.range], ":-" | "?-" | "??-");
    is_head && (!goes_on || earlier.trim_end_matches([' ', '\t']).ends_with(['\n', '\r']))
}

fn piece(text: &str, tokens: &mut [Token], dialect: &Dialect) -> Piece {
    let words = roles::assign(text, tokens, dialect);
    let mut depths = words.iter().map(|word| word.token.kind).scan(0usize, |depth, kind| {
        *depth = (*depth + usize::from(kind.opens())).saturating_sub(kind.closes().into());
        Some(*depth)
    });
    let first = words[0].token.range;
    let too_long = || Problem::new(Code::Limit, first, format!("This clause has more than {MOST_TOKENS} tokens."));
    let limit = depths.any(|depth| depth > DEEPEST).then(|| too_deep(first));
    if let problem @ Some(_) = limit.or_else(|| (words.len() > MOST_TOKENS).then(too_long)) {
        return Piece { events: vec![Event { kind: Kind::Clause, start: 0, end: words.len() as u32 }], problem, words };
    }
    let (events, fault) = grammar::parse(text, &words);
    let bad_token = words.iter().position(|word| matches!(word.token.kind, Kind::Unclosed | Kind::Stray));
    let fault = bad_token.map(|at| Fault { kind: FaultKind::BadToken, at }).or(fault);
    let problem = fault.map(|fault| match fault.possible_operator(&words).filter(|_| dialect.has_unseen_operators) {
        Some(name) => {
            let message = format!(
                "This clause is not checked: it reads only if `{}` is an operator that is declared elsewhere.",
                excerpt(&text[name])
            );
            Problem::new(Code::UnknownOperator, name, message)
        }
        None => pasted::find(text, &words).unwrap_or_else(|| fault.describe(text, &words)),
    });
    Piece { words, events, problem }
}

fn too_deep(range: TextRange) -> Problem {
    Problem::new(Code::Limit, range, format!("This clause nests more than {DEEPEST} levels deep."))
}
