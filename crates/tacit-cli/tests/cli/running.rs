//! `tacit run` and `tacit repl`.

use crate::support::{Folder, Output};

fn repl(arguments: &str, input: &str) -> Output {
    let folder = Folder::with(&[("lib.ml", "let half n = 10 / n\nlet five = half 2\n")]);
    Output::of(&mut folder.command(&format!("repl {arguments}")), input.as_bytes())
}

#[test]
fn a_program_gets_its_arguments_and_input_and_sets_the_status() {
    let folder = Folder::with(&[("a.ml", "let () = print_string (Sys.argv.(1) ^ read_line ()); exit 7")]);
    let output = Output::of(&mut folder.command("run a.ml -- -x"), b"typed\n");
    assert_eq!((output.status, &*output.stdout, &*output.stderr), (7, "-xtyped", ""));
}

#[test]
fn a_program_with_errors_is_not_run() {
    let folder = Folder::with(&[("a.ml", "let () = print_string \"ran\"\nlet x = 1 + true"), ("a.pl", "p.")]);
    let output = folder.run("run a.ml");
    assert_eq!((output.status, &*output.stdout), (1, ""));
    assert!(output.stderr.contains("error[type-clash]"), "{output:?}");
    assert_eq!([folder.run("run a.pl").status, folder.run("run missing.ml").status], [2, 2]);
}

#[test]
fn an_exception_is_placed_in_the_text_as_written() {
    let output = Folder::with(&[("a.tacit", "let () = print_float (1 + 0.5); print_int (1 / 0)")]).run("run a.tacit");
    assert_eq!((output.status, &*output.stdout), (1, "1.5"));
    assert!(
        output.stderr.starts_with("error[uncaught-exception]: Exception: Division_by_zero.\n --> a.tacit:1:44\n"),
        "{output:?}"
    );
}

#[test]
fn a_failed_check_exits_with_1() {
    let output = Folder::with(&[("a.ml", "let l = [true; 1]\nlet n = 1 + List.hd l")]).run("run --level partial a.ml");
    assert_eq!(output.status, 1);
    assert!(
        output.stderr.starts_with("error[failed-check]: This should have type int, but it is true.\n --> a.ml:2:13\n"),
        "{output:?}"
    );
}

#[test]
fn the_repl_prints_types_and_values() {
    let input = "let x = 1 + 2;; let x = [Some (-x)] let ( +! ) = ( + );;
        type t = { a : float; b : char array };;
        (* ;; *) { a = 1.;
          b = [|'\\n'|] }, \"é;;\";;
        module M = struct let q : int Queue.t = Queue.create () end;; M.q;;
        let rec l = 0 :: l in List.nth l 9;; Format.printf \"shown \";; let s = read_line ();;\ntyped
        #use \"lib.ml\";; #quit;; 1;;";
    let expected = "val x : int = 3
val x : int option list = [Some (-3)]
val ( +! ) : int -> int -> int = <fun>
type t = { a : float; b : char array }
- : t * string = ({a = 1.; b = [|'\\n'|]}, \"é;;\")
module M : sig
  val q : int Queue.t
end
- : int Queue.t = <abstr>
- : int = 0
shown - : unit = ()
val s : string = \"typed\"
val half : int -> int = <fun>
val five : int = 5
";
    let output = repl("", input);
    assert_eq!((output.status, &*output.stdout), (0, expected), "{}", output.stderr);
}

#[test]
fn the_repl_shows_the_value_restriction() {
    let input = "ref [];; let _ = List.map (fun x -> x);; fun x -> x;; List.rev [];; let r = ref None;; (r, ref [])";
    let expected = "- : '_weak1 list ref = {contents = []}
- : '_weak2 list -> '_weak2 list = <fun>
- : 'a -> 'a = <fun>
- : 'a list = []
val r : '_weak3 option ref = {contents = None}
- : '_weak3 option ref * '_weak4 list ref = ({contents = None}, {contents = []})
";
    assert_eq!(repl("", input).stdout, expected);
}

#[test]
fn a_phrase_that_fails_defines_nothing_but_keeps_its_effects() {
    let input = "#use \"lib.ml\";; let r = ref [];; let five = true + 1;; let five = (;; #nonsense;;
        let five = r := [1]; \"five\" let _ = half 0;; r := [\"a\"];; five, !r";
    let output = repl("", input);
    assert!(output.stdout.ends_with("- : int * int list = (5, [1])\n"), "{output:?}");
    assert_eq!(output.stderr.matches("error[type-clash]").count(), 2, "{output:?}");
    assert!(output.stderr.contains("Division_by_zero.\n --> lib.ml:1:14\n"), "{output:?}");
}

#[test]
fn the_repl_has_every_level() {
    let coerce = repl("--level coerce", "let l = [1; 2.5];; List.hd l + 1;;");
    assert_eq!(coerce.stdout, "val l : float list = [1.; 2.5]\n- : float = 2.\n");
    let partial = repl("", "[@@@level \"partial\"];; let l = [1; \"a\"];; List.nth l 1 + 1;; List.hd l + 1;;");
    assert_eq!(partial.stdout, "val l : any list = [1; \"a\"]\n- : int = 2\n");
    assert!(partial.stderr.starts_with("error[failed-check]"), "{partial:?}");
}

#[test]
fn a_name_shows_its_whole_scheme() {
    let output = repl("--level partial", "let é l = 1 :: l;; é;;");
    let ty = "'a list -> 'a list where int <: 'a";
    assert_eq!(output.stdout, format!("val é : {ty} = <fun>\n- : {ty} = <fun>\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn on_a_terminal_the_repl_has_history_and_survives_ctrl_c() {
    use nix::sys::signal::{Signal, kill};
    use std::fs::File;
    use std::io::{Read, Write};

    let (folder, pty) = (Folder::with(&[]), nix::pty::openpty(None, None).unwrap());
    let end = || pty.slave.try_clone().unwrap();
    let mut command = folder.command("repl");
    command.env("TERM", "xterm").env("XDG_STATE_HOME", folder.path()).stdin(end()).stdout(end()).stderr(end());
    let mut child = command.spawn().unwrap();
    drop((command, pty.slave));
    let (mut terminal, pid) = (File::from(pty.master), nix::unistd::Pid::from_raw(child.id() as i32));
    let mut converse = |typed: &str, awaited: &[&str]| {
        terminal.write_all(typed.as_bytes()).unwrap();
        for words in awaited {
            let mut shown = Vec::new();
            while !shown.ends_with(words.as_bytes()) {
                let mut ready =
                    [nix::poll::PollFd::new(std::os::fd::AsFd::as_fd(&terminal), nix::poll::PollFlags::POLLIN)];
                assert_eq!(nix::poll::poll(&mut ready, 60_000_u16), Ok(1), "no {words:?} in {}", shown.escape_ascii());
                let mut byte = [0];
                terminal.read_exact(&mut byte).unwrap();
                shown.extend(byte);
            }
        }
    };
    converse("", &["Ctrl-D", "# "]);
    converse("let n = ref 0;;\r", &["contents = 0", "# "]);
    converse("incr n; !n;;\r", &["int = 1", "# "]);
    converse("\x1b[A\r", &["int = 2", "# "]);
    converse("let unfinished = \x03", &["\n", "# "]);
    converse("print_endline (\"ru\" ^ \"ns\"); while true do () done;;\r", &["runs"]);
    kill(pid, Signal::SIGINT).unwrap();
    converse("", &["Interrupted.", "# "]);
    converse("!n;;\r", &["int = 2", "# "]);
    converse("\x04", &[]);
    assert!(child.wait().unwrap().success());
    assert!(std::fs::read_to_string(folder.path().join("tacit/history")).unwrap().contains("incr n; !n;;"));
}
