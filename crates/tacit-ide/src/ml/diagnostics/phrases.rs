//! Types and numbers as parts of a sentence.

use super::{Report, Source};
use tacit_types::ty::{Head, Printer, Scheme, Shape, TyCon, builtin};

const MAX_TYPE_LENGTH: usize = 400;
/// Of a type with more constructors, only these first ones are searched for namesakes.
const MAX_CONSTRUCTORS: usize = 64;

/// Prints the types of one report, so that each variable has one name and no two types share one.
pub(super) struct Types {
    printer: Printer,
    namesakes: Vec<TyCon>,
}

impl Types {
    pub(super) fn new(source: &Source<'_>, shown: &[&Scheme]) -> Types {
        Types::inside(&source.located.prefix, shown)
    }

    /// As seen from the module with this prefix.
    pub(super) fn inside(prefix: &str, shown: &[&Scheme]) -> Types {
        let mut printer = Printer::with_limit(MAX_TYPE_LENGTH).inside(prefix);
        let mut cons: Vec<&TyCon> = Vec::new();
        for con in shown.iter().flat_map(|scheme| scheme.heads()).filter_map(Head::con) {
            if cons.len() < MAX_CONSTRUCTORS && !cons.contains(&con) {
                cons.push(con);
            }
        }
        let names: Vec<String> = cons.iter().map(|con| printer.con_name(con).to_owned()).collect();
        let mut namesakes = Vec::new();
        for (index, (&con, name)) in cons.iter().zip(&names).enumerate() {
            // The variables of an annotation such as `'a. 'a -> 'a` are constructors while it is checked.
            if let Some(letter) = name.strip_prefix('\'') {
                printer.reserve(&letter.into());
            }
            let count = |names: &[String]| names.iter().filter(|other| *other == name).count();
            if count(&names) > 1 {
                printer.rename(con, format!("{name}/{}", count(&names[..=index])));
                namesakes.push(con.clone());
            }
        }
        Types { printer, namesakes }
    }

    /// `` `int list` ``
    pub(super) fn code(&mut self, ty: &Scheme) -> String {
        format!("`{}`", self.printer.print(ty))
    }

    pub(super) fn name(&self, con: &TyCon) -> String {
        format!("`{}`", self.printer.con_name(con))
    }

    /// ``an `int list` ``, or ``a function of type `int -> int` ``
    pub(super) fn a(&mut self, ty: &Scheme) -> String {
        let code = self.code(ty);
        let first_word = code[1..].split([' ', '`']).next().unwrap_or_default();
        // `t`, `M.t` and `names` do not read well after "a".
        let is_noun = first_word.len() > 2
            && first_word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit())
            && !first_word.ends_with('s');
        let kind = match ty.root().shape() {
            Shape::App(Head::Arrow(_), _) => "a function",

            Shape::App(Head::Tuple, _) => "a tuple",
            Shape::App(head, _) if head.is(&builtin::UNIT) => return code,
            Shape::App(head, _) if head.is(&builtin::EXN) => "an exception",
            _ if is_noun && code[1..].starts_with(['a', 'e', 'i', 'o']) => return format!("an {code}"),
            _ if is_noun => return format!("a {code}"),
            Shape::App(head, _) if head.is(&builtin::LIST) => "a list",
            Shape::App(head, _) if head.is(&builtin::ARRAY) => "an array",
            Shape::App(head, _) if head.is(&builtin::OPTION) => "an option",
            _ if is_reference(ty) => "a reference",
            _ => "a value",
        };
        format!("{kind} of type {code}")
    }

    /// Says where each of the types that share a name comes from.
    pub(super) fn tell_apart(&self, source: &Source<'_>, mut report: Report) -> Report {
        let [first, second, ..] = &self.namesakes[..] else { return report };
        for con in &self.namesakes {
            if let Some(decl) = source.snapshot.analysis.facts().declaration(con) {
                report = report.note(decl.origin, format!("{} is defined here.", self.name(con)));
            }
        }
        let (first, second) = (self.name(first), self.name(second));
        report.line(Some(format!("{first} and {second} are different types that have the same name.")))
    }
}

pub(in crate::ml) fn is_reference(ty: &Scheme) -> bool {
    ty.head().and_then(Head::con).is_some_and(|con| con.path == "ref" && con.arity() == 1)
}

/// How many arguments a value of this type takes.
pub(in crate::ml) fn parameter_count(ty: &Scheme) -> usize {
    let expanded = ty.expanded();
    let results = std::iter::successors(Some(expanded.root()), |ty| match ty.shape() {
        Shape::App(Head::Arrow(_), parts) => Some(parts[1]),
        _ => None,
    });
    results.count() - 1
}

/// The word for the position that counts from 0.
pub(super) fn ordinal(position: usize) -> String {
    let number = position + 1;
    match ["first", "second", "third", "fourth", "fifth"].get(position) {
        Some(word) => (*word).into(),
        None if (11..=13).contains(&(number % 100)) => format!("{number}th"),
        None => format!("{number}{}", ["th", "st", "nd", "rd"].get(number % 10).unwrap_or(&"th")),
    }
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// `` `a`, `b` and `c` ``
pub(super) fn listed(names: &[impl AsRef<str>], conjunction: &str) -> String {
    const MAX_LISTED: usize = 8;
    let mut quoted: Vec<String> = names.iter().take(MAX_LISTED).map(|name| format!("`{}`", name.as_ref())).collect();
    if names.len() > MAX_LISTED {
        quoted.push(format!("{} more", names.len() - MAX_LISTED));
    }
    match quoted.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

pub(super) fn capitalised(mut sentence: String) -> String {
    if let Some(first) = sentence.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    sentence
}
