//! What the marks of a picture mean, and the rules that have none.

use std::collections::HashSet;

use sudoku_search::rule::{Kind, Look, Rule};
use sudoku_search::{Board, Cell, Shape, Symbols};

use super::canvas::{Canvas, Font, Pen, Point};
use super::painter::{DIAGONAL, Painter};
use super::{Picture, SUM_SIZE};

/// For a 9x9. It grows with the grid, as a larger one is shown no larger.
const FONT: Font = Font { is_centred: false, ..Font::sized(0.27) };
const LINE: f32 = 0.36;
const SAMPLE: f32 = 0.3;
const INDENT: f32 = 0.85;

#[derive(Clone, Default)]
pub(crate) struct Legend(pub(crate) Vec<LegendEntry>);

#[derive(Clone)]
pub(crate) struct LegendEntry {
    look: Look,
    pub(crate) words: String,
    /// The rules whose cells the picture does not show, as they are typed.
    pub(crate) listed: Vec<String>,
}

impl LegendEntry {
    /// A small picture of its mark.
    pub(crate) fn sample(&self) -> Picture {
        Picture {
            canvas: Canvas(sample(&self.look)),
            bounds: [Point(0.0, -0.15), Point(2.5, 1.15)],
        }
    }
}

impl Legend {
    /// Paints the rules, and explains them.
    pub(super) fn paint(puzzle: &Board, symbols: Symbols, painter: &mut Painter) -> Self {
        let rules = puzzle.rules();
        let dots = rules.iter().filter(|rule| matches!(rule.kind(), Kind::Dot(_)));
        let dotted = HashSet::<_>::from_iter(dots.flat_map(|dot| dot.cells().windows(2)));
        let is_dotted =
            |pair: &[Cell]| dotted.contains(pair) || dotted.contains(&[pair[1], pair[0]][..]);
        let unseen = |words| LegendEntry { look: Look::Unseen, words, listed: Vec::new() };
        let mut entries = Vec::from_iter(
            sentences_on(&puzzle.shown_shape(), symbols, &puzzle.label_cells()).map(unseen),
        );
        let marks = Vec::from_iter(rules.iter().map(|rule| (rule.look(), rule.cells())));
        for (rule, mut is_shown) in rules.iter().zip(painter.paint_all(&marks)) {
            let (look, mut words) = (rule.look(), rule.sentence());
            if matches!(rule.kind(), Kind::Never(_)) && !rule.cells().is_empty() {
                is_shown = rule.cells().chunks(2).all(is_dotted);
                words += if is_shown { ", unless marked" } else { ", but for these pairs" };
            }
            if matches!(rule.kind(), Kind::Skyscraper(_)) && puzzle.shape().digit(0).is_some() {
                words += "; a 0 never counts";
            }
            let index =
                entries.iter().position(|entry| entry.words == words).unwrap_or_else(|| {
                    entries.push(LegendEntry { look, words, listed: Vec::new() });
                    entries.len() - 1
                });
            entries[index].listed.extend((!is_shown).then(|| shortened(rule)));
        }
        Self(entries)
    }

    pub(super) fn names_cells(&self) -> bool {
        self.0.iter().any(|entry| !entry.listed.is_empty())
    }

    /// Draws it from a top left corner, and returns its height.
    pub(super) fn draw(&self, canvas: &mut Canvas, corner: Point, width: f32) -> f32 {
        let (scale, mut own, mut y) = ((width * 10.0).round() / 90.0, Canvas::default(), 0.0);
        let columns = ((9.0 - INDENT) / (0.5 * FONT.size)) as usize;
        for LegendEntry { look, words, listed } in &self.0 {
            own.inset(&sample(look), Point(0.0, y + (LINE - SAMPLE) / 2.0), SAMPLE);
            for line in
                [words].into_iter().chain(listed).flat_map(|text| textwrap::wrap(text, columns))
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

/// What a drawing of the grid does not show.
fn sentences_on(
    shape: &Shape,
    symbols: Symbols,
    labels: &[Cell],
) -> impl Iterator<Item = String> + use<> {
    let (numbers, (rows, columns)) = (shape.numbers(), shape.grid_size());
    let spelled = Vec::from_iter(shape.digits().iter().map(|digit| symbols.spell(digit)));
    let are_numbers =
        numbers.clone().zip(&spelled).all(|(number, symbol)| number.to_string() == *symbol);
    let digits = match are_numbers {
        true => format!("The digits are {} to {}", numbers.start(), numbers.end()),
        false => format!("The symbols are {}", spelled.join(" ")),
    };
    let extra = shape.extra_cells();
    let sentences = [
        (numbers != (1..=rows as u8) || rows != columns || rows > 9 || !are_numbers, digits),
        (shape.is_free(), "Digits may repeat in rows and columns".into()),
        (shape.corners().len() > 1, format!("Each {rows}x{columns} grid is a Sudoku of its own")),
        (
            extra.iter().any(|cell| labels.contains(cell)),
            "The copy of the grid below it has the number of each cell's region".into(),
        ),
        (
            extra.iter().any(|cell| !labels.contains(cell)),
            "The cells below the grid take digits too".into(),
        ),
    ];
    sentences.into_iter().filter(|it| it.0).map(|it| it.1)
}

/// The rule as it is typed, but for packed automata, which nobody can read.
fn shortened(rule: &Rule) -> String {
    let text = rule.to_string();
    let mut words = Vec::from_iter(text.split(' '));
    for at in 1..words.len() {
        words[at] = if words[at - 1] == "automaton" { "…" } else { words[at] };
    }
    words.join(" ")
}

/// The look on two cells side by side.
fn sample(look: &Look) -> String {
    let (mut painter, mut canvas) =
        (Painter::new(Shape::CLASSIC, Symbols::default(), SUM_SIZE), Canvas::default());
    let cells = |cells: &[(u8, u8)]| {
        cells.iter().map(|&(row, column)| Cell::new(row, column)).collect::<Vec<_>>()
    };
    // Small marks are shown larger, about the point where they stand.
    let (cells, centre, scale) = match look {
        Look::Unseen | Look::Listed => return String::new(),
        Look::Diagonal { .. } => {
            canvas.strokes([[Point(0.75, 0.0), Point(1.75, 1.0)]], Pen { width: 0.13, ..DIAGONAL });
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
    painter.paint_all(&[(
        if let Look::Arrow(_) = look { Look::Arrow(1) } else { look.clone() },
        &cells,
    )]);
    canvas.inset(&painter.finish().concat(), Point(1.25, 0.5) - centre * scale, scale);
    canvas.0
}
