//! An unmatched value, written as a pattern.

use super::pattern::{Case, Pattern};
use crate::env::TypeDecl;
use crate::ty::deeper;
use tacit_hir::Literal;

/// How tightly the surroundings bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Context {
    Top,
    Head,
    Argument,
}

/// `modules` gives what to write before a type's constructors, such as `M.`.
pub(super) fn write(example: &Pattern<'_>, modules: &dyn Fn(&TypeDecl) -> String) -> String {
    write_in(example, Context::Top, modules)
}

/// Whether the example is one of endlessly many, so that an arm for it would not be enough.
pub(super) fn is_one_of_many(example: &Pattern<'_>) -> bool {
    match example {
        Pattern::Case(Case::Char(_) | Case::Array(_) | Case::Other(..), _) => true,
        Pattern::Case(_, args) | Pattern::Or(args) => args.iter().any(|arg| deeper(|| is_one_of_many(arg))),
        Pattern::Any => false,
    }
}

fn write_in(example: &Pattern<'_>, context: Context, modules: &dyn Fn(&TypeDecl) -> String) -> String {
    let Pattern::Case(case, args) = example else { return "_".into() };
    let part = |arg, context| deeper(|| write_in(arg, context, modules));
    let list = |separator| args.iter().map(|arg| part(arg, Context::Top)).collect::<Vec<_>>().join(separator);
    let bracketed = |text: String, from: Context| if context >= from { format!("({text})") } else { text };
    let constructor = |decl: &TypeDecl, index: usize| {
        let name = modules(decl) + &decl.constructors()[index].name;
        match &args[..] {
            [] => name,
            [arg] => bracketed(format!("{name} {}", part(arg, Context::Argument)), Context::Argument),
            _ => bracketed(format!("{name} ({})", list(", ")), Context::Argument),
        }
    };
    match *case {
        Case::Tuple(_) => format!("({})", list(", ")),
        Case::Array(_) => format!("[|{}|]", list("; ")),
        Case::Lazy => bracketed(format!("lazy {}", part(&args[0], Context::Argument)), Context::Argument),
        Case::Nil => "[]".into(),
        Case::Cons => match elements(example) {
            Some(all) => format!("[{}]", all.iter().map(|arg| part(arg, Context::Top)).collect::<Vec<_>>().join("; ")),
            None => {
                let text = format!("{} :: {}", part(&args[0], Context::Head), part(&args[1], Context::Top));
                bracketed(text, Context::Head)
            }
        },
        Case::Variant(decl, index) => constructor(decl, index),
        Case::Exception(decl) => constructor(decl, 0),
        Case::Record(decl) => {
            let known = decl.fields().iter().zip(args).filter(|(_, arg)| !matches!(arg, Pattern::Any));
            let fields: Vec<_> =
                known.map(|(field, arg)| format!("{} = {}", field.name, part(arg, Context::Top))).collect();
            match fields.len() {
                0 => "_".into(),
                count => format!("{{ {}{} }}", fields.join("; "), if count < args.len() { "; _" } else { "" }),
            }
        }
        Case::Char(char @ (b' '..=b'~')) => format!("'{}'", char.escape_ascii()),
        Case::Char(char) => format!("'\\{char:03}'"),
        Case::Other(Literal::String(_), length) => format!("\"{}\"", "a".repeat(length)),
        Case::Other(Literal::Float(_), n) => format!("{n}.0"),
        Case::Other(Literal::Int32(_), n) => format!("{n}l"),
        Case::Other(Literal::Int64(_), n) => format!("{n}L"),
        Case::Other(Literal::NativeInt(_), n) => format!("{n}n"),
        Case::Other(_, n) => n.to_string(),
        Case::Literal(_) => "_".into(),
    }
}

/// The elements of a list that ends in `[]`.
fn elements<'p, 'a>(mut list: &'p Pattern<'a>) -> Option<Vec<&'p Pattern<'a>>> {
    let mut all = Vec::new();
    while let Pattern::Case(Case::Cons, args) = list {
        all.push(&args[0]);
        list = &args[1];
    }
    matches!(list, Pattern::Case(Case::Nil, _)).then_some(all)
}
