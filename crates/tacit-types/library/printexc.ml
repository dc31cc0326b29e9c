(** Exceptions as text. *)
module Printexc : sig
  (** Another name for [exn]. *)
  type t = exn

  (** The exception's name and arguments, by a registered printer if one applies. *)
  val to_string : exn -> string

  (** Like [to_string], without the registered printers. *)
  val to_string_default : exn -> string

  (** Calls the function; if it raises, prints the exception on [stderr] and raises it again. *)
  val print : ('a -> 'b) -> 'a -> 'b

  (** Calls the function; if it raises, prints the exception on [stderr] and exits with status 2. *)
  val catch : ('a -> 'b) -> 'a -> 'b

  (** Prints nothing: Tacit keeps no backtraces. *)
  val print_backtrace : out_channel -> unit

  (** The empty string: Tacit keeps no backtraces. *)
  val get_backtrace : unit -> string

  (** Sets what [backtrace_status] answers. *)
  val record_backtrace : bool -> unit

  (** Whether [record_backtrace] last asked for backtraces. *)
  val backtrace_status : unit -> bool

  (** Adds a way to print exceptions. The latest that gives [Some] wins. *)
  val register_printer : (exn -> string option) -> unit

  (** What the registered printers make of the exception, if anything. *)
  val use_printers : exn -> string option

  (** The calls that led to an exception. In Tacit it is always empty. *)
  type raw_backtrace

  (** The backtrace of the latest exception. *)
  val get_raw_backtrace : unit -> raw_backtrace

  (** The backtrace of the calls under way. *)
  val get_callstack : int -> raw_backtrace

  (** Prints a backtrace. *)
  val print_raw_backtrace : out_channel -> raw_backtrace -> unit

  (** A backtrace as text. *)
  val raw_backtrace_to_string : raw_backtrace -> string

  (** Raises the exception. *)
  val raise_with_backtrace : exn -> raw_backtrace -> 'a

  (** The name of the exception's constructor. *)
  val exn_slot_name : exn -> string
end = struct
  type t = exn
  type raw_backtrace = unit

  external to_string_default : exn -> string = "exception_to_string"
  external exn_slot_name : exn -> string = "exception_name"

  let printers : (exn -> string option) list ref = ref []
  let register_printer printer = printers := printer :: !printers

  let use_printers e =
    let rec first = function
      | [] -> None
      | printer :: rest -> ( match printer e with Some _ as text -> text | None | (exception _) -> first rest)
    in
    first !printers

  let to_string e = match use_printers e with Some text -> text | None -> to_string_default e
  let complain e = flush stdout; prerr_endline ("Uncaught exception: " ^ to_string e)
  let print f x = try f x with e -> complain e; raise e
  let catch f x = try f x with e -> complain e; exit 2
  let recording = ref false
  let record_backtrace wanted = recording := wanted
  let backtrace_status () = !recording
  let print_backtrace _ = ()
  let get_backtrace () = ""
  let get_raw_backtrace () = ()
  let get_callstack _ = ()
  let print_raw_backtrace _ () = ()
  let raw_backtrace_to_string () = ""
  let raise_with_backtrace e () = raise e
end
