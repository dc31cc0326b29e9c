//! Dynamic checks: `(e : t) [@check]`.

use super::{Fit, Kind, Runtime, Stop, TypeId, Value};
use crate::Place;
use crate::machine::CHECKED_CALL;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CheckId(pub u32);

pub(crate) struct Check {
    pub ty: TypeId,
    pub place: Place,
}

/// Only a walk longer than this remembers where it has been, which is what ends it on a cycle.
const FORGETFUL_STEPS: usize = 4096;

/// A value to check, and the field that is to hold the checked value.
struct Task {
    value: Value,
    ty: TypeId,
    home: Option<(Value, usize)>,
}

impl Runtime {
    /// The value if it has the type, with the functions in it wrapped so that their results are checked.
    pub fn check(&mut self, value: Value, ty: TypeId, check: CheckId) -> Result<Value, Stop> {
        if !self.walk((value, ty), check, None)? {
            return Ok(value);
        }
        let home = self.heap.single(Kind::REF, value);
        self.walk((value, ty), check, Some((home, 0)))?;
        Ok(self.heap.field(home, 0))
    }

    /// Says whether there are functions to wrap. Given a `home`, it puts there a copy in which they are wrapped.
    fn walk(&mut self, whole: (Value, TypeId), check: CheckId, home: Option<(Value, usize)>) -> Result<bool, Stop> {
        let (mut next, mut pending) = (Some(Task { value: whole.0, ty: whole.1, home }), Vec::new());
        let (mut seen, mut steps, mut has_functions) = (FxHashMap::default(), 0, false);
        while let Some(Task { value, ty, home }) = next.take().or_else(|| pending.pop()) {
            steps += 1;
            let remembers = steps > FORGETFUL_STEPS && value.is_pointer();
            let mut checked = value;
            if let Some(&earlier) = remembers.then(|| seen.get(&(value, ty))).flatten() {
                checked = earlier;
            } else {
                self.poll()?;
                match self.types.fit(ty, value.kind(), &mut self.families) {
                    Fit::No => return Err(Stop::CheckFailed { check, whole, part: (value, ty) }),
                    Fit::Yes => {}
                    Fit::Unknown | Fit::Lazy(_) => self.on_trust = Some(check),
                    Fit::Function { result } => {
                        (has_functions, self.on_trust) = (true, Some(check));
                        if home.is_some() {
                            let [check, result] = [check.0, result.0].map(|id| Value::int(id.into()));
                            checked = self.heap.block(Kind::CLOSURE, &[CHECKED_CALL.value(), value, check, result]);
                        }
                    }
                    Fit::Fields { types, .. } if types.is_empty() => {}
                    Fit::Fields { types, mutable } => {
                        // A copy of something mutable would not follow the original's changes.
                        let copy = home.filter(|_| !mutable).map(|_| self.heap.duplicate(value));
                        checked = copy.unwrap_or(value);
                        self.on_trust = if mutable { Some(check) } else { self.on_trust };
                        let fields = self.heap.fields(value).zip(types.iter()).enumerate().rev();
                        pending.extend(fields.map(|(at, (value, &ty))| Task { value, ty, home: copy.zip(Some(at)) }));
                    }
                    Fit::Elements(ty) => {
                        self.on_trust = Some(check);
                        pending.extend(self.heap.fields(value).rev().map(|value| Task { value, ty, home: None }));
                    }
                }
                if remembers {
                    seen.insert((value, ty), checked);
                }
            }
            if let Some((block, index)) = home {
                self.heap.set(block, index, checked);
            }
        }
        Ok(has_functions)
    }
}
