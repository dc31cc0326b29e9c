(** Immutable strings of bytes. Positions count from 0; one outside raises [Invalid_argument]. *)
module String : sig
  (** Another name for [string]. *)
  type t = string

  (** [make n c] is [n] copies of [c]. *)
  val make : int -> char -> string

  (** [init n f] has the characters [f 0] to [f (n - 1)]. *)
  val init : int -> (int -> char) -> string

  (** The string with no characters. *)
  val empty : string

  (** How many bytes the string has. *)
  val length : string -> int

  (** The character at a position, usually written [s.[i]]. *)
  val get : string -> int -> char

  (** [sub s start n] is [n] characters of [s], from [start]. *)
  val sub : string -> int -> int -> string

  (** Joins the strings, with the separator between each two. *)
  val concat : string -> string list -> string

  (** Joins two strings, like [^]. *)
  val cat : string -> string -> string

  (** A string with the same characters as the bytes. *)
  val of_bytes : bytes -> string

  (** New bytes with the same characters as the string. *)
  val to_bytes : string -> bytes

  (** Calls the function on each character, first to last. *)
  val iter : (char -> unit) -> string -> unit

  (** Like [iter], and passes each position too. *)
  val iteri : (int -> char -> unit) -> string -> unit

  (** The function's results on each character. *)
  val map : (char -> char) -> string -> string

  (** Like [map], and passes each position too. *)
  val mapi : (int -> char -> char) -> string -> string

  (** Combines the characters into an accumulator, first to last. *)
  val fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a

  (** Combines the characters into an accumulator, last to first. *)
  val fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a

  (** Whether every character passes the test. *)
  val for_all : (char -> bool) -> string -> bool

  (** Whether some character passes the test. *)
  val exists : (char -> bool) -> string -> bool

  (** Takes spaces, tabs and line breaks off both ends. *)
  val trim : string -> string

  (** The text as it would be written between double quotes. *)
  val escaped : string -> string

  (** The first position of the character. Raises [Not_found]. *)
  val index : string -> char -> int

  (** The first position of the character, or [None]. *)
  val index_opt : string -> char -> int option

  (** The last position of the character. Raises [Not_found]. *)
  val rindex : string -> char -> int

  (** The last position of the character, or [None]. *)
  val rindex_opt : string -> char -> int option

  (** Like [index], looking from a position onwards. *)
  val index_from : string -> int -> char -> int

  (** Like [index_opt], looking from a position onwards. *)
  val index_from_opt : string -> int -> char -> int option

  (** Like [rindex], looking from a position backwards. *)
  val rindex_from : string -> int -> char -> int

  (** Like [rindex_opt], looking from a position backwards. *)
  val rindex_from_opt : string -> int -> char -> int option

  (** Whether the character occurs. *)
  val contains : string -> char -> bool

  (** Whether the character occurs at the position or after it. *)
  val contains_from : string -> int -> char -> bool

  (** Whether the character occurs at the position or before it. *)
  val rcontains_from : string -> int -> char -> bool

  (** Whether the text begins with [prefix]. *)
  val starts_with : prefix:string -> string -> bool

  (** Whether the text ends with [suffix]. *)
  val ends_with : suffix:string -> string -> bool

  (** The parts between occurrences of the character, empty ones too. *)
  val split_on_char : char -> string -> string list

  (** Turns a to z into A to Z throughout. *)
  val uppercase_ascii : string -> string

  (** Turns A to Z into a to z throughout. *)
  val lowercase_ascii : string -> string

  (** Makes the first character upper case. *)
  val capitalize_ascii : string -> string

  (** Makes the first character lower case. *)
  val uncapitalize_ascii : string -> string

  (** Like [uppercase_ascii], for the accented letters of Latin-1 too. *)
  val uppercase : string -> string

  (** Like [lowercase_ascii], for the accented letters of Latin-1 too. *)
  val lowercase : string -> string

  (** Like [capitalize_ascii], for the accented letters of Latin-1 too. *)
  val capitalize : string -> string

  (** Like [uncapitalize_ascii], for the accented letters of Latin-1 too. *)
  val uncapitalize : string -> string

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
  val unsafe_get : string -> int -> char

  (** Same as [set]. *)
  val unsafe_set : bytes -> int -> char -> unit

  (** Same as [blit]. *)
  val unsafe_blit : string -> int -> bytes -> int -> int -> unit

  (** Same as [fill]. *)
  val unsafe_fill : bytes -> int -> int -> char -> unit

  (** A number for use in hash tables. *)
  val hash : t -> int

  (** Same as [Bytes.blit_string]. *)
  val blit : string -> int -> bytes -> int -> int -> unit

  (** A new string with the same characters. *)
  val copy : string -> string

  (** An old name for [Bytes.create]. *)
  val create : int -> bytes

  (** An old name for [Bytes.set]. *)
  val set : bytes -> int -> char -> unit

  (** An old name for [Bytes.fill]. *)
  val fill : bytes -> int -> int -> char -> unit

  (** Reads an unsigned 8-bit integer at a position. *)
  val get_uint8 : string -> int -> int

  (** Reads a signed 8-bit integer at a position. *)
  val get_int8 : string -> int -> int

  (** Reads an unsigned 16-bit integer at a position, in this machine's byte order. *)
  val get_uint16_ne : string -> int -> int

  (** Reads an unsigned 16-bit integer at a position, highest byte first. *)
  val get_uint16_be : string -> int -> int

  (** Reads an unsigned 16-bit integer at a position, lowest byte first. *)
  val get_uint16_le : string -> int -> int

  (** Reads a signed 16-bit integer at a position, in this machine's byte order. *)
  val get_int16_ne : string -> int -> int

  (** Reads a signed 16-bit integer at a position, highest byte first. *)
  val get_int16_be : string -> int -> int

  (** Reads a signed 16-bit integer at a position, lowest byte first. *)
  val get_int16_le : string -> int -> int

  (** Reads a signed 32-bit integer at a position, in this machine's byte order. *)
  val get_int32_ne : string -> int -> int32

  (** Reads a signed 32-bit integer at a position, highest byte first. *)
  val get_int32_be : string -> int -> int32

  (** Reads a signed 32-bit integer at a position, lowest byte first. *)
  val get_int32_le : string -> int -> int32

  (** Reads a signed 64-bit integer at a position, in this machine's byte order. *)
  val get_int64_ne : string -> int -> int64

  (** Reads a signed 64-bit integer at a position, highest byte first. *)
  val get_int64_be : string -> int -> int64

  (** Reads a signed 64-bit integer at a position, lowest byte first. *)
  val get_int64_le : string -> int -> int64
end = struct
  type t = string

  external length : string -> int = "string_length"
  external get : string -> int -> char = "%string_get"
  external unsafe_get : string -> int -> char = "%string_get"
  external make : int -> char -> string = "string_make"
  external sub : string -> int -> int -> string = "string_sub"
  external concat : string -> string list -> string = "string_concat"
  external cat : string -> string -> string = "string_append"
  external escaped : string -> string = "string_escaped"
  external equal : t -> t -> bool = "%equal"
  external compare : t -> t -> int = "%compare"
  external hash : t -> int = "hash"
  external create : int -> bytes = "bytes_create"
  external set : bytes -> int -> char -> unit = "bytes_set"
  external unsafe_set : bytes -> int -> char -> unit = "bytes_set"
  external fill : bytes -> int -> int -> char -> unit = "bytes_fill"
  external unsafe_fill : bytes -> int -> int -> char -> unit = "bytes_fill"
  external blit : string -> int -> bytes -> int -> int -> unit = "string_blit"
  external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "string_blit"
  external as_string : bytes -> string = "as_string"
  external as_bytes : string -> bytes = "as_bytes"

  let empty = ""
  let copy s = sub s 0 (length s)
  let of_bytes b = copy (as_string b)
  let to_bytes s = as_bytes (copy s)

  let init n f =
    let b = create n in
    for i = 0 to n - 1 do set b i (f i) done;
    as_string b

  let iter f s = for i = 0 to length s - 1 do f s.[i] done
  let iteri f s = for i = 0 to length s - 1 do f i s.[i] done
  let map f s = init (length s) (fun i -> f s.[i])
  let mapi f s = init (length s) (fun i -> f i s.[i])

  let fold_left f acc s =
    let rec go acc i = if i = length s then acc else go (f acc s.[i]) (i + 1) in
    go acc 0

  let fold_right f s acc =
    let rec go acc i = if i < 0 then acc else go (f s.[i] acc) (i - 1) in
    go acc (length s - 1)

  let rec seek test s step i =
    if i < 0 || i >= length s then None else if test s.[i] then Some i else seek test s step (i + step)

  let exists test s = seek test s 1 0 <> None
  let for_all test s = seek (fun c -> not (test c)) s 1 0 = None

  let trim s =
    let solid = function ' ' | '\t' | '\n' | '\r' | '\012' -> false | _ -> true in
    match seek solid s 1 0, seek solid s (-1) (length s - 1) with
    | Some first, Some last -> sub s first (last - first + 1)
    | _ -> ""

  let bad_position name = invalid_arg ("String." ^ name ^ " / Bytes." ^ name)
  let forwards name s i c = if i < 0 || i > length s then bad_position name else seek (fun x -> x = c) s 1 i
  let backwards name s i c = if i < -1 || i >= length s then bad_position name else seek (fun x -> x = c) s (-1) i
  let found = function Some i -> i | None -> raise Not_found
  let index_from_opt s i c = forwards "index_from_opt" s i c
  let index_from s i c = found (forwards "index_from" s i c)
  let rindex_from_opt s i c = backwards "rindex_from_opt" s i c
  let rindex_from s i c = found (backwards "rindex_from" s i c)
  let index_opt s c = index_from_opt s 0 c
  let rindex_opt s c = rindex_from_opt s (length s - 1) c
  let index s c = found (index_opt s c)
  let rindex s c = found (rindex_opt s c)
  let contains s c = index_opt s c <> None
  let contains_from s i c = forwards "contains_from" s i c <> None
  let rcontains_from s i c = if i < 0 then bad_position "rcontains_from" else backwards "rcontains_from" s i c <> None
  let starts_with ~prefix s = length prefix <= length s && sub s 0 (length prefix) = prefix
  let ends_with ~suffix s = length suffix <= length s && sub s (length s - length suffix) (length suffix) = suffix

  let split_on_char separator s =
    let rec go parts stop =
      match rindex_from_opt s (stop - 1) separator with
      | Some i -> go (sub s (i + 1) (stop - i - 1) :: parts) i
      | None -> sub s 0 stop :: parts
    in
    go [] (length s)

  let map_first f s = mapi (fun i c -> if i = 0 then f c else c) s
  let uppercase_ascii s = map Char.uppercase_ascii s
  let lowercase_ascii s = map Char.lowercase_ascii s
  let capitalize_ascii s = map_first Char.uppercase_ascii s
  let uncapitalize_ascii s = map_first Char.lowercase_ascii s
  let uppercase s = map Char.uppercase s
  let lowercase s = map Char.lowercase s
  let capitalize s = map_first Char.uppercase s
  let uncapitalize s = map_first Char.lowercase s
  let to_seq s = Seq.init (length s) (fun i -> s.[i])
  let to_seqi s = Seq.init (length s) (fun i -> (i, s.[i]))
  let of_seq chars = concat "" (List.of_seq (Seq.map (make 1) chars))

  (* [read s position width highest_first] *)
  external read : string -> int -> int -> bool -> int64 = "string_read_integer"
  external to_int : int64 -> int = "to_int"
  external to_int32 : int64 -> int32 = "to_int32"

  let signed bits n = (to_int n lsl (63 - bits)) asr (63 - bits)
  let get_uint8 s i = to_int (read s i 1 false)
  let get_int8 s i = signed 8 (read s i 1 false)
  let get_uint16_ne s i = to_int (read s i 2 false)
  let get_uint16_be s i = to_int (read s i 2 true)
  let get_uint16_le s i = to_int (read s i 2 false)
  let get_int16_ne s i = signed 16 (read s i 2 false)
  let get_int16_be s i = signed 16 (read s i 2 true)
  let get_int16_le s i = signed 16 (read s i 2 false)
  let get_int32_ne s i = to_int32 (read s i 4 false)
  let get_int32_be s i = to_int32 (read s i 4 true)
  let get_int32_le s i = to_int32 (read s i 4 false)
  let get_int64_ne s i = read s i 8 false
  let get_int64_be s i = read s i 8 true
  let get_int64_le s i = read s i 8 false
end
