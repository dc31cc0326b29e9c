(** Floating-point numbers of 64 bits. *)
module Float : sig
  (** Another name for [float]. *)
  type t = float

  (** The kinds of float. *)
  type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

  (** The float 0. *)
  val zero : float

  (** The float 1. *)
  val one : float

  (** The float -1. *)
  val minus_one : float

  (** The length of a circle divided by its width. *)
  val pi : float

  (** The float with its sign changed. *)
  val neg : float -> float

  (** Adds two floats. *)
  val add : float -> float -> float

  (** Subtracts the second float from the first. *)
  val sub : float -> float -> float

  (** Multiplies two floats. *)
  val mul : float -> float -> float

  (** Divides the first float by the second. *)
  val div : float -> float -> float

  (** What is left of the first float after taking out whole multiples of the second. *)
  val rem : float -> float -> float

  (** The float without its sign. *)
  val abs : float -> float

  (** The gap between [1.] and the next float. *)
  val epsilon : float

  (** The integer as a float. *)
  val of_int : int -> float

  (** The float as an integer, rounded towards zero. *)
  val to_int : float -> int

  (** Reads a float. Raises [Failure] if the text is not one. *)
  val of_string : string -> float

  (** Reads a float; [None] if the text is not one. *)
  val of_string_opt : string -> float option

  (** The float as text, to twelve significant digits. *)
  val to_string : float -> string

  (** [pow x y] is [x] to the power [y]. *)
  val pow : float -> float -> float

  (** The size of the first float with the sign of the second. *)
  val copy_sign : float -> float -> float

  (** The float above all others. *)
  val infinity : float

  (** The float below all others. *)
  val neg_infinity : float

  (** Not a number: the result of [0. /. 0.]. It equals nothing, not even itself. *)
  val nan : float

  (** The largest finite float. *)
  val max_float : float

  (** The smallest positive float with full precision. *)
  val min_float : float

  (** Which kind of float this is. *)
  val classify_float : float -> fpclass

  (** The square root. *)
  val sqrt : float -> float

  (** The number e to this power. *)
  val exp : float -> float

  (** The logarithm to base e. *)
  val log : float -> float

  (** The logarithm to base 10. *)
  val log10 : float -> float

  (** [exp x -. 1.], precise for tiny [x] too. *)
  val expm1 : float -> float

  (** [log (1. +. x)], precise for tiny [x] too. *)
  val log1p : float -> float

  (** The cosine of an angle in radians. *)
  val cos : float -> float

  (** The sine of an angle in radians. *)
  val sin : float -> float

  (** The tangent of an angle in radians. *)
  val tan : float -> float

  (** The angle, in radians, that has this cosine. *)
  val acos : float -> float

  (** The angle, in radians, that has this sine. *)
  val asin : float -> float

  (** The angle, in radians, that has this tangent. *)
  val atan : float -> float

  (** [atan2 y x] is the angle of the point (x, y), in radians. *)
  val atan2 : float -> float -> float

  (** The distance of the point (x, y) from the origin. *)
  val hypot : float -> float -> float

  (** The hyperbolic cosine. *)
  val cosh : float -> float

  (** The hyperbolic sine. *)
  val sinh : float -> float

  (** The hyperbolic tangent. *)
  val tanh : float -> float

  (** Undoes [cosh]. *)
  val acosh : float -> float

  (** Undoes [sinh]. *)
  val asinh : float -> float

  (** Undoes [tanh]. *)
  val atanh : float -> float

  (** Rounds up to a whole number. *)
  val ceil : float -> float

  (** Rounds down to a whole number. *)
  val floor : float -> float

  (** Splits a float into a fraction and a power of two. *)
  val frexp : float -> float * int

  (** [ldexp x n] is [x] times two to the power [n]. *)
  val ldexp : float -> int -> float

  (** Splits a float into its fractional part and its whole part. *)
  val modf : float -> float * float

  (** [fma x y z] is [x] times [y] plus [z], rounded only once. *)
  val fma : float -> float -> float -> float

  (** The next float upwards. *)
  val succ : float -> float

  (** The next float downwards. *)
  val pred : float -> float

  (** The next float after the first, in the direction of the second. *)
  val next_after : float -> float -> float

  (** Whether the float is neither infinite nor [nan]. *)
  val is_finite : float -> bool

  (** Whether the float is [infinity] or [neg_infinity]. *)
  val is_infinite : float -> bool

  (** Whether the float is not a number. *)
  val is_nan : float -> bool

  (** Whether the float is a whole number. *)
  val is_integer : float -> bool

  (** The cube root. *)
  val cbrt : float -> float

  (** Two to this power. *)
  val exp2 : float -> float

  (** The logarithm to base 2. *)
  val log2 : float -> float

  (** The error function of statistics. *)
  val erf : float -> float

  (** One minus [erf]. *)
  val erfc : float -> float

  (** Rounds towards zero. *)
  val trunc : float -> float

  (** Rounds to the nearest whole number, halves away from zero. *)
  val round : float -> float

  (** Whether the float has a minus sign, as [-0.] does. *)
  val sign_bit : float -> bool

  (** Gives -1, 0 or 1. It puts [nan] first, and equal to itself. *)
  val compare : t -> t -> int

  (** Whether [compare] gives 0. *)
  val equal : t -> t -> bool

  (** The smaller float, or [nan] if either is. *)
  val min : t -> t -> t

  (** The larger float, or [nan] if either is. *)
  val max : float -> float -> float

  (** Both [min] and [max]. *)
  val min_max : float -> float -> float * float

  (** The smaller float, passing over a [nan]. *)
  val min_num : t -> t -> t

  (** The larger float, passing over a [nan]. *)
  val max_num : t -> t -> t

  (** Both [min_num] and [max_num]. *)
  val min_max_num : float -> float -> float * float

  (** A number for use in hash tables. *)
  val hash : t -> int

  (** Arrays of floats only. *)
  module Array : sig
    (** An array of floats. *)
    type t

    (** An array of this many floats, to be filled in. *)
    val create : int -> t

    (** How many elements the array has. *)
    val length : t -> int

    (** The element at a position. *)
    val get : t -> int -> float

    (** Replaces the element at a position. *)
    val set : t -> int -> float -> unit

    (** [make n x] has [n] copies of [x]. *)
    val make : int -> float -> t

    (** [init n f] holds [f 0] to [f (n - 1)]. *)
    val init : int -> (int -> float) -> t

    (** A new array with the elements of both. *)
    val append : t -> t -> t

    (** A new array with the elements of all the arrays. *)
    val concat : t list -> t

    (** [sub a start n] is a new array of [n] elements of [a], from [start]. *)
    val sub : t -> int -> int -> t

    (** A new array with the same elements. *)
    val copy : t -> t

    (** [fill a start n x] stores [x] at [n] positions, from [start]. *)
    val fill : t -> int -> int -> float -> unit

    (** [blit source i target j n] copies [n] elements from position [i] to position [j]. *)
    val blit : t -> int -> t -> int -> int -> unit

    (** The elements as a list. *)
    val to_list : t -> float list

    (** The elements of a list as an array. *)
    val of_list : float list -> t

    (** Calls the function on each element, first to last. *)
    val iter : (float -> unit) -> t -> unit

    (** Like [iter], and passes each position too. *)
    val iteri : (int -> float -> unit) -> t -> unit

    (** A new array of the function's results on each element. *)
    val map : (float -> float) -> t -> t

    (** Like [map], and passes each position too. *)
    val mapi : (int -> float -> float) -> t -> t

    (** Combines the elements into an accumulator, first to last. *)
    val fold_left : ('a -> float -> 'a) -> 'a -> t -> 'a

    (** Combines the elements into an accumulator, last to first. *)
    val fold_right : (float -> 'a -> 'a) -> t -> 'a -> 'a

    (** [iter] over two arrays in step. Raises [Invalid_argument] if their lengths differ. *)
    val iter2 : (float -> float -> unit) -> t -> t -> unit

    (** [map] over two arrays in step. Raises [Invalid_argument] if their lengths differ. *)
    val map2 : (float -> float -> float) -> t -> t -> t

    (** Whether every element passes the test. *)
    val for_all : (float -> bool) -> t -> bool

    (** Whether some element passes the test. *)
    val exists : (float -> bool) -> t -> bool

    (** Whether some element equals the value. *)
    val mem : float -> t -> bool

    (** Sorts the array itself, upwards, by a comparison such as [compare]. *)
    val sort : (float -> float -> int) -> t -> unit

    (** Like [sort], and equal elements keep their order. *)
    val stable_sort : (float -> float -> int) -> t -> unit

    (** Same as [stable_sort]. *)
    val fast_sort : (float -> float -> int) -> t -> unit

    (** The elements as a sequence. *)
    val to_seq : t -> float Seq.t

    (** The positions and their elements as a sequence. *)
    val to_seqi : t -> (int * float) Seq.t

    (** The elements of a sequence as an array. *)
    val of_seq : float Seq.t -> t

    (** Same as [get]. *)
    val unsafe_get : t -> int -> float

    (** Same as [set]. *)
    val unsafe_set : t -> int -> float -> unit

    (** Like [mem], comparing with [=], which never finds [nan]. *)
    val mem_ieee : float -> t -> bool

    (** Like [map], giving an ordinary array. *)
    val map_to_array : (float -> 'a) -> t -> 'a array

    (** Like [map], from an ordinary array. *)
    val map_from_array : ('a -> float) -> 'a array -> t
  end
end = struct
  type t = float
  type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

  external fma : float -> float -> float -> float = "fma"
  external next_after : float -> float -> float = "next_after"
  external cbrt : float -> float = "cbrt"
  external exp2 : float -> float = "exp2"
  external log2 : float -> float = "log2"
  external erf : float -> float = "erf"
  external erfc : float -> float = "erfc"
  external trunc : float -> float = "trunc"
  external round : float -> float = "round"
  external compare : t -> t -> int = "%compare"
  external hash : t -> int = "hash"

  let zero = 0.
  let one = 1.
  let minus_one = -1.
  let pi = 3.141592653589793
  let neg = ( ~-. )
  let add = ( +. )
  let sub = ( -. )
  let mul = ( *. )
  let div = ( /. )
  let rem = mod_float
  let abs = abs_float
  let epsilon = epsilon_float
  let of_int = float_of_int
  let to_int = int_of_float
  let of_string = float_of_string
  let of_string_opt = float_of_string_opt
  let to_string = string_of_float
  let pow = ( ** )
  let copy_sign = copysign
  let infinity = infinity
  let neg_infinity = neg_infinity
  let nan = nan
  let max_float = max_float
  let min_float = min_float
  let classify_float = classify_float
  let sqrt = sqrt
  let exp = exp
  let log = log
  let log10 = log10
  let expm1 = expm1
  let log1p = log1p
  let cos = cos
  let sin = sin
  let tan = tan
  let acos = acos
  let asin = asin
  let atan = atan
  let atan2 = atan2
  let hypot = hypot
  let cosh = cosh
  let sinh = sinh
  let tanh = tanh
  let acosh = acosh
  let asinh = asinh
  let atanh = atanh
  let ceil = ceil
  let floor = floor
  let frexp = frexp
  let ldexp = ldexp
  let modf = modf
  let succ x = next_after x infinity
  let pred x = next_after x neg_infinity
  let is_nan x = x <> x
  let is_infinite x = abs x = infinity
  let is_finite x = abs x < infinity
  let is_integer x = is_finite x && trunc x = x
  let sign_bit x = copysign 1. x < 0.
  let equal a b = compare a b = 0
  let below a b = a < b || (a = b && sign_bit a)
  let min_max a b = if is_nan a || is_nan b then (nan, nan) else if below a b then (a, b) else (b, a)
  let min_max_num a b = if is_nan a then (b, b) else if is_nan b then (a, a) else min_max a b
  let min a b = fst (min_max a b)
  let max a b = snd (min_max a b)
  let min_num a b = fst (min_max_num a b)
  let max_num a b = snd (min_max_num a b)

  module Array = struct
    type t = float array

    let create = Array.create_float
    let length = Array.length
    let get = Array.get
    let set = Array.set
    let make = Array.make
    let init = Array.init
    let append = Array.append
    let concat = Array.concat
    let sub = Array.sub
    let copy = Array.copy
    let fill = Array.fill
    let blit = Array.blit
    let to_list = Array.to_list
    let of_list = Array.of_list
    let iter = Array.iter
    let iteri = Array.iteri
    let map = Array.map
    let mapi = Array.mapi
    let fold_left = Array.fold_left
    let fold_right = Array.fold_right
    let iter2 = Array.iter2
    let map2 = Array.map2
    let for_all = Array.for_all
    let exists = Array.exists
    let mem = Array.mem
    let sort = Array.sort
    let stable_sort = Array.stable_sort
    let fast_sort = Array.fast_sort
    let to_seq = Array.to_seq
    let to_seqi = Array.to_seqi
    let of_seq = Array.of_seq
    let unsafe_get = Array.unsafe_get
    let unsafe_set = Array.unsafe_set
    let mem_ieee x a = exists (fun y -> x = y) a
    let map_to_array = map
    let map_from_array = map
  end
end
