let rec range a b = if a > b then [] else a :: range (a + 1) b
let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest
let rec quicksort = function
  | [] -> []
  | pivot :: rest ->
    let small, large = List.partition (fun x -> x < pivot) rest in
    quicksort small @ (pivot :: quicksort large)

let () =
  let total = ref 0 in
  for round = 1 to 60 do
    let numbers = map (fun x -> x * 7919 * round mod 10_007) (range 1 10_000) in
    let evens = List.filter (fun x -> x mod 2 = 0) (List.map succ (List.rev numbers)) in
    total := !total + List.fold_left ( + ) 0 evens + List.nth (quicksort numbers) 99 + List.hd (List.sort compare evens)
  done;
  Printf.printf "%d\n" !total
