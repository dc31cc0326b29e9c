//! The library values that programs use.

use crate::Value;
use crate::types::{Head, Type, arrow, builtin};

/// Each line is a name, then the types of its parameters and its result. A type is written last part first, with `.`
/// between the parts: `list.a` is `'a list`, `fn.a.b` is `'a -> 'b`. A label stands before its parameter.
const VALUES: &str = "
    + int int int | - int int int | * int int int | +. float float float | *. float float float | ^ string string string
    = a a bool | < a a bool | && bool bool bool | || bool bool bool | not bool bool | max a a a | compare a a int
    @ list.a list.a list.a | fst pair.a.b a | snd pair.a.b b | ignore a unit | ref a ref.a | ! ref.a a | := ref.a a unit
    float_of_int int float | truncate float int | sqrt float float | string_of_int int string | succ int int
    print_string string unit | print_int int unit | print_float float unit | Char.code char int | String.length string int
    List.length list.a int | List.rev list.a list.a | List.map fn.a.b list.a list.b | List.filter fn.a.bool list.a list.a
    List.fold_left fn.a.fn.b.a a list.b a | List.iter fn.a.unit list.a unit | List.assoc_opt a list.pair.a.b option.b
    List.concat list.list.a list.a | String.concat string list.string string | Array.of_list list.a array.a
    Array.length array.a int | Array.map fn.a.b array.a array.b | Lazy.force lazy_t.a a | Fun.id a a | Fun.const a b a
    Option.map fn.a.b option.a option.b | Option.value option.a ~default a a | ListLabels.map ~f fn.a.b list.a list.b
    Option.fold ~none a ~some fn.b.a option.b a | Fun.protect ~finally fn.unit.unit fn.unit.a a";

pub(crate) fn values() -> Vec<Value> {
    VALUES.lines().flat_map(|line| line.split(" | ")).filter_map(value).collect()
}

fn value(line: &'static str) -> Option<Value> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let [name, params @ .., result] = &words[..] else { return None };
    let mut ty = read(&mut result.split('.'));
    for (at, param) in params.iter().enumerate().rev().filter(|(_, word)| !word.starts_with('~')) {
        let label = params[..at].last().filter(|word| word.starts_with('~')).unwrap_or(&"");
        ty = arrow(label, &read(&mut param.split('.')), &ty);
    }
    Some(Value { prefix: String::new(), name: (*name).into(), ty })
}

fn read(parts: &mut dyn Iterator<Item = &'static str>) -> Type {
    match parts.next().unwrap_or("unit") {
        "a" => Type::Generic(0),
        "b" => Type::Generic(1),
        "fn" => arrow("", &read(parts), &read(parts)),
        "pair" => Type::App(Head::Tuple, vec![read(parts), read(parts)]),
        name @ ("list" | "option" | "array" | "ref" | "lazy_t") => builtin(name, &read(parts)),
        name => Type::App(Head::Builtin(name), Vec::new()),
    }
}
