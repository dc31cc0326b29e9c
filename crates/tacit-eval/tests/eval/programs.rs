//! Each program in `programs/` prints its `.out` file, which is what OCaml prints.

use crate::support::{assert_same_lines, ocaml, transcript};
use tacit_eval::Level;

macro_rules! programs {
    ($($name:ident)*) => {$(
        mod $name {
            use super::*;

            const TEXT: &str = include_str!(concat!("programs/", stringify!($name), ".ml"));
            const OUTPUT: &str = include_str!(concat!("programs/", stringify!($name), ".out"));

            #[test]
            fn prints_its_output() {
                assert_same_lines(&transcript(Level::Plain, TEXT), OUTPUT);
            }

            #[test]
            #[ignore = "needs OCaml"]
            fn ocaml_agrees() {
                let (output, ended) = ocaml(TEXT);
                assert_eq!(ended, Ok(()));
                assert_same_lines(&output, OUTPUT);
            }
        }
    )*};
}

programs!(core formats memory modules order);
