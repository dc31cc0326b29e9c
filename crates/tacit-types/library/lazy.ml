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

  external force : 'a t -> 'a = "%force"
  external force_val : 'a t -> 'a = "%force"
  external is_val : 'a t -> bool = "lazy_is_value"

  let map f x = lazy (f (force x))
  let from_fun f = lazy (f ())
  let from_val x = let made = lazy x in ignore (force made); made
  let map_val f x = if is_val x then from_val (f (force x)) else map f x
  let lazy_from_fun = from_fun
  let lazy_from_val = from_val
  let lazy_is_val = is_val
end
