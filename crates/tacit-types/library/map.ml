(** Immutable dictionaries, kept in the order of their keys. [Map.Make (String)] builds the module for one type of key. *)
module Map : sig
  (** What [Make] needs to know about keys. *)
  module type OrderedType = sig
    (** The type of keys. *)
    type t

    (** Negative, zero or positive as the first key is below, equal to or above the second. *)
    val compare : t -> t -> int
  end

  (** What [Make] gives. *)
  module type S = sig
    (** The type of keys. *)
    type key

    (** A map from keys to values of type ['a]. *)
    type +'a t

    (** The map with no keys. *)
    val empty : 'a t

    (** Whether the map has no keys. *)
    val is_empty : 'a t -> bool

    (** Whether the map has the key. *)
    val mem : key -> 'a t -> bool

    (** The map with the key bound to the value, in place of any earlier one. *)
    val add : key -> 'a -> 'a t -> 'a t

    (** Puts the value at the front of the key's list. *)
    val add_to_list : key -> 'a -> 'a list t -> 'a list t

    (** Changes, adds or removes one key: the function gets its value, if any, and gives the new one, if any. *)
    val update : key -> ('a option -> 'a option) -> 'a t -> 'a t

    (** The map with just this key and value. *)
    val singleton : key -> 'a -> 'a t

    (** The map without the key. *)
    val remove : key -> 'a t -> 'a t

    (** Combines two maps: the function sees each key with its value in each, and gives its new value, if any. *)
    val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t

    (** The keys of both maps; the function settles those that both have. *)
    val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t

    (** An order on maps, given an order on values. *)
    val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int

    (** Whether two maps have the same keys and the test holds on each key's values. *)
    val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool

    (** Calls the function on each key and value, smallest key first. *)
    val iter : (key -> 'a -> unit) -> 'a t -> unit

    (** Combines the keys and values into an accumulator, smallest key first. *)
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b

    (** Whether every key and value pass the test. *)
    val for_all : (key -> 'a -> bool) -> 'a t -> bool

    (** Whether some key and value pass the test. *)
    val exists : (key -> 'a -> bool) -> 'a t -> bool

    (** The part of the map that passes the test. *)
    val filter : (key -> 'a -> bool) -> 'a t -> 'a t

    (** Changes each value, and drops the keys for which the function gives [None]. *)
    val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t

    (** The part of the map that passes the test, and the part that fails it. *)
    val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t

    (** How many keys the map has. *)
    val cardinal : 'a t -> int

    (** The keys and their values as a list, smallest key first. *)
    val bindings : 'a t -> (key * 'a) list

    (** Same as [bindings]. *)
    val to_list : 'a t -> (key * 'a) list

    (** The map of these keys and values. A later pair wins. *)
    val of_list : (key * 'a) list -> 'a t

    (** The smallest key and its value. Raises [Not_found]. *)
    val min_binding : 'a t -> key * 'a

    (** The smallest key and its value, or [None]. *)
    val min_binding_opt : 'a t -> (key * 'a) option

    (** The largest key and its value. Raises [Not_found]. *)
    val max_binding : 'a t -> key * 'a

    (** The largest key and its value, or [None]. *)
    val max_binding_opt : 'a t -> (key * 'a) option

    (** Some key and its value. Raises [Not_found]. *)
    val choose : 'a t -> key * 'a

    (** Some key and its value, or [None]. *)
    val choose_opt : 'a t -> (key * 'a) option

    (** The part below the key, the key's value if any, and the part above. *)
    val split : key -> 'a t -> 'a t * 'a option * 'a t

    (** The key's value. Raises [Not_found]. *)
    val find : key -> 'a t -> 'a

    (** The key's value, or [None]. *)
    val find_opt : key -> 'a t -> 'a option

    (** The smallest key that passes a test which all larger keys pass too. Raises [Not_found]. *)
    val find_first : (key -> bool) -> 'a t -> key * 'a

    (** Like [find_first], with [None] if no key passes. *)
    val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option

    (** The largest key that passes a test which all smaller keys pass too. Raises [Not_found]. *)
    val find_last : (key -> bool) -> 'a t -> key * 'a

    (** Like [find_last], with [None] if no key passes. *)
    val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option

    (** Changes each value by the function. *)
    val map : ('a -> 'b) -> 'a t -> 'b t

    (** Like [map], and passes each key too. *)
    val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t

    (** The keys and values as a sequence, smallest key first. *)
    val to_seq : 'a t -> (key * 'a) Seq.t

    (** The keys and values as a sequence, largest key first. *)
    val to_rev_seq : 'a t -> (key * 'a) Seq.t

    (** Like [to_seq], from this key upwards. *)
    val to_seq_from : key -> 'a t -> (key * 'a) Seq.t

    (** Adds the keys and values of a sequence. *)
    val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t

    (** The map of the keys and values of a sequence. *)
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  (** Builds maps for one type of key. *)
  module Make : functor (Ord : OrderedType) -> S with type key = Ord.t
end = struct
  module type OrderedType = sig
    type t

    val compare : t -> t -> int
  end

  module type S = sig
    type key
    type +'a t
    val empty : 'a t
    val is_empty : 'a t -> bool
    val mem : key -> 'a t -> bool
    val add : key -> 'a -> 'a t -> 'a t
    val add_to_list : key -> 'a -> 'a list t -> 'a list t
    val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
    val singleton : key -> 'a -> 'a t
    val remove : key -> 'a t -> 'a t
    val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
    val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
    val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
    val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val for_all : (key -> 'a -> bool) -> 'a t -> bool
    val exists : (key -> 'a -> bool) -> 'a t -> bool
    val filter : (key -> 'a -> bool) -> 'a t -> 'a t
    val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
    val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
    val cardinal : 'a t -> int
    val bindings : 'a t -> (key * 'a) list
    val to_list : 'a t -> (key * 'a) list
    val of_list : (key * 'a) list -> 'a t
    val min_binding : 'a t -> key * 'a
    val min_binding_opt : 'a t -> (key * 'a) option
    val max_binding : 'a t -> key * 'a
    val max_binding_opt : 'a t -> (key * 'a) option
    val choose : 'a t -> key * 'a
    val choose_opt : 'a t -> (key * 'a) option
    val split : key -> 'a t -> 'a t * 'a option * 'a t
    val find : key -> 'a t -> 'a
    val find_opt : key -> 'a t -> 'a option
    val find_first : (key -> bool) -> 'a t -> key * 'a
    val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
    val find_last : (key -> bool) -> 'a t -> key * 'a
    val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
    val map : ('a -> 'b) -> 'a t -> 'b t
    val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_rev_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
    val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  module Make (Ord : OrderedType) = struct
    type key = Ord.t

    (* A search tree in which the heights of two siblings differ by at most two. *)
    type +'a t = Leaf | Fork of 'a t * key * 'a * 'a t * int

    let height = function Leaf -> 0 | Fork (_, _, _, _, h) -> h

    let fork low k v high =
      let a = height low and b = height high in
      Fork (low, k, v, high, 1 + if a > b then a else b)

    let lift_low = function Fork (Fork (a, j, u, b, _), k, v, c, _) -> fork a j u (fork b k v c) | tree -> tree
    let lift_high = function Fork (a, j, u, Fork (b, k, v, c, _), _) -> fork (fork a j u b) k v c | tree -> tree
    let lean = function Leaf -> 0 | Fork (low, _, _, high, _) -> height high - height low

    let balanced low k v high =
      let gap = height high - height low in
      if gap < -2 then lift_low (fork (if lean low > 0 then lift_high low else low) k v high)
      else if gap > 2 then lift_high (fork low k v (if lean high < 0 then lift_low high else high))
      else fork low k v high

    let empty = Leaf
    let is_empty m = height m = 0
    let singleton k v = Fork (Leaf, k, v, Leaf, 1)
    let found = function Some x -> x | None -> raise Not_found

    let rec find_opt key = function
      | Leaf -> None
      | Fork (low, k, v, high, _) ->
        let c = Ord.compare key k in
        if c = 0 then Some v else find_opt key (if c < 0 then low else high)

    let find key m = found (find_opt key m)
    let mem key m = match find_opt key m with Some _ -> true | None -> false

    let rec edge upwards test best = function
      | Leaf -> best
      | Fork (low, k, v, high, _) ->
        let passes = test k in
        edge upwards test (if passes then Some (k, v) else best) (if passes = upwards then high else low)

    let find_first_opt test m = edge false test None m
    let find_last_opt test m = edge true test None m
    let find_first test m = found (find_first_opt test m)
    let find_last test m = found (find_last_opt test m)
    let min_binding_opt m = find_first_opt (fun _ -> true) m
    let max_binding_opt m = find_last_opt (fun _ -> true) m
    let min_binding m = found (min_binding_opt m)
    let max_binding m = found (max_binding_opt m)
    let choose = min_binding
    let choose_opt = min_binding_opt

    let rec without_min = function
      | Leaf -> Leaf
      | Fork (Leaf, _, _, high, _) -> high
      | Fork (low, k, v, high, _) -> balanced (without_min low) k v high

    let bridge join low high =
      if is_empty low then high
      else match min_binding_opt high with Some (k, v) -> join low k v (without_min high) | None -> low

    let rec add key value tree =
      match tree with
      | Leaf -> singleton key value
      | Fork (low, k, v, high, h) ->
        let c = Ord.compare key k in
        if c = 0 then if value == v then tree else Fork (low, key, value, high, h)
        else if c < 0 then let next = add key value low in if next == low then tree else balanced next k v high
        else let next = add key value high in if next == high then tree else balanced low k v next

    let rec update key f tree =
      match tree with
      | Leaf -> ( match f None with Some v -> singleton key v | None -> Leaf)
      | Fork (low, k, v, high, h) ->
        let c = Ord.compare key k in
        if c < 0 then let next = update key f low in if next == low then tree else balanced next k v high
        else if c > 0 then let next = update key f high in if next == high then tree else balanced low k v next
        else
          match f (Some v) with
          | Some value -> if value == v then tree else Fork (low, key, value, high, h)
          | None -> bridge balanced low high

    let remove key m = update key (fun _ -> None) m
    let add_to_list key x m = update key (function Some l -> Some (x :: l) | None -> Some [ x ]) m

    (* Like [fork], for trees of any two heights. *)
    let rec join low k v high =
      match low, high with
      | Fork (a, j, u, b, h), _ when h > height high + 2 || is_empty high -> balanced a j u (join b k v high)
      | _, Fork (a, j, u, b, h) when h > height low + 2 || is_empty low -> balanced (join low k v a) j u b
      | _ -> fork low k v high

    let join_if low k value high = match value with Some v -> join low k v high | None -> bridge join low high

    let rec split key = function
      | Leaf -> (Leaf, None, Leaf)
      | Fork (low, k, v, high, _) ->
        let c = Ord.compare key k in
        if c = 0 then (low, Some v, high)
        else if c < 0 then let below, hit, above = split key low in (below, hit, join above k v high)
        else let below, hit, above = split key high in (join low k v below, hit, above)

    let rec merge f a b =
      let step k a_low a_value a_high b_low b_value b_high =
        let high = merge f a_high b_high in
        let value = f k a_value b_value in
        join_if (merge f a_low b_low) k value high
      in
      match a, b with
      | Fork (low, k, v, high, h), _ when h >= height b ->
        let below, hit, above = split k b in
        step k low (Some v) high below hit above
      | _, Fork (low, k, v, high, _) ->
        let below, hit, above = split k a in
        step k below hit above low (Some v) high
      | _ -> Leaf

    let rec union f a b =
      match a, b with
      | Leaf, m | m, Leaf -> m
      | Fork (low, k, v, high, h), _ when h >= height b ->
        let below, hit, above = split k b in
        let low = union f low below in
        let high = union f high above in
        join_if low k (match hit with Some other -> f k v other | None -> Some v) high
      | _, Fork (low, k, v, high, _) ->
        let below, hit, above = split k a in
        let low = union f below low in
        let high = union f above high in
        join_if low k (match hit with Some other -> f k other v | None -> Some v) high

    let rec iter f = function Leaf -> () | Fork (low, k, v, high, _) -> iter f low; f k v; iter f high
    let rec fold f m acc = match m with Leaf -> acc | Fork (low, k, v, high, _) -> fold f high (f k v (fold f low acc))
    let cardinal m = fold (fun _ _ n -> n + 1) m 0
    let bindings m = List.rev (fold (fun k v l -> (k, v) :: l) m [])
    let to_list = bindings
    let of_list pairs = List.fold_left (fun m (k, v) -> add k v m) Leaf pairs

    let rec exists test = function
      | Leaf -> false
      | Fork (low, k, v, high, _) -> test k v || exists test low || exists test high

    let for_all test m = not (exists (fun k v -> not (test k v)) m)

    let rec mapi f = function
      | Leaf -> Leaf
      | Fork (low, k, v, high, h) ->
        let low = mapi f low in
        let v = f k v in
        Fork (low, k, v, mapi f high, h)

    let map f m = mapi (fun _ v -> f v) m

    let rec filter_map f = function
      | Leaf -> Leaf
      | Fork (low, k, v, high, _) ->
        let low = filter_map f low in
        let value = f k v in
        join_if low k value (filter_map f high)

    let filter test m =
      let kept = filter_map (fun k v -> if test k v then Some v else None) m in
      if cardinal kept = cardinal m then m else kept

    let partition test m =
      let judged = mapi (fun k v -> (test k v, v)) m in
      let side wanted = filter_map (fun _ (passed, v) -> if passed = wanted then Some v else None) judged in
      (side true, side false)

    let rec walk upwards m rest () =
      match m with
      | Leaf -> rest ()
      | Fork (low, k, v, high, _) ->
        let near, far = if upwards then (low, high) else (high, low) in
        walk upwards near (Seq.cons (k, v) (walk upwards far rest)) ()

    let to_seq m = walk true m Seq.empty
    let to_rev_seq m = walk false m Seq.empty

    let to_seq_from key m =
      let rec descend rest = function
        | Leaf -> rest
        | Fork (low, k, v, high, _) ->
          let c = Ord.compare k key and onwards = Seq.cons (k, v) (walk true high rest) in
          if c = 0 then onwards else if c < 0 then descend rest high else descend onwards low
      in
      descend Seq.empty m

    let add_seq pairs m = Seq.fold_left (fun m (k, v) -> add k v m) m pairs
    let of_seq pairs = add_seq pairs Leaf

    let compare order a b =
      Seq.compare (fun (j, u) (k, v) -> match Ord.compare j k with 0 -> order u v | c -> c) (to_seq a) (to_seq b)

    let equal same a b = Seq.equal (fun (j, u) (k, v) -> Ord.compare j k = 0 && same u v) (to_seq a) (to_seq b)
  end
end
