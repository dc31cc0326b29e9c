(* Deep calls, long values, and enough garbage for many collections. *)
let show = Printf.printf "%d\n"
let n = 600_000

let rec even k = k = 0 || odd (k - 1) and odd k = k <> 0 && even (k - 1)
let rec through_closure f k = match k with 0 -> 0 | _ -> (Fun.id through_closure) f (f k)
let rec through_handler k = if k = 0 then 0 else try raise Exit with Exit -> k - 1 |> through_handler
let () = show (Bool.to_int (even n) + through_closure pred n + through_handler n)

let rec sum k = if k = 0 then 0 else k + sum (k - 1)
let rec endless k = 1 + endless (k + 1)
let () = show (sum 100_000); (try show (endless 0) with Stack_overflow -> print_endline "overflow"); show (sum 10)

let rec upto k made = if k = 0 then made else upto (k - 1) (k :: made)
let long = upto n []
let () = show (compare long (upto n []) + Hashtbl.hash long + List.length long)
type left = Leaf | Node of left * int
let rec lean k made = if k = 0 then made else lean (k - 1) (Node (made, k))
let () = show (compare (lean 100_000 Leaf) (lean 100_000 Leaf))

let rec build k = if k = 0 then [] else (let s = string_of_int k and x = float k in let rest = build (k - 1) in (s, x, fun () -> s) :: rest)
let () = show (List.fold_left (fun total (s, x, f) -> total + int_of_string s + truncate x + String.length (f ())) 0 (build 30_000))
let rec chain k next = if k = 0 then next 0 else chain (k - 1) (fun total -> next (total + k))
let () = show (chain 100_000 Fun.id)
