//! Many puzzles at a time, as a stream takes them from a reader.

use super::error::{Error, Position};
use super::record::{Extras, Origin, Reading, Warning};
use super::verbatim::{Texts, Verbatim};
use crate::engine::board::Board;
use crate::text::symbols::Symbols;

/// Some puzzles of one input, and the error that came after them, if any. It is the job that a
/// [`Reader`](super::Reader) gives to a [stream](crate::Solver::stream).
#[derive(Debug, Default)]
pub struct Batch {
    pub(super) boards: Vec<Board>,
    pub(super) origins: Vec<Origin>,
    pub(super) warnings: Vec<Warning>,
    pub(super) error: Option<Error>,
    contradicted: Vec<(usize, Board)>,
    games: Vec<(usize, Extras)>,
    pub(super) texts: Texts,
}

/// What the input says about one board of a [`Batch`], besides its cells and its rules.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Details<'a> {
    /// The line that its cells start on, from 1.
    pub line: u64,
    /// Its title, under [`with_titles`](super::Options::with_titles).
    pub title: Option<&'a str>,
    /// Its author, under [`with_titles`](super::Options::with_titles).
    pub author: Option<&'a str>,
    /// A player's digits and pencil marks, under [`with_games`](super::Options::with_games).
    pub players_grid: Option<&'a Board>,
    /// Under [`prefer_solutions`](super::Options::prefer_solutions): the puzzle that stood in the
    /// same record, if the board does not keep its clues.
    pub contradicted_puzzle: Option<&'a Board>,
}

impl Batch {
    /// The boards, in the order read.
    pub fn boards(&self) -> &[Board] {
        &self.boards
    }

    /// The symbols in which to answer the board at `index`.
    #[inline]
    pub fn symbols(&self, index: usize) -> Symbols {
        self.origins[index].symbols
    }

    /// What else is known of the board at `index`.
    #[inline]
    pub fn details(&self, index: usize) -> Details<'_> {
        let game = self.game(index);
        Details {
            line: self.origins[index].line,
            title: game.and_then(|game| game.title.as_deref()),
            author: game.and_then(|game| game.author.as_deref()),
            players_grid: game.and_then(|game| game.grid.as_ref()),
            contradicted_puzzle: entry_at(&self.contradicted, index),
        }
    }

    /// The error that follows the boards. Unless it is [fatal](Error::is_fatal), it stands for one
    /// bad record.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// What a person should be told about how the boards were read.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Under [`with_verbatim`](super::Options::with_verbatim): the record of the board at `index`, as
    /// it stood. The index after the last is for the line of a bad record that ended the batch.
    ///
    /// It is `None` where the text would not be the same puzzle by itself, as in an XML document.
    #[inline]
    #[doc(hidden)]
    pub fn verbatim(&self, index: usize) -> Option<Verbatim<'_>> {
        self.texts.record(index)
    }

    /// Under [`with_verbatim`](super::Options::with_verbatim): the header or the opening comments
    /// that all the records stand under.
    #[doc(hidden)]
    pub fn header(&self) -> Option<Verbatim<'_>> {
        self.texts.header()
    }

    #[inline]
    pub(super) fn game(&self, index: usize) -> Option<&Extras> {
        entry_at(&self.games, index)
    }

    pub(super) fn push(&mut self, Reading { puzzle, contradicted, game, .. }: Reading) {
        let index = self.len();
        let warnings = puzzle.warnings.into_iter();
        self.warnings.extend(warnings.filter(|warning| warning.holds_of(&puzzle.board)));
        self.contradicted.extend(contradicted.map(|board| (index, *board)));
        self.games.extend(game.map(|game| (index, *game)));
        self.boards.push(puzzle.board);
        self.origins.push(puzzle.origin);
    }

    /// Takes back the last puzzle, without its warnings.
    pub(super) fn pop(&mut self) -> Option<Reading> {
        let (board, Origin { line, symbols }) = self.boards.pop().zip(self.origins.pop())?;
        let game = self.games.pop_if(|game| game.0 == self.boards.len()).map(|game| game.1.into());
        Some(Reading { game, ..Reading::new(board, symbols, Position::start_of(line)) })
    }

    pub(super) fn len(&self) -> usize {
        self.boards.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.boards.is_empty()
    }

    /// Forgets the puzzles and keeps the memory.
    pub(super) fn clear(&mut self) {
        self.boards.clear();
        self.origins.clear();
        self.warnings.clear();
        self.error = None;
        self.contradicted.clear();
        self.games.clear();
        self.texts.clear();
    }
}

/// A batch with nothing but the error.
impl From<Error> for Batch {
    fn from(error: Error) -> Self {
        Self { error: Some(error), ..Self::default() }
    }
}

#[inline]
fn entry_at<T>(entries: &[(usize, T)], index: usize) -> Option<&T> {
    let place = entries.binary_search_by_key(&index, |entry| entry.0).ok()?;
    Some(&entries[place].1)
}
