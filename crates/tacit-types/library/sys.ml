(** The system around the program. Tacit programs reach the standard streams and nothing else. *)
module Sys : sig
  (** The name of the program's file, then the arguments given after it. *)
  val argv : string array

  (** The name of what runs the program. *)
  val executable_name : string

  (** Whether a file exists. In Tacit it raises [Sys_error]. *)
  val file_exists : string -> bool

  (** Whether a path names a folder. In Tacit it raises [Sys_error]. *)
  val is_directory : string -> bool

  (** Deletes a file. In Tacit it raises [Sys_error]. *)
  val remove : string -> unit

  (** Renames a file. In Tacit it raises [Sys_error]. *)
  val rename : string -> string -> unit

  (** An environment variable. In Tacit none is set, so it raises [Not_found]. *)
  val getenv : string -> string

  (** An environment variable. In Tacit none is set, so it gives [None]. *)
  val getenv_opt : string -> string option

  (** Runs a shell command. In Tacit it raises [Sys_error]. *)
  val command : string -> int

  (** The seconds since the program started. *)
  val time : unit -> float

  (** Changes the current folder. In Tacit it raises [Sys_error]. *)
  val chdir : string -> unit

  (** Makes a folder. In Tacit it raises [Sys_error]. *)
  val mkdir : string -> int -> unit

  (** Deletes a folder. In Tacit it raises [Sys_error]. *)
  val rmdir : string -> unit

  (** The current folder. In Tacit it raises [Sys_error]. *)
  val getcwd : unit -> string

  (** The names in a folder. In Tacit it raises [Sys_error]. *)
  val readdir : string -> string array

  (** A flag for programs that act differently at a prompt. It starts as [false]. *)
  val interactive : bool ref

  (** The kind of system. Tacit behaves as Unix everywhere. *)
  val os_type : string

  (** Whether [os_type] is Unix. *)
  val unix : bool

  (** Whether [os_type] is Win32. *)
  val win32 : bool

  (** Whether [os_type] is Cygwin. *)
  val cygwin : bool

  (** The bits in a machine word: 64. *)
  val word_size : int

  (** The bits in an [int]: 63. *)
  val int_size : int

  (** Whether numbers are stored highest byte first: [false]. *)
  val big_endian : bool

  (** The most characters that a string may have. *)
  val max_string_length : int

  (** The most elements that an array may have. *)
  val max_array_length : int

  (** The most elements that an array of floats may have. *)
  val max_floatarray_length : int

  (** What OCaml raises on Ctrl-C after [catch_break true]. In Tacit, Ctrl-C always stops the program. *)
  exception Break

  (** Does nothing. *)
  val catch_break : bool -> unit

  (** The version of OCaml that the library follows. *)
  val ocaml_version : string

  (** Gives back its argument. *)
  val opaque_identity : 'a -> 'a
end = struct
  exception Break

  external time : unit -> float = "time"
  external opaque_identity : 'a -> 'a = "%identity"
  external arguments : unit -> string array = "arguments"
  external refuse : string -> 'a = "refuse"

  let argv = arguments ()
  let executable_name = "tacit"
  let file_exists path = refuse path
  let is_directory path = refuse path
  let remove path = refuse path
  let rename path _ = refuse path
  let getenv _ = raise Not_found
  let getenv_opt _ = None
  let command line = refuse line
  let chdir path = refuse path
  let mkdir path _ = refuse path
  let rmdir path = refuse path
  let getcwd () = refuse "Sys.getcwd"
  let readdir path = refuse path
  let interactive = ref false
  let os_type = "Unix"
  let unix = true
  let win32 = false
  let cygwin = false
  let word_size = 64
  let int_size = 63
  let big_endian = false
  let max_string_length = (1 lsl 57) - 9
  let max_array_length = (1 lsl 54) - 1
  let max_floatarray_length = max_array_length
  let catch_break _ = ()
  let ocaml_version = "4.13.1"
end
