use crate::support::{LISTS, at_cursor};

fn completions(source: &str, count: usize) -> Vec<String> {
    let (snapshot, offset) = at_cursor(&format!("{LISTS}{source}"));
    let found = snapshot.completions(offset).into_iter().take(count);
    found.map(|found| found.detail.filter(|detail| detail.starts_with(&found.label)).unwrap_or(found.label)).collect()
}

fn signature(source: &str) -> Option<String> {
    let (snapshot, offset) = at_cursor(&format!("{LISTS}{source}"));
    let help = snapshot.signature_help(offset)?;
    Some(format!("{} at {}", help.label, &help.label[help.parameters[help.active?]]))
}

#[test]
fn the_files_predicates_come_before_built_in_ones() {
    assert_eq!(completions("p :- ap$0", 3), ["app(list, any, any)", "append(list, list)", "append(list, any, any)"]);
    let (snapshot, offset) = at_cursor(&format!("{LISTS}p :- a$0x."));
    let first = snapshot.completions(offset).remove(0);
    assert_eq!((&snapshot.text()[first.edit.range], first.doc.as_deref()), ("ax", Some("Joins two lists.")));
}

#[test]
fn variables_are_those_of_the_clause() {
    assert_eq!(completions("p(Name, Next, Other) :- write(N$0", 9), ["Name", "Next"]);
    assert_eq!(completions("p(Name) :- write( $0", 1), ["Name"]);
}

#[test]
fn what_fits_the_argument_comes_first() {
    let text = "type. tone(rose). tone(red). end. q(raw). paint(T) :- tone(T). p :- paint(r$0";
    assert_eq!(completions(text, 3), ["red : tone", "rose : tone", "raw : atom"]);
}

#[test]
fn nothing_in_comments_and_quotations() {
    for source in ["% ap$0", "p :- write('ap$0", "p(\"ap$0\")."] {
        assert_eq!(completions(source, 1), [""; 0], "{source}");
    }
}

#[test]
fn signature_help_in_a_half_written_call() {
    assert_eq!(signature("p :- app($0").unwrap(), "app(list, any, any) at list");
    assert_eq!(signature("p :- app([a, b], f(x, $0").unwrap(), "app(list, any, any) at any");
    assert_eq!(signature("p :- length(L, $0), nl.").unwrap(), "length(List: list, Length: integer) at Length: integer");
    assert_eq!(signature("p :- app(a, b, c)$0."), None);
}
