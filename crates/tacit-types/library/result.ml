(** Answers that may be errors. *)
module Result : sig
  (** Another name for [('a, 'e) result]. *)
  type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

  (** [ok x] is [Ok x]. *)
  val ok : 'a -> ('a, 'e) result

  (** [error e] is [Error e]. *)
  val error : 'e -> ('a, 'e) result

  (** What is inside an [Ok], or [default]. *)
  val value : ('a, 'e) result -> default:'a -> 'a

  (** What is inside an [Ok]. Raises [Invalid_argument] on an [Error]. *)
  val get_ok : ('a, 'e) result -> 'a

  (** What is inside an [Error]. Raises [Invalid_argument] on an [Ok]. *)
  val get_error : ('a, 'e) result -> 'e

  (** Passes what is inside an [Ok] to the function; an [Error] stays. *)
  val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result

  (** Takes one layer off a nested result. *)
  val join : (('a, 'e) result, 'e) result -> ('a, 'e) result

  (** Changes what is inside an [Ok]. *)
  val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result

  (** Changes what is inside an [Error]. *)
  val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result

  (** The result of the function for its case. *)
  val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c

  (** Calls the function on what is inside an [Ok]. *)
  val iter : ('a -> unit) -> ('a, 'e) result -> unit

  (** Calls the function on what is inside an [Error]. *)
  val iter_error : ('e -> unit) -> ('a, 'e) result -> unit

  (** Whether it is an [Ok]. *)
  val is_ok : ('a, 'e) result -> bool

  (** Whether it is an [Error]. *)
  val is_error : ('a, 'e) result -> bool

  (** Whether both are the same case and the test for that case holds. *)
  val equal : ok:('a -> 'a -> bool) -> error:('e -> 'e -> bool) -> ('a, 'e) result -> ('a, 'e) result -> bool

  (** Puts [Ok] before [Error], then compares by the function for the case. *)
  val compare : ok:('a -> 'a -> int) -> error:('e -> 'e -> int) -> ('a, 'e) result -> ('a, 'e) result -> int

  (** [Some] of what is inside an [Ok], or [None]. *)
  val to_option : ('a, 'e) result -> 'a option

  (** A list of what is inside an [Ok]; empty for an [Error]. *)
  val to_list : ('a, 'e) result -> 'a list

  (** A sequence of what is inside an [Ok]; empty for an [Error]. *)
  val to_seq : ('a, 'e) result -> 'a Seq.t
end = struct
  type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

  let ok x = Ok x
  let error e = Error e
  let value r ~default = match r with Ok x -> x | Error _ -> default
  let get_ok = function Ok x -> x | Error _ -> invalid_arg "result is Error _"
  let get_error = function Error e -> e | Ok _ -> invalid_arg "result is Ok _"
  let bind r f = match r with Ok x -> f x | Error e -> Error e
  let join r = bind r (fun inner -> inner)
  let map f = function Ok x -> Ok (f x) | Error e -> Error e
  let map_error f = function Ok x -> Ok x | Error e -> Error (f e)
  let fold ~ok ~error = function Ok x -> ok x | Error e -> error e
  let iter f r = fold ~ok:f ~error:ignore r
  let iter_error f r = fold ~ok:ignore ~error:f r
  let is_ok = function Ok _ -> true | Error _ -> false
  let is_error r = not (is_ok r)
  let equal ~ok ~error a b = match a, b with Ok x, Ok y -> ok x y | Error x, Error y -> error x y | _ -> false

  let compare ~ok ~error a b =
    match a, b with Ok x, Ok y -> ok x y | Error x, Error y -> error x y | Ok _, _ -> -1 | Error _, _ -> 1

  let to_option = function Ok x -> Some x | Error _ -> None
  let to_list r = Option.to_list (to_option r)
  let to_seq r = Option.to_seq (to_option r)
end
