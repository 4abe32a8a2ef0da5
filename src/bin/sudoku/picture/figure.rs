//! A grid that waits for the end of the run, when it is known how large it is to be drawn.

use sudoku_search::{Board, Symbols};

use super::canvas::{Canvas, Font, Point};
use super::{MARGIN, Picture, Scene};

#[derive(Debug)]
pub(crate) struct Figure {
    pub(crate) puzzle: Board,
    /// The puzzle itself, or a solution of it.
    pub(crate) board: Board,
    /// For the back of a book.
    pub(crate) solution: Option<Board>,
    pub(crate) symbols: Symbols,
    /// The input that it came from; `None` if we made it.
    pub(crate) source: Option<String>,
    pub(crate) title: Option<String>,
    /// What its caption says after the title.
    pub(crate) remarks: Vec<String>,
    /// A lone picture has no caption, unless it would then pass for a plain answer.
    pub(crate) needs_caption: bool,
}

impl Figure {
    pub(crate) fn scene(&self) -> Scene<'_> {
        Scene { board: &self.board, ..Scene::of(&self.puzzle, self.symbols) }
    }

    /// Its title and its remarks.
    pub(crate) fn caption(&self) -> String {
        Vec::from_iter(self.title.iter().chain(&self.remarks).map(String::as_str)).join(", ")
    }

    /// Several in rows, each under its number and its caption.
    pub(crate) fn draw_all(figures: &[Self]) -> Picture {
        const WIDTH: f32 = 10.0;
        const GAP: f32 = 0.6;
        let across = if figures.len() > 6 { 3 } else { 2 }.min(figures.len().max(1));
        let (mut canvas, mut y) = (Canvas::default(), 0.0);
        let font = Font { is_centred: false, ..Font::sized(0.36) };
        for (row, figures) in figures.chunks(across).enumerate() {
            let numbered = |(number, figure): (usize, &Self)| {
                textwrap::fill(&format!("{number}. {}", figure.caption()), 46)
            };
            let captions = Vec::from_iter((row * across + 1..).zip(figures).map(numbered));
            let lines = captions.iter().map(|caption| caption.lines().count()).max().unwrap_or(1);
            let (top, mut tallest) = (y + 0.1 + 0.45 * lines as f32, 0.0_f32);
            for (column, (figure, caption)) in figures.iter().zip(&captions).enumerate() {
                let (x, picture) = (column as f32 * (WIDTH + GAP), figure.scene().draw());
                let scale = (1000.0 * WIDTH / picture.size()[0]).floor() / 1000.0;
                for (line, text) in caption.lines().enumerate() {
                    canvas.text(Point(x + MARGIN, y + 0.3 + 0.45 * line as f32), text, font);
                }
                canvas.inset(&picture.canvas.0, Point(x, top) - picture.bounds[0] * scale, scale);
                tallest = tallest.max(picture.size()[1] * scale);
            }
            y = top + tallest + GAP;
        }
        Picture {
            canvas,
            bounds: [Point(-0.3, -0.3), Point(across as f32 * (WIDTH + GAP) - 0.3, y)],
        }
    }
}
