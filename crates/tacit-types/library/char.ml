(** Characters: single bytes, with codes from 0 to 255. *)
module Char : sig
  (** Another name for [char]. *)
  type t = char

  (** The code of the character. *)
  val code : char -> int

  (** The character with this code. Raises [Invalid_argument] outside 0 to 255. *)
  val chr : int -> char

  (** The character as it would be written between single quotes. *)
  val escaped : char -> string

  (** Like [lowercase_ascii], for the accented letters of Latin-1 too. *)
  val lowercase : char -> char

  (** Like [uppercase_ascii], for the accented letters of Latin-1 too. *)
  val uppercase : char -> char

  (** Turns A to Z into a to z, and leaves the rest. *)
  val lowercase_ascii : char -> char

  (** Turns a to z into A to Z, and leaves the rest. *)
  val uppercase_ascii : char -> char

  (** The difference between the two codes. *)
  val compare : t -> t -> int

  (** Whether the characters are the same. *)
  val equal : t -> t -> bool

  (** A number for use in hash tables. *)
  val hash : t -> int

  (** The character of the lowest eight bits. *)
  val unsafe_chr : int -> char
end = struct
  type t = char

  external code : char -> int = "char_code"
  external unsafe_chr : int -> char = "char_of_code"
  external escaped : char -> string = "char_escaped"
  external equal : t -> t -> bool = "%equal"
  external hash : t -> int = "hash"

  let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else unsafe_chr n
  let shift by c = unsafe_chr (code c + by)
  let lowercase_ascii c = match c with 'A' .. 'Z' -> shift 32 c | _ -> c
  let uppercase_ascii c = match c with 'a' .. 'z' -> shift (-32) c | _ -> c
  let lowercase c = match c with '\192' .. '\214' | '\216' .. '\222' -> shift 32 c | _ -> lowercase_ascii c
  let uppercase c = match c with '\224' .. '\246' | '\248' .. '\254' -> shift (-32) c | _ -> uppercase_ascii c
  let compare a b = code a - code b
end
