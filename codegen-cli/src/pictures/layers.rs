//! Placing a graph in columns from left to right (Sugiyama, Tagawa and Toda, 1981).
//!
//! Nodes take the even columns. An edge takes a slot in each column that it crosses, and its label
//! is in one of them, so that nothing can lie on a node or a label.

use super::svg::Point;

const COLUMN_GAP: f64 = 26.0;
const ROW_GAP: f64 = 14.0;
const SWEEPS: usize = 24;

/// The room that something takes around the point that edges go through.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub width: f64,
    pub above: f64,
    pub below: f64,
}

/// An edge between two different nodes.
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Extent,
}

#[derive(Default)]
struct Slot {
    column: usize,
    extent: Extent,
    /// The slots joined to it in the column to the left, and in that to the right.
    neighbours: [Vec<usize>; 2],
    y: f64,
}

pub struct Layout {
    /// The nodes come first.
    slots: Vec<Slot>,
    /// The middle and the width of each column.
    columns: Vec<(f64, f64)>,
    /// The slots that each edge passes on its way. The label is in the middle one.
    pub routes: Vec<Vec<usize>>,
    pub corner: Point,
}

impl Layout {
    /// `None` if it takes more than `most_slots`.
    pub fn new(
        nodes: &[Extent],
        roots: &[usize],
        edges: &[Edge],
        most_slots: usize,
    ) -> Option<Self> {
        let layers = layers(nodes.len(), roots, edges);
        let slot = |column, extent| Slot { column, extent, ..Slot::default() };
        let mut slots: Vec<_> =
            nodes.iter().zip(&layers).map(|(&it, layer)| slot(2 * layer, it)).collect();
        let mut routes = Vec::new();
        for &Edge { from, to, label } in edges {
            let (left, right) = if layers[from] < layers[to] { (from, to) } else { (to, from) };
            let first = slots.len();
            slots.extend(
                (2 * layers[left] + 1..2 * layers[right]).map(|it| slot(it, Extent::default())),
            );
            let mut route: Vec<usize> = (first..slots.len()).collect();
            slots[route[route.len() / 2]].extent = label;
            for pair in [&[left], &route[..], &[right]].concat().windows(2) {
                slots[pair[0]].neighbours[1].push(pair[1]);
                slots[pair[1]].neighbours[0].push(pair[0]);
            }
            if left != from {
                route.reverse();
            }
            routes.push(route);
            if slots.len() > most_slots {
                return None;
            }
        }
        let mut order = vec![Vec::new(); slots.iter().map(|it| it.column + 1).max().unwrap_or(0)];
        slots.iter().enumerate().for_each(|(index, slot)| order[slot.column].push(index));
        untangle(&mut order, &mut slots);
        straighten(&order, &mut slots);
        let top = slots.iter().map(|it| it.y - it.extent.above).fold(f64::INFINITY, f64::min);
        slots.iter_mut().for_each(|slot| slot.y -= top);
        let bottom = slots.iter().map(|it| it.y + it.extent.below).fold(0.0, f64::max);
        let (mut columns, mut right) = (Vec::new(), -COLUMN_GAP);
        for column in &order {
            // Steep lines need more room to be told apart.
            let climbs = column.iter().map(|&it| &slots[it]).flat_map(|slot| {
                slot.neighbours[0].iter().map(|&left| (slots[left].y - slot.y).abs())
            });
            let left = right + COLUMN_GAP + (climbs.fold(0.0, f64::max) / 4.0).min(120.0);
            let width = column.iter().map(|&it| slots[it].extent.width).fold(0.0, f64::max);
            columns.push((left + width / 2.0, width));
            right = left + width;
        }
        Some(Self { slots, columns, routes, corner: Point { x: right.max(0.0), y: bottom } })
    }

    pub fn centre(&self, slot: usize) -> Point {
        Point { x: self.columns[self.slots[slot].column].0, y: self.slots[slot].y }
    }

    pub fn column_width(&self, slot: usize) -> f64 {
        self.columns[self.slots[slot].column].1
    }
}

/// Longest-path layering, over the edges that close no cycle. No edge joins two nodes of one layer.
fn layers(nodes: usize, roots: &[usize], edges: &[Edge]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); nodes];
    edges.iter().for_each(|edge| successors[edge.from].push(edge.to));
    let (mut is_seen, mut finished) = (vec![false; nodes], Vec::new());
    for root in roots.iter().copied().chain(0..nodes) {
        if std::mem::replace(&mut is_seen[root], true) {
            continue;
        }
        let mut path = vec![(root, successors[root].iter())];
        while let Some((node, rest)) = path.last_mut() {
            match rest.next() {
                Some(&next) if std::mem::replace(&mut is_seen[next], true) => {}
                Some(&next) => path.push((next, successors[next].iter())),
                None => {
                    finished.push(*node);
                    path.pop();
                }
            }
        }
    }
    // In reverse postorder only the edges that close a cycle lead back, and their ends are
    // already apart by the path that they close.
    let (mut layers, mut is_placed) = (vec![0; nodes], vec![false; nodes]);
    for &node in finished.iter().rev() {
        is_placed[node] = true;
        for &next in successors[node].iter().filter(|&&next| !is_placed[next]) {
            layers[next] = layers[next].max(layers[node] + 1);
        }
    }
    layers
}

/// The mean height of `others`, or else that of the slot.
fn barycentre<'o>(slot: usize, others: impl Iterator<Item = &'o usize>, slots: &[Slot]) -> f64 {
    match others.fold((0.0, 0), |(sum, count), &it| (sum + slots[it].y, count + 1)) {
        (_, 0) => slots[slot].y,
        (sum, count) => sum / f64::from(count),
    }
}

/// Sorts each column by its neighbours, back and forth, and keeps the order with the fewest crossings.
fn untangle(order: &mut Vec<Vec<usize>>, slots: &mut [Slot]) {
    let number = |column: &[usize], slots: &mut [Slot]| {
        column.iter().enumerate().for_each(|(row, &slot)| slots[slot].y = row as f64);
    };
    order.iter().for_each(|column| number(column, slots));
    let mut best = (usize::MAX, order.clone());
    for side in (0..SWEEPS).map(|sweep| sweep % 2) {
        for step in 0..order.len() {
            let index = if side == 0 { step } else { order.len() - 1 - step };
            let key = |slot: usize| barycentre(slot, slots[slot].neighbours[side].iter(), slots);
            order[index].sort_by(|&one, &other| key(one).total_cmp(&key(other)));
            number(&order[index], slots);
        }
        let crossings = order.iter().map(|column| crossings(column, slots)).sum();
        if crossings < best.0 {
            best = (crossings, order.clone());
        }
    }
    *order = best.1;
}

/// How many pairs of lines cross to the right of `column`.
fn crossings(column: &[usize], slots: &[Slot]) -> usize {
    let (mut ends, mut count) = (Vec::new(), 0);
    for &slot in column {
        let rows = slots[slot].neighbours[1].iter().map(|&right| slots[right].y);
        let place = |ends: &[f64], row| ends.partition_point(|&end| end <= row);
        count += rows.clone().map(|row| ends.len() - place(&ends, row)).sum::<usize>();
        rows.for_each(|row| ends.insert(place(&ends, row), row));
    }
    count
}

/// Moves each slot as near to its neighbours as the others of its column allow. That is isotonic
/// regression, by pooling adjacent violators.
fn straighten(order: &[Vec<usize>], slots: &mut [Slot]) {
    slots.iter_mut().for_each(|slot| slot.y = 0.0);
    for column in (0..4 * SWEEPS).flat_map(|_| order.iter().chain(order.iter().rev())) {
        let (mut offsets, mut free) = (Vec::new(), 0.0);
        // The sum of the wanted heights, and the size, of each run of slots that touch.
        let mut pools: Vec<(f64, usize)> = Vec::new();
        for &slot in column {
            let offset = free + slots[slot].extent.above;
            free = offset + slots[slot].extent.below + ROW_GAP;
            offsets.push(offset);
            let wish = barycentre(slot, slots[slot].neighbours.iter().flatten(), slots);
            let mut pool = (wish - offset, 1);
            while let Some(last) = pools.pop_if(|it| it.0 / it.1 as f64 > pool.0 / pool.1 as f64) {
                pool = (pool.0 + last.0, pool.1 + last.1);
            }
            pools.push(pool);
        }
        let shifts =
            pools.iter().flat_map(|&(sum, size)| std::iter::repeat_n(sum / size as f64, size));
        for ((&slot, offset), shift) in column.iter().zip(offsets).zip(shifts) {
            slots[slot].y = offset + shift;
        }
    }
}
