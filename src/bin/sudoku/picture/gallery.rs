//! Several figures in one SVG: in rows, each under its number and its caption.
//!
//! An SVG starts with its height, and the pictures of thousands of figures would fill the memory.
//! So each is drawn twice: first to be measured, and then to be written.

use std::iter::once;

use super::{
    Figure, MARGIN, Picture,
    canvas::{Canvas, Font, Point},
};
use crate::interrupt;

/// The width of a figure, and the gap between two.
const WIDTH: f32 = 10.0;
const GAP: f32 = 0.6;
const CAPTION: Font = Font { is_centred: false, ..Font::sized(0.36) };
const CAPTION_LINE: f32 = 0.45;

pub(crate) struct Gallery<'a> {
    figures: &'a [Figure],
    across: usize,
}

impl<'a> Gallery<'a> {
    pub(crate) fn new(figures: &'a [Figure]) -> Self {
        let across = if figures.len() > 6 { 3 } else { 2 };
        Self { figures, across: figures.len().clamp(1, across) }
    }

    /// The lines of the document, which has one for each row of figures.
    pub(crate) fn lines(&self) -> impl Iterator<Item = String> {
        let height = self.rows().last().map_or(0.0, |(_, bottom)| bottom);
        let width = self.across as f32 * (WIDTH + GAP);
        let bounds = [Point(-0.3, -0.3), Point(width - 0.3, height)];
        let start = Picture { canvas: Canvas::default(), bounds }.start_of_svg("Sudoku", true);
        once(start).chain(self.rows().map(|(row, _)| row.0)).chain(once("</svg>".into()))
    }

    /// Each row, and where the next one starts. Ctrl-C cuts them short.
    fn rows(&self) -> impl Iterator<Item = (Canvas, f32)> {
        let mut top = 0.0;
        let rows = self.figures.chunks(self.across).take_while(|_| !interrupt::has_come());
        rows.zip((1..).step_by(self.across)).map(move |(figures, first_number)| {
            let row = draw_row(figures, first_number, top);
            top = row.1;
            row
        })
    }
}

fn draw_row(figures: &[Figure], first_number: usize, top: f32) -> (Canvas, f32) {
    let numbered = |(number, figure): (usize, &Figure)| {
        textwrap::fill(&format!("{number}. {}", figure.caption()), 46)
    };
    let captions = Vec::from_iter((first_number..).zip(figures).map(numbered));
    let lines = captions.iter().map(|caption| caption.lines().count()).max().unwrap_or(1);
    let below_captions = top + 0.1 + CAPTION_LINE * lines as f32;
    let mut canvas = Canvas::default();
    let mut tallest = 0.0_f32;
    for (column, (figure, caption)) in figures.iter().zip(&captions).enumerate() {
        let left = column as f32 * (WIDTH + GAP);
        for (line, text) in caption.lines().enumerate() {
            canvas.text(
                Point(left + MARGIN, top + 0.3 + CAPTION_LINE * line as f32),
                text,
                CAPTION,
            );
        }
        let picture = figure.scene().draw();
        let scale = (1000.0 * WIDTH / picture.size()[0]).floor() / 1000.0;
        let origin = Point(left, below_captions) - picture.bounds[0] * scale;
        canvas.inset(&picture.canvas.0, origin, scale);
        tallest = tallest.max(picture.size()[1] * scale);
    }
    (canvas, below_captions + tallest + GAP)
}
