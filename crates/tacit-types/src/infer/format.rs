//! The types of format strings.

use super::Checker;
use crate::ProblemKind;
use crate::ty::builtin::*;
use crate::ty::{ConData, Ty};
use tacit_hir::ExprId;

enum Operand {
    Of(&'static ConData),
    /// `%a`: a printer, and the value for it.
    Printed,
    /// `%t`
    Action,
}

/// What the conversions of a format take, in order.
fn operands(text: &[u8]) -> Result<Vec<Operand>, ProblemKind> {
    let (mut operands, mut rest) = (Vec::new(), text);
    while let Some(start) = rest.iter().position(|&byte| byte == b'%') {
        let conversion = &rest[start..];
        let width = conversion[1..].iter().take_while(|byte| b"-+ #0123456789.*".contains(byte)).count();
        let (modifiers, after) = conversion[1..].split_at(width);
        let is_sized = matches!(after, [b'l' | b'L' | b'n', next, ..] if b"diuxXo".contains(next));
        let length = (width + 2 + usize::from(is_sized)).min(conversion.len());
        let written = || String::from_utf8_lossy(&conversion[..length]).into_owned();
        let operand = match after.first() {
            _ if !are_modifiers(modifiers) => return Err(ProblemKind::BadFormat(written())),
            Some(b'l') if is_sized => Some(Operand::Of(&INT32)),
            Some(b'L') if is_sized => Some(Operand::Of(&INT64)),
            Some(b'n') if is_sized => Some(Operand::Of(&NATIVEINT)),
            Some(b'd' | b'i' | b'u' | b'x' | b'X' | b'o' | b'l' | b'L' | b'n' | b'N') => Some(Operand::Of(&INT)),
            Some(b's' | b'S') => Some(Operand::Of(&STRING)),
            Some(b'c' | b'C') => Some(Operand::Of(&CHAR)),
            Some(b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'h' | b'H') => Some(Operand::Of(&FLOAT)),
            Some(b'b' | b'B') => Some(Operand::Of(&BOOL)),
            Some(b'a') => Some(Operand::Printed),
            Some(b't') => Some(Operand::Action),
            Some(b'!' | b'%' | b'@' | b',') => None,
            Some(b'[' | b'(' | b'{' | b'r' | b'_') => return Err(ProblemKind::UnsupportedFormat(written())),
            _ => return Err(ProblemKind::BadFormat(written())),
        };
        if let Some(operand) = operand {
            operands.extend(modifiers.iter().filter(|&&byte| byte == b'*').map(|_| Operand::Of(&INT)));
            operands.push(operand);
        }
        rest = &conversion[length..];
    }
    Ok(operands)
}

/// Flags, then a width, then a precision.
fn are_modifiers(text: &[u8]) -> bool {
    let flags = text.iter().take_while(|byte| b"-+ #0".contains(byte)).count();
    let mut sizes = text[flags..].splitn(2, |&byte| byte == b'.');
    sizes.all(|size| size == b"*" || size.iter().all(u8::is_ascii_digit))
}

impl Checker<'_> {
    /// A string literal is a format where one is expected.
    pub(super) fn is_format(&mut self, id: ExprId, expected: Ty) -> bool {
        let expected = self.store.expand(expected);
        self.store.head(expected).is_some_and(|head| head.is(&FORMAT))
            || self.options.guide.is_some_and(|guide| guide.formats.contains(&id))
    }

    pub(super) fn format(&mut self, id: ExprId, text: &[u8]) -> Ty {
        self.typing.formats.insert(id);
        let [channel, printed, reader, result] = [(); 4].map(|()| self.store.var());
        let function = match operands(text) {
            Err(problem) => self.fail(id, problem),
            Ok(operands) => {
                let mut params = Vec::new();
                for operand in operands {
                    match operand {
                        Operand::Of(con) => params.push(self.store.builtin(con, &[])),
                        Operand::Action => params.push(self.store.function(&[channel], printed)),
                        Operand::Printed => {
                            let value = self.store.var();
                            params.extend([self.store.function(&[channel, value], printed), value]);
                        }
                    }
                }
                self.store.function(&params, result)
            }
        };
        self.store.builtin(&FORMAT, &[function, channel, printed, reader, reader, result])
    }
}
