//! Analyses the versions of one document in turn, on the blocking pool.
//!
//! A version is analysed for as long as somebody holds its `Revision`: the document holds the newest, and each request
//! holds the one that it was asked about. So an edit cancels just the work that nobody waits for.

use crate::buffer::Lineage;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use tacit_ide::{LevelChoice, LineIndex, Snapshot};
use tokio::sync::watch;
use tower_lsp::jsonrpc::{self, Error};

/// An edit gives up older versions that have waited longer or hold more text than this, even if requests want them.
const MAX_WAIT: Duration = Duration::from_millis(500);
const MAX_WAITING_BYTES: usize = 16 << 20;

pub struct Input {
    pub text: Arc<str>,
    pub lineage: Option<Lineage>,
    pub lines: Arc<LineIndex>,
    pub version: i32,
    pub level: LevelChoice,
}

#[derive(Clone)]
pub struct Analysis {
    pub input: Arc<Input>,
    pub snapshot: Snapshot,
}

pub struct Revision {
    cancel: Arc<AtomicBool>,
    outcome: watch::Receiver<Option<jsonrpc::Result<Analysis>>>,
}

impl Revision {
    pub async fn analysis(&self) -> jsonrpc::Result<Analysis> {
        let outcome = self.outcome.clone().wait_for(Option::is_some).await.ok().and_then(|outcome| outcome.clone());
        outcome.unwrap_or_else(|| Err(Error::content_modified()))
    }
}

impl Drop for Revision {
    fn drop(&mut self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

/// Gets each version that was not cancelled, with its snapshot, or with None if the analysis panicked.
type Listener = Box<dyn FnOnce(&Input, Option<&Snapshot>) + Send>;

struct Job {
    input: Arc<Input>,
    outcome: watch::Sender<Option<jsonrpc::Result<Analysis>>>,
    listener: Listener,
    cancel: Arc<AtomicBool>,
}

#[derive(Clone, Default)]
pub struct Analyser(Arc<Mutex<Queue>>);

#[derive(Default)]
struct Queue {
    waiting: VecDeque<Job>,
    /// The waiting jobs and the running one, oldest first: since when, the text's size, and how to cancel.
    unfinished: VecDeque<(Instant, usize, Arc<AtomicBool>)>,
    is_running: bool,
    /// The last finished snapshot, while no thread is running.
    base: Option<Snapshot>,
}

impl Analyser {
    pub fn submit(&self, input: Arc<Input>, listener: Listener) -> Revision {
        let (cancel, (sender, receiver)) = (Arc::<AtomicBool>::default(), watch::channel(None));
        let mut queue = self.lock();
        queue.shed();
        queue.unfinished.push_back((Instant::now(), input.text.len(), cancel.clone()));
        queue.waiting.push_back(Job { input, outcome: sender, listener, cancel: cancel.clone() });
        let was_running = std::mem::replace(&mut queue.is_running, true);
        drop(queue);
        if !was_running {
            let analyser = self.clone();
            tokio::task::spawn_blocking(move || analyser.work());
        }
        Revision { cancel, outcome: receiver }
    }

    fn work(&self) {
        let mut base = self.lock().base.take();
        while let Some(Job { input, outcome, listener, cancel }) = self.next_job(&mut base) {
            let attempt = |base| catch_unwind(AssertUnwindSafe(|| analyse(base, &input, &cancel))).ok();
            // After a panic the fault may lie in what was reused, so the second try starts from nothing.
            let snapshot = match attempt(base.as_ref()).or_else(|| base.is_some().then(|| attempt(None)).flatten()) {
                Some(None) => continue,
                Some(snapshot) => snapshot,
                None => None,
            };
            let analysis = snapshot.clone().map(|snapshot| Analysis { input: input.clone(), snapshot });
            let _ = catch_unwind(AssertUnwindSafe(|| listener(&input, snapshot.as_ref())));
            outcome.send_replace(Some(analysis.ok_or_else(crate::wire::internal_error)));
            cancel.store(true, Ordering::Relaxed);
            base = snapshot;
        }
    }

    fn next_job(&self, base: &mut Option<Snapshot>) -> Option<Job> {
        let mut queue = self.lock();
        let job = std::iter::from_fn(|| queue.waiting.pop_front()).find(|job| !job.cancel.load(Ordering::Relaxed));
        if job.is_none() {
            (queue.is_running, queue.base) = (false, base.take());
        }
        job
    }

    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Queue {
    fn shed(&mut self) {
        self.unfinished.retain(|(_, _, cancel)| !cancel.load(Ordering::Relaxed));
        let mut bytes = 0;
        for (since, size, cancel) in self.unfinished.iter().rev() {
            bytes += size;
            if bytes > MAX_WAITING_BYTES || since.elapsed() > MAX_WAIT {
                cancel.store(true, Ordering::Relaxed);
            }
        }
        self.waiting.retain(|job| !job.cancel.load(Ordering::Relaxed));
    }
}

/// The first analysis too is an update, of an empty text, so that it can be cancelled.
fn analyse(base: Option<&Snapshot>, input: &Input, cancel: &AtomicBool) -> Option<Snapshot> {
    let base = base.cloned().unwrap_or_else(|| Snapshot::new("", input.level));
    let untouched = input.lineage.as_ref().and_then(|lineage| lineage.untouched_since(base.text()));
    base.update_between(untouched.unwrap_or_default(), input.text.clone(), input.level, cancel)
}
