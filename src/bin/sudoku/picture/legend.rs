//! What the marks of a picture mean, and the rules that have none.

use sudoku_search::{
    Board, Cell, Shape, Symbols,
    rule::Look,
    write::{self, Entry, Mark},
};

use super::{
    Picture, SUM_SIZE,
    canvas::{Canvas, Font, Pen, Point},
    painter::{DIAGONAL, Painter},
};

/// For a 9x9. It grows with the grid, as a larger one is shown no larger.
const FONT: Font = Font { is_centred: false, ..Font::sized(0.27) };
const LINE: f32 = 0.36;
const SAMPLE: f32 = 0.3;
const INDENT: f32 = 0.85;

#[derive(Clone, Default)]
pub(crate) struct Legend(pub(crate) Vec<Entry>);

/// A small picture of the mark of an entry.
pub(crate) fn sample_of(entry: &Entry) -> Picture {
    Picture { canvas: Canvas(sample(&entry.look)), bounds: [Point(0.0, -0.15), Point(2.5, 1.15)] }
}

/// The paragraphs of an entry.
pub(crate) fn paragraphs(entry: &Entry) -> impl Iterator<Item = String> {
    let words = entry
        .detail
        .as_ref()
        .map_or_else(|| entry.words.clone(), |detail| format!("{}. {detail}", entry.words));
    [words].into_iter().chain(entry.listed.iter().cloned())
}

impl Legend {
    /// Paints the rules, and explains them.
    pub(super) fn paint(puzzle: &Board, symbols: Symbols, painter: &mut Painter) -> Self {
        let mut legend = write::Legend::of(puzzle);
        painter.paint_all(&mut legend.marks);
        Self(legend.of_the_grid(symbols).chain(legend.entries()).collect())
    }

    pub(super) fn names_cells(&self) -> bool {
        let is_a_name = |word: &str| {
            word.starts_with('r') && word[1..].starts_with(|c: char| c.is_ascii_digit())
        };
        self.0.iter().flat_map(paragraphs).any(|text| text.split(' ').any(is_a_name))
    }

    /// Draws it from a top left corner, and returns its height.
    pub(super) fn draw(&self, canvas: &mut Canvas, corner: Point, width: f32) -> f32 {
        let scale = (width * 10.0).round() / 90.0;
        let mut own = Canvas::default();
        let mut y = 0.0;
        let columns = ((9.0 - INDENT) / (0.5 * FONT.size)) as usize;
        for entry in &self.0 {
            own.inset(&sample(&entry.look), Point(0.0, y + (LINE - SAMPLE) / 2.0), SAMPLE);
            for line in Vec::from_iter(paragraphs(entry))
                .iter()
                .flat_map(|text| textwrap::wrap(text, columns))
            {
                own.text(Point(INDENT, y + LINE / 2.0), &line, FONT);
                y += LINE;
            }
            y += 0.05;
        }
        if y > 0.0 {
            canvas.inset(&own.0, corner, scale);
        }
        y * scale
    }
}

/// The look on two cells side by side.
fn sample(look: &Look) -> String {
    let mut painter = Painter::new(Shape::CLASSIC, Symbols::default(), SUM_SIZE);
    let mut canvas = Canvas::default();
    let cells = |cells: &[(u8, u8)]| {
        cells.iter().map(|&(row, column)| Cell::new(row, column)).collect::<Vec<_>>()
    };
    // Small marks are shown larger, about the point where they stand.
    let (cells, centre, scale) = match look {
        Look::Unseen | Look::Listed => return String::new(),
        Look::Diagonal { .. } => {
            canvas.strokes([[Point(0.75, 0.0), Point(1.75, 1.0)]], Pen { width: 0.2, ..DIAGONAL });
            return canvas.0;
        }
        Look::Windows => (Vec::new(), Point(4.5, 4.5), 0.13),
        Look::Outside(..) => (cells(&[(0, 0), (0, 1)]), Point(-0.5, 0.5), 1.7),
        Look::Slanted(_) => (cells(&[(7, 0), (8, 1)]), Point(-0.4, 6.6), 1.7),
        Look::Quadruple(_) => (cells(&[(0, 0), (0, 1), (1, 0), (1, 1)]), Point(1.0, 1.0), 2.3),
        Look::Dot { .. } | Look::Sign(_) | Look::Greater => {
            (cells(&[(0, 0), (0, 1)]), Point(1.0, 0.5), 3.0)
        }
        Look::Line(..) | Look::Branching(..) => (cells(&[(0, 0), (0, 1)]), Point(1.0, 0.5), 2.1),
        Look::Odd | Look::Even | Look::Extreme { .. } | Look::Shaded(_) => {
            (cells(&[(1, 1)]), Point(1.5, 1.5), 1.2)
        }
        _ => (cells(&[(0, 0), (0, 1)]), Point(1.0, 0.5), 1.2),
    };
    let look = if let Look::Arrow(_) = look { Look::Arrow(1) } else { look.clone() };
    painter.paint_all(&mut [Mark { look, cells, is_clear: true }]);
    canvas.inset(&painter.finish().concat(), Point(1.25, 0.5) - centre * scale, scale);
    canvas.0
}
