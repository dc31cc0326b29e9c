//! Drives tower-lsp's service from a byte stream.
//!
//! This stands in for `tower_lsp::Server`, which ends on a malformed message or a panic, outlives `exit`, and lets
//! four slow requests hold up all others.

mod encoded;
mod frames;
mod message;
mod outbox;
mod params;
pub mod uri;

pub use encoded::Encoded;
pub use outbox::{Frame, Outbox};

use futures::{FutureExt, SinkExt, StreamExt};
use message::Message;
use serde_json::{Value, json};
use std::io::{self, BufRead, Write};
use std::panic::AssertUnwindSafe;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Response};
use tower_lsp::lsp_types::MessageType;
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

/// How long work in hand may delay the end.
const FAREWELL: Duration = Duration::from_secs(1);
const STACK_BYTES: usize = 8 << 20;

/// The protocol asks for exit status 0 only after a `shutdown`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    AfterShutdown,
    WithoutShutdown,
}

pub fn serve<S: LanguageServer>(
    input: impl BufRead,
    output: impl Write + Send + 'static,
    build: impl FnOnce(Outbox) -> (LspService<S>, ClientSocket),
) -> io::Result<Ending> {
    let runtime =
        tokio::runtime::Builder::new_multi_thread().worker_threads(2).thread_stack_size(STACK_BYTES).build()?;
    let context = runtime.enter();
    let outbox = Outbox::new(output)?;
    let (service, socket) = build(outbox.clone());
    let (calls, mut answers) = socket.split();
    tokio::spawn(forward_calls(calls, outbox.clone()));

    let (in_flight, all_answered) = mpsc::channel();
    let mut router = Router { service, outbox: outbox.clone(), in_flight, ending: Ending::WithoutShutdown };
    let mut frames = frames::Frames::new(input);
    while let Some(frame) = frames.next_frame()? {
        match frame.map_or_else(|why| message::invalid(Id::Null, ErrorCode::ParseError, why), message::parse) {
            Message::Call { method, .. } if method == "exit" => break,
            Message::Call { method, id, params } => router.call(method, id, params),
            Message::Response(response) => drop(answers.send(response).now_or_never()),
            Message::Invalid(reply) => {
                crate::log(reply.error().map_or("", |error| &error.message));
                outbox.send(Frame::new(&reply));
            }
        }
    }

    let (Router { service, in_flight, ending, .. }, left) = (router, Instant::now());
    drop((in_flight, context));
    let _ = all_answered.recv_timeout(FAREWELL);
    runtime.shutdown_timeout(FAREWELL.saturating_sub(left.elapsed()));
    outbox.flush(FAREWELL);
    // The process ends now: freeing every analysis first would only delay that.
    std::mem::forget(service);
    Ok(ending)
}

async fn forward_calls(mut calls: impl StreamExt<Item = tower_lsp::jsonrpc::Request> + Unpin, outbox: Outbox) {
    while let Some(call) = calls.next().await {
        let (method, id, mut params) = call.into_parts();
        params.iter_mut().for_each(uri::unwrap_in);
        outbox.send(Frame::new(&message::request(method, id, params.filter(|params| !params.is_null()))));
    }
}

struct Router<S> {
    service: LspService<S>,
    outbox: Outbox,
    /// Each unfinished handler holds a clone.
    in_flight: Sender<()>,
    ending: Ending,
}

impl<S: LanguageServer> Router<S> {
    fn call(&mut self, method: String, id: Option<Id>, params: Option<Value>) {
        let params = match params::prepare(&method, params) {
            Ok(params) => params,
            Err(why) => {
                crate::log(&why);
                let params = json!({"type": MessageType::ERROR, "message": why});
                return self.outbox.send(Frame::notification("window/showMessage", params));
            }
        };
        let is_shutdown = method == "shutdown";
        let handler = self.service.call(message::request(encoded::route(method), id.clone(), params));
        let mut handler = AssertUnwindSafe(handler).catch_unwind().map(move |outcome| match outcome {
            Ok(Ok(Some(response))) => Some(response),
            // tower-lsp leaves an unknown `$/` request unanswered.
            Ok(_) => Some(Response::from_error(id?, Error::method_not_found())),
            Err(_) => Some(Response::from_error(id?, internal_error())),
        });
        // Running each handler up to its first wait before the next message is read keeps edits and requests in order.
        match (&mut handler).now_or_never() {
            Some(response) => {
                if is_shutdown && response.as_ref().is_some_and(Response::is_ok) {
                    self.ending = Ending::AfterShutdown;
                }
                reply(&self.outbox, response);
            }
            None => {
                let (outbox, in_flight) = (self.outbox.clone(), self.in_flight.clone());
                tokio::spawn(async move {
                    reply(&outbox, handler.await);
                    drop(in_flight);
                });
            }
        }
    }
}

fn reply(outbox: &Outbox, response: Option<Response>) {
    let Some((id, mut outcome)) = response.map(Response::into_parts) else { return };
    if let Some(result) = outcome.as_ref().ok().and_then(Encoded::inside) {
        return outbox.send(Frame::result(&id, result));
    }
    outcome.iter_mut().for_each(uri::unwrap_in);
    outbox.send(Frame::new(&Response::from_parts(id, outcome)));
}

/// The panic itself is on standard error.
pub fn internal_error() -> Error {
    Error { message: "Tacit failed on this request. This is a bug in Tacit.".into(), ..Error::internal_error() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::{BufReader, pipe};
    use tower_lsp::jsonrpc::Result;
    use tower_lsp::lsp_types::{InitializeParams, InitializeResult};

    struct Faulty;

    #[tower_lsp::async_trait]
    impl LanguageServer for Faulty {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }
    }

    impl Faulty {
        async fn panic_at_once(&self) -> Result<()> {
            panic!("a fault")
        }

        async fn panic_later(&self) -> Result<()> {
            tokio::task::yield_now().await;
            panic!("a fault")
        }

        async fn stall(&self) -> Result<()> {
            std::future::pending().await
        }
    }

    /// The error code of each reply, in the order of the ids.
    fn error_codes(messages: &[Value]) -> Vec<Option<i64>> {
        let framed = messages.iter().map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.to_string().len()));
        let (reader, writer) = pipe().unwrap();
        let service = LspService::build(|_| Faulty)
            .custom_method("now", Faulty::panic_at_once)
            .custom_method("later", Faulty::panic_later)
            .custom_method("stall", Faulty::stall);
        serve(framed.collect::<String>().as_bytes(), writer, |_| service.finish()).unwrap();
        let mut frames = frames::Frames::new(BufReader::new(reader));
        let bodies = std::iter::from_fn(|| frames.next_frame().unwrap());
        let mut replies: Vec<Value> = bodies.map(|body| serde_json::from_slice(&body.unwrap()).unwrap()).collect();
        replies.sort_by_key(|reply| reply["id"].as_i64());
        replies.iter().map(|reply| reply["error"]["code"].as_i64()).collect()
    }

    fn session(methods: &[&str]) -> Vec<Value> {
        let requests =
            methods.iter().zip(1..).map(|(method, id)| json!({"jsonrpc": "2.0", "id": id, "method": method}));
        std::iter::once(json!({"jsonrpc": "2.0", "id": 0, "method": "initialize", "params": {}}))
            .chain(requests)
            .collect()
    }

    #[test]
    fn a_panic_costs_one_request() {
        assert_eq!(error_codes(&session(&["now", "later", "shutdown"])), [None, Some(-32603), Some(-32603), None]);
    }

    #[test]
    fn stalled_requests_hold_up_nothing_and_can_be_cancelled() {
        let mut messages = session(&["stall"; 20]);
        messages
            .extend((1..=20).map(|id| json!({"jsonrpc": "2.0", "method": "$/cancelRequest", "params": {"id": id}})));
        assert_eq!(error_codes(&messages)[1..], [Some(-32800); 20]);
    }
}
