//! A grid that waits for the end of the run, when it is known how large it is to be drawn.

use itertools::Itertools;
use sudoku_search::{Board, Symbols};

use super::Scene;

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub puzzle: Board,
    /// The puzzle itself, or a solution of it.
    pub board: Board,
    /// For the back of a book.
    pub solution: Option<Board>,
    pub symbols: Symbols,
    /// The input that it came from; `None` if we made it.
    pub source: Option<String>,
    pub title: Option<String>,
    /// What its caption says after the title.
    pub remark: Option<String>,
    /// Whether its remark is to be its level, once it is known that the caption is shown.
    pub awaits_level: bool,
    pub seed: Option<u64>,
    /// A lone picture has no caption, unless it would then pass for a plain answer.
    pub needs_caption: bool,
}

impl Figure {
    pub(crate) fn scene(&self) -> Scene<'_> {
        Scene { board: &self.board, ..Scene::of(&self.puzzle, self.symbols) }
    }

    /// Its title, its remark and its seed.
    pub(crate) fn caption(&self) -> String {
        let seed = self.seed.map(|seed| format!("seed {seed}"));
        [&self.title, &self.remark, &seed].into_iter().flatten().cloned().join(", ")
    }
}
