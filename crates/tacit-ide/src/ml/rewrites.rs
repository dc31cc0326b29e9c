//! The code actions that mend no diagnostic.

use super::{MlSnapshot, annotate, split, trace};
use crate::{Action, TextRange};

pub(super) fn rewrites(snapshot: &MlSnapshot, range: TextRange) -> Vec<Action> {
    let offered = [split::split_cases, annotate::annotate_definition, trace::show_inference];
    offered.into_iter().filter_map(|offer| offer(snapshot, range)).collect()
}
