//! Coercion generation (the paper's Figure 2): the function that turns a type into a supertype.

use super::naming::Namer;
use super::order::Coercions;
use crate::ty::{Head, Store, Ty, View, deeper};
use tacit_hir::Label;

pub(super) struct Conversion {
    /// Closed functions to apply in order, each ready to be followed by its argument. None for the identity.
    pub(super) functions: Vec<String>,
    /// Its own type, which has a variable wherever it changes nothing.
    pub(super) from: Ty,
    pub(super) to: Ty,
}

impl Conversion {
    /// The text around an argument that needs no brackets.
    pub(super) fn around(&self) -> (String, String) {
        let outermost_first: Vec<&str> = self.functions.iter().rev().map(String::as_str).collect();
        (outermost_first.join(" (") + " ", ")".repeat(self.functions.len() - 1))
    }

    fn applied(&self, argument: &str) -> String {
        if self.functions.is_empty() {
            return argument.to_owned();
        }
        let (before, after) = self.around();
        if argument.contains(' ') {
            format!("{before}({argument}){after}")
        } else {
            format!("{before}{argument}{after}")
        }
    }

    fn as_argument(&self) -> String {
        match &self.functions[..] {
            [only] if only.starts_with("(fun ") || !only.contains(' ') => only.clone(),
            [only] => format!("({only})"),
            _ => {
                let x = fresh("x", std::slice::from_ref(self));
                format!("(fun {x} -> {})", self.applied(&x))
            }
        }
    }
}

/// A variable's name that captures none of the functions.
fn fresh(base: &str, parts: &[Conversion]) -> String {
    let mut name = base.to_owned();
    let words = || parts.iter().flat_map(|part| &part.functions).flat_map(|text| text.split([' ', '(', ')', ',']));
    while words().any(|word| word == name) {
        name.push('\'');
    }
    name
}

/// Both types are solved, and `lower` is a subtype of `upper`.
pub(super) fn conversion(
    store: &mut Store,
    order: &Coercions,
    namer: &mut Namer<'_, '_>,
    lower: Ty,
    upper: Ty,
) -> Option<Conversion> {
    let (lower, upper) = (store.expand(lower), store.expand(upper));
    store.spend(4);
    let (View::App(head, lowers), View::App(other, uppers)) = (store.view(lower), store.view(upper)) else {
        return None;
    };
    if lower == upper || store.is_exhausted() {
        return None;
    }
    if head != other {
        let functions =
            order.path(head.con()?, other.con()?)?.into_iter().map(|function| namer.name(function)).collect();
        return Some(Conversion { functions, from: lower, to: upper });
    }
    let (head, pairs): (_, Vec<(Ty, Ty)>) =
        (head.clone(), lowers.iter().copied().zip(uppers.iter().copied()).collect());
    let map = if let Head::Con(con) = &head { Some(order.map(con)?) } else { None };
    let convert = |(index, (lower, upper))| {
        let (from, to) = if order.is_covariant(&head, index) { (lower, upper) } else { (upper, lower) };
        deeper(|| conversion(store, order, namer, from, to))
    };
    let parts: Vec<Option<Conversion>> = pairs.into_iter().enumerate().map(convert).collect();
    parts.iter().find(|part| part.is_some())?;
    let mut identity = || {
        let var = store.var();
        Conversion { functions: Vec::new(), from: var, to: var }
    };
    let parts: Vec<Conversion> = parts.into_iter().map(|part| part.unwrap_or_else(&mut identity)).collect();
    let function = match (map, head.label()) {
        (Some(map), _) => {
            parts.iter().fold(namer.name(&map.function), |text, part| format!("{text} {}", part.as_argument()))
        }
        (None, Some(label)) => around_function(label, &parts),
        (None, None) => around_tuple(&parts),
    };
    store.spend(function.len() * 4);
    let ends = |(index, part): (usize, &Conversion)| {
        if order.is_covariant(&head, index) { (part.from, part.to) } else { (part.to, part.from) }
    };
    let (sources, targets): (Vec<Ty>, Vec<Ty>) = parts.iter().enumerate().map(ends).unzip();
    Some(Conversion {
        functions: vec![function],
        from: store.app(head.clone(), &sources),
        to: store.app(head, &targets),
    })
}

fn around_function(label: &Label, parts: &[Conversion]) -> String {
    let label = match label {
        Label::None => String::new(),
        Label::Named(name) => format!("~{name}:"),
        Label::Optional(name) => format!("?{name}:"),
    };
    let (f, x) = (fresh("f", parts), fresh("x", parts));
    let argument = if parts[0].functions.is_empty() { x.clone() } else { format!("({})", parts[0].applied(&x)) };
    format!("(fun {f} {label}{x} -> {})", parts[1].applied(&format!("{f} {label}{argument}")))
}

fn around_tuple(parts: &[Conversion]) -> String {
    let names: Vec<String> = (1..).zip(parts).map(|(index, _)| format!("x{index}")).collect();
    let is_captured = |suffix: &String| {
        let words = parts.iter().flat_map(|part| &part.functions).flat_map(|text| text.split([' ', '(', ')', ',']));
        words
            .filter_map(|word| word.strip_prefix('x')?.strip_suffix(suffix.as_str()))
            .any(|index| index.parse::<u32>().is_ok())
    };
    let suffix = (0..).map(|primes| "'".repeat(primes)).find(|suffix| !is_captured(suffix)).unwrap_or_default();
    let names: Vec<String> = names.into_iter().map(|name| name + &suffix).collect();
    let converted: Vec<String> = parts.iter().zip(&names).map(|(part, name)| part.applied(name)).collect();
    format!("(fun ({}) -> ({}))", names.join(", "), converted.join(", "))
}
