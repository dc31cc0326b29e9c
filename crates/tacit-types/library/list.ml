(** Immutable lists. Positions count from 0. *)
module List : sig
  (** Another name for ['a list]. *)
  type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

  (** How many elements the list has. *)
  val length : 'a list -> int

  (** Compares the lengths of two lists, walking only the shorter. *)
  val compare_lengths : 'a list -> 'b list -> int

  (** Compares the length of a list with a number, walking no further than needed. *)
  val compare_length_with : 'a list -> int -> int

  (** Whether the list has no elements. *)
  val is_empty : 'a list -> bool

  (** [cons x l] is [x :: l]. *)
  val cons : 'a -> 'a list -> 'a list

  (** The list of just this element. *)
  val singleton : 'a -> 'a list

  (** The first element. Raises [Failure] on the empty list. *)
  val hd : 'a list -> 'a

  (** The list without its first element. Raises [Failure] on the empty list. *)
  val tl : 'a list -> 'a list

  (** The element at a position. Raises [Failure] if the list is too short. *)
  val nth : 'a list -> int -> 'a

  (** The element at a position; [None] if the list is too short. *)
  val nth_opt : 'a list -> int -> 'a option

  (** The list backwards. *)
  val rev : 'a list -> 'a list

  (** [init n f] is [[f 0; f 1; ...; f (n - 1)]]. *)
  val init : int -> (int -> 'a) -> 'a list

  (** Joins two lists, like [@]. *)
  val append : 'a list -> 'a list -> 'a list

  (** The first list backwards, followed by the second. *)
  val rev_append : 'a list -> 'a list -> 'a list

  (** Joins a list of lists into one. *)
  val concat : 'a list list -> 'a list

  (** Same as [concat]. *)
  val flatten : 'a list list -> 'a list

  (** Whether two lists have the same length and the test holds at each position. *)
  val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool

  (** Compares two lists in dictionary order, given an order on elements. *)
  val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int

  (** Calls the function on each element, first to last. *)
  val iter : ('a -> unit) -> 'a list -> unit

  (** Like [iter], and passes each position too. *)
  val iteri : (int -> 'a -> unit) -> 'a list -> unit

  (** The list of the function's results on each element. *)
  val map : ('a -> 'b) -> 'a list -> 'b list

  (** Like [map], and passes each position too. *)
  val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list

  (** Like [map], with the results backwards. *)
  val rev_map : ('a -> 'b) -> 'a list -> 'b list

  (** Calls the function on each element and keeps what is inside each [Some]. *)
  val filter_map : ('a -> 'b option) -> 'a list -> 'b list

  (** Calls the function on each element and joins the lists that it gives. *)
  val concat_map : ('a -> 'b list) -> 'a list -> 'b list

  (** A [map] that also carries an accumulator from left to right. *)
  val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b list -> 'a * 'c list

  (** [fold_left f a [x; y]] is [f (f a x) y]. *)
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a

  (** [fold_right f [x; y] a] is [f x (f y a)]. *)
  val fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b

  (** [iter] over two lists in step. Raises [Invalid_argument] if their lengths differ. *)
  val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit

  (** [map] over two lists in step. Raises [Invalid_argument] if their lengths differ. *)
  val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list

  (** Like [map2], with the results backwards. *)
  val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list

  (** [fold_left] over two lists in step. Raises [Invalid_argument] if their lengths differ. *)
  val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a

  (** [fold_right] over two lists in step. Raises [Invalid_argument] if their lengths differ. *)
  val fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c

  (** Whether every element passes the test. *)
  val for_all : ('a -> bool) -> 'a list -> bool

  (** Whether some element passes the test. *)
  val exists : ('a -> bool) -> 'a list -> bool

  (** [for_all] over two lists in step. Raises [Invalid_argument] if one runs out first. *)
  val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool

  (** [exists] over two lists in step. Raises [Invalid_argument] if one runs out first. *)
  val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool

  (** Whether some element equals the value. *)
  val mem : 'a -> 'a list -> bool

  (** Like [mem], comparing with [==]. *)
  val memq : 'a -> 'a list -> bool

  (** The first element that passes the test. Raises [Not_found]. *)
  val find : ('a -> bool) -> 'a list -> 'a

  (** The first element that passes the test, or [None]. *)
  val find_opt : ('a -> bool) -> 'a list -> 'a option

  (** The position of the first element that passes the test, or [None]. *)
  val find_index : ('a -> bool) -> 'a list -> int option

  (** The first [Some] that the function gives, or [None]. *)
  val find_map : ('a -> 'b option) -> 'a list -> 'b option

  (** Like [find_map], and passes each position too. *)
  val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option

  (** The elements that pass the test, in order. *)
  val filter : ('a -> bool) -> 'a list -> 'a list

  (** Same as [filter]. *)
  val find_all : ('a -> bool) -> 'a list -> 'a list

  (** Like [filter], and passes each position too. *)
  val filteri : (int -> 'a -> bool) -> 'a list -> 'a list

  (** The first [n] elements, or all if there are fewer. *)
  val take : int -> 'a list -> 'a list

  (** What follows the first [n] elements. *)
  val drop : int -> 'a list -> 'a list

  (** The elements before the first that fails the test. *)
  val take_while : ('a -> bool) -> 'a list -> 'a list

  (** The list from the first element that fails the test. *)
  val drop_while : ('a -> bool) -> 'a list -> 'a list

  (** The elements that pass the test, and those that fail it. *)
  val partition : ('a -> bool) -> 'a list -> 'a list * 'a list

  (** Calls the function on each element and separates the [Left] results from the [Right]. *)
  val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list

  (** The value first paired with the key. Raises [Not_found]. *)
  val assoc : 'a -> ('a * 'b) list -> 'b

  (** The value first paired with the key, or [None]. *)
  val assoc_opt : 'a -> ('a * 'b) list -> 'b option

  (** Like [assoc], comparing keys with [==]. *)
  val assq : 'a -> ('a * 'b) list -> 'b

  (** Like [assoc_opt], comparing keys with [==]. *)
  val assq_opt : 'a -> ('a * 'b) list -> 'b option

  (** Whether some pair has the key. *)
  val mem_assoc : 'a -> ('a * 'b) list -> bool

  (** Like [mem_assoc], comparing keys with [==]. *)
  val mem_assq : 'a -> ('a * 'b) list -> bool

  (** The list without the first pair that has the key. *)
  val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list

  (** Like [remove_assoc], comparing keys with [==]. *)
  val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list

  (** Turns a list of pairs into a pair of lists. *)
  val split : ('a * 'b) list -> 'a list * 'b list

  (** Pairs up two lists. Raises [Invalid_argument] if their lengths differ. *)
  val combine : 'a list -> 'b list -> ('a * 'b) list

  (** Sorts upwards by a comparison such as [compare]. Equal elements keep their order. *)
  val sort : ('a -> 'a -> int) -> 'a list -> 'a list

  (** Same as [sort]. *)
  val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list

  (** Same as [sort]. *)
  val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list

  (** Like [sort], keeping one of each group of equal elements. *)
  val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list

  (** Interleaves two sorted lists into one sorted list. *)
  val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list

  (** The elements as a sequence. *)
  val to_seq : 'a list -> 'a Seq.t

  (** The elements of a sequence as a list. *)
  val of_seq : 'a Seq.t -> 'a list
end = struct
  type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

  external length : 'a list -> int = "list_length"
  external append : 'a list -> 'a list -> 'a list = "list_append"
  external rev_append : 'a list -> 'a list -> 'a list = "list_rev_append"

  let rev l = rev_append l []
  let is_empty = function [] -> true | _ -> false
  let cons x l = x :: l
  let singleton x = [ x ]
  let hd = function x :: _ -> x | [] -> failwith "hd"
  let tl = function _ :: rest -> rest | [] -> failwith "tl"

  let rec compare_lengths a b =
    match a, b with _ :: a, _ :: b -> compare_lengths a b | [], [] -> 0 | [], _ -> -1 | _, [] -> 1

  let rec compare_length_with l n =
    match l with [] -> compare 0 n | _ :: rest -> if n <= 0 then 1 else compare_length_with rest (n - 1)

  let rec drop n l = match l with _ :: rest when n > 0 -> drop (n - 1) rest | _ -> l
  let rec drop_while test l = match l with x :: rest when test x -> drop_while test rest | _ -> l

  let take n l =
    let rec go n taken = function x :: rest when n > 0 -> go (n - 1) (x :: taken) rest | _ -> rev taken in
    go n [] l

  let take_while test l =
    let rec go taken = function x :: rest when test x -> go (x :: taken) rest | _ -> rev taken in
    go [] l

  let nth_opt l n = if n < 0 then invalid_arg "List.nth" else match drop n l with x :: _ -> Some x | [] -> None
  let nth l n = match nth_opt l n with Some x -> x | None -> failwith "nth"

  let init n f =
    let rec go i made = if i = n then rev made else go (i + 1) (f i :: made) in
    if n < 0 then invalid_arg "List.init" else go 0 []

  let rec iter f = function [] -> () | x :: rest -> f x; iter f rest
  let rec fold_left f acc = function [] -> acc | x :: rest -> fold_left f (f acc x) rest
  let rec fold_reversed f acc = function [] -> acc | x :: rest -> fold_reversed f (f x acc) rest
  let fold_right f l acc = fold_reversed f acc (rev l)
  let rec map_onto f made = function [] -> made | x :: rest -> map_onto f (f x :: made) rest
  let rev_map f l = map_onto f [] l
  let map f l = rev (map_onto f [] l)

  let iteri f l =
    let rec go i = function [] -> () | x :: rest -> f i x; go (i + 1) rest in
    go 0 l

  let mapi f l =
    let rec go i made = function [] -> rev made | x :: rest -> go (i + 1) (f i x :: made) rest in
    go 0 [] l

  let concat lists = fold_right append lists []
  let flatten = concat
  let concat_map f l = rev (fold_left (fun made x -> rev_append (f x) made) [] l)
  let filter_map f l = rev (fold_left (fun made x -> match f x with Some y -> y :: made | None -> made) [] l)

  let fold_left_map f acc l =
    let acc, made = fold_left (fun (acc, made) x -> let acc, y = f acc x in (acc, y :: made)) (acc, []) l in
    (acc, rev made)

  let rec fold_in_step name f acc a b =
    match a, b with
    | x :: a, y :: b -> fold_in_step name f (f acc x y) a b
    | [], [] -> acc
    | _ -> invalid_arg name

  let fold_left2 f acc a b = fold_in_step "List.fold_left2" f acc a b
  let iter2 f a b = fold_in_step "List.iter2" (fun () x y -> f x y) () a b
  let map_in_step name f a b = fold_in_step name (fun made x y -> f x y :: made) [] a b
  let rev_map2 f a b = map_in_step "List.rev_map2" f a b
  let map2 f a b = rev (map_in_step "List.map2" f a b)
  let combine a b = rev (map_in_step "List.combine" (fun x y -> (x, y)) a b)
  let split pairs = (map fst pairs, map snd pairs)

  let fold_right2 f a b acc =
    fold_left (fun acc (x, y) -> f x y acc) acc (map_in_step "List.fold_right2" (fun x y -> (x, y)) a b)

  let rec for_all test = function [] -> true | x :: rest -> test x && for_all test rest
  let rec exists test = function [] -> false | x :: rest -> test x || exists test rest

  let rec for_all2 test a b =
    match a, b with x :: a, y :: b -> test x y && for_all2 test a b | [], [] -> true | _ -> invalid_arg "List.for_all2"

  let rec exists2 test a b =
    match a, b with x :: a, y :: b -> test x y || exists2 test a b | [], [] -> false | _ -> invalid_arg "List.exists2"

  let rec mem wanted = function [] -> false | x :: rest -> compare x wanted = 0 || mem wanted rest
  let memq wanted l = exists (fun x -> x == wanted) l
  let rec find_opt test = function [] -> None | x :: rest -> if test x then Some x else find_opt test rest
  let found = function Some x -> x | None -> raise Not_found
  let find test l = found (find_opt test l)

  let find_mapi f l =
    let rec go i = function [] -> None | x :: rest -> ( match f i x with None -> go (i + 1) rest | hit -> hit) in
    go 0 l

  let find_map f l = find_mapi (fun _ x -> f x) l
  let find_index test l = find_mapi (fun i x -> if test x then Some i else None) l

  let rec filter_onto test kept = function
    | [] -> rev kept
    | x :: rest -> filter_onto test (if test x then x :: kept else kept) rest

  let filter test l = filter_onto test [] l
  let find_all = filter

  let filteri test l =
    let rec go i kept = function [] -> rev kept | x :: rest -> go (i + 1) (if test i x then x :: kept else kept) rest in
    go 0 [] l

  let partition test l =
    let rec go passed failed = function
      | [] -> (rev passed, rev failed)
      | x :: rest -> if test x then go (x :: passed) failed rest else go passed (x :: failed) rest
    in
    go [] [] l

  let partition_map f l =
    let sides = map f l in
    (filter_map Either.find_left sides, filter_map Either.find_right sides)

  let rec assoc_opt key = function [] -> None | (k, v) :: rest -> if compare k key = 0 then Some v else assoc_opt key rest
  let assq_opt key l = find_map (fun (k, v) -> if k == key then Some v else None) l
  let assoc key l = found (assoc_opt key l)
  let assq key l = found (assq_opt key l)
  let mem_assoc key l = exists (fun (k, _) -> compare k key = 0) l
  let mem_assq key l = exists (fun (k, _) -> k == key) l

  let remove_first test l =
    let rec go before = function
      | [] -> l
      | x :: rest -> if test x then rev_append before rest else go (x :: before) rest
    in
    go [] l

  let remove_assoc key l = remove_first (fun (k, _) -> compare k key = 0) l
  let remove_assq key l = remove_first (fun (k, _) -> k == key) l

  let rec merge_onto order up made a b =
    match a, b with
    | [], rest | rest, [] -> rev_append rest made
    | x :: xs, y :: ys ->
      if order x y <= 0 = up then merge_onto order up (x :: made) xs b else merge_onto order up (y :: made) a ys

  let merge order a b = rev (merge_onto order true [] a b)

  (* Merging reverses, so the halves of a run that goes [up] are sorted downwards, and so on by turns. *)
  let merge_sort short join l =
    let rec run up n l =
      if n <= 3 then short up n l
      else
        let half = n / 2 in
        let first = run (not up) half l in
        let second = run (not up) (n - half) (drop half l) in
        join (not up) [] first second
    in
    run true (length l) l

  let sort order l =
    let short up n l =
      match l with
      | a :: b :: _ when n = 2 -> if order a b <= 0 = up then [ a; b ] else [ b; a ]
      | a :: b :: c :: _ ->
        let ahead x y = order x y <= 0 = up in
        if ahead a b then if ahead b c then [ a; b; c ] else if ahead a c then [ a; c; b ] else [ c; a; b ]
        else if ahead a c then [ b; a; c ]
        else if ahead b c then [ b; c; a ]
        else [ c; b; a ]
      | _ -> l
    in
    merge_sort short (fun up made a b -> merge_onto order up made a b) l

  let stable_sort = sort
  let fast_sort = sort

  let sort_uniq order l =
    let side up x y = if up then compare (order x y) 0 else compare 0 (order x y) in
    let two up a b = match side up a b with 0 -> [ a ] | -1 -> [ a; b ] | _ -> [ b; a ] in
    let short up n l =
      match l with
      | a :: b :: _ when n = 2 -> two up a b
      | a :: b :: c :: _ -> (
        match side up a b with
        | 0 -> two up b c
        | -1 -> ( match side up b c with 0 -> [ a; b ] | -1 -> [ a; b; c ] | _ -> two up a c @ [ b ])
        | _ -> ( match side up a c with 0 -> [ b; a ] | -1 -> [ b; a; c ] | _ -> two up b c @ [ a ]))
      | _ -> l
    in
    let rec join up made a b =
      match a, b with
      | [], rest | rest, [] -> rev_append rest made
      | x :: xs, y :: ys -> (
        match side up x y with
        | 0 -> join up (x :: made) xs ys
        | -1 -> join up (x :: made) xs b
        | _ -> join up (y :: made) a ys)
    in
    merge_sort short join l

  let rec equal same a b = match a, b with x :: a, y :: b -> same x y && equal same a b | [], [] -> true | _ -> false

  let rec compare order a b =
    match a, b with
    | x :: a, y :: b -> ( match order x y with 0 -> compare order a b | c -> c)
    | _ -> compare_lengths a b

  let rec to_seq l () = match l with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)
  let of_seq s = rev (Seq.fold_left (fun made x -> x :: made) [] s)
end
