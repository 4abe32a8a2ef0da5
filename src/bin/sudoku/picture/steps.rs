//! One picture for a whole solve. Each part that comes and goes says for which steps it is shown.

use sudoku_search::{
    Cell, Digit,
    explain::{Claim, Details, Step},
};

use super::{
    FOUND, HIGHLIGHT, Picture, Scene,
    canvas::{Canvas, Font, Pen, Point},
    outline::outline,
    place_of,
};
use crate::worksheet::{Worksheet, involves};

const LINK: &str = "#5b2a9d";
const BAND: &str = "#5b2a9d30";
const SETS: [&str; 3] = ["#0b7a75", "#b3541e", "#a3238e"];
const WRONG: &str = "#c4161c";
const RULE: Pen = Pen::line("#1463d6", 0.05);
const UNIT: Pen = Pen::solid("#e4eefb");

impl Scene<'_> {
    /// Steps count from 1, and show the grid as it is before them. One more shows the result.
    pub(crate) fn draw_steps(&self, steps: &[Step]) -> Picture {
        let mut under = Canvas::default();
        let mut over = Canvas::default();
        let mut digits = Canvas::default();
        let mut sheet = Worksheet::new(self.board);
        let end = steps.len() + 1;
        let mut by_last_step = Vec::new();
        let shown = self.puzzle.shown_shape();
        for (number, step) in (1..).zip(steps) {
            during(&mut under, number, number, |canvas| self.pattern(canvas, step));
            during(&mut over, number, number, |canvas| self.effect(canvas, step));
            let gone = sheet.apply(step).into_iter().filter(|mark| shown.index(mark.0).is_some());
            by_last_step.push(Vec::from_iter(gone));
            if let Some((cell, digit)) = step.placed.filter(|mark| shown.index(mark.0).is_some()) {
                during(&mut digits, number + 1, end, |canvas| {
                    canvas.text(Point::centre_of(cell), self.symbols.spell(digit), FOUND)
                });
            }
        }
        let left = self
            .shown_cells()
            .flat_map(|cell| sheet.candidates(cell).iter().map(move |digit| (cell, digit)));
        by_last_step.push(left.collect());
        for (last, candidates) in (1..).zip(by_last_step) {
            during(&mut digits, 1, last, |canvas| {
                for &(cell, digit) in &candidates {
                    self.candidate(canvas, cell, digit);
                }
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
        for &cell in &step.details.area {
            canvas.square(Point::centre_of(cell), 1.0, UNIT);
        }
        for cell in self.shown_cells().filter(|&cell| involves(step, cell)) {
            canvas.square(Point::centre_of(cell), 0.92, HIGHLIGHT);
        }
    }

    /// Each claim is one shape, and each link an arrow with its number.
    fn chain(&self, canvas: &mut Canvas, claims: &[Claim], numbers: &mut Numbers) {
        let pen = Pen::line(LINK, 0.03);
        let mut before = None::<Point>;
        for (index, claim) in claims.iter().enumerate() {
            let places = Vec::from_iter(
                claim.cells.iter().map(|&cell| place_of(self.puzzle, cell, claim.digit)),
            );
            let points = places.iter().map(|place| place.0);
            let room = places[0].1;
            let follows = index % 2 == 1;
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
            let nearest =
                |from: Point| points.clone().min_by_key(|&at| (at - from).length().to_bits());
            let end = before.and_then(nearest).unwrap_or(places[0].0);
            if let Some(from) = before.replace(end) {
                let middle =
                    numbers.put(index, (from + end) * 0.5 + (end - from).unit().turned() * 0.2);
                arrow(
                    canvas,
                    [from, middle, end],
                    0.6 * room,
                    if follows { pen } else { pen.dashed(0.06, 0.08) },
                );
            }
        }
        let sets = claims.iter().map(|claim| &claim.locked_set).filter(|cells| !cells.is_empty());
        for (number, cells) in sets.enumerate() {
            let turn = number % SETS.len();
            let pen = Pen::line(SETS[turn], 0.04).dashed(0.1, 0.08);
            canvas.strokes(outline(cells, 0.05 + 0.04 * turn as f32), pen);
        }
    }

    fn supposition(&self, canvas: &mut Canvas, details: &Details, numbers: &mut Numbers) {
        let pen = Pen::line(LINK, 0.03);
        for consequence in &details.consequences {
            let (at, room) = place_of(self.puzzle, consequence.cell, consequence.digit);
            let corner = numbers.put(consequence.clause, at);
            canvas.circle(at, 0.55 * room, pen);
            canvas.strokes([[at + (corner - at).unit() * (0.55 * room), corner]], pen);
        }
        if !details.contradiction.is_empty() {
            canvas.strokes(outline(&details.contradiction, 0.0), Pen::line(WRONG, 0.08));
        }
    }

    fn effect(&self, canvas: &mut Canvas, step: &Step) {
        let place = |cell: Cell, digit: Digit| place_of(self.puzzle, cell, digit);
        for cells in &step.details.rules {
            canvas.strokes(outline(cells, 0.04), RULE);
        }
        let shape = self.puzzle.shape();
        let corners = (0..=shape.rows()).flat_map(|row| {
            (0..=shape.columns()).map(move |column| Point(column as f32, row as f32))
        });
        let mut numbers = Numbers { canvas: Canvas::default(), free: corners.collect() };
        self.chain(canvas, &step.details.chain, &mut numbers);
        self.supposition(canvas, &step.details, &mut numbers);
        canvas.put(numbers.canvas.0);
        for (at, room) in step.removed.iter().map(|&(cell, digit)| place(cell, digit)) {
            let arms = [Point(room, room) * 0.42, Point(room, -room) * 0.42];
            canvas.strokes(arms.map(|arm| [at - arm, at + arm]), Pen::line(WRONG, 0.07 * room));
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

/// The numbers of a step's lines. Each stands where four cells meet, so that it covers no candidate.
struct Numbers {
    canvas: Canvas,
    free: Vec<Point>,
}

impl Numbers {
    /// Draws a number at the free corner that is nearest to a point, and returns that corner.
    fn put(&mut self, number: usize, near: Point) -> Point {
        let nearest = (0..self.free.len())
            .min_by_key(|&corner| (self.free[corner] - near).length().to_bits());
        let corner = nearest.map_or(near, |corner| self.free.swap_remove(corner));
        self.canvas.circle(corner, 0.115, Pen::solid(LINK));
        self.canvas.text(corner, &number.to_string(), Font { colour: "#fff", ..Font::sized(0.16) });
        corner
    }
}

/// It bends so as to pass through its middle.
fn arrow(canvas: &mut Canvas, [from, middle, to]: [Point; 3], clearance: f32, pen: Pen) {
    let bend_between = |start: Point, tip: Point| middle * 2.0 - (start + tip) * 0.5;
    let [start, tip] =
        [from, to].map(|end| end + (bend_between(from, to) - end).unit() * clearance);
    let bend = bend_between(start, tip);
    canvas.put(format_args!(r#"<path class="link" d="M{start}Q{bend} {tip}" {pen}/>"#));
    canvas.chevron(tip, tip - bend, 0.08, pen);
}
