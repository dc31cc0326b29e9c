//! Drives `tacit lsp` as an editor would, for tests and benchmarks. It panics when the server breaks the protocol.

mod documents;

pub use documents::{everywhere, position, position_of};

use serde_json::{Value, json};
use std::collections::{HashMap, VecDeque};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

/// Only a hung server is waited for this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    server: Child,
    input: Option<ChildStdin>,
    inbox: Receiver<(Vec<u8>, Instant)>,
    /// Messages that came while another was awaited.
    pub backlog: VecDeque<Value>,
    /// When the last message came, before it was decoded.
    pub arrived: Instant,
    last_id: u64,
    versions: HashMap<String, i32>,
}

impl Client {
    pub fn spawn(tacit: &mut Command) -> Client {
        let server = tacit.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut server = server.expect("the server starts");
        let (mut output, (sender, inbox)) = (BufReader::new(server.stdout.take().expect("a pipe")), mpsc::channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_body(&mut output)).try_for_each(|body| sender.send((body, Instant::now())))
        });
        let (input, backlog, versions) = (server.stdin.take(), VecDeque::new(), HashMap::new());
        Client { server, input, inbox, backlog, arrived: Instant::now(), last_id: 0, versions }
    }

    /// Gives the server's capabilities.
    pub fn initialize(&mut self, capabilities: Value, options: Value) -> Value {
        let params = json!({"rootUri": null, "capabilities": capabilities, "initializationOptions": options});
        let mut result = self.request("initialize", params);
        self.notify("initialized", json!({}));
        result["capabilities"].take()
    }

    pub fn process_id(&self) -> u32 {
        self.server.id()
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().expect("the input is open").write_all(bytes).expect("the server reads");
    }

    pub fn send_body(&mut self, body: &[u8]) {
        self.send_bytes(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.send_body(message.to_string().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    /// Gives the id to ask `response` for.
    pub fn start_request(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        self.send(json!({"id": self.last_id, "method": method, "params": params}));
        self.last_id
    }

    pub fn response(&mut self, id: u64) -> Value {
        self.wait(|message| message["id"] == id && message["method"].is_null())
    }

    /// The result, or the error.
    pub fn try_request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        let id = self.start_request(method, params);
        let mut response = self.response(id);
        response.get_mut("result").map(Value::take).ok_or_else(|| response["error"].take())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.try_request(method, params).unwrap_or_else(|error| panic!("{method} failed: {error}"))
    }

    /// Waits for the server's request, answers it, and gives its parameters.
    pub fn answer(&mut self, method: &str, result: Value) -> Value {
        let mut request = self.wait(|message| message["method"] == method);
        self.send(json!({"id": request["id"], "result": result}));
        request["params"].take()
    }

    pub fn wait(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(message) = self.backlog.iter().position(&is_wanted).and_then(|at| self.backlog.remove(at)) {
            return message;
        }
        loop {
            let (body, arrived) = self.inbox.recv_timeout(PATIENCE).expect("the server sends what is awaited");
            self.arrived = arrived;
            match serde_json::from_slice(&body).expect("the server sends JSON") {
                message if is_wanted(&message) => return message,
                other => self.backlog.push_back(other),
            }
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end by itself.
    pub fn exit_status(&mut self) -> Option<i32> {
        let started = Instant::now();
        loop {
            if let Some(status) = self.server.try_wait().expect("the server is our child") {
                return status.code();
            }
            assert!(started.elapsed() < PATIENCE, "the server does not end");
            std::thread::sleep(Duration::from_millis(2));
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

/// Strict, so that anything else on the server's output fails.
fn read_body(output: &mut BufReader<ChildStdout>) -> Option<Vec<u8>> {
    let mut header = String::new();
    output.read_line(&mut header).and_then(|_| output.read_line(&mut header)).ok()?;
    let mut body = vec![0; header.strip_prefix("Content-Length: ")?.strip_suffix("\r\n\r\n")?.parse().ok()?];
    output.read_exact(&mut body).ok().map(|()| body)
}
