//! The chumsky grammar of one item. It follows OCaml 4.13's, and never fails.
//!
//! The inside of a `struct` or `sig` reaches it as a single `Body` token, since each item in there is parsed by itself.

mod atoms;
mod bindings;
mod declarations;
mod expressions;
mod items;
mod modules;
mod names;
mod patterns;
mod support;
mod types;

use crate::SyntaxKind;
use chumsky::Parser;
use support::Rule;
pub(crate) use support::State;

/// Where the grammar first lost its way.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    /// The index of the token that does not fit, or the number of tokens.
    pub(crate) at: usize,
    pub(crate) expected: Expected,
    /// The nodes that were still open end after this many events.
    pub(crate) events_before: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Token(SyntaxKind),
    Expression,
    Pattern,
    Type,
    /// A name that starts with a small letter; the text says of what.
    LowerName(&'static str),
    UpperName(&'static str),
    /// Anything else, in words.
    Other(&'static str),
    EndOfItem,
    /// A constructor is given a second argument.
    OneArgument,
    /// What stands before `<-` cannot be assigned to.
    Assignable,
}

pub(crate) struct Grammar<'a> {
    structure_item: Rule<'a>,
    signature_item: Rule<'a>,
    /// The other rules refer to this recursive one weakly.
    _expression: Rule<'a>,
}

impl<'a> Grammar<'a> {
    pub(crate) fn new() -> Self {
        let types = types::rules();
        let patterns = patterns::rules(&types);
        let declarations = declarations::rules(&types);
        let modules = modules::rules(&types, &declarations);
        let context =
            expressions::Context { types: &types, patterns: &patterns, declarations: &declarations, modules: &modules };
        let expressions = expressions::rules(&context);
        Grammar {
            structure_item: items::structure_item(&context, &expressions),
            signature_item: items::signature_item(&context),
            _expression: expressions.single,
        }
    }

    /// Leaves the item's events in `state`. The last of them covers all the tokens.
    pub(crate) fn parse_item(&self, tokens: &'a [SyntaxKind], in_signature: bool, state: &mut State) {
        state.events.clear();
        (state.fault, state.too_deep) = (None, false);
        let rule = if in_signature { &self.signature_item } else { &self.structure_item };
        let result = rule.parse_with_state(tokens, state);
        debug_assert!(result.has_output(), "the grammar rejected {tokens:?}");
    }
}
