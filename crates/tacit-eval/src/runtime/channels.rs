//! The three standard streams, buffered as OCaml buffers them.

use super::Stop;
use std::collections::VecDeque;
use std::io::{self, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

/// All that a program can reach outside itself.
pub trait Host {
    /// Writes all the bytes, without buffering.
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()>;
    /// Some more of standard input, or nothing at its end. An error of the kind `Interrupted` stops the program.
    fn read(&mut self) -> io::Result<Vec<u8>>;
    /// For `Sys.time`.
    fn seconds(&mut self) -> f64;
    /// For `Random.self_init`.
    fn entropy(&mut self) -> u64;
    /// For `Sys.argv`.
    fn arguments(&self) -> Vec<String>;
}

const BUFFER: usize = 1 << 16;

/// Channels are numbered as their streams are: 0 is the input.
pub(crate) struct Channels {
    pub host: Box<dyn Host>,
    pub positions: [usize; 3],
    closed: [bool; 3],
    unread: VecDeque<u8>,
    unwritten: [Vec<u8>; 3],
}

fn failed(error: io::Error) -> Stop {
    match error.kind() {
        ErrorKind::BrokenPipe => Stop::OutputClosed,
        ErrorKind::Interrupted => Stop::Interrupted,
        _ => Stop::system(error.to_string().split(" (os error").next().unwrap_or_default()),
    }
}

impl Channels {
    pub fn new(host: Box<dyn Host>) -> Channels {
        Channels { host, positions: [0; 3], closed: [false; 3], unread: VecDeque::new(), unwritten: Default::default() }
    }

    fn require_open(&self, channel: usize) -> Result<(), Stop> {
        if self.closed[channel] { Err(Stop::system("Bad file descriptor")) } else { Ok(()) }
    }

    pub fn write(&mut self, channel: usize, bytes: &[u8]) -> Result<(), Stop> {
        self.require_open(channel)?;
        self.positions[channel] += bytes.len();
        self.unwritten[channel].extend_from_slice(bytes);
        if self.unwritten[channel].len() >= BUFFER { self.flush(channel) } else { Ok(()) }
    }

    pub fn flush(&mut self, channel: usize) -> Result<(), Stop> {
        let bytes = &mut self.unwritten[channel];
        if bytes.is_empty() {
            return Ok(());
        }
        let written = self.host.write(if channel == 1 { Stream::Output } else { Stream::Error }, bytes);
        bytes.clear();
        written.map_err(failed)
    }

    /// The REPL's own words, after the program's, and whether or not the program has closed its output.
    pub(crate) fn announce(&mut self, text: &str) -> Result<(), Stop> {
        self.flush(2)?;
        self.unwritten[1].extend_from_slice(text.as_bytes());
        self.flush(1)
    }

    pub fn close(&mut self, channel: usize) -> Result<(), Stop> {
        self.closed[channel] = true;
        self.flush(channel)
    }

    /// Up to `most` bytes, and none past the first `end`. Empty at the end of the input.
    pub fn read(&mut self, most: usize, end: Option<u8>) -> Result<Vec<u8>, Stop> {
        self.require_open(0)?;
        if self.unread.is_empty() && most > 0 {
            self.unread = self.host.read().map_err(failed)?.into();
        }
        let last = self.unread.iter().take(most).position(|&byte| Some(byte) == end);
        let len = last.map_or(most.min(self.unread.len()), |last| last + 1);
        self.positions[0] += len;
        Ok(self.unread.drain(..len).collect())
    }
}
