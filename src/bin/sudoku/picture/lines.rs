//! Paints the rules that run along a line of cells.

use itertools::Itertools;
use sudoku_search::{Cell, rule::Look};

use super::{
    canvas::{Pen, Point},
    lanes::WIDE_LANES,
    painter::{GREY, Painter, RIM, Spot},
};

/// The width of a wide line in each lane, where it meets another mark.
const WIDTHS: [f32; WIDE_LANES] = [0.36, 0.2, 0.07];
/// How far a thin line is moved in each lane. No step of a line runs in that direction.
const SHIFTS: [Point; WIDE_LANES] = [Point(0.0, 0.0), Point(0.25, 0.13), Point(-0.25, -0.13)];

const DIRECTED: &str = "#f5d49a";

impl Painter {
    pub(super) fn line(&mut self, look: &Look, cells: &[Cell]) {
        let Some((lane, is_shared)) = self.lanes.lane(look, cells) else {
            self.is_crowded = true;
            return;
        };
        let points = &cells.iter().copied().map(Point::centre_of).collect_vec();
        let width = |alone| if is_shared { WIDTHS[lane] } else { alone };
        match *look {
            Look::Line(colour, ref tag) | Look::Branching(colour, ref tag) => {
                self.band(lane, is_shared, points, Pen::line(colour, width(0.2)), 0.0);
                self.line_tag(points, tag, colour);
            }
            Look::Directed(ref tag) => {
                self.band(lane, is_shared, points, Pen::line(DIRECTED, width(0.2)), 0.0);
                let [.., before, last] = points[..] else { return };
                let direction = (last - before).unit();
                self.lines.chevron(
                    last + direction * 0.3,
                    direction,
                    0.25,
                    Pen::line("#8a4b00", 0.05),
                );
                self.line_tag(points, tag, DIRECTED);
            }
            Look::Thermo { is_slow } => {
                let bulb = self.lanes.ring(cells[0], look).0;
                let width = width(0.28);
                self.band(
                    lane,
                    is_shared,
                    points,
                    Pen::line(if is_shared { "#bbb" } else { GREY }, width),
                    bulb,
                );
                if is_slow {
                    self.band(lane, false, points, Pen::line("#fff", 0.55 * width), bulb - 0.06);
                }
            }
            Look::Ended { colour, ref tag, has_diamonds } => {
                let ends =
                    [0, cells.len() - 1].map(|at| (points[at], self.lanes.ring(cells[at], look).0));
                let pen = Pen::line(colour, 0.05);
                self.lines
                    .strokes([between_rings(points, SHIFTS[lane], ends.map(|end| end.1))], pen);
                for (end, radius) in ends {
                    let corners = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0), (1.0, 0.0)];
                    match has_diamonds {
                        true => self.lines.strokes(
                            [corners.map(|(x, y)| end + Point(x, y) * (radius + 0.05))],
                            pen,
                        ),
                        false => self.lines.circle(end, radius, pen),
                    }
                }
                self.line_tag(points, tag, "#fff");
            }
            Look::Arrow(bulb) => {
                let pen = Pen::line(if is_shared { "#555" } else { "#909090" }, 0.045);
                self.arrow(
                    points.split_at(bulb),
                    self.lanes.ring(cells[0], look).0,
                    SHIFTS[lane],
                    pen,
                );
            }
            _ => {}
        }
    }

    /// A wide line, with a bulb of this radius if that is above 0.
    fn band(&mut self, lane: usize, has_rim: bool, points: &[Point], pen: Pen, bulb: f32) {
        let layers = self.bands[lane].iter_mut().zip([(RIM.colour, RIM.width), (pen.colour, 0.0)]);
        for (layer, (colour, more)) in layers.skip(usize::from(!has_rim)) {
            layer.strokes([points.iter().copied()], Pen::line(colour, pen.width + 2.0 * more));
            if bulb > 0.0 {
                layer.circle(points[0], bulb + more, Pen::solid(colour));
            }
        }
    }

    /// On a border, where it hides no digit; the first that is free, if any is.
    fn line_tag(&mut self, points: &[Point], tag: &str, patch: &'static str) {
        let steps = points.windows(2).map(|pair| ((pair[0] + pair[1]) * 0.5, pair[1] - pair[0]));
        let first = steps.min_by_key(|step| !self.is_free(Spot::Border, step.0));
        if let Some((middle, step)) = first.filter(|_| !tag.is_empty()) {
            let at = self.on_border(middle, step);
            self.signs.label(at, tag, 0.2, patch);
        }
    }

    fn arrow(&mut self, (bulb, shaft): (&[Point], &[Point]), radius: f32, shift: Point, pen: Pen) {
        let distance = |point: &&Point| (**point - shaft[0]).length().to_bits();
        let centres = [&[*bulb.iter().min_by_key(distance).unwrap_or(&bulb[0])], shaft].concat();
        let mut path = between_rings(&centres, shift, [radius, 0.0]);
        let end = shaft.len();
        let direction = (centres[end] - centres[end - 1]).unit();
        path[end] = centres[end] + shift + direction * 0.1;
        self.lines.chevron(path[end], direction, 0.18, pen);
        self.lines.strokes([path], pen);
        // A longer bulb is read left to right, or downward.
        let runs = |step: Point| bulb.windows(2).all(|pair| pair[1] - pair[0] == step);
        let is_a_pill = runs(Point(1.0, 0.0)) || runs(Point(0.0, 1.0));
        match is_a_pill {
            true => self.lines.pill([bulb[0], bulb[bulb.len() - 1]], radius, pen),
            false => bulb.iter().for_each(|&at| self.lines.circle(at, radius, pen)),
        }
    }
}

/// The points moved aside, but for the ends, which lie on circles about the first and the last.
fn between_rings(points: &[Point], shift: Point, radii: [f32; 2]) -> Vec<Point> {
    let mut path = points.iter().map(|&point| point + shift).collect_vec();
    let last = points.len() - 1;
    for ((end, next), radius) in [(0, 1), (last, last - 1)].into_iter().zip(radii) {
        path[end] =
            points[end] + ((points[next] - points[end]).unit() * radius + shift).unit() * radius;
    }
    path
}
