//! Why a type is what it is: the shortest chain of solved constraints that leads to where its shape was made.

use crate::ty::{Store, Ty, View};
use crate::{Constraint, Event, Log, Typing};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use tacit_hir::Node;

/// A longer chain explains nothing, so one search visits no more nodes than this.
const MAX_VISITED: usize = 400;

/// The logged constraints of an item, as a graph over its types.
pub struct Causes<'a> {
    store: &'a Store,
    log: &'a Log,
    edges: Vec<Vec<(Ty, Link<'a>)>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Link<'a> {
    pub constraint: &'a Constraint,
    /// The shape came from what the place needs, and not from what stands there.
    pub is_needed: bool,
}

#[derive(Debug)]
pub struct Cause<'a> {
    /// From the type asked about to its source.
    pub links: Vec<Link<'a>>,
    pub made_at: Node,
}

impl<'a> Causes<'a> {
    /// None if the item's inference kept no log.
    pub fn of(typing: &'a Typing) -> Option<Causes<'a>> {
        let (store, log) = (&typing.store, typing.log.as_deref()?);
        let mut causes = Causes { store, log, edges: vec![Vec::new(); store.len()] };
        let mut classes: Vec<u32> = (0..store.len() as u32).collect();
        for event in &log.events {
            if let Event::Equation(solved) | Event::Flow(solved) = event
                && !solved.failed
            {
                causes.replay(&solved.constraint, &mut classes);
            }
        }
        Some(causes)
    }

    /// Unifies again, and keeps an edge for each pair of parts that meet. A class is led by a structure if it has one.
    fn replay(&mut self, constraint: &'a Constraint, classes: &mut [u32]) {
        let mut pending = vec![(constraint.found, constraint.expected)];
        while let Some((found, expected)) = pending.pop() {
            let (a, b) = (leader(classes, found), leader(classes, expected));
            match (self.store.view_as_made(a), self.store.view_as_made(b)) {
                _ if a == b => {}
                (View::Var, _) => classes[a.0 as usize] = b.0,
                (_, View::Var) => classes[b.0 as usize] = a.0,
                (View::App(x, xs), View::App(y, ys)) if x == y && xs.len() == ys.len() => {
                    classes[a.0 as usize] = b.0;
                    // The parts of the nodes themselves are nearer than those of their leaders.
                    let parts = |own: Ty, leaders: &'a [Ty]| match self.store.view_as_made(own) {
                        View::App(_, own) => own,
                        _ => leaders,
                    };
                    pending.extend(parts(found, xs).iter().copied().zip(parts(expected, ys).iter().copied()));
                }
                _ => continue,
            }
            self.edges[found.0 as usize].push((expected, Link { constraint, is_needed: true }));
            self.edges[expected.0 as usize].push((found, Link { constraint, is_needed: false }));
        }
    }

    /// Why the part of `ty` that `path` leads to, argument by argument, has its shape. A variable has no cause.
    pub fn explain(&self, ty: Ty, path: &[usize]) -> Option<Cause<'a>> {
        let mut links = Vec::new();
        let mut structure = self.nearest_structure(ty, &mut links)?;
        for &index in path {
            let View::App(head, args) = self.store.view_as_made(structure) else { break };
            // An abbreviation's arguments are not the parts of what it stands for.
            let is_abbreviation = head.con().is_some_and(|con| con.manifest.is_some());
            let Some(&part) = args.get(index).filter(|_| !is_abbreviation) else { break };
            structure = self.nearest_structure(part, &mut links)?;
        }
        Some(Cause { links, made_at: self.log.made_at(structure) })
    }

    fn nearest_structure(&self, start: Ty, links: &mut Vec<Link<'a>>) -> Option<Ty> {
        let mut came_from: FxHashMap<Ty, (Ty, Link<'a>)> = FxHashMap::default();
        let mut queue = VecDeque::from([start]);
        while let Some(ty) = queue.pop_front() {
            if let View::App(..) = self.store.view_as_made(ty) {
                let steps = std::iter::successors(came_from.get(&ty), |(previous, _)| came_from.get(previous));
                let first = links.len();
                links.extend(steps.map(|&(_, link)| link));
                links[first..].reverse();
                return Some(ty);
            }
            for &(next, link) in self.edges.get(ty.0 as usize)?.iter().take(MAX_VISITED) {
                if next != start && came_from.len() < MAX_VISITED && !came_from.contains_key(&next) {
                    came_from.insert(next, (ty, link));
                    queue.push_back(next);
                }
            }
        }
        None
    }
}

fn leader(classes: &mut [u32], ty: Ty) -> Ty {
    let mut at = ty.0 as usize;
    while classes[at] as usize != at {
        classes[at] = classes[classes[at] as usize];
        at = classes[at] as usize;
    }
    Ty(at as u32)
}
