(** Integers of 63 bits, which wrap round on overflow. *)
module Int : sig
  (** Another name for [int]. *)
  type t = int

  (** The integer 0. *)
  val zero : int

  (** The integer 1. *)
  val one : int

  (** The integer -1. *)
  val minus_one : int

  (** The integer with its sign changed. *)
  val neg : int -> int

  (** Same as [+]. *)
  val add : int -> int -> int

  (** Same as [-]. *)
  val sub : int -> int -> int

  (** Multiplies two integers. *)
  val mul : int -> int -> int

  (** Same as [/]. *)
  val div : int -> int -> int

  (** Same as [mod]. *)
  val rem : int -> int -> int

  (** The integer plus one. *)
  val succ : int -> int

  (** The integer minus one. *)
  val pred : int -> int

  (** The integer without its sign. *)
  val abs : int -> int

  (** The largest integer. *)
  val max_int : int

  (** The smallest integer. *)
  val min_int : int

  (** Same as [land]. *)
  val logand : int -> int -> int

  (** Same as [lor]. *)
  val logor : int -> int -> int

  (** Same as [lxor]. *)
  val logxor : int -> int -> int

  (** Same as [lnot]. *)
  val lognot : int -> int

  (** Same as [lsl]. *)
  val shift_left : int -> int -> int

  (** Same as [asr]. *)
  val shift_right : int -> int -> int

  (** Same as [lsr]. *)
  val shift_right_logical : int -> int -> int

  (** Whether the integers are the same. *)
  val equal : int -> int -> bool

  (** Gives -1, 0 or 1 as the first is below, equal to or above the second. *)
  val compare : int -> int -> int

  (** The smaller integer. *)
  val min : int -> int -> int

  (** The larger integer. *)
  val max : int -> int -> int

  (** The integer as a float. *)
  val to_float : int -> float

  (** The float as an integer, rounded towards zero. *)
  val of_float : float -> int

  (** The integer in decimal digits. *)
  val to_string : int -> string

  (** A number for use in hash tables. *)
  val hash : t -> int
end = struct
  type t = int

  external hash : t -> int = "hash"

  let zero = 0
  let one = 1
  let minus_one = -1
  let neg = ( ~- )
  let add = ( + )
  let sub = ( - )
  let mul = ( * )
  let div = ( / )
  let rem = ( mod )
  let succ = succ
  let pred = pred
  let abs = abs
  let max_int = max_int
  let min_int = min_int
  let logand = ( land )
  let logor = ( lor )
  let logxor = ( lxor )
  let lognot = lnot
  let shift_left = ( lsl )
  let shift_right = ( asr )
  let shift_right_logical = ( lsr )
  let equal = ( = )
  let compare = compare
  let min = min
  let max = max
  let to_float = float_of_int
  let of_float = int_of_float
  let to_string = string_of_int
end
