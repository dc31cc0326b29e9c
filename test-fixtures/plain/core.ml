let id x = x (*: id : 'a -> 'a *)
let flip f x y = f y x (*: flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c *)
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) (*: odd : int -> bool *)
let ( |>> ) x f = Option.map f x (*: |>> : 'a option -> ('a -> 'b) -> 'b option *)
let literals = (1l, 2L, 3n, 'c', {|s|}, 0x1p3) (*: literals : int32 * int64 * nativeint * char * string * float *)
let first, rest = match [ 1 ] with x :: xs -> (x, xs) | [] -> raise Exit (*: rest : int list *)
let letter = function 'a' .. 'z' | '_' -> true | _ -> false (*: letter : char -> bool *)
let force (lazy x) = x (*: force : 'a lazy_t -> 'a *)
let safely f x = match f x with y -> Some y | exception (Exit | Not_found) -> None (*: safely : ('a -> 'b) -> 'a -> 'b option *)
let never () = assert false (*: never : unit -> 'a *)
let swap a i j = let t = a.(i) in a.(i) <- a.(j); a.(j) <- t (*: swap : 'a array -> int -> int -> unit *)
let ( let* ) = Option.bind
let ( and* ) a b = let* x = a in Option.map (fun y -> (x, y)) b
let both a b = let* x = a and* y = b in Some (x + y) (*: both : int option -> int option -> int option *)

(* A variable after [as] has the pattern's type, not that of what is matched. *)
let map_ok f = function Ok x -> Ok (f x) | Error _ as e -> e (*: map_ok : ('a -> 'b) -> ('a, 'c) result -> ('b, 'c) result *)

(* [match] generalises as [let] does. *)
let twice = match [] with empty -> (1 :: empty, "" :: empty) (*: twice : int list * string list *)

let omega x = x x (*! infinite-type *)
let mono f = (f 1, f "") (*! type-clash *)
let absent = nowhere (*! unbound *)
let twin (x, x) = x (*! duplicate *)
let lonely b = if b then 1 (*! type-clash *)

let counted () = for 1 = 1 to 2 do () done (*! bad-pattern *)
