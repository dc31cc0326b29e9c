//! A trace for the terminal. A table or a graph is printed only where it has changed.

use crate::source::Source;
use crate::terminal::{BLUE, BOLD, CYAN, Paint, RED, count, printable};
use tacit_ide::{Graph, Step, Table, Trace, one_line};
use unicode_width::UnicodeWidthStr;

const INDENT: &str = "      ";
const MAX_QUOTED_CHARS: usize = 60;

pub fn render(source: &Source, trace: &Trace, paint: Paint) -> String {
    let mut out = String::new();
    paint.push(&mut out, BOLD, &["Inference of ", &printable(&trace.name), " (", trace.level.name(), ")"]);
    out.push('\n');
    let (mut phase, mut table, mut graph) = ("", None, None);
    for (index, step) in trace.steps.iter().enumerate() {
        if step.phase != phase {
            phase = &step.phase;
            paint.push(&mut out, BLUE, &["\n", &printable(phase)]);
            out.push('\n');
        }
        write_step(&mut out, source, index + 1, step, paint);
        if let Some(new) = step.table.as_ref().filter(|&new| table.replace(cells(new)) != Some(cells(new))) {
            write_table(&mut out, new);
        }
        if let Some(new) = step.graph.as_ref().filter(|&new| graph.replace(arrows(new)) != Some(arrows(new))) {
            write_line(&mut out, &format!("Graph: {}", arrows(new)));
        }
    }
    if trace.omitted > 0 {
        out += &format!("\n({} not shown)\n", count(trace.omitted, "further step"));
    }
    paint.push(&mut out, BOLD, &["\nResult: ", &printable(&trace.outcome)]);
    out + "\n"
}

fn write_step(out: &mut String, source: &Source, number: usize, step: &Step, paint: Paint) {
    *out += &format!("{number:4}. ");
    let (style, verdict) = if step.failed { (RED, " fails") } else { (CYAN, "") };
    paint.push(out, style, &[&printable(&step.rule), verdict]);
    if !step.formula.is_empty() {
        out.extend([": ", &printable(&step.formula).replace('\n', &format!("\n{INDENT}"))]);
    }
    out.push('\n');
    if let Some(range) = step.range {
        let place = source.locator().place(range.start());
        write_line(
            out,
            &format!("at {}:{}  {}", place.line + 1, place.column + 1, one_line(&source.text[range], MAX_QUOTED_CHARS)),
        );
    }
    if !step.note.is_empty() {
        write_line(out, &step.note);
    }
}

fn write_line(out: &mut String, line: &str) {
    out.extend([INDENT, &printable(line.trim_end()), "\n"]);
}

fn cells(table: &Table) -> Vec<&[String]> {
    table.rows.iter().map(|row| &row.cells[..]).collect()
}

fn write_table(out: &mut String, table: &Table) {
    if table.rows.is_empty() {
        return;
    }
    let rows =
        || std::iter::once((&table.columns, false)).chain(table.rows.iter().map(|row| (&row.cells, row.changed)));
    let width = |column| rows().filter_map(|(cells, _)| cells.get(column)).map(|cell: &String| cell.width()).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    write_line(out, &format!("{}:", table.title));
    for (cells, changed) in rows() {
        let padded =
            cells.iter().zip(&widths).map(|(cell, width)| cell.clone() + &" ".repeat(width - cell.width() + 2));
        write_line(out, &format!("{} {}", if changed { '*' } else { ' ' }, padded.collect::<String>()));
    }
}

fn arrows(graph: &Graph) -> String {
    let edge = |&(from, to): &(usize, usize)| format!("{} <: {}", graph.nodes[from].label, graph.nodes[to].label);
    let edges: Vec<String> = graph.edges.iter().map(edge).collect();
    if edges.is_empty() { "no edges".to_owned() } else { edges.join(", ") }
}
