(** Values that may be missing. *)
module Option : sig
  (** Another name for ['a option]. *)
  type 'a t = 'a option = None | Some of 'a

  (** Same as [None]. *)
  val none : 'a option

  (** [some x] is [Some x]. *)
  val some : 'a -> 'a option

  (** What is inside, or [default] for [None]. *)
  val value : 'a option -> default:'a -> 'a

  (** What is inside. Raises [Invalid_argument] on [None]. *)
  val get : 'a option -> 'a

  (** Passes what is inside to the function; [None] stays [None]. *)
  val bind : 'a option -> ('a -> 'b option) -> 'b option

  (** Takes one layer off a nested option. *)
  val join : 'a option option -> 'a option

  (** Changes what is inside; [None] stays [None]. *)
  val map : ('a -> 'b) -> 'a option -> 'b option

  (** [some] applied to what is inside, or [none]. *)
  val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a

  (** Calls the function on what is inside, if anything. *)
  val iter : ('a -> unit) -> 'a option -> unit

  (** Whether it is [None]. *)
  val is_none : 'a option -> bool

  (** Whether it is a [Some]. *)
  val is_some : 'a option -> bool

  (** Whether both are [None], or the test holds on what is inside both. *)
  val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool

  (** Puts [None] first, then compares what is inside. *)
  val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int

  (** [Ok] of what is inside, or [Error none]. *)
  val to_result : none:'e -> 'a option -> ('a, 'e) result

  (** A list of one element or none. *)
  val to_list : 'a option -> 'a list

  (** A sequence of one element or none. *)
  val to_seq : 'a option -> 'a Seq.t
end = struct
  type 'a t = 'a option = None | Some of 'a

  let none = None
  let some x = Some x
  let value o ~default = match o with Some x -> x | None -> default
  let get = function Some x -> x | None -> invalid_arg "option is None"
  let bind o f = match o with Some x -> f x | None -> None
  let join o = value o ~default:None
  let map f = function Some x -> Some (f x) | None -> None
  let fold ~none ~some = function Some x -> some x | None -> none
  let iter f = function Some x -> f x | None -> ()
  let is_some = function Some _ -> true | None -> false
  let is_none o = not (is_some o)
  let equal same a b = match a, b with Some x, Some y -> same x y | _ -> is_some a = is_some b
  let compare order a b = match a, b with Some x, Some y -> order x y | _ -> compare (is_some a) (is_some b)
  let to_result ~none = function Some x -> Ok x | None -> Error none
  let to_list = function Some x -> [ x ] | None -> []
  let to_seq = function Some x -> Seq.return x | None -> Seq.empty
end
