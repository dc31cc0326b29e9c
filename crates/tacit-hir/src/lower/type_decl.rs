//! Declarations of types and exceptions.

use super::{Lowering, each, parts};
use crate::*;
use tacit_syntax::{SyntaxKind as K, View};

impl Lowering<'_> {
    /// None if the group is outside the language, or has no name yet.
    pub(super) fn type_group(&mut self, node: View<'_>) -> Option<TypeGroup> {
        let mut all_parts = node.nodes().flat_map(View::nodes);
        let is_outside =
            |part: &View<'_>| matches!(part.kind(), K::ExtensibleVariant | K::TypeConstraint | K::Substitution);
        if let Some(feature) = all_parts.find(is_outside) {
            self.report(feature);
            return None;
        }
        let decls: Box<[TypeDecl]> = node.nodes().filter_map(|decl| self.type_decl(decl)).collect();
        (!decls.is_empty()).then(|| TypeGroup { recursive: node.child(K::Nonrec).is_none(), decls })
    }

    fn type_decl(&mut self, node: View<'_>) -> Option<TypeDecl> {
        let name = node.child(K::Name).filter(|name| !name.range().is_empty())?;
        let (name, params) = (self.name(name), self.type_params(node));
        let (mut manifest, mut shape) = (None, TypeShape::Abstract);
        for part in node.nodes() {
            match part.kind() {
                K::Name | K::TypeVariable => {}
                K::Variants => {
                    // One GADT is one use of the feature, however many constructors it has.
                    if let Some(result) = part.nodes().find_map(|constructor| constructor.child(K::Gadt)) {
                        self.report(result);
                    }
                    let constructors = part.nodes().filter_map(|constructor| self.constructor(constructor));
                    shape = TypeShape::Variant(constructors.collect());
                }
                K::Fields => shape = TypeShape::Record(self.fields(part)),
                _ => manifest = Some(self.ty(part)),
            }
        }
        Some(TypeDecl { name, params, manifest, private: node.child(K::Private).is_some(), shape })
    }

    pub(super) fn type_params(&mut self, node: View<'_>) -> Box<[TypeParam]> {
        each(node.nodes().filter(|part| part.kind() == K::TypeVariable), |param| {
            let has = |sign| param.children().any(|token| token.text().contains(sign));
            let sign = if has('+') { Some(Sign::Plus) } else { has('-').then_some(Sign::Minus) };
            TypeParam { name: self.type_variable(param), sign }
        })
    }

    fn fields(&mut self, node: View<'_>) -> Box<[FieldDecl]> {
        let named = node.nodes().filter(|field| !parts::<1>(*field)[0].range().is_empty());
        each(named, |field| {
            let [name, ty] = parts(field);
            FieldDecl { name: self.name(name), mutable: field.child(K::Mutable).is_some(), ty: self.ty(ty) }
        })
    }

    pub(super) fn constructor(&mut self, node: View<'_>) -> Option<ConstructorDecl> {
        let name = self.whole_path(node.nodes().next()?)?.name;
        let args = node.nodes().skip(1);
        let args = match args.clone().next() {
            Some(first) if matches!(first.kind(), K::Gadt | K::Name) => ConstructorArgs::Missing,
            Some(first) if first.kind() == K::Fields => ConstructorArgs::Record(self.fields(first)),
            _ => ConstructorArgs::Tuple(each(args, |arg| self.ty(arg))),
        };
        Some(ConstructorDecl { name, args })
    }

    /// `exception E of t` or `exception E = F`
    pub(super) fn exception(&mut self, item: View<'_>) -> Option<Decl> {
        let [node] = parts(item);
        if let Some(result) = node.child(K::Gadt) {
            self.report(result);
        }
        let constructor = self.constructor(node)?;
        Some(match node.node_after(K::Eq) {
            Some(target) => Decl::ExceptionAlias { name: constructor.name, target: self.whole_path(target)? },
            None => Decl::Exception(constructor),
        })
    }
}
