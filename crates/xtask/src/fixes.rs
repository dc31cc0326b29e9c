//! How often the first error of an ill-typed program gets a quick fix, and how good that is.

use anyhow::Context;
use std::path::PathBuf;
use std::time::Instant;
use tacit_ide::{Action, ActionKind, Level, LevelChoice, Severity, Snapshot, apply_edits};

#[derive(clap::Args)]
pub struct Options {
    /// A JSON object a line, with an ill-typed `source` and the `fix` that its author wrote next
    corpus: PathBuf,
    /// Print each program's line number and the titles of its fixes
    #[arg(long)]
    list: bool,
}

pub fn run(options: &Options) -> anyhow::Result<()> {
    let corpus =
        std::fs::read_to_string(&options.corpus).with_context(|| format!("reading {}", options.corpus.display()))?;
    let mut tally = [
        ("get a fix that removes the first error", 0),
        ("get one that leaves no error", 0),
        ("get one that leaves no error and no placeholder", 0),
        ("get one that also gives the types of the author's next version", 0),
    ];
    let mut times = Vec::new();
    for (number, line) in (1..).zip(corpus.lines()) {
        let row: serde_json::Value = serde_json::from_str(line).with_context(|| format!("line {number}"))?;
        let [source, next] =
            ["source", "fix"].map(|key| row[key].as_str().with_context(|| format!("line {number} has no `{key}`")));
        let (snapshot, next) = (check(source?), check(next?));
        let started = Instant::now();
        let fixes = fixes_of_first_error(&snapshot);
        times.push((started.elapsed(), number));
        let grades: Vec<usize> = fixes.iter().map(|fix| grade(&snapshot, fix, &next)).collect();
        tally.iter_mut().take(grades.iter().copied().max().unwrap_or(0)).for_each(|(_, count)| *count += 1);
        if options.list {
            println!("{number}\t{:?}", grades.iter().zip(fixes.iter().map(|fix| &fix.title)).collect::<Vec<_>>());
        }
    }
    anyhow::ensure!(!times.is_empty(), "{} holds no program", options.corpus.display());
    println!("Of {} programs:", times.len());
    for (what, count) in tally {
        println!("{:5.1}% {what}", 100.0 * f64::from(count) / times.len() as f64);
    }
    times.sort();
    let ((median, _), (longest, line)) = (times[times.len() / 2], times[times.len() - 1]);
    println!("Finding them takes a median of {median:.1?}, and at most {longest:.1?}, on line {line}.");
    Ok(())
}

fn check(text: &str) -> Snapshot {
    Snapshot::new(text, LevelChoice::Forced(Level::Plain))
}

fn first_error(snapshot: &Snapshot) -> Option<tacit_ide::Diagnostic> {
    snapshot.diagnostics().into_iter().find(|diagnostic| diagnostic.severity == Severity::Error)
}

fn fixes_of_first_error(snapshot: &Snapshot) -> Vec<Action> {
    let Some(error) = first_error(snapshot) else { return Vec::new() };
    let kind = ActionKind::QuickFix { code: error.code, range: error.range };
    snapshot.actions(error.range).into_iter().filter(|action| action.kind == kind).collect()
}

/// How many of the tally's conditions a fix meets.
fn grade(snapshot: &Snapshot, fix: &Action, next: &Snapshot) -> usize {
    let fixed = check(&apply_edits(snapshot.text(), &fix.edits));
    let (ours, theirs) = (fixed.definitions(), next.definitions());
    // The corpus's programs end with the definition that fails.
    let is_alike =
        ours.last().is_some_and(|last| theirs.iter().any(|other| (&other.name, &other.ty) == (&last.name, &last.ty)));
    let conditions =
        [true, first_error(&fixed).is_none(), fix.edits.iter().all(|edit| !edit.text.contains("TODO")), is_alike];
    conditions.iter().take_while(|&&holds| holds).count()
}
