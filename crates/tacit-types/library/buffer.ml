(** Text that grows at its end, without being copied at each step as with [^]. *)
module Buffer : sig
  (** A buffer. *)
  type t

  (** An empty buffer. The number is a guess at the room needed. *)
  val create : int -> t

  (** The text so far, as a string. *)
  val contents : t -> string

  (** The text so far, as bytes. *)
  val to_bytes : t -> bytes

  (** [sub b start n] is [n] characters of the text, from [start]. *)
  val sub : t -> int -> int -> string

  (** [blit b i target j n] copies [n] characters from position [i] to position [j] of the bytes. *)
  val blit : t -> int -> bytes -> int -> int -> unit

  (** The character at a position. *)
  val nth : t -> int -> char

  (** How many characters the buffer holds. *)
  val length : t -> int

  (** Empties the buffer. *)
  val clear : t -> unit

  (** Empties the buffer and gives back its room. *)
  val reset : t -> unit

  (** Writes the text to a channel. *)
  val output_buffer : out_channel -> t -> unit

  (** Keeps only this many characters. *)
  val truncate : t -> int -> unit

  (** Adds a character. *)
  val add_char : t -> char -> unit

  (** Adds a Unicode character as UTF-8. *)
  val add_utf_8_uchar : t -> Uchar.t -> unit

  (** Adds a Unicode character as UTF-16, lowest byte first. *)
  val add_utf_16le_uchar : t -> Uchar.t -> unit

  (** Adds a Unicode character as UTF-16, highest byte first. *)
  val add_utf_16be_uchar : t -> Uchar.t -> unit

  (** Adds a string. *)
  val add_string : t -> string -> unit

  (** Adds bytes. *)
  val add_bytes : t -> bytes -> unit

  (** [add_substring b s start n] adds [n] characters of [s], from [start]. *)
  val add_substring : t -> string -> int -> int -> unit

  (** Like [add_substring], from bytes. *)
  val add_subbytes : t -> bytes -> int -> int -> unit

  (** Adds the string, with each [$name], [$(name)] or [${name}] replaced by the function's result on the name. *)
  val add_substitute : t -> (string -> string) -> string -> unit

  (** Adds the text of the second buffer to the first. *)
  val add_buffer : t -> t -> unit

  (** Adds this many characters from a channel. Raises [End_of_file]. *)
  val add_channel : t -> in_channel -> int -> unit

  (** The characters as a sequence. *)
  val to_seq : t -> char Seq.t

  (** The positions and their characters as a sequence. *)
  val to_seqi : t -> (int * char) Seq.t

  (** Adds the characters of a sequence. *)
  val add_seq : t -> char Seq.t -> unit

  (** A new buffer with the characters of a sequence. *)
  val of_seq : char Seq.t -> t

  (** Adds an unsigned 8-bit integer. *)
  val add_uint8 : t -> int -> unit

  (** Adds a signed 8-bit integer. *)
  val add_int8 : t -> int -> unit

  (** Adds an unsigned 16-bit integer, in this machine's byte order. *)
  val add_uint16_ne : t -> int -> unit

  (** Adds an unsigned 16-bit integer, highest byte first. *)
  val add_uint16_be : t -> int -> unit

  (** Adds an unsigned 16-bit integer, lowest byte first. *)
  val add_uint16_le : t -> int -> unit

  (** Adds a signed 16-bit integer, in this machine's byte order. *)
  val add_int16_ne : t -> int -> unit

  (** Adds a signed 16-bit integer, highest byte first. *)
  val add_int16_be : t -> int -> unit

  (** Adds a signed 16-bit integer, lowest byte first. *)
  val add_int16_le : t -> int -> unit

  (** Adds a signed 32-bit integer, in this machine's byte order. *)
  val add_int32_ne : t -> int32 -> unit

  (** Adds a signed 32-bit integer, highest byte first. *)
  val add_int32_be : t -> int32 -> unit

  (** Adds a signed 32-bit integer, lowest byte first. *)
  val add_int32_le : t -> int32 -> unit

  (** Adds a signed 64-bit integer, in this machine's byte order. *)
  val add_int64_ne : t -> int64 -> unit

  (** Adds a signed 64-bit integer, highest byte first. *)
  val add_int64_be : t -> int64 -> unit

  (** Adds a signed 64-bit integer, lowest byte first. *)
  val add_int64_le : t -> int64 -> unit
end = struct
  type t = { mutable room : bytes; mutable used : int }

  external length_of : string -> int = "string_length"
  external copy_in : string -> int -> bytes -> int -> int -> unit = "string_blit"

  let create n = { room = Bytes.create (max 8 (min n 65536)); used = 0 }
  let length b = b.used
  let outside size start n = start < 0 || n < 0 || start > size - n
  let sub b start n = if outside b.used start n then invalid_arg "Buffer.sub" else Bytes.sub_string b.room start n
  let contents b = sub b 0 b.used
  let to_bytes b = Bytes.sub b.room 0 b.used
  let nth b i = if outside b.used i 1 then invalid_arg "Buffer.nth" else Bytes.get b.room i
  let clear b = b.used <- 0
  let reset b = clear b; b.room <- Bytes.create 8
  let truncate b n = if outside b.used 0 n then invalid_arg "Buffer.truncate" else b.used <- n
  let output_buffer channel b = output channel b.room 0 b.used

  let blit b i target j n =
    if outside b.used i n || outside (Bytes.length target) j n then invalid_arg "Buffer.blit"
    else Bytes.blit b.room i target j n

  (* Makes room for [n] more characters and says where they go. *)
  let claim b n =
    let start = b.used in
    if start + n > Bytes.length b.room then b.room <- Bytes.extend b.room 0 (start + n);
    b.used <- start + n;
    start

  let add_by store width b x = let start = claim b width in store b.room start x
  let add_char b c = let start = claim b 1 in Bytes.set b.room start c
  let add_string b s = let start = claim b (length_of s) in copy_in s 0 b.room start (length_of s)
  let add_bytes b s = add_string b (Bytes.to_string s)
  let add_buffer b other = add_string b (contents other)
  let bad_part () = invalid_arg "Buffer.add_substring/add_subbytes"
  let add_substring b s start n = if outside (length_of s) start n then bad_part () else add_string b (String.sub s start n)

  let add_subbytes b s start n =
    if outside (Bytes.length s) start n then bad_part () else add_string b (Bytes.sub_string s start n)

  let add_channel b channel n =
    if n < 0 then invalid_arg "Buffer.add_channel";
    for _ = 1 to n do add_char b (input_char channel) done

  let add_seq b chars = Seq.iter (add_char b) chars
  let of_seq chars = let b = create 32 in add_seq b chars; b
  let to_seqi b = Seq.unfold (fun i -> if i < b.used then Some ((i, nth b i), i + 1) else None) 0
  let to_seq b = Seq.map snd (to_seqi b)
  let add_uint8 b n = add_by Bytes.set_uint8 1 b n
  let add_int8 b n = add_by Bytes.set_int8 1 b n
  let add_uint16_ne b n = add_by Bytes.set_uint16_ne 2 b n
  let add_uint16_be b n = add_by Bytes.set_uint16_be 2 b n
  let add_uint16_le b n = add_by Bytes.set_uint16_le 2 b n
  let add_int16_ne b n = add_by Bytes.set_int16_ne 2 b n
  let add_int16_be b n = add_by Bytes.set_int16_be 2 b n
  let add_int16_le b n = add_by Bytes.set_int16_le 2 b n
  let add_int32_ne b n = add_by Bytes.set_int32_ne 4 b n
  let add_int32_be b n = add_by Bytes.set_int32_be 4 b n
  let add_int32_le b n = add_by Bytes.set_int32_le 4 b n
  let add_int64_ne b n = add_by Bytes.set_int64_ne 8 b n
  let add_int64_be b n = add_by Bytes.set_int64_be 8 b n
  let add_int64_le b n = add_by Bytes.set_int64_le 8 b n

  let add_utf_8_uchar b u =
    let code = Uchar.to_int u in
    let marker, more =
      if code < 0x80 then (0, 0) else if code < 0x800 then (0xC0, 1) else if code < 0x10000 then (0xE0, 2) else (0xF0, 3)
    in
    add_uint8 b (marker lor (code lsr (6 * more)));
    for i = more - 1 downto 0 do add_uint8 b (0x80 lor ((code lsr (6 * i)) land 0x3F)) done

  let add_utf_16 add b u =
    let over = Uchar.to_int u - 0x10000 in
    if over < 0 then add b (Uchar.to_int u) else (add b (0xD800 + (over lsr 10)); add b (0xDC00 + (over land 0x3FF)))

  let add_utf_16le_uchar b u = add_utf_16 add_uint16_le b u
  let add_utf_16be_uchar b u = add_utf_16 add_uint16_be b u

  let add_substitute b lookup s =
    let size = length_of s in
    let rec name_end i =
      if i = size then i else match s.[i] with 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> name_end (i + 1) | _ -> i
    in
    let rec closer left right depth i =
      if i = size then raise Not_found
      else if s.[i] = right && depth = 0 then i
      else closer left right (if s.[i] = left then depth + 1 else if s.[i] = right then depth - 1 else depth) (i + 1)
    in
    let rec from i =
      if i < size then
        match s.[i] with
        | '\\' when i + 1 < size && s.[i + 1] = '$' -> add_char b '$'; from (i + 2)
        | '$' when i + 1 = size -> raise Not_found
        | '$' when s.[i + 1] = '(' -> replace (i + 2) (closer '(' ')' 0 (i + 2)) 1
        | '$' when s.[i + 1] = '{' -> replace (i + 2) (closer '{' '}' 0 (i + 2)) 1
        | '$' -> replace (i + 1) (name_end (i + 2)) 0
        | c -> add_char b c; from (i + 1)
    and replace start stop skip =
      add_string b (lookup (String.sub s start (stop - start)));
      from (stop + skip)
    in
    from 0
end
