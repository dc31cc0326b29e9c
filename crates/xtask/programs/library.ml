module Numbers = Map.Make (Int)

let () =
  let map = ref Numbers.empty and table = Hashtbl.create 16 and text = Buffer.create 16 in
  for i = 1 to 200_000 do
    let key = i * 7919 mod 50_021 in
    map := Numbers.add key i !map;
    Hashtbl.replace table (string_of_int key) i;
    Buffer.add_string text (String.uppercase_ascii (Printf.sprintf "%d:%s " key "item"))
  done;
  let words = String.split_on_char ' ' (Buffer.contents text) in
  Printf.printf "%d %d %d\n" (Numbers.fold (fun _ -> ( + )) !map 0) (Hashtbl.length table) (List.length words)
