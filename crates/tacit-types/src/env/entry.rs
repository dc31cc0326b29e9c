//! What a name can mean.

use super::{Module, ModuleKind};
use crate::ty::{Scheme, Ty, TyCon, fingerprint};
use std::sync::Arc;
use tacit_hir::{IdentId, ItemKey, Name, Namespace};

/// The `slot`th definition of an item. Unlike an `IdentId`, it survives edits to the item's expressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin {
    pub item: ItemKey,
    pub slot: u32,
}

impl Origin {
    pub const PREDEFINED: Origin = Origin { item: ItemKey::PREDEFINED, slot: 0 };
}

#[derive(Clone, Debug)]
pub enum Entry {
    /// Its definition is broken or unsupported, and that is already reported.
    Unknown,
    Local(Local),
    Value(Arc<Value>),
    Constructor(Constructor),
    Field(Field),
    Type(Arc<TypeDecl>),
    Module(Arc<Module>),
    ModuleType(Arc<Module>),
}

/// A variable bound inside an expression, or a recursive definition seen from its own body.
#[derive(Clone, Debug)]
pub struct Local {
    pub binder: IdentId,
    pub ty: Ty,
    /// Present once it is generalised.
    pub scheme: Option<Scheme>,
}

#[derive(Clone, Debug, Hash)]
pub struct Value {
    pub scheme: Scheme,
    pub origin: Origin,
}

/// A type's declaration, or one exception as a variant of `exn`. Its schemes are over the constructor's parameters.
#[derive(Clone, Debug, Hash)]
pub struct TypeDecl {
    pub con: TyCon,
    pub shape: DeclShape,
    pub private: bool,
    pub origin: Origin,
}

#[derive(Clone, Debug, Hash)]
pub enum DeclShape {
    Abstract,
    Variant(Vec<ConstructorDecl>),
    Record(Vec<FieldDecl>),
}

#[derive(Clone, Debug, Hash)]
pub struct ConstructorDecl {
    pub name: Name,
    pub args: Vec<Scheme>,
    /// For `C of {...}`, the record type that is its one argument.
    pub inline: Option<Arc<TypeDecl>>,
    /// Its declaration is unsupported, so it takes and gives anything.
    pub is_unknown: bool,
    pub origin: Origin,
}

#[derive(Clone, Debug, Hash)]
pub struct FieldDecl {
    pub name: Name,
    pub ty: Scheme,
    pub mutable: bool,
    pub origin: Origin,
}

impl TypeDecl {
    pub fn is_abstract(&self) -> bool {
        matches!(self.shape, DeclShape::Abstract)
    }

    pub fn constructors(&self) -> &[ConstructorDecl] {
        if let DeclShape::Variant(constructors) = &self.shape { constructors } else { &[] }
    }

    pub fn fields(&self) -> &[FieldDecl] {
        if let DeclShape::Record(fields) = &self.shape { fields } else { &[] }
    }
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub owner: Arc<TypeDecl>,
    pub index: usize,
}

impl Constructor {
    pub fn decl(&self) -> &ConstructorDecl {
        &self.owner.constructors()[self.index]
    }

    pub fn is_exception(&self) -> bool {
        self.owner.con.is(&crate::ty::builtin::EXN)
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    pub owner: Arc<TypeDecl>,
    pub index: usize,
}

impl Field {
    pub fn decl(&self) -> &FieldDecl {
        &self.owner.fields()[self.index]
    }
}

impl Entry {
    /// Where it is defined; none for a local variable, which has its `binder`.
    pub fn origin(&self) -> Option<Origin> {
        match self {
            Entry::Unknown | Entry::Local(_) => None,
            Entry::Value(value) => Some(value.origin),
            Entry::Constructor(constructor) => Some(constructor.decl().origin),
            Entry::Field(field) => Some(field.decl().origin),
            Entry::Type(decl) => Some(decl.origin),
            Entry::Module(module) | Entry::ModuleType(module) => Some(module.origin),
        }
    }

    pub fn as_type(&self) -> Option<&Arc<TypeDecl>> {
        if let Entry::Type(decl) = self { Some(decl) } else { None }
    }

    fn fingerprint(&self) -> u64 {
        match self {
            Entry::Unknown | Entry::Local(_) => 1,
            Entry::Value(value) => fingerprint(value),
            Entry::Constructor(Constructor { owner, .. }) | Entry::Field(Field { owner, .. }) | Entry::Type(owner) => {
                fingerprint(owner)
            }
            Entry::Module(module) | Entry::ModuleType(module) => fingerprint(module),
        }
    }
}

/// A name and its meaning.
#[derive(Clone, Debug)]
pub struct Binding {
    pub namespace: Namespace,
    pub name: Name,
    pub entry: Entry,
    pub(crate) key: NameKey,
    /// Equal for two bindings only if no use could tell them apart.
    pub(crate) fingerprint: u64,
}

/// The hash of a namespace and a name.
pub(crate) type NameKey = u64;

pub(crate) fn name_key(namespace: Namespace, name: &str) -> NameKey {
    std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, (namespace as u8, name))
}

impl Binding {
    pub(crate) fn new(namespace: Namespace, name: Name, entry: Entry) -> Binding {
        Binding { namespace, key: name_key(namespace, &name), fingerprint: entry.fingerprint(), name, entry }
    }

    /// A type's binding, then those of its constructors or fields.
    pub(crate) fn of_type(name: Name, decl: Arc<TypeDecl>) -> Vec<Binding> {
        let ty = Binding::new(Namespace::Type, name, Entry::Type(decl.clone()));
        let fingerprint = ty.fingerprint;
        let part = |namespace, name: &Name, entry| Binding {
            namespace,
            name: name.clone(),
            entry,
            key: name_key(namespace, name),
            fingerprint,
        };
        let constructors = decl.constructors().iter().enumerate().map(|(index, constructor)| {
            let entry = Entry::Constructor(Constructor { owner: decl.clone(), index });
            part(Namespace::Constructor, &constructor.name, entry)
        });
        let fields = decl.fields().iter().enumerate();
        let fields = fields.map(|(index, field)| {
            part(Namespace::Field, &field.name, Entry::Field(Field { owner: decl.clone(), index }))
        });
        std::iter::once(ty).chain(constructors).chain(fields).collect()
    }

    pub(crate) fn of_exception(constructor: ConstructorDecl) -> Binding {
        let (name, origin) = (constructor.name.clone(), constructor.origin);
        let con = TyCon::Builtin(&crate::ty::builtin::EXN);
        let owner = Arc::new(TypeDecl { con, shape: DeclShape::Variant(vec![constructor]), private: false, origin });
        Binding::new(Namespace::Constructor, name, Entry::Constructor(Constructor { owner, index: 0 }))
    }

    pub(crate) fn of_module(name: Name, module: Module) -> Binding {
        Binding::new(Namespace::Module, name, Entry::Module(Arc::new(module)))
    }

    /// Keeps a value's name and place, and gives it the type that fits every use.
    pub(crate) fn forget_type(&mut self) {
        if let Entry::Value(value) = &self.entry {
            let value = Value { scheme: Scheme::error(), origin: value.origin };
            *self = Binding::new(self.namespace, self.name.clone(), Entry::Value(Arc::new(value)));
        }
    }

    /// Bound by opening a module whose members are unknown: any name might be one of them.
    pub(crate) const UNKNOWN_MEMBERS: &str = "*";

    pub(crate) fn unknown_members() -> Binding {
        Binding::new(Namespace::Module, Name::new_static(Binding::UNKNOWN_MEMBERS), Entry::Unknown)
    }

    /// A constructor or field that its type's binding brings along.
    pub(crate) fn is_part_of_type(&self) -> bool {
        match &self.entry {
            Entry::Constructor(constructor) => !constructor.is_exception(),
            entry => matches!(entry, Entry::Field(_)),
        }
    }

    pub(crate) fn module_kind(&self) -> Option<&ModuleKind> {
        if let Entry::Module(module) = &self.entry { Some(&module.kind) } else { None }
    }
}
