//! The library's code. A module is checked, compiled and started when a program first names it.

use super::binding::Within;
use super::scope::Members;
use super::{Compiler, Location, Meaning, Unit};
use rustc_hash::FxHashMap;
use std::mem::{replace, take};
use std::rc::Rc;
use std::sync::{LazyLock, OnceLock};
use tacit_hir::{File, Namespace};
use tacit_types::{Analysis, Level, Settings, library};

pub(super) const STDLIB: &str = "Stdlib";

/// The items between `end = struct` and the last `end`, checked once in a process. A test holds them to the signature.
fn implementation(source: &library::Source) -> Option<&'static Analysis> {
    static CHECKED: LazyLock<FxHashMap<&str, OnceLock<Analysis>>> =
        LazyLock::new(|| library::sources().iter().map(|source| (source.module, OnceLock::new())).collect());
    let items = source.text.split_once("\nend = struct")?.1.trim_end().strip_suffix("end")?;
    let settings = Settings { blame: false, has_stdlib: source.module != STDLIB, ..Level::Plain.into() };
    Some(CHECKED[source.module].get_or_init(|| Analysis::new(&File::parse(items), settings)))
}

impl Compiler<'_> {
    pub(super) fn library(&mut self, name: &str) -> Option<Meaning> {
        let source = library::source(name)?;
        if let Some(loaded) = self.program.library.get(source.module) {
            return loaded.clone().map(Meaning::Structure);
        }
        self.program.library.insert(source.module, None);
        let analysis = implementation(source)?;

        let prefix =
            if source.module == STDLIB { format!("{STDLIB}.") } else { format!("{STDLIB}.{}.", source.module) };
        let outer = (take(&mut self.builders), replace(&mut self.prefix, prefix), self.place.take());
        let scope = take(&mut self.program.scope);
        let mut members = Members::default();
        self.top_level(|this| {
            for unit in analysis.items().map(|item| Unit::new(item, None, None)) {
                members.extend(this.decl(&unit, &unit.item.decl, Within::TopLevel));
            }
        });
        (self.builders, self.prefix, self.place) = outer;
        self.program.scope = scope;

        let members = Rc::new(members);
        self.program.library.insert(source.module, Some(members.clone()));
        Some(Meaning::Structure(members))
    }

    pub(super) fn library_value(&mut self, module: &str, name: &str) -> Location {
        let Some(Meaning::Structure(members)) = self.library(module) else {
            unreachable!("{module} is in the library")
        };
        match members.get(&(Namespace::Value, name.into())) {
            Some(Meaning::Function(location, _) | Meaning::Value(location)) => *location,
            _ => unreachable!("{module} defines {name}"),
        }
    }
}
