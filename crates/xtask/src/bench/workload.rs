//! Generated programs in the style of a course's exercises.

/// `#` stands for the exercise's number, and `$` for that of an earlier one.
const ML: [&str; 8] = [
    "let rec digits# n = if n < 10 then [n] else digits# (n / 10) @ [n mod 10]

let total# xs = List.fold_left (fun sum x -> sum + x) 0 xs
",
    "let rec lookup# key pairs fallback =
  match pairs with
  | [] -> fallback
  | (k, value) :: rest -> if k = key then value else lookup# key rest fallback

let total# xs = lookup# \"sum\" [(\"size\", List.length xs); (\"sum\", total$ xs)] 0
",
    "type 'a tree# = Leaf# | Node# of 'a tree# * 'a * 'a tree#

let rec insert# x = function
  | Leaf# -> Node# (Leaf#, x, Leaf#)
  | Node# (left, y, right) when x < y -> Node# (insert# x left, y, right)
  | Node# (left, y, right) -> Node# (left, y, insert# x right)

let rec height# = function Leaf# -> 0 | Node# (l, _, r) -> 1 + max (height# l) (height# r)

let total# xs = height# (List.fold_right insert# xs Leaf#) + total$ xs
",
    "(* Adds two numbers given as lists of digits. *)
let add# first second =
  let step (carry, digits) (a, b) =
    let sum = a + b + carry in
    (sum / 10, (sum mod 10) :: digits)
  in
  let (carry, digits) = List.fold_left step (0, []) (List.rev (List.combine first second)) in
  if carry = 0 then digits else carry :: digits

let total# xs = total$ (add# xs xs)
",
    "let rec fixpoint# f x =
  let next = f x in
  if next = x then x else fixpoint# f next

let join# separator show items =
  match items with
  | [] -> \"\"
  | first :: rest -> List.fold_left (fun text x -> text ^ separator ^ show x) (show first) rest

let total# xs = String.length (join# \"; \" string_of_int xs) + fixpoint# (fun n -> n / 2) (total$ xs)
",
    "type account# = { owner# : string; mutable balance# : float }

let deposit# account amount =
  if amount < 0.0 then failwith \"negative\" else account.balance# <- account.balance# +. amount

let total# xs =
  let account = { owner# = \"Ada\"; balance# = 0.0 } in
  List.iter (fun x -> deposit# account (float_of_int x)) xs;
  Printf.printf \"%s has %.2f\\n\" account.owner# account.balance#;
  total$ [int_of_float account.balance#]
",
    "let sort# values =
  for i = 1 to Array.length values - 1 do
    let j = ref i in
    while !j > 0 && values.(!j - 1) > values.(!j) do
      let kept = values.(!j) in
      values.(!j) <- values.(!j - 1);
      values.(!j - 1) <- kept;
      decr j
    done
  done

let total# xs = let values = Array.of_list xs in sort# values; total$ (Array.to_list values)
",
    "let compose# functions = List.fold_left (fun f g x -> g (f x)) (fun x -> x) functions

let rec distinct# seen = function
  | [] -> List.rev seen
  | x :: rest -> distinct# (if List.mem x seen then seen else x :: seen) rest

let total# xs = try compose# [succ; abs] (total$ (distinct# [] xs)) with Not_found -> 0
",
];

/// One clause a line.
const PROLOG: [&str; 4] = [
    "size#([], 0).
size#([_|T], N) :- size#(T, M), N is M + 1.
total#(L, N) :- size#(L, N).
",
    "join#([], L, L).
join#([H|T], L, [H|R]) :- join#(T, L, R).
flip#([], []).
flip#([H|T], R) :- flip#(T, S), join#(S, [H], R).
total#(L, N) :- flip#(L, R), total$(R, N).
",
    "put#(X, [], [X]).
put#(X, [Y|T], [X,Y|T]) :- X =< Y, !.
put#(X, [Y|T], [Y|R]) :- put#(X, T, R).
order#([], []).
order#([H|T], S) :- order#(T, R), put#(H, R, S).
total#(L, N) :- order#(L, S), total$(S, N).
",
    "edge#(a, b).
edge#(b, c).
path#(X, X, [X]).
path#(X, Z, [X|P]) :- edge#(X, Y), path#(Y, Z, P).
total#(L, N) :- path#(a, _, L), total$(L, M), N is 2 * M.
",
];

pub fn ml(lines: usize) -> String {
    exercises(&ML, "\n", lines)
}

pub fn prolog(clauses: usize) -> String {
    exercises(&PROLOG, "", clauses)
}

/// The first template needs no earlier exercise.
fn exercises(templates: &[&str], gap: &str, lines: usize) -> String {
    let (mut random, mut text, mut written) = (fastrand::Rng::with_seed(1), String::new(), 0);
    for number in 0.. {
        if written >= lines {
            break;
        }
        let (template, earlier) = match number {
            0 => (templates[0], 0),
            _ => (templates[random.usize(..templates.len())], random.usize(..number)),
        };
        let exercise = template.replace('#', &number.to_string()).replace('$', &earlier.to_string()) + gap;
        written += exercise.lines().count();
        text += &exercise;
    }
    text
}

/// One definition of that many lines, each of which needs two coercions, one of them through a map.
pub fn coercions(lines: usize) -> String {
    let line = |n| format!("  max (n + {n}) 0.5 +. List.fold_left ( +. ) 0.0 sizes;\n");
    format!("let table (n : int) (sizes : int list) = [\n{}]\n", (0..lines).map(line).collect::<String>())
}
