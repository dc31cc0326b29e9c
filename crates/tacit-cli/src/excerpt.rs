//! Diagnostics for people: a heading, and the source with its ranges underlined.
//!
//! The work for one diagnostic is bounded, whatever the length of the file, the range or the line.

use crate::terminal::{BLUE, BOLD, CYAN, Paint, RED, YELLOW, printable, visible};
use anstyle::Style;
use std::borrow::Cow;
use std::iter::repeat_n;
use std::ops::Range;
use tacit_ide::{Diagnostic, Locator, Severity, TextRange};
use unicode_width::UnicodeWidthChar;

/// Of a longer line only this many bytes are shown, starting `LEAD` before the range.
const WINDOW: usize = 140;
const LEAD: usize = 40;
/// Of a range with more lines, the first two and the last are shown.
const MAX_LINES: u32 = 4;
const TAB: &str = "    ";

pub fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info => "info",
        Severity::Hint => "hint",
    }
}

pub struct Excerpts<'a> {
    name: Cow<'a, str>,
    locator: Locator<'a>,
    paint: Paint,
}

#[derive(Clone, Copy)]
struct Mark<'a> {
    range: TextRange,
    symbol: &'static str,
    style: Style,
    label: &'a str,
}

/// One diagnostic while it is written.
struct Drawing<'a> {
    out: &'a mut String,
    gutter: usize,
    /// The source shown last. A further mark on it needs no second copy.
    shown: Option<Range<usize>>,
}

impl<'a> Excerpts<'a> {
    pub fn new(name: Cow<'a, str>, locator: Locator<'a>, paint: Paint) -> Excerpts<'a> {
        Excerpts { name, locator, paint }
    }

    pub fn diagnostic(&self, out: &mut String, diagnostic: &Diagnostic) {
        let style = match diagnostic.severity {
            Severity::Error => RED,
            Severity::Warning => YELLOW,
            Severity::Info | Severity::Hint => CYAN,
        };
        let message = printable(&diagnostic.message);
        let mut message = message.lines();
        self.paint.push(out, style, &[severity_name(diagnostic.severity), "[", diagnostic.code, "]"]);
        self.paint.push(out, BOLD, &[": ", message.next().unwrap_or_default()]);
        message.for_each(|line| out.extend(["\n  ", line]));

        let notes: Vec<_> = diagnostic.notes(self.locator.text()).collect();
        let mut marks = vec![Mark { range: diagnostic.range, symbol: "^", style, label: "" }];
        marks.extend(notes.iter().map(|(range, label)| Mark { range: *range, symbol: "-", style: BLUE, label }));
        let start = self.locator.place(diagnostic.range.start());
        // The diagnostic's own line comes first, and each line only once.
        marks.sort_by_key(|mark| Some(self.locator.place(mark.range.start()).line).filter(|&line| line != start.line));
        let end = marks.iter().map(|mark| mark.range.end()).max().unwrap_or_default();
        let gutter = (self.locator.place(end).line + 1).ilog10() as usize + 1;
        out.push('\n');
        out.extend(repeat_n(' ', gutter));
        self.paint.push(out, BLUE, &["--> "]);
        out.extend([&self.name, ":", &(start.line + 1).to_string(), ":", &(start.column + 1).to_string(), "\n"]);
        if !self.locator.text().is_empty() {
            let mut drawing = Drawing { out, gutter, shown: None };
            marks.into_iter().for_each(|mark| self.mark(&mut drawing, mark));
        }
        out.push('\n');
    }

    fn mark(&self, drawing: &mut Drawing, mark: Mark) {
        let (first, end) = (self.locator.place(mark.range.start()).line, self.locator.place(mark.range.end()));
        let last = if end.line > first && end.column == 0 { end.line - 1 } else { end.line };
        let is_cut = last - first >= MAX_LINES;
        for line in first..if is_cut { first + 2 } else { last } {
            self.marked_line(drawing, line, Mark { label: "", ..mark });
        }
        if is_cut {
            self.paint.push(drawing.out, BLUE, &["...\n"]);
        }
        self.marked_line(drawing, last, mark);
    }

    fn marked_line(&self, drawing: &mut Drawing, number: u32, mark: Mark) {
        let (text, line) = (self.locator.text(), self.locator.line(number));
        let within =
            |offset: usize, range: &Range<usize>| text.floor_char_boundary(offset.clamp(range.start, range.end));
        let mut start = within(mark.range.start().into(), &line);
        let from = if line.len() <= WINDOW { line.start } else { within(start.saturating_sub(LEAD), &line) };
        let window = from..within(from + WINDOW, &line);
        let end = within(mark.range.end().into(), &window);
        let is_continuation = usize::from(mark.range.start()) < line.start;
        if is_continuation {
            start = end - text[start..end].trim_start().len();
        }
        let ellipsis = |is_cut: bool| if is_cut { "..." } else { "" };
        let before = ellipsis(window.start > line.start);

        if drawing.shown.replace(window.clone()) != Some(window.clone()) {
            self.gutter(drawing, &(number + 1).to_string());
            drawing.out.extend([before, &shown(&text[window.clone()]), ellipsis(window.end < line.end), "\n"]);
        }
        if is_continuation && start == end && mark.label.is_empty() {
            return;
        }
        self.gutter(drawing, "");
        drawing.out.extend(repeat_n(' ', before.len() + width(&text[window.start..start])));
        let underline = mark.symbol.repeat(width(&text[start..end]).max(1));
        let label = printable(mark.label).replace('\n', " ");
        self.paint.push(drawing.out, mark.style, &[&underline, if label.is_empty() { "" } else { " " }, &label]);
        drawing.out.push('\n');
    }

    fn gutter(&self, drawing: &mut Drawing, number: &str) {
        drawing.out.extend(repeat_n(' ', drawing.gutter - number.len()));
        self.paint.push(drawing.out, BLUE, &[number, " | "]);
    }
}

fn shown(source: &str) -> Cow<'_, str> {
    if source.contains('\t') { printable(&source.replace('\t', TAB)).into_owned().into() } else { printable(source) }
}

fn width(source: &str) -> usize {
    source.chars().map(|c| if c == '\t' { TAB.len() } else { visible(c).width().unwrap_or(1) }).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use tacit_ide::{ColumnUnit, LineIndex, Related};

    /// Draws an error at the first `marked` in `text`, with a note at each of `related`.
    fn draw(text: &str, marked: &str, related: &[&str]) -> String {
        let find = |part: &str| TextRange::at((text.find(part).unwrap() as u32).into(), (part.len() as u32).into());
        let related = related.iter().map(|part| Related { range: find(part), message: "why".into() }).collect();
        let diagnostic = Diagnostic {
            severity: Severity::Error,
            code: "syntax",
            message: "Wrong\x1b.".into(),
            range: find(marked),
            related,
            suspects: Vec::new(),
            unnecessary: false,
        };
        let (lines, mut out) = (LineIndex::new(text), String::new());
        Excerpts::new("a.ml".into(), lines.locator(text, ColumnUnit::Char), Paint(false))
            .diagnostic(&mut out, &diagnostic);
        out.strip_prefix("error[syntax]: Wrong␛.\n").unwrap().trim_end().to_owned()
    }

    #[test]
    fn notes_share_a_line_or_bring_their_own() {
        let expected = " --> a.ml:2:3\n2 | f bad\n  |   ^^^\n  | - why\n1 | let g\n  |     - why";
        assert_eq!(draw("let g\nf bad\n", "bad", &["f", "g"]), expected);
    }

    #[test]
    fn underlines_allow_for_tabs_wide_and_control_characters() {
        assert_eq!(draw("\t日\x07 bad", "bad", &[]), " --> a.ml:1:5\n1 |     日␇ bad\n  |         ^^^");
    }

    #[test]
    fn a_long_range_shows_its_ends() {
        let expected = " --> a.ml:1:3\n1 | x a\n  |   ^\n2 |   b\n  |   ^\n...\n5 | e y\n  | ^";
        assert_eq!(draw("x a\n  b\nc\nd\ne y", "a\n  b\nc\nd\ne", &[]), expected);
    }

    #[test]
    fn a_long_line_shows_a_window() {
        let text = format!("{0}bad{0}", "é".repeat(50_000));
        let (lead, rest, indent) = ("é".repeat(20), "é".repeat(48), " ".repeat(23));
        assert_eq!(draw(&text, "bad", &[]), format!(" --> a.ml:1:50001\n1 | ...{lead}bad{rest}...\n  | {indent}^^^"));
    }
}
