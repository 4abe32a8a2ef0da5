//! This module draws puzzles in SVG, for the `svg` and `html` formats. `painter` draws the look of
//! each rule on a `canvas`, and `legend` explains the marks.

mod canvas;
mod figure;
mod gallery;
mod lanes;
mod legend;
mod lines;
mod outline;
mod painter;
mod steps;

use sudoku_search::{Board, Cell, Digit, Shape, Symbols, rule::Kind};

use self::{
    canvas::{Canvas, Font, Pen, Point, units},
    outline::outline,
    painter::Painter,
};

pub(crate) use self::canvas::Escaped;
pub(crate) use self::figure::Figure;
pub(crate) use self::gallery::Gallery;
pub(crate) use self::legend::{Legend, paragraphs, sample_of};

const MARGIN: f32 = 0.12;
/// The usual size of the sum of a cage, which leaves room for pencil marks.
pub(crate) const SUM_SIZE: f32 = 0.22;
const CLUE: Font = Font { is_bold: true, ..Font::sized(0.58) };
const FOUND: Font = Font { colour: "#1d4fa8", ..Font::sized(0.58) };
const HIGHLIGHT: Pen = Pen::line("#8a6d00", 0.03).filled("#ffe9a066");

#[derive(Debug)]
pub(crate) struct Picture {
    canvas: Canvas,
    /// The top left, and the bottom right.
    bounds: [Point; 2],
}

/// What is to be drawn.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    /// It has the rules, and its digits are set in bold.
    pub puzzle: &'a Board,
    /// It has the digits and the pencil marks.
    pub board: &'a Board,
    pub symbols: Symbols,
    /// Whether the rows and columns are named.
    pub has_labels: bool,
    pub marked: &'a [Cell],
    /// The size of the sums of cages; `None` leaves out the marks of all rules.
    pub sum_size: Option<f32>,
}

impl<'a> Scene<'a> {
    pub(crate) fn of(puzzle: &'a Board, symbols: Symbols) -> Self {
        Self {
            puzzle,
            board: puzzle,
            symbols,
            has_labels: false,
            marked: &[],
            sum_size: Some(SUM_SIZE),
        }
    }

    /// With its legend below it.
    pub(crate) fn draw(&self) -> Picture {
        let (picture, legend) = self.draw_apart();
        picture.above(&legend)
    }

    pub(crate) fn draw_apart(&self) -> (Picture, Legend) {
        let (mut picture, legend) = self.draw_over(Canvas::default());
        let shape = self.puzzle.shown_shape();
        for cell in shape.cells().filter(|&cell| self.board.get(cell).is_none()) {
            let digits = self.board.candidates(cell);
            let all = shape.digits();
            for digit in digits.iter().filter(|_| digits != all) {
                self.candidate(&mut picture.canvas, cell, digit);
            }
        }
        (picture, legend)
    }

    /// All but the pencil marks.
    fn draw_over(&self, mut canvas: Canvas) -> (Picture, Legend) {
        let shape = &self.puzzle.shown_shape();
        let mut painter =
            Painter::new(shape.clone(), self.symbols, self.sum_size.unwrap_or(SUM_SIZE));
        let legend = self
            .sum_size
            .map(|_| Legend::paint(self.puzzle, self.symbols, &mut painter))
            .unwrap_or_default();
        // Regions that had to be found are in the labels of the solution.
        let regions =
            self.board.under_rules_of(self.puzzle).as_ref().unwrap_or(self.puzzle).boxes();
        if !regions.iter().all(|region| Cell::are_joined(region)) {
            for (number, region) in (1..).zip(&regions) {
                for &cell in region {
                    painter.tag(Point::centre_of(cell), &format!("J{number}"));
                }
            }
        }
        for &cell in self.marked {
            canvas.square(Point::centre_of(cell), 0.86, HIGHLIGHT);
        }
        let [mut low, high] = painter.bounds;
        let [under, over] = painter.finish();
        canvas.put(under);
        draw_lines(&mut canvas, shape, &regions);
        canvas.put(over);
        for (cell, digit) in self.board.clues().filter(|clue| shape.index(clue.0).is_some()) {
            let font = if self.puzzle.get(cell).is_some() { CLUE } else { FOUND };
            canvas.text(Point::centre_of(cell), self.symbols.spell(digit), font);
        }
        // The legend names cells where it cannot draw a rule.
        if self.has_labels || legend.names_cells() {
            let font = Font { colour: "#555", ..Font::sized(0.28) };
            let at = |line| line as f32 - 0.5;
            let mut rows = Vec::from_iter(shape.cells().map(|cell| cell.row() + 1));
            rows.dedup();
            for &row in &rows {
                canvas.text(Point(low.0 - 0.33, at(row)), &format!("r{row}"), font)
            }
            for column in 1..=shape.columns() {
                canvas.text(Point(at(column), low.1 - 0.25), &format!("c{column}"), font);
            }
            low = low - Point(0.52, 0.35);
        }
        (
            Picture { canvas, bounds: [low - Point(MARGIN, MARGIN), high + Point(MARGIN, MARGIN)] },
            legend,
        )
    }

    fn candidate(&self, canvas: &mut Canvas, cell: Cell, digit: Digit) {
        let (at, room) = place_of(self.puzzle, cell, digit);
        let text = self.symbols.spell(digit);
        canvas.text(
            at,
            text,
            Font { colour: "#333", ..Font::sized(room * if text.len() > 1 { 0.7 } else { 0.9 }) },
        );
    }
}

/// Where a candidate stands in its cell, and how much room it has.
fn place_of(puzzle: &Board, cell: Cell, digit: Digit) -> (Point, f32) {
    // The outlines and the sums of cages take the edges and the top of a cell.
    let has_cages = puzzle.rules().iter().any(|rule| matches!(rule.kind(), Kind::Cage(_)));
    let (width, drop) = if has_cages { (0.66, 0.08) } else { (0.9, 0.0) };
    let count = puzzle.shape().digits().len();
    let across = (count - 1).isqrt().max(1) + 1;
    let index = usize::from(digit.get() - 1);
    let down = count.div_ceil(across);
    let room = width / across as f32;
    let from_middle = |place: usize, count: usize| place as f32 - (count - 1) as f32 / 2.0;
    let offset = Point(from_middle(index % across, across), from_middle(index / across, down));
    (Point::centre_of(cell) + Point(0.0, drop) + offset * room, room)
}

/// The thin lines between cells, and the thick ones around the regions and the grid.
fn draw_lines(canvas: &mut Canvas, shape: &Shape, regions: &[Vec<Cell>]) {
    let thin = Pen::line("#777", 0.015);
    let thick = Pen::line("#000", 0.06);
    let (rows, columns) = shape.grid_size();
    let size = Point(columns as f32, rows as f32);
    let corners = shape.corners().iter().map(|&cell| Point::centre_of(cell) - Point(0.5, 0.5));
    for corner in corners.clone() {
        let down = (0..=columns).map(|at| [Point(at as f32, 0.0), Point(at as f32, size.1)]);
        let across = (0..=rows).map(|at| [Point(0.0, at as f32), Point(size.0, at as f32)]);
        canvas.strokes(down.chain(across).map(|ends| ends.map(|end| corner + end)), thin);
    }
    for &cell in shape.extra_cells() {
        canvas.square(Point::centre_of(cell), 1.0, Pen { width: 0.03, ..thin });
    }
    canvas.strokes(regions.iter().flat_map(|region| outline(region, 0.0)), thick);
    for corner in corners {
        canvas.rectangle(corner + size * 0.5, size, thick);
    }
}

impl Picture {
    fn above(mut self, legend: &Legend) -> Self {
        let [low, high] = self.bounds;
        let [width, _] = self.size();
        let height = legend.draw(
            &mut self.canvas,
            Point(low.0 + MARGIN, high.1 + 0.03),
            width - 2.0 * MARGIN,
        );
        self.bounds[1].1 += if height > 0.0 { height + 0.05 } else { 0.0 };
        self
    }

    /// Its width and its height, in cells.
    pub(crate) fn size(&self) -> [f32; 2] {
        let Point(width, height) = self.bounds[1] - self.bounds[0];
        [width, height]
    }

    /// An `svg` element that can stand alone, or in a page. `title` is for those who cannot see it.
    pub(crate) fn to_svg(&self, title: &str, stands_alone: bool) -> String {
        self.start_of_svg(title, stands_alone) + &self.canvas.0 + "</svg>"
    }

    /// The opening tag, the title and the background.
    fn start_of_svg(&self, title: &str, stands_alone: bool) -> String {
        let [low, high] = self.bounds;
        let mut svg = Canvas::default();
        let size = high - low;
        svg.put("<svg ");
        if stands_alone {
            let [width, height] = [size.0, size.1].map(|length| units(0.44 * length));
            svg.put(format_args!(
                r#"xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#
            ));
        }
        svg.put(format_args!(r#"viewBox="{low} {size}" role="img" text-anchor="middle" "#));
        svg.put(r#"font-family="Helvetica,Arial,sans-serif" stroke-linecap="round" stroke-linejoin="round">"#);
        svg.put(format_args!("<title>{}</title>", Escaped(title)));
        svg.rectangle(low + size * 0.5, size, Pen::solid("#fff"));
        svg.0
    }
}
