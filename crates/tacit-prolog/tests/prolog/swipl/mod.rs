//! SWI-Prolog as the judge.

mod library;
mod reading;
mod soundness;

use std::io::Write;
use std::process::{Command, Stdio};

fn swipl(arguments: &[&str], input: &str) -> String {
    let mut command = Command::new("swipl");
    command.args(["-q", "-f", "none", "-t", "halt"]).args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::piped()).spawn().expect("swipl is installed (Debian: swi-prolog-nox)");
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "swipl failed: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
