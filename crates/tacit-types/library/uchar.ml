(** Unicode characters. *)
module Uchar : sig
  (** A Unicode scalar value. *)
  type t

  (** The first character, U+0000. *)
  val min : t

  (** The last character, U+10FFFF. *)
  val max : t

  (** The byte order mark, U+FEFF. *)
  val bom : t

  (** The replacement character, U+FFFD. *)
  val rep : t

  (** The next character. Raises [Invalid_argument] on [max]. *)
  val succ : t -> t

  (** The previous character. Raises [Invalid_argument] on [min]. *)
  val pred : t -> t

  (** Whether some character has this code. *)
  val is_valid : int -> bool

  (** The character with this code. Raises [Invalid_argument] if there is none. *)
  val of_int : int -> t

  (** Like [of_int], without the test. *)
  val unsafe_of_int : int -> t

  (** The code of the character. *)
  val to_int : t -> int

  (** Whether the character is in Latin-1. *)
  val is_char : t -> bool

  (** A Latin-1 character as a Unicode one. *)
  val of_char : char -> t

  (** The character in Latin-1. Raises [Invalid_argument] if it is not there. *)
  val to_char : t -> char

  (** Like [to_char], without the test. *)
  val unsafe_to_char : t -> char

  (** Whether the characters are the same. *)
  val equal : t -> t -> bool

  (** Compares the codes. *)
  val compare : t -> t -> int

  (** A number for use in hash tables. *)
  val hash : t -> int
end = struct
  type t = int

  external unsafe_of_int : int -> t = "%identity"
  external to_int : t -> int = "%identity"
  external hash : t -> int = "%identity"
  external of_char : char -> t = "char_code"
  external unsafe_to_char : t -> char = "char_of_code"
  external equal : t -> t -> bool = "%equal"
  external compare : t -> t -> int = "%compare"
  external format : string -> int -> string = "format_one"

  let min = 0
  let max = 0x10FFFF
  let bom = 0xFEFF
  let rep = 0xFFFD
  let succ u = if u = max then invalid_arg "U+10FFFF has no successor" else if u = 0xD7FF then 0xE000 else u + 1
  let pred u = if u = min then invalid_arg "U+0000 has no predecessor" else if u = 0xE000 then 0xD7FF else u - 1
  let is_valid n = min <= n && n <= max && (n < 0xD800 || n > 0xDFFF)
  let of_int n = if is_valid n then n else invalid_arg (format "%X" n ^ " is not an Unicode scalar value")
  let is_char u = u <= 255
  let to_char u = if is_char u then unsafe_to_char u else invalid_arg ("U+" ^ format "%04X" u ^ " is not a latin1 character")
end
