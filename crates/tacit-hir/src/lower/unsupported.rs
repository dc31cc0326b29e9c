//! OCaml that is outside the language, and the names that such an item still defines.

use super::Lowering;
use super::pat::bound_name;
use crate::{IdentId, Namespace, Unsupported};
use tacit_syntax::{SyntaxKind as K, View};

/// The `%name` after a node's keyword.
pub(super) fn extension_suffix(node: View<'_>) -> Option<View<'_>> {
    node.all_children()
        .skip(1)
        .take_while(|child| child.kind().is_trivia())
        .find(|child| child.kind() == K::ExtensionSuffix)
}

impl Lowering<'_> {
    pub(super) fn report(&mut self, node: View<'_>) {
        // A whole class or module would be too much to underline.
        let range = match node.children().next() {
            Some(first) if matches!(first.kind(), K::Class | K::Object) => first.range(),
            Some(first) if node.kind() == K::RecursiveModule => {
                first.range().cover(node.child(K::Rec).unwrap_or(first).range())
            }
            _ => node.range(),
        };
        self.unsupported.push(Unsupported { range, message: message(node) });
    }

    /// What an item that could not be lowered would define.
    pub(super) fn defined_names(&mut self, item: View<'_>) -> Box<[(Namespace, IdentId)]> {
        let own = |namespace| {
            item.children().filter(|n| n.kind() == K::Name).filter_map(last_token).map(move |n| (namespace, n))
        };
        let names: Vec<(Namespace, View<'_>)> = match item.kind() {
            K::LetItem => {
                let patterns = item.nodes().filter_map(|binding| binding.nodes().next());
                patterns
                    .flat_map(View::descendants)
                    .filter_map(bound_name)
                    .map(|name| (Namespace::Value, name))
                    .collect()
            }
            K::TypeItem | K::ExceptionItem => item.descendants().filter_map(declared_name).collect(),
            K::ValueItem => own(Namespace::Value).collect(),
            K::ModuleItem => own(Namespace::Module).take(1).collect(),
            K::RecursiveModule => own(Namespace::Module).collect(),
            K::ModuleTypeItem => own(Namespace::ModuleType).collect(),
            _ => names_after_keywords(item),
        };
        names.into_iter().map(|(namespace, name)| (namespace, self.ident(name))).collect()
    }
}

fn last_token(name: View<'_>) -> Option<View<'_>> {
    name.children().filter(|token| token.kind() != K::RParen).last()
}

fn declared_name(node: View<'_>) -> Option<(Namespace, View<'_>)> {
    let namespace = match node.kind() {
        K::TypeDecl if node.nodes().all(|part| part.child(K::PlusEq).is_none()) => Namespace::Type,
        K::ConstructorDecl => Namespace::Constructor,
        K::FieldDecl => Namespace::Field,
        _ => return None,
    };
    Some((namespace, last_token(node.child(K::Name)?)?))
}

/// For an item that holds only tokens: the first name after its keyword, and after each `and` of its own.
fn names_after_keywords(item: View<'_>) -> Vec<(Namespace, View<'_>)> {
    let mut tokens = item.children().peekable();
    let (namespace, kind) = match (tokens.next().map(View::kind), tokens.peek().map(|next| next.kind())) {
        (Some(K::Let | K::And | K::Val | K::External), _) => (Namespace::Value, K::LowerName),
        (Some(K::Type | K::Class), _) => (Namespace::Type, K::LowerName),
        (Some(K::Exception | K::Effect), _) => (Namespace::Constructor, K::UpperName),
        (Some(K::Module), Some(K::Type)) => (Namespace::ModuleType, K::UpperName),
        (Some(K::Module), _) => (Namespace::Module, K::UpperName),
        _ => return Vec::new(),
    };
    let (mut names, mut is_wanted, mut open_lets, mut previous) = (Vec::new(), true, 0usize, K::Eof);
    for token in tokens {
        match token.kind() {
            K::Let => open_lets += 1,
            K::In => open_lets = open_lets.saturating_sub(1),
            K::And => is_wanted = open_lets == 0,
            K::Eq => is_wanted = false,
            found if found == kind && previous != K::Quote && std::mem::take(&mut is_wanted) => {
                names.push((namespace, token))
            }
            _ => {}
        }
        previous = token.kind();
    }
    names
}

fn message(node: View<'_>) -> String {
    let starts_with = |kind| node.children().next().is_some_and(|first| first.kind() == kind);
    let (features, advice) = match node.kind() {
        K::Directive => return directive(node.children().nth(1).map_or("", View::text)),
        K::ValueItem => {
            ("`val` lines outside a signature", " Write the type in the definition: `let name : type = ...`.")
        }
        K::Int | K::Float => ("Numbers with a letter after them", " To multiply, write `*`, as in `2 * x`."),
        K::VarExpr => {
            ("Objects and their instance variables, set with `name <- value`,", " A reference is set with `:=`.")
        }
        K::RangePat => ("Ranges of anything but characters", " Use a guard, such as `n when 1 <= n && n <= 9`."),
        K::ObjectSyntax => ("Objects and classes", ""),
        K::PolymorphicVariant => ("Polymorphic variants", " Declare a variant type with `type`."),
        K::FirstClassModule => ("First-class modules", ""),
        K::EffectSyntax => ("Effects", ""),
        K::ExtensibleVariant => ("Extensible variant types", ""),
        K::Subtyping => ("Subtyping coercions with `:>`", ""),
        K::IndexOperator => ("Index operators other than `a.(i)` and `s.[i]`", ""),
        K::Gadt if starts_with(K::Dot) => ("Refutation cases, which go with GADTs,", ""),
        K::Gadt => ("GADTs (constructors that state their result type)", ""),
        K::PolymorphicField => ("Polymorphic record fields", ""),
        K::TypeConstraint => ("Type constraints with `constraint`", ""),
        K::RecursiveModule => ("Recursive modules", ""),
        K::Substitution if starts_with(K::Module) => ("Constraints of the form `with module type`", ""),
        K::Substitution => ("Local substitutions with `:=`", ""),
        K::Name | K::PathSignature => {
            ("Functor applications inside such a path", " Give the result a name with `module`.")
        }
        _ => ("Extension nodes", ""),
    };
    format!("{features} are not part of Tacit's language.{advice}")
}

fn directive(name: &str) -> String {
    let advice = match name {
        "use" | "mod_use" => " Copy the definitions that you need into this file.",
        _ => "",
    };
    format!("`#{name}` is a toplevel directive, a command for the `ocaml` prompt. Tacit does not run it.{advice}")
}
