//! Drawing a state diagram as SVG.

use super::TooLarge;
use super::layers::{Edge, Extent, Layout};
use super::state_diagram::{State, StateDiagram};
use super::svg::{Canvas, LINE, Point, text_height, text_width};

const MOST_STATES: usize = 500;
const MOST_LABEL_LINES: usize = 2_000;
const MOST_SLOTS: usize = 20_000;
/// The distance between the two circles of a final state.
const RING: f64 = 4.0;
const ENTRY_LENGTH: f64 = 28.0;
const LOOP_HEIGHT: f64 = 30.0;

fn radius(state: &State) -> f64 {
    (text_width(&state.name) / 2.0 + 7.0).max(17.0) + if state.is_final { RING } else { 0.0 }
}

/// The point at `distance` from `centre`, in the direction of `target`.
fn towards(centre: Point, target: Point, distance: f64) -> Point {
    let (dx, dy) = (target.x - centre.x, target.y - centre.y);
    let scale = distance / (dx * dx + dy * dy).sqrt();
    Point { x: centre.x + dx * scale, y: centre.y + dy * scale }
}

impl StateDiagram {
    pub fn svg(&self) -> Result<String, TooLarge> {
        if self.states.len() > MOST_STATES {
            return Err(TooLarge::for_svg("automaton", MOST_STATES, "states"));
        }
        if self.arrows.values().flat_map(|label| label.lines()).count() > MOST_LABEL_LINES {
            return Err(TooLarge::for_svg("automaton", MOST_LABEL_LINES, "moves"));
        }
        let between: Vec<_> = self.arrows.iter().filter(|((from, to), _)| from != to).collect();
        let edge = |&(&(from, to), label): &(_, &String)| {
            let (width, above) = (text_width(label), text_height(label) + 2.0);
            Edge { from, to, label: Extent { width, above, below: 0.0 } }
        };
        let edges: Vec<Edge> = between.iter().map(edge).collect();
        let numbers = 0..self.states.len();
        let extents: Vec<_> = numbers.clone().map(|state| self.extent(state)).collect();
        let starts: Vec<_> = numbers.clone().filter(|&it| self.states[it].is_start).collect();
        let layout = Layout::new(&extents, &starts, &edges, MOST_SLOTS)
            .ok_or_else(|| TooLarge::for_svg("automaton", MOST_SLOTS, "bends in its arrows"))?;

        let mut canvas = Canvas::default();
        numbers.for_each(|state| self.draw_state(state, layout.centre(state), &mut canvas));
        for ((edge, (_, label)), route) in edges.iter().zip(between).zip(&layout.routes) {
            canvas.arrow(self.curve(edge, route, &layout));
            let on_line = layout.centre(route[route.len() / 2]);
            canvas.text(Point { y: on_line.y - edge.label.above / 2.0 - 1.0, ..on_line }, label);
        }
        let mut corner = layout.corner;
        if let Some(caption) = &self.caption {
            corner = Point { x: corner.x.max(text_width(caption)), y: corner.y + 2.0 * LINE };
            canvas.text(Point { x: corner.x / 2.0, y: corner.y - LINE / 2.0 }, caption);
        }
        Ok(canvas.finish(corner))
    }

    /// The room for a state with its start arrow and its loop.
    fn extent(&self, number: usize) -> Extent {
        let state = &self.states[number];
        let (radius, entry) = (radius(state), if state.is_start { ENTRY_LENGTH } else { 0.0 });
        let mut extent = Extent { width: 2.0 * (radius + entry), above: radius, below: radius };
        if let Some(label) = self.arrows.get(&(number, number)) {
            extent.width = extent.width.max(text_width(label));
            extent.above += LOOP_HEIGHT + text_height(label);
        }
        extent
    }

    fn draw_state(&self, number: usize, centre: Point, canvas: &mut Canvas) {
        let state = &self.states[number];
        let radius = radius(state);
        let at = |x, y| Point { x: centre.x + x, y: centre.y + y };
        canvas.circle(centre, radius);
        if state.is_final {
            canvas.circle(centre, radius - RING);
        }
        canvas.text(centre, &state.name);
        if state.is_start {
            let (tail, head) = (at(-radius - ENTRY_LENGTH, 0.0), at(-radius - Canvas::HEAD, 0.0));
            canvas.arrow(format!("M{tail} L{head}"));
        }
        if let Some(label) = self.arrows.get(&(number, number)) {
            let [left, right] = [-22.0, 22.0].map(|x| at(x, -radius - LOOP_HEIGHT - 4.0));
            let tail = towards(centre, left, radius);
            let head = towards(centre, right, radius + Canvas::HEAD);
            canvas.arrow(format!("M{tail} C{left} {right} {head}"));
            canvas.text(at(0.0, -radius - LOOP_HEIGHT - text_height(label) / 2.0), label);
        }
    }

    /// The path of an edge: level through each column, and bending between them.
    fn curve(&self, edge: &Edge, route: &[usize], layout: &Layout) -> String {
        let (source, target) = (layout.centre(edge.from), layout.centre(edge.to));
        let forwards = (target.x - source.x).signum();
        // Where the line enters (-1) or leaves (1) the column of a slot.
        let side = |slot: usize, side: f64| {
            let centre = layout.centre(slot);
            Point { x: centre.x + side * forwards * layout.column_width(slot) / 2.0, ..centre }
        };
        // The two control points between a state and the slot next to it.
        let controls = |state: usize, slot: usize, away: f64| {
            let (border, level) = (side(state, away), side(slot, -away));
            let x = (border.x + level.x) / 2.0;
            let reach = (x - layout.centre(state).x).abs();
            let room = radius(&self.states[state]).min(reach);
            let y = border.y + (level.y - border.y).clamp(-1.2 * room, 1.2 * room);
            (Point { x, y }, Point { x, ..level })
        };
        let (first, last) = (route[0], route[route.len() - 1]);
        let (near, far) = controls(edge.from, first, 1.0);
        let tail = towards(source, near, radius(&self.states[edge.from]));
        let mut path = format!("M{tail} C{near} {far} {} L{}", side(first, -1.0), side(first, 1.0));
        for pair in route.windows(2) {
            let (from, to) = (side(pair[0], 1.0), side(pair[1], -1.0));
            let x = (from.x + to.x) / 2.0;
            let (near, far) = (Point { x, ..from }, Point { x, ..to });
            path += &format!(" C{near} {far} {to} L{}", side(pair[1], 1.0));
        }
        let (near, far) = controls(edge.to, last, -1.0);
        let head = towards(target, near, radius(&self.states[edge.to]) + Canvas::HEAD);
        path + &format!(" C{far} {near} {head}")
    }
}
