//! A trace as one self-contained HTML page.

use crate::Trace;

/// `text` is the whole document that the trace's ranges point into.
pub fn trace_page(_trace: &Trace, _text: &str) -> String {
    String::new()
}
