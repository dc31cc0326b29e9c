//! The language server.
//!
//! `wire` reads and writes messages, `server` routes them, `session` holds the documents and the settings,
//! `analyser` keeps each document's snapshot fresh, and `requests` turns a snapshot's answers into the protocol's.

mod analyser;
mod buffer;
mod capabilities;
mod library;
mod markup;
mod positions;
mod publish;
mod requests;
mod server;
mod session;
mod settings;
mod wire;

use std::fmt::Display;
use std::io::{self, Write};

pub use wire::Ending;

/// Serves one client on the standard streams, until it sends `exit` or goes away.
pub fn serve() -> io::Result<Ending> {
    wire::serve(io::stdin().lock(), io::stdout(), server::service)
}

/// Unlike `eprintln!`, survives a closed stream.
fn log(message: impl Display) {
    let _ = writeln!(io::stderr(), "tacit: {message}");
}
