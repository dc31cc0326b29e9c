//! What earlier directives have changed about how text reads: operators and the meaning of double quotes.

use crate::fingerprint;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use std::sync::LazyLock;

/// An operator's priority, and the highest that each operand may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Operator {
    pub priority: u16,
    pub left: Option<u16>,
    pub right: Option<u16>,
}

impl Operator {
    pub(super) const COMMA: Operator = Operator { priority: 1000, left: Some(999), right: Some(1000) };
    pub(super) const BAR: Operator = Operator { priority: 1105, left: Some(1104), right: Some(1105) };

    /// From the first two arguments of `op/3`.
    pub fn new(priority: u16, fixity: &str) -> Option<Operator> {
        let side = |side: &str| match side {
            "" => Some(None),
            "x" => Some(Some(priority.saturating_sub(1))),
            "y" => Some(Some(priority)),
            _ => None,
        };
        let (left, right) = fixity.split_once('f').filter(|_| priority <= 1200 && fixity != "f")?;
        Some(Operator { priority, left: side(left)?, right: side(right)? })
    }
}

/// All that one name means as an operator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Fixities {
    pub prefix: Option<Operator>,
    pub infix: Option<Operator>,
    pub postfix: Option<Operator>,
}

impl Fixities {
    fn declare(&mut self, operator: Operator) {
        let slot = match operator {
            Operator { left: None, .. } => &mut self.prefix,
            Operator { right: None, .. } => &mut self.postfix,
            _ => &mut self.infix,
        };
        *slot = Some(operator).filter(|operator| operator.priority > 0);
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Quotes {
    #[default]
    String,
    Codes,
    Chars,
    Atom,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Effect {
    Operator(SmolStr, Operator),
    DoubleQuotes(Quotes),
    /// Operators may now exist that this file does not show.
    UnseenOperators,
}

#[derive(Default)]
pub(crate) struct Dialect {
    declared: FxHashMap<SmolStr, Fixities>,
    pub double_quotes: Quotes,
    pub(super) has_unseen_operators: bool,
    /// Equal for two dialects that had the same effects.
    pub(super) history: u64,
}

impl Dialect {
    pub(super) fn fixities(&self, name: &str) -> Fixities {
        self.declared.get(name).or_else(|| STANDARD.get(name)).copied().unwrap_or_default()
    }

    pub(super) fn apply(&mut self, effect: &Effect) {
        self.history = fingerprint(&(self.history, effect));
        match effect {
            Effect::Operator(name, operator) => {
                let mut fixities = self.fixities(name);
                fixities.declare(*operator);
                self.declared.insert(name.clone(), fixities);
            }
            Effect::DoubleQuotes(quotes) => self.double_quotes = *quotes,
            Effect::UnseenOperators => self.has_unseen_operators = true,
        }
    }
}

/// Reads a table of groups such as `700 xfx = is`, one to a line.
pub(super) fn operator_table(table: &str) -> impl Iterator<Item = (&str, Operator)> {
    table.lines().flat_map(|line| {
        let mut words = line.split_whitespace();
        let priority = words.next().and_then(|word| word.parse().ok());
        let operator = priority.zip(words.next()).and_then(|(priority, fixity)| Operator::new(priority, fixity));
        words.filter_map(move |name| Some((name, operator?)))
    })
}

static STANDARD: LazyLock<FxHashMap<&str, Fixities>> = LazyLock::new(|| {
    let table = r"
        1200 xfx :- --> => ==>
        1200 fx :- ?- ??-
        1150 fx dynamic discontiguous initialization meta_predicate module_transparent multifile public table
        1150 fx volatile thread_local thread_initialization
        1105 xfy |
        1100 xfy ;
        1050 xfy -> *->
        1000 xfy ,
        900 fy \+ tnot
        800 xfx :=
        700 xfx < = =.. =@= \=@= =:= =< == =\= > >= @< @=< @> @>= \= \== as is >:< :<
        600 xfy :
        500 yfx + - /\ \/
        400 yfx * / // mod rem div rdiv divmod tdiv xor << >>
        200 xfx **
        200 xfy ^
        200 fy - + \
        100 yfx .
        1 fx $";
    let mut standard = FxHashMap::<_, Fixities>::default();
    for (name, operator) in operator_table(table) {
        standard.entry(name).or_default().declare(operator);
    }
    standard
});
