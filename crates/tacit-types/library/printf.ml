(** Printing by a format string: [%d] takes an integer, [%s] a string, [%f] a float, [%c] a character, [%b] a boolean. *)
module Printf : sig
  (** Prints to a channel. *)
  val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a

  (** Prints to the standard output. *)
  val printf : ('a, out_channel, unit) format -> 'a

  (** Prints to the standard error stream. *)
  val eprintf : ('a, out_channel, unit) format -> 'a

  (** Gives the text as a string, and prints nothing. *)
  val sprintf : ('a, unit, string) format -> 'a

  (** Adds the text to a buffer. *)
  val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a

  (** Takes the same arguments as [fprintf], and prints nothing. *)
  val ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a

  (** Takes the same arguments as [bprintf], and adds nothing. *)
  val ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a

  (** Like [fprintf], then passes the channel to the function. *)
  val kfprintf : (out_channel -> 'd) -> out_channel -> ('a, out_channel, unit, 'd) format4 -> 'a

  (** Like [kfprintf], and prints nothing. *)
  val ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a

  (** Like [sprintf], then passes the string to the function. *)
  val ksprintf : (string -> 'd) -> ('a, unit, string, 'd) format4 -> 'a

  (** Like [bprintf], then passes the buffer to the function. *)
  val kbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a

  (** Like [kbprintf], and adds nothing. *)
  val ikbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a

  (** An old name for [ksprintf]. *)
  val kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a
end = struct
  (* A format with its arguments filled in. [Layout] is one of Format's [@] marks, [Call] a [%t], [Call_with] a [%a]. *)
  type ('target, 'result, 'arg) piece =
    | Text of string
    | Layout of string
    | Flush
    | Call of ('target -> 'result)
    | Call_with of ('target -> 'arg -> 'result) * 'arg

  external arity : ('a, 'b, 'c, 'd) format4 -> int = "format_arity"
  external pieces : ('a, 'b, 'c, 'd) format4 -> 'arg list -> ('b, 'c, 'arg) piece list = "format_pieces"
  external join : string -> string list -> string = "string_concat"
  external cast : 'a -> 'b = "%identity"

  (* The format's type, not this function's, says how many arguments come. *)
  let rec gather : 'arg 'r 'a. int -> 'arg list -> ('arg list -> 'r) -> 'a =
   fun n args finish -> if n = 0 then cast (finish args) else cast (fun x -> gather (n - 1) (x :: args) finish)

  let rec emit text flush target = function
    | [] -> ()
    | piece :: rest ->
      (match piece with
       | Text s | Layout s -> text target s
       | Flush -> flush target
       | Call f -> f target
       | Call_with (f, x) -> f target x);
      emit text flush target rest

  let print_with text flush next target format =
    gather (arity format) [] (fun args -> emit text flush target (pieces format args); next target)

  let rec texts = function
    | [] -> []
    | piece :: rest ->
      let s = match piece with Text s | Layout s -> s | Flush -> "" | Call f -> f () | Call_with (f, x) -> f () x in
      s :: texts rest

  let kfprintf next channel format = print_with output_string flush next channel format
  let kbprintf next buffer format = print_with Buffer.add_string ignore next buffer format
  let ksprintf next format = gather (arity format) [] (fun args -> next (join "" (texts (pieces format args))))
  let ikfprintf next target format = gather (arity format) [] (fun _ -> next target)
  let ikbprintf = ikfprintf
  let kprintf = ksprintf
  let fprintf channel format = kfprintf ignore channel format
  let printf format = fprintf stdout format
  let eprintf format = fprintf stderr format
  let sprintf format = ksprintf (fun s -> s) format
  let bprintf buffer format = kbprintf ignore buffer format
  let ifprintf target format = ikfprintf ignore target format
  let ibprintf = ifprintf
end
