//! Decides whether each name is an atom, a functor or an operator, so that the grammar needs no operator table.

use super::dialect::{Dialect, Fixities, Operator};
use super::literal::{quoted, unquote};
use super::{Kind, Token};

/// A token that is not trivia.
#[derive(Clone, Copy)]
pub(super) struct Word {
    pub token: Token,
    pub operator: Option<Operator>,
}

/// Sets the kinds of the names in `tokens`.
pub(super) fn assign(text: &str, tokens: &mut [Token], dialect: &Dialect) -> Vec<Word> {
    let significant = tokens.iter().filter(|token| !token.kind.is_trivia());
    let mut words: Vec<Word> = significant.map(|&token| Word { token, operator: None }).collect();
    let mut wants_term = true;
    for (index, token) in tokens.iter_mut().filter(|token| !token.kind.is_trivia()).enumerate() {
        let (kind, operator) = Ahead { text, words: &words[index..], dialect }.role(wants_term);
        token.kind = kind;
        words[index] = Word { token: *token, operator };
        wants_term = kind.opens() || matches!(kind, Kind::Prefix | Kind::Infix | Kind::Comma | Kind::Bar);
    }
    words
}

/// The words from the one in question on.
struct Ahead<'a> {
    text: &'a str,
    words: &'a [Word],
    dialect: &'a Dialect,
}

impl Ahead<'_> {
    fn role(&self, wants_term: bool) -> (Kind, Option<Operator>) {
        let Token { kind, range } = self.words[0].token;
        let is_tag = || self.touches(0, Kind::OpenBrace) && !matches!(&self.text[range], "!" | ";");
        match kind {
            Kind::Comma => return (kind, Some(Operator::COMMA)),
            Kind::Bar => return (kind, Some(Operator::BAR)),
            Kind::Variable if is_tag() => return (Kind::Tag, None),
            Kind::Name => {}
            _ => return (kind, None),
        }
        if !wants_term {
            match self.fixities(0) {
                Fixities { infix: infix @ Some(_), postfix, .. } if postfix.is_none() || self.starts_operand(1) => {
                    return (Kind::Infix, infix);
                }
                Fixities { postfix: postfix @ Some(_), .. } => return (Kind::Postfix, postfix),
                _ => {}
            }
        }
        if self.touches(0, Kind::OpenParen) {
            return (Kind::Functor, None);
        }
        if &self.text[range] == "-" && self.touches(0, Kind::Number) {
            return (Kind::Sign, None);
        }
        match self.fixities(0).prefix {
            Some(prefix) if self.starts_operand(1) || self.starts_term(1) && !self.has_operand_after(1) => {
                (Kind::Prefix, Some(prefix))
            }
            _ if is_tag() => (Kind::Tag, None),
            _ => (Kind::Name, None),
        }
    }

    fn fixities(&self, index: usize) -> Fixities {
        match self.words[index].token {
            Token { kind: Kind::Name, range } if self.text[range].starts_with('\'') => {
                // Quotes that a name does not need keep it from being an operator.
                let name = unquote(&self.text[range]);
                if quoted(&name) == name { Fixities::default() } else { self.dialect.fixities(&name) }
            }
            Token { kind: Kind::Name, range } => self.dialect.fixities(&self.text[range]),
            _ => Fixities::default(),
        }
    }

    /// Whether a word of this kind follows with no space between.
    fn touches(&self, index: usize, kind: Kind) -> bool {
        let end = self.words[index].token.range.end();
        self.words.get(index + 1).is_some_and(|next| next.token.kind == kind && next.token.range.start() == end)
    }

    fn starts_term(&self, index: usize) -> bool {
        let ends_term = |kind: Kind| kind.closes() || matches!(kind, Kind::Comma | Kind::Bar | Kind::FullStop);
        self.words.get(index).is_some_and(|word| !ends_term(word.token.kind))
    }

    /// Whether an infix operator here would have a right operand, as in `- = a` and `- = *`.
    fn has_operand_after(&self, index: usize) -> bool {
        self.starts_operand(index + 1) || self.starts_term(index + 1) && !self.starts_term(index + 2)
    }

    /// Whether a term starts here that cannot be mistaken for an infix operator.
    fn starts_operand(&self, index: usize) -> bool {
        self.starts_term(index) && {
            let Fixities { prefix, infix, .. } = self.fixities(index);
            infix.is_none() || prefix.is_some() || self.touches(index, Kind::OpenParen)
        }
    }
}
