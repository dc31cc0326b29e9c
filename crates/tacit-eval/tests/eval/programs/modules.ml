let show = Printf.printf "%d\n"

module type COUNTER = sig val next : unit -> int exception Done end
module Counter (Start : sig val at : int end) : COUNTER = struct
  exception Done
  let state = ref Start.at
  let next () = incr state; !state
end
module A = Counter (struct let at = 10 end)
module B = Counter (struct let at = 20 end)
let () = show (A.next ()); show (A.next ()); show (B.next ())
let () = try raise A.Done with B.Done -> show 0 | A.(Done) as e -> print_endline (Printexc.to_string e)

(* What a signature hides must not shadow anything. *)
let state = 5
let hidden = 1
module Sealed : sig val shown : int module Inner : sig end end = struct
  let hidden = 2
  let shown = hidden
  module Inner = struct let hidden = 3 end
end
open A
include Sealed
open Inner
let () = show (state + hidden + shown); show Sealed.(hidden + shown)
module Narrow (X : sig val shown : int end) = struct include X let total = shown + hidden end
module N = Narrow (struct let shown = 10 let hidden = 100 end)
let () = show N.total
let () = let seek = 7 and found = 8 in show String.(seek + found + length "ab")

(* A functor sees the names of its definition, not those of its application. *)
let base = 1
module Add (X : sig val n : int end) (Y : sig val n : int end) = struct let n = base + X.n + Y.n end
let base = 1000
module Half = Add (struct let n = base end)
module Twice (F : functor (X : sig val n : int end) -> sig val n : int end) = F (F (struct let n = 0 end))
module T = Twice (Half)
module Fresh () = struct let cell = ref 0 end
module F1 = Fresh ()
module F2 = Fresh ()
let () = incr F1.cell; show (T.n + !F2.cell)

module Opens = struct open struct let secret = 4 end let square = secret * secret end
module L = Stdlib.List
let () = show (Opens.square + L.length [ 1 ])

let distinct (type a) (order : a -> a -> int) items =
  let module S = Set.Make (struct type t = a let compare = order end) in
  let open S in
  fun () -> elements (of_list items)
let () = List.iter show (distinct (fun a b -> compare b a) [ 1; 3; 1; 2 ] ())

module Colour = struct type t = Red | Green of int type point = { x : int; y : int } end
module Again : sig type t = Colour.t = Red | Green of int val green : t end = struct include Colour let green = Green 3 end
let () = match Again.green with Colour.Red -> () | Green n -> show n
type other = { y : int; x : int }
let across (p : Colour.point) = p.x
let () = show (across { x = 1; y = 2 } + { x = 10; y = 20 }.x)

module Words = Map.Make (String)
let () =
  let count map word = Words.update word (fun n -> Some (1 + Option.value n ~default:0)) map in
  String.split_on_char ' ' "the cat and the hat" |> List.fold_left count Words.empty |> Words.iter (Printf.printf "%s=%d\n")
module Table = Hashtbl.Make (struct type t = int let equal = ( = ) let hash n = n mod 7 end)
let () = let t = Table.create 1 in for i = 1 to 40 do Table.replace t (i * 3) i done; Table.iter (Printf.printf "%d:%d ") t
let () = let t = Hashtbl.create 1 in for i = 1 to 99 do Hashtbl.add t (string_of_int (i mod 70)) i done; Hashtbl.iter (Printf.printf "%s:%d ") t
let () = for _ = 1 to 3 do show (Random.int 1000) done; Random.init 42; show (Random.int 1000); print_float (Random.float 1.)
