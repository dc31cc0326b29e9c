type result = Pass | Fail
let library = Ok Pass (*: library : (result, 'a) Stdlib.result *)

type 'a option = None | Some of 'a
let own = Some 1 (*: own : int option *)
let built_in = List.nth_opt (*: built_in : 'a list -> int -> 'a option/2 *)
let both = (own, built_in [ 1 ] 0) (*: both : int option/1 * int option/2 *)

open List
let opened = [ 1 ] (*: opened : int List.t *)

type 'a stream = [] | Later of 'a * (unit -> 'a stream)
let finished = [] (*: finished : 'a stream *)
