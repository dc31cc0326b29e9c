//! Inferred types as annotations: what hints show, and what accepting one, or `annotate`, writes.

mod scope;
mod sites;

pub(super) use scope::Scope;

use super::MlSnapshot;
use super::naming::Naming;
use crate::{HintKind, TextEdit, TextRange, TextSize};
use tacit_types::Located;
use tacit_types::env::Env;
use tacit_types::ty::{Head, Scheme, Spelling};

/// A longer type is cut when it is printed, so it cannot be written.
const MAX_WRITTEN: usize = 1000;

pub(super) struct Annotation {
    pub(super) kind: HintKind,
    /// Where a bracket has to open. It closes after a parameter's type, and before that of a `let`.
    pub(super) bracket: Option<TextSize>,
    pub(super) offset: TextSize,
    pub(super) shown: String,
    /// Empty if nothing of the type can be written here.
    pub(super) edits: Vec<TextEdit>,
}

/// Those of an item's missing annotations that touch a range. `env` has the types in scope before the item.
pub(super) fn annotations(snapshot: &MlSnapshot, item: Located<'_>, env: &Env, range: TextRange) -> Vec<Annotation> {
    let mut sites = sites::sites(snapshot, item);
    sites.retain(|site| TextRange::new(site.bracket.unwrap_or(site.offset), site.offset).intersect(range).is_some());
    if sites.is_empty() {
        return Vec::new();
    }
    let (mut naming, scope) = (Naming::new(snapshot, item), Scope::new(item, env));
    let annotate = |site: sites::Site| {
        let ty = Some(naming.scheme(site.ty)).filter(|ty| !ty.is_error())?;
        let shown = naming.print(&ty);
        let is_sound = !item.item.has_syntax_error && !ty.has_error();
        let written = is_sound.then(|| written(&ty, &shown, &mut naming, &scope, site.offset)).flatten();
        let insert = |offset, text| TextEdit { range: TextRange::empty(offset), text };
        let edits = written.map_or(Vec::new(), |ty| match site.bracket {
            Some(start) if site.kind == HintKind::Let => {
                vec![insert(start, "(".into()), insert(site.offset, format!(") : {ty}"))]
            }
            Some(start) => vec![insert(start, "(".into()), insert(site.offset, format!(" : {ty})"))],
            None => vec![insert(site.offset, format!(" : {ty}"))],
        });
        Some(Annotation { kind: site.kind, bracket: site.bracket, offset: site.offset, shown, edits })
    };
    sites.into_iter().filter_map(annotate).collect()
}

/// The type as it must be written at `offset`: a weak or locally general variable, or a hidden type, is `_`.
fn written(ty: &Scheme, shown: &str, naming: &mut Naming<'_>, scope: &Scope<'_>, offset: TextSize) -> Option<String> {
    let is_as_shown = ty.vars().all(|var| naming.is_shared(var))
        && ty.heads().filter_map(Head::con).all(|con| scope.means(scope.relative(&con.path), con, offset));
    let text = if is_as_shown {
        shown.to_owned()
    } else {
        let spell = |con: &_| scope.path_of(con, offset).map_or(Spelling::Unnameable, Spelling::As);
        let ty = ty.respell(|var| naming.is_shared(var), spell);
        naming.print_verbatim(&ty)
    };
    (text != "_" && text.len() <= MAX_WRITTEN).then_some(text)
}
