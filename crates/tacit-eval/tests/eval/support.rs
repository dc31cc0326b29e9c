use std::cell::RefCell;
use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;
use tacit_eval::{Ending, Host, Level, Script, Session, Stream};

/// Printing this line presses Ctrl-C.
pub const INTERRUPT: &str = "interrupt\n";

struct Captured {
    input: Vec<u8>,
    output: Rc<RefCell<Vec<u8>>>,
    interrupt: Arc<AtomicBool>,
}

impl Host for Captured {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        self.interrupt.fetch_or(bytes == INTERRUPT.as_bytes(), Ordering::Relaxed);
        let tag: &[u8] = if stream == Stream::Error { b"(error) " } else { b"" };
        self.output.borrow_mut().extend([tag, bytes].concat());
        Ok(())
    }

    /// In small pieces, as a pipe may give it.
    fn read(&mut self) -> io::Result<Vec<u8>> {
        Ok(self.input.drain(..self.input.len().min(3)).collect())
    }

    fn seconds(&mut self) -> f64 {
        1.5
    }

    fn entropy(&mut self) -> u64 {
        u64::MAX
    }

    fn arguments(&self) -> Vec<String> {
        vec!["test.ml".into()]
    }
}

pub fn run_with_input(level: Level, text: &str, input: &str) -> (String, Result<(), Ending>) {
    run(level, text, input, Arc::default())
}

/// For a program that may not end: it is interrupted after a while.
pub fn run_briefly(level: Level, text: &str) -> Result<(), Ending> {
    let ((_running, ended), interrupt) = (mpsc::channel::<()>(), Arc::new(AtomicBool::new(false)));
    let alarm = interrupt.clone();
    std::thread::spawn(move || alarm.store(ended.recv_timeout(Duration::from_secs(2)).is_err(), Ordering::Relaxed));
    run(level, text, "", interrupt).1
}

fn run(level: Level, text: &str, input: &str, interrupt: Arc<AtomicBool>) -> (String, Result<(), Ending>) {
    let output = Rc::new(RefCell::new(Vec::new()));
    let host = Captured { input: input.into(), output: output.clone(), interrupt: interrupt.clone() };
    let mut session = Session::new(Box::new(host), interrupt);
    let ended = session.run(Script { name: "test.ml", text, level }).and(session.finish());
    (String::from_utf8_lossy(&output.borrow()).into_owned(), ended)
}

/// The output, and then how the program ended if it ended early, with the text at the place that is named.
pub fn transcript(level: Level, text: &str) -> String {
    match run_with_input(level, text, "") {
        (output, Ok(())) => output,
        (output, Err(Ending::Failed(failure))) => {
            let place = failure.place.map_or("nowhere", |place| &text[place]);
            let related = failure.related.map(|(place, _)| format!(" (at `{}`)", &text[place])).unwrap_or_default();
            format!("{output}{} at `{place}`: {}{related}", failure.code, failure.message)
        }
        (output, Err(ending)) => format!("{output}{ending:?}"),
    }
}

/// What the `ocaml` toplevel prints for a script, and whether it ran to the end.
pub fn ocaml(text: &str) -> (String, Result<(), String>) {
    let mut command = Command::new("ocaml");
    command
        .args(["-w", "-a", "-alert", "-all", "-stdin"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().expect("`ocaml` is on PATH");
    let mut input = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(text.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let ended =
        if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into_owned()) };
    (String::from_utf8_lossy(&output.stdout).into_owned(), ended)
}

#[track_caller]
pub fn assert_same_lines(found: &str, expected: &str) {
    let mut differing: Vec<_> =
        found.lines().zip(expected.lines()).filter(|(found, expected)| found != expected).collect();
    differing.dedup_by_key(|(found, _)| found.split(' ').next());
    let report: Vec<_> =
        differing.iter().map(|(found, expected)| format!("   found {found}\nexpected {expected}")).collect();
    assert!(report.is_empty(), "{} lines differ:\n{}", report.len(), report[..report.len().min(200)].join("\n"));
    assert_eq!(found.lines().count(), expected.lines().count(), "last line: {:?}", found.lines().last());
}
