//! The process's standard streams, as a running program's whole world.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, Read, Write};
use std::time::Instant;
use tacit_eval::{Host, Stream};

const MAX_READ: u64 = 1 << 16;

pub struct StandardStreams {
    arguments: Vec<String>,
    started: Instant,
}

impl StandardStreams {
    pub fn new(arguments: Vec<String>) -> StandardStreams {
        StandardStreams { arguments, started: Instant::now() }
    }
}

impl Host for StandardStreams {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        match stream {
            Stream::Output => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Stream::Error => io::stderr().write_all(bytes),
        }
    }

    /// A line at most, since what follows may be meant for the REPL.
    fn read(&mut self) -> io::Result<Vec<u8>> {
        let (mut input, mut line) = (io::stdin().lock(), Vec::new());
        wait_for_typing()?;
        input.by_ref().take(MAX_READ).read_until(b'\n', &mut line)?;
        Ok(line)
    }

    fn seconds(&mut self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn entropy(&mut self) -> u64 {
        RandomState::new().hash_one(())
    }

    fn arguments(&self) -> Vec<String> {
        self.arguments.clone()
    }
}

/// Ctrl-C ends this wait, whereas a read would be started again.
#[cfg(unix)]
fn wait_for_typing() -> io::Result<()> {
    use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
    use std::io::IsTerminal;
    use std::os::fd::AsFd;
    static IS_TERMINAL: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| io::stdin().is_terminal());
    if *IS_TERMINAL {
        poll(&mut [PollFd::new(io::stdin().as_fd(), PollFlags::POLLIN)], PollTimeout::NONE)?;
    }
    Ok(())
}

#[cfg(not(unix))]
fn wait_for_typing() -> io::Result<()> {
    Ok(())
}
