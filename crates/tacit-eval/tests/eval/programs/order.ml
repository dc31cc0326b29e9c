(* Each line of output is the order in which one construct evaluates its parts. *)
let p name x = print_string name; x
let line _ = print_newline ()
type r = { a : int; mutable b : int; c : int }
type t = C of int * int * int | I of { x : int; y : int }
exception E of int * int

let () = line (p "a" 1, p "b" 2, p "c" 3)
let () = line [ p "a" 1; p "b" 2; p "c" 3 ]
let () = line (p "a" 1 :: p "b" 2 :: p "c" [])
let () = line [| p "a" 1; p "b" 2; p "c" 3 |]
let () = line (C (p "a" 1, p "b" 2, p "c" 3))
let () = line (I { y = p "y" 1; x = p "x" 2 })
let () = line (E (p "a" 1, p "b" 2))
let r = { b = p "b" 1; c = p "c" 2; a = p "a" 3 }
let () = line { (p "r" r) with c = p "c" 1; a = p "a" 2 }
let () = line ((p "r" r).b <- p "v" 1)
let () = line ((p "a" [| 1 |]).(p "i" 0) <- p "v" 1)
let () = line (p "s" "s").[p "i" 0]
let () = line (p "r" (ref 0) := p "v" 1)
let () = line (p "a" 1 + p "b" 2 * p "c" 3 - p "d" 4)
let () = line (p "a" "" ^ p "b" "" ^ p "c" "")
let () = line (p "a" [] @ p "b" [])
let () = line (p "a" 1 < p "b" 2 && p "c" false || p "d" true || p "e" true)
let () = line ((p "f" (fun _ _ -> ())) (p "a" 1) (p "b" 2))
let () = line ((fun _ -> p "f" (fun _ -> ())) (p "a" 1) (p "b" 2))
let () = line (p "a" 1 |> p "f" succ |> p "g" max (p "b" 2))
let () = line (p "f" succ @@ p "g" succ @@ p "a" 1)
let () = line (let a = p "a" 1 and b = p "b" 2 in a + b)
let () = line (let a, b = (p "a" 1, p "b" 2) in a + b)
let () = line (match p "a" 1, p "b" 2 with 0, _ -> 0 | pair -> fst pair)
let () = line (match p "a" 1, p "b" 2 with a, _ -> a | exception Not_found -> 0)
let () = line (for _ = p "a" 1 to p "b" 2 do p "x" () done)
let () = line (Printf.sprintf "%d%d" (p "a" 1) (p "b" 2))

let labelled ~a ~b c = a + b + c
let () = line (labelled (p "c" 1) ~b:(p "b" 1) ~a:(p "a" 1))
let () = line (let g = (p "f" labelled) (p "c" 1) ~b:(p "b" 1) in p "-" (); g ~a:1)
let () = line (let g = (p "f" labelled) (p "c" 1) ~a:(p "a" 1) in p "-" (); g ~b:1)
let optional ?(a = p "a" 1) b ?(c = p "c" 2) () = a + b + c
let () = line (let g = optional 1 in p "-" (); g ())

let ( let* ) x f = p "*" f x
let ( and* ) a b = p "&" (a, b)
let () = line (let* a = p "a" 1 and* b = p "b" 2 and* c = p "c" 3 in print_int (a * 100 + b * 10 + c))

module F (X : sig end) = struct let () = p "F" () end
module M = F (struct let () = p "X" () end)
let () = line ()

(* A pattern that can fail, or that reads something mutable, is matched as soon as its argument comes. *)
let read { b } () = b
let () = let later = read r in r.b <- 7; line (print_int (later ()))
let () = line (try ignore ((fun (Some x) y -> x + y) None) with Match_failure _ -> p "failed" ())
