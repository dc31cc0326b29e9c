//! From a message's bytes to a request or a response that tower-lsp accepts.

use serde::Deserialize;
use serde_json::{Map, Value};
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};

pub enum Message {
    Call {
        method: String,
        id: Option<Id>,
        params: Option<Value>,
    },
    Response(Response),
    /// Holds the reply to it.
    Invalid(Response),
}

pub fn invalid(id: Id, code: ErrorCode, why: impl ToString) -> Message {
    Message::Invalid(Response::from_error(id, Error { code, message: why.to_string().into(), data: None }))
}

pub fn parse(body: Vec<u8>) -> Message {
    match serde_json::from_slice(&body).or_else(|_| serde_json::from_slice(&with_valid_unicode(body))) {
        Ok(Value::Object(fields)) => classify(fields),
        Ok(_) => invalid(Id::Null, ErrorCode::InvalidRequest, "A message must be one JSON object."),
        Err(error) => invalid(Id::Null, ErrorCode::ParseError, format!("The message is not JSON: {error}.")),
    }
}

fn classify(mut fields: Map<String, Value>) -> Message {
    let Ok(id) = fields.get("id").filter(|id| !id.is_null()).map(Id::deserialize).transpose() else {
        return invalid(Id::Null, ErrorCode::InvalidRequest, "An id must be an integer or a string.");
    };
    let params = fields.remove("params").filter(|params| !params.is_null());
    match (fields.remove("method"), id) {
        (None, id) if fields.contains_key("result") || fields.contains_key("error") => {
            let error = fields.remove("error").filter(|error| !error.is_null());
            let outcome = match error {
                Some(error) => Err(Error::deserialize(error).unwrap_or_else(|_| Error::internal_error())),
                None => Ok(fields.remove("result").unwrap_or_default()),
            };
            Message::Response(Response::from_parts(id.unwrap_or_default(), outcome))
        }
        (Some(Value::String(method)), id) if fields.get("jsonrpc").is_some_and(|version| version == "2.0") => {
            Message::Call { method, id, params }
        }
        (_, id) => invalid(
            id.unwrap_or_default(),
            ErrorCode::InvalidRequest,
            r#"A request needs a method and "jsonrpc": "2.0"."#,
        ),
    }
}

pub fn request(method: impl Into<String>, id: Option<Id>, params: Option<Value>) -> Request {
    let mut request = Request::build(method.into());
    if let Some(id) = id {
        request = request.id(id);
    }
    if let Some(params) = params {
        request = request.params(params);
    }
    request.finish()
}

/// Editors send what their buffers hold: stray bytes and half surrogate pairs too. Each gets a stand-in of the same
/// width, so that later positions stay right.
fn with_valid_unicode(body: Vec<u8>) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(body.len());
    for chunk in body.utf8_chunks() {
        bytes.extend(chunk.valid().bytes().chain(chunk.invalid().iter().map(|_| b'?')));
    }
    let escape_at = |bytes: &[u8], at: usize| {
        let digits = bytes.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while at < bytes.len() {
        at += match escape_at(&bytes, at) {
            Some(0xD800..=0xDBFF) if matches!(escape_at(&bytes, at + 6), Some(0xDC00..=0xDFFF)) => 12,
            Some(0xD800..=0xDFFF) => {
                bytes[at..at + 6].copy_from_slice(b"\\ufffd");
                6
            }
            _ if bytes[at] == b'\\' => 2,
            _ => 1,
        };
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_not_unicode_is_replaced() {
        let body = [&br#""\ud83d\ude00 \ud83d \ude00 \\ud83d "#[..], b"\xe9\""].concat();
        let text: String = serde_json::from_slice(&with_valid_unicode(body)).unwrap();
        assert_eq!(text, "😀 \u{fffd} \u{fffd} \\ud83d ?");
    }
}
