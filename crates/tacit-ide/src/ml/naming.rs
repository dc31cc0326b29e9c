//! Prints the types of one definition so that each variable has one name throughout.

use super::MlSnapshot;
use rustc_hash::{FxHashMap, FxHashSet};
use tacit_hir::{Decl, PatId};
use tacit_types::env::Entry;
use tacit_types::ty::{Printer, Scheme, Ty, VarId, WeakId};
use tacit_types::{Analysis, Located, Typing};

/// The number of each weak variable that stays open, counted through the file as `ocamlc -i` does.
pub(super) type WeakNumbers = FxHashMap<WeakId, usize>;

pub(super) struct Naming<'a> {
    snapshot: &'a MlSnapshot,
    typing: &'a Typing,
    printer: Printer,
    /// The variables that a name in an annotation can stand for: it means one type in the whole definition.
    shared: FxHashSet<VarId>,
}

impl<'a> Naming<'a> {
    /// Written names stay. Letters go first to the definition's own type, then to the rest in source order.
    pub(super) fn new(snapshot: &'a MlSnapshot, item: Located<'a>) -> Naming<'a> {
        let (typing, mut printer) = (&item.checked.typing, Printer::default().inside(&item.prefix));
        let store = &typing.store;
        let own: Vec<Ty> = match &item.item.decl {
            Decl::Let(group) => {
                group.bindings.iter().filter_map(|binding| typing.pats.get(binding.pat)).copied().collect()
            }
            _ => Vec::new(),
        };
        let mut shared: FxHashSet<VarId> = store.variables(own.iter().copied()).into_iter().collect();
        let mut pats: Vec<(PatId, &Ty)> = typing.pats.iter().collect();
        pats.sort_by_key(|&(pat, _)| item.item.range(pat.into()).start());
        let all = own.into_iter().chain(pats.into_iter().map(|(_, &ty)| ty)).chain(typing.exprs.values().copied());
        let variables = store.variables(all);
        let mut written = store.written_variables();
        written.sort_by_key(|&(var, _)| !shared.contains(&VarId::Local(var)));
        for (var, name) in written {
            printer.assign(VarId::Local(var), name);
            shared.extend(store.is_outermost(var).then_some(VarId::Local(var)));
        }
        for var in variables.into_iter().filter(|var| matches!(var, VarId::Local(_))) {
            printer.name_of(var);
        }
        shared.retain(|var| matches!(var, VarId::Local(_)));
        Naming { snapshot, typing, printer, shared }
    }

    /// The type, with what later items fixed its weak variables to.
    pub(super) fn scheme(&self, ty: Ty) -> Scheme {
        self.snapshot.analysis.facts().settle(&self.typing.store.snapshot(ty))
    }

    /// The scheme of a name that this definition binds at the type `ty`, in the definition's variables.
    pub(super) fn generalised(&self, scheme: &Scheme, ty: Ty) -> Scheme {
        let store = &self.typing.store;
        let scheme = store.resolve(scheme);
        self.snapshot.analysis.facts().settle(&scheme.rename_vars(&scheme.counterparts(&store.snapshot(ty))))
    }

    pub(super) fn is_shared(&self, var: VarId) -> bool {
        self.shared.contains(&var)
    }

    pub(super) fn ty(&mut self, ty: Ty) -> String {
        self.print(&self.scheme(ty))
    }

    pub(super) fn print(&mut self, scheme: &Scheme) -> String {
        self.snapshot.number_weak(scheme, &mut self.printer);
        // Generic variables are numbered anew in each scheme, so their names are not kept.
        if scheme.is_polymorphic() { self.printer.clone().print(scheme) } else { self.printer.print(scheme) }
    }

    pub(super) fn into_printer(self) -> Printer {
        self.printer
    }

    /// With its paths in full, whatever module the definition is in.
    pub(super) fn print_verbatim(&mut self, scheme: &Scheme) -> String {
        self.printer.clone().inside("").print(scheme)
    }
}

impl MlSnapshot {
    /// A type that stands by itself, as seen from the module with this prefix.
    pub(super) fn print_general(&self, scheme: &Scheme, prefix: &str) -> String {
        let (scheme, mut printer) = (self.analysis.facts().settle(scheme), Printer::default().inside(prefix));
        self.number_weak(&scheme, &mut printer);
        printer.print(&scheme)
    }

    pub(super) fn number_weak(&self, scheme: &Scheme, printer: &mut Printer) {
        for var in scheme.vars() {
            if let VarId::Weak(id) = var {
                let numbers = self.weak_numbers.get_or_init(|| weak_numbers(&self.analysis));
                let number = numbers.get(&id).copied().unwrap_or(numbers.len() + id.index as usize);
                printer.assign(var, &format!("_weak{number}"));
            }
        }
    }
}

fn weak_numbers(analysis: &Analysis) -> WeakNumbers {
    let mut numbers = WeakNumbers::default();
    for member in analysis.items().chain(analysis.all_items()).flat_map(|item| item.checked.members()) {
        let Entry::Value(value) = &member.entry else { continue };
        for var in analysis.facts().settle(&value.scheme).vars() {
            if let VarId::Weak(id) = var {
                let next = numbers.len() + 1;
                numbers.entry(id).or_insert(next);
            }
        }
    }
    numbers
}
