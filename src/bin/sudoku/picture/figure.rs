//! A grid that waits for the end of the run, when it is known how large it is to be drawn.

use sudoku_search::{Board, Symbols};

use super::Scene;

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
}
