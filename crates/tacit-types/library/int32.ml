(** Integers of 32 bits, written like [42l], which wrap round on overflow. *)
module Int32 : sig
  (** Another name for [int32]. *)
  type t = int32

  (** The number 0. *)
  val zero : int32

  (** The number 1. *)
  val one : int32

  (** The number -1. *)
  val minus_one : int32

  (** The number with its sign changed. *)
  val neg : int32 -> int32

  (** Adds two numbers. *)
  val add : int32 -> int32 -> int32

  (** Subtracts the second number from the first. *)
  val sub : int32 -> int32 -> int32

  (** Multiplies two numbers. *)
  val mul : int32 -> int32 -> int32

  (** Divides, rounding towards zero. Raises [Division_by_zero]. *)
  val div : int32 -> int32 -> int32

  (** Like [div], reading both numbers as unsigned. *)
  val unsigned_div : int32 -> int32 -> int32

  (** The remainder of [div]. *)
  val rem : int32 -> int32 -> int32

  (** The remainder of [unsigned_div]. *)
  val unsigned_rem : int32 -> int32 -> int32

  (** The number plus one. *)
  val succ : int32 -> int32

  (** The number minus one. *)
  val pred : int32 -> int32

  (** The number without its sign. *)
  val abs : int32 -> int32

  (** The largest number. *)
  val max_int : int32

  (** The smallest number. *)
  val min_int : int32

  (** The bits set in both numbers. *)
  val logand : int32 -> int32 -> int32

  (** The bits set in either number. *)
  val logor : int32 -> int32 -> int32

  (** The bits set in exactly one of the numbers. *)
  val logxor : int32 -> int32 -> int32

  (** The number with every bit flipped. *)
  val lognot : int32 -> int32

  (** Moves the bits left. *)
  val shift_left : int32 -> int -> int32

  (** Moves the bits right, keeping the sign. *)
  val shift_right : int32 -> int -> int32

  (** Moves the bits right, filling with zeros. *)
  val shift_right_logical : int32 -> int -> int32

  (** Converts from an [int]. *)
  val of_int : int -> int32

  (** Converts to an [int]. *)
  val to_int : int32 -> int

  (** The number, read as unsigned, if an [int] can hold it. *)
  val unsigned_to_int : int32 -> int option

  (** Converts from a float, rounding towards zero. *)
  val of_float : float -> int32

  (** Converts to a float. *)
  val to_float : int32 -> float

  (** Reads a number. Raises [Failure] if the text is not one. *)
  val of_string : string -> int32

  (** Reads a number; [None] if the text is not one. *)
  val of_string_opt : string -> int32 option

  (** The number in decimal digits. *)
  val to_string : int32 -> string

  (** Prints the number by one conversion, such as [%x]. *)
  val format : string -> int32 -> string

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

  (** The bits of the nearest 32-bit float. *)
  val bits_of_float : float -> int32

  (** The 32-bit float with these bits. *)
  val float_of_bits : int32 -> float
end = struct
  type t = int32

  external add : int32 -> int32 -> int32 = "wide_add"
  external sub : int32 -> int32 -> int32 = "wide_subtract"
  external mul : int32 -> int32 -> int32 = "wide_multiply"
  external div : int32 -> int32 -> int32 = "wide_divide"
  external rem : int32 -> int32 -> int32 = "wide_remainder"
  external unsigned_div : int32 -> int32 -> int32 = "wide_divide_unsigned"
  external logand : int32 -> int32 -> int32 = "wide_and"
  external logor : int32 -> int32 -> int32 = "wide_or"
  external logxor : int32 -> int32 -> int32 = "wide_xor"
  external shift_left : int32 -> int -> int32 = "wide_shift_left"
  external shift_right : int32 -> int -> int32 = "wide_shift_right_signed"
  external shift_right_logical : int32 -> int -> int32 = "wide_shift_right"
  external of_int : int -> int32 = "to_int32"
  external of_float : float -> int32 = "to_int32"
  external to_int : int32 -> int = "to_int"
  external to_float : int32 -> float = "wide_to_float"
  external of_string_opt : string -> int32 option = "int32_of_string_opt"
  external format : string -> int32 -> string = "format_one"
  external compare : t -> t -> int = "%compare"
  external equal : t -> t -> bool = "%equal"
  external bits_of_float : float -> int32 = "float_bits_32"
  external float_of_bits : int32 -> float = "float_of_bits"

  let zero = 0l
  let one = 1l
  let minus_one = -1l
  let min_int = shift_left one 31
  let max_int = sub min_int one
  let neg n = sub zero n
  let succ n = add n one
  let pred n = sub n one
  let abs n = if n < zero then neg n else n
  let lognot n = sub minus_one n
  let unsigned_rem a b = sub a (mul b (unsigned_div a b))
  let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)
  let unsigned_to_int n = Some (to_int n land 0xFFFF_FFFF)
  let of_string s = match of_string_opt s with Some n -> n | None -> failwith "Int32.of_string"
  let to_string n = format "%d" n
  let min = min
  let max = max
end
