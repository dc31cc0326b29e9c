(** Arrays: a fixed number of replaceable elements. Positions count from 0; one outside raises [Invalid_argument]. *)
module Array : sig
  (** Another name for ['a array]. *)
  type 'a t = 'a array

  (** How many elements the array has. *)
  val length : 'a array -> int

  (** The element at a position, usually written [a.(i)]. *)
  val get : 'a array -> int -> 'a

  (** Replaces the element at a position, usually written [a.(i) <- x]. *)
  val set : 'a array -> int -> 'a -> unit

  (** [make n x] has [n] elements, all the very same [x]. *)
  val make : int -> 'a -> 'a array

  (** An old name for [make]. *)
  val create : int -> 'a -> 'a array

  (** An array of this many floats, to be filled in. *)
  val create_float : int -> float array

  (** An old name for [create_float]. *)
  val make_float : int -> float array

  (** [init n f] holds [f 0] to [f (n - 1)]. *)
  val init : int -> (int -> 'a) -> 'a array

  (** [make_matrix rows columns x] is an array of separate rows, filled with [x]. *)
  val make_matrix : int -> int -> 'a -> 'a array array

  (** An old name for [make_matrix]. *)
  val create_matrix : int -> int -> 'a -> 'a array array

  (** [init_matrix rows columns f] holds [f i j] in row [i], column [j]. *)
  val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array

  (** A new array with the elements of both. *)
  val append : 'a array -> 'a array -> 'a array

  (** A new array with the elements of all the arrays. *)
  val concat : 'a array list -> 'a array

  (** [sub a start n] is a new array of [n] elements of [a], from [start]. *)
  val sub : 'a array -> int -> int -> 'a array

  (** A new array with the same elements. *)
  val copy : 'a array -> 'a array

  (** [fill a start n x] stores [x] at [n] positions, from [start]. *)
  val fill : 'a array -> int -> int -> 'a -> unit

  (** [blit source i target j n] copies [n] elements from position [i] to position [j]. *)
  val blit : 'a array -> int -> 'a array -> int -> int -> unit

  (** The elements as a list. *)
  val to_list : 'a array -> 'a list

  (** The elements of a list as an array. *)
  val of_list : 'a list -> 'a array

  (** Calls the function on each element, first to last. *)
  val iter : ('a -> unit) -> 'a array -> unit

  (** Like [iter], and passes each position too. *)
  val iteri : (int -> 'a -> unit) -> 'a array -> unit

  (** A new array of the function's results on each element. *)
  val map : ('a -> 'b) -> 'a array -> 'b array

  (** Like [map], and passes each position too. *)
  val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array

  (** Replaces each element by the function's result on it. *)
  val map_inplace : ('a -> 'a) -> 'a array -> unit

  (** Like [map_inplace], and passes each position too. *)
  val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit

  (** [fold_left f a [|x; y|]] is [f (f a x) y]. *)
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a

  (** A [map] that also carries an accumulator from left to right. *)
  val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array

  (** [fold_right f [|x; y|] a] is [f x (f y a)]. *)
  val fold_right : ('b -> 'a -> 'a) -> 'b array -> 'a -> 'a

  (** [iter] over two arrays in step. Raises [Invalid_argument] if their lengths differ. *)
  val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit

  (** [map] over two arrays in step. Raises [Invalid_argument] if their lengths differ. *)
  val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array

  (** Whether every element passes the test. *)
  val for_all : ('a -> bool) -> 'a array -> bool

  (** Whether some element passes the test. *)
  val exists : ('a -> bool) -> 'a array -> bool

  (** [for_all] over two arrays in step. Raises [Invalid_argument] if their lengths differ. *)
  val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool

  (** [exists] over two arrays in step. Raises [Invalid_argument] if their lengths differ. *)
  val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool

  (** Whether some element equals the value. *)
  val mem : 'a -> 'a array -> bool

  (** Like [mem], comparing with [==]. *)
  val memq : 'a -> 'a array -> bool

  (** The first element that passes the test, or [None]. *)
  val find_opt : ('a -> bool) -> 'a array -> 'a option

  (** The position of the first element that passes the test, or [None]. *)
  val find_index : ('a -> bool) -> 'a array -> int option

  (** The first [Some] that the function gives, or [None]. *)
  val find_map : ('a -> 'b option) -> 'a array -> 'b option

  (** Like [find_map], and passes each position too. *)
  val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option

  (** Turns an array of pairs into a pair of arrays. *)
  val split : ('a * 'b) array -> 'a array * 'b array

  (** Pairs up two arrays. Raises [Invalid_argument] if their lengths differ. *)
  val combine : 'a array -> 'b array -> ('a * 'b) array

  (** Sorts the array itself, upwards, by a comparison such as [compare]. *)
  val sort : ('a -> 'a -> int) -> 'a array -> unit

  (** Like [sort], and equal elements keep their order. *)
  val stable_sort : ('a -> 'a -> int) -> 'a array -> unit

  (** Same as [stable_sort]. *)
  val fast_sort : ('a -> 'a -> int) -> 'a array -> unit

  (** The elements as a sequence. *)
  val to_seq : 'a array -> 'a Seq.t

  (** The positions and their elements as a sequence. *)
  val to_seqi : 'a array -> (int * 'a) Seq.t

  (** The elements of a sequence as an array. *)
  val of_seq : 'a Seq.t -> 'a array

  (** Same as [get]. *)
  val unsafe_get : 'a array -> int -> 'a

  (** Same as [set]. *)
  val unsafe_set : 'a array -> int -> 'a -> unit
end = struct
  type 'a t = 'a array

  external length : 'a array -> int = "%array_length"
  external get : 'a array -> int -> 'a = "%array_get"
  external set : 'a array -> int -> 'a -> unit = "%array_set"
  external unsafe_get : 'a array -> int -> 'a = "%array_get"
  external unsafe_set : 'a array -> int -> 'a -> unit = "%array_set"
  external make : int -> 'a -> 'a array = "array_make"
  external create : int -> 'a -> 'a array = "array_make"
  external of_list : 'a list -> 'a array = "array_of_list"
  external sub : 'a array -> int -> int -> 'a array = "array_sub"
  external blit : 'a array -> int -> 'a array -> int -> int -> unit = "array_blit"
  external concat : 'a array list -> 'a array = "array_concat"

  let create_float n = if n < 0 then invalid_arg "Float.Array.create" else make n 0.
  let make_float = create_float
  let copy a = sub a 0 (length a)
  let append a b = concat [ a; b ]

  let init n f =
    if n < 0 then invalid_arg "Array.init"
    else if n = 0 then [||]
    else begin
      let a = make n (f 0) in
      for i = 1 to n - 1 do a.(i) <- f i done;
      a
    end

  let make_matrix rows columns x = if rows < 0 then invalid_arg "Array.make" else init rows (fun _ -> make columns x)
  let create_matrix = make_matrix

  let init_matrix rows columns f =
    if rows < 0 || columns < 0 then invalid_arg "Array.init_matrix" else init rows (fun i -> init columns (f i))

  let fill a start n x =
    if start < 0 || n < 0 || start > length a - n then invalid_arg "Array.fill";
    for i = start to start + n - 1 do a.(i) <- x done

  let iter f a = for i = 0 to length a - 1 do f a.(i) done
  let iteri f a = for i = 0 to length a - 1 do f i a.(i) done
  let map f a = init (length a) (fun i -> f a.(i))
  let mapi f a = init (length a) (fun i -> f i a.(i))
  let map_inplace f a = iteri (fun i x -> a.(i) <- f x) a
  let mapi_inplace f a = iteri (fun i x -> a.(i) <- f i x) a

  let fold_left f acc a =
    let rec go acc i = if i = length a then acc else go (f acc a.(i)) (i + 1) in
    go acc 0

  let fold_right f a acc =
    let rec go acc i = if i < 0 then acc else go (f a.(i) acc) (i - 1) in
    go acc (length a - 1)

  let fold_left_map f acc a =
    let acc = ref acc in
    let made = map (fun x -> let next, y = f !acc x in acc := next; y) a in
    (!acc, made)

  let to_list a = fold_right (fun x l -> x :: l) a []
  let same_length message a b = if length a <> length b then invalid_arg message

  let iter2 f a b =
    same_length "Array.iter2: arrays must have the same length" a b;
    iteri (fun i x -> f x b.(i)) a

  let map2 f a b =
    same_length "Array.map2: arrays must have the same length" a b;
    mapi (fun i x -> f x b.(i)) a

  let find_mapi f a =
    let rec from i = if i = length a then None else match f i a.(i) with None -> from (i + 1) | hit -> hit in
    from 0

  let find_map f a = find_mapi (fun _ x -> f x) a
  let find_opt test a = find_mapi (fun _ x -> if test x then Some x else None) a
  let find_index test a = find_mapi (fun i x -> if test x then Some i else None) a

  let some_position test a =
    let rec from i = i < length a && (test i || from (i + 1)) in
    from 0

  let exists test a = some_position (fun i -> test a.(i)) a
  let for_all test a = not (some_position (fun i -> not (test a.(i))) a)
  let exists2 test a b = same_length "Array.exists2" a b; some_position (fun i -> test a.(i) b.(i)) a
  let for_all2 test a b = same_length "Array.for_all2" a b; not (some_position (fun i -> not (test a.(i) b.(i))) a)
  let mem wanted a = exists (fun x -> compare x wanted = 0) a
  let memq wanted a = exists (fun x -> x == wanted) a
  let split pairs = (map fst pairs, map snd pairs)
  let combine a b = same_length "Array.combine" a b; mapi (fun i x -> (x, b.(i))) a

  (* A heap sort with three children a node: it leaves equal elements in the order that OCaml does. *)
  let sort order a =
    let largest_child size parent =
      let best = ref ((3 * parent) + 1) in
      for child = !best + 1 to min (!best + 2) (size - 1) do
        if order a.(!best) a.(child) < 0 then best := child
      done;
      !best
    in
    let rec sink size hole x =
      let child = largest_child size hole in
      if child < size && order a.(child) x > 0 then (a.(hole) <- a.(child); sink size child x) else a.(hole) <- x
    in
    let rec hole_to_leaf size hole =
      let child = largest_child size hole in
      if child < size then (a.(hole) <- a.(child); hole_to_leaf size child) else hole
    in
    let rec rise hole x =
      let parent = (hole - 1) / 3 in
      if hole > 0 && order a.(parent) x < 0 then (a.(hole) <- a.(parent); rise parent x) else a.(hole) <- x
    in
    let n = length a in
    for i = ((n + 1) / 3) - 1 downto 0 do sink n i a.(i) done;
    for last = n - 1 downto 1 do
      let x = a.(last) in
      a.(last) <- a.(0);
      rise (hole_to_leaf last 0) x
    done

  let stable_sort order a =
    let rec insert start hole x =
      if hole > start && order a.(hole - 1) x > 0 then (a.(hole) <- a.(hole - 1); insert start (hole - 1) x)
      else a.(hole) <- x
    in
    let rec merge left i j stop hole =
      if i = length left || j = stop then blit left i a hole (length left - i)
      else if order left.(i) a.(j) <= 0 then (a.(hole) <- left.(i); merge left (i + 1) j stop (hole + 1))
      else (a.(hole) <- a.(j); merge left i (j + 1) stop (hole + 1))
    in
    let rec run start n =
      if n <= 5 then for i = start + 1 to start + n - 1 do insert start i a.(i) done
      else begin
        let half = n / 2 in
        run (start + half) (n - half);
        run start half;
        merge (sub a start half) 0 (start + half) (start + n) start
      end
    in
    run 0 (length a)

  let fast_sort = stable_sort
  let to_seq a = Seq.init (length a) (fun i -> a.(i))
  let to_seqi a = Seq.init (length a) (fun i -> (i, a.(i)))
  let of_seq s = of_list (List.of_seq s)
end
