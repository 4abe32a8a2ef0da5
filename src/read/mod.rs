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

mod array;
mod bytes;
mod cells;
mod cover;
mod error;
mod fields;
mod grid;
mod line;
mod lines;
mod parser;
mod plain;
mod row;
mod table;
mod text;
mod token;
mod xml;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

pub use self::cover::CoverProblem;
pub use self::error::{Error, ErrorKind, Position};
use self::lines::Lines;
use self::parser::Parser;
use crate::board::{Board, Shape};
use crate::symbols::Symbols;

/// Far above real use, and low enough to refuse an endless input quickly and in little memory.
mod limits {
    pub(super) const LINE: usize = 64 << 20;
    /// A longer line that is neither JSON nor XML is one bad record.
    pub(super) const TEXT_LINE: usize = 1 << 20;
    pub(super) const DOCUMENT: usize = 64 << 20;
    pub(super) const DOCUMENT_PUZZLES: usize = 1_000_000;
    /// With these, any exact-cover problem is read and searched in 1 GB.
    pub(super) const COVER_ITEMS: usize = 1 << 22;
    pub(super) const COVER_ENTRIES: usize = 1 << 25;
    pub(super) const DEPTH: usize = 64;
}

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

type Record = Result<Puzzle, Error>;

/// What the text itself may leave open.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    side: Option<usize>,
    shape: Option<Shape>,
    solutions: bool,
}

impl Options {
    /// Takes everything from the text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Every grid has this side; any other is an error.
    #[must_use]
    pub fn with_side(self, side: usize) -> Self {
        Self { side: Some(side.min(u16::MAX.into())), shape: None, ..self }
    }

    /// Every grid has this shape, whatever boxes are drawn in it.
    #[must_use]
    pub fn with_shape(self, shape: Shape) -> Self {
        Self { side: Some(shape.side()), shape: Some(shape), ..self }
    }

    /// Where a record holds a puzzle and its solution, reads the solution.
    #[must_use]
    pub fn prefer_solutions(self) -> Self {
        Self { solutions: true, ..self }
    }

    fn side(&self) -> Option<usize> {
        self.side
    }

    /// The shape of a grid of this side, whose boxes may be drawn `box_width` wide.
    fn shape_for(&self, side: usize, box_width: Option<usize>) -> Result<Shape, ErrorKind> {
        let drawn = box_width.and_then(|width| Shape::new(side / width, width).ok());
        Ok(self.shape.or(drawn).map_or_else(|| Shape::with_side(side), Ok)?)
    }
}

/// Puzzles, laid out as [`search_batch`](crate::Search::search_batch) takes them.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    boards: Vec<Board>,
    origins: Vec<Origin>,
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
    }
}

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
