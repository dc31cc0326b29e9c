//! A value is one word that knows its kind.
//!
//! ```text
//! integer   [ 63 bits of number                            | 1 ]
//! atom      [ 32: payload    | 18: family | 12: case | 1 | 0 ]    characters and constant constructors
//! pointer   [ 32: heap index | 18: family | 12: case | 0 | 0 ]
//! ```

/// A type, as far as values show it: `int list` and `bool list` are one family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Family(pub u32);

/// A family and one of its cases: the low half of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Kind(u32);

const CASE_BITS: u32 = 12;
const ATOM: u32 = 2;
pub(crate) const MAX_CASES: usize = 1 << CASE_BITS;
pub(crate) const MAX_FAMILIES: usize = 1 << (30 - CASE_BITS);

impl Family {
    #[inline]
    pub const fn block(self, case: usize) -> Kind {
        Kind((self.0 << CASE_BITS | case as u32) << 2)
    }

    #[inline]
    pub const fn atom(self, case: usize) -> Kind {
        Kind(self.block(case).0 | ATOM)
    }
}

macro_rules! families {
    ($($name:ident)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($name),* }
        impl Family {
            $(pub const $name: Family = Family(Position::$name as u32);)*
        }
    };
}

// `Families::new` describes these in the same order.
families!(INT CHAR FLOAT STRING BYTES INT32 INT64 NATIVEINT TUPLE ARRAY FUNCTION LAZY EXN UNIT BOOL LIST OPTION REF PIECE);

impl Kind {
    pub const INT: Kind = Family::INT.atom(0);
    pub const CHAR: Kind = Family::CHAR.atom(0);
    pub const FLOAT: Kind = Family::FLOAT.block(0);
    pub const STRING: Kind = Family::STRING.block(0);
    pub const BYTES: Kind = Family::BYTES.block(0);
    pub const INT32: Kind = Family::INT32.block(0);
    pub const INT64: Kind = Family::INT64.block(0);
    pub const NATIVEINT: Kind = Family::NATIVEINT.block(0);
    pub const ARRAY: Kind = Family::ARRAY.block(0);
    /// An `Entry`, then the captured values.
    pub(crate) const CLOSURE: Kind = Family::FUNCTION.block(0);
    /// A closure, then the arguments it has been given so far.
    pub(crate) const PARTIAL: Kind = Family::FUNCTION.block(1);
    /// Its progress, then the function, value or exception: see `lazy.ml`.
    pub const LAZY: Kind = Family::LAZY.block(0);
    /// An exception's identity, which is also the value of one without arguments: its name and a serial number.
    pub(crate) const EXCEPTION_NAME: Kind = Family::EXN.block(0);
    /// An identity, then the arguments.
    pub(crate) const EXCEPTION: Kind = Family::EXN.block(1);
    pub(crate) const CONS: Kind = Family::LIST.block(1);
    pub(crate) const SOME: Kind = Family::OPTION.block(1);
    pub(crate) const REF: Kind = Family::REF.block(0);

    #[inline]
    pub const fn tuple(len: usize) -> Kind {
        Family::TUPLE.block(if len < MAX_CASES { len } else { MAX_CASES - 1 })
    }

    #[inline]
    pub const fn family(self) -> Family {
        Family(self.0 >> (CASE_BITS + 2))
    }

    #[inline]
    pub const fn case(self) -> usize {
        (self.0 >> 2) as usize % MAX_CASES
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Value(pub u64);

impl Value {
    pub const UNIT: Value = Value::atom(Family::UNIT.atom(0));
    pub(crate) const FALSE: Value = Value::bool(false);
    pub(crate) const TRUE: Value = Value::bool(true);
    pub const NIL: Value = Value::atom(Family::LIST.atom(0));
    pub const NONE: Value = Value::atom(Family::OPTION.atom(0));

    /// Two of the states of a lazy value.
    pub(crate) const UNFORCED: Value = Value::int(0);
    pub(crate) const FORCED: Value = Value::int(2);

    /// Wraps around at 63 bits.
    #[inline]
    pub const fn int(number: i64) -> Value {
        Value((number as u64) << 1 | 1)
    }

    #[inline]
    pub const fn size(size: usize) -> Value {
        Value::int(size as i64)
    }

    #[inline]
    pub const fn bool(truth: bool) -> Value {
        Value::atom(Family::BOOL.atom(truth as usize))
    }

    #[inline]
    pub const fn char(code: u8) -> Value {
        Value::at(code as usize, Kind::CHAR)
    }

    #[inline]
    pub const fn atom(kind: Kind) -> Value {
        Value::at(0, kind)
    }

    #[inline]
    pub const fn at(index: usize, kind: Kind) -> Value {
        Value((index as u64) << 32 | kind.0 as u64)
    }

    #[inline]
    pub(crate) const fn is_int(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(crate) const fn is_pointer(self) -> bool {
        self.0 & 3 == 0
    }

    /// For any kind but `INT`.
    #[inline]
    pub const fn is(self, kind: Kind) -> bool {
        self.0 as u32 == kind.0
    }

    #[inline]
    pub const fn kind(self) -> Kind {
        if self.is_int() { Kind::INT } else { Kind(self.0 as u32) }
    }

    #[inline]
    pub(crate) fn is_in(self, family: Family) -> bool {
        !self.is_int() && Kind(self.0 as u32).family() == family
    }

    /// Of an integer.
    #[inline]
    pub const fn number(self) -> i64 {
        self.0 as i64 >> 1
    }

    /// A pointer's place in the heap, or a character's code.
    #[inline]
    pub const fn index(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline]
    pub(crate) const fn with_kind(self, kind: Kind) -> Value {
        Value::at(self.index(), kind)
    }
}
