(** Sequences: lists whose elements are computed when asked for, so they may be endless. *)
module Seq : sig
  (** A sequence: call it to get its first element and the rest. *)
  type 'a t = unit -> 'a node

  (** What a sequence gives when called. *)
  and 'a node = Nil | Cons of 'a * 'a t

  (** The sequence with no elements. *)
  val empty : 'a t

  (** The sequence of just this element. *)
  val return : 'a -> 'a t

  (** Same as [return]. *)
  val singleton : 'a -> 'a t

  (** The element, followed by the sequence. *)
  val cons : 'a -> 'a t -> 'a t

  (** [init n f] gives [f 0] to [f (n - 1)]. *)
  val init : int -> (int -> 'a) -> 'a t

  (** Grows a sequence from a state: the function gives an element and the next state, or [None] to stop. *)
  val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t

  (** The value, endlessly. *)
  val repeat : 'a -> 'a t

  (** The results of calling the function again and again. *)
  val forever : (unit -> 'a) -> 'a t

  (** The sequence, over and over. *)
  val cycle : 'a t -> 'a t

  (** [iterate f x] gives [x], [f x], [f (f x)] and so on. *)
  val iterate : ('a -> 'a) -> 'a -> 'a t

  (** The integers upwards from this one. *)
  val ints : int -> int t

  (** Whether the sequence has no elements. *)
  val is_empty : 'a t -> bool

  (** The first element and the rest, or [None]. *)
  val uncons : 'a t -> ('a * 'a t) option

  (** How many elements the sequence has. *)
  val length : 'a t -> int

  (** Calls the function on each element. *)
  val iter : ('a -> unit) -> 'a t -> unit

  (** Like [iter], and passes each position too. *)
  val iteri : (int -> 'a -> unit) -> 'a t -> unit

  (** Combines the elements into an accumulator, first to last. *)
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a

  (** Like [fold_left], and passes each position too. *)
  val fold_lefti : ('b -> int -> 'a -> 'b) -> 'b -> 'a t -> 'b

  (** Whether every element passes the test. *)
  val for_all : ('a -> bool) -> 'a t -> bool

  (** Whether some element passes the test. *)
  val exists : ('a -> bool) -> 'a t -> bool

  (** The first element that passes the test, or [None]. *)
  val find : ('a -> bool) -> 'a t -> 'a option

  (** The position of the first element that passes the test, or [None]. *)
  val find_index : ('a -> bool) -> 'a t -> int option

  (** The first [Some] that the function gives, or [None]. *)
  val find_map : ('a -> 'b option) -> 'a t -> 'b option

  (** Like [find_map], and passes each position too. *)
  val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option

  (** [iter] over two sequences in step, until either ends. *)
  val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit

  (** [fold_left] over two sequences in step, until either ends. *)
  val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b t -> 'c t -> 'a

  (** [for_all] over two sequences in step, until either ends. *)
  val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

  (** [exists] over two sequences in step, until either ends. *)
  val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

  (** Whether two sequences have the same length and the test holds at each position. *)
  val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

  (** Compares two sequences in dictionary order, given an order on elements. *)
  val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int

  (** The function's results on each element. *)
  val map : ('a -> 'b) -> 'a t -> 'b t

  (** Like [map], and passes each position too. *)
  val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t

  (** The elements that pass the test. *)
  val filter : ('a -> bool) -> 'a t -> 'a t

  (** What is inside each [Some] that the function gives. *)
  val filter_map : ('a -> 'b option) -> 'a t -> 'b t

  (** Every accumulator that [fold_left] would pass through. *)
  val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t

  (** The first [n] elements, or all if there are fewer. *)
  val take : int -> 'a t -> 'a t

  (** What follows the first [n] elements. *)
  val drop : int -> 'a t -> 'a t

  (** The elements before the first that fails the test. *)
  val take_while : ('a -> bool) -> 'a t -> 'a t

  (** The sequence from the first element that fails the test. *)
  val drop_while : ('a -> bool) -> 'a t -> 'a t

  (** Cuts the sequence into runs of elements that the test finds equal. *)
  val group : ('a -> 'a -> bool) -> 'a t -> 'a t t

  (** The same sequence, computing each element only once. *)
  val memoize : 'a t -> 'a t

  (** Raised when a part of a sequence made by [once] is asked for again. *)
  exception Forced_twice

  (** The same sequence, which may be walked only once. *)
  val once : 'a t -> 'a t

  (** Turns a sequence of rows into a sequence of columns. *)
  val transpose : 'a t t -> 'a t t

  (** The first sequence, followed by the second. *)
  val append : 'a t -> 'a t -> 'a t

  (** Joins a sequence of sequences into one. *)
  val concat : 'a t t -> 'a t

  (** Calls the function on each element and joins the sequences that it gives. *)
  val flat_map : ('a -> 'b t) -> 'a t -> 'b t

  (** Same as [flat_map]. *)
  val concat_map : ('a -> 'b t) -> 'a t -> 'b t

  (** Pairs up two sequences, until either ends. *)
  val zip : 'a t -> 'b t -> ('a * 'b) t

  (** [map] over two sequences in step, until either ends. *)
  val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t

  (** Takes from the two sequences by turns. *)
  val interleave : 'a t -> 'a t -> 'a t

  (** Interleaves two sorted sequences into one sorted sequence. *)
  val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t

  (** Every pair of an element from each, even if both are endless. *)
  val product : 'a t -> 'b t -> ('a * 'b) t

  (** The function's results on each pair of the [product]. *)
  val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t

  (** Turns a sequence of pairs into a pair of sequences. *)
  val unzip : ('a * 'b) t -> 'a t * 'b t

  (** Same as [unzip]. *)
  val split : ('a * 'b) t -> 'a t * 'b t

  (** The elements that pass the test, and those that fail it. *)
  val partition : ('a -> bool) -> 'a t -> 'a t * 'a t

  (** Separates the function's [Left] results from its [Right] ones. *)
  val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t

  (** What the function gives, call after call, until [None]. *)
  val of_dispenser : (unit -> 'a option) -> 'a t

  (** A function that gives the next element at each call. *)
  val to_dispenser : 'a t -> unit -> 'a option
end = struct
  type 'a t = unit -> 'a node
  and 'a node = Nil | Cons of 'a * 'a t

  exception Forced_twice

  let empty () = Nil
  let cons x rest () = Cons (x, rest)
  let return x = cons x empty
  let singleton = return
  let rec unfold step state () = match step state with Some (x, state) -> Cons (x, unfold step state) | None -> Nil

  let init n f =
    let rec from i () = if i < n then Cons (f i, from (i + 1)) else Nil in
    if n < 0 then invalid_arg "Seq.init" else from 0

  let rec repeat x () = Cons (x, repeat x)
  let rec forever f () = Cons (f (), forever f)
  let rec iterate f x () = Cons (x, fun () -> iterate f (f x) ())
  let rec ints n () = Cons (n, ints (n + 1))
  let rec append a b () = match a () with Cons (x, a) -> Cons (x, append a b) | Nil -> b ()
  let rec cycle s () = match s () with Cons (x, rest) -> Cons (x, append rest (cycle s)) | Nil -> Nil
  let uncons s = match s () with Cons (x, rest) -> Some (x, rest) | Nil -> None
  let is_empty s = match s () with Nil -> true | Cons _ -> false
  let rec iter f s = match s () with Cons (x, rest) -> f x; iter f rest | Nil -> ()
  let rec fold_left f acc s = match s () with Cons (x, rest) -> fold_left f (f acc x) rest | Nil -> acc
  let length s = fold_left (fun n _ -> n + 1) 0 s
  let rec map f s () = match s () with Cons (x, rest) -> Cons (f x, map f rest) | Nil -> Nil

  let rec map2 f a b () =
    match a () with
    | Nil -> Nil
    | Cons (x, a) -> ( match b () with Cons (y, b) -> Cons (f x y, map2 f a b) | Nil -> Nil)

  let zip a b = map2 (fun x y -> (x, y)) a b
  let mapi f s = map2 f (ints 0) s
  let iter2 f a b = iter ignore (map2 f a b)
  let iteri f s = iter2 f (ints 0) s
  let fold_left2 f acc a b = fold_left (fun acc (x, y) -> f acc x y) acc (zip a b)
  let fold_lefti f acc s = fold_left2 f acc (ints 0) s

  let rec filter test s () =
    match s () with Cons (x, rest) -> if test x then Cons (x, filter test rest) else filter test rest () | Nil -> Nil

  let rec filter_map f s () =
    match s () with
    | Nil -> Nil
    | Cons (x, rest) -> ( match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())

  let first s = match s () with Cons (x, _) -> Some x | Nil -> None
  let find test s = first (filter test s)
  let find_map f s = first (filter_map f s)
  let find_mapi f s = find_map (fun hit -> hit) (mapi f s)
  let find_index test s = find_mapi (fun i x -> if test x then Some i else None) s
  let exists test s = not (is_empty (filter test s))
  let for_all test s = is_empty (filter (fun x -> not (test x)) s)
  let exists2 test a b = exists (fun holds -> holds) (map2 test a b)
  let for_all2 test a b = for_all (fun holds -> holds) (map2 test a b)

  let rec compare order a b =
    let left = a () in
    match left, b () with
    | Cons (x, a), Cons (y, b) -> ( match order x y with 0 -> compare order a b | c -> c)
    | Nil, Nil -> 0
    | Nil, _ -> -1
    | _, Nil -> 1

  let equal same a b = compare (fun x y -> if same x y then 0 else 1) a b = 0

  let rec scan f acc s () =
    Cons (acc, fun () -> match s () with Cons (x, rest) -> scan f (f acc x) rest () | Nil -> Nil)

  let take n s = if n < 0 then invalid_arg "Seq.take" else map2 (fun () x -> x) (init n ignore) s

  let drop n s =
    let rec skip n s () = match s () with Cons (_, rest) when n > 0 -> skip (n - 1) rest () | node -> node in
    if n < 0 then invalid_arg "Seq.drop" else skip n s

  let rec take_while test s () = match s () with Cons (x, rest) when test x -> Cons (x, take_while test rest) | _ -> Nil
  let rec drop_while test s () = match s () with Cons (x, rest) when test x -> drop_while test rest () | node -> node

  let rec group same s () =
    match s () with
    | Cons (x, rest) -> Cons (cons x (take_while (same x) rest), group same (drop_while (same x) rest))
    | Nil -> Nil

  let rec memoize s =
    let node = lazy (match s () with Cons (x, rest) -> Cons (x, memoize rest) | Nil -> Nil) in
    fun () -> match node with (lazy node) -> node

  let rec once s =
    let used = ref false in
    fun () ->
      if !used then raise Forced_twice;
      used := true;
      match s () with Cons (x, rest) -> Cons (x, once rest) | Nil -> Nil

  let rec flat_map f s () = match s () with Cons (x, rest) -> append (f x) (flat_map f rest) () | Nil -> Nil
  let concat_map = flat_map
  let concat s = flat_map (fun inner -> inner) s
  let unzip pairs = (map fst pairs, map snd pairs)
  let split = unzip

  let rec transpose rows () =
    let column, rests = unzip (filter_map uncons rows) in
    if is_empty column then Nil else Cons (column, transpose rests)

  let rec interleave a b () = match a () with Cons (x, a) -> Cons (x, interleave b a) | Nil -> b ()

  let sorted_merge order a b =
    let rec pick left right =
      match left, right with
      | Nil, node | node, Nil -> node
      | Cons (x, a), Cons (y, b) ->
        if order x y <= 0 then Cons (x, fun () -> pick (a ()) right) else Cons (y, fun () -> pick left (b ()))
    in
    fun () -> let left = a () in pick left (b ())

  (* Each round starts one more row, then takes an element from every row started, the newest first. *)
  let map_product f a b =
    let rec round waiting started () =
      match waiting (), started with
      | Cons (x, waiting), _ -> visit waiting [] (map (f x) b :: started) ()
      | Nil, [] -> Nil
      | Nil, _ -> visit empty [] started ()
    and visit waiting visited rows () =
      match rows with
      | [] -> round waiting (reverse [] visited) ()
      | row :: rows -> (
        match row () with
        | Cons (y, row) -> Cons (y, visit waiting (row :: visited) rows)
        | Nil -> visit waiting visited rows ())
    and reverse made = function [] -> made | row :: rows -> reverse (row :: made) rows in
    round a []

  let product a b = map_product (fun x y -> (x, y)) a b
  let partition test s = (filter test s, filter (fun x -> not (test x)) s)
  let partition_map f s = (filter_map Either.find_left (map f s), filter_map Either.find_right (map f s))
  let rec of_dispenser next () = match next () with Some x -> Cons (x, of_dispenser next) | None -> Nil

  let to_dispenser s =
    let left = ref s in
    fun () -> match !left () with Cons (x, rest) -> left := rest; Some x | Nil -> None
end
