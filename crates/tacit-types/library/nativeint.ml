(** Integers of 64 bits, written like [42n], which wrap round on overflow. *)
module Nativeint : sig
  (** Another name for [nativeint]. *)
  type t = nativeint

  (** The number 0. *)
  val zero : nativeint

  (** The number 1. *)
  val one : nativeint

  (** The number -1. *)
  val minus_one : nativeint

  (** The number with its sign changed. *)
  val neg : nativeint -> nativeint

  (** Adds two numbers. *)
  val add : nativeint -> nativeint -> nativeint

  (** Subtracts the second number from the first. *)
  val sub : nativeint -> nativeint -> nativeint

  (** Multiplies two numbers. *)
  val mul : nativeint -> nativeint -> nativeint

  (** Divides, rounding towards zero. Raises [Division_by_zero]. *)
  val div : nativeint -> nativeint -> nativeint

  (** Like [div], reading both numbers as unsigned. *)
  val unsigned_div : nativeint -> nativeint -> nativeint

  (** The remainder of [div]. *)
  val rem : nativeint -> nativeint -> nativeint

  (** The remainder of [unsigned_div]. *)
  val unsigned_rem : nativeint -> nativeint -> nativeint

  (** The number plus one. *)
  val succ : nativeint -> nativeint

  (** The number minus one. *)
  val pred : nativeint -> nativeint

  (** The number without its sign. *)
  val abs : nativeint -> nativeint

  (** The largest number. *)
  val max_int : nativeint

  (** The smallest number. *)
  val min_int : nativeint

  (** The bits set in both numbers. *)
  val logand : nativeint -> nativeint -> nativeint

  (** The bits set in either number. *)
  val logor : nativeint -> nativeint -> nativeint

  (** The bits set in exactly one of the numbers. *)
  val logxor : nativeint -> nativeint -> nativeint

  (** The number with every bit flipped. *)
  val lognot : nativeint -> nativeint

  (** Moves the bits left. *)
  val shift_left : nativeint -> int -> nativeint

  (** Moves the bits right, keeping the sign. *)
  val shift_right : nativeint -> int -> nativeint

  (** Moves the bits right, filling with zeros. *)
  val shift_right_logical : nativeint -> int -> nativeint

  (** Converts from an [int]. *)
  val of_int : int -> nativeint

  (** Converts to an [int]. *)
  val to_int : nativeint -> int

  (** The number, read as unsigned, if an [int] can hold it. *)
  val unsigned_to_int : nativeint -> int option

  (** Converts from a float, rounding towards zero. *)
  val of_float : float -> nativeint

  (** Converts to a float. *)
  val to_float : nativeint -> float

  (** Reads a number. Raises [Failure] if the text is not one. *)
  val of_string : string -> nativeint

  (** Reads a number; [None] if the text is not one. *)
  val of_string_opt : string -> nativeint option

  (** The number in decimal digits. *)
  val to_string : nativeint -> string

  (** Prints the number by one conversion, such as [%x]. *)
  val format : string -> nativeint -> string

  (** Gives -1, 0 or 1 as the first is below, equal to or above the second. *)
  val compare : t -> t -> int

  (** Like [compare], reading both numbers as unsigned. *)
  val unsigned_compare : t -> t -> int

  (** Whether the numbers are the same. *)
  val equal : t -> t -> bool

  (** The smaller number. *)
  val min : t -> t -> t

  (** The larger number. *)
  val max : t -> t -> t

  (** The number of bits: 64. *)
  val size : int

  (** Widens an [int32]. *)
  val of_int32 : int32 -> nativeint

  (** The lowest 32 bits. *)
  val to_int32 : nativeint -> int32
end = struct
  type t = nativeint

  external add : nativeint -> nativeint -> nativeint = "wide_add"
  external sub : nativeint -> nativeint -> nativeint = "wide_subtract"
  external mul : nativeint -> nativeint -> nativeint = "wide_multiply"
  external div : nativeint -> nativeint -> nativeint = "wide_divide"
  external rem : nativeint -> nativeint -> nativeint = "wide_remainder"
  external unsigned_div : nativeint -> nativeint -> nativeint = "wide_divide_unsigned"
  external logand : nativeint -> nativeint -> nativeint = "wide_and"
  external logor : nativeint -> nativeint -> nativeint = "wide_or"
  external logxor : nativeint -> nativeint -> nativeint = "wide_xor"
  external shift_left : nativeint -> int -> nativeint = "wide_shift_left"
  external shift_right : nativeint -> int -> nativeint = "wide_shift_right_signed"
  external shift_right_logical : nativeint -> int -> nativeint = "wide_shift_right"
  external of_int : int -> nativeint = "to_nativeint"
  external of_float : float -> nativeint = "to_nativeint"
  external to_int : nativeint -> int = "to_int"
  external to_float : nativeint -> float = "wide_to_float"
  external of_string_opt : string -> nativeint option = "nativeint_of_string_opt"
  external format : string -> nativeint -> string = "format_one"
  external compare : t -> t -> int = "%compare"
  external equal : t -> t -> bool = "%equal"
  external of_int32 : int32 -> nativeint = "to_nativeint"
  external to_int32 : nativeint -> int32 = "to_int32"

  let size = 64
  let zero = 0n
  let one = 1n
  let minus_one = -1n
  let min_int = shift_left one 63
  let max_int = sub min_int one
  let neg n = sub zero n
  let succ n = add n one
  let pred n = sub n one
  let abs n = if n < zero then neg n else n
  let lognot n = sub minus_one n
  let unsigned_rem a b = sub a (mul b (unsigned_div a b))
  let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)
  let unsigned_to_int n = if shift_right_logical n 62 = zero then Some (to_int n) else None
  let of_string s = match of_string_opt s with Some n -> n | None -> failwith "Nativeint.of_string"
  let to_string n = format "%d" n
  let min = min
  let max = max
end
