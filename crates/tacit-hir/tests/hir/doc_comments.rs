//! Which `(** *)` comment belongs to which definition.

use tacit_hir::{File, TextRange, TextSize};

const TEXT: &str = "(** First. *)
let first param = 1
(** Second,
    on two lines. *)
let rec second = 2
(** Third. *)
and third =
  (** Local. *)
  let local = 3 in local

(** Alone. *)

(* Plain. *)
let fourth = 4 (** Fourth. *)
let fifth = 5

(** Colours. *)
type colour =
  | Red (** Warm. *)
  | Green
  (** Cold. *)
  | Blue

type size =
  (** Little. *)
  | Small
  (** Much. *)
  | Large

type point = {
  across : int; (** Left to right. *)
  (** Top to bottom. *)
  down : int;
}

module Shape : sig
  val area : int
  (** After. *)

  val sides : int
end = struct (** Inside. *) exception Flat end
";

#[test]
fn each_definition_gets_its_own_comment() {
    let expected = [
        ("first", Some("First.")),
        ("param", None),
        ("second", Some("Second,\non two lines.")),
        ("third", Some("Third.")),
        ("local", Some("Local.")),
        ("fourth", Some("Fourth.")),
        ("fifth", None),
        ("colour", Some("Colours.")),
        ("Red", Some("Warm.")),
        ("Green", Some("Cold.")),
        ("Blue", None),
        ("Small", Some("Little.")),
        ("Large", Some("Much.")),
        ("across", Some("Left to right.")),
        ("down", Some("Top to bottom.")),
        ("Shape", None),
        ("area", Some("After.")),
        ("sides", None),
        ("Flat", Some("Inside.")),
    ];
    for text in [TEXT.to_owned(), TEXT.replace('\n', "\r\n")] {
        let file = File::parse(&text);
        for (name, comment) in expected {
            let range = TextRange::at((text.find(name).unwrap() as u32).into(), TextSize::of(name));
            assert_eq!(file.doc_comment(range).as_deref(), comment, "{name}");
        }
    }
}
