(* Reads programs that each end with a zero byte. Prints for each, in the same way, a digest of the tree that
   OCaml's parser gives, or nothing for a syntax error. What Tacit's representation does not keep is left out. *)
open Parsetree
open Ast_mapper

let constant _ = function
  | Pconst_integer (text, suffix) -> (
      let canonical = function
        | None -> string_of_int (int_of_string text)
        | Some 'l' -> Int32.to_string (Int32.of_string text)
        | _ -> Int64.to_string (Int64.of_string text)
      in
      try Pconst_integer (canonical suffix, suffix) with Failure _ -> Pconst_integer (text, suffix))
  | Pconst_float (text, suffix) -> Pconst_float (Printf.sprintf "%h" (float_of_string text), suffix)
  | Pconst_string (text, _, _) -> Pconst_string (text, Location.none, None)
  | other -> other

let pat mapper p =
  let p = default_mapper.pat mapper p in
  match p.ppat_desc with
  | Ppat_record (fields, _) -> { p with ppat_desc = Ppat_record (fields, Closed) }
  | Ppat_interval (a, b) -> { p with ppat_desc = Ppat_interval (min a b, max a b) }
  | _ -> p

(* OCaml has two trees for `let x : t = e`, depending on brackets around `x`. *)
let value_binding mapper binding =
  default_mapper.value_binding mapper
    (match (binding.pvb_pat.ppat_desc, binding.pvb_expr.pexp_desc) with
    | Ppat_constraint (name, { ptyp_desc = Ptyp_poly ([], ty); _ }), Pexp_constraint (value, _) ->
        { binding with pvb_pat = Ast_helper.Pat.constraint_ name ty; pvb_expr = value }
    | _ -> binding)

let normal =
  { default_mapper with
    constant;
    pat;
    value_binding;
    type_declaration =
      (fun m t ->
        let plain (ty, (variance, _)) = (ty, (variance, Asttypes.NoInjectivity)) in
        default_mapper.type_declaration m { t with ptype_params = List.map plain t.ptype_params });
    location = (fun _ _ -> Location.none);
    attributes = (fun _ _ -> []);
    structure =
      (fun m items ->
        default_mapper.structure m
          (List.filter (fun i -> match i.pstr_desc with Pstr_attribute _ -> false | _ -> true) items));
    signature =
      (fun m items ->
        default_mapper.signature m
          (List.filter (fun i -> match i.psig_desc with Psig_attribute _ -> false | _ -> true) items));
    open_declaration = (fun m o -> default_mapper.open_declaration m { o with popen_override = Fresh });
    value_description = (fun m v -> default_mapper.value_description m { v with pval_prim = [] }) }

let tree text =
  let definitions = function Ptop_def items -> items | Ptop_dir _ -> [] in
  match Parse.use_file (Lexing.from_string text) with
  | phrases ->
      let items = normal.structure normal (List.concat_map definitions phrases) in
      Digest.to_hex (Digest.string (Marshal.to_string items [ No_sharing ]))
  | exception _ -> ""

let () =
  ignore (Warnings.parse_options false "-a");
  let program = Buffer.create 4096 in
  try
    while true do
      match input_char stdin with
      | '\000' ->
          print_string (tree (Buffer.contents program) ^ "\000");
          Buffer.clear program
      | c -> Buffer.add_char program c
    done
  with End_of_file -> ()
