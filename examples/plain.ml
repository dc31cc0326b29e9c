(* The plain level: inference as in OCaml.

   Put the cursor in a definition and run "Show Inference" to watch it being solved. *)

(* 1. A parameter gets its type from its uses. *)

let step up n = if up then n + 1 else n - 1

(* 2. What nothing constrains stays a variable, and the function works for every type. *)

let compose f g x = f (g x)

let rec length list =
  match list with
  | [] -> 0
  | _ :: rest -> 1 + length rest

(* 3. Each use of a name bound by [let] gets new variables. Hover over the two uses of [same]. *)

let pair =
  let same x = x in
  (same 1, same "one")

(* Try it: make [same] a parameter, as in [let pair same = ...]. A parameter has one type. *)

(* 4. A cell must hold one type only, so its variable is weak: the first use fixes it. *)

let seen = ref []
let remember word = seen := String.lowercase_ascii word :: !seen

(* Try it: delete [remember], and hover over [seen] again. *)

(* 5. No type contains itself. Try it: [let omega x = x x]. *)

let () =
  remember "Tacit";
  Printf.printf "%d word, then %d\n" (length !seen) (compose (step true) length !seen)
