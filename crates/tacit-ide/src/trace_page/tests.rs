use super::layout::{NODE_HEIGHT, layout};
use super::*;
use crate::{Graph, GraphNode, Level, Row, TextRange};

fn range(start: u32, end: u32) -> TextRange {
    TextRange::new(start.into(), end.into())
}

fn trace(shown: TextRange, steps: Vec<Step>) -> Trace {
    Trace { name: "f".into(), level: Level::Coerce, range: shown, steps, omitted: 0, outcome: "int".into() }
}

fn at(range: TextRange) -> Step {
    Step { range: Some(range), ..Step::default() }
}

#[test]
fn every_string_is_escaped() {
    let text = || "<b>\"&".to_string();
    let table = Table { title: text(), columns: vec![text()], rows: vec![Row { cells: vec![text()], changed: true }] };
    let node = GraphNode { label: text(), is_variable: true, changed: true };
    let graph = Graph { nodes: vec![node.clone(), node], edges: vec![(0, 1)] };
    let (table, graph) = (Some(table), Some(graph));
    let step = Step { phase: text(), rule: text(), formula: text(), note: text(), table, graph, ..at(range(0, 5)) };
    let page = trace_page(&Trace { name: text(), outcome: text(), ..trace(range(0, 5), vec![step]) }, &text());
    assert!(!page.contains("<b>"));
    assert_eq!(page.matches("&lt;b&gt;&quot;&amp;").count(), 17);
}

#[test]
fn each_range_is_a_run_of_pieces() {
    let text = "x\n  let é = a\r\n + b;; y";
    let trace = trace(range(4, 20), vec![at(range(13, 20)), at(range(19, 99)), at(range(0, 1))]);
    let source = Source::new(&trace, text);
    assert_eq!(source.html(), "<span>  </span><span>let é = </span><span>a\n + </span><span>b</span>");
    assert_eq!([range(13, 20), range(19, 99), range(0, 1)].map(|range| source.pieces(range)), [2..4, 3..4, 0..0]);
    assert_eq!(source.excerpt(range(13, 20)), "a + b");
}

#[test]
fn steps_share_equal_tables() {
    let step = |title: &str| Step { table: Some(Table { title: title.into(), ..Table::default() }), ..Step::default() };
    let page = trace_page(&trace(range(0, 0), vec![step("a"), step("b"), step("a")]), "");
    assert_eq!((page.matches("<figure").count(), page.matches("data-panes=\"0\"").count()), (2, 2));
}

#[test]
fn only_a_cut_trace_has_a_notice() {
    let whole = trace(range(0, 0), vec![Step::default()]);
    assert!(!trace_page(&whole, "").contains("left out"));
    assert!(trace_page(&Trace { omitted: 70, ..whole }, "").contains("70 steps are left out"));
}

#[test]
fn a_huge_graph_is_described_and_not_drawn() {
    let figure = graph::figure(&Graph { nodes: vec![GraphNode::default(); 5000], edges: vec![(0, 1)] });
    assert!(figure.contains("Too large to draw: 5000 types"));
}

#[test]
fn nodes_never_overlap_and_only_cycles_point_down() {
    let mut random = fastrand::Rng::with_seed(8);
    for round in 0..300 {
        let widths: Vec<i32> = (0..random.usize(1..14)).map(|_| 2 * random.i32(15..80)).collect();
        let is_acyclic = round % 2 == 0;
        let mut height: Vec<usize> = (0..widths.len()).collect();
        random.shuffle(&mut height);
        let edges: Vec<(usize, usize)> = (0..random.usize(0..24))
            .map(|_| (random.usize(..widths.len()), random.usize(..widths.len())))
            .filter(|&(from, to)| if is_acyclic { height[from] < height[to] } else { from != to })
            .collect();
        let drawn = layout(&widths, &edges);
        for (i, (a, width)) in drawn.centres.iter().zip(&widths).enumerate() {
            assert!(a.x >= width / 2 && a.x + width / 2 <= drawn.size.x, "{edges:?}");
            assert!(a.y >= NODE_HEIGHT / 2 && a.y + NODE_HEIGHT / 2 <= drawn.size.y, "{edges:?}");
            for (b, other) in drawn.centres.iter().zip(&widths).take(i) {
                assert!((a.x - b.x).abs() > (width + other) / 2 || (a.y - b.y).abs() > NODE_HEIGHT, "{edges:?}");
            }
        }
        for &(from, to) in &edges {
            let rise = drawn.centres[from].y - drawn.centres[to].y;
            assert!(rise > 0 || (rise < 0 && !is_acyclic), "{edges:?}");
        }
    }
}
