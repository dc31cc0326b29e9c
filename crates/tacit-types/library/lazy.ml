(** Values that are computed when first needed, and only once. [lazy e] makes one. *)
module Lazy : sig
  (** A suspended computation of an ['a]. *)
  type 'a t = 'a lazy_t

  (** Raised when a computation needs its own value. *)
  exception Undefined

  (** The value, computed now if it has not been yet. *)
  val force : 'a t -> 'a

  (** Suspends the function's result on the value. *)
  val map : ('a -> 'b) -> 'a t -> 'b t

  (** Whether the value has been computed already. *)
  val is_val : 'a t -> bool

  (** A lazy value that is computed already. *)
  val from_val : 'a -> 'a t

  (** Like [map], but calls the function at once if the value is there. *)
  val map_val : ('a -> 'b) -> 'a t -> 'b t

  (** Suspends a call of the function. *)
  val from_fun : (unit -> 'a) -> 'a t

  (** Same as [force]. *)
  val force_val : 'a t -> 'a

  (** An old name for [from_fun]. *)
  val lazy_from_fun : (unit -> 'a) -> 'a t

  (** An old name for [from_val]. *)
  val lazy_from_val : 'a -> 'a t

  (** An old name for [is_val]. *)
  val lazy_is_val : 'a t -> bool
end = struct
  type 'a t = 'a lazy_t

  exception Undefined

  (* By its progress, a lazy value holds 0: a function, 1: nothing while that runs, 2: the result, 3: an exception. *)
  external progress : 'a t -> int = "lazy_progress"
  external contents : 'a t -> 'b = "lazy_contents"
  external record : 'a t -> int -> 'b -> unit = "lazy_record"

  let force (x : 'a t) : 'a =
    match progress x with
    | 2 -> contents x
    | 0 -> (
      let work = contents x in
      record x 1 ();
      match work () with result -> record x 2 result; result | exception e -> record x 3 e; raise e)
    | 1 -> raise Undefined
    | _ -> raise (contents x)

  let force_val = force
  let is_val x = progress x = 2

  let map f x = lazy (f (force x))
  let from_fun f = lazy (f ())
  let from_val x = lazy x
  let map_val f x = if is_val x then from_val (f (force x)) else map f x
  let lazy_from_fun = from_fun
  let lazy_from_val = from_val
  let lazy_is_val = is_val
end
