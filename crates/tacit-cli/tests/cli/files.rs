//! Files as people save them give the clean file's result.

use crate::support::Folder;

const ML: &str = "(* Élève *)\nlet name = \"é\"\nlet text = {|a\nb|}\nlet wrong = name ^ nothing\n";
const PROLOG: &str = "% Élève\nname('é').\nwrong(X) :- name(X), X = [].\n?- name(N).\n";

fn as_saved(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect();
    vec![
        ("a byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16LE", utf16(u16::to_le_bytes)),
        ("UTF-16BE", utf16(u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|c| c as u8).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no last newline", text.trim_end().into()),
    ]
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for (name, text) in [("été.ml", ML), ("été.pl", PROLOG)] {
        let (folder, check) = (Folder::with(&[(name, text)]), format!("check --format json {name}"));
        let clean = folder.run(&check).json_lines();
        assert_eq!(clean[0]["diagnostics"].as_array().unwrap().len(), 1, "{clean:?}");
        for (how, bytes) in as_saved(text) {
            folder.write(name, bytes);
            assert_eq!(folder.run(&check).json_lines(), clean, "{name} with {how}");
        }
    }
}

#[test]
fn printed_programs_keep_their_line_ends() {
    for line_end in ["\r\n", "\r", "\n"] {
        let folder = Folder::with(&[("a.tacit", &"let n = 2\nlet r = sqrt n\n".replace('\n', line_end))]);
        for command in ["elaborate a.tacit", "annotate a.tacit"] {
            let printed = folder.run(command).stdout;
            let lines: Vec<&str> = printed.split(line_end).collect();
            assert!(lines.len() == 3 && !lines.concat().contains(['\r', '\n']), "{command}: {printed:?}");
        }
    }
}

#[test]
fn a_character_pasted_from_slides_is_named() {
    for (source, character) in [("let s = “a”", "“"), ("let n = 2 − 1", "−"), ("let f = fun x → x", "→")]
    {
        let output = Folder::with(&[("a.ml", source)]).run("check a.ml");
        assert!(output.status == 1 && output.stdout.lines().next().unwrap().contains(character), "{output:?}");
    }
}

#[test]
fn a_file_past_the_size_limit_gets_a_limit_error() {
    let output = Folder::with(&[("a.ml", &" ".repeat((32 << 20) + 1))]).run("check a.ml");
    assert!(output.status == 1 && output.stdout.starts_with("error[limit]"), "{output:?}");
}

#[test]
fn a_program_cannot_send_commands_to_the_terminal() {
    let output = Folder::with(&[("a.ml", "let s = \"\x1b[2J\" + nothing")]).run("check a.ml");
    assert!(output.stdout.contains("␛[2J") && !output.stdout.contains('\x1b'), "{output:?}");
}
