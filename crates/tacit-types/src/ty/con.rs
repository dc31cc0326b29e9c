//! Type constructors.

use super::Scheme;
use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;
use tacit_hir::{Label, Name};

/// A constructor's identity. It hashes the declaring item's key and the declaration's whole meaning, so it survives
/// an edit exactly when the declaration does.
pub type Stamp = u64;

#[derive(Debug)]
pub struct ConData {
    pub stamp: Stamp,
    /// As it prints outside every module: `M.t`.
    pub path: Name,
    pub variances: Cow<'static, [Variance]>,
    /// What an abbreviation stands for, over `Generic(0..arity)`.
    pub manifest: Option<Scheme>,
    /// The `let` depth below which a local type may not be seen; 0 for all others.
    pub(crate) scope: u32,
    /// Present for `F(M).t`.
    pub(crate) application: Option<Arc<crate::modules::Application>>,
}

/// Built-in constructors are static, so that the commonest types cost no reference counting.
#[derive(Clone, Debug)]
pub enum TyCon {
    Builtin(&'static ConData),
    Declared(Arc<ConData>),
}

impl TyCon {
    pub(crate) fn new(data: ConData) -> TyCon {
        TyCon::Declared(Arc::new(data))
    }

    pub fn arity(&self) -> usize {
        self.variances.len()
    }

    pub fn is(&self, other: &ConData) -> bool {
        self.stamp == other.stamp
    }

    /// The record of `C of {...}`, which is named after its constructor.
    pub(crate) fn is_inline_record(&self) -> bool {
        matches!(self, TyCon::Declared(con) if con.path.rsplit('.').next().is_some_and(|name| name.starts_with(char::is_uppercase)))
    }

    /// Whether both are names for one declared type.
    pub(crate) fn same_type(&self, other: &TyCon) -> bool {
        self == other || self.original() == other.original()
    }

    /// The constructor at the root of what this one abbreviates.
    pub fn original(&self) -> &TyCon {
        std::iter::successors(Some(self), |con| con.manifest.as_ref()?.head()?.con()).last().unwrap_or(self)
    }

    pub(crate) fn restamped(&self, stamp: Stamp) -> TyCon {
        let (path, variances, manifest) = (self.path.clone(), self.variances.clone(), self.manifest.clone());
        TyCon::new(ConData { stamp, path, variances, manifest, scope: self.scope, application: None })
    }
}

impl Deref for TyCon {
    type Target = ConData;
    fn deref(&self) -> &ConData {
        match self {
            TyCon::Builtin(data) => data,
            TyCon::Declared(data) => data,
        }
    }
}

impl PartialEq for TyCon {
    fn eq(&self, other: &TyCon) -> bool {
        self.stamp == other.stamp
    }
}

impl Eq for TyCon {}

impl Hash for TyCon {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stamp.hash(state);
    }
}

/// The outermost constructor of a type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// Its arguments are the parameter and the result. An optional parameter's type is an `option`.
    Arrow(Option<Arc<Label>>),
    Tuple,
    Con(TyCon),
}

impl Head {
    pub fn arrow(label: &Label) -> Head {
        Head::Arrow(label.name().map(|_| Arc::new(label.clone())))
    }

    /// The parameter's label, if this is an arrow.
    pub fn label(&self) -> Option<&Label> {
        match self {
            Head::Arrow(label) => Some(label.as_deref().unwrap_or(&Label::None)),
            _ => None,
        }
    }

    pub fn con(&self) -> Option<&TyCon> {
        match self {
            Head::Con(con) => Some(con),
            _ => None,
        }
    }

    pub fn is(&self, other: &ConData) -> bool {
        self.con().is_some_and(|con| con.is(other))
    }

    pub fn variance(&self, index: usize) -> Variance {
        match self {
            Head::Arrow(_) if index == 0 => Variance::CONTRAVARIANT,
            Head::Arrow(_) | Head::Tuple => Variance::COVARIANT,
            Head::Con(con) => con.variances[index],
        }
    }
}

/// Where a parameter may occur in its type's definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variance {
    pub positive: bool,
    pub negative: bool,
    /// Left of some arrow or in something mutable, so the relaxed value restriction does not generalise it.
    pub(crate) weak: bool,
}

impl Variance {
    pub(crate) const UNUSED: Variance = Variance { positive: false, negative: false, weak: false };
    pub(crate) const COVARIANT: Variance = Variance { positive: true, negative: false, weak: false };
    pub(crate) const CONTRAVARIANT: Variance = Variance { positive: false, negative: true, weak: true };
    pub(crate) const INVARIANT: Variance = Variance { positive: true, negative: true, weak: true };

    pub fn union(self, other: Variance) -> Variance {
        Variance {
            positive: self.positive || other.positive,
            negative: self.negative || other.negative,
            weak: self.weak || other.weak,
        }
    }

    /// The variance of a position `inner` within a position `self`.
    pub fn compose(self, inner: Variance) -> Variance {
        if self == Variance::UNUSED || inner == Variance::UNUSED {
            return Variance::UNUSED;
        }
        Variance {
            positive: (self.positive && inner.positive) || (self.negative && inner.negative),
            negative: (self.positive && inner.negative) || (self.negative && inner.positive),
            weak: self.weak || inner.weak,
        }
    }

    /// Whether a parameter used as `self` keeps the promise of one declared as `declared`.
    pub(crate) fn satisfies(self, declared: Variance) -> bool {
        (declared.positive || !self.positive) && (declared.negative || !self.negative)
    }
}
