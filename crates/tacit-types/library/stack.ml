(** Mutable stacks: the last in is the first out. *)
module Stack : sig
  (** A stack of ['a]. *)
  type 'a t

  (** Raised when asking an empty stack for an element. *)
  exception Empty

  (** A new, empty stack. *)
  val create : unit -> 'a t

  (** Puts an element on top. *)
  val push : 'a -> 'a t -> unit

  (** Removes the top element and gives it. Raises [Empty]. *)
  val pop : 'a t -> 'a

  (** Removes the top element and gives it, or [None]. *)
  val pop_opt : 'a t -> 'a option

  (** Removes the top element. Raises [Empty]. *)
  val drop : 'a t -> unit

  (** The top element, left in place. Raises [Empty]. *)
  val top : 'a t -> 'a

  (** The top element, left in place, or [None]. *)
  val top_opt : 'a t -> 'a option

  (** Removes every element. *)
  val clear : 'a t -> unit

  (** A new stack with the same elements. *)
  val copy : 'a t -> 'a t

  (** Whether the stack has no elements. *)
  val is_empty : 'a t -> bool

  (** How many elements the stack has. *)
  val length : 'a t -> int

  (** Calls the function on each element, top to bottom. *)
  val iter : ('a -> unit) -> 'a t -> unit

  (** Combines the elements into an accumulator, top to bottom. *)
  val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b

  (** The elements as a sequence, top to bottom. *)
  val to_seq : 'a t -> 'a Seq.t

  (** Pushes the elements of a sequence. *)
  val add_seq : 'a t -> 'a Seq.t -> unit

  (** A new stack with the elements of a sequence, the last on top. *)
  val of_seq : 'a Seq.t -> 'a t
end = struct
  type 'a t = { mutable items : 'a list; mutable size : int }

  exception Empty

  let create () = { items = []; size = 0 }
  let clear s = s.items <- []; s.size <- 0
  let copy s = { s with items = s.items }
  let length s = s.size
  let is_empty s = s.size = 0
  let push x s = s.items <- x :: s.items; s.size <- s.size + 1
  let top s = match s.items with x :: _ -> x | [] -> raise Empty
  let pop s = match s.items with x :: rest -> s.items <- rest; s.size <- s.size - 1; x | [] -> raise Empty
  let drop s = ignore (pop s)
  let top_opt s = if is_empty s then None else Some (top s)
  let pop_opt s = if is_empty s then None else Some (pop s)
  let iter f s = List.iter f s.items
  let fold f acc s = List.fold_left f acc s.items
  let to_seq s = List.to_seq s.items
  let add_seq s items = Seq.iter (fun x -> push x s) items
  let of_seq items = let s = create () in add_seq s items; s
end
