(** Strings whose characters can be replaced. Positions count from 0; one outside raises [Invalid_argument]. *)
module Bytes : sig
  (** Another name for [bytes]. *)
  type t = bytes

  (** How many bytes there are. *)
  val length : bytes -> int

  (** The character at a position. *)
  val get : bytes -> int -> char

  (** Replaces the character at a position. *)
  val set : bytes -> int -> char -> unit

  (** This many bytes, to be filled in. *)
  val create : int -> bytes

  (** [make n c] is [n] copies of [c]. *)
  val make : int -> char -> bytes

  (** [init n f] has the characters [f 0] to [f (n - 1)]. *)
  val init : int -> (int -> char) -> bytes

  (** No bytes at all. *)
  val empty : bytes

  (** New bytes with the same characters. *)
  val copy : bytes -> bytes

  (** New bytes with the characters of the string. *)
  val of_string : string -> bytes

  (** A string with the same characters. *)
  val to_string : bytes -> string

  (** [sub b start n] is a copy of [n] bytes of [b], from [start]. *)
  val sub : bytes -> int -> int -> bytes

  (** Like [sub], giving a string. *)
  val sub_string : bytes -> int -> int -> string

  (** [extend b left right] is a copy with that much more room at each end, or less if negative. *)
  val extend : bytes -> int -> int -> bytes

  (** [fill b start n c] stores [c] at [n] positions, from [start]. *)
  val fill : bytes -> int -> int -> char -> unit

  (** [blit source i target j n] copies [n] bytes from position [i] to position [j]. *)
  val blit : bytes -> int -> bytes -> int -> int -> unit

  (** Like [blit], copying from a string. *)
  val blit_string : string -> int -> bytes -> int -> int -> unit

  (** Joins the bytes, with the separator between each two. *)
  val concat : bytes -> bytes list -> bytes

  (** New bytes with the characters of both. *)
  val cat : bytes -> bytes -> bytes

  (** Calls the function on each character, first to last. *)
  val iter : (char -> unit) -> bytes -> unit

  (** Like [iter], and passes each position too. *)
  val iteri : (int -> char -> unit) -> bytes -> unit

  (** The function's results on each character. *)
  val map : (char -> char) -> bytes -> bytes

  (** Like [map], and passes each position too. *)
  val mapi : (int -> char -> char) -> bytes -> bytes

  (** Combines the characters into an accumulator, first to last. *)
  val fold_left : ('a -> char -> 'a) -> 'a -> bytes -> 'a

  (** Combines the characters into an accumulator, last to first. *)
  val fold_right : (char -> 'a -> 'a) -> bytes -> 'a -> 'a

  (** Whether every character passes the test. *)
  val for_all : (char -> bool) -> bytes -> bool

  (** Whether some character passes the test. *)
  val exists : (char -> bool) -> bytes -> bool

  (** Takes spaces, tabs and line breaks off both ends. *)
  val trim : bytes -> bytes

  (** The text as it would be written between double quotes. *)
  val escaped : bytes -> bytes

  (** The first position of the character. Raises [Not_found]. *)
  val index : bytes -> char -> int

  (** The first position of the character, or [None]. *)
  val index_opt : bytes -> char -> int option

  (** The last position of the character. Raises [Not_found]. *)
  val rindex : bytes -> char -> int

  (** The last position of the character, or [None]. *)
  val rindex_opt : bytes -> char -> int option

  (** Like [index], looking from a position onwards. *)
  val index_from : bytes -> int -> char -> int

  (** Like [index_opt], looking from a position onwards. *)
  val index_from_opt : bytes -> int -> char -> int option

  (** Like [rindex], looking from a position backwards. *)
  val rindex_from : bytes -> int -> char -> int

  (** Like [rindex_opt], looking from a position backwards. *)
  val rindex_from_opt : bytes -> int -> char -> int option

  (** Whether the character occurs. *)
  val contains : bytes -> char -> bool

  (** Whether the character occurs at the position or after it. *)
  val contains_from : bytes -> int -> char -> bool

  (** Whether the character occurs at the position or before it. *)
  val rcontains_from : bytes -> int -> char -> bool

  (** Whether the text begins with [prefix]. *)
  val starts_with : prefix:bytes -> bytes -> bool

  (** Whether the text ends with [suffix]. *)
  val ends_with : suffix:bytes -> bytes -> bool

  (** The parts between occurrences of the character, empty ones too. *)
  val split_on_char : char -> bytes -> bytes list

  (** Turns a to z into A to Z throughout. *)
  val uppercase_ascii : bytes -> bytes

  (** Turns A to Z into a to z throughout. *)
  val lowercase_ascii : bytes -> bytes

  (** Makes the first character upper case. *)
  val capitalize_ascii : bytes -> bytes

  (** Makes the first character lower case. *)
  val uncapitalize_ascii : bytes -> bytes

  (** Like [uppercase_ascii], for the accented letters of Latin-1 too. *)
  val uppercase : bytes -> bytes

  (** Like [lowercase_ascii], for the accented letters of Latin-1 too. *)
  val lowercase : bytes -> bytes

  (** Like [capitalize_ascii], for the accented letters of Latin-1 too. *)
  val capitalize : bytes -> bytes

  (** Like [uncapitalize_ascii], for the accented letters of Latin-1 too. *)
  val uncapitalize : bytes -> bytes

  (** Whether both have the same characters. *)
  val equal : t -> t -> bool

  (** Gives -1, 0 or 1, by dictionary order on character codes. *)
  val compare : t -> t -> int

  (** The characters as a sequence. *)
  val to_seq : t -> char Seq.t

  (** The positions and their characters as a sequence. *)
  val to_seqi : t -> (int * char) Seq.t

  (** Collects the characters of a sequence. *)
  val of_seq : char Seq.t -> t

  (** Same as [get]. *)
  val unsafe_get : bytes -> int -> char

  (** Same as [set]. *)
  val unsafe_set : bytes -> int -> char -> unit

  (** Same as [blit]. *)
  val unsafe_blit : bytes -> int -> bytes -> int -> int -> unit

  (** Same as [fill]. *)
  val unsafe_fill : bytes -> int -> int -> char -> unit

  (** Same as [blit_string]. *)
  val unsafe_blit_string : string -> int -> bytes -> int -> int -> unit

  (** The bytes as a string, which must not be changed afterwards. *)
  val unsafe_to_string : bytes -> string

  (** The string as bytes, which must not be changed. *)
  val unsafe_of_string : string -> bytes

  (** Reads an unsigned 8-bit integer at a position. *)
  val get_uint8 : bytes -> int -> int

  (** Reads a signed 8-bit integer at a position. *)
  val get_int8 : bytes -> int -> int

  (** Reads an unsigned 16-bit integer at a position, in this machine's byte order. *)
  val get_uint16_ne : bytes -> int -> int

  (** Reads an unsigned 16-bit integer at a position, highest byte first. *)
  val get_uint16_be : bytes -> int -> int

  (** Reads an unsigned 16-bit integer at a position, lowest byte first. *)
  val get_uint16_le : bytes -> int -> int

  (** Reads a signed 16-bit integer at a position, in this machine's byte order. *)
  val get_int16_ne : bytes -> int -> int

  (** Reads a signed 16-bit integer at a position, highest byte first. *)
  val get_int16_be : bytes -> int -> int

  (** Reads a signed 16-bit integer at a position, lowest byte first. *)
  val get_int16_le : bytes -> int -> int

  (** Reads a signed 32-bit integer at a position, in this machine's byte order. *)
  val get_int32_ne : bytes -> int -> int32

  (** Reads a signed 32-bit integer at a position, highest byte first. *)
  val get_int32_be : bytes -> int -> int32

  (** Reads a signed 32-bit integer at a position, lowest byte first. *)
  val get_int32_le : bytes -> int -> int32

  (** Reads a signed 64-bit integer at a position, in this machine's byte order. *)
  val get_int64_ne : bytes -> int -> int64

  (** Reads a signed 64-bit integer at a position, highest byte first. *)
  val get_int64_be : bytes -> int -> int64

  (** Reads a signed 64-bit integer at a position, lowest byte first. *)
  val get_int64_le : bytes -> int -> int64

  (** Writes an unsigned 8-bit integer at a position. *)
  val set_uint8 : bytes -> int -> int -> unit

  (** Writes a signed 8-bit integer at a position. *)
  val set_int8 : bytes -> int -> int -> unit

  (** Writes an unsigned 16-bit integer at a position, in this machine's byte order. *)
  val set_uint16_ne : bytes -> int -> int -> unit

  (** Writes an unsigned 16-bit integer at a position, highest byte first. *)
  val set_uint16_be : bytes -> int -> int -> unit

  (** Writes an unsigned 16-bit integer at a position, lowest byte first. *)
  val set_uint16_le : bytes -> int -> int -> unit

  (** Writes a signed 16-bit integer at a position, in this machine's byte order. *)
  val set_int16_ne : bytes -> int -> int -> unit

  (** Writes a signed 16-bit integer at a position, highest byte first. *)
  val set_int16_be : bytes -> int -> int -> unit

  (** Writes a signed 16-bit integer at a position, lowest byte first. *)
  val set_int16_le : bytes -> int -> int -> unit

  (** Writes a signed 32-bit integer at a position, in this machine's byte order. *)
  val set_int32_ne : bytes -> int -> int32 -> unit

  (** Writes a signed 32-bit integer at a position, highest byte first. *)
  val set_int32_be : bytes -> int -> int32 -> unit

  (** Writes a signed 32-bit integer at a position, lowest byte first. *)
  val set_int32_le : bytes -> int -> int32 -> unit

  (** Writes a signed 64-bit integer at a position, in this machine's byte order. *)
  val set_int64_ne : bytes -> int -> int64 -> unit

  (** Writes a signed 64-bit integer at a position, highest byte first. *)
  val set_int64_be : bytes -> int -> int64 -> unit

  (** Writes a signed 64-bit integer at a position, lowest byte first. *)
  val set_int64_le : bytes -> int -> int64 -> unit
end = struct
  type t = bytes

  external length : bytes -> int = "string_length"
  external get : bytes -> int -> char = "%string_get"
  external unsafe_get : bytes -> int -> char = "%string_get"
  external set : bytes -> int -> char -> unit = "bytes_set"
  external unsafe_set : bytes -> int -> char -> unit = "bytes_set"
  external create : int -> bytes = "bytes_create"
  external fill : bytes -> int -> int -> char -> unit = "bytes_fill"
  external unsafe_fill : bytes -> int -> int -> char -> unit = "bytes_fill"
  external blit : bytes -> int -> bytes -> int -> int -> unit = "bytes_blit"
  external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "bytes_blit"
  external blit_string : string -> int -> bytes -> int -> int -> unit = "string_blit"
  external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "string_blit"
  external equal : t -> t -> bool = "%equal"
  external compare : t -> t -> int = "%compare"
  external unsafe_to_string : bytes -> string = "as_string"
  external unsafe_of_string : string -> bytes = "as_bytes"

  (* The same storage seen as a string, so that [String] does the work without a copy. *)
  external view : bytes -> string = "as_string"

  let fresh = unsafe_of_string
  let of_string = String.to_bytes
  let to_string = String.of_bytes
  let empty = create 0
  let make n c = fresh (String.make n c)
  let init n f = fresh (String.init n f)
  let sub_string b start n = String.sub (view b) start n
  let sub b start n = fresh (sub_string b start n)
  let copy b = sub b 0 (length b)
  let concat separator parts = fresh (String.concat (view separator) (List.map view parts))
  let cat a b = fresh (view a ^ view b)

  let extend b left right =
    let result = create (length b + left + right) in
    let source = max 0 (-left) and target = max 0 left in
    let n = min (length b - source) (length result - target) in
    if n > 0 then blit b source result target n;
    result

  let iter f b = String.iter f (view b)
  let iteri f b = String.iteri f (view b)
  let map f b = fresh (String.map f (view b))
  let mapi f b = fresh (String.mapi f (view b))
  let fold_left f acc b = String.fold_left f acc (view b)
  let fold_right f b acc = String.fold_right f (view b) acc
  let for_all test b = String.for_all test (view b)
  let exists test b = String.exists test (view b)
  let trim b = fresh (String.trim (view b))
  let escaped b = fresh (String.escaped (view b))
  let uppercase_ascii b = fresh (String.uppercase_ascii (view b))
  let lowercase_ascii b = fresh (String.lowercase_ascii (view b))
  let capitalize_ascii b = fresh (String.capitalize_ascii (view b))
  let uncapitalize_ascii b = fresh (String.uncapitalize_ascii (view b))
  let uppercase b = fresh (String.uppercase (view b))
  let lowercase b = fresh (String.lowercase (view b))
  let capitalize b = fresh (String.capitalize (view b))
  let uncapitalize b = fresh (String.uncapitalize (view b))
  let index b c = String.index (view b) c
  let index_opt b c = String.index_opt (view b) c
  let rindex b c = String.rindex (view b) c
  let rindex_opt b c = String.rindex_opt (view b) c
  let contains b c = String.contains (view b) c
  let index_from b i c = String.index_from (view b) i c
  let index_from_opt b i c = String.index_from_opt (view b) i c
  let rindex_from b i c = String.rindex_from (view b) i c
  let rindex_from_opt b i c = String.rindex_from_opt (view b) i c
  let contains_from b i c = String.contains_from (view b) i c
  let rcontains_from b i c = String.rcontains_from (view b) i c
  let starts_with ~prefix b = String.starts_with ~prefix:(to_string prefix) (view b)
  let ends_with ~suffix b = String.ends_with ~suffix:(to_string suffix) (view b)
  let split_on_char separator b = List.map fresh (String.split_on_char separator (view b))
  let to_seq b = String.to_seq (view b)
  let to_seqi b = String.to_seqi (view b)
  let of_seq chars = fresh (String.of_seq chars)
  let get_uint8 b i = String.get_uint8 (view b) i
  let get_int8 b i = String.get_int8 (view b) i
  let get_uint16_ne b i = String.get_uint16_ne (view b) i
  let get_uint16_be b i = String.get_uint16_be (view b) i
  let get_uint16_le b i = String.get_uint16_le (view b) i
  let get_int16_ne b i = String.get_int16_ne (view b) i
  let get_int16_be b i = String.get_int16_be (view b) i
  let get_int16_le b i = String.get_int16_le (view b) i
  let get_int32_ne b i = String.get_int32_ne (view b) i
  let get_int32_be b i = String.get_int32_be (view b) i
  let get_int32_le b i = String.get_int32_le (view b) i
  let get_int64_ne b i = String.get_int64_ne (view b) i
  let get_int64_be b i = String.get_int64_be (view b) i
  let get_int64_le b i = String.get_int64_le (view b) i

  (* [write b position width highest_first n] *)
  external write : bytes -> int -> int -> bool -> int64 -> unit = "bytes_write_integer"
  external of_int : int -> int64 = "to_int64"
  external of_int32 : int32 -> int64 = "to_int64"

  let set_uint8 b i n = write b i 1 false (of_int n)
  let set_int8 b i n = write b i 1 false (of_int n)
  let set_uint16_ne b i n = write b i 2 false (of_int n)
  let set_uint16_be b i n = write b i 2 true (of_int n)
  let set_uint16_le b i n = write b i 2 false (of_int n)
  let set_int16_ne b i n = write b i 2 false (of_int n)
  let set_int16_be b i n = write b i 2 true (of_int n)
  let set_int16_le b i n = write b i 2 false (of_int n)
  let set_int32_ne b i n = write b i 4 false (of_int32 n)
  let set_int32_be b i n = write b i 4 true (of_int32 n)
  let set_int32_le b i n = write b i 4 false (of_int32 n)
  let set_int64_ne b i n = write b i 8 false n
  let set_int64_be b i n = write b i 8 true n
  let set_int64_le b i n = write b i 8 false n
end
