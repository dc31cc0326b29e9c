//! Where items start, from tokens alone.
//!
//! In valid code the tokens decide: a `let` starts an item if it follows the end of an expression, and is local
//! otherwise. Indentation counts only where the code is invalid either way, so valid code is never split.

use super::scan::{Around, Line, Scanner};
use crate::SyntaxKind::{self, *};
use crate::token_set::{CLOSERS, EXPR_END, OPENERS, TokenSet, set};

/// The items that hold no expression outside brackets.
const DECLARATIONS: TokenSet =
    set!(Type | Exception | Module | Open | Include | External | Val | FloatingAttribute | ItemExtension | Hash);

/// The splitter sees nothing of a block between its keyword and its `end`.
const BLOCKS: TokenSet = set!(Struct | Sig | Object);

/// A `let` after the first, while it has no `in`.
struct OpenLet {
    /// Its index in the phrase, if it starts an item unless an `in` comes.
    cut: Option<usize>,
    outer_indentation: u32,
}

/// Follows one phrase, token by token.
pub(super) struct Splitter {
    /// The first token and the last one. Both are `Eof` before the first.
    head: SyntaxKind,
    previous: SyntaxKind,
    /// Of the line that the current item starts on.
    indentation: u32,
    brackets: u32,
    begins: u32,
    lets: Vec<OpenLet>,
    /// A definition with `let` has come as far as its value.
    has_value: bool,
    /// A signature may have begun, and so `with type` and `and type` may follow.
    has_modules: bool,
}

impl Splitter {
    pub(super) fn new() -> Splitter {
        let (head, previous, lets) = (Eof, Eof, Vec::new());
        Splitter { head, previous, indentation: 0, brackets: 0, begins: 0, lets, has_value: false, has_modules: false }
    }

    pub(super) fn around(&self) -> Around {
        Around { previous: self.previous, in_brackets: self.brackets > 0 }
    }

    /// Where the items after the first start: at each `let` that looked like a definition and got no `in`.
    pub(super) fn cuts(&self) -> impl Iterator<Item = usize> {
        self.lets.iter().filter_map(|open| open.cut)
    }

    /// Takes the token with this index, which ends at `end`. False if the phrase is over before it.
    #[inline]
    pub(super) fn accept(&mut self, kind: SyntaxKind, index: usize, end: u32, line: Line, scan: &mut Scanner) -> bool {
        if self.head == Eof {
            (self.head, self.indentation, self.has_value) = (kind, line.indentation, kind != Let);
        } else if kind.is_keyword() || set!(FloatingAttribute | ItemExtension | Hash | BindingLet).has(kind) {
            let is_over = match kind {
                BindingLet if self.previous == LParen && scan.peek(end) == [RParen] => false,
                Let | BindingLet => self.open_let(index, line),
                End => self.begins == 0 && !BLOCKS.has(self.previous),
                _ => self.starts_item(kind, end, line, scan),
            };
            if is_over {
                return false;
            }
        }
        match kind {
            Eq => self.has_value = true,
            In => {
                self.has_value = true;
                self.indentation = self.lets.pop().map_or(self.indentation, |open| open.outer_indentation);
            }
            Module | Include | Open | Val => self.has_modules = true,
            Begin => (self.begins, self.brackets) = (self.begins + 1, self.brackets + 1),
            End if BLOCKS.has(self.previous) => {}
            End => (self.begins, self.brackets) = (self.begins.saturating_sub(1), self.brackets.saturating_sub(1)),
            _ if OPENERS.has(kind) => self.brackets += 1,
            _ if CLOSERS.has(kind) => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        self.previous = kind;
        true
    }

    fn is_dedented(&self, line: Line) -> bool {
        line.starts && line.indentation <= self.indentation
    }

    /// Nothing is open that must be closed.
    fn is_balanced(&self) -> bool {
        self.brackets == 0 && self.lets.last().is_none_or(|open| open.cut.is_some())
    }

    /// True if this `let` certainly starts an item.
    fn open_let(&mut self, index: usize, line: Line) -> bool {
        let (is_dedented, is_balanced) = (self.is_dedented(line), self.is_balanced());
        if DECLARATIONS.has(self.head) && self.brackets == 0 {
            return true;
        }
        let cannot_be_local = EXPR_END.with(BLOCKS).has(self.previous);
        if cannot_be_local && (if is_balanced { is_dedented || !line.starts } else { is_dedented && self.brackets > 0 })
        {
            return true;
        }
        let cut = (is_dedented || (cannot_be_local && is_balanced)).then_some(index);
        self.lets.push(OpenLet { cut, outer_indentation: self.indentation });
        if cut.is_some() {
            self.indentation = line.indentation;
        }
        false
    }

    fn starts_item(&self, kind: SyntaxKind, end: u32, line: Line, scan: &mut Scanner) -> bool {
        let (previous, is_dedented) = (self.previous, self.is_dedented(line));
        let is_declaration = DECLARATIONS.has(self.head);
        let may_end = EXPR_END.has(previous)
            || previous == Semi
            || (is_declaration && set!(Bar | DotDot | Greater).has(previous));
        let is_whole = may_end && self.has_value && self.is_balanced();
        let is_constraint = matches!(previous, With | And) && self.has_modules;
        let belongs_here = match kind {
            If | Match | Try | For | While | Assert => return is_dedented && is_whole && previous != Semi,
            Hash => return line.starts && is_whole && scan.is_directive(end),
            Type if is_dedented && matches!(previous, LParen | Colon) => {
                matches!(scan.peek(end), [LowerName, LowerName | Dot | RParen])
            }
            Exception | Open | Module if is_dedented && is_definition(previous, scan.peek(end)) => false,
            Type => is_constraint || matches!(previous, Module | Class),
            Module => is_constraint || matches!(previous, Let | LParen) || scan.peek(end) == [Type, Of],
            Open => previous == Let,
            Val => previous == LParen,
            Exception => {
                let before_pattern = set!(Let | Bar | With | Function | Comma | ColonColon | Exception | BindingLet);
                !is_declaration && (before_pattern.has(previous) || (self.brackets > 0 && !EXPR_END.has(previous)))
            }
            Include | External | Class | Effect | FloatingAttribute | ItemExtension => false,
            _ => return false,
        };
        !belongs_here && (is_whole || is_dedented)
    }
}

/// Whether the two tokens after `exception`, `open` or `module` can only be those of an item.
fn is_definition(previous: SyntaxKind, [name, next]: [SyntaxKind; 2]) -> bool {
    let ends_item = DECLARATIONS.with(set!(Let | SemiSemi | Eof)).has(next) && !matches!(next, Exception | Hash);
    name == UpperName && (ends_item || (next == Of && previous != Let) || (next == Eq && previous == LParen))
}
