(** Printing with boxes and line breaks, so that output fits the width and keeps its indentation. *)
module Format : sig
  (** A place to print to, with its open boxes. *)
  type formatter

  (** Prints to a formatter, by a format string that may also open boxes and mark breaks. *)
  val fprintf : formatter -> ('a, formatter, unit) format -> 'a

  (** Like [fprintf], to the standard output. *)
  val printf : ('a, formatter, unit) format -> 'a

  (** Like [fprintf], to the standard error stream. *)
  val eprintf : ('a, formatter, unit) format -> 'a

  (** Gives the laid-out text as a string. *)
  val sprintf : ('a, unit, string) format -> 'a

  (** Like [sprintf], with [%a] taking the printers that [fprintf] takes. *)
  val asprintf : ('a, formatter, unit, string) format4 -> 'a

  (** Takes the arguments now and gives a function that prints later. *)
  val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a

  (** Takes the same arguments as [fprintf], and prints nothing. *)
  val ifprintf : formatter -> ('a, formatter, unit) format -> 'a

  (** Like [fprintf], then passes the formatter to the function. *)
  val kfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b

  (** Like [dprintf], then passes the printer to the function. *)
  val kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b

  (** Like [kfprintf], and prints nothing. *)
  val ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b

  (** Like [sprintf], then passes the string to the function. *)
  val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b

  (** Like [asprintf], then passes the string to the function. *)
  val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b

  (** An old name for [ksprintf]. *)
  val kprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b

  (** The formatter for the standard output. *)
  val std_formatter : formatter

  (** The formatter for the standard error stream. *)
  val err_formatter : formatter

  (** The buffer behind [str_formatter]. *)
  val stdbuf : Buffer.t

  (** A formatter that collects text for [flush_str_formatter]. *)
  val str_formatter : formatter

  (** Takes out the text printed to [str_formatter]. *)
  val flush_str_formatter : unit -> string

  (** A new formatter that prints to the channel. *)
  val formatter_of_out_channel : out_channel -> formatter

  (** A new formatter that adds to the buffer. *)
  val formatter_of_buffer : Buffer.t -> formatter

  (** A new formatter from a function that writes part of a string and one that flushes. *)
  val make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter

  (** Opens a box that breaks lines where it must, or where that lessens the indentation. *)
  val pp_open_box : formatter -> int -> unit

  (** [pp_open_box] on [std_formatter]. *)
  val open_box : int -> unit

  (** Closes the latest open box. *)
  val pp_close_box : formatter -> unit -> unit

  (** [pp_close_box] on [std_formatter]. *)
  val close_box : unit -> unit

  (** Opens a box that never breaks lines. *)
  val pp_open_hbox : formatter -> unit -> unit

  (** [pp_open_hbox] on [std_formatter]. *)
  val open_hbox : unit -> unit

  (** Opens a box in which every break starts a line. *)
  val pp_open_vbox : formatter -> int -> unit

  (** [pp_open_vbox] on [std_formatter]. *)
  val open_vbox : int -> unit

  (** Opens a box that stays on one line if it fits, and otherwise breaks everywhere. *)
  val pp_open_hvbox : formatter -> int -> unit

  (** [pp_open_hvbox] on [std_formatter]. *)
  val open_hvbox : int -> unit

  (** Opens a box that fills each line before breaking. *)
  val pp_open_hovbox : formatter -> int -> unit

  (** [pp_open_hovbox] on [std_formatter]. *)
  val open_hovbox : int -> unit

  (** Prints a string. *)
  val pp_print_string : formatter -> string -> unit

  (** [pp_print_string] on [std_formatter]. *)
  val print_string : string -> unit

  (** Prints bytes. *)
  val pp_print_bytes : formatter -> bytes -> unit

  (** [pp_print_bytes] on [std_formatter]. *)
  val print_bytes : bytes -> unit

  (** Prints a string, counting it as this many columns. *)
  val pp_print_as : formatter -> int -> string -> unit

  (** [pp_print_as] on [std_formatter]. *)
  val print_as : int -> string -> unit

  (** Prints an integer. *)
  val pp_print_int : formatter -> int -> unit

  (** [pp_print_int] on [std_formatter]. *)
  val print_int : int -> unit

  (** Prints a float. *)
  val pp_print_float : formatter -> float -> unit

  (** [pp_print_float] on [std_formatter]. *)
  val print_float : float -> unit

  (** Prints a character. *)
  val pp_print_char : formatter -> char -> unit

  (** [pp_print_char] on [std_formatter]. *)
  val print_char : char -> unit

  (** Prints a boolean. *)
  val pp_print_bool : formatter -> bool -> unit

  (** [pp_print_bool] on [std_formatter]. *)
  val print_bool : bool -> unit

  (** A space, or a line break if the box needs one. *)
  val pp_print_space : formatter -> unit -> unit

  (** [pp_print_space] on [std_formatter]. *)
  val print_space : unit -> unit

  (** Nothing, or a line break if the box needs one. *)
  val pp_print_cut : formatter -> unit -> unit

  (** [pp_print_cut] on [std_formatter]. *)
  val print_cut : unit -> unit

  (** This many spaces, or a line break with this much more indentation. *)
  val pp_print_break : formatter -> int -> int -> unit

  (** [pp_print_break] on [std_formatter]. *)
  val print_break : int -> int -> unit

  (** Starts a new line inside the box. *)
  val pp_force_newline : formatter -> unit -> unit

  (** [pp_force_newline] on [std_formatter]. *)
  val force_newline : unit -> unit

  (** Keeps the next thing printed only if a line has just been broken. *)
  val pp_print_if_newline : formatter -> unit -> unit

  (** [pp_print_if_newline] on [std_formatter]. *)
  val print_if_newline : unit -> unit

  (** Closes every box and sends on all the text. *)
  val pp_print_flush : formatter -> unit -> unit

  (** [pp_print_flush] on [std_formatter]. *)
  val print_flush : unit -> unit

  (** Closes every box, ends the line and sends on all the text. *)
  val pp_print_newline : formatter -> unit -> unit

  (** [pp_print_newline] on [std_formatter]. *)
  val print_newline : unit -> unit

  (** Sets the width of lines. *)
  val pp_set_margin : formatter -> int -> unit

  (** [pp_set_margin] on [std_formatter]. *)
  val set_margin : int -> unit

  (** The width of lines. *)
  val pp_get_margin : formatter -> unit -> int

  (** [pp_get_margin] on [std_formatter]. *)
  val get_margin : unit -> int

  (** Sets the column past which a box starts on a new line. *)
  val pp_set_max_indent : formatter -> int -> unit

  (** [pp_set_max_indent] on [std_formatter]. *)
  val set_max_indent : int -> unit

  (** The column past which a box starts on a new line. *)
  val pp_get_max_indent : formatter -> unit -> int

  (** [pp_get_max_indent] on [std_formatter]. *)
  val get_max_indent : unit -> int

  (** Sets both the greatest indentation and the width of lines. *)
  val pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit

  (** [pp_set_geometry] on [std_formatter]. *)
  val set_geometry : max_indent:int -> margin:int -> unit

  (** Sets the depth of boxes past which text is left out. *)
  val pp_set_max_boxes : formatter -> int -> unit

  (** [pp_set_max_boxes] on [std_formatter]. *)
  val set_max_boxes : int -> unit

  (** The depth of boxes past which text is left out. *)
  val pp_get_max_boxes : formatter -> unit -> int

  (** [pp_get_max_boxes] on [std_formatter]. *)
  val get_max_boxes : unit -> int

  (** Whether boxes are nested so deep that text is being left out. *)
  val pp_over_max_boxes : formatter -> unit -> bool

  (** [pp_over_max_boxes] on [std_formatter]. *)
  val over_max_boxes : unit -> bool

  (** Sets what stands for text that is left out. *)
  val pp_set_ellipsis_text : formatter -> string -> unit

  (** [pp_set_ellipsis_text] on [std_formatter]. *)
  val set_ellipsis_text : string -> unit

  (** What stands for text that is left out. *)
  val pp_get_ellipsis_text : formatter -> unit -> string

  (** [pp_get_ellipsis_text] on [std_formatter]. *)
  val get_ellipsis_text : unit -> string

  (** A break with its own text before and after: [fits] if the line goes on, [breaks] if not. *)
  val pp_print_custom_break : formatter -> fits:string * int * string -> breaks:string * int * string -> unit

  (** Prints each element of a list, with [pp_sep] between each two. *)
  val pp_print_list : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a list -> unit

  (** Like [pp_print_list], for an array. *)
  val pp_print_array : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a array -> unit

  (** Like [pp_print_list], for a sequence. *)
  val pp_print_seq : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a Seq.t -> unit

  (** Prints prose: lines may break at its spaces. *)
  val pp_print_text : formatter -> string -> unit

  (** Prints what is inside an option, or calls [none]. *)
  val pp_print_option : ?none:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a option -> unit

  (** Prints what is inside a result, by the printer for its case. *)
  val pp_print_result : ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) -> formatter -> ('a, 'e) result -> unit

  (** Prints what is inside, by the printer for its side. *)
  val pp_print_either : left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) -> formatter -> ('a, 'b) Either.t -> unit
end = struct
  type box = Flat | Vertical | All_or_none | Filled | Structural
  type break = { fits : string * int * string; breaks : string * int * string }
  type token = Word of string | Break of break | Open of box * int | Close | Newline | If_newline

  (* Oppen's method: tokens wait until their [size], the width up to the next break or the box's end, is known or
     is sure not to fit. Until then [size] is the negated position at which the token was queued. *)
  type waiting = { token : token; width : int; mutable size : int }

  type formatter = {
    write : string -> unit;
    send : unit -> unit;
    queue : waiting Queue.t;
    mutable unsized : (int * waiting) list;
    mutable boxes : (box * int) list;
    mutable queued : int;
    mutable printed : int;
    mutable depth : int;
    mutable room : int;
    mutable indent : int;
    mutable fresh_line : bool;
    mutable margin : int;
    mutable max_indent : int;
    mutable max_boxes : int;
    mutable ellipsis : string;
  }

  let endless = 1_000_000_010
  let blanks f n = if n > 0 then f.write (String.make n ' ')
  let put f width s = f.room <- f.room - width; f.write s; f.fresh_line <- false
  let put_some f s = if s <> "" then put f (String.length s) s

  let break_line f (before, offset, after) box_room =
    put_some f before;
    f.write "\n";
    f.fresh_line <- true;
    f.indent <- min f.max_indent (f.margin - box_room + offset);
    f.room <- f.margin - f.indent;
    blanks f f.indent;
    put_some f after

  let stay_on_line f (before, n, after) = put_some f before; f.room <- f.room - n; blanks f n; put_some f after

  let must_break f size (before, offset, _) (box, box_room) =
    let overflows = size + String.length before > f.room in
    match box with
    | Flat -> false
    | Vertical | All_or_none -> true
    | Filled -> overflows
    | Structural -> (not f.fresh_line) && (overflows || f.indent > f.margin - box_room + offset)

  let lay_out f size token =
    match token, f.boxes with
    | Word s, _ -> put f size s
    | Open (box, offset), boxes ->
      (if f.margin - f.room > f.max_indent then
         match boxes with
         | (outer, box_room) :: _ -> if outer <> Flat && box_room > f.room then break_line f ("", 0, "") box_room
         | [] -> f.write "\n");
      f.boxes <- ((if box = Vertical || size > f.room then box else Flat), f.room - offset) :: boxes
    | Close, _ :: outer -> f.boxes <- outer
    | Break b, top :: _ -> if must_break f size b.breaks top then break_line f b.breaks (snd top) else stay_on_line f b.fits
    | Newline, (_, box_room) :: _ -> break_line f ("", 0, "") box_room
    | Newline, [] -> f.write "\n"
    | If_newline, _ when f.indent <> f.margin - f.room && not (Queue.is_empty f.queue) ->
      let skipped = Queue.take f.queue in
      f.printed <- f.printed - skipped.width;
      f.room <- f.room + skipped.size
    | _ -> ()

  let rec advance f =
    match Queue.peek_opt f.queue with
    | Some next when next.size >= 0 || f.queued - f.printed >= f.room ->
      ignore (Queue.take f.queue);
      lay_out f (if next.size >= 0 then next.size else endless) next.token;
      f.printed <- f.printed + next.width;
      advance f
    | _ -> ()

  let enqueue f item = f.queued <- f.queued + item.width; Queue.add item f.queue
  let enqueue_sized f token width = enqueue f { token; width; size = width }; advance f

  (* Fixes the size of the latest token without one, if it is a break, or else if it opens a box. *)
  let settle f ~break =
    match f.unsized with
    | (position, _) :: _ when position < f.printed -> f.unsized <- []
    | (_, item) :: rest when break = (match item.token with Break _ -> true | _ -> false) ->
      item.size <- item.size + f.queued;
      f.unsized <- rest
    | _ -> ()

  let enqueue_unsized f token width =
    let item = { token; width; size = -f.queued } in
    enqueue f item;
    (match token with Break _ -> settle f ~break:true | _ -> ());
    f.unsized <- (f.queued, item) :: f.unsized

  let shown f = f.depth < f.max_boxes

  let open_kind box f offset =
    f.depth <- f.depth + 1;
    if shown f then enqueue_unsized f (Open (box, offset)) 0
    else if f.depth = f.max_boxes then enqueue_sized f (Word f.ellipsis) (String.length f.ellipsis)

  let pp_close_box f () =
    if f.depth > 1 then begin
      if shown f then (enqueue f { token = Close; width = 0; size = 0 }; settle f ~break:true; settle f ~break:false);
      f.depth <- f.depth - 1
    end

  let restart f =
    Queue.clear f.queue;
    f.unsized <- [];
    f.boxes <- [];
    f.queued <- 1;
    f.printed <- 1;
    f.depth <- 0;
    f.indent <- 0;
    f.room <- f.margin;
    open_kind Filled f 0

  let drain f ending =
    while f.depth > 1 do pp_close_box f () done;
    f.queued <- endless;
    advance f;
    if ending <> "" then f.write ending;
    restart f;
    f.send ()

  let create write send =
    let f =
      { write; send; queue = Queue.create (); unsized = []; boxes = []; queued = 1; printed = 1; depth = 0; room = 78;
        indent = 0; fresh_line = true; margin = 78; max_indent = 68; max_boxes = max_int; ellipsis = "." }
    in
    restart f;
    f

  let make_formatter write send = create (fun s -> write s 0 (String.length s)) send
  let formatter_of_out_channel channel = create (output_string channel) (fun () -> flush channel)
  let formatter_of_buffer buffer = create (Buffer.add_string buffer) ignore
  let pp_open_box f offset = open_kind Structural f offset
  let pp_open_hbox f () = open_kind Flat f 0
  let pp_open_vbox f offset = open_kind Vertical f offset
  let pp_open_hvbox f offset = open_kind All_or_none f offset
  let pp_open_hovbox f offset = open_kind Filled f offset
  let pp_print_as f width s = if shown f then enqueue_sized f (Word s) width
  let pp_print_string f s = pp_print_as f (String.length s) s
  let pp_print_bytes f b = pp_print_string f (String.of_bytes b)
  let pp_print_int f n = pp_print_string f (string_of_int n)
  let pp_print_float f x = pp_print_string f (string_of_float x)
  let pp_print_char f c = pp_print_string f (String.make 1 c)
  let pp_print_bool f b = pp_print_string f (string_of_bool b)

  let pp_print_custom_break f ~fits ~breaks =
    let before, n, after = fits in
    if shown f then enqueue_unsized f (Break { fits; breaks }) (String.length before + n + String.length after)

  let pp_print_break f n offset = pp_print_custom_break f ~fits:("", n, "") ~breaks:("", offset, "")
  let pp_print_space f () = pp_print_break f 1 0
  let pp_print_cut f () = pp_print_break f 0 0
  let pp_force_newline f () = if shown f then enqueue_sized f Newline 0
  let pp_print_if_newline f () = if shown f then enqueue_sized f If_newline 0
  let pp_print_flush f () = drain f ""
  let pp_print_newline f () = drain f "\n"
  let pp_set_max_indent f n = if 1 < n && n < f.margin then (f.max_indent <- n; restart f)
  let pp_get_max_indent f () = f.max_indent

  let pp_set_margin f n =
    if n >= 1 then begin
      let reserve = f.margin - f.max_indent in
      f.margin <- min n (endless - 1);
      pp_set_max_indent f (if f.max_indent <= n then f.max_indent else max (n - reserve) (n / 2))
    end

  let pp_get_margin f () = f.margin

  let pp_set_geometry f ~max_indent ~margin =
    if max_indent < 2 then invalid_arg "Format.pp_set_geometry: max_indent < 2";
    if margin <= max_indent then invalid_arg "Format.pp_set_geometry: margin <= max_indent";
    pp_set_margin f margin;
    pp_set_max_indent f max_indent

  let pp_set_max_boxes f n = if n > 1 then f.max_boxes <- n
  let pp_get_max_boxes f () = f.max_boxes
  let pp_over_max_boxes f () = f.depth = f.max_boxes
  let pp_set_ellipsis_text f s = f.ellipsis <- s
  let pp_get_ellipsis_text f () = f.ellipsis

  let pp_print_seq ?(pp_sep = pp_print_cut) print f items = Seq.iteri (fun i x -> if i > 0 then pp_sep f (); print f x) items
  let pp_print_list ?pp_sep print f items = pp_print_seq ?pp_sep print f (List.to_seq items)
  let pp_print_array ?pp_sep print f items = pp_print_seq ?pp_sep print f (Array.to_seq items)
  let pp_print_option ?(none = fun _ () -> ()) print f = function Some x -> print f x | None -> none f ()
  let pp_print_result ~ok ~error f = function Ok x -> ok f x | Error e -> error f e
  let pp_print_either ~left ~right f = function Either.Left x -> left f x | Either.Right x -> right f x

  let pp_print_text f text =
    let print_line f line = pp_print_list ~pp_sep:pp_print_space pp_print_string f (String.split_on_char ' ' line) in
    pp_print_list ~pp_sep:pp_force_newline print_line f (String.split_on_char '\n' text)

  let std_formatter = formatter_of_out_channel stdout
  let err_formatter = formatter_of_out_channel stderr
  let stdbuf = Buffer.create 64
  let str_formatter = formatter_of_buffer stdbuf
  let take_text f buffer = drain f ""; let text = Buffer.contents buffer in Buffer.reset buffer; text
  let flush_str_formatter () = take_text str_formatter stdbuf

  (* The REPL calls this after each phrase. *)
  let flush_standard () = drain std_formatter ""; drain err_formatter ""
  let () = at_exit flush_standard
  let open_box = pp_open_box std_formatter
  let close_box = pp_close_box std_formatter
  let open_hbox = pp_open_hbox std_formatter
  let open_vbox = pp_open_vbox std_formatter
  let open_hvbox = pp_open_hvbox std_formatter
  let open_hovbox = pp_open_hovbox std_formatter
  let print_string = pp_print_string std_formatter
  let print_bytes = pp_print_bytes std_formatter
  let print_as = pp_print_as std_formatter
  let print_int = pp_print_int std_formatter
  let print_float = pp_print_float std_formatter
  let print_char = pp_print_char std_formatter
  let print_bool = pp_print_bool std_formatter
  let print_space = pp_print_space std_formatter
  let print_cut = pp_print_cut std_formatter
  let print_break = pp_print_break std_formatter
  let force_newline = pp_force_newline std_formatter
  let print_if_newline = pp_print_if_newline std_formatter
  let print_flush = pp_print_flush std_formatter
  let print_newline = pp_print_newline std_formatter
  let set_margin = pp_set_margin std_formatter
  let get_margin = pp_get_margin std_formatter
  let set_max_indent = pp_set_max_indent std_formatter
  let get_max_indent = pp_get_max_indent std_formatter
  let set_geometry = pp_set_geometry std_formatter
  let set_max_boxes = pp_set_max_boxes std_formatter
  let get_max_boxes = pp_get_max_boxes std_formatter
  let over_max_boxes = pp_over_max_boxes std_formatter
  let set_ellipsis_text = pp_set_ellipsis_text std_formatter
  let get_ellipsis_text = pp_get_ellipsis_text std_formatter

  (* A format with its arguments filled in. [Layout] is one of Format's [@] marks, [Call] a [%t], [Call_with] a [%a]. *)
  type ('target, 'result, 'arg) piece =
    | Text of string
    | Layout of string
    | Flush
    | Call of ('target -> 'result)
    | Call_with of ('target -> 'arg -> 'result) * 'arg

  external arity : ('a, 'b, 'c, 'd) format4 -> int = "format_arity"
  external pieces : ('a, 'b, 'c, 'd) format4 -> 'arg list -> ('b, 'c, 'arg) piece list = "format_pieces"
  external cast : 'a -> 'b = "%identity"

  (* The format's type, not this function's, says how many arguments come. *)
  let rec gather : 'arg 'r 'a. int -> 'arg list -> ('arg list -> 'r) -> 'a =
   fun n args finish -> if n = 0 then cast (finish args) else cast (fun x -> gather (n - 1) (x :: args) finish)

  let follow f directive =
    let inside = if String.length directive > 3 then String.sub directive 3 (String.length directive - 4) else "" in
    let words = List.filter (( <> ) "") (String.split_on_char ' ' inside) in
    let number i default = match List.nth_opt (List.filter_map int_of_string_opt words) i with Some n -> n | None -> default in
    match directive.[1] with
    | '[' ->
      let letters = String.of_seq (Seq.filter (fun c -> c >= 'a') (String.to_seq inside)) in
      let digits = String.of_seq (Seq.filter (fun c -> c < 'a' && c <> ' ') (String.to_seq inside)) in
      let box =
        match letters with
        | "h" -> Flat
        | "v" -> Vertical
        | "hv" -> All_or_none
        | "hov" -> Filled
        | "" | "b" -> Structural
        | _ -> failwith ("invalid box description \"" ^ inside ^ "\"")
      in
      open_kind box f (match int_of_string_opt digits with Some n -> n | None -> 0)
    | ']' -> pp_close_box f ()
    | ' ' -> pp_print_space f ()
    | ',' -> pp_print_cut f ()
    | ';' -> pp_print_break f (number 0 1) (number 1 0)
    | '\n' -> pp_force_newline f ()
    | '.' -> pp_print_newline f ()
    | '?' -> pp_print_flush f ()
    | '{' | '}' | '<' -> ()
    | c -> pp_print_char f c

  (* [call] runs a printer given for [%a] or [%t]. *)
  let rec emit call f = function
    | [] -> ()
    | Layout size :: Text s :: rest when size.[1] = '<' ->
      pp_print_as f (int_of_string (String.sub size 2 (String.length size - 3))) s;
      emit call f rest
    | piece :: rest ->
      (match piece with
       | Text s -> pp_print_string f s
       | Flush -> pp_print_flush f ()
       | Layout directive -> follow f directive
       | Call print -> call f print
       | Call_with (print, x) -> call f (fun target -> print target x));
      emit call f rest

  let kdprintf next format = gather (arity format) [] (fun args -> next (fun f -> emit ( |> ) f (pieces format args)))
  let dprintf format = kdprintf (fun print -> print) format
  let kfprintf next f format = kdprintf (fun print -> print f; next f) format
  let fprintf f format = kfprintf ignore f format
  let printf format = fprintf std_formatter format
  let eprintf format = fprintf err_formatter format
  let ikfprintf next f format = gather (arity format) [] (fun _ -> next f)
  let ifprintf f format = ikfprintf ignore f format
  let text_of print = let buffer = Buffer.create 64 in let f = formatter_of_buffer buffer in print f; take_text f buffer
  let kasprintf next format = kdprintf (fun print -> next (text_of print)) format
  let asprintf format = kasprintf (fun s -> s) format

  let ksprintf next format =
    let call f print = pp_print_string f (print ()) in
    gather (arity format) [] (fun args -> next (text_of (fun f -> emit call f (pieces format args))))

  let sprintf format = ksprintf (fun s -> s) format
  let kprintf = ksprintf
end
