use crate::Point;

/// Positions for a forest given as each node's parent: leaves side by side, parents centred on their children.
/// `x` counts leaves and `y` counts depth. Children keep their order.
pub fn tree_positions(parents: &[Option<usize>]) -> Vec<Point> {
    let mut children = vec![Vec::new(); parents.len() + 1];
    for (node, parent) in parents.iter().enumerate() {
        children[parent.unwrap_or(parents.len())].push(node);
    }
    let mut positions = vec![Point::default(); parents.len()];
    let mut pending: Vec<usize> = children[parents.len()].iter().rev().copied().collect();
    let (mut visited, mut leaves) = (Vec::new(), 0.0);
    while let Some(node) = pending.pop() {
        positions[node] = Point::new(leaves, parents[node].map_or(0.0, |parent| positions[parent].y + 1.0));
        leaves += f32::from(children[node].is_empty());
        pending.extend(children[node].iter().rev());
        visited.push(node);
    }
    for &node in visited.iter().rev() {
        if let (Some(&first), Some(&last)) = (children[node].first(), children[node].last()) {
            positions[node].x = 0.5 * (positions[first].x + positions[last].x);
        }
    }
    positions
}
