(** [List] with labelled arguments, such as [~f], which may come in any order. *)
module ListLabels : sig
  (** Same as [List.t]. *)
  type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

  (** Same as [List.length]. *)
  val length : 'a list -> int

  (** Same as [List.compare_lengths]. *)
  val compare_lengths : 'a list -> 'b list -> int

  (** Same as [List.compare_length_with], with labels. *)
  val compare_length_with : 'a list -> len:int -> int

  (** Same as [List.cons]. *)
  val cons : 'a -> 'a list -> 'a list

  (** Same as [List.hd]. *)
  val hd : 'a list -> 'a

  (** Same as [List.tl]. *)
  val tl : 'a list -> 'a list

  (** Same as [List.nth]. *)
  val nth : 'a list -> int -> 'a

  (** Same as [List.nth_opt]. *)
  val nth_opt : 'a list -> int -> 'a option

  (** Same as [List.rev]. *)
  val rev : 'a list -> 'a list

  (** Same as [List.init], with labels. *)
  val init : len:int -> f:(int -> 'a) -> 'a list

  (** Same as [List.append]. *)
  val append : 'a list -> 'a list -> 'a list

  (** Same as [List.rev_append]. *)
  val rev_append : 'a list -> 'a list -> 'a list

  (** Same as [List.concat]. *)
  val concat : 'a list list -> 'a list

  (** Same as [List.flatten]. *)
  val flatten : 'a list list -> 'a list

  (** Same as [List.equal], with labels. *)
  val equal : eq:('a -> 'a -> bool) -> 'a list -> 'a list -> bool

  (** Same as [List.compare], with labels. *)
  val compare : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> int

  (** Same as [List.iter], with labels. *)
  val iter : f:('a -> unit) -> 'a list -> unit

  (** Same as [List.iteri], with labels. *)
  val iteri : f:(int -> 'a -> unit) -> 'a list -> unit

  (** Same as [List.map], with labels. *)
  val map : f:('a -> 'b) -> 'a list -> 'b list

  (** Same as [List.mapi], with labels. *)
  val mapi : f:(int -> 'a -> 'b) -> 'a list -> 'b list

  (** Same as [List.rev_map], with labels. *)
  val rev_map : f:('a -> 'b) -> 'a list -> 'b list

  (** Same as [List.filter_map], with labels. *)
  val filter_map : f:('a -> 'b option) -> 'a list -> 'b list

  (** Same as [List.concat_map], with labels. *)
  val concat_map : f:('a -> 'b list) -> 'a list -> 'b list

  (** Same as [List.fold_left_map], with labels. *)
  val fold_left_map : f:('a -> 'b -> 'a * 'c) -> init:'a -> 'b list -> 'a * 'c list

  (** Same as [List.fold_left], with labels. *)
  val fold_left : f:('a -> 'b -> 'a) -> init:'a -> 'b list -> 'a

  (** Same as [List.fold_right], with labels. *)
  val fold_right : f:('a -> 'b -> 'b) -> 'a list -> init:'b -> 'b

  (** Same as [List.iter2], with labels. *)
  val iter2 : f:('a -> 'b -> unit) -> 'a list -> 'b list -> unit

  (** Same as [List.map2], with labels. *)
  val map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list

  (** Same as [List.rev_map2], with labels. *)
  val rev_map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list

  (** Same as [List.fold_left2], with labels. *)
  val fold_left2 : f:('a -> 'b -> 'c -> 'a) -> init:'a -> 'b list -> 'c list -> 'a

  (** Same as [List.fold_right2], with labels. *)
  val fold_right2 : f:('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> init:'c -> 'c

  (** Same as [List.for_all], with labels. *)
  val for_all : f:('a -> bool) -> 'a list -> bool

  (** Same as [List.exists], with labels. *)
  val exists : f:('a -> bool) -> 'a list -> bool

  (** Same as [List.for_all2], with labels. *)
  val for_all2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool

  (** Same as [List.exists2], with labels. *)
  val exists2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool

  (** Same as [List.mem], with labels. *)
  val mem : 'a -> set:'a list -> bool

  (** Same as [List.memq], with labels. *)
  val memq : 'a -> set:'a list -> bool

  (** Same as [List.find], with labels. *)
  val find : f:('a -> bool) -> 'a list -> 'a

  (** Same as [List.find_opt], with labels. *)
  val find_opt : f:('a -> bool) -> 'a list -> 'a option

  (** Same as [List.find_map], with labels. *)
  val find_map : f:('a -> 'b option) -> 'a list -> 'b option

  (** Same as [List.filter], with labels. *)
  val filter : f:('a -> bool) -> 'a list -> 'a list

  (** Same as [List.find_all], with labels. *)
  val find_all : f:('a -> bool) -> 'a list -> 'a list

  (** Same as [List.filteri], with labels. *)
  val filteri : f:(int -> 'a -> bool) -> 'a list -> 'a list

  (** Same as [List.partition], with labels. *)
  val partition : f:('a -> bool) -> 'a list -> 'a list * 'a list

  (** Same as [List.partition_map], with labels. *)
  val partition_map : f:('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list

  (** Same as [List.assoc]. *)
  val assoc : 'a -> ('a * 'b) list -> 'b

  (** Same as [List.assoc_opt]. *)
  val assoc_opt : 'a -> ('a * 'b) list -> 'b option

  (** Same as [List.assq]. *)
  val assq : 'a -> ('a * 'b) list -> 'b

  (** Same as [List.assq_opt]. *)
  val assq_opt : 'a -> ('a * 'b) list -> 'b option

  (** Same as [List.mem_assoc], with labels. *)
  val mem_assoc : 'a -> map:('a * 'b) list -> bool

  (** Same as [List.mem_assq], with labels. *)
  val mem_assq : 'a -> map:('a * 'b) list -> bool

  (** Same as [List.remove_assoc]. *)
  val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list

  (** Same as [List.remove_assq]. *)
  val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list

  (** Same as [List.split]. *)
  val split : ('a * 'b) list -> 'a list * 'b list

  (** Same as [List.combine]. *)
  val combine : 'a list -> 'b list -> ('a * 'b) list

  (** Same as [List.sort], with labels. *)
  val sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list

  (** Same as [List.stable_sort], with labels. *)
  val stable_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list

  (** Same as [List.fast_sort], with labels. *)
  val fast_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list

  (** Same as [List.sort_uniq], with labels. *)
  val sort_uniq : cmp:('a -> 'a -> int) -> 'a list -> 'a list

  (** Same as [List.merge], with labels. *)
  val merge : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> 'a list

  (** Same as [List.to_seq]. *)
  val to_seq : 'a list -> 'a Seq.t

  (** Same as [List.of_seq]. *)
  val of_seq : 'a Seq.t -> 'a list
end = struct
  type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

  let length = List.length
  let compare_lengths = List.compare_lengths
  let compare_length_with a ~len = List.compare_length_with a len
  let cons = List.cons
  let hd = List.hd
  let tl = List.tl
  let nth = List.nth
  let nth_opt = List.nth_opt
  let rev = List.rev
  let init ~len ~f = List.init len f
  let append = List.append
  let rev_append = List.rev_append
  let concat = List.concat
  let flatten = List.flatten
  let equal ~eq a b = List.equal eq a b
  let compare ~cmp a b = List.compare cmp a b
  let iter ~f a = List.iter f a
  let iteri ~f a = List.iteri f a
  let map ~f a = List.map f a
  let mapi ~f a = List.mapi f a
  let rev_map ~f a = List.rev_map f a
  let filter_map ~f a = List.filter_map f a
  let concat_map ~f a = List.concat_map f a
  let fold_left_map ~f ~init a = List.fold_left_map f init a
  let fold_left ~f ~init a = List.fold_left f init a
  let fold_right ~f a ~init = List.fold_right f a init
  let iter2 ~f a b = List.iter2 f a b
  let map2 ~f a b = List.map2 f a b
  let rev_map2 ~f a b = List.rev_map2 f a b
  let fold_left2 ~f ~init a b = List.fold_left2 f init a b
  let fold_right2 ~f a b ~init = List.fold_right2 f a b init
  let for_all ~f a = List.for_all f a
  let exists ~f a = List.exists f a
  let for_all2 ~f a b = List.for_all2 f a b
  let exists2 ~f a b = List.exists2 f a b
  let mem a ~set = List.mem a set
  let memq a ~set = List.memq a set
  let find ~f a = List.find f a
  let find_opt ~f a = List.find_opt f a
  let find_map ~f a = List.find_map f a
  let filter ~f a = List.filter f a
  let find_all ~f a = List.find_all f a
  let filteri ~f a = List.filteri f a
  let partition ~f a = List.partition f a
  let partition_map ~f a = List.partition_map f a
  let assoc = List.assoc
  let assoc_opt = List.assoc_opt
  let assq = List.assq
  let assq_opt = List.assq_opt
  let mem_assoc a ~map = List.mem_assoc a map
  let mem_assq a ~map = List.mem_assq a map
  let remove_assoc = List.remove_assoc
  let remove_assq = List.remove_assq
  let split = List.split
  let combine = List.combine
  let sort ~cmp a = List.sort cmp a
  let stable_sort ~cmp a = List.stable_sort cmp a
  let fast_sort ~cmp a = List.fast_sort cmp a
  let sort_uniq ~cmp a = List.sort_uniq cmp a
  let merge ~cmp a b = List.merge cmp a b
  let to_seq = List.to_seq
  let of_seq = List.of_seq
end
