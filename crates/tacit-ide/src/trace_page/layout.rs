//! Places a graph in layers, subtypes below supertypes, with unconnected parts side by side.

pub(super) const NODE_HEIGHT: i32 = 34;
const LAYER_HEIGHT: i32 = 72;
const NODE_GAP: i32 = 22;
const PART_GAP: i32 = 40;
const MARGIN: i32 = 8;
const SHELF_WIDTH: i32 = 760;
const SWEEPS: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Point {
    pub(super) x: i32,
    pub(super) y: i32,
}

pub(super) struct Layout {
    pub(super) size: Point,
    /// The given nodes first, then the points that long edges pass through.
    pub(super) centres: Vec<Point>,
    /// For each edge, the indices of `centres` along it.
    pub(super) routes: Vec<Vec<usize>>,
}

struct Vertex {
    width: i32,
    layer: usize,
    neighbours: Vec<usize>,
}

/// No edge may join a node to itself.
pub(super) fn layout(widths: &[i32], edges: &[(usize, usize)]) -> Layout {
    let mut vertices: Vec<Vertex> = std::iter::zip(widths, layers(widths.len(), edges))
        .map(|(&width, layer)| Vertex { width, layer, neighbours: Vec::new() })
        .collect();
    let routes = edges.iter().map(|&edge| route(&mut vertices, edge)).collect();

    let mut centres = vec![Point::default(); vertices.len()];
    let (mut size, mut corner) = (Point::default(), Point { x: MARGIN, y: MARGIN });
    for mut rows in parts(&vertices) {
        let width = arrange(&vertices, &mut rows, &mut centres);
        if corner.x > MARGIN && corner.x + width > SHELF_WIDTH {
            corner = Point { x: MARGIN, y: size.y + PART_GAP / 2 };
        }
        let mut y = corner.y + NODE_HEIGHT / 2;
        for row in rows.iter().rev() {
            row.iter().for_each(|&vertex| centres[vertex] = Point { x: corner.x + centres[vertex].x, y });
            size.y = size.y.max(y + NODE_HEIGHT / 2 + MARGIN);
            y += LAYER_HEIGHT;
        }
        size.x = size.x.max(corner.x + width + MARGIN);
        corner.x += width + PART_GAP;
    }
    Layout { size, centres, routes }
}

/// Every edge joins two different layers, and points up unless it closes a cycle.
fn layers(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let order = upward_order(count, edges);
    let mut rank = vec![0; count];
    order.iter().enumerate().for_each(|(place, &node)| rank[node] = place);
    let mut above = vec![Vec::new(); count];
    for &(from, to) in edges {
        let (low, high) = if rank[from] < rank[to] { (from, to) } else { (to, from) };
        above[low].push(high);
    }
    let mut layers = vec![0; count];
    for &node in &order {
        above[node].iter().for_each(|&high| layers[high] = layers[high].max(layers[node] + 1));
    }
    // Lifting each node to just below its lowest supertype shortens the edges.
    for &node in order.iter().rev() {
        layers[node] = above[node].iter().map(|&high| layers[high] - 1).min().unwrap_or(layers[node]);
    }
    layers
}

/// Reverse post-order, in which only the edges that close cycles point backwards.
fn upward_order(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; count]);
    for root in 0..count {
        let mut path = Vec::from_iter((!seen[root]).then_some(root));
        while let Some(&node) = path.last() {
            seen[node] = true;
            match edges.iter().find(|&&(from, to)| from == node && !seen[to]) {
                Some(&(_, to)) => path.push(to),
                None => order.extend(path.pop()),
            }
        }
    }
    order.reverse();
    order
}

/// Gives an edge a vertex of no width in each layer that it crosses, so that it passes between the nodes.
fn route(vertices: &mut Vec<Vertex>, (from, to): (usize, usize)) -> Vec<usize> {
    let (start, end) = (vertices[from].layer, vertices[to].layer);
    let mut route = vec![from];
    for distance in 1..start.abs_diff(end) {
        route.push(vertices.len());
        let layer = if start < end { start + distance } else { start - distance };
        vertices.push(Vertex { width: 0, layer, neighbours: Vec::new() });
    }
    route.push(to);
    for pair in route.windows(2) {
        vertices[pair[0]].neighbours.push(pair[1]);
        vertices[pair[1]].neighbours.push(pair[0]);
    }
    route
}

/// The connected parts, each as its rows from the bottom up.
fn parts(vertices: &[Vertex]) -> Vec<Vec<Vec<usize>>> {
    let (mut parts, mut seen) = (Vec::new(), vec![false; vertices.len()]);
    for root in 0..vertices.len() {
        let (mut rows, mut pending) = (Vec::new(), vec![root]);
        while let Some(vertex) = pending.pop() {
            if !std::mem::replace(&mut seen[vertex], true) {
                let Vertex { layer, neighbours, .. } = &vertices[vertex];
                rows.resize(rows.len().max(layer + 1), Vec::new());
                rows[*layer].push(vertex);
                pending.extend(neighbours.iter().rev());
            }
        }
        rows.retain(|row| !row.is_empty());
        parts.extend((!rows.is_empty()).then_some(rows));
    }
    parts
}

/// Sets each `x` within one part, near the mean of its neighbours', and returns the part's width.
fn arrange(vertices: &[Vertex], rows: &mut [Vec<usize>], centres: &mut [Point]) -> i32 {
    let row_width = |row: &[usize]| row.iter().map(|&vertex| vertices[vertex].width + NODE_GAP).sum::<i32>() - NODE_GAP;
    let width = rows.iter().map(|row| row_width(row)).max().unwrap_or(0);
    for sweep in 0..=SWEEPS {
        for row in rows.iter_mut() {
            let wish = |vertex: usize, centres: &[Point]| match &vertices[vertex].neighbours[..] {
                neighbours if sweep == 0 || neighbours.is_empty() => width / 2,
                neighbours => neighbours.iter().map(|&other| centres[other].x).sum::<i32>() / neighbours.len() as i32,
            };
            row.sort_by_key(|&vertex| wish(vertex, centres));
            let (mut left, mut needed) = (0, row_width(row));
            for &vertex in row.iter() {
                let own = vertices[vertex].width;
                left = (wish(vertex, centres) - own / 2).clamp(left, width - needed);
                centres[vertex].x = left + own / 2;
                left += own + NODE_GAP;
                needed -= own + NODE_GAP;
            }
        }
    }
    width
}
