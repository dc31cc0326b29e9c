(** Mutable queues: the first in is the first out. *)
module Queue : sig
  (** A queue of ['a]. *)
  type 'a t

  (** Raised when asking an empty queue for an element. *)
  exception Empty

  (** A new, empty queue. *)
  val create : unit -> 'a t

  (** Puts an element at the back. *)
  val add : 'a -> 'a t -> unit

  (** Same as [add]. *)
  val push : 'a -> 'a t -> unit

  (** Removes the front element and gives it. Raises [Empty]. *)
  val take : 'a t -> 'a

  (** Removes the front element and gives it, or [None]. *)
  val take_opt : 'a t -> 'a option

  (** Same as [take]. *)
  val pop : 'a t -> 'a

  (** The front element, left in place. Raises [Empty]. *)
  val peek : 'a t -> 'a

  (** The front element, left in place, or [None]. *)
  val peek_opt : 'a t -> 'a option

  (** Same as [peek]. *)
  val top : 'a t -> 'a

  (** Removes the front element. Raises [Empty]. *)
  val drop : 'a t -> unit

  (** Removes every element. *)
  val clear : 'a t -> unit

  (** A new queue with the same elements. *)
  val copy : 'a t -> 'a t

  (** Whether the queue has no elements. *)
  val is_empty : 'a t -> bool

  (** How many elements the queue has. *)
  val length : 'a t -> int

  (** Calls the function on each element, front to back. *)
  val iter : ('a -> unit) -> 'a t -> unit

  (** Combines the elements into an accumulator, front to back. *)
  val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b

  (** Moves every element of the first queue to the back of the second. *)
  val transfer : 'a t -> 'a t -> unit

  (** The elements as a sequence, front to back. *)
  val to_seq : 'a t -> 'a Seq.t

  (** Adds the elements of a sequence. *)
  val add_seq : 'a t -> 'a Seq.t -> unit

  (** A new queue with the elements of a sequence. *)
  val of_seq : 'a Seq.t -> 'a t
end = struct
  type 'a link = { value : 'a; mutable next : 'a link option }
  type 'a t = { mutable size : int; mutable front : 'a link option; mutable back : 'a link option }

  exception Empty

  let create () = { size = 0; front = None; back = None }
  let clear q = q.size <- 0; q.front <- None; q.back <- None
  let length q = q.size
  let is_empty q = q.size = 0

  let attach q size front back =
    (match q.back with Some last -> last.next <- front | None -> q.front <- front);
    q.back <- back;
    q.size <- q.size + size

  let add value q = let link = Some { value; next = None } in attach q 1 link link
  let transfer source target = if source.size > 0 then (attach target source.size source.front source.back; clear source)
  let peek q = match q.front with Some link -> link.value | None -> raise Empty

  let take q =
    match q.front with
    | None -> raise Empty
    | Some link ->
      if q.size = 1 then clear q else (q.front <- link.next; q.size <- q.size - 1);
      link.value

  let push = add
  let pop = take
  let top = peek
  let drop q = ignore (take q)
  let peek_opt q = if is_empty q then None else Some (peek q)
  let take_opt q = if is_empty q then None else Some (take q)
  let rec from link () = match link with Some { value; next } -> Seq.Cons (value, from next) | None -> Seq.Nil
  let to_seq q = from q.front
  let iter f q = Seq.iter f (to_seq q)
  let fold f acc q = Seq.fold_left f acc (to_seq q)
  let add_seq q s = Seq.iter (fun x -> add x q) s
  let of_seq s = let q = create () in add_seq q s; q
  let copy q = of_seq (to_seq q)
end
