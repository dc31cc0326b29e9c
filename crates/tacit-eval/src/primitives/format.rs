//! Formats. At run time a format is its text, which the checker has already found to be well formed.

use super::conversion::Conversion;
use super::{Outcome, primitives};
use crate::runtime::{Family, Kind, Runtime, Stop, Value};

primitives! {
    format_arity(rt, format) => Value::size(arity(rt.text(format)?));
    format_pieces(rt, format, last_first) => {
        let (format, args) = (rt.text(format)?.to_vec(), rt.items(last_first)?);
        let mut filler = Filler { rt, args, pieces: Vec::new(), layout: None };
        filler.fill(&format)?;
        filler.rt.heap.list(&filler.pieces, Value::NIL)
    };
    format_one(rt, format, value) => {
        let Some(Part::Conversion(conversion, _)) = Parts(rt.text(format)?).next() else { return Ok(format) };
        let text = conversion.apply(rt, value)?;
        rt.heap.string(&text)
    };
}

// The constructors of `piece` in printf.ml and format.ml.
const TEXT: Kind = Family::PIECE.block(0);
const LAYOUT: Kind = Family::PIECE.block(1);
const FLUSH: Kind = Family::PIECE.atom(2);
const CALL: Kind = Family::PIECE.block(3);
const CALL_WITH: Kind = Family::PIECE.block(4);

enum Part<'a> {
    Text(&'a [u8]),
    /// One of `Format`'s marks. If it ends in `<`, it goes on to the next `>`, and may hold conversions.
    Layout(&'a [u8]),
    /// With whether its width and its precision are arguments.
    Conversion(Conversion, [bool; 2]),
}

struct Parts<'a>(&'a [u8]);

impl<'a> Parts<'a> {
    fn take(&mut self, len: usize) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(len.min(self.0.len()));
        taken
    }

    fn take_while(&mut self, test: impl Fn(&u8) -> bool) -> &'a [u8] {
        self.take(self.0.iter().take_while(|&byte| test(byte)).count())
    }

    fn skip(&mut self, byte: u8) -> bool {
        !self.take(usize::from(self.0.first() == Some(&byte))).is_empty()
    }

    fn number(&mut self) -> usize {
        let digits = self.take_while(u8::is_ascii_digit).iter();
        digits.fold(0, |number: usize, digit| number.saturating_mul(10).saturating_add((digit - b'0').into()))
    }

    fn conversion(&mut self) -> Part<'a> {
        let flags = self.take_while(|byte| b"-0+ #".contains(byte));
        let has = |flag| flags.contains(&flag);
        let (star_width, width, has_precision) = (self.skip(b'*'), self.number(), self.skip(b'.'));
        let (star_precision, precision) = (self.skip(b'*'), self.number());
        if let [b'l' | b'L' | b'n', b'd' | b'i' | b'u' | b'x' | b'X' | b'o', ..] = self.0 {
            self.take(1);
        }
        let letter = match self.take(1) {
            [b','] => return Part::Text(b""),
            text @ ([] | [b'%' | b'@']) => return Part::Text(text),
            letter => letter[0],
        };
        let plus = [(b'+', "+"), (b' ', " ")].into_iter().find(|flag| has(flag.0)).map_or("", |flag| flag.1);
        let (left, zeros, alternate, precision) = (has(b'-'), has(b'0'), has(b'#'), has_precision.then_some(precision));
        Part::Conversion(
            Conversion { letter, left, zeros, alternate, plus, width, precision },
            [star_width, star_precision],
        )
    }
}

impl<'a> Iterator for Parts<'a> {
    type Item = Part<'a>;

    fn next(&mut self) -> Option<Part<'a>> {
        Some(match self.0 {
            [] => return None,
            [b'%', ..] => {
                self.take(1);
                self.conversion()
            }
            [b'@', b'%', b'%', ..] => Part::Layout(&self.take(3)[..2]),
            [b'@', b'[' | b'{' | b';', b'<', rest @ ..] if rest.contains(&b'>') => Part::Layout(self.take(3)),
            [b'@', b'<', rest @ ..] if is_size(rest) => Part::Layout(self.take(2)),
            [b'@', mark, ..] if b"[]{}, ;?\n.@".contains(mark) => Part::Layout(self.take(2)),
            [b'@', ..] => Part::Text(self.take(1)),
            _ => Part::Text(self.take_while(|byte| !b"%@".contains(byte))),
        })
    }
}

fn is_size(text: &[u8]) -> bool {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0 && text.get(digits) == Some(&b'>')
}

fn arity(format: &[u8]) -> usize {
    let of_part = |part| match part {
        Part::Conversion(Conversion { letter: b'!', .. }, _) | Part::Text(_) | Part::Layout(_) => 0,
        Part::Conversion(Conversion { letter: b'a', .. }, _) => 2,
        Part::Conversion(_, stars) => 1 + stars.into_iter().filter(|&is_star| is_star).count(),
    };
    Parts(format).map(of_part).sum()
}

struct Filler<'a> {
    rt: &'a mut Runtime,
    /// The next one last.
    args: Vec<Value>,
    pieces: Vec<Value>,
    /// A mark that waits for its `>`.
    layout: Option<Vec<u8>>,
}

impl Filler<'_> {
    fn fill(&mut self, format: &[u8]) -> Result<(), Stop> {
        for part in Parts(format) {
            match part {
                Part::Layout(mark) if mark.ends_with(b"<") => self.layout = Some(mark.to_vec()),
                Part::Layout(mark) => self.push_text(LAYOUT, mark),
                Part::Text(text) => self.text(text),
                Part::Conversion(conversion, stars) => self.convert(conversion, stars)?,
            }
        }
        Ok(())
    }

    fn argument(&mut self) -> Outcome {
        self.args.pop().ok_or_else(|| Stop::invalid("format: an argument is missing"))
    }

    fn push_text(&mut self, kind: Kind, text: &[u8]) {
        let text = self.rt.heap.string(text);
        self.pieces.push(self.rt.heap.single(kind, text));
    }

    fn text(&mut self, mut text: &[u8]) {
        if let Some(mut mark) = self.layout.take() {
            let end = text.iter().position(|&byte| byte == b'>').map(|at| at + 1);
            mark.extend(text.split_off(..end.unwrap_or(text.len())).unwrap_or_default());
            if end.is_some() { self.push_text(LAYOUT, &mark) } else { self.layout = Some(mark) }
        }
        if !text.is_empty() {
            self.push_text(TEXT, text);
        }
    }

    fn convert(&mut self, mut conversion: Conversion, [star_width, star_precision]: [bool; 2]) -> Result<(), Stop> {
        if star_width {
            let width = self.argument()?.to_int()?;
            (conversion.left, conversion.width) = (conversion.left || width < 0, width.unsigned_abs() as usize);
        }
        if star_precision {
            conversion.precision = Some(self.argument()?.to_int()?.unsigned_abs() as usize);
        }
        let piece = match conversion.letter {
            b'!' => Value::atom(FLUSH),
            b't' => self.argument().map(|print| self.rt.heap.single(CALL, print))?,
            b'a' => {
                let (print, value) = (self.argument()?, self.argument()?);
                self.rt.heap.pair(CALL_WITH, print, value)
            }
            _ => {
                let text = self.argument().and_then(|value| conversion.apply(self.rt, value))?;
                self.text(&text);
                return Ok(());
            }
        };
        self.pieces.push(piece);
        Ok(())
    }
}
