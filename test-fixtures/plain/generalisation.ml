let unknown = ref [] (*: unknown : '_weak1 list ref *)
let later = ref None (*: later : string option ref *)
let () = later := Some "fixed"
let covariant = List.rev [] (*: covariant : 'a list *)
let partial = List.map (fun x -> x) (*: partial : '_weak2 list -> '_weak2 list *)
let mixed = (fun x -> x) ([], ref []) (*: mixed : 'a list * '_weak3 list ref *)
let after_effect = print_string ""; fun x -> x (*: after_effect : 'a -> 'a *)
let raising = if true then fun x -> x else raise Exit (*: raising : 'a -> 'a *)
let () = later := Some 1 (*! type-clash *)

(* A named variable is one type throughout its definition. *)
let shared (x : 'a) (y : 'a) = [ x + 1; y ] (*: shared : int -> int -> int list *)
let scoped () = let same (x : 'a) = x in (same 1, same "") (*! type-clash *)

type 'a nested = Flat of 'a | Deep of 'a list nested
let rec depth : 'a. 'a nested -> int = function Flat _ -> 0 | Deep n -> 1 + depth n (*: depth : 'a nested -> int *)
let restated : 'a. 'a -> 'a = fun (x : 'a) -> x (*: restated : 'a -> 'a *)
let rec ping : 'a. 'a -> 'a = fun x -> pong x and pong y = y (*: pong : 'a -> 'a *)
let narrow : 'a. 'a -> 'a = fun x -> x + 1 (*! type-clash *)
let abstract (type t) (x : t) = [ x ] (*: abstract : 't -> 't list *)
let outside y (type t) (x : t) = if true then x else y (*! type-clash *)

let rec ones = 1 :: ones (*: ones : int list *)
type ring = { next : ring ref }
let rec ring = { next = ref ring } (*: ring : ring *)
let rec more = more + 1 (*! bad-recursion *)

type ('a, 'b) tagged = Tagged of bool * 'a
let retag (Tagged _ as x) = x (*: retag : ('a, 'b) tagged -> ('a, 'c) tagged *)
