//! `cargo xtask bench`: how fast Tacit checks and answers, on generated programs, beside `ocamlc`.

mod editing;
pub(crate) mod running;
mod workload;

use crate::workspace::{build_tacit, tool};
use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use editing::Editor;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

#[derive(Args)]
pub(crate) struct Options {
    /// What to measure [default: all of them]
    parts: Vec<Part>,
    /// Measure this binary instead of a fresh release build
    #[arg(long, value_name = "PATH")]
    tacit: Option<PathBuf>,
    /// Write the workloads into this folder and keep them, for a profiler
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// Cold check, keystroke and memory at 10,000 and 100,000 lines; needs ocamlc
    Scale,
    /// From starting the server to the diagnostics of 300 lines
    Start,
    /// Each request on 10,000 lines
    Requests,
    /// Coercion inference against the size of a definition
    Coerce,
    /// Cold check and keystroke on 1,000 clauses
    Prolog,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let tacit = options.tacit.clone().map_or_else(|| build_tacit("release"), Ok)?;
    let scratch = tempfile::tempdir()?;
    let bench = Bench { tacit: &tacit, folder: options.keep.as_deref().unwrap_or(scratch.path()) };
    std::fs::create_dir_all(bench.folder)?;
    for part in if options.parts.is_empty() { Part::value_variants() } else { &options.parts } {
        match part {
            Part::Scale => bench.scale(),
            Part::Start => bench.start(),
            Part::Requests => bench.requests(),
            Part::Coerce => bench.coerce(),
            Part::Prolog => bench.prolog(),
        }?;
    }
    Ok(())
}

/// In milliseconds.
#[derive(Default)]
struct Times(Vec<f64>);

impl Times {
    /// What `work` gives is dropped after the clock has stopped.
    fn of<T>(runs: usize, mut work: impl FnMut() -> Result<T>) -> Result<Times> {
        let mut times = Times::default();
        for _ in 0..runs {
            let started = Instant::now();
            let _result = work()?;
            times.push(started.elapsed());
        }
        Ok(times)
    }

    fn push(&mut self, time: Duration) {
        let time = time.as_secs_f64() * 1000.0;
        self.0.insert(self.0.partition_point(|&other| other < time), time);
    }

    fn median(&self) -> f64 {
        self.0[self.0.len() / 2]
    }

    fn p95(&self) -> f64 {
        self.0[self.0.len() * 95 / 100]
    }
}

struct Bench<'a> {
    tacit: &'a Path,
    folder: &'a Path,
}

impl Bench<'_> {
    fn scale(&self) -> Result<()> {
        let names = ["`ocamlc -i`, ms", "`tacit check`, ms", "keystroke, median ms", "keystroke, p95 ms", "peak MB"];
        let measure = |lines: usize| -> Result<[f64; 5]> {
            let (name, text) = (format!("lines{lines}.ml"), workload::ml(lines));
            let cold = self.check(&name, &text)?;
            let mut ocamlc = tool("ocamlc", "to compare with")?;
            let ocamlc = time(ocamlc.args(["-w", "-a", "-i"]).arg(self.folder.join(name)), 3)?;
            let mut editor = Editor::open(self.tacit, editing::ML, &text)?;
            let keys = editor.keystrokes();
            Ok([ocamlc, cold, keys.median(), keys.p95(), editor.peak_megabytes().unwrap_or(f64::NAN)])
        };
        let (small, large) = (measure(10_000)?, measure(100_000)?);
        heading(&["", "10,000 lines", "100,000 lines", "growth"]);
        for ((name, small), large) in names.into_iter().zip(small).zip(large) {
            row(name, &[small, large, large / small]);
        }
        println!("\nOn 10,000 lines a cold check is {:.1} times as fast as `ocamlc -i`,", small[0] / small[1]);
        println!("and a keystroke at the 95th percentile {:.0} times.", small[0] / small[3]);
        Ok(())
    }

    fn start(&self) -> Result<()> {
        let text = workload::ml(300);
        let times = Times::of(21, || Editor::open(self.tacit, editing::ML, &text))?;
        heading(&["", "median ms", "p95 ms"]);
        row("start-up to the diagnostics of 300 lines", &[times.median(), times.p95()]);
        Ok(())
    }

    fn requests(&self) -> Result<()> {
        let requests = Editor::open(self.tacit, editing::ML, &workload::ml(10_000))?.requests();
        heading(&["request on 10,000 lines", "median ms", "p95 ms"]);
        for (method, times) in requests {
            row(&format!("`{}`", method.trim_start_matches("textDocument/")), &[times.median(), times.p95()]);
        }
        Ok(())
    }

    fn coerce(&self) -> Result<()> {
        let check = |lines| self.check(&format!("coercions{lines}.tacit"), &workload::coercions(lines));
        let fixed = check(1)?;
        heading(&["lines in one `coerce` definition", "`tacit check`, ms", "µs for each further line"]);
        for lines in [1000, 2000, 4000, 8000, 16_000] {
            let time = check(lines)?;
            row(&lines.to_string(), &[time, (time - fixed) * 1000.0 / lines as f64]);
        }
        Ok(())
    }

    fn prolog(&self) -> Result<()> {
        let text = workload::prolog(1000);
        let cold = self.check("clauses1000.pl", &text)?;
        let keys = Editor::open(self.tacit, editing::PROLOG, &text)?.keystrokes();
        heading(&["Prolog", "`tacit check`, ms", "keystroke, median ms", "keystroke, p95 ms"]);
        row("1,000 clauses", &[cold, keys.median(), keys.p95()]);
        Ok(())
    }

    fn check(&self, name: &str, text: &str) -> Result<f64> {
        std::fs::write(self.folder.join(name), text)?;
        time(Command::new(self.tacit).arg("check").arg(self.folder.join(name)), 7)
    }
}

/// The median time of a command that must succeed.
fn time(command: &mut Command, runs: usize) -> Result<f64> {
    let run = || {
        let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
        ensure!(status.success(), "{command:?} failed: {status}");
        Ok(())
    };
    Ok(Times::of(runs, run)?.median())
}

fn heading(columns: &[&str]) {
    println!("\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}

fn row(name: &str, figures: &[f64]) {
    let digits = |figure: f64| usize::from(figure < 100.0) + usize::from(figure < 10.0);
    let cells: String = figures.iter().map(|&figure| format!(" {figure:.*} |", digits(figure))).collect();
    println!("| {name} |{cells}");
}
