//! From the bytes of a file, however it was saved, to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// None for what is not text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        _ => match Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0)) {
            (encoding, mark) if encoding == UTF_8 => utf8_or_windows_1252(&bytes[mark..])?,
            (encoding, mark) => encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned(),
        },
    };
    // Old editors end a file with Ctrl-Z, and some tools add a second byte-order mark.
    let clean = text.trim_start_matches('\u{feff}').trim_end_matches('\x1a');
    Some(if clean.len() == text.len() { text } else { clean.to_owned() })
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let mostly_ascii =
        |high: usize| 2 * pairs.iter().filter(|p| p[high] == 0 && p[1 - high] != 0).count() > pairs.len();
    match (mostly_ascii(1), mostly_ascii(0)) {
        (true, _) => UTF_16LE,
        (_, true) => UTF_16BE,
        _ => UTF_8,
    }
}

/// Decides byte by byte, so that a line pasted in from another encoding spoils nothing else.
fn utf8_or_windows_1252(bytes: &[u8]) -> Option<String> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Some(text.to_owned());
    }
    if bytes.contains(&0) {
        return None;
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    Some(text)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter();
    units.map(|&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The text with LF line ends, and the line end that it had. A text with mixed line ends is left as it is.
pub fn normalise_line_ends(text: String) -> (String, &'static str) {
    if !text.contains('\r') {
        return (text, "\n");
    }
    match ["\r", "\n", "\r\n"].map(|end| text.matches(end).count()) {
        [_, 0, _] => (text.replace('\r', "\n"), "\r"),
        [cr, lf, crlf] if cr == crlf && lf == crlf => (text.replace("\r\n", "\n"), "\r\n"),
        _ => (text, "\n"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "let s = \"é€\"\n";

    #[test]
    fn every_encoding_gives_the_clean_text() {
        let marked = format!("\u{feff}{TEXT}");
        for text in [TEXT, &marked] {
            let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
            for bytes in [text.as_bytes(), &utf16(u16::to_le_bytes), &utf16(u16::to_be_bytes)] {
                assert_eq!(decode(bytes).unwrap(), TEXT);
            }
        }
        let utf32: Vec<u8> = marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
        for bytes in [&utf32[..], b"let s = \"\xe9\x80\"\n", b"let s = \"\xc3\xa9\x80\"\n\x1a"] {
            assert_eq!(decode(bytes).unwrap(), TEXT);
        }
    }

    #[test]
    fn a_binary_file_is_not_text() {
        assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), None);
        assert_eq!(decode(b"").unwrap(), "");
    }

    #[test]
    fn only_uniform_line_ends_are_normalised() {
        let normalised = |text: &str| normalise_line_ends(text.to_owned());
        assert_eq!(normalised("a\r\nb\r\n"), ("a\nb\n".to_owned(), "\r\n"));
        assert_eq!(normalised("a\rb"), ("a\nb".to_owned(), "\r"));
        assert_eq!(normalised("a\r\nb\n"), ("a\r\nb\n".to_owned(), "\n"));
    }
}
