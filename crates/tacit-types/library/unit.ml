(** The type with one value. *)
module Unit : sig
  (** Another name for [unit]. *)
  type t = unit = ()

  (** Always [true]. *)
  val equal : t -> t -> bool

  (** Always 0. *)
  val compare : t -> t -> int

  (** The two brackets, as text. *)
  val to_string : t -> string
end = struct
  type t = unit = ()

  let equal () () = true
  let compare () () = 0
  let to_string () = "()"
end
