(** Values that are one of two things, with neither being the error. *)
module Either : sig
  (** An ['a] or a ['b]. *)
  type ('a, 'b) t = Left of 'a | Right of 'b

  (** [left x] is [Left x]. *)
  val left : 'a -> ('a, 'b) t

  (** [right x] is [Right x]. *)
  val right : 'b -> ('a, 'b) t

  (** Whether it is a [Left]. *)
  val is_left : ('a, 'b) t -> bool

  (** Whether it is a [Right]. *)
  val is_right : ('a, 'b) t -> bool

  (** What is inside a [Left]; [None] for a [Right]. *)
  val find_left : ('a, 'b) t -> 'a option

  (** What is inside a [Right]; [None] for a [Left]. *)
  val find_right : ('a, 'b) t -> 'b option

  (** Changes what is inside a [Left], and leaves a [Right]. *)
  val map_left : ('a1 -> 'a2) -> ('a1, 'b) t -> ('a2, 'b) t

  (** Changes what is inside a [Right], and leaves a [Left]. *)
  val map_right : ('b1 -> 'b2) -> ('a, 'b1) t -> ('a, 'b2) t

  (** Changes what is inside, by the function for its side. *)
  val map : left:('a1 -> 'a2) -> right:('b1 -> 'b2) -> ('a1, 'b1) t -> ('a2, 'b2) t

  (** The result of the function for its side. *)
  val fold : left:('a -> 'c) -> right:('b -> 'c) -> ('a, 'b) t -> 'c

  (** Calls the function for its side. *)
  val iter : left:('a -> unit) -> right:('b -> unit) -> ('a, 'b) t -> unit

  (** Whether what is inside passes the test for its side. *)
  val for_all : left:('a -> bool) -> right:('b -> bool) -> ('a, 'b) t -> bool

  (** Whether both are on one side and the test for that side holds. *)
  val equal : left:('a -> 'a -> bool) -> right:('b -> 'b -> bool) -> ('a, 'b) t -> ('a, 'b) t -> bool

  (** Puts [Left] before [Right], then compares by the function for the side. *)
  val compare : left:('a -> 'a -> int) -> right:('b -> 'b -> int) -> ('a, 'b) t -> ('a, 'b) t -> int
end = struct
  type ('a, 'b) t = Left of 'a | Right of 'b

  let left x = Left x
  let right x = Right x
  let is_left = function Left _ -> true | Right _ -> false
  let is_right e = not (is_left e)
  let find_left = function Left x -> Some x | Right _ -> None
  let find_right = function Right x -> Some x | Left _ -> None
  let map_left f = function Left x -> Left (f x) | Right x -> Right x
  let map_right f = function Right x -> Right (f x) | Left x -> Left x
  let map ~left ~right = function Left x -> Left (left x) | Right x -> Right (right x)
  let fold ~left ~right = function Left x -> left x | Right x -> right x
  let iter = fold
  let for_all = fold
  let equal ~left ~right a b = match a, b with Left x, Left y -> left x y | Right x, Right y -> right x y | _ -> false

  let compare ~left ~right a b =
    match a, b with Left x, Left y -> left x y | Right x, Right y -> right x y | Left _, _ -> -1 | Right _, _ -> 1
end
