let show = Printf.printf "%d\n"
let ints l = print_endline (String.concat " " (List.map string_of_int l))
let truths l = List.iter (fun b -> print_char (if b then 'T' else 'F')) l; print_newline ()
let attempt f = try ignore (f ()); print_endline "no exception" with e -> print_endline (Printexc.to_string e)

(* 63-bit integers *)
let () = ints [ max_int; max_int + 1; min_int - 1; max_int * 2; -min_int; min_int / -1; min_int mod -1; abs min_int ]
let () = ints [ -7 / 2; -7 mod 2; 7 mod -2; 1 lsl 62; -1 lsr 1; -8 asr 1; 5 land 3; 5 lor 3; 5 lxor 3; lnot 5 ]
let () = ints [ 3 - 2147483647; 3 - -2147483648; 2147483648 + 1; 1 + max_int; truncate (-2.7); truncate nan ]
let () = attempt (fun () -> 1 / 0); attempt (fun () -> 1 mod 0)

(* Closures, and calls with too few or too many arguments *)
let add3 a b c = (a * 100) + (b * 10) + c
let twice f x = f (f x)
let () = let f = add3 1 in let g = f 2 in ints [ g 3; f 4 5; twice twice twice succ 0; Fun.id Fun.id add3 7 8 9 ]
let counter () = let n = ref 0 in fun () -> incr n; !n
let () = let a = counter () and b = counter () in ignore (a ()); ints [ a (); b () ]
let () = let all = ref [] in for i = 1 to 3 do all := (fun () -> i) :: !all done; ints (List.map (fun f -> f ()) !all)
let () = for i = max_int - 1 to max_int do show i done; for i = 2 downto 1 do show i done; for i = 1 to 0 do show i done
let rec rotate n a b c = if n = 0 then add3 a b c else rotate (n - 1) b c a
let rec swap a b n = if n = 0 then (a * 10) + b else swap b a (n - 1)
let () = ints [ rotate 4 1 2 3; swap 1 2 3; List.fold_left ( - ) 0 [ 1; 2 ]; ( * ) 2 3 ]
let () =
  let base = 10 in
  let rec even n = if n = 0 then base else odd (n - 1) and odd n = if n = 0 then -base else (fun m -> even m) (n - 1) in
  ints [ even 10; even 7; odd 7 ]
let x = 1
let x = x + 1 and y = x
let () = ints [ x; y ]; let ( + ) = ( * ) in show (3 + 4)

(* Labels *)
let range ?(step = 1) ~from ~upto () = List.init ((upto - from) / step) (fun i -> from + (i * step))
let scale ?(by = 2) n = by * n
let () = ints (range ~upto:4 ~from:1 ()); ints (range ?step:(Some 2) ~upto:9 () ~from:1); ints (List.map scale [ 1; 2 ])
let () = ints [ 3 |> scale; 3 |> scale ~by:5; scale @@ 4; ListLabels.fold_left [ 1; 2 ] ~f:( + ) ~init:3 ]

(* Patterns *)
type shape = Dot | Line of int | Box of int * int | Pair of (int * int) | Named of { name : string; mutable size : int }
let size = function
  | Dot | Line 0 -> 0
  | Line n | Box (n, 1) | Box (1, n) when n > 5 -> -n
  | Line n -> n
  | Box (a, b) | Pair (a, b) -> a * b
  | Named ({ name = "grow"; _ } as r) -> r.size <- r.size + 1; r.size
  | Named { size; _ } -> size
let () = ints (List.map size [ Dot; Line 0; Line 9; Box (1, 7); Box (2, 1); Pair (3, 4); Named { name = "grow"; size = 1 } ])
let kind = function 'a' .. 'z' | 'A' .. 'Z' -> 1 | '9' .. '0' -> 2 | ' ' -> 3 | _ -> 4
let () = ints (List.map kind [ 'q'; 'Z'; '5'; ' '; '\255' ])
let sum = function [||] -> 0 | [| a |] -> a | [| a; b; c |] -> a + b + c | _ -> -1
let () = ints [ sum [||]; sum [| 1 |]; sum [| 1; 2 |]; sum [| 1; 2; 3 |] ]
let () = ints (List.map (function [] -> 0 | [ _ ] -> 1 | [ a; b ] -> a + b | _ :: (_ :: _ as t) -> List.length t) [ []; [ 5 ]; [ 2; 3 ]; [ 1; 1; 1; 1 ] ])
let () = show (match 1.5, 2L, "s", -3, 1 lsl 40 with 1.5, 2L, "s", -3, 1099511627776 -> 1 | _ -> 0)
module Own = struct
  type t = ( :: ) of int * t | End of int | []
  let rec total = function [] -> 0 | End n -> n | [ a; b ] -> a * b | x :: rest -> x + total rest
  let () = show (total [ 1; 2; 3 ] + total (10 :: End 20))
end

(* Comparison *)
let () = truths [ Dot < Line 0; Line 9 < Box (0, 0); None < Some 0; [] < [ 0 ]; [ 1; 2 ] < [ 1; 3 ]; [| 9 |] < [| 1; 1 |] ]
let () = truths [ "ab" < "b"; "a" < "ab"; 'a' < '\200'; false < true; (1, "b") > (1, "a"); -1l < 1l; Not_found = Not_found ]
let () = truths [ nan = nan; nan <> nan; nan < 1.; nan >= 1.; not (nan < 1.); [ nan ] = [ nan ]; 0. = -0.; Failure "a" = Failure "b" ]
let () = ints [ compare nan nan; compare nan 0.; compare 0. nan; compare "b" "abc"; compare [ 3 ] [] ]
let () = let r = ref 0 in truths [ r == r; r == ref 0; r = ref 0; r != r; None == None; 1 == 1 ]
let () = attempt (fun () -> (1, fun x -> x) = (1, fun x -> x)); truths [ (1, succ) = (2, succ) ]
let () = ints (List.map Hashtbl.hash [ Dot; Line 1; Box (1, 2); Pair (1, 2) ])
let () = ints Hashtbl.[ hash 0; hash (-1); hash max_int; hash "hello"; hash ""; hash 1.5; hash (-0.); hash nan; hash 'a'; hash true ]
let () = ints Hashtbl.[ hash (List.init 50 succ); hash (1, "a", [ Some 2. ]); hash [| 1; 2 |]; hash [| 1.; 2. |]; hash (-5L); hash 7l; hash (ref 1) ]

(* Exceptions *)
exception Plain
exception Loaded of int * string * float * char * bool * int list
exception Alias = Not_found
let () = List.iter (fun e -> attempt (fun () -> raise e)) [ Plain; Loaded (-1, "a\n", 2., 'c', true, [ 1 ]); Alias; Exit; Queue.Empty ]
let () = attempt (fun () -> [| 1 |].(1)); attempt (fun () -> "a".[-1]); attempt (fun () -> try failwith "in" with Plain -> ())
let fresh () = let exception Local in (Local, function Local -> true | _ -> false)
let () = let a, is_a = fresh () and b, _ = fresh () in truths [ is_a a; is_a b ]
let () = show (match List.assoc 1 [] with Some n -> n | None | (exception Not_found) -> -1)
let () = attempt (fun () -> match 1 with _ -> raise Plain | exception Plain -> ())
let () = try assert (1 > 2) with Assert_failure (_, line, column) -> ints [ line; column ]
let () = try (function 1 -> ()) 2 with Match_failure (_, line, column) -> ints [ line; column ]
let () = try let [] = [ 1 ] in () with Match_failure (_, line, column) -> ints [ line; column; __LINE__ ]
let () = attempt (fun () -> Fun.protect ~finally:(fun () -> print_string "finally ") (fun () -> raise Plain))

(* Laziness and recursive values *)
type 'a stream = Next of 'a * 'a stream Lazy.t
let rec take n (Next (x, (lazy rest))) = if n = 0 then [] else x :: take (n - 1) rest
let rec ones = Next (1, lazy ones)
let () = let rec a = Next (1, later) and later = lazy (Next (2, lazy a)) in ints (take 2 ones @ take 5 a)
let () = let once = lazy (print_string "once "; 5) in show (Lazy.force once + Lazy.force once)
let () = let bad = lazy (print_string "once "; raise Plain) in attempt (fun () -> Lazy.force bad); attempt (fun () -> Lazy.force bad)
let () = let rec own = lazy (Lazy.force own + 1) in try show (Lazy.force own) with Lazy.Undefined -> print_endline "undefined"
let () = let rec cycle = 1 :: 2 :: cycle in show (List.nth cycle 101)
type node = { value : int; next : node; peek : unit -> int }
let () = let rec n = { value = 4; next = n; peek } and peek () = n.next.value in show (n.next.peek ())
let () =
  let rec fib =
    let seen = Hashtbl.create 1 in
    fun n -> try Hashtbl.find seen n with Not_found -> let v = if n < 2 then n else fib (n - 1) + fib (n - 2) in Hashtbl.add seen n v; v
  in
  show (fib 80)

let rec down = let pair = (down, 1) in fun n -> if n = 0 then 0 else snd pair + fst pair (n - 1)
let () = let rec up = let own n = if n > 4 then n else up (n + 1) in own in ints [ down 3; up 0 ]
let () = truths Lazy.[ is_val (lazy 1); is_val (lazy x); is_val (lazy None); is_val (lazy (x + 1)); lazy [] = lazy [] ]

let () = at_exit (fun () -> print_endline "second"); at_exit (fun () -> print_endline "first")
