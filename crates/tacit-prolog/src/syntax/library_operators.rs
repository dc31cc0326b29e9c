//! The operators that well-known libraries export.

use super::dialect::{Effect, operator_table};

const CLPFD: &str = r"
    760 yfx #<==>
    750 xfy #==>
    750 yfx #<==
    740 yfx #\/
    730 yfx #\
    720 yfx #/\
    710 fy #\
    700 xfx #> #< #>= #=< #= #\= in ins in_set
    450 xfx ..";

const CHR: &str = r"
    1200 xfx @
    1190 xfx pragma
    1180 xfx ==> <=>
    1150 fx constraints chr_constraint chr_preprocessor handler rules chr_type chr_declaration ?
    1130 xfx --->
    1100 xfx \
    500 yfx #";

/// By the last part of the library's path.
const LIBRARIES: &[(&[&str], &str)] = &[
    (&["clpfd", "clpz"], CLPFD),
    (&["bounds"], CLPFD),
    (&["bounds"], "760 yfx #<=> \n 750 xfy #=> \n 750 yfx #<= \n 550 xfx .."),
    (&["clpb"], "300 fy ~ \n 500 yfx #"),
    (&["chr"], CHR),
    (&["coinduction"], "1150 fx coinductive"),
    (&["record"], "1150 fx record"),
    (&["persistency"], "1150 fx persistent"),
    (&["rewrite_term"], "1200 xfx ::="),
    (&["xpath"], "400 fx / // \n 200 fy @"),
    (&["html_write", "http_server"], "1150 fx html_meta"),
    (&["json_convert"], "1150 fx json_object"),
    (&["rdf_db", "rdf11", "rdf_prefixes"], "1150 fx rdf_meta"),
    (&["rdf11"], "110 xfx @ \n 650 xfx ^^"),
    (&["lambda"], r"201 xfx +\"),
];

pub(crate) fn exported_by(library: &str) -> impl Iterator<Item = Effect> {
    let tables = LIBRARIES.iter().filter(move |(names, _)| names.contains(&library));
    tables.flat_map(|(_, table)| operator_table(table)).map(|(name, operator)| Effect::Operator(name.into(), operator))
}

/// The library that a program most likely forgot to load, when it uses this symbol as an operator.
pub(super) fn exporter_of(symbol: &str) -> Option<&'static str> {
    let is_constraint = operator_table(CLPFD).any(|(name, _)| name == symbol);
    is_constraint.then_some("clpfd")
}
