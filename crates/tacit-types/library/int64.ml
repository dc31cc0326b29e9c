(** Integers of 64 bits, written like [42L], which wrap round on overflow. *)
module Int64 : sig
  (** Another name for [int64]. *)
  type t = int64

  (** The number 0. *)
  val zero : int64

  (** The number 1. *)
  val one : int64

  (** The number -1. *)
  val minus_one : int64

  (** The number with its sign changed. *)
  val neg : int64 -> int64

  (** Adds two numbers. *)
  val add : int64 -> int64 -> int64

  (** Subtracts the second number from the first. *)
  val sub : int64 -> int64 -> int64

  (** Multiplies two numbers. *)
  val mul : int64 -> int64 -> int64

  (** Divides, rounding towards zero. Raises [Division_by_zero]. *)
  val div : int64 -> int64 -> int64

  (** Like [div], reading both numbers as unsigned. *)
  val unsigned_div : int64 -> int64 -> int64

  (** The remainder of [div]. *)
  val rem : int64 -> int64 -> int64

  (** The remainder of [unsigned_div]. *)
  val unsigned_rem : int64 -> int64 -> int64

  (** The number plus one. *)
  val succ : int64 -> int64

  (** The number minus one. *)
  val pred : int64 -> int64

  (** The number without its sign. *)
  val abs : int64 -> int64

  (** The largest number. *)
  val max_int : int64

  (** The smallest number. *)
  val min_int : int64

  (** The bits set in both numbers. *)
  val logand : int64 -> int64 -> int64

  (** The bits set in either number. *)
  val logor : int64 -> int64 -> int64

  (** The bits set in exactly one of the numbers. *)
  val logxor : int64 -> int64 -> int64

  (** The number with every bit flipped. *)
  val lognot : int64 -> int64

  (** Moves the bits left. *)
  val shift_left : int64 -> int -> int64

  (** Moves the bits right, keeping the sign. *)
  val shift_right : int64 -> int -> int64

  (** Moves the bits right, filling with zeros. *)
  val shift_right_logical : int64 -> int -> int64

  (** Converts from an [int]. *)
  val of_int : int -> int64

  (** Converts to an [int]. *)
  val to_int : int64 -> int

  (** The number, read as unsigned, if an [int] can hold it. *)
  val unsigned_to_int : int64 -> int option

  (** Converts from a float, rounding towards zero. *)
  val of_float : float -> int64

  (** Converts to a float. *)
  val to_float : int64 -> float

  (** Reads a number. Raises [Failure] if the text is not one. *)
  val of_string : string -> int64

  (** Reads a number; [None] if the text is not one. *)
  val of_string_opt : string -> int64 option

  (** The number in decimal digits. *)
  val to_string : int64 -> string

  (** Prints the number by one conversion, such as [%x]. *)
  val format : string -> int64 -> string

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

  (** The bits of a float. *)
  val bits_of_float : float -> int64

  (** The float with these bits. *)
  val float_of_bits : int64 -> float

  (** Widens an [int32]. *)
  val of_int32 : int32 -> int64

  (** The lowest 32 bits. *)
  val to_int32 : int64 -> int32

  (** The same number, from a [nativeint]. *)
  val of_nativeint : nativeint -> int64

  (** The same number, as a [nativeint]. *)
  val to_nativeint : int64 -> nativeint
end = struct
  type t = int64

  external add : int64 -> int64 -> int64 = "wide_add"
  external sub : int64 -> int64 -> int64 = "wide_subtract"
  external mul : int64 -> int64 -> int64 = "wide_multiply"
  external div : int64 -> int64 -> int64 = "wide_divide"
  external rem : int64 -> int64 -> int64 = "wide_remainder"
  external unsigned_div : int64 -> int64 -> int64 = "wide_divide_unsigned"
  external logand : int64 -> int64 -> int64 = "wide_and"
  external logor : int64 -> int64 -> int64 = "wide_or"
  external logxor : int64 -> int64 -> int64 = "wide_xor"
  external shift_left : int64 -> int -> int64 = "wide_shift_left"
  external shift_right : int64 -> int -> int64 = "wide_shift_right_signed"
  external shift_right_logical : int64 -> int -> int64 = "wide_shift_right"
  external of_int : int -> int64 = "to_int64"
  external of_float : float -> int64 = "to_int64"
  external to_int : int64 -> int = "to_int"
  external to_float : int64 -> float = "wide_to_float"
  external of_string_opt : string -> int64 option = "int64_of_string_opt"
  external format : string -> int64 -> string = "format_one"
  external compare : t -> t -> int = "%compare"
  external equal : t -> t -> bool = "%equal"
  external bits_of_float : float -> int64 = "float_bits_64"
  external float_of_bits : int64 -> float = "float_of_bits"
  external of_int32 : int32 -> int64 = "to_int64"
  external to_int32 : int64 -> int32 = "to_int32"
  external of_nativeint : nativeint -> int64 = "to_int64"
  external to_nativeint : int64 -> nativeint = "to_nativeint"

  let zero = 0L
  let one = 1L
  let minus_one = -1L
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
  let of_string s = match of_string_opt s with Some n -> n | None -> failwith "Int64.of_string"
  let to_string n = format "%d" n
  let min = min
  let max = max
end
