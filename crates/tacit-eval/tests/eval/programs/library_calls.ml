(* For library_calls.rs: [make_t seed] gives a value of type [t], and [show_t] gives its text. *)
let mix seed salt = (((seed * 7919) + salt) * 48271 mod 2147483647) * 69621 mod 2147483647 / 7
let pick seed choices = List.nth choices (seed mod List.length choices)

let make_int seed = pick seed [ 0; 1; 2; 3; 1; 2; 4; 5; 7; 9; -1; -2; 0; 30 ]
let make_float seed = pick seed [ 0.; -0.; 1.; -1.; 0.5; 2.5; -3.5; 0.1; 100.; 1e10; 1e-310; infinity; neg_infinity; 0. /. 0. ]
let make_char seed = pick seed [ 'a'; 'b'; 'a'; 'Z'; ' '; ','; '\n'; '\''; '"'; '7'; '\233'; '\200'; '\000' ]
let make_string seed = pick seed [ ""; "a"; "ab"; "12"; "-0x1f"; "2.5"; "true"; " ab, Za b\n"; "Banana, \"\233\200\" 7 band"; "aba" ]
let make_bytes seed = Bytes.of_string (make_string seed)
let make_bool seed = seed mod 2 = 0
let make_unit _ = ()
let make_exn seed = pick seed [ Not_found; Failure "x" ]
let make_int32 seed = pick seed [ 0l; 1l; -1l; 7l; -100l; Int32.max_int; Int32.min_int ]
let make_int64 seed = pick seed [ 0L; 1L; -1L; 7L; -100L; 0x123456789abL; Int64.max_int; Int64.min_int ]
let make_nativeint seed = Int64.to_nativeint (make_int64 seed)
let make_uchar_t seed = Uchar.of_int (pick seed [ 0; 65; 233; 0x20AC; 0xD7FF; 0xE000; 0x1F600; 0x10FFFF ])
let make_list make seed = List.init (pick seed [ 0; 1; 2; 3; 3; 3; 5; 9 ]) (fun i -> make (mix seed i))
let make_array make seed = Array.of_list (make_list make seed)
let make_option make seed = if seed mod 3 = 0 then None else Some (make (seed / 3))
let make_result ok error seed = if make_bool seed then Ok (ok (seed / 2)) else Error (error (seed / 2))
let make_either_t left right seed = if make_bool seed then Either.Left (left (seed / 2)) else Right (right (seed / 2))
let make_ref make seed = ref (make seed)
let make_lazy_t make seed = lazy (make (succ seed))
let make_tuple2 a b seed = (a (mix seed 1), b (mix seed 2))
let make_seq_t make seed = List.to_seq (make_list make seed)
let pairs key value = make_seq_t (make_tuple2 key value)
let make_buffer_t seed = let b = Buffer.create 2 in Buffer.add_string b (make_string seed); b
let make_queue_t make seed = Queue.of_seq (make_seq_t make seed)
let make_stack_t make seed = Stack.of_seq (make_seq_t make seed)
let make_hashtbl_t key value seed = let t = Hashtbl.create 1 in Hashtbl.add_seq t (pairs key value seed); t
let make_inttable_t value seed = let t = IntTable.create 1 in IntTable.add_seq t (pairs make_int value seed); t
let make_seededtable_t value seed = SeededTable.of_seq (pairs make_int value seed)
let make_intmap_t value seed = IntMap.of_seq (pairs make_int value seed)
let make_intset_t seed = IntSet.of_seq (make_seq_t make_int seed)
let make_random_state_t seed = Random.State.make [| seed; 1 |]
let make_floatarray seed = Float.Array.of_list (make_list make_float seed)
let make_float_array_t = make_floatarray

let show_int = string_of_int
let show_float x = if x <> x then "nan" else Printf.sprintf "%.14g" x
let show_char = Printf.sprintf "%C"
let show_string = Printf.sprintf "%S"
let show_bytes b = show_string (Bytes.to_string b)
let show_bool = string_of_bool
let show_unit () = "()"
let show_exn = Printexc.to_string
let show_int32 = Int32.to_string
let show_int64 = Int64.to_string
let show_nativeint = Nativeint.to_string
let show_uchar_t u = show_int (Uchar.to_int u)
let show_fpclass c = show_int (Hashtbl.hash (c : fpclass))
let show_list show l = "[" ^ String.concat "; " (List.map show l) ^ "]"
let show_array show a = show_list show (Array.to_list a)
let show_option show = function None -> "None" | Some x -> "Some " ^ show x
let show_result ok error = function Ok x -> "Ok " ^ ok x | Error e -> "Error " ^ error e
let show_either_t left right = function Either.Left x -> "Left " ^ left x | Right x -> "Right " ^ right x
let show_ref show r = show !r
let show_lazy_t show x = if Lazy.is_val x then show (Lazy.force x) else "lazy"
let show_tuple2 a b (x, y) = "(" ^ a x ^ ", " ^ b y ^ ")"
let show_tuple3 a b c (x, y, z) = show_tuple2 (show_tuple2 a b) c ((x, y), z)
let rec first n s = if n = 0 then [] else match s () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: first (n - 1) rest
let show_seq_t show s = show_list show (first 20 s)
let show_pairs key value = show_seq_t (show_tuple2 key value)
let show_buffer_t b = show_string (Buffer.contents b)
let show_queue_t show q = show_seq_t show (Queue.to_seq q) ^ show_int (Queue.length q)
let show_stack_t show s = show_seq_t show (Stack.to_seq s) ^ show_int (Stack.length s)
let show_hashtbl_t key value t = show_pairs key value (Hashtbl.to_seq t) ^ show_int (Hashtbl.length t)
let show_inttable_t value t = show_pairs show_int value (IntTable.to_seq t) ^ show_int (IntTable.length t)
let show_seededtable_t value t = show_pairs show_int value (SeededTable.to_seq t)
let show_hashtbl_statistics (s : Hashtbl.statistics) = show_array show_int s.bucket_histogram
let show_intmap_t value m = show_pairs show_int value (IntMap.to_seq m)
let show_intset_t s = show_seq_t show_int (IntSet.to_seq s)
let show_random_state_t g = show_int (Random.State.bits (Random.State.copy g))
let show_floatarray a = show_list show_float (Float.Array.to_list a)
let show_float_array_t = show_floatarray

let calls = ref []

(* Notes a call of a function that was passed, and gives the seed of its result. *)
let called seed args =
  let text = String.concat "," args in
  calls := text :: !calls;
  mix seed (Hashtbl.hash text)

let trial name rounds prepare =
  for seed = 1 to rounds do
    let arguments, call = prepare seed in
    let before = String.concat " " (arguments ()) in
    calls := [];
    let result =
      try call () with
      | Invalid_argument _ when String.starts_with ~prefix:"Float.Array" name -> "refuses, in the words of Array"
      | e -> "raises " ^ show_exn e
    in
    let made = String.concat " " (List.rev !calls) and after = String.concat " " (arguments ()) in
    Printf.printf "%s %s = %s | %s | %s\n" name before result made (if after = before then "" else after)
  done
