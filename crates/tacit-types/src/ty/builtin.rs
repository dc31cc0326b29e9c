//! The type constructors that the language itself refers to.

use super::{ConData, Variance};
use std::borrow::Cow;
use tacit_hir::Name;

macro_rules! builtins {
    ($($stamp:literal $constant:ident $name:literal [$($variance:ident),*];)*) => {$(
        pub static $constant: ConData = ConData {
            stamp: $stamp,
            path: Name::new_static($name),
            variances: Cow::Borrowed(&[$(Variance::$variance),*]),
            manifest: None,
            scope: 0,
            application: None,
        };
    )*};
}

builtins! {
    1 INT "int" [];
    2 CHAR "char" [];
    3 STRING "string" [];
    4 BYTES "bytes" [];
    5 FLOAT "float" [];
    6 BOOL "bool" [];
    7 UNIT "unit" [];
    8 EXN "exn" [];
    9 ARRAY "array" [INVARIANT];
    10 LIST "list" [COVARIANT];
    11 OPTION "option" [COVARIANT];
    12 LAZY "lazy_t" [COVARIANT];
    13 INT32 "int32" [];
    14 INT64 "int64" [];
    15 NATIVEINT "nativeint" [];
    16 FORMAT "format6" [INVARIANT, INVARIANT, INVARIANT, INVARIANT, INVARIANT, INVARIANT];
    17 ANY "any" [];
}
