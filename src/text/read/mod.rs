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

// There are three stages: `input` turns bytes into lines, `layout` finds the cells in them, and
// `cells` makes a board of those. `leftover` judges all that is not cells, and `variant` reads rules.
// `template` is a short cut for records that are like earlier ones, and `verbatim` keeps their text.
mod batch;
mod cells;
mod cover;
mod doubt;
mod error;
mod input;
mod layout;
mod leftover;
mod limits;
mod options;
mod record;
mod template;
#[cfg(test)]
mod tester;
mod variant;
mod verbatim;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

pub use self::batch::{Batch, Details};
pub use self::cover::CoverProblem;
pub use self::error::{Error, ErrorKind, Position};
use self::input::Lines;
use self::layout::{Break, Parser};
pub use self::options::Options;
use self::record::Reading;
pub use self::record::{Origin, Puzzle, Warning};
use self::template::Templates;
use self::verbatim::Cutter;
#[doc(hidden)]
pub use self::verbatim::Verbatim;
use crate::engine::batch::{Source, Supply};
use crate::engine::board::Board;
use crate::engine::grid::Shape;
use crate::engine::rule::{Kind, Rule};

/// So many pauses in a row are a silence.
const PAUSES_IN_A_SILENCE: usize = 40;

/// The puzzles of one input, as an iterator or as the source of a [stream](crate::Solver::stream).
///
/// A bad record is one error, and the puzzles after it still follow. Only a
/// [fatal](Error::is_fatal) error ends the input; an input without any record ends with one.
pub struct Reader<'a> {
    lines: Lines<'a>,
    parser: Parser,
    templates: Templates,
    cutter: Option<Box<Cutter>>,
    is_more_coming: Option<Box<dyn FnMut() -> bool + Send + 'a>>,
    added: Vec<Rule>,
    /// A template would take the cells of an expected grid for those of a classic one.
    expects_grids: bool,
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
        let mut lines = Lines::new(input);
        lines.copy = options.verbatim.then(Vec::new);
        Self {
            lines,
            cutter: options.verbatim.then(Box::default),
            parser: Parser::new(options),
            templates: Templates::default(),
            is_more_coming: None,
            added: Vec::new(),
            expects_grids: false,
            has_records: false,
            is_done: false,
            spare: Batch::default(),
        }
    }

    /// For an input whose writer may be waiting for an answer.
    ///
    /// A grid is normally held back until the line after it shows that it has ended. Before
    /// waiting for that line the reader asks `is_more_coming`, and if not, gives up the grid.
    /// Where that line could still change the reading, it asks forty times.
    #[must_use]
    pub fn interactive(self, is_more_coming: impl FnMut() -> bool + Send + 'a) -> Self {
        Self { is_more_coming: Some(Box::new(is_more_coming)), ..self }
    }

    /// Adds these rules to every puzzle.
    #[must_use]
    pub fn adding(mut self, added: impl IntoIterator<Item = Rule>) -> Self {
        let added = Vec::from_iter(added);
        self.parser.options_mut().is_latin = added.iter().any(|rule| *rule.kind() == Kind::Latin);
        Self { added, ..self }
    }

    /// From now on, reads a bare line of cells on the first of these grids that it fits. This is for
    /// [solutions](crate::write::solution), which do not say what their grid is like.
    #[doc(hidden)]
    pub fn expect_grids(&mut self, grids: impl IntoIterator<Item = Shape>) {
        *self.parser.expected_grids() = Vec::from_iter(grids);
        self.parser.expected_grids().dedup();
        self.expects_grids |= !self.parser.expected_grids().is_empty();
    }

    /// Replaces the puzzles in `batch` by up to `most` new ones, stopping at an error, which comes
    /// after them. It waits only for the first, so `Ok` with an empty batch is the end.
    fn read_batch(&mut self, batch: &mut Batch, most: usize) -> Result<(), Error> {
        let result = self.gather(batch, most);
        if let (Some(cutter), Some(copy)) = (&mut self.cutter, &mut self.lines.copy) {
            cutter.take_text(copy);
            let bad = result.as_ref().err().filter(|error| !error.is_fatal());
            let (next, options) = (self.parser.records().next_line(), self.parser.options());
            let read_again = |text: &[u8]| {
                let reader = Reader::with_options(text, options.without_verbatim());
                let mut reader = Reader { added: self.added.clone(), ..reader };
                reader.parser.expected_grids().clone_from(self.parser.expected());
                let first = reader.next()?.ok()?;
                reader.next().is_none().then_some(first.board)
            };
            let bad_line = bad.and_then(Error::position).map(|at| at.line);
            cutter.cut(batch, bad_line, next.ok_or(self.lines.number() + 1), options, &read_again);
        }
        result
    }

    /// Whether the next record has a header of its own. The records of a batch must share theirs.
    fn is_at_a_header(&mut self, batch: &Batch) -> bool {
        let header = self.parser.last_header();
        batch.origins.last().is_some_and(|last| last.line < header)
            && self.parser.records().next_line().is_some_and(|next| next > header)
    }

    fn gather(&mut self, batch: &mut Batch, most: usize) -> Result<(), Error> {
        batch.clear();
        while batch.len() < most.max(1) && !(self.cutter.is_some() && self.is_at_a_header(batch)) {
            if let Some(record) = self.parser.records().pop() {
                self.has_records = true;
                let reading = record.inspect_err(|error| self.stop_if_fatal(error))?;
                batch.push(self.with_added_rules(reading)?);
            } else if self.is_done {
                batch.warnings.append(&mut self.parser.records().take_warnings());
                break;
            } else if !self.read_by_template(batch, most.max(1)) {
                let is_cut_off =
                    self.templates.may_be_cut_off(&self.lines) && !self.parser.is_holding();
                if is_cut_off && self.is_more_coming.as_mut().is_some_and(|ask| ask()) {
                    self.lines.read_ahead();
                } else if is_cut_off && !batch.is_empty() {
                    break;
                } else if !self.parse_line() && !self.release_if_idle() {
                    if !batch.is_empty() {
                        break;
                    }
                    self.wait_for_text();
                }
            }
        }
        Ok(())
    }

    /// How many bytes of text have been read from the input and not yet parsed.
    #[doc(hidden)]
    pub fn buffered_len(&self) -> usize {
        self.lines.buffered_len()
    }

    fn with_added_rules(&self, mut reading: Reading) -> Result<Reading, Error> {
        reading.game.take_if(|_| !self.parser.options().titles && self.cutter.is_none());
        let (at, board) = (reading.start(), &mut reading.puzzle.board);
        if !self.parser.options().allow(board.shape()) {
            return Err(ErrorKind::unexpected("another grid", "the one that was asked for").at(at));
        }
        let unfit = |error| ErrorKind::Rule(error).at(at);
        for rule in &self.added {
            if !board.rules().contains(rule) {
                board.add_rule_in_any_order(rule.clone()).map_err(unfit)?;
            }
        }
        board.check_boxes().map_err(unfit)?;
        doubt::settle(&mut reading, self.parser.options())?;
        Ok(reading)
    }

    /// Rules may follow the last record that fits, so one more is read than is wanted, and held back.
    fn read_by_template(&mut self, batch: &mut Batch, most: usize) -> bool {
        if !self.added.is_empty()
            || self.expects_grids
            || self.parser.options().titles
            || self.templates.is_empty()
            || self.parser.is_holding()
        {
            return false;
        }
        let known = batch.len();
        match self.parser.records().take_plain() {
            Some(open) => batch.push(open),
            None if self.parser.records().is_open() => return false,
            None => {}
        }
        let most = most.saturating_add(1);
        let has_read = self.templates.read(&mut self.lines, &mut self.parser, batch, most);
        self.has_records |= has_read;
        if let Some(last) = (batch.len() > known).then(|| batch.pop()).flatten() {
            self.parser.records().reopen(last);
        }
        has_read
    }

    /// Gives up the last record, unless there is a sign of more text that may belong to it.
    fn release_if_idle(&mut self) -> bool {
        let is_in_a_line = !self.lines.buffered().is_empty();
        !is_in_a_line && !self.parser.is_holding() && self.parser.records().release()
    }

    fn stop_if_fatal(&mut self, error: &Error) {
        if error.is_fatal() {
            self.is_done = true;
            *self.parser.records() = Default::default();
        }
    }

    fn parse_line(&mut self) -> bool {
        let Some((number, ending, line)) = self.lines.take() else { return false };
        self.templates.parse(&mut self.parser, number, &line, ending);
        true
    }

    fn wait_for_text(&mut self) {
        if self.lines.has_ended() {
            return self.finish(None);
        }
        for (sign, pauses) in [(Break::Pause, 1), (Break::Silence, PAUSES_IN_A_SILENCE)] {
            let Some(is_more_coming) = &mut self.is_more_coming else { break };
            let is_waiting = self.parser.is_holding() && self.lines.buffered().is_empty();
            if !is_waiting && !self.parser.records().is_open()
                || self.parser.records().is_ready()
                || (0..pauses).any(|_| is_more_coming())
            {
                break;
            }
            if is_waiting {
                self.parser.close(sign);
            }
            self.parser.records().release();
        }
        if !self.parser.records().is_ready()
            && let Err(error) = self.lines.refill()
        {
            self.finish(Some(error));
        }
    }

    fn finish(&mut self, error: Option<Error>) {
        self.is_done = true;
        self.parser.close(Break::End);
        let is_empty = !self.has_records && !self.parser.records().is_ready();
        if let Some(error) = error.or(is_empty.then(|| ErrorKind::NoPuzzle.into())) {
            self.parser.records().append(Err(error), false);
        }
    }
}

impl Source for Reader<'_> {
    type Job = Batch;

    /// It waits only for the first puzzle, and stops at an error.
    fn fill(&mut self, batch: &mut Batch, most: usize) -> Supply {
        batch.error = self.read_batch(batch, most).err();
        if batch.is_empty() && batch.error.is_none() && batch.warnings.is_empty() {
            Supply::Ended
        } else if self.buffered_len() > 0 {
            Supply::More
        } else {
            Supply::AllForNow
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Puzzle, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut batch = std::mem::take(&mut self.spare);
        let result = self.read_batch(&mut batch, 1);
        let warnings = std::mem::take(&mut batch.warnings);
        let puzzle = batch.pop().map(|reading| Puzzle { warnings, ..reading.puzzle });
        self.spare = batch;
        result.map(|()| puzzle).transpose()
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
