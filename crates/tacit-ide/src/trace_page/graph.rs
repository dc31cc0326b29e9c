//! The constraint graph as SVG.

use super::escape;
use super::layout::{Layout, NODE_HEIGHT, Point, layout};
use crate::{Graph, GraphNode, one_line};

const MAX_NODES: usize = 100;
const MAX_EDGES: usize = 250;
const MAX_LABEL: usize = 28;
/// Of the monospace font, at the size that the style sheet gives labels.
const CHARACTER_WIDTH: i32 = 11;
const UNITS_PER_REM: f64 = 16.0;
const ARROW_LENGTH: f64 = 10.0;

/// The content of a `<figure>`.
pub(super) fn figure(graph: &Graph) -> String {
    let caption = "<figcaption>Constraint graph <span>arrows point to supertypes</span></figcaption>";
    let count = graph.nodes.len();
    let mut edges = graph.edges.clone();
    edges.retain(|&(from, to)| from != to && from.max(to) < count);
    edges.sort_unstable();
    edges.dedup();
    if count == 0 {
        return format!("{caption}<p class=\"empty\">Empty</p>");
    }
    if count > MAX_NODES || edges.len() > MAX_EDGES {
        return format!("{caption}<p class=\"empty\">Too large to draw: {count} types, {} arrows</p>", edges.len());
    }

    let labels: Vec<String> = graph.nodes.iter().map(|node| one_line(&node.label, MAX_LABEL)).collect();
    let widths: Vec<i32> = labels.iter().map(|label| label.chars().count() as i32 * CHARACTER_WIDTH + 24).collect();
    let layout = layout(&widths, &edges);
    let Point { x: width, y: height } = layout.size;
    // In the page's own unit, the drawing grows with the text around it.
    let [shown_width, shown_height] = [width, height].map(|length| f64::from(length) / UNITS_PER_REM);
    let mut svg = format!(
        "{caption}<svg role=\"img\" aria-label=\"{}\" width=\"{shown_width}rem\" height=\"{shown_height}rem\" viewBox=\"0 0 {width} {height}\">",
        escape(&describe(&labels, &edges)),
    );
    svg.extend(layout.routes.iter().map(|route| arrow(route, &layout, &widths)));
    svg.extend((0..count).map(|i| node(&graph.nodes[i], &labels[i], layout.centres[i], widths[i])));
    svg + "</svg>"
}

/// For screen readers.
fn describe(labels: &[String], edges: &[(usize, usize)]) -> String {
    edges.iter().map(|&(from, to)| format!("{} below {}", labels[from], labels[to])).collect::<Vec<_>>().join(", ")
}

fn node(node: &GraphNode, label: &str, Point { x, y }: Point, width: i32) -> String {
    let (kind, radius) = if node.is_variable { ("variable", NODE_HEIGHT / 2) } else { ("base", 4) };
    format!(
        "<g class=\"{kind}{}\"><title>{}</title><rect x=\"{}\" y=\"{}\" width=\"{width}\" height=\"{NODE_HEIGHT}\" \
         rx=\"{radius}\"/><text x=\"{x}\" y=\"{y}\">{}</text></g>",
        if node.changed { " changed" } else { "" },
        escape(&node.label),
        x - width / 2,
        y - NODE_HEIGHT / 2,
        escape(label),
    )
}

fn arrow(route: &[usize], layout: &Layout, widths: &[i32]) -> String {
    let centre = |index: usize| layout.centres[route[index]];
    let last = route.len() - 1;
    let closes_cycle = centre(last).y > centre(0).y;
    // An arrow that points down is moved aside, since its opposite may join the same two nodes.
    let aside = if closes_cycle { 14 } else { 0 };
    let port = |at: usize, towards: usize| {
        let (from, to, reach) = (centre(at), centre(towards), widths[route[at]] / 2 - 14);
        let x = from.x + ((to.x - from.x) / 4).clamp(-reach, reach) + aside;
        Point { x, y: from.y + (to.y - from.y).signum() * NODE_HEIGHT / 2 }
    };
    let half = if closes_cycle { NODE_HEIGHT / 2 } else { -NODE_HEIGHT / 2 };
    let mut points = vec![port(0, 1)];
    points
        .extend((1..last).map(centre).flat_map(|Point { x, y }| [Point { x, y: y - half }, Point { x, y: y + half }]));
    points.push(port(last, last - 1));

    let line: Vec<String> = points.iter().map(|Point { x, y }| format!("{x},{y}")).collect();
    let head = arrowhead(points[points.len() - 2], points[points.len() - 1]);
    let kind = if closes_cycle { "edge cycle" } else { "edge" };
    format!("<g class=\"{kind}\"><polyline points=\"{}\"/><polygon points=\"{head}\"/></g>", line.join(" "))
}

fn arrowhead(from: Point, tip: Point) -> String {
    let angle = f64::from(from.y - tip.y).atan2(f64::from(from.x - tip.x));
    let corner = |turn: f64| {
        let (sin, cos) = (angle + turn).sin_cos();
        format!("{:.1},{:.1}", f64::from(tip.x) + ARROW_LENGTH * cos, f64::from(tip.y) + ARROW_LENGTH * sin)
    };
    format!("{},{} {} {}", tip.x, tip.y, corner(0.4), corner(-0.4))
}
