type point = { x : int; y : int }
type label = { x : string; mutable seen : bool }
let latest r = r.x (*: latest : label -> string *)
let annotated (p : point) = p.x (*: annotated : point -> int *)
let by_fields = { x = 1; y = 2 } (*: by_fields : point *)
let by_pattern { x; y } = x + y (*: by_pattern : point -> int *)
let incomplete = { y = 2 } (*! missing-field *)
let frozen p = p.y <- 1 (*! immutable *)

type 'a tagged = { value : 'a; tag : int }
let retag r = { r with value = "" } (*: retag : 'a tagged -> string tagged *)

type light = Red | Green
type fruit = Green | Ripe
let newest = Green (*: newest : fruit *)
let by_order = [ Red; Green ] (*: by_order : light list *)

type shape = Circle of { radius : float } | Box of float * float
let size = function Circle c -> c.radius | Box (w, _) -> w (*: size : shape -> float *)
let flat = Box 1.0 (*! type-clash *)
let leak = function Circle c -> c | Box _ -> raise Exit (*! type-clash *)
let grow = function Circle c -> Circle { c with radius = 1.0 } | Box _ as box -> box (*: grow : shape -> shape *)
let again = function Circle c -> Circle c | box -> box (*: again : shape -> shape *)

(* An abbreviation prints where it was written, and where a use took it on. *)
type name = string
type 'a pair = 'a * 'a
let greet (n : name) = "hello " ^ n (*: greet : name -> string *)
let pass n = greet n (*: pass : name -> string *)
let turn ((a, b) : 'a pair) : 'a pair = (b, a) (*: turn : 'a pair -> 'a pair *)
let per_arm = match "" with ("a" : name) -> raise Exit | other -> other (*: per_arm : string *)
type loop = loop list (*! infinite-type *)
type free = 'a list (*! unbound *)

type +'a source = Source of (unit -> 'a)
let computed = Fun.id (Source (fun () -> [])) (*: computed : 'a list source *)

exception Stop of int
exception Halt = Stop
let code f = try f () with Halt n -> n (*: code : (unit -> int) -> int *)
