//! The one way out. A thread of its own writes, so that a client that is not reading holds up nothing else.

use serde::Serialize;
use serde_json::json;
use std::io::{self, Write};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;
use tower_lsp::jsonrpc::Id;

/// Messages leave in the order in which they are sent.
#[derive(Clone)]
pub struct Outbox(Sender<Parcel>);

enum Parcel {
    Frame(Frame),
    /// Dropped once all before it is written.
    Receipt(Sender<()>),
}

/// A message with its header.
pub struct Frame(Vec<u8>);

impl Frame {
    pub(super) fn new(message: &impl Serialize) -> Frame {
        Frame::of_parts(&[&serde_json::to_string(message).expect("every key is a string")])
    }

    pub(super) fn result(id: &Id, json: &str) -> Frame {
        Frame::of_parts(&[r#"{"jsonrpc":"2.0","id":"#, &json!(id).to_string(), r#","result":"#, json, "}"])
    }

    fn of_parts(body: &[&str]) -> Frame {
        let header = format!("Content-Length: {}\r\n\r\n", body.iter().map(|part| part.len()).sum::<usize>());
        Frame([&[header.as_str()], body].concat().concat().into_bytes())
    }

    /// Goes straight to bytes, where tower-lsp would build a tree of JSON values first.
    pub fn notification<P: Serialize>(method: &'static str, params: P) -> Frame {
        #[derive(Serialize)]
        struct Notification<P> {
            jsonrpc: &'static str,
            method: &'static str,
            params: P,
        }
        Frame::new(&Notification { jsonrpc: "2.0", method, params })
    }
}

impl Outbox {
    pub(super) fn new(mut output: impl Write + Send + 'static) -> io::Result<Outbox> {
        let (sender, parcels) = mpsc::channel();
        std::thread::Builder::new().name("writer".into()).spawn(move || {
            parcels.into_iter().try_for_each(|parcel| match parcel {
                Parcel::Frame(Frame(bytes)) => output.write_all(&bytes).and_then(|()| output.flush()),
                Parcel::Receipt(receipt) => {
                    drop(receipt);
                    Ok(())
                }
            })
        })?;
        Ok(Outbox(sender))
    }

    /// Does nothing once the client has stopped listening.
    pub fn send(&self, frame: Frame) {
        let _ = self.0.send(Parcel::Frame(frame));
    }

    pub(super) fn flush(&self, patience: Duration) {
        let (receipt, written) = mpsc::channel();
        let _ = self.0.send(Parcel::Receipt(receipt));
        let _ = written.recv_timeout(patience);
    }
}
