let () = Printf.printf "%d\n" (List.length [ 1; 2; 3 ])
