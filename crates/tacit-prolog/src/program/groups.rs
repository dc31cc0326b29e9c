//! Groups the predicates that call each other, by Tarjan's algorithm.

use super::{Callee, PredicateId, Program};
use crate::fingerprint;

pub(crate) struct Group {
    /// Callees first, as far as a cycle allows.
    pub members: Vec<PredicateId>,
    pub is_recursive: bool,
    /// How many groups lie on the longest chain of calls below this one.
    pub height: u32,
    /// Covers the members' clauses, what kind of predicate each call reaches, and the declared types.
    pub fingerprint: u64,
}

pub(super) fn form(program: &mut Program, setting: u64) {
    let (callees, fingerprints): (Vec<_>, Vec<_>) = program.predicates().map(|(id, _)| survey(program, id)).unzip();
    for members in components(&callees) {
        let index = program.groups.len();
        for member in &members {
            program.predicates[member.0].group = index;
        }
        let called = || members.iter().flat_map(|member| &callees[member.0]).map(|&id| program.predicate(id).group);
        let height = called().filter(|&group| group != index).map(|group| program.groups[group].height + 1).max();
        let is_recursive = called().any(|group| group == index);
        let fingerprint = members.iter().fold(setting, |hash, member| fingerprint(&(hash, fingerprints[member.0])));
        program.groups.push(Group { members, is_recursive, height: height.unwrap_or(0), fingerprint });
    }
}

/// The predicates whose clauses this one depends on, and its own fingerprint.
fn survey(program: &Program, id: PredicateId) -> (Vec<PredicateId>, u64) {
    let (mut callees, mut hash) = (Vec::new(), 0);
    for clause in program.clauses_of(id) {
        // A query's head depends on which of its variables have names.
        hash = fingerprint(&(hash, clause.fingerprint, clause.is_broken, &clause.head.arguments));
        for (_, call) in clause.calls().filter(|_| !clause.is_broken) {
            let callee = program.trusted(call.functor);
            hash = fingerprint(&(hash, std::mem::discriminant(&callee)));
            if let Callee::Defined(callee) = callee {
                callees.push(callee);
            }
        }
    }
    (callees, hash)
}

/// The strongly connected components, each after those that it reaches.
fn components(callees: &[Vec<PredicateId>]) -> Vec<Vec<PredicateId>> {
    const UNSEEN: usize = usize::MAX;
    const DONE: usize = usize::MAX - 1;
    // For a node on the stack, the lowest place on the stack that it is known to reach.
    let mut lowest = vec![UNSEEN; callees.len()];
    let (mut components, mut stack, mut path) = (Vec::new(), Vec::<PredicateId>::new(), Vec::new());
    for root in 0..callees.len() {
        let mut entering = Some(root).filter(|&root| lowest[root] == UNSEEN);
        loop {
            if let Some(node) = entering.take() {
                lowest[node] = stack.len();
                path.push((node, stack.len(), 0));
                stack.push(PredicateId(node));
            }
            let Some((node, place, next)) = path.last_mut() else { break };
            match callees[*node].get(*next) {
                Some(callee) if lowest[callee.0] == UNSEEN => entering = Some(callee.0),
                Some(callee) => {
                    lowest[*node] = lowest[*node].min(lowest[callee.0]);
                    *next += 1;
                }
                None => {
                    if lowest[*node] == *place {
                        components
                            .push(stack.drain(*place..).rev().inspect(|member| lowest[member.0] = DONE).collect());
                    }
                    path.pop();
                }
            }
        }
    }
    components
}
