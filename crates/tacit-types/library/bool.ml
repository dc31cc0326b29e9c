(** The two truth values. *)
module Bool : sig
  (** Another name for [bool]. *)
  type t = bool = false | true

  (** Turns [true] into [false] and [false] into [true]. *)
  val not : bool -> bool

  (** Whether both hold. The right side runs only when the left is [true]. *)
  val ( && ) : bool -> bool -> bool

  (** Whether either holds. The right side runs only when the left is [false]. *)
  val ( || ) : bool -> bool -> bool

  (** Whether both are [true] or both are [false]. *)
  val equal : bool -> bool -> bool

  (** Puts [false] before [true]. *)
  val compare : bool -> bool -> int

  (** 1 for [true], 0 for [false]. *)
  val to_int : bool -> int

  (** 1. for [true], 0. for [false]. *)
  val to_float : bool -> float

  (** The word [true] or [false]. *)
  val to_string : bool -> string

  (** A number for use in hash tables. *)
  val hash : bool -> int
end = struct
  type t = bool = false | true

  external not : bool -> bool = "%not"
  external ( && ) : bool -> bool -> bool = "%and"
  external ( || ) : bool -> bool -> bool = "%or"
  external equal : bool -> bool -> bool = "%equal"
  external compare : bool -> bool -> int = "%compare"
  external hash : bool -> int = "hash"

  let to_int b = if b then 1 else 0
  let to_float b = if b then 1. else 0.
  let to_string = string_of_bool
end
