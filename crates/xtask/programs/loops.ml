let primes limit =
  let is_prime = Array.make (limit + 1) true and count = ref 0 in
  for i = 2 to limit do
    if is_prime.(i) then begin
      incr count;
      let multiple = ref (2 * i) in
      while !multiple <= limit do
        is_prime.(!multiple) <- false;
        multiple := !multiple + i
      done
    end
  done;
  !count

let trace_of_square n =
  let m = Array.init n (fun i -> Array.init n (fun j -> float (i + j))) and square = Array.make_matrix n n 0. in
  for i = 0 to n - 1 do
    for j = 0 to n - 1 do
      for k = 0 to n - 1 do square.(i).(j) <- square.(i).(j) +. (m.(i).(k) *. m.(k).(j)) done
    done
  done;
  Array.fold_left ( +. ) 0. (Array.mapi (fun i row -> row.(i)) square)

let () =
  let sum = ref 0 in
  for i = 1 to 30_000_000 do sum := (!sum + (i * i)) land 0xFFFFFF done;
  Printf.printf "%d %d %.0f\n" !sum (primes 3_000_000) (trace_of_square 150)
