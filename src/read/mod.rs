//! From text to boards, in any layout that people use. `docs/formats.md` gives the rules.
//!
//! ```
//! use sudoku_search::read::Reader;
//!
//! let text = "# two puzzles\n..2./...1/.1../4...\n1.../.2../..3./..O4\n";
//! let mut reader = Reader::new(text.as_bytes());
//! assert_eq!(reader.next().unwrap()?.board.blanks(), 12);
//! let error = reader.next().unwrap().unwrap_err();
//! assert_eq!(error.to_string(), "3:18: found 'O', expected 1 to 4 or a blank");
//! # Ok::<(), sudoku_search::read::Error>(())
//! ```

mod cells;
mod cover;
mod error;
mod input;
mod layout;
mod limits;
mod options;
mod record;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

pub use self::cover::CoverProblem;
pub use self::error::{Error, ErrorKind, Position};
use self::input::Lines;
use self::layout::{Parser, plain};
pub use self::options::Options;
pub use self::record::{Batch, Origin, Puzzle};
use crate::board::Board;

/// The puzzles of one input, as an iterator or in batches.
///
/// A bad record is one error, and the puzzles after it still follow. Only a
/// [fatal](Error::is_fatal) error ends the input; an input without any record ends with one.
pub struct Reader<'a> {
    lines: Lines<'a>,
    parser: Parser,
    is_more_coming: Option<Box<dyn FnMut() -> bool + Send + 'a>>,
    has_records: bool,
    is_done: bool,
    /// Spares the iterator an allocation for each puzzle.
    spare: Batch,
}

impl<'a> Reader<'a> {
    /// Reads from `input`, which needs no buffer of its own.
    pub fn new(input: impl Read + Send + 'a) -> Self {
        Self::with_options(input, Options::new())
    }

    /// Reads the file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self::new(File::open(path)?))
    }

    /// Reads from `input`, with what is known of it.
    pub fn with_options(input: impl Read + Send + 'a, options: Options) -> Self {
        let mut parser = Parser::default();
        parser.options = options;
        let lines = Lines::new(input);
        Self {
            lines,
            parser,
            is_more_coming: None,
            has_records: false,
            is_done: false,
            spare: Batch::default(),
        }
    }

    /// For an input whose writer may be waiting for an answer.
    ///
    /// A grid is normally held back until the line after it shows that it has ended. Before
    /// waiting for that line the reader asks `is_more_coming`, and if not, gives up the grid.
    #[must_use]
    pub fn interactive(self, is_more_coming: impl FnMut() -> bool + Send + 'a) -> Self {
        Self { is_more_coming: Some(Box::new(is_more_coming)), ..self }
    }

    /// Replaces the puzzles in `batch` by up to `most` new ones, stopping at an error, which comes
    /// after them. It waits only for the first, so `Ok` with an empty batch is the end.
    pub fn read_batch(&mut self, batch: &mut Batch, most: usize) -> Result<(), Error> {
        batch.clear();
        while batch.len() < most.max(1) {
            if let Some(record) = self.parser.records.pop_front() {
                self.has_records = true;
                let Puzzle { board, origin } =
                    record.inspect_err(|error| self.stop_if_fatal(error))?;
                batch.boards.push(board);
                batch.origins.push(origin);
            } else if self.is_done {
                break;
            } else if !self.read_plain(batch, most) && !self.parse_line() {
                if !batch.is_empty() {
                    break;
                }
                self.wait_for_text();
            }
        }
        Ok(())
    }

    /// How many bytes of text have been read from the input and not yet parsed.
    pub fn buffered_len(&self) -> usize {
        self.lines.buffered_len()
    }

    fn stop_if_fatal(&mut self, error: &Error) {
        if error.is_fatal() {
            self.is_done = true;
            self.parser.records.clear();
        }
    }

    fn read_plain(&mut self, batch: &mut Batch, most: usize) -> bool {
        let Some(table) = self.parser.expects_plain() else { return false };
        let known = batch.len();
        plain::read(&mut self.lines, table, batch, most);
        if batch.len() > known {
            self.has_records = true;
            self.parser.note_listed(self.lines.number());
        }
        batch.len() > known
    }

    fn parse_line(&mut self) -> bool {
        self.lines.take().map(|(number, line)| self.parser.feed(number, &line)).is_some()
    }

    fn wait_for_text(&mut self) {
        if self.lines.has_ended() {
            return self.finish(None);
        }
        if self.parser.is_waiting_for_rows()
            && self.lines.buffered().is_empty()
            && self.is_more_coming.as_mut().is_some_and(|is_more_coming| !is_more_coming())
        {
            self.parser.pause();
        }
        if self.parser.records.is_empty()
            && let Err(error) = self.lines.refill()
        {
            self.finish(Some(error));
        }
    }

    fn finish(&mut self, error: Option<Error>) {
        self.is_done = true;
        self.parser.finish();
        let is_empty = !self.has_records && self.parser.records.is_empty();
        let error = error.or(is_empty.then(|| ErrorKind::NoPuzzle.into()));
        self.parser.records.extend(error.map(Err));
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Puzzle, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut batch = std::mem::take(&mut self.spare);
        let result = self.read_batch(&mut batch, 1);
        let puzzle = batch.boards.pop().zip(batch.origins.pop());
        self.spare = batch;
        result.map(|()| puzzle.map(|(board, origin)| Puzzle { board, origin })).transpose()
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("line", &self.lines.number()).finish_non_exhaustive()
    }
}

/// Reads text that holds exactly one puzzle, in any layout.
impl FromStr for Board {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut reader = Reader::new(text.as_bytes());
        let first = reader.next().ok_or(ErrorKind::NoPuzzle)??;
        match reader.next().transpose()? {
            None => Ok(first.board),
            Some(second) => Err(ErrorKind::unexpected("a second puzzle", "only one")
                .at(Position::start_of(second.origin.line))),
        }
    }
}
