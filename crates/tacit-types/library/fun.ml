(** Functions that build functions. *)
module Fun : sig
  (** Gives back its argument. *)
  val id : 'a -> 'a

  (** [const x] is the function that always gives [x]. *)
  val const : 'a -> 'b -> 'a

  (** [compose f g x] is [f (g x)]. *)
  val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c

  (** The function with its two arguments swapped. *)
  val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c

  (** The opposite test. *)
  val negate : ('a -> bool) -> 'a -> bool

  (** Runs the work, then [finally], even if the work raises. *)
  val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a

  (** Raised by [protect] when [finally] itself raises. *)
  exception Finally_raised of exn
end = struct
  exception Finally_raised of exn

  let id x = x
  let const x _ = x
  let compose f g x = f (g x)
  let flip f a b = f b a
  let negate test x = not (test x)

  let protect ~finally work =
    let outcome = match work () with x -> Ok x | exception e -> Error e in
    (try finally () with e -> raise (Finally_raised e));
    match outcome with Ok x -> x | Error e -> raise e
end
