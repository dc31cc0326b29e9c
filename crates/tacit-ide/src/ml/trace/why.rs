//! Why a constraint holds, in one sentence.

use super::board::Board;
use tacit_hir::{Expr, ExprId, Node, Notation};
use tacit_types::{Constraint, Reason};

/// `found` and `expected` are the constraint's two sides as they are shown.
pub(super) fn why(board: &Board<'_>, constraint: Constraint, found: &str, expected: &str) -> String {
    let (item, quoted) = (&board.item.item, board.quote(constraint.node));
    let (found, expected) = (format!("`{found}`"), format!("`{expected}`"));
    let subject = match constraint.node {
        Node::Pat(_) => format!("The pattern {quoted} has type {found}"),
        Node::Expr(expr) if is_definition(board, expr) => format!("The function has type {found}"),
        _ => format!("{quoted} has type {found}"),
    };
    let need = match constraint.reason {
        Reason::Free => format!("{expected} stands for it"),
        Reason::Argument { call, callee, position } => {
            let place = match (&item[call], position) {
                (Expr::Apply { func, notation: Notation::Infix, .. }, 0) if *func == callee => "on its left".into(),
                (Expr::Apply { func, notation: Notation::Infix, .. }, _) if *func == callee => "on its right".into(),
                _ => format!("as its {} argument", ordinal(position)),
            };
            format!("{} takes {expected} {place}", board.quote(callee))
        }
        Reason::Callee { given: 0, .. } => format!("it is called, so it must be a function {expected}"),
        Reason::Callee { given, .. } => {
            let arguments = if given == 1 { "1 argument".into() } else { format!("{given} arguments") };
            return format!(
                "After {arguments}, {quoted} gives {found}. It gets one more, so that must be a function {expected}."
            );
        }
        Reason::ConstructorArgument { constructor, .. } => {
            format!("{} holds {expected} there", board.quote(constructor))
        }
        Reason::Element { .. } => format!("all the elements have one type, {expected}"),
        Reason::Tail { .. } => format!("the right of `::` is the rest of the list, {expected}"),
        Reason::Component { position, .. } => format!("the {} part of the whole is {expected}", ordinal(position)),
        Reason::Field { field } => format!("the field {} holds {expected}", board.quote(field)),
        Reason::Owner { field } => format!("the field {} belongs to {expected}", board.quote(field)),
        Reason::Condition { .. } => format!("a condition must be {expected}"),
        Reason::Branch { .. } => format!("all the branches have one type, {expected}"),
        Reason::MissingElse { .. } => format!("an `if` with no `else` gives {expected}"),
        Reason::Scrutinee { .. } => format!("the patterns match {expected}"),
        Reason::Pattern { .. } => format!("it is matched against {expected}"),
        Reason::Handler => format!("a handler catches {expected}"),
        Reason::Alternative { .. } => format!("the other side of the `|` binds it at {expected}"),
        Reason::Annotation { .. } => format!("the annotation says {expected}"),
        Reason::Binding { pat } if constraint.node == pat.into() => format!("its value has type {expected}"),
        Reason::Binding { pat } => format!("it is the value of {}, which has type {expected}", board.quote(pat)),
        Reason::Body { of } if matches!(item[of], Expr::Lazy(_)) => format!("forcing it gives {expected}"),
        Reason::Body { .. } => format!("it is the function's result, {expected}"),
        Reason::Default { pat } => format!("it is the default of {}, which has type {expected}", board.quote(pat)),
        Reason::LoopBound { .. } => format!("a `for` loop counts in {expected}"),
        Reason::Indexing { .. } => format!("indexing needs {expected} there"),
        Reason::BindingOperator { .. } => format!("this use of it needs {expected}"),
        Reason::Instance => return format!("The type of {quoted} asks that {found} fits {expected}."),
    };
    format!("{subject}, and {need}.")
}

/// The parameters and body of `let f x = ...`, which read badly as a quotation.
pub(super) fn is_definition(board: &Board<'_>, expr: ExprId) -> bool {
    let Expr::Fun { .. } = board.item.item[expr] else { return false };
    board
        .snapshot
        .token_at(board.item.range(expr).start())
        .is_some_and(|first| first.kind != tacit_syntax::SyntaxKind::Fun)
}

fn ordinal(position: u32) -> String {
    let words = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
    words.get(position as usize).map_or_else(|| format!("number {}", position + 1), |&word| word.into())
}
