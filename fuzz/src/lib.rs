//! What the targets share. An input is just a program, so any source file is a seed; its bytes choose the rest.

use fastrand::Rng;
use std::ops::Range;
use tacit_syntax::{TextRange, TextSize};

pub struct Input {
    pub text: String,
    rng: Rng,
}

impl Input {
    pub fn new(bytes: &[u8]) -> Input {
        let seed = bytes.iter().fold(0u64, |seed, &byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
        Input { text: String::from_utf8_lossy(bytes).into_owned(), rng: Rng::with_seed(seed) }
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    pub fn offset(&mut self) -> TextSize {
        (self.text.floor_char_boundary(self.rng.usize(..=self.text.len())) as u32).into()
    }

    /// A piece of the text, and the text without it.
    pub fn cut(&mut self) -> (TextRange, String) {
        let (start, length) = (self.offset(), self.pick(&[1, 1, 2, 5, 20, 100]));
        let range = TextRange::new(start, (self.text.floor_char_boundary(usize::from(start) + length) as u32).into());
        let mut rest = self.text.clone();
        rest.replace_range(Range::<usize>::from(range), "");
        (range, rest)
    }

    /// Panics unless the range lies in the text, between characters.
    pub fn check_range(&self, range: TextRange) {
        assert!(self.text.get(Range::<usize>::from(range)).is_some(), "{range:?} is not in the text");
    }
}
