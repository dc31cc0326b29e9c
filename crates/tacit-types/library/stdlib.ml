(** The values that every program can use without naming a module. *)
module Stdlib : sig
  (** Raises the exception. *)
  val raise : exn -> 'a

  (** Same as [raise]. *)
  val raise_notrace : exn -> 'a

  (** Raises [Invalid_argument] with the message. *)
  val invalid_arg : string -> 'a

  (** Raises [Failure] with the message. *)
  val failwith : string -> 'a

  (** For leaving a loop early. The library never raises it. *)
  exception Exit

  (** Whether two values have the same structure and contents. *)
  val ( = ) : 'a -> 'a -> bool

  (** Whether two values differ in structure or contents. *)
  val ( <> ) : 'a -> 'a -> bool

  (** Whether the first value comes before the second. *)
  val ( < ) : 'a -> 'a -> bool

  (** Whether the first value comes after the second. *)
  val ( > ) : 'a -> 'a -> bool

  (** Whether the first value comes before the second or equals it. *)
  val ( <= ) : 'a -> 'a -> bool

  (** Whether the first value comes after the second or equals it. *)
  val ( >= ) : 'a -> 'a -> bool

  (** Gives -1, 0 or 1 as the first value is below, equal to or above the second. *)
  val compare : 'a -> 'a -> int

  (** The smaller of two values. *)
  val min : 'a -> 'a -> 'a

  (** The larger of two values. *)
  val max : 'a -> 'a -> 'a

  (** Whether two values are the very same object in memory. You usually want [=]. *)
  val ( == ) : 'a -> 'a -> bool

  (** Whether two values are different objects in memory. You usually want [<>]. *)
  val ( != ) : 'a -> 'a -> bool

  (** Turns [true] into [false] and [false] into [true]. *)
  val not : bool -> bool

  (** Whether both hold. The right side runs only when the left is [true]. *)
  val ( && ) : bool -> bool -> bool

  (** An old spelling of [&&]. *)
  val ( & ) : bool -> bool -> bool

  (** Whether either holds. The right side runs only when the left is [false]. *)
  val ( || ) : bool -> bool -> bool

  (** An old spelling of [||]. *)
  val ( or ) : bool -> bool -> bool

  (** The file, line and columns where this name is written, as a sentence. *)
  val __LOC__ : string

  (** The name of the file being run. *)
  val __FILE__ : string

  (** The number of the line where this name is written. *)
  val __LINE__ : int

  (** The name of the file being run, as a module name. *)
  val __MODULE__ : string

  (** The file, line, first column and last column where this name is written. *)
  val __POS__ : string * int * int * int

  (** The name of the definition in which this name is written. *)
  val __FUNCTION__ : string

  (** Pairs a value with the [__LOC__] of its expression. *)
  val __LOC_OF__ : 'a -> string * 'a

  (** Pairs a value with the line of its expression. *)
  val __LINE_OF__ : 'a -> int * 'a

  (** Pairs a value with the [__POS__] of its expression. *)
  val __POS_OF__ : 'a -> (string * int * int * int) * 'a

  (** [x |> f] is [f x]: it chains functions from left to right. *)
  val ( |> ) : 'a -> ('a -> 'b) -> 'b

  (** [f @@ x] is [f x]: it saves brackets around [x]. *)
  val ( @@ ) : ('a -> 'b) -> 'a -> 'b

  (** The integer with its sign changed, usually written [- n]. *)
  val ( ~- ) : int -> int

  (** The integer itself. *)
  val ( ~+ ) : int -> int

  (** The integer plus one. *)
  val succ : int -> int

  (** The integer minus one. *)
  val pred : int -> int

  (** Adds two integers. *)
  val ( + ) : int -> int -> int

  (** Subtracts the second integer from the first. *)
  val ( - ) : int -> int -> int

  (** Multiplies two integers. *)
  val ( * ) : int -> int -> int

  (** Divides integers, rounding towards zero. Raises [Division_by_zero]. *)
  val ( / ) : int -> int -> int

  (** The remainder of [/], with the sign of the first integer. Raises [Division_by_zero]. *)
  val ( mod ) : int -> int -> int

  (** The integer without its sign. *)
  val abs : int -> int

  (** The largest integer. Adding one wraps round to [min_int]. *)
  val max_int : int

  (** The smallest integer. *)
  val min_int : int

  (** The bits set in both integers. *)
  val ( land ) : int -> int -> int

  (** The bits set in either integer. *)
  val ( lor ) : int -> int -> int

  (** The bits set in exactly one of the integers. *)
  val ( lxor ) : int -> int -> int

  (** The integer with every bit flipped. *)
  val lnot : int -> int

  (** [n lsl k] moves the bits of [n] left by [k] places. *)
  val ( lsl ) : int -> int -> int

  (** [n lsr k] moves the bits of [n] right by [k] places, filling with zeros. *)
  val ( lsr ) : int -> int -> int

  (** [n asr k] moves the bits of [n] right by [k] places, keeping the sign. *)
  val ( asr ) : int -> int -> int

  (** The float with its sign changed, usually written [-. x]. *)
  val ( ~-. ) : float -> float

  (** The float itself. *)
  val ( ~+. ) : float -> float

  (** Adds two floats. *)
  val ( +. ) : float -> float -> float

  (** Subtracts the second float from the first. *)
  val ( -. ) : float -> float -> float

  (** Multiplies two floats. *)
  val ( *. ) : float -> float -> float

  (** Divides the first float by the second. *)
  val ( /. ) : float -> float -> float

  (** [x ** y] is [x] to the power [y]. *)
  val ( ** ) : float -> float -> float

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

  (** The float without its sign. *)
  val abs_float : float -> float

  (** The size of the first float with the sign of the second. *)
  val copysign : float -> float -> float

  (** What is left of the first float after taking out whole multiples of the second. *)
  val mod_float : float -> float -> float

  (** Splits a float into a fraction and a power of two. *)
  val frexp : float -> float * int

  (** [ldexp x n] is [x] times two to the power [n]. *)
  val ldexp : float -> int -> float

  (** Splits a float into its fractional part and its whole part. *)
  val modf : float -> float * float

  (** Same as [float_of_int]. *)
  val float : int -> float

  (** The integer as a float. *)
  val float_of_int : int -> float

  (** Same as [int_of_float]. *)
  val truncate : float -> int

  (** The float as an integer, rounded towards zero. *)
  val int_of_float : float -> int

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

  (** The gap between [1.] and the next float. *)
  val epsilon_float : float

  (** The kinds of float. *)
  type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

  (** Which kind of float this is. *)
  val classify_float : float -> fpclass

  (** Joins two strings. *)
  val ( ^ ) : string -> string -> string

  (** The code of a character, from 0 to 255. *)
  val int_of_char : char -> int

  (** The character with this code. Raises [Invalid_argument] outside 0 to 255. *)
  val char_of_int : int -> char

  (** Throws a value away. *)
  val ignore : 'a -> unit

  (** The word [true] or [false]. *)
  val string_of_bool : bool -> string

  (** Reads [true] or [false]; [None] for any other text. *)
  val bool_of_string_opt : string -> bool option

  (** Reads [true] or [false]. Raises [Invalid_argument] for any other text. *)
  val bool_of_string : string -> bool

  (** The integer in decimal digits. *)
  val string_of_int : int -> string

  (** Reads an integer; [None] if the text is not one. *)
  val int_of_string_opt : string -> int option

  (** Reads an integer. Raises [Failure] if the text is not one. *)
  val int_of_string : string -> int

  (** The float as text, to twelve significant digits. *)
  val string_of_float : float -> string

  (** Reads a float; [None] if the text is not one. *)
  val float_of_string_opt : string -> float option

  (** Reads a float. Raises [Failure] if the text is not one. *)
  val float_of_string : string -> float

  (** The first half of a pair. *)
  val fst : 'a * 'b -> 'a

  (** The second half of a pair. *)
  val snd : 'a * 'b -> 'b

  (** Joins two lists. Takes time in proportion to the first. *)
  val ( @ ) : 'a list -> 'a list -> 'a list

  (** A stream to read from. *)
  type in_channel

  (** A stream to write to. *)
  type out_channel

  (** The standard input. *)
  val stdin : in_channel

  (** The standard output. *)
  val stdout : out_channel

  (** The standard error stream. *)
  val stderr : out_channel

  (** Prints a character. *)
  val print_char : char -> unit

  (** Prints a string. *)
  val print_string : string -> unit

  (** Prints bytes. *)
  val print_bytes : bytes -> unit

  (** Prints an integer. *)
  val print_int : int -> unit

  (** Prints a float. *)
  val print_float : float -> unit

  (** Prints a string and ends the line. *)
  val print_endline : string -> unit

  (** Ends the line. *)
  val print_newline : unit -> unit

  (** Prints a character on [stderr]. *)
  val prerr_char : char -> unit

  (** Prints a string on [stderr]. *)
  val prerr_string : string -> unit

  (** Prints bytes on [stderr]. *)
  val prerr_bytes : bytes -> unit

  (** Prints an integer on [stderr]. *)
  val prerr_int : int -> unit

  (** Prints a float on [stderr]. *)
  val prerr_float : float -> unit

  (** Prints a string on [stderr] and ends the line. *)
  val prerr_endline : string -> unit

  (** Ends the line on [stderr]. *)
  val prerr_newline : unit -> unit

  (** Reads a line of input, without its line break. Raises [End_of_file]. *)
  val read_line : unit -> string

  (** Reads a line as an integer; [None] if it is not one. *)
  val read_int_opt : unit -> int option

  (** Reads a line as an integer. Raises [Failure] if it is not one. *)
  val read_int : unit -> int

  (** Reads a line as a float; [None] if it is not one. *)
  val read_float_opt : unit -> float option

  (** Reads a line as a float. Raises [Failure] if it is not one. *)
  val read_float : unit -> float

  (** The ways to open a file. *)
  type open_flag =
    | Open_rdonly
    | Open_wronly
    | Open_append
    | Open_creat
    | Open_trunc
    | Open_excl
    | Open_binary
    | Open_text
    | Open_nonblock

  (** Opens a file for writing. In Tacit it raises [Sys_error]. *)
  val open_out : string -> out_channel

  (** Opens a binary file for writing. In Tacit it raises [Sys_error]. *)
  val open_out_bin : string -> out_channel

  (** Opens a file for writing, with flags and permissions. In Tacit it raises [Sys_error]. *)
  val open_out_gen : open_flag list -> int -> string -> out_channel

  (** Sends on whatever the channel has been holding back. *)
  val flush : out_channel -> unit

  (** Flushes [stdout] and [stderr]. *)
  val flush_all : unit -> unit

  (** Writes a character to the channel. *)
  val output_char : out_channel -> char -> unit

  (** Writes a string to the channel. *)
  val output_string : out_channel -> string -> unit

  (** Writes bytes to the channel. *)
  val output_bytes : out_channel -> bytes -> unit

  (** [output channel b start n] writes [n] bytes of [b], from [start]. *)
  val output : out_channel -> bytes -> int -> int -> unit

  (** [output_substring channel s start n] writes [n] characters of [s], from [start]. *)
  val output_substring : out_channel -> string -> int -> int -> unit

  (** Writes the lowest eight bits of an integer. *)
  val output_byte : out_channel -> int -> unit

  (** Writes an integer as four bytes, the highest first. *)
  val output_binary_int : out_channel -> int -> unit

  (** Writes a value in OCaml's binary form. In Tacit it raises [Sys_error]. *)
  val output_value : out_channel -> 'a -> unit

  (** Moves the writing position in a file. In Tacit it raises [Sys_error]. *)
  val seek_out : out_channel -> int -> unit

  (** How many bytes have been written to the channel. *)
  val pos_out : out_channel -> int

  (** The size of the channel's file. In Tacit it raises [Sys_error]. *)
  val out_channel_length : out_channel -> int

  (** Flushes the channel and refuses further writing. *)
  val close_out : out_channel -> unit

  (** Like [close_out], but never raises. *)
  val close_out_noerr : out_channel -> unit

  (** Does nothing: channels never translate line breaks. *)
  val set_binary_mode_out : out_channel -> bool -> unit

  (** Opens a file for reading. In Tacit it raises [Sys_error]. *)
  val open_in : string -> in_channel

  (** Opens a binary file for reading. In Tacit it raises [Sys_error]. *)
  val open_in_bin : string -> in_channel

  (** Opens a file for reading, with flags and permissions. In Tacit it raises [Sys_error]. *)
  val open_in_gen : open_flag list -> int -> string -> in_channel

  (** Reads a character. Raises [End_of_file]. *)
  val input_char : in_channel -> char

  (** Reads a line, without its line break. Raises [End_of_file]. *)
  val input_line : in_channel -> string

  (** [input channel b start n] reads up to [n] bytes into [b] and says how many; 0 at the end. *)
  val input : in_channel -> bytes -> int -> int -> int

  (** [really_input channel b start n] reads exactly [n] bytes into [b]. Raises [End_of_file]. *)
  val really_input : in_channel -> bytes -> int -> int -> unit

  (** Reads exactly this many characters. Raises [End_of_file]. *)
  val really_input_string : in_channel -> int -> string

  (** Reads a byte as an integer. Raises [End_of_file]. *)
  val input_byte : in_channel -> int

  (** Reads what [output_binary_int] wrote. Raises [End_of_file]. *)
  val input_binary_int : in_channel -> int

  (** Reads a value in OCaml's binary form. In Tacit it raises [Sys_error]. *)
  val input_value : in_channel -> 'a

  (** Moves the reading position in a file. In Tacit it raises [Sys_error]. *)
  val seek_in : in_channel -> int -> unit

  (** How many bytes have been read from the channel. *)
  val pos_in : in_channel -> int

  (** The size of the channel's file. In Tacit it raises [Sys_error]. *)
  val in_channel_length : in_channel -> int

  (** Refuses further reading from the channel. *)
  val close_in : in_channel -> unit

  (** Like [close_in], but never raises. *)
  val close_in_noerr : in_channel -> unit

  (** Does nothing: channels never translate line breaks. *)
  val set_binary_mode_in : in_channel -> bool -> unit

  (** A box whose contents can be replaced. *)
  type 'a ref = { mutable contents : 'a }

  (** A new box that holds the value. *)
  val ref : 'a -> 'a ref

  (** What the box holds now. *)
  val ( ! ) : 'a ref -> 'a

  (** Replaces what the box holds. *)
  val ( := ) : 'a ref -> 'a -> unit

  (** Adds one to the integer in the box. *)
  val incr : int ref -> unit

  (** Takes one from the integer in the box. *)
  val decr : int ref -> unit

  (** Either an answer or the reason that there is none. *)
  type ('a, 'b) result = Ok of 'a | Error of 'b

  (** A format string whose final result has its own type. *)
  type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6

  (** A format string: the arguments it takes, where it prints, and its result. *)
  type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

  (** The text of a format string. *)
  val string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string

  (** Makes a string literal a format string, so that it can be named and used later. *)
  val format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6

  (** Joins two format strings. *)
  val ( ^^ ) : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 -> ('a, 'b, 'c, 'd, 'g, 'h) format6

  (** Ends the program with this exit status. *)
  val exit : int -> 'a

  (** Has the function called when the program ends, the latest first. *)
  val at_exit : (unit -> unit) -> unit

  (** Adds a dot to digits that would otherwise read as an integer. *)
  val valid_float_lexem : string -> string

  (** Same as [really_input]. *)
  val unsafe_really_input : in_channel -> bytes -> int -> int -> unit

  (** Calls the functions given to [at_exit], each once, and flushes the channels. *)
  val do_at_exit : unit -> unit
end = struct
  exception Exit

  type 'a ref = { mutable contents : 'a }
  type ('a, 'b) result = Ok of 'a | Error of 'b
  type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
  type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4
  type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

  type open_flag =
    | Open_rdonly
    | Open_wronly
    | Open_append
    | Open_creat
    | Open_trunc
    | Open_excl
    | Open_binary
    | Open_text
    | Open_nonblock

  external raise : exn -> 'a = "%raise"
  external raise_notrace : exn -> 'a = "%raise"
  external invalid_arg : string -> 'a = "invalid_arg"
  external failwith : string -> 'a = "failwith"
  external ( = ) : 'a -> 'a -> bool = "%equal"
  external ( <> ) : 'a -> 'a -> bool = "%not_equal"
  external ( < ) : 'a -> 'a -> bool = "%less"
  external ( > ) : 'a -> 'a -> bool = "%greater"
  external ( <= ) : 'a -> 'a -> bool = "%less_equal"
  external ( >= ) : 'a -> 'a -> bool = "%greater_equal"
  external compare : 'a -> 'a -> int = "%compare"
  external ( == ) : 'a -> 'a -> bool = "%same"
  external ( != ) : 'a -> 'a -> bool = "%not_same"
  external not : bool -> bool = "%not"
  external ( && ) : bool -> bool -> bool = "%and"
  external ( & ) : bool -> bool -> bool = "%and"
  external ( || ) : bool -> bool -> bool = "%or"
  external ( or ) : bool -> bool -> bool = "%or"
  external __LOC__ : string = "%loc"
  external __FILE__ : string = "%file"
  external __LINE__ : int = "%line"
  external __MODULE__ : string = "%module"
  external __POS__ : string * int * int * int = "%pos"
  external __FUNCTION__ : string = "%function"
  external __LOC_OF__ : 'a -> string * 'a = "%loc_of"
  external __LINE_OF__ : 'a -> int * 'a = "%line_of"
  external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%pos_of"
  external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%pipe"
  external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
  external ignore : 'a -> unit = "%ignore"
  external fst : 'a * 'b -> 'a = "%first"
  external snd : 'a * 'b -> 'b = "%second"
  external ref : 'a -> 'a ref = "%ref"
  external ( ! ) : 'a ref -> 'a = "%contents"
  external ( := ) : 'a ref -> 'a -> unit = "%assign"
  external incr : int ref -> unit = "%incr"
  external decr : int ref -> unit = "%decr"

  let min a b = if a <= b then a else b
  let max a b = if a >= b then a else b

  external ( ~- ) : int -> int = "%negate"
  external ( ~+ ) : int -> int = "%identity"
  external succ : int -> int = "%succ"
  external pred : int -> int = "%pred"
  external ( + ) : int -> int -> int = "%add"
  external ( - ) : int -> int -> int = "%subtract"
  external ( * ) : int -> int -> int = "%multiply"
  external ( / ) : int -> int -> int = "%divide"
  external ( mod ) : int -> int -> int = "%remainder"
  external ( land ) : int -> int -> int = "%bit_and"
  external ( lor ) : int -> int -> int = "%bit_or"
  external ( lxor ) : int -> int -> int = "%bit_xor"
  external ( lsl ) : int -> int -> int = "%shift_left"
  external ( lsr ) : int -> int -> int = "%shift_right"
  external ( asr ) : int -> int -> int = "%shift_right_signed"

  let abs n = if n < 0 then -n else n
  let lnot n = -1 - n
  let max_int = 0x3FFF_FFFF_FFFF_FFFF
  let min_int = lnot max_int

  external ( ~-. ) : float -> float = "float_negate"
  external ( ~+. ) : float -> float = "%identity"
  external ( +. ) : float -> float -> float = "%float_add"
  external ( -. ) : float -> float -> float = "%float_subtract"
  external ( *. ) : float -> float -> float = "%float_multiply"
  external ( /. ) : float -> float -> float = "%float_divide"
  external ( ** ) : float -> float -> float = "pow"
  external sqrt : float -> float = "sqrt"
  external exp : float -> float = "exp"
  external log : float -> float = "log"
  external log10 : float -> float = "log10"
  external expm1 : float -> float = "expm1"
  external log1p : float -> float = "log1p"
  external cos : float -> float = "cos"
  external sin : float -> float = "sin"
  external tan : float -> float = "tan"
  external acos : float -> float = "acos"
  external asin : float -> float = "asin"
  external atan : float -> float = "atan"
  external atan2 : float -> float -> float = "atan2"
  external hypot : float -> float -> float = "hypot"
  external cosh : float -> float = "cosh"
  external sinh : float -> float = "sinh"
  external tanh : float -> float = "tanh"
  external acosh : float -> float = "acosh"
  external asinh : float -> float = "asinh"
  external atanh : float -> float = "atanh"
  external ceil : float -> float = "ceil"
  external floor : float -> float = "floor"
  external abs_float : float -> float = "abs_float"
  external copysign : float -> float -> float = "copysign"
  external mod_float : float -> float -> float = "mod_float"
  external frexp : float -> float * int = "frexp"
  external ldexp : float -> int -> float = "ldexp"
  external modf : float -> float * float = "modf"
  external float : int -> float = "float_of_int"
  external float_of_int : int -> float = "float_of_int"
  external truncate : float -> int = "int_of_float"
  external int_of_float : float -> int = "int_of_float"

  let infinity = 1. /. 0.
  let neg_infinity = -1. /. 0.
  let nan = abs_float (0. /. 0.)
  let max_float = 1.7976931348623157e308
  let min_float = 2.2250738585072014e-308
  let epsilon_float = 2.220446049250313e-16

  let classify_float x =
    let size = abs_float x in
    if x <> x then FP_nan
    else if size = infinity then FP_infinite
    else if size = 0. then FP_zero
    else if size < min_float then FP_subnormal
    else FP_normal

  external ( ^ ) : string -> string -> string = "string_append"
  external ( @ ) : 'a list -> 'a list -> 'a list = "list_append"
  external int_of_char : char -> int = "char_code"
  external string_of_int : int -> string = "string_of_int"
  external int_of_string_opt : string -> int option = "int_of_string_opt"
  external float_of_string_opt : string -> float option = "float_of_string_opt"
  external valid_float_lexem : string -> string = "valid_float_lexem"
  external low_byte : int -> char = "char_of_code"
  external string_length : string -> int = "string_length"
  external string_make : int -> char -> string = "string_make"
  external string_sub : string -> int -> int -> string = "string_sub"
  external bytes_create : int -> bytes = "bytes_create"
  external as_string : bytes -> string = "as_string"
  external format_float : string -> float -> string = "format_one"

  let char_of_int n = if n < 0 || n > 255 then invalid_arg "char_of_int" else low_byte n
  let string_of_bool b = if b then "true" else "false"
  let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None
  let bool_of_string s = match bool_of_string_opt s with Some b -> b | None -> invalid_arg "bool_of_string"
  let int_of_string s = match int_of_string_opt s with Some n -> n | None -> failwith "int_of_string"
  let float_of_string s = match float_of_string_opt s with Some x -> x | None -> failwith "float_of_string"
  let string_of_float x = valid_float_lexem (format_float "%.12g" x)

  external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "%identity"
  external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

  external as_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

  let ( ^^ ) a b = as_format (string_of_format a ^ "%," ^ string_of_format b)

  (* A channel is the number of its stream. *)
  type in_channel = In of int
  type out_channel = Out of int

  let stdin = In 0
  let stdout = Out 1
  let stderr = Out 2

  external flush : out_channel -> unit = "flush"
  external output_string : out_channel -> string -> unit = "output_string"
  external pos_out : out_channel -> int = "channel_position"
  external close_out : out_channel -> unit = "channel_close"
  external input_char : in_channel -> char = "input_char"
  external input_line : in_channel -> string = "input_line"
  external pos_in : in_channel -> int = "channel_position"
  external close_in : in_channel -> unit = "channel_close"
  external input_some : in_channel -> bytes -> int -> int -> int = "input"
  external refuse : string -> 'a = "refuse"
  external stop : int -> 'a = "exit"

  let outside s start n = start < 0 || n < 0 || start > string_length s - n
  let flush_all () = flush stdout; flush stderr
  let output_char channel c = output_string channel (string_make 1 c)
  let output_bytes channel b = output_string channel (as_string b)
  let output_byte channel n = output_char channel (low_byte n)
  let output_binary_int channel n = for i = 3 downto 0 do output_byte channel (n asr (8 * i)) done

  let output_part name channel s start n =
    if outside s start n then invalid_arg name else output_string channel (string_sub s start n)

  let output channel b start n = output_part "output" channel (as_string b) start n
  let output_substring channel s start n = output_part "output_substring" channel s start n
  let close_out_noerr channel = try close_out channel with Sys_error _ -> ()
  let close_in_noerr = close_in
  let set_binary_mode_out _ _ = ()
  let set_binary_mode_in _ _ = ()

  let print_char c = output_char stdout c
  let print_string s = output_string stdout s
  let print_bytes b = output_bytes stdout b
  let print_int n = print_string (string_of_int n)
  let print_float x = print_string (string_of_float x)
  let print_newline () = print_string "\n"; flush stdout
  let print_endline s = print_string s; print_newline ()
  let prerr_char c = output_char stderr c
  let prerr_string s = output_string stderr s
  let prerr_bytes b = output_bytes stderr b
  let prerr_int n = prerr_string (string_of_int n)
  let prerr_float x = prerr_string (string_of_float x)
  let prerr_newline () = prerr_string "\n"; flush stderr
  let prerr_endline s = prerr_string s; prerr_newline ()

  let input channel b start n =
    if outside (as_string b) start n then invalid_arg "input" else input_some channel b start n

  let rec really_input channel b start n =
    if outside (as_string b) start n then invalid_arg "really_input"
    else if n > 0 then
      match input_some channel b start n with
      | 0 -> raise End_of_file
      | got -> really_input channel b (start + got) (n - got)

  let unsafe_really_input = really_input

  let really_input_string channel n =
    let b = bytes_create n in
    really_input channel b 0 n;
    as_string b

  let input_byte channel = int_of_char (input_char channel)

  let input_binary_int channel =
    let n = ref 0 in
    for _ = 1 to 4 do n := (!n lsl 8) + input_byte channel done;
    (!n lsl 31) asr 31

  let read_line () = flush stdout; input_line stdin
  let read_int () = int_of_string (read_line ())
  let read_int_opt () = int_of_string_opt (read_line ())
  let read_float () = float_of_string (read_line ())
  let read_float_opt () = float_of_string_opt (read_line ())

  let open_out name = refuse name
  let open_out_bin name = refuse name
  let open_out_gen _ _ name = refuse name
  let open_in name = refuse name
  let open_in_bin name = refuse name
  let open_in_gen _ _ name = refuse name
  let output_value _ _ = refuse "output_value"
  let input_value _ = refuse "input_value"
  let seek_out _ _ = refuse "seek_out"
  let seek_in _ _ = refuse "seek_in"
  let out_channel_length _ = refuse "out_channel_length"
  let in_channel_length _ = refuse "in_channel_length"

  let farewells : (unit -> unit) list ref = ref []
  let at_exit f = farewells := f :: !farewells

  let rec do_at_exit () =
    match !farewells with
    | [] -> flush_all ()
    | f :: rest -> farewells := rest; f (); do_at_exit ()

  let exit status = do_at_exit (); stop status
end
