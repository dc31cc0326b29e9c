module type STACK = sig
  type 'a t
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
end

module Stack : STACK = struct
  type 'a t = 'a list
  let empty = []
  let push x s = x :: s
end

let one = Stack.(push 1 empty) (*: one : int Stack.t *)
let peek = List.hd one (*! type-clash *)
module Short : STACK = struct type 'a t = 'a list let empty = [] end (*! type-clash *)
module Narrow : STACK = struct type 'a t = int let empty = 0 let push x s = x + s end (*! type-clash *)

module Same = Stack
let through_alias = Same.push 2 one (*: through_alias : int Same.t *)

module Words = Set.Make (String)
module Again = Set.Make (String)
module Ages = Map.Make (struct type t = int let compare = compare end)
let add = Words.add (*: add : Words.elt -> Words.t -> Words.t *)
let applicative : Set.Make(String).t = Words.union Words.empty Again.empty (*: applicative : Set.Make(String).t *)
let age = Ages.find 1 (Ages.singleton 1 2.0) (*: age : float *)

module type ZERO = sig type t val zero : t end
module Pair (X : ZERO) = struct let origin = (X.zero, X.zero) end
module Anonymous = Pair (struct type t = char let zero = '0' end)
let expanded = Anonymous.origin (*: expanded : char * char *)

module Index (Key : Set.OrderedType) = struct module Keys = Set.Make (Key) end
module ByWord = Index (String)
module ByNumber = Index (Int)
let through_functor = Words.union ByWord.Keys.empty Words.empty (*: through_functor : Words.t *)
let other_key = ByWord.Keys.empty = ByNumber.Keys.empty (*! type-clash *)

module Shared : ZERO with type t = int = struct type t = int let zero = 0 end
module Replaced : ZERO with type t := float = struct let zero = 0.0 end
let shared = (Shared.zero + 1, Replaced.zero) (*: shared : int * float *)

module Fresh () : ZERO = struct type t = int let zero = 0 end
module A = Fresh ()
module B = Fresh ()
let generative = A.zero = B.zero (*! type-clash *)

module Even : sig type t = private Even of int val two : t end = struct type t = Even of int let two = Even 2 end
let read (Even.Even n) = n (*: read : Even.t -> int *)
let forged = Even.Even 1 (*! immutable *)

let local words = let module S = Set.Make (String) in S.cardinal (S.of_list words) (*: local : String.t list -> int *)
let escape () = let module M = struct type t = T end in M.T (*! type-clash *)

module Counter : sig val seen : int list ref end = struct let seen = ref [] end
include Counter (*: seen : int list ref *)

module Twice = struct type first = Both | One type second = Both of int type a = { n : int } type b = { n : char } end
let shadowed : Twice.first = Twice.Both (*: shadowed : Twice.first *)
let shadowed_field (r : Twice.a) = r.Twice.n (*: shadowed_field : Twice.a -> int *)
let shadowed_record : Twice.a = { Twice.n = 1 } (*: shadowed_record : Twice.a *)
