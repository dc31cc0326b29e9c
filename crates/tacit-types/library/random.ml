(** Pseudo-random numbers. Without [self_init], every run gives the same ones. *)
module Random : sig
  (** Restarts the generator from a seed. *)
  val init : int -> unit

  (** Restarts the generator from several seeds. *)
  val full_init : int array -> unit

  (** Restarts the generator from a seed that differs from run to run. *)
  val self_init : unit -> unit

  (** Thirty random bits. *)
  val bits : unit -> int

  (** An integer from 0 up to but not including the bound, which must be positive and below 2^30. *)
  val int : int -> int

  (** Like [int], for any positive bound. *)
  val full_int : int -> int

  (** An integer from [min] to [max], both included. *)
  val int_in_range : min:int -> max:int -> int

  (** Like [int], for 32-bit integers. *)
  val int32 : Int32.t -> Int32.t

  (** Like [int], for machine-sized integers. *)
  val nativeint : Nativeint.t -> Nativeint.t

  (** Like [int], for 64-bit integers. *)
  val int64 : Int64.t -> Int64.t

  (** A float between 0 and the bound. *)
  val float : float -> float

  (** [true] or [false], equally often. *)
  val bool : unit -> bool

  (** Generators of your own, apart from the shared one. *)
  module State : sig
    (** A generator. *)
    type t

    (** A new generator from these seeds. *)
    val make : int array -> t

    (** A new generator that differs from run to run. *)
    val make_self_init : unit -> t

    (** A new generator that goes on to give the same numbers. *)
    val copy : t -> t

    (** Thirty random bits. *)
    val bits : t -> int

    (** An integer from 0 up to but not including the bound, which must be positive and below 2^30. *)
    val int : t -> int -> int

    (** Like [int], for any positive bound. *)
    val full_int : t -> int -> int

    (** An integer from [min] to [max], both included. *)
    val int_in_range : t -> min:int -> max:int -> int

    (** Like [int], for 32-bit integers. *)
    val int32 : t -> Int32.t -> Int32.t

    (** Like [int], for machine-sized integers. *)
    val nativeint : t -> Nativeint.t -> Nativeint.t

    (** Like [int], for 64-bit integers. *)
    val int64 : t -> Int64.t -> Int64.t

    (** A float between 0 and the bound. *)
    val float : t -> float -> float

    (** [true] or [false], equally often. *)
    val bool : t -> bool
  end

  (** A copy of the shared generator. *)
  val get_state : unit -> State.t

  (** Makes the shared generator go on as this one would. *)
  val set_state : State.t -> unit
end = struct
  module State = struct
    (* A lagged Fibonacci generator over 55 words, so that a seed gives the numbers that it gives in OCaml 4. *)
    type t = { words : int array; mutable at : int }

    external words_from : int array -> int array = "random_words"
    external entropy : unit -> int = "entropy"

    let make seeds = { words = words_from seeds; at = 0 }
    let make_self_init () = make [| entropy () |]
    let copy g = { g with words = Array.copy g.words }

    let bits g =
      g.at <- (g.at + 1) mod 55;
      let old = g.words.(g.at) in
      let fresh = (g.words.((g.at + 24) mod 55) + (old lxor ((old lsr 25) land 31))) land 0x3FFF_FFFF in
      g.words.(g.at) <- fresh;
      fresh

    (* Draws from 0 to [top], again whenever the draw falls in the last, incomplete run of [bound] numbers. *)
    let rec below bound top draw g =
      let n = draw g in
      if n - (n mod bound) > top - bound + 1 then below bound top draw g else n mod bound

    let int g bound = if bound <= 0 || bound > 0x3FFF_FFFF then invalid_arg "Random.int" else below bound 0x3FFF_FFFF bits g
    let top_bits n g = bits g lsr (30 - n)
    let joined widths g = List.fold_left (fun made n -> (made lsl n) lor top_bits n g) 0 widths

    let full_int g bound =
      if bound <= 0 then invalid_arg "Random.full_int"
      else if bound <= 0x3FFF_FFFF then int g bound
      else if bound <= 0x7FFF_FFFF then
        below bound 0x7FFF_FFFF (fun g -> let low = top_bits 15 g in (top_bits 16 g lsl 15) lor low) g
      else
        below bound max_int (fun g -> let low = top_bits 20 g in let mid = top_bits 21 g in (joined [ 21 ] g lsl 41) lor (mid lsl 20) lor low) g

    let rec int_in_range g ~min ~max =
      if min > max then invalid_arg "Random.int_in_range"
      else if max - min + 1 > 0 then min + full_int g (max - min + 1)
      else
        let n = joined [ 21; 21; 21 ] g in
        if min <= n && n <= max then n else int_in_range g ~min ~max

    let int32 g bound =
      let draw g = let low = bits g in ((bits g land 1) lsl 30) lor low in
      if bound <= 0l then invalid_arg "Random.int32" else Int32.of_int (below (Int32.to_int bound) 0x7FFF_FFFF draw g)

    let rec int64 g bound =
      if bound <= 0L then invalid_arg "Random.int64";
      let low = bits g in
      let low = Int64.of_int ((bits g lsl 30) lor low) in
      let n = Int64.logor (Int64.shift_left (Int64.of_int (bits g land 7)) 60) low in
      let left = Int64.rem n bound in
      if Int64.sub n left > Int64.succ (Int64.sub Int64.max_int bound) then int64 g bound else left

    let nativeint g bound = Int64.to_nativeint (int64 g (Int64.of_nativeint bound))

    let float g bound =
      let fine = float (bits g) /. 1073741824. in
      (fine +. float (bits g)) /. 1073741824. *. bound

    let bool g = bits g land 1 = 0
  end

  let shared = ref (State.make [| 27182818 |])
  let full_init seeds = shared := State.make seeds
  let init seed = full_init [| seed |]
  let self_init () = shared := State.make_self_init ()
  let get_state () = State.copy !shared
  let set_state g = shared := State.copy g
  let bits () = State.bits !shared
  let int bound = State.int !shared bound
  let full_int bound = State.full_int !shared bound
  let int_in_range ~min ~max = State.int_in_range !shared ~min ~max
  let int32 bound = State.int32 !shared bound
  let nativeint bound = State.nativeint !shared bound
  let int64 bound = State.int64 !shared bound
  let float bound = State.float !shared bound
  let bool () = State.bool !shared
end
