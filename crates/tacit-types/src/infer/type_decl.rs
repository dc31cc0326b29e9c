//! Type and exception declarations.
//!
//! A constructor holds what it abbreviates and its variances, which a recursive group only knows once it is read. So
//! the group is read over provisional constructors, which are then replaced.

use super::Checker;
use crate::ProblemKind;
use crate::env::{Binding, ConstructorDecl, DeclShape, Entry, FieldDecl, TypeDecl};
use crate::modules::{Remake, Subst};
use crate::ty::variance::{self, Definition};
use crate::ty::{ConData, Head, Scheme, Ty, TyCon, Variance, fingerprint};
use std::sync::Arc;
use tacit_hir::{self as hir, ConstructorArgs, Name, Namespace, Sign, TypeExprId, TypeGroup, TypeParam, TypeShape};

#[derive(Hash)]
struct Draft {
    decl: TypeDecl,
    manifest: Option<Scheme>,
    /// What the signs promise, for a type with no definition.
    promised: Vec<Variance>,
}

fn promise(param: &TypeParam) -> Variance {
    match param.sign {
        Some(Sign::Plus) => Variance::COVARIANT,
        Some(Sign::Minus) => Variance::CONTRAVARIANT,
        None => Variance::INVARIANT,
    }
}

impl Checker<'_> {
    pub(crate) fn type_group(&mut self, group: &TypeGroup) {
        let item = self.item;
        self.report_duplicates(Namespace::Type, group.decls.iter().map(|decl| decl.name));
        let blanks: Vec<TypeDecl> =
            group.decls.iter().map(|decl| self.blank(decl.name, &item[decl.name], decl.params.len())).collect();
        let mut drafts = self.scoped(|this| {
            for (decl, blank) in group.decls.iter().zip(&blanks).filter(|_| group.recursive) {
                this.env.push(Binding::new(
                    Namespace::Type,
                    item[decl.name].clone(),
                    Entry::Type(Arc::new(blank.clone())),
                ));
            }
            group.decls.iter().zip(&blanks).map(|(decl, blank)| this.draft(decl, blank)).collect::<Vec<Draft>>()
        });
        self.break_cycles(group, &mut drafts);
        let mut subst = self.finalise(&drafts);
        let finished: Vec<Arc<TypeDecl>> = drafts.iter().map(|draft| subst.decl(&draft.decl)).collect();
        self.adopt(subst);
        for (written, decl) in group.decls.iter().zip(finished) {
            self.check_promises(written, &decl);
            self.note_meanings(&decl);
            self.env.extend(&Binding::of_type(item[written.name].clone(), decl));
        }
    }

    pub(crate) fn exception(&mut self, written: &hir::ConstructorDecl) {
        let constructor = self.with_params(&[], |this, params| this.constructor_decl(written, "exn", params));
        let binding = Binding::of_exception(constructor);
        if let Entry::Constructor(constructor) = &binding.entry {
            constructor.decl().inline.iter().for_each(|inline| self.note_meanings(inline));
            self.declare(constructor.decl().inline.clone());
        }
        self.bind(written.name, binding);
    }

    /// Makes types known to every later item, whatever is in scope there.
    pub(crate) fn declare(&mut self, decls: impl IntoIterator<Item = Arc<TypeDecl>>) {
        for decl in decls.into_iter().filter(|decl| !decl.is_abstract()) {
            self.env.facts.declarations.insert(decl.con.stamp, decl.clone());
            self.declared.push(decl);
        }
    }

    fn note_meanings(&mut self, decl: &Arc<TypeDecl>) {
        // An inline record is defined at its constructor's name, which is to mean the constructor.
        decl.constructors()
            .iter()
            .flat_map(|constructor| &constructor.inline)
            .for_each(|inline| self.note_meanings(inline));
        for binding in Binding::of_type(Name::default(), decl.clone()) {
            if let Some(origin) = binding.entry.origin() {
                self.typing.meanings.insert(self.typing.definitions[origin.slot as usize], binding.entry);
            }
        }
    }

    fn blank(&mut self, binder: hir::IdentId, name: &str, arity: usize) -> TypeDecl {
        let (path, variances) = (format!("{}{name}", self.env.prefix).into(), vec![Variance::INVARIANT; arity].into());
        let con = TyCon::new(ConData {
            stamp: self.seed(),
            path,
            variances,
            manifest: None,
            scope: self.scope,
            application: None,
        });
        TypeDecl { con, shape: DeclShape::Abstract, private: false, origin: self.define(binder) }
    }

    /// Runs `read` with a declaration's parameters as the only type variables.
    pub(crate) fn with_params<T>(&mut self, params: &[TypeParam], read: impl FnOnce(&mut Self, &[Ty]) -> T) -> T {
        self.report_duplicates(Namespace::Type, params.iter().filter_map(|param| param.name));
        let (item, level) = (self.item, self.store.level + 1);
        let names = params.iter().map(|param| param.name.map_or("_".into(), |name| item[name].clone()));
        let named: Vec<(Name, Ty)> = names.map(|name| (name.clone(), self.store.named_var(name, level))).collect();
        let vars: Vec<Ty> = named.iter().map(|(_, var)| *var).collect();
        self.with_parameters(named, |this| read(this, &vars))
    }

    pub(crate) fn type_over(&mut self, params: &[Ty], written: TypeExprId) -> Scheme {
        let ty = self.nested(|this| this.type_expr(written));
        self.store.abstract_over(params, ty)
    }

    fn draft(&mut self, written: &hir::TypeDecl, blank: &TypeDecl) -> Draft {
        self.with_params(&written.params, |this, params| {
            let manifest = written.manifest.map(|ty| this.type_over(params, ty));
            let shape = match &written.shape {
                TypeShape::Abstract => DeclShape::Abstract,
                TypeShape::Record(fields) => this.record_shape(fields, params),
                TypeShape::Variant(cases) => {
                    this.report_duplicates(Namespace::Constructor, cases.iter().map(|case| case.name));
                    let owner = &this.item[written.name];
                    DeclShape::Variant(cases.iter().map(|case| this.constructor_decl(case, owner, params)).collect())
                }
            };
            let decl = TypeDecl { shape, private: written.private, ..blank.clone() };
            // Without `:>`, a private abbreviation is just abstract.
            let manifest = manifest.filter(|_| !(written.private && decl.is_abstract()));
            let is_defined = manifest.is_some() || !decl.is_abstract();
            let promised =
                written.params.iter().map(|param| if is_defined { Variance::UNUSED } else { promise(param) });
            Draft { decl, manifest, promised: promised.collect() }
        })
    }

    fn record_shape(&mut self, fields: &[hir::FieldDecl], params: &[Ty]) -> DeclShape {
        self.report_duplicates(Namespace::Field, fields.iter().map(|field| field.name));
        let field = |field: &hir::FieldDecl| FieldDecl {
            name: self.item[field.name].clone(),
            ty: self.type_over(params, field.ty),
            mutable: field.mutable,
            origin: self.define(field.name),
        };
        DeclShape::Record(fields.iter().map(field).collect())
    }

    fn constructor_decl(&mut self, written: &hir::ConstructorDecl, owner: &str, params: &[Ty]) -> ConstructorDecl {
        let name = self.item[written.name].clone();
        let (args, inline) = match &written.args {
            ConstructorArgs::Missing => (Vec::new(), None),
            ConstructorArgs::Tuple(args) => (args.iter().map(|&arg| self.type_over(params, arg)).collect(), None),
            ConstructorArgs::Record(fields) => {
                let shape = self.record_shape(fields, params);
                let mut record = self.blank(written.name, &format!("{owner}.{name}"), params.len());
                record.con = record.con.restamped(fingerprint((record.con.stamp, &shape)));
                (vec![Scheme::of_con(&record.con)], Some(Arc::new(TypeDecl { shape, ..record })))
            }
        };
        let is_unknown = matches!(written.args, ConstructorArgs::Missing);
        ConstructorDecl { name, args, inline, is_unknown, origin: self.define(written.name) }
    }

    fn break_cycles(&mut self, group: &TypeGroup, drafts: &mut [Draft]) {
        let mut graph = petgraph::graphmap::DiGraphMap::<u64, (), rustc_hash::FxBuildHasher>::default();
        for draft in drafts.iter() {
            for con in draft.manifest.iter().flat_map(Scheme::heads).filter_map(Head::con) {
                graph.add_edge(draft.decl.con.stamp, con.stamp, ());
            }
        }
        for cycle in petgraph::algo::kosaraju_scc(&graph) {
            if cycle.len() > 1 || graph.contains_edge(cycle[0], cycle[0]) {
                let members = group
                    .decls
                    .iter()
                    .zip(drafts.iter_mut())
                    .filter(|(_, draft)| cycle.contains(&draft.decl.con.stamp));
                for (position, (written, draft)) in members.enumerate() {
                    draft.manifest = Some(Scheme::error());
                    if position == 0 {
                        self.report(written.name, ProblemKind::CyclicAbbreviation);
                    }
                }
            }
        }
    }

    /// The substitution from the provisional constructors to the real ones.
    fn finalise(&mut self, drafts: &[Draft]) -> Subst {
        let (mut definitions, mut cons) = (Vec::new(), Vec::new());
        for draft in drafts {
            let inlines = draft.decl.constructors().iter().filter_map(|constructor| constructor.inline.as_deref());
            for (decl, manifest) in inlines.map(|inline| (inline, None)).chain([(&draft.decl, draft.manifest.as_ref())])
            {
                let position =
                    |field: &FieldDecl| if field.mutable { Variance::INVARIANT } else { Variance::COVARIANT };
                let args = decl.constructors().iter().flat_map(|constructor| &constructor.args);
                let parts = args.chain(manifest).map(|part| (part, Variance::COVARIANT));
                let parts = parts.chain(decl.fields().iter().map(|field| (&field.ty, position(field)))).collect();
                definitions.push(Definition { stamp: decl.con.stamp, given: draft.promised.clone(), parts });
                cons.push((&decl.con, manifest));
            }
        }
        let mut variances = variance::solve(&definitions);
        let mut subst = Subst::new(fingerprint((drafts, &self.env.prefix)), self.scope);
        for (con, manifest) in cons {
            let variances = variances.remove(&con.stamp).unwrap_or_default();
            subst
                .remake(con, Remake { path: con.path.clone(), manifest: manifest.cloned(), equal_to: None, variances });
        }
        subst
    }

    fn check_promises(&mut self, written: &hir::TypeDecl, decl: &TypeDecl) {
        if written
            .params
            .iter()
            .zip(decl.con.variances.iter())
            .any(|(param, variance)| !variance.satisfies(promise(param)))
        {
            self.report(written.name, ProblemKind::WrongVariance);
        }
        if decl.con.manifest.is_some() && !decl.is_abstract() && !self.repeats_original(decl) {
            self.report(written.name, ProblemKind::WrongReexport);
        }
    }
}
