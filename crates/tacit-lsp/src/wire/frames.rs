//! Cuts the input into message bodies, and finds the next message after a damaged one.

use std::io::{self, BufRead, Read};

const MAX_BODY_BYTES: u64 = 128 << 20;
const MAX_HEADER_BYTES: u64 = 4096;
const LENGTH_HEADER: &[u8] = b"content-length:";

pub struct Frames<R> {
    input: R,
    /// The length header of the next message, when it turned up inside the last one.
    early_header: Option<Length>,
}

/// A message's body, or what is wrong with its frame.
pub type Frame = Result<Vec<u8>, &'static str>;
type Length = Result<u64, &'static str>;

impl<R: BufRead> Frames<R> {
    pub fn new(input: R) -> Frames<R> {
        Frames { input, early_header: None }
    }

    /// None at the end of the input.
    pub fn next_frame(&mut self) -> io::Result<Option<Frame>> {
        match self.headers()? {
            Some(Ok(length)) => self.body(length),
            Some(Err(fault)) => Ok(Some(Err(fault))),
            None => Ok(None),
        }
    }

    fn headers(&mut self) -> io::Result<Option<Length>> {
        let (mut length, mut has_header, mut line) = (self.early_header.take(), false, Vec::new());
        loop {
            // Of an endless line only the end is kept: that is where a header would be.
            line.drain(..line.len().saturating_sub(MAX_HEADER_BYTES as usize));
            if (&mut self.input).take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
                return Ok(None);
            }
            if !line.ends_with(b"\n") {
                continue;
            }
            if !line.trim_ascii().is_empty() {
                (length, has_header) = (declared_length(&line).or(length), true);
            } else if has_header || length.is_some() {
                return Ok(length.or(Some(Err("The message has no Content-Length header."))));
            }
            line.clear();
        }
    }

    /// JSON cannot end a line with a length header, so one inside a body shows that the length was too large.
    fn body(&mut self, length: u64) -> io::Result<Option<Frame>> {
        let mut body = Vec::new();
        while (body.len() as u64) < length {
            let line_start = body.len();
            if (&mut self.input).take(length - line_start as u64).read_until(b'\n', &mut body)? == 0 {
                return Ok(None);
            }
            let header = body.ends_with(b"\n").then(|| declared_length(&body[line_start..])).flatten();
            if let Some(Ok(_)) = header {
                self.early_header = header;
                return Ok(Some(Err("The message is shorter than its Content-Length.")));
            }
        }
        Ok(Some(Ok(body)))
    }
}

/// The header may follow what is left of a damaged message.
fn declared_length(line: &[u8]) -> Option<Length> {
    let tail = &line[line.len().saturating_sub(MAX_HEADER_BYTES as usize)..];
    let at = tail.windows(LENGTH_HEADER.len()).rposition(|window| window.eq_ignore_ascii_case(LENGTH_HEADER))?;
    let digits = str::from_utf8(tail[at + LENGTH_HEADER.len()..].trim_ascii()).unwrap_or_default();
    let length = digits.parse().ok().filter(|&length| length <= MAX_BODY_BYTES);
    Some(length.ok_or("Content-Length must be a number of bytes, at most 128 MiB."))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bodies(input: &str) -> Vec<Option<String>> {
        let mut frames = Frames::new(input.as_bytes());
        let all = std::iter::from_fn(|| frames.next_frame().unwrap());
        all.map(|frame| frame.ok().map(|body| String::from_utf8(body).unwrap())).collect()
    }

    #[test]
    fn headers_may_be_spelt_loosely() {
        let input = "content-length:2\n\n{}\r\n\r\nContent-Type: x\r\nCONTENT-LENGTH: 3 \r\n\r\n[\n]";
        assert_eq!(bodies(input), [Some("{}".into()), Some("[\n]".into())]);
    }

    #[test]
    fn a_damaged_frame_costs_only_itself() {
        let junk = "x".repeat(20_000);
        for header in
            ["Content-Length: 500", "Content-Length: 99999999999999999999999", "Content-Length: -1", "Size: 2"]
        {
            for body in ["", "{}", &junk[..if header.ends_with("500") { 9 } else { junk.len() }]] {
                let input = format!("{header}\r\n\r\n{body}Content-Length: 2\r\n\r\n[]");
                assert_eq!(bodies(&input), [None, Some("[]".into())], "{header}");
            }
        }
    }

    #[test]
    fn a_body_may_talk_about_headers() {
        let body = "{\"text\": \"Content-Length: 5\"\n}";
        assert_eq!(bodies(&format!("Content-Length: {}\r\n\r\n{body}", body.len())), [Some(body.into())]);
    }
}
