// SYNTAX TEST "source.ocaml.tacit" "without another extension's grammar"

let twice f = "text"
//  ^^^^^ entity.name.function.tacit
//            ^^^^^^ string.quoted.double.tacit
