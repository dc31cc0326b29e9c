//! Finds the clauses between `type.` and `end.`

use super::Placed;
use crate::clause::Role;
use crate::problem::{Code, Problem};

/// Their indices. It marks the two keywords as it goes.
pub(super) fn declaring_clauses(clauses: &mut [Placed], problems: &mut Vec<Problem>) -> Vec<usize> {
    let is = |placed: &Placed, word: &str| {
        placed.head.functor.arity == 0
            && placed.role == Role::Rule
            && placed.head.name == word
            && placed.conjuncts().is_empty()
    };
    let (mut declaring, mut open, mut unclosed) = (Vec::new(), None, Vec::new());
    for (index, placed) in clauses.iter_mut().enumerate() {
        if is(placed, "type") {
            unclosed.extend(open.replace(index));
            placed.is_keyword = true;
        } else if let Some(start) = open.take_if(|_| is(placed, "end")) {
            declaring.extend(start + 1..index);
            placed.is_keyword = true;
        }
    }
    for start in unclosed.into_iter().chain(open) {
        let message = "This declaration of types is never closed with `end.`".into();
        problems.push(Problem::new(Code::BadTypeDeclaration, clauses[start].range_in_file(), message));
    }
    declaring
}
