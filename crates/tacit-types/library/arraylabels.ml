(** [Array] with labelled arguments, such as [~f], which may come in any order. *)
module ArrayLabels : sig
  (** Same as [Array.t]. *)
  type 'a t = 'a array

  (** Same as [Array.length]. *)
  val length : 'a array -> int

  (** Same as [Array.get]. *)
  val get : 'a array -> int -> 'a

  (** Same as [Array.set]. *)
  val set : 'a array -> int -> 'a -> unit

  (** Same as [Array.make]. *)
  val make : int -> 'a -> 'a array

  (** Same as [Array.create]. *)
  val create : int -> 'a -> 'a array

  (** Same as [Array.create_float]. *)
  val create_float : int -> float array

  (** Same as [Array.make_float]. *)
  val make_float : int -> float array

  (** Same as [Array.init], with labels. *)
  val init : int -> f:(int -> 'a) -> 'a array

  (** Same as [Array.make_matrix], with labels. *)
  val make_matrix : dimx:int -> dimy:int -> 'a -> 'a array array

  (** Same as [Array.create_matrix], with labels. *)
  val create_matrix : dimx:int -> dimy:int -> 'a -> 'a array array

  (** Same as [Array.append]. *)
  val append : 'a array -> 'a array -> 'a array

  (** Same as [Array.concat]. *)
  val concat : 'a array list -> 'a array

  (** Same as [Array.sub], with labels. *)
  val sub : 'a array -> pos:int -> len:int -> 'a array

  (** Same as [Array.copy]. *)
  val copy : 'a array -> 'a array

  (** Same as [Array.fill], with labels. *)
  val fill : 'a array -> pos:int -> len:int -> 'a -> unit

  (** Same as [Array.blit], with labels. *)
  val blit : src:'a array -> src_pos:int -> dst:'a array -> dst_pos:int -> len:int -> unit

  (** Same as [Array.to_list]. *)
  val to_list : 'a array -> 'a list

  (** Same as [Array.of_list]. *)
  val of_list : 'a list -> 'a array

  (** Same as [Array.iter], with labels. *)
  val iter : f:('a -> unit) -> 'a array -> unit

  (** Same as [Array.iteri], with labels. *)
  val iteri : f:(int -> 'a -> unit) -> 'a array -> unit

  (** Same as [Array.map], with labels. *)
  val map : f:('a -> 'b) -> 'a array -> 'b array

  (** Same as [Array.mapi], with labels. *)
  val mapi : f:(int -> 'a -> 'b) -> 'a array -> 'b array

  (** Same as [Array.fold_left], with labels. *)
  val fold_left : f:('a -> 'b -> 'a) -> init:'a -> 'b array -> 'a

  (** Same as [Array.fold_left_map], with labels. *)
  val fold_left_map : f:('a -> 'b -> 'a * 'c) -> init:'a -> 'b array -> 'a * 'c array

  (** Same as [Array.fold_right], with labels. *)
  val fold_right : f:('b -> 'a -> 'a) -> 'b array -> init:'a -> 'a

  (** Same as [Array.iter2], with labels. *)
  val iter2 : f:('a -> 'b -> unit) -> 'a array -> 'b array -> unit

  (** Same as [Array.map2], with labels. *)
  val map2 : f:('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array

  (** Same as [Array.for_all], with labels. *)
  val for_all : f:('a -> bool) -> 'a array -> bool

  (** Same as [Array.exists], with labels. *)
  val exists : f:('a -> bool) -> 'a array -> bool

  (** Same as [Array.for_all2], with labels. *)
  val for_all2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool

  (** Same as [Array.exists2], with labels. *)
  val exists2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool

  (** Same as [Array.mem], with labels. *)
  val mem : 'a -> set:'a array -> bool

  (** Same as [Array.memq], with labels. *)
  val memq : 'a -> set:'a array -> bool

  (** Same as [Array.find_opt], with labels. *)
  val find_opt : f:('a -> bool) -> 'a array -> 'a option

  (** Same as [Array.find_map], with labels. *)
  val find_map : f:('a -> 'b option) -> 'a array -> 'b option

  (** Same as [Array.split]. *)
  val split : ('a * 'b) array -> 'a array * 'b array

  (** Same as [Array.combine]. *)
  val combine : 'a array -> 'b array -> ('a * 'b) array

  (** Same as [Array.sort], with labels. *)
  val sort : cmp:('a -> 'a -> int) -> 'a array -> unit

  (** Same as [Array.stable_sort], with labels. *)
  val stable_sort : cmp:('a -> 'a -> int) -> 'a array -> unit

  (** Same as [Array.fast_sort], with labels. *)
  val fast_sort : cmp:('a -> 'a -> int) -> 'a array -> unit

  (** Same as [Array.to_seq]. *)
  val to_seq : 'a array -> 'a Seq.t

  (** Same as [Array.to_seqi]. *)
  val to_seqi : 'a array -> (int * 'a) Seq.t

  (** Same as [Array.of_seq]. *)
  val of_seq : 'a Seq.t -> 'a array

  (** Same as [Array.unsafe_get]. *)
  val unsafe_get : 'a array -> int -> 'a

  (** Same as [Array.unsafe_set]. *)
  val unsafe_set : 'a array -> int -> 'a -> unit
end = struct
  type 'a t = 'a array

  let length = Array.length
  let get = Array.get
  let set = Array.set
  let make = Array.make
  let create = Array.create
  let create_float = Array.create_float
  let make_float = Array.make_float
  let init a ~f = Array.init a f
  let make_matrix ~dimx ~dimy a = Array.make_matrix dimx dimy a
  let create_matrix ~dimx ~dimy a = Array.create_matrix dimx dimy a
  let append = Array.append
  let concat = Array.concat
  let sub a ~pos ~len = Array.sub a pos len
  let copy = Array.copy
  let fill a ~pos ~len b = Array.fill a pos len b
  let blit ~src ~src_pos ~dst ~dst_pos ~len = Array.blit src src_pos dst dst_pos len
  let to_list = Array.to_list
  let of_list = Array.of_list
  let iter ~f a = Array.iter f a
  let iteri ~f a = Array.iteri f a
  let map ~f a = Array.map f a
  let mapi ~f a = Array.mapi f a
  let fold_left ~f ~init a = Array.fold_left f init a
  let fold_left_map ~f ~init a = Array.fold_left_map f init a
  let fold_right ~f a ~init = Array.fold_right f a init
  let iter2 ~f a b = Array.iter2 f a b
  let map2 ~f a b = Array.map2 f a b
  let for_all ~f a = Array.for_all f a
  let exists ~f a = Array.exists f a
  let for_all2 ~f a b = Array.for_all2 f a b
  let exists2 ~f a b = Array.exists2 f a b
  let mem a ~set = Array.mem a set
  let memq a ~set = Array.memq a set
  let find_opt ~f a = Array.find_opt f a
  let find_map ~f a = Array.find_map f a
  let split = Array.split
  let combine = Array.combine
  let sort ~cmp a = Array.sort cmp a
  let stable_sort ~cmp a = Array.stable_sort cmp a
  let fast_sort ~cmp a = Array.fast_sort cmp a
  let to_seq = Array.to_seq
  let to_seqi = Array.to_seqi
  let of_seq = Array.of_seq
  let unsafe_get = Array.unsafe_get
  let unsafe_set = Array.unsafe_set
end
