//! One picture for a whole solve. Each part that comes and goes says for which steps it is shown.

use std::collections::BTreeMap;

use sudoku_search::explain::{Claim, Step};
use sudoku_search::{Cell, Digit};

use super::canvas::{Canvas, Font, Pen, Point};
use super::outline::outline;
use super::{FOUND, HIGHLIGHT, Picture, Scene, place_of};
use crate::worksheet::Worksheet;

const LINK: &str = "#5b2a9d";
const BAND: &str = "#5b2a9d30";
const UNIT: Pen = Pen::solid("#e4eefb");

impl Scene<'_> {
    /// Steps count from 1, and show the grid as it is before them. One more shows the result.
    pub(crate) fn draw_steps(&self, steps: &[Step]) -> Picture {
        let (mut under, mut over, mut digits) =
            (Canvas::default(), Canvas::default(), Canvas::default());
        let (mut sheet, end) = (Worksheet::new(self.puzzle), steps.len() + 1);
        let (mut by_last_step, shown) = (BTreeMap::new(), self.puzzle.shown_shape());
        for (number, step) in (1..).zip(steps) {
            during(&mut under, number, number, |canvas| self.pattern(canvas, step));
            during(&mut over, number, number, |canvas| self.effect(canvas, step));
            let gone = sheet.apply(step).into_iter().filter(|it| shown.index(it.0).is_some());
            by_last_step.insert(number, Vec::from_iter(gone));
            if let Some((cell, digit)) = step.placed.filter(|it| shown.index(it.0).is_some()) {
                during(&mut digits, number + 1, end, |canvas| {
                    canvas.text(Point::centre_of(cell), self.symbols.spell(digit), FOUND)
                });
            }
        }
        let left = self
            .shown_cells()
            .flat_map(|cell| sheet.candidates(cell).iter().map(move |digit| (cell, digit)));
        by_last_step.insert(end, left.collect());
        for (last, candidates) in by_last_step {
            during(&mut digits, 1, last, |canvas| {
                candidates.iter().for_each(|&(cell, digit)| self.candidate(canvas, cell, digit))
            });
        }
        let (mut picture, legend) = self.draw_over(under);
        picture.canvas.put(digits.0 + &over.0);
        picture.above(&legend)
    }

    fn shown_cells(&self) -> impl Iterator<Item = Cell> {
        Vec::from_iter(self.puzzle.shown_shape().cells()).into_iter()
    }

    fn pattern(&self, canvas: &mut Canvas, step: &Step) {
        for cell in step.area(self.puzzle.shape()) {
            canvas.square(Point::centre_of(cell), 1.0, UNIT);
        }
        for cell in self.shown_cells().filter(|&cell| step.involves(cell)) {
            canvas.square(Point::centre_of(cell), 0.92, HIGHLIGHT);
        }
    }

    /// Each claim is one shape, and each link an arrow with its number.
    fn chain(&self, canvas: &mut Canvas, claims: &[Claim]) {
        let (pen, mut before, mut numbers) =
            (Pen::line(LINK, 0.03), None::<Point>, Canvas::default());
        for (index, claim) in claims.iter().enumerate() {
            let places = Vec::from_iter(
                claim.cells.iter().map(|&it| place_of(self.puzzle, it, claim.digit)),
            );
            let (points, room, follows) =
                (places.iter().map(|it| it.0), places[0].1, index % 2 == 1);
            // A band joins the places of a group.
            if places.len() > 1 {
                canvas.strokes([points.clone()], Pen::line(BAND, 1.15 * room));
            }
            for at in points.clone() {
                if follows {
                    canvas.circle(at, 0.55 * room, pen)
                } else {
                    canvas.square(at, room, pen)
                }
            }
            if !claim.locked_set().is_empty() {
                canvas.strokes(outline(claim.locked_set(), 0.06), pen.dashed(0.1, 0.08));
            }
            let nearest =
                |from: Point| points.clone().min_by_key(|&at| (at - from).length().to_bits());
            let end = before.and_then(nearest).unwrap_or(places[0].0);
            if let Some(from) = before.replace(end) {
                let middle = arrow(
                    canvas,
                    from,
                    end,
                    0.6 * room,
                    if follows { pen } else { pen.dashed(0.06, 0.08) },
                );
                numbers.circle(middle, 0.11, Pen::solid(LINK));
                numbers.text(
                    middle,
                    &index.to_string(),
                    Font { colour: "#fff", ..Font::sized(0.16) },
                );
            }
        }
        canvas.put(numbers.0);
    }

    fn effect(&self, canvas: &mut Canvas, step: &Step) {
        let place = |cell: Cell, digit: Digit| place_of(self.puzzle, cell, digit);
        self.chain(canvas, step.chain());
        for (at, room) in step.removed.iter().map(|&(cell, digit)| place(cell, digit)) {
            let arms = [Point(room, room) * 0.42, Point(room, -room) * 0.42];
            canvas.strokes(arms.map(|arm| [at - arm, at + arm]), Pen::line("#c4161c", 0.07 * room));
        }
        if let Some((cell, digit)) = step.placed {
            let (at, room) = place(cell, digit);
            canvas.circle(at, 0.58 * room, Pen::solid("#0a6b2d"));
            canvas.text(
                at,
                self.symbols.spell(digit),
                Font { colour: "#fff", is_bold: true, ..Font::sized(0.9 * room) },
            );
        }
    }
}

fn during(canvas: &mut Canvas, first: usize, last: usize, draw: impl FnOnce(&mut Canvas)) {
    canvas.put(format_args!(r#"<g data-first="{first}" data-last="{last}">"#));
    draw(canvas);
    canvas.put("</g>");
}

/// It bends, so that it does not run over the same digit in the cells between, and so that it has
/// room between two digits of one cell. Returns its middle.
fn arrow(canvas: &mut Canvas, from: Point, to: Point, clearance: f32, pen: Pen) -> Point {
    let span = to - from;
    let depth = if span.length() < 0.7 { 0.55 } else { 0.3 + 0.04 * span.length() };
    let bend = (from + to) * 0.5 + span.unit().turned() * depth;
    let [start, tip] = [from, to].map(|end| end + (bend - end).unit() * clearance);
    canvas.put(format_args!(r#"<path class="link" d="M{start}Q{bend} {tip}" {pen}/>"#));
    canvas.chevron(tip, to - bend, 0.08, pen);
    (start + tip) * 0.25 + bend * 0.5
}
