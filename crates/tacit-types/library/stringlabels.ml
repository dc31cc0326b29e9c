(** [String] with labelled arguments, such as [~f], which may come in any order. *)
module StringLabels : sig
  (** Same as [String.t]. *)
  type t = string

  (** Same as [String.make]. *)
  val make : int -> char -> string

  (** Same as [String.init], with labels. *)
  val init : int -> f:(int -> char) -> string

  (** Same as [String.empty]. *)
  val empty : string

  (** Same as [String.of_bytes]. *)
  val of_bytes : bytes -> string

  (** Same as [String.to_bytes]. *)
  val to_bytes : string -> bytes

  (** Same as [String.length]. *)
  val length : string -> int

  (** Same as [String.get]. *)
  val get : string -> int -> char

  (** Same as [String.concat], with labels. *)
  val concat : sep:string -> string list -> string

  (** Same as [String.cat]. *)
  val cat : string -> string -> string

  (** Same as [String.equal]. *)
  val equal : t -> t -> bool

  (** Same as [String.compare]. *)
  val compare : t -> t -> int

  (** Same as [String.starts_with]. *)
  val starts_with : prefix:string -> string -> bool

  (** Same as [String.ends_with]. *)
  val ends_with : suffix:string -> string -> bool

  (** Same as [String.contains_from]. *)
  val contains_from : string -> int -> char -> bool

  (** Same as [String.rcontains_from]. *)
  val rcontains_from : string -> int -> char -> bool

  (** Same as [String.contains]. *)
  val contains : string -> char -> bool

  (** Same as [String.sub], with labels. *)
  val sub : string -> pos:int -> len:int -> string

  (** Same as [String.split_on_char], with labels. *)
  val split_on_char : sep:char -> string -> string list

  (** Same as [String.map], with labels. *)
  val map : f:(char -> char) -> string -> string

  (** Same as [String.mapi], with labels. *)
  val mapi : f:(int -> char -> char) -> string -> string

  (** Same as [String.fold_left], with labels. *)
  val fold_left : f:('a -> char -> 'a) -> init:'a -> string -> 'a

  (** Same as [String.fold_right], with labels. *)
  val fold_right : f:(char -> 'a -> 'a) -> string -> init:'a -> 'a

  (** Same as [String.for_all], with labels. *)
  val for_all : f:(char -> bool) -> string -> bool

  (** Same as [String.exists], with labels. *)
  val exists : f:(char -> bool) -> string -> bool

  (** Same as [String.trim]. *)
  val trim : string -> string

  (** Same as [String.escaped]. *)
  val escaped : string -> string

  (** Same as [String.uppercase_ascii]. *)
  val uppercase_ascii : string -> string

  (** Same as [String.lowercase_ascii]. *)
  val lowercase_ascii : string -> string

  (** Same as [String.capitalize_ascii]. *)
  val capitalize_ascii : string -> string

  (** Same as [String.uncapitalize_ascii]. *)
  val uncapitalize_ascii : string -> string

  (** Same as [String.iter], with labels. *)
  val iter : f:(char -> unit) -> string -> unit

  (** Same as [String.iteri], with labels. *)
  val iteri : f:(int -> char -> unit) -> string -> unit

  (** Same as [String.index_from]. *)
  val index_from : string -> int -> char -> int

  (** Same as [String.index_from_opt]. *)
  val index_from_opt : string -> int -> char -> int option

  (** Same as [String.rindex_from]. *)
  val rindex_from : string -> int -> char -> int

  (** Same as [String.rindex_from_opt]. *)
  val rindex_from_opt : string -> int -> char -> int option

  (** Same as [String.index]. *)
  val index : string -> char -> int

  (** Same as [String.index_opt]. *)
  val index_opt : string -> char -> int option

  (** Same as [String.rindex]. *)
  val rindex : string -> char -> int

  (** Same as [String.rindex_opt]. *)
  val rindex_opt : string -> char -> int option

  (** Same as [String.to_seq]. *)
  val to_seq : t -> char Seq.t

  (** Same as [String.to_seqi]. *)
  val to_seqi : t -> (int * char) Seq.t

  (** Same as [String.of_seq]. *)
  val of_seq : char Seq.t -> t

  (** Same as [String.create]. *)
  val create : int -> bytes

  (** Same as [String.set]. *)
  val set : bytes -> int -> char -> unit

  (** Same as [String.blit], with labels. *)
  val blit : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit

  (** Same as [String.copy]. *)
  val copy : string -> string

  (** Same as [String.fill], with labels. *)
  val fill : bytes -> pos:int -> len:int -> char -> unit

  (** Same as [String.uppercase]. *)
  val uppercase : string -> string

  (** Same as [String.lowercase]. *)
  val lowercase : string -> string

  (** Same as [String.capitalize]. *)
  val capitalize : string -> string

  (** Same as [String.uncapitalize]. *)
  val uncapitalize : string -> string

  (** Same as [String.get_uint8]. *)
  val get_uint8 : string -> int -> int

  (** Same as [String.get_int8]. *)
  val get_int8 : string -> int -> int

  (** Same as [String.get_uint16_ne]. *)
  val get_uint16_ne : string -> int -> int

  (** Same as [String.get_uint16_be]. *)
  val get_uint16_be : string -> int -> int

  (** Same as [String.get_uint16_le]. *)
  val get_uint16_le : string -> int -> int

  (** Same as [String.get_int16_ne]. *)
  val get_int16_ne : string -> int -> int

  (** Same as [String.get_int16_be]. *)
  val get_int16_be : string -> int -> int

  (** Same as [String.get_int16_le]. *)
  val get_int16_le : string -> int -> int

  (** Same as [String.get_int32_ne]. *)
  val get_int32_ne : string -> int -> int32

  (** Same as [String.get_int32_be]. *)
  val get_int32_be : string -> int -> int32

  (** Same as [String.get_int32_le]. *)
  val get_int32_le : string -> int -> int32

  (** Same as [String.get_int64_ne]. *)
  val get_int64_ne : string -> int -> int64

  (** Same as [String.get_int64_be]. *)
  val get_int64_be : string -> int -> int64

  (** Same as [String.get_int64_le]. *)
  val get_int64_le : string -> int -> int64

  (** Same as [String.unsafe_get]. *)
  val unsafe_get : string -> int -> char

  (** Same as [String.unsafe_set]. *)
  val unsafe_set : bytes -> int -> char -> unit

  (** Same as [String.unsafe_blit], with labels. *)
  val unsafe_blit : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit

  (** Same as [String.unsafe_fill], with labels. *)
  val unsafe_fill : bytes -> pos:int -> len:int -> char -> unit
end = struct
  type t = string

  let make = String.make
  let init a ~f = String.init a f
  let empty = String.empty
  let of_bytes = String.of_bytes
  let to_bytes = String.to_bytes
  let length = String.length
  let get = String.get
  let concat ~sep a = String.concat sep a
  let cat = String.cat
  let equal = String.equal
  let compare = String.compare
  let starts_with = String.starts_with
  let ends_with = String.ends_with
  let contains_from = String.contains_from
  let rcontains_from = String.rcontains_from
  let contains = String.contains
  let sub a ~pos ~len = String.sub a pos len
  let split_on_char ~sep a = String.split_on_char sep a
  let map ~f a = String.map f a
  let mapi ~f a = String.mapi f a
  let fold_left ~f ~init a = String.fold_left f init a
  let fold_right ~f a ~init = String.fold_right f a init
  let for_all ~f a = String.for_all f a
  let exists ~f a = String.exists f a
  let trim = String.trim
  let escaped = String.escaped
  let uppercase_ascii = String.uppercase_ascii
  let lowercase_ascii = String.lowercase_ascii
  let capitalize_ascii = String.capitalize_ascii
  let uncapitalize_ascii = String.uncapitalize_ascii
  let iter ~f a = String.iter f a
  let iteri ~f a = String.iteri f a
  let index_from = String.index_from
  let index_from_opt = String.index_from_opt
  let rindex_from = String.rindex_from
  let rindex_from_opt = String.rindex_from_opt
  let index = String.index
  let index_opt = String.index_opt
  let rindex = String.rindex
  let rindex_opt = String.rindex_opt
  let to_seq = String.to_seq
  let to_seqi = String.to_seqi
  let of_seq = String.of_seq
  let create = String.create
  let set = String.set
  let blit ~src ~src_pos ~dst ~dst_pos ~len = String.blit src src_pos dst dst_pos len
  let copy = String.copy
  let fill a ~pos ~len b = String.fill a pos len b
  let uppercase = String.uppercase
  let lowercase = String.lowercase
  let capitalize = String.capitalize
  let uncapitalize = String.uncapitalize
  let get_uint8 = String.get_uint8
  let get_int8 = String.get_int8
  let get_uint16_ne = String.get_uint16_ne
  let get_uint16_be = String.get_uint16_be
  let get_uint16_le = String.get_uint16_le
  let get_int16_ne = String.get_int16_ne
  let get_int16_be = String.get_int16_be
  let get_int16_le = String.get_int16_le
  let get_int32_ne = String.get_int32_ne
  let get_int32_be = String.get_int32_be
  let get_int32_le = String.get_int32_le
  let get_int64_ne = String.get_int64_ne
  let get_int64_be = String.get_int64_be
  let get_int64_le = String.get_int64_le
  let unsafe_get = String.unsafe_get
  let unsafe_set = String.unsafe_set
  let unsafe_blit ~src ~src_pos ~dst ~dst_pos ~len = String.unsafe_blit src src_pos dst dst_pos len
  let unsafe_fill a ~pos ~len b = String.unsafe_fill a pos len b
end
