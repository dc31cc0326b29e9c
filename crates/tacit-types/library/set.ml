(** Immutable sets, kept in order. [Set.Make (Int)] builds the module for one type of element. *)
module Set : sig
  (** What [Make] needs to know about elements. *)
  module type OrderedType = sig
    (** The type of elements. *)
    type t

    (** Negative, zero or positive as the first element is below, equal to or above the second. *)
    val compare : t -> t -> int
  end

  (** What [Make] gives. *)
  module type S = sig
    (** The type of elements. *)
    type elt

    (** A set of elements. *)
    type t

    (** The set with no elements. *)
    val empty : t

    (** Whether the set has no elements. *)
    val is_empty : t -> bool

    (** Whether the set has the element. *)
    val mem : elt -> t -> bool

    (** The set with the element too. *)
    val add : elt -> t -> t

    (** The set of just this element. *)
    val singleton : elt -> t

    (** The set without the element. *)
    val remove : elt -> t -> t

    (** The elements that are in either set. *)
    val union : t -> t -> t

    (** The elements that are in both sets. *)
    val inter : t -> t -> t

    (** Whether the sets share no element. *)
    val disjoint : t -> t -> bool

    (** The elements of the first set that are not in the second. *)
    val diff : t -> t -> t

    (** An order on sets, so that there can be sets of sets. *)
    val compare : t -> t -> int

    (** Whether the sets have the same elements. Use this, not [=]. *)
    val equal : t -> t -> bool

    (** Whether every element of the first set is in the second. *)
    val subset : t -> t -> bool

    (** Calls the function on each element, smallest first. *)
    val iter : (elt -> unit) -> t -> unit

    (** The set of the function's results on each element. *)
    val map : (elt -> elt) -> t -> t

    (** Combines the elements into an accumulator, smallest first. *)
    val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a

    (** Whether every element passes the test. *)
    val for_all : (elt -> bool) -> t -> bool

    (** Whether some element passes the test. *)
    val exists : (elt -> bool) -> t -> bool

    (** The elements that pass the test. *)
    val filter : (elt -> bool) -> t -> t

    (** The set of what is inside each [Some] that the function gives. *)
    val filter_map : (elt -> elt option) -> t -> t

    (** The elements that pass the test, and those that fail it. *)
    val partition : (elt -> bool) -> t -> t * t

    (** How many elements the set has. *)
    val cardinal : t -> int

    (** The elements as a list, smallest first. *)
    val elements : t -> elt list

    (** Same as [elements]. *)
    val to_list : t -> elt list

    (** The smallest element. Raises [Not_found]. *)
    val min_elt : t -> elt

    (** The smallest element, or [None]. *)
    val min_elt_opt : t -> elt option

    (** The largest element. Raises [Not_found]. *)
    val max_elt : t -> elt

    (** The largest element, or [None]. *)
    val max_elt_opt : t -> elt option

    (** Some element. Raises [Not_found]. *)
    val choose : t -> elt

    (** Some element, or [None]. *)
    val choose_opt : t -> elt option

    (** The elements below this one, whether the set has it, and the elements above. *)
    val split : elt -> t -> t * bool * t

    (** The set's own element that equals this one. Raises [Not_found]. *)
    val find : elt -> t -> elt

    (** The set's own element that equals this one, or [None]. *)
    val find_opt : elt -> t -> elt option

    (** The smallest element that passes a test which all larger ones pass too. Raises [Not_found]. *)
    val find_first : (elt -> bool) -> t -> elt

    (** Like [find_first], with [None] if no element passes. *)
    val find_first_opt : (elt -> bool) -> t -> elt option

    (** The largest element that passes a test which all smaller ones pass too. Raises [Not_found]. *)
    val find_last : (elt -> bool) -> t -> elt

    (** Like [find_last], with [None] if no element passes. *)
    val find_last_opt : (elt -> bool) -> t -> elt option

    (** The set of the elements of a list. *)
    val of_list : elt list -> t

    (** Like [to_seq], from this element upwards. *)
    val to_seq_from : elt -> t -> elt Seq.t

    (** The elements as a sequence, smallest first. *)
    val to_seq : t -> elt Seq.t

    (** The elements as a sequence, largest first. *)
    val to_rev_seq : t -> elt Seq.t

    (** Adds the elements of a sequence. *)
    val add_seq : elt Seq.t -> t -> t

    (** The set of the elements of a sequence. *)
    val of_seq : elt Seq.t -> t
  end

  (** Builds sets for one type of element. *)
  module Make : functor (Ord : OrderedType) -> S with type elt = Ord.t
end = struct
  module type OrderedType = sig
    type t

    val compare : t -> t -> int
  end

  module type S = sig
    type elt
    type t
    val empty : t
    val is_empty : t -> bool
    val mem : elt -> t -> bool
    val add : elt -> t -> t
    val singleton : elt -> t
    val remove : elt -> t -> t
    val union : t -> t -> t
    val inter : t -> t -> t
    val disjoint : t -> t -> bool
    val diff : t -> t -> t
    val compare : t -> t -> int
    val equal : t -> t -> bool
    val subset : t -> t -> bool
    val iter : (elt -> unit) -> t -> unit
    val map : (elt -> elt) -> t -> t
    val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
    val for_all : (elt -> bool) -> t -> bool
    val exists : (elt -> bool) -> t -> bool
    val filter : (elt -> bool) -> t -> t
    val filter_map : (elt -> elt option) -> t -> t
    val partition : (elt -> bool) -> t -> t * t
    val cardinal : t -> int
    val elements : t -> elt list
    val to_list : t -> elt list
    val min_elt : t -> elt
    val min_elt_opt : t -> elt option
    val max_elt : t -> elt
    val max_elt_opt : t -> elt option
    val choose : t -> elt
    val choose_opt : t -> elt option
    val split : elt -> t -> t * bool * t
    val find : elt -> t -> elt
    val find_opt : elt -> t -> elt option
    val find_first : (elt -> bool) -> t -> elt
    val find_first_opt : (elt -> bool) -> t -> elt option
    val find_last : (elt -> bool) -> t -> elt
    val find_last_opt : (elt -> bool) -> t -> elt option
    val of_list : elt list -> t
    val to_seq_from : elt -> t -> elt Seq.t
    val to_seq : t -> elt Seq.t
    val to_rev_seq : t -> elt Seq.t
    val add_seq : elt Seq.t -> t -> t
    val of_seq : elt Seq.t -> t
  end

  module Make (Ord : OrderedType) = struct
    type elt = Ord.t

    (* A search tree in which the heights of two siblings differ by at most two. *)
    type t = Leaf | Fork of t * elt * t * int

    let height = function Leaf -> 0 | Fork (_, _, _, h) -> h

    let fork low x high =
      let a = height low and b = height high in
      Fork (low, x, high, 1 + if a > b then a else b)

    let lift_low = function Fork (Fork (a, x, b, _), y, c, _) -> fork a x (fork b y c) | tree -> tree
    let lift_high = function Fork (a, x, Fork (b, y, c, _), _) -> fork (fork a x b) y c | tree -> tree
    let lean = function Leaf -> 0 | Fork (low, _, high, _) -> height high - height low

    let balanced low x high =
      let gap = height high - height low in
      if gap < -2 then lift_low (fork (if lean low > 0 then lift_high low else low) x high)
      else if gap > 2 then lift_high (fork low x (if lean high < 0 then lift_low high else high))
      else fork low x high

    let empty = Leaf
    let is_empty s = height s = 0
    let singleton x = Fork (Leaf, x, Leaf, 1)
    let found = function Some x -> x | None -> raise Not_found

    let rec find_opt wanted = function
      | Leaf -> None
      | Fork (low, x, high, _) ->
        let c = Ord.compare wanted x in
        if c = 0 then Some x else find_opt wanted (if c < 0 then low else high)

    let find x s = found (find_opt x s)
    let mem x s = match find_opt x s with Some _ -> true | None -> false

    let rec edge upwards test best = function
      | Leaf -> best
      | Fork (low, x, high, _) ->
        let passes = test x in
        edge upwards test (if passes then Some x else best) (if passes = upwards then high else low)

    let find_first_opt test s = edge false test None s
    let find_last_opt test s = edge true test None s
    let find_first test s = found (find_first_opt test s)
    let find_last test s = found (find_last_opt test s)
    let min_elt_opt s = find_first_opt (fun _ -> true) s
    let max_elt_opt s = find_last_opt (fun _ -> true) s
    let min_elt s = found (min_elt_opt s)
    let max_elt s = found (max_elt_opt s)
    let choose = min_elt
    let choose_opt = min_elt_opt

    let rec without_min = function
      | Leaf -> Leaf
      | Fork (Leaf, _, high, _) -> high
      | Fork (low, x, high, _) -> balanced (without_min low) x high

    let bridge join low high =
      if is_empty low then high else match min_elt_opt high with Some x -> join low x (without_min high) | None -> low

    let rec add y tree =
      match tree with
      | Leaf -> singleton y
      | Fork (low, x, high, _) ->
        let c = Ord.compare y x in
        if c = 0 then tree
        else if c < 0 then let next = add y low in if next == low then tree else balanced next x high
        else let next = add y high in if next == high then tree else balanced low x next

    let rec remove y tree =
      match tree with
      | Leaf -> Leaf
      | Fork (low, x, high, _) ->
        let c = Ord.compare y x in
        if c = 0 then bridge balanced low high
        else if c < 0 then let next = remove y low in if next == low then tree else balanced next x high
        else let next = remove y high in if next == high then tree else balanced low x next

    (* Like [fork], for trees of any two heights. *)
    let rec join low x high =
      match low, high with
      | Fork (a, y, b, h), _ when h > height high + 2 || is_empty high -> balanced a y (join b x high)
      | _, Fork (a, y, b, h) when h > height low + 2 || is_empty low -> balanced (join low x a) y b
      | _ -> fork low x high

    let join_if keep low x high = if keep then join low x high else bridge join low high

    let rec split y = function
      | Leaf -> (Leaf, false, Leaf)
      | Fork (low, x, high, _) ->
        let c = Ord.compare y x in
        if c = 0 then (low, true, high)
        else if c < 0 then let below, hit, above = split y low in (below, hit, join above x high)
        else let below, hit, above = split y high in (join low x below, hit, above)

    let rec union a b =
      match a, b with
      | Leaf, s | s, Leaf -> s
      | _, Fork (_, x, _, 1) -> add x a
      | Fork (_, x, _, 1), _ -> add x b
      | Fork (low, x, high, h), _ when h >= height b ->
        let below, _, above = split x b in
        join (union low below) x (union high above)
      | _, Fork (low, x, high, _) ->
        let below, _, above = split x a in
        join (union below low) x (union above high)

    (* The elements of [a] that [b] has, or that it lacks. *)
    let rec select shared a b =
      match a with
      | Fork (low, x, high, _) when not (is_empty b) ->
        let below, hit, above = split x b in
        join_if (hit = shared) (select shared low below) x (select shared high above)
      | _ -> if shared then Leaf else a

    let inter a b = select true a b
    let diff a b = select false a b
    let rec iter f = function Leaf -> () | Fork (low, x, high, _) -> iter f low; f x; iter f high
    let rec fold f s acc = match s with Leaf -> acc | Fork (low, x, high, _) -> fold f high (f x (fold f low acc))
    let cardinal s = fold (fun _ n -> n + 1) s 0
    let elements s = List.rev (fold List.cons s [])
    let to_list = elements
    let rec exists test = function Leaf -> false | Fork (low, x, high, _) -> test x || exists test low || exists test high
    let for_all test s = not (exists (fun x -> not (test x)) s)
    let subset a b = for_all (fun x -> mem x b) a
    let disjoint a b = is_empty (inter a b)

    let rec filter test tree =
      match tree with
      | Leaf -> Leaf
      | Fork (low, x, high, _) ->
        let below = filter test low in
        let keep = test x in
        let above = filter test high in
        if keep && below == low && above == high then tree else join_if keep below x above

    let rec partition test = function
      | Leaf -> (Leaf, Leaf)
      | Fork (low, x, high, _) ->
        let low_in, low_out = partition test low in
        let keep = test x in
        let high_in, high_out = partition test high in
        (join_if keep low_in x high_in, join_if (not keep) low_out x high_out)

    let join_unordered low x high =
      let before a b = match a, b with Some a, Some b -> Ord.compare a b < 0 | _ -> true in
      if before (max_elt_opt low) (Some x) && before (Some x) (min_elt_opt high) then join low x high
      else union low (add x high)

    let rec filter_map f tree =
      match tree with
      | Leaf -> Leaf
      | Fork (low, x, high, _) -> (
        let below = filter_map f low in
        let image = f x in
        let above = filter_map f high in
        match image with
        | Some y -> if y == x && below == low && above == high then tree else join_unordered below y above
        | None -> bridge join_unordered below above)

    let map f s = filter_map (fun x -> Some (f x)) s

    let of_list l =
      if List.compare_length_with l 5 <= 0 then List.fold_left (fun s x -> add x s) Leaf l
      else
        let sorted = Array.of_list (List.sort_uniq Ord.compare l) in
        let rec build start n =
          if n = 0 then Leaf
          else fork (build start (n / 2)) sorted.(start + (n / 2)) (build (start + (n / 2) + 1) ((n - 1) / 2))
        in
        build 0 (Array.length sorted)

    let rec walk upwards s rest () =
      match s with
      | Leaf -> rest ()
      | Fork (low, x, high, _) ->
        let near, far = if upwards then (low, high) else (high, low) in
        walk upwards near (Seq.cons x (walk upwards far rest)) ()

    let to_seq s = walk true s Seq.empty
    let to_rev_seq s = walk false s Seq.empty

    let to_seq_from start s =
      let rec descend rest = function
        | Leaf -> rest
        | Fork (low, x, high, _) ->
          let c = Ord.compare x start and onwards = Seq.cons x (walk true high rest) in
          if c = 0 then onwards else if c < 0 then descend rest high else descend onwards low
      in
      descend Seq.empty s

    let add_seq items s = Seq.fold_left (fun s x -> add x s) s items
    let of_seq items = add_seq items Leaf
    let compare a b = Seq.compare Ord.compare (to_seq a) (to_seq b)
    let equal a b = compare a b = 0
  end
end
