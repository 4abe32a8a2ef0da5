//! One picture for a whole solve. Each part that comes and goes says for which steps it is shown.

use std::collections::BTreeMap;

use sudoku_search::explain::Step;
use sudoku_search::{Cell, Digit};

use super::canvas::{Canvas, Font, Pen, Point};
use super::{FOUND, HIGHLIGHT, Picture, Scene, place_of};
use crate::worksheet::Worksheet;

const LINK: &str = "#5b2a9d";

impl Scene<'_> {
    /// Steps count from 1, and show the grid as it is before them. One more shows the result.
    pub(crate) fn draw_steps(&self, steps: &[Step]) -> Picture {
        let (mut under, mut over, mut digits) =
            (Canvas::default(), Canvas::default(), Canvas::default());
        let (mut sheet, end) = (Worksheet::new(self.puzzle), steps.len() + 1);
        let mut by_last_step = BTreeMap::new();
        for (number, step) in (1..).zip(steps) {
            during(&mut under, number, number, |canvas| self.pattern(canvas, step));
            during(&mut over, number, number, |canvas| self.effect(canvas, step));
            by_last_step.insert(number, sheet.apply(step));
            if let Some((cell, digit)) = step.placed {
                during(&mut digits, number + 1, end, |canvas| {
                    canvas.text(Point::centre_of(cell), self.symbols.spell(digit), FOUND)
                });
            }
        }
        let left = self
            .puzzle
            .shape()
            .cells()
            .flat_map(|cell| sheet.candidates(cell).iter().map(move |digit| (cell, digit)));
        by_last_step.insert(end, left.collect());
        for (last, candidates) in by_last_step {
            during(&mut digits, 1, last, |canvas| {
                candidates.iter().for_each(|&(cell, digit)| self.candidate(canvas, cell, digit))
            });
        }
        let mut picture = self.draw_over(under);
        picture.canvas.put(digits.0 + &over.0);
        picture
    }

    fn pattern(&self, canvas: &mut Canvas, step: &Step) {
        for cell in self.puzzle.shape().cells().filter(|&cell| step.involves(cell)) {
            canvas.square(Point::centre_of(cell), 0.92, HIGHLIGHT);
        }
    }

    fn effect(&self, canvas: &mut Canvas, step: &Step) {
        let place = |cell: Cell, digit: Digit| place_of(self.puzzle.geometry(), cell, digit);
        let (pen, mut before) = (Pen::line(LINK, 0.03), None);
        for (index, claim) in step.chain().iter().enumerate() {
            let places: Vec<_> = claim.cells.iter().map(|&cell| place(cell, claim.digit)).collect();
            let is_true = index % 2 == 1;
            for &(at, room) in &places {
                if is_true {
                    canvas.circle(at, 0.55 * room, pen)
                } else {
                    canvas.square(at, room, pen)
                }
            }
            // Between neighbours in one cell there is no room for an arrow.
            let has_room = |&from: &Point| (from - places[0].0).length() > 1.2 * places[0].1;
            if let Some(from) = before.replace(places[0].0).filter(has_room) {
                arrow(
                    canvas,
                    from,
                    places[0].0,
                    0.6 * places[0].1,
                    if is_true { pen } else { pen.dashed(0.06, 0.08) },
                );
            }
        }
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

/// It bends, so that it does not run over the same digit in the cells between.
fn arrow(canvas: &mut Canvas, from: Point, to: Point, clearance: f32, pen: Pen) {
    let span = to - from;
    let bend = (from + to) * 0.5 + span.unit().turned() * (0.3 + 0.04 * span.length());
    let [start, tip] = [from, to].map(|end| end + (bend - end).unit() * clearance);
    canvas.put(format_args!(r#"<path class="link" d="M{start}Q{bend} {tip}" {pen}/>"#));
    canvas.chevron(tip, to - bend, 0.08, pen);
}
