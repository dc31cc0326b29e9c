(* Where Tacit and ocamlc differ, as docs/language.md says. *)

(* One type under two of its names. ocamlc prints the one in the last comment of each line. *)
type text = string
let same : 'a. text -> string = fun (x : text) -> x (*: same : text -> string *) (* text -> text *)

type name = string option
let rec count = function [] -> (function None -> 1 | _ -> 2) | _ -> (function (None : name) -> 1 | _ -> 2)
let counted = count [ 1 ] (*: counted : name -> int *) (* string option -> int *)

module Ages = Map.Make (String)
module Both = struct include Ages include Set.Make (String) end
let keys = Both.bindings (*: keys : 'a Both.t -> (Both.key * 'a) list *) (* 'a Map.Make(String).t -> ... *)

(* ocamlc refuses this, since the weak variable is older than the type. *)
let cell = ref None
type late = Late
let () = cell := Some Late
let read () = !cell (*: read : unit -> late option *)
