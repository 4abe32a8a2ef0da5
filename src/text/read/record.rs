//! What the reader gives: puzzles, one at a time or in batches.

use super::error::{Error, Position};
use crate::engine::board::Board;
use crate::text::symbols::Symbols;

/// A board, and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Puzzle {
    /// The cells.
    pub board: Board,
    /// Where and how they were written.
    pub origin: Origin,
}

/// Where and how a board was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The line that its cells start on, from 1.
    pub line: u64,
    /// The symbols to answer in.
    pub symbols: Symbols,
}

pub(super) type Record = Result<Reading, Error>;

/// A puzzle, and what the reader knows of how it was found.
#[derive(Debug)]
pub(super) struct Reading {
    pub(super) puzzle: Puzzle,
    pub(super) source: Source,
    /// Where each cell stood. It is empty unless a template is being learnt.
    pub(super) places: Box<[Position]>,
    pub(super) warning: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Cells,
    /// One of two fields, of which the other was its solution or its puzzle.
    BesideSolution,
    /// The named column of a table with this delimiter.
    Column(u8),
}

impl Reading {
    pub(super) fn new(board: Board, symbols: Symbols, at: Position) -> Self {
        let puzzle = Puzzle { board, origin: Origin { line: at.line, symbols } };
        Self { puzzle, source: Source::Cells, places: Box::default(), warning: None }
    }

    /// Whether it keeps all the clues of a puzzle, as its solution or a saved game does.
    pub(super) fn goes_on_from(&self, puzzle: &Board) -> bool {
        let board = &self.puzzle.board;
        board.shape() == puzzle.shape()
            && puzzle.blanks() < puzzle.shape().area()
            && puzzle.clues().all(|(cell, digit)| board.get(cell) == Some(digit))
    }
}

/// Puzzles, laid out as [`search_batch`](crate::Search::search_batch) takes them.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    pub(super) boards: Vec<Board>,
    pub(super) origins: Vec<Origin>,
    pub(super) warnings: Vec<(usize, &'static str)>,
}

impl Batch {
    /// The boards, in the order read.
    pub fn boards(&self) -> &[Board] {
        &self.boards
    }

    /// The origin of each board.
    pub fn origins(&self) -> &[Origin] {
        &self.origins
    }

    /// What a person should be told about some of the boards, each with the index of its board.
    pub fn warnings(&self) -> &[(usize, &'static str)] {
        &self.warnings
    }

    /// The number of puzzles.
    pub fn len(&self) -> usize {
        self.boards.len()
    }

    /// Whether there is no puzzle.
    pub fn is_empty(&self) -> bool {
        self.boards.is_empty()
    }

    /// Forgets the puzzles and keeps the memory.
    pub fn clear(&mut self) {
        self.boards.clear();
        self.origins.clear();
        self.warnings.clear();
    }
}
