open Printf

let () = List.iter (fun n -> printf "%d|%5d|%-5d|%05d|%+d|% d|%.3d|%08.3d|%x|%#X|%#o|%u|%#d|%i\n" n n n n n n n n n n n n n n) [ 0; 42; -7; 1234567; min_int ]
let () = printf "%ld %lx %Ld %Lu %nd %*d|%*d|%.*f|%*.*f\n" (-1l) (-1l) Int64.min_int (-1L) 3n 4 1 (-4) 1 2 3.14159 8 1 2.5
let () =
  let each x = printf "%f|%.0f|%8.2f|%-8.2f|%08.2f|%+.1f|%e|%.2E|%g|%.3G|%F|%h|%.2h|%s\n" x x x x x x x x x x x x x (string_of_float x) in
  List.iter each [ 0.; -0.; 1.; 0.5; 2.5; -1.005; 0.1; 1e-5; 123456.; 999999.5; 1e15; 1.5e22; 5e-324; infinity; neg_infinity; nan ]
let () = printf "%s|%5s|%-5s|%S|%8S|%c|%C|%C|%b|%B|%%|%@|a%,b%!\n" "a" "b" "c" "\"\\\n\t\001é'" "q" 'x' '\'' '"' true false
let () = printf "@[<v 2>@ @,@]@. @@ @%% a@b @<3>x @;<1 2> @%d @[<%d>\n" 1 2
let () = printf "%a %t\n" (fun out n -> fprintf out "<%d>" n) 1 (fun out -> output_string out "t")
let () = print_endline (sprintf "%a %t" (fun () n -> sprintf "<%d>" n) 1 (fun () -> "t"))
let () = let partial = printf "nothing until %d and %d\n" 1 in print_string "[before] "; partial 2; partial 3
let () = ksprintf print_endline ("%d" ^^ "-%s") 1 "a"; ifprintf stdout "%d" 1
let () = let b = Buffer.create 1 in bprintf b "%d%a" 1 Buffer.add_string "x"; print_endline (Buffer.contents b)
let () =
  let each s = print_string (match int_of_string_opt s with Some n -> string_of_int n ^ " " | None -> "none ") in
  List.iter each [ "12"; "-0x1F"; "0b11"; "0o17"; "+1_0"; "_1"; ""; "-"; " 1"; "1.0"; "4611686018427387904"; "-4611686018427387904"; "0x7fffffffffffffff"; "0x"; "0u5"; "--1"; "+-1" ]
let () =
  let each s = print_string (match float_of_string_opt s with Some x -> string_of_float x ^ " " | None -> "none ") in
  List.iter each [ "1"; "1_0.5"; ".5"; "5."; "-1e3"; "1e"; ""; "."; "nan"; "-inf"; "Infinity"; "0x1.8p1"; "-0xA"; " 1"; "1 "; "abc" ]

open Format

let numbers = pp_print_list ~pp_sep:(fun f () -> fprintf f ";@ ") pp_print_int
let () = printf "@.@[<hov 2>[%a]@]@." numbers (List.init 60 succ)
let () = printf "@[<v 2>top@,@[<h>a@ b@]@,@[<hv 1>(%a)@]@]@." numbers [ 1; 2; 3 ]
let () = set_margin 20; printf "@[<hv %d>let x =@ %a@;<1 -2>in@]@." 2 numbers [ 1000; 2000; 3000; 4000 ]
let () = printf "@[<2>a@ @[b@ %s@]@ @<1>%s@\nc@@d 100%%@]@." "a rather long word" "wide"
let () = printf "@[%a@]@." pp_print_text "some words that are wrapped at the margin\nand a break"
let () = print_string (asprintf "@[%a@]" (pp_print_option pp_print_float) (Some 1.5)); printf " left for the exit"
