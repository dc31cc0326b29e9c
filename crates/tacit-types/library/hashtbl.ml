(** Mutable dictionaries with fast look-up. *)
module Hashtbl : sig
  (** A table from keys of type ['a] to values of type ['b]. *)
  type ('a, 'b) t

  (** What [stats] reports. *)
  type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

  (** A new, empty table. The number is a guess at its size; it grows as needed. *)
  val create : ?random:bool -> int -> ('a, 'b) t

  (** Removes every key. *)
  val clear : ('a, 'b) t -> unit

  (** Removes every key and shrinks the table to its first size. *)
  val reset : ('a, 'b) t -> unit

  (** A new table with the same keys and values. *)
  val copy : ('a, 'b) t -> ('a, 'b) t

  (** Binds the key to the value. An earlier value is hidden, not removed: see [replace]. *)
  val add : ('a, 'b) t -> 'a -> 'b -> unit

  (** Removes the key's latest value, uncovering any earlier one. *)
  val remove : ('a, 'b) t -> 'a -> unit

  (** The key's value. Raises [Not_found]. *)
  val find : ('a, 'b) t -> 'a -> 'b

  (** The key's value, or [None]. *)
  val find_opt : ('a, 'b) t -> 'a -> 'b option

  (** All the key's values, the latest first. *)
  val find_all : ('a, 'b) t -> 'a -> 'b list

  (** Binds the key to the value, in place of its latest one. *)
  val replace : ('a, 'b) t -> 'a -> 'b -> unit

  (** Whether the table has the key. *)
  val mem : ('a, 'b) t -> 'a -> bool

  (** Calls the function on each key and value, in no useful order. *)
  val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit

  (** Changes each value, and removes those for which the function gives [None]. *)
  val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit

  (** Combines the keys and values into an accumulator, in no useful order. *)
  val fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c

  (** How many values the table holds, hidden ones too. *)
  val length : ('a, 'b) t -> int

  (** How evenly the keys are spread. *)
  val stats : ('a, 'b) t -> statistics

  (** The keys and values as a sequence. *)
  val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t

  (** The keys as a sequence. *)
  val to_seq_keys : ('a, 'b) t -> 'a Seq.t

  (** The values as a sequence. *)
  val to_seq_values : ('a, 'b) t -> 'b Seq.t

  (** Calls [add] on each pair of a sequence. *)
  val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit

  (** Calls [replace] on each pair of a sequence. *)
  val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit

  (** A new table from the pairs of a sequence. A later pair wins. *)
  val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t

  (** Makes tables created from now on order their keys differently in each run. *)
  val randomize : unit -> unit

  (** Whether [randomize] has been called. *)
  val is_randomized : unit -> bool

  (** A new table with the same keys and values, each key hashed afresh. *)
  val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t

  (** A number, never negative, that is the same for equal values. *)
  val hash : 'a -> int

  (** Like [hash], varied by a seed. *)
  val seeded_hash : int -> 'a -> int

  (** [hash_param parts visits x] is like [hash], looking at that much of [x]. *)
  val hash_param : int -> int -> 'a -> int

  (** Like [hash_param], varied by a seed. *)
  val seeded_hash_param : int -> int -> int -> 'a -> int

  (** What [Make] needs to know about keys. *)
  module type HashedType = sig
    (** The type of keys. *)
    type t

    (** Whether two keys count as the same. *)
    val equal : t -> t -> bool

    (** A number for the key. Equal keys must get the same number. *)
    val hash : t -> int
  end

  (** What [Make] gives. *)
  module type S = sig
    (** The type of keys. *)
    type key

    (** A table from keys to values of type ['a]. *)
    type 'a t

    (** A new, empty table. The number is a guess at its size; it grows as needed. *)
    val create : int -> 'a t

    (** Removes every key. *)
    val clear : 'a t -> unit

    (** Removes every key and shrinks the table to its first size. *)
    val reset : 'a t -> unit

    (** A new table with the same keys and values. *)
    val copy : 'a t -> 'a t

    (** Binds the key to the value. An earlier value is hidden, not removed: see [replace]. *)
    val add : 'a t -> key -> 'a -> unit

    (** Removes the key's latest value, uncovering any earlier one. *)
    val remove : 'a t -> key -> unit

    (** The key's value. Raises [Not_found]. *)
    val find : 'a t -> key -> 'a

    (** The key's value, or [None]. *)
    val find_opt : 'a t -> key -> 'a option

    (** All the key's values, the latest first. *)
    val find_all : 'a t -> key -> 'a list

    (** Binds the key to the value, in place of its latest one. *)
    val replace : 'a t -> key -> 'a -> unit

    (** Whether the table has the key. *)
    val mem : 'a t -> key -> bool

    (** Calls the function on each key and value, in no useful order. *)
    val iter : (key -> 'a -> unit) -> 'a t -> unit

    (** Changes each value, and removes those for which the function gives [None]. *)
    val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit

    (** Combines the keys and values into an accumulator, in no useful order. *)
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b

    (** How many values the table holds, hidden ones too. *)
    val length : 'a t -> int

    (** How evenly the keys are spread. *)
    val stats : 'a t -> statistics

    (** The keys and values as a sequence. *)
    val to_seq : 'a t -> (key * 'a) Seq.t

    (** The keys as a sequence. *)
    val to_seq_keys : 'a t -> key Seq.t

    (** The values as a sequence. *)
    val to_seq_values : 'a t -> 'a Seq.t

    (** Calls [add] on each pair of a sequence. *)
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit

    (** Calls [replace] on each pair of a sequence. *)
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit

    (** A new table from the pairs of a sequence. A later pair wins. *)
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  (** Builds tables that use your own equality and hash function. *)
  module Make : functor (H : HashedType) -> S with type key = H.t

  (** What [MakeSeeded] needs to know about keys. *)
  module type SeededHashedType = sig
    (** The type of keys. *)
    type t

    (** Whether two keys count as the same. *)
    val equal : t -> t -> bool

    (** A number for the key, varied by a seed. Equal keys must get the same number. *)
    val hash : int -> t -> int
  end

  (** What [MakeSeeded] gives. *)
  module type SeededS = sig
    (** The type of keys. *)
    type key

    (** A table from keys to values of type ['a]. *)
    type 'a t

    (** A new, empty table. The number is a guess at its size; it grows as needed. *)
    val create : ?random:bool -> int -> 'a t

    (** Removes every key. *)
    val clear : 'a t -> unit

    (** Removes every key and shrinks the table to its first size. *)
    val reset : 'a t -> unit

    (** A new table with the same keys and values. *)
    val copy : 'a t -> 'a t

    (** Binds the key to the value. An earlier value is hidden, not removed: see [replace]. *)
    val add : 'a t -> key -> 'a -> unit

    (** Removes the key's latest value, uncovering any earlier one. *)
    val remove : 'a t -> key -> unit

    (** The key's value. Raises [Not_found]. *)
    val find : 'a t -> key -> 'a

    (** The key's value, or [None]. *)
    val find_opt : 'a t -> key -> 'a option

    (** All the key's values, the latest first. *)
    val find_all : 'a t -> key -> 'a list

    (** Binds the key to the value, in place of its latest one. *)
    val replace : 'a t -> key -> 'a -> unit

    (** Whether the table has the key. *)
    val mem : 'a t -> key -> bool

    (** Calls the function on each key and value, in no useful order. *)
    val iter : (key -> 'a -> unit) -> 'a t -> unit

    (** Changes each value, and removes those for which the function gives [None]. *)
    val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit

    (** Combines the keys and values into an accumulator, in no useful order. *)
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b

    (** How many values the table holds, hidden ones too. *)
    val length : 'a t -> int

    (** How evenly the keys are spread. *)
    val stats : 'a t -> statistics

    (** The keys and values as a sequence. *)
    val to_seq : 'a t -> (key * 'a) Seq.t

    (** The keys as a sequence. *)
    val to_seq_keys : 'a t -> key Seq.t

    (** The values as a sequence. *)
    val to_seq_values : 'a t -> 'a Seq.t

    (** Calls [add] on each pair of a sequence. *)
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit

    (** Calls [replace] on each pair of a sequence. *)
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit

    (** A new table from the pairs of a sequence. A later pair wins. *)
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  (** Builds tables that use your own equality and seeded hash function. *)
  module MakeSeeded : functor (H : SeededHashedType) -> SeededS with type key = H.t
end = struct
  type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }
  type ('a, 'b) entry = { mutable key : 'a; mutable value : 'b }

  (* The number of buckets is a power of two, and each lists its latest entry first. *)
  type ('a, 'b) t = { mutable size : int; mutable buckets : ('a, 'b) entry list array; seed : int; first_width : int }
  type ('a, 'b) table = ('a, 'b) t

  external hash : 'a -> int = "hash"
  external seeded_hash_param : int -> int -> int -> 'a -> int = "seeded_hash_param"
  external entropy : unit -> int = "entropy"

  let seeded_hash seed x = seeded_hash_param 10 100 seed x
  let hash_param parts visits x = seeded_hash_param parts visits 0 x
  let randomized = ref false
  let randomize () = randomized := true
  let is_randomized () = !randomized

  let create ?(random = !randomized) guess =
    let rec widen width = if width >= guess then width else widen (2 * width) in
    let width = widen 16 in
    { size = 0; buckets = Array.make width []; seed = (if random then entropy () else 0); first_width = width }

  let empty_to width t = t.size <- 0; t.buckets <- Array.make width []
  let clear t = if t.size > 0 then empty_to (Array.length t.buckets) t
  let reset t = empty_to t.first_width t
  let copy t = { t with buckets = Array.map (List.map (fun e -> { e with key = e.key })) t.buckets }
  let length t = t.size
  let iter f t = Array.iter (List.iter (fun e -> f e.key e.value)) t.buckets
  let fold f t acc = Array.fold_left (List.fold_left (fun acc e -> f e.key e.value acc)) acc t.buckets
  let to_seq t = Seq.map (fun e -> (e.key, e.value)) (Seq.flat_map List.to_seq (Array.to_seq t.buckets))
  let to_seq_keys t = Seq.map fst (to_seq t)
  let to_seq_values t = Seq.map snd (to_seq t)

  let filter_map_inplace f t =
    let survives e = match f e.key e.value with Some v -> e.value <- v; true | None -> t.size <- t.size - 1; false in
    Array.iteri (fun i bucket -> t.buckets.(i) <- List.filter survives bucket) t.buckets

  let stats t =
    let lengths = Array.map List.length t.buckets in
    let max_bucket_length = Array.fold_left max 0 lengths in
    let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
    Array.iter (fun n -> bucket_histogram.(n) <- bucket_histogram.(n) + 1) lengths;
    { num_bindings = t.size; num_buckets = Array.length lengths; max_bucket_length; bucket_histogram }

  (* From here on, [hash] and [same] say how keys are treated. *)
  let slot hash t key = hash t.seed key land (Array.length t.buckets - 1)

  let refill hash t old =
    let rec place = function
      | [] -> ()
      | e :: rest ->
        let i = slot hash t e.key in
        t.buckets.(i) <- e :: t.buckets.(i);
        place rest
    in
    for i = Array.length old - 1 downto 0 do place (List.rev old.(i)) done

  let insert hash t i key value =
    let old = t.buckets in
    old.(i) <- { key; value } :: old.(i);
    t.size <- t.size + 1;
    if t.size > 2 * Array.length old then (t.buckets <- Array.make (2 * Array.length old) []; refill hash t old)

  let rec seek same key bucket = match bucket with e :: rest when not (same e.key key) -> seek same key rest | _ -> bucket
  let look_up hash same t key = seek same key t.buckets.(slot hash t key)
  let value_of = function e :: _ -> e.value | [] -> raise Not_found
  let option_of = function e :: _ -> Some e.value | [] -> None

  let find_all_by hash same t key =
    List.filter_map (fun e -> if same e.key key then Some e.value else None) t.buckets.(slot hash t key)

  let replace_by hash same t key value =
    let i = slot hash t key in
    match seek same key t.buckets.(i) with e :: _ -> e.key <- key; e.value <- value | [] -> insert hash t i key value

  let remove_by hash same t key =
    let i = slot hash t key in
    match seek same key t.buckets.(i) with
    | gone :: _ -> t.buckets.(i) <- List.filter (fun e -> e != gone) t.buckets.(i); t.size <- t.size - 1
    | [] -> ()

  module type SeededHashedType = sig
    type t
    val equal : t -> t -> bool
    val hash : int -> t -> int
  end

  module type SeededS = sig
    type key
    type 'a t
    val create : ?random:bool -> int -> 'a t
    val clear : 'a t -> unit
    val reset : 'a t -> unit
    val copy : 'a t -> 'a t
    val add : 'a t -> key -> 'a -> unit
    val remove : 'a t -> key -> unit
    val find : 'a t -> key -> 'a
    val find_opt : 'a t -> key -> 'a option
    val find_all : 'a t -> key -> 'a list
    val replace : 'a t -> key -> 'a -> unit
    val mem : 'a t -> key -> bool
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val length : 'a t -> int
    val stats : 'a t -> statistics
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_keys : 'a t -> key Seq.t
    val to_seq_values : 'a t -> 'a Seq.t
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  module MakeSeeded (H : SeededHashedType) = struct
    type key = H.t
    type 'a t = (key, 'a) table

    let create = create
    let clear = clear
    let reset = reset
    let copy = copy
    let length = length
    let iter = iter
    let fold = fold
    let filter_map_inplace = filter_map_inplace
    let stats = stats
    let to_seq = to_seq
    let to_seq_keys = to_seq_keys
    let to_seq_values = to_seq_values
    let add t key value = insert H.hash t (slot H.hash t key) key value
    let find t key = value_of (look_up H.hash H.equal t key)
    let find_opt t key = option_of (look_up H.hash H.equal t key)
    let mem t key = look_up H.hash H.equal t key != []
    let find_all t key = find_all_by H.hash H.equal t key
    let replace t key value = replace_by H.hash H.equal t key value
    let remove t key = remove_by H.hash H.equal t key
    let add_seq t pairs = Seq.iter (fun (key, value) -> add t key value) pairs
    let replace_seq t pairs = Seq.iter (fun (key, value) -> replace t key value) pairs
    let of_seq pairs = let t = create 16 in replace_seq t pairs; t
  end

  module type HashedType = sig
    type t
    val equal : t -> t -> bool
    val hash : t -> int
  end

  module type S = sig
    type key
    type 'a t
    val create : int -> 'a t
    val clear : 'a t -> unit
    val reset : 'a t -> unit
    val copy : 'a t -> 'a t
    val add : 'a t -> key -> 'a -> unit
    val remove : 'a t -> key -> unit
    val find : 'a t -> key -> 'a
    val find_opt : 'a t -> key -> 'a option
    val find_all : 'a t -> key -> 'a list
    val replace : 'a t -> key -> 'a -> unit
    val mem : 'a t -> key -> bool
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val length : 'a t -> int
    val stats : 'a t -> statistics
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_keys : 'a t -> key Seq.t
    val to_seq_values : 'a t -> 'a Seq.t
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  module Make (H : HashedType) = struct
    include MakeSeeded (struct
      type t = H.t

      let equal = H.equal
      let hash _ key = H.hash key
    end)

    let create guess = create ~random:false guess
    let of_seq pairs = let t = create 16 in replace_seq t pairs; t
  end

  let same a b = compare a b = 0
  let add t key value = insert seeded_hash t (slot seeded_hash t key) key value
  let find t key = value_of (look_up seeded_hash same t key)
  let find_opt t key = option_of (look_up seeded_hash same t key)
  let mem t key = look_up seeded_hash same t key != []
  let find_all t key = find_all_by seeded_hash same t key
  let replace t key value = replace_by seeded_hash same t key value
  let remove t key = remove_by seeded_hash same t key
  let add_seq t pairs = Seq.iter (fun (key, value) -> add t key value) pairs
  let replace_seq t pairs = Seq.iter (fun (key, value) -> replace t key value) pairs
  let of_seq pairs = let t = create 16 in replace_seq t pairs; t

  let rebuild ?(random = !randomized) t =
    let seed = if random then entropy () else t.seed in
    let rebuilt = { t with seed; buckets = Array.make (Array.length t.buckets) [] } in
    refill seeded_hash rebuilt (copy t).buckets;
    rebuilt
end
