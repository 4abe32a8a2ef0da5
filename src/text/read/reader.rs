//! The reader takes frames and parses them, or spares both where a stencil fits.

use std::{collections::VecDeque, fmt, fs::File, io::Read, path::Path, str::FromStr, sync::Arc};

use itertools::Itertools;

use super::{
    batch::{Batch, Unread},
    error::{Error, ErrorKind, Fault, wrong},
    frame::{framer::Framer, record::Frame},
    input::{Halt, Input},
    options::Options,
    record::{Puzzle, Reading},
    spot::Position,
    stencils::Stencils,
};
use crate::{
    Board, Shape,
    engine::batch::{Source, Supply},
    rule::Rule,
};

/// The puzzles of one input, as an iterator or as the source of a [stream](crate::Solver::stream).
///
/// A bad record is one error, and the puzzles after it still follow. Only a
/// [fatal](Error::is_fatal) error ends the input; an input without any record ends with one.
///
/// Rules may stand below their puzzle, so a puzzle is given once the next has begun or the input has
/// ended. If the writer waits for each answer, make the reader [interactive](Self::interactive).
pub struct Reader<'a> {
    pub(super) framer: Framer<'a>,
    pub(super) stencils: Stencils,
    /// The records of the last frame that are in no batch yet.
    waiting: VecDeque<Unread>,
    has_records: bool,
    is_done: bool,
    /// Spares the iterator an allocation for each puzzle.
    spare: Option<Batch>,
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
        Self {
            framer: Framer::new(Input::new(input), options.into()),
            stencils: Stencils::default(),
            waiting: VecDeque::new(),
            has_records: false,
            is_done: false,
            spare: None,
        }
    }

    /// For an input whose writer may be waiting for an answer.
    ///
    /// Before it waits for what follows a finished puzzle, the reader asks `is_more_coming`, and if
    /// not, gives up the puzzle. It still waits for the rest of one that is not finished.
    #[must_use]
    pub fn interactive(mut self, is_more_coming: impl FnMut() -> bool + Send + 'a) -> Self {
        self.framer.queue.input().is_more_coming = Some(Box::new(is_more_coming));
        self
    }

    /// Adds these rules to every puzzle.
    #[must_use]
    pub fn adding(mut self, added: impl IntoIterator<Item = Rule>) -> Self {
        self.options_mut().rules = Vec::from_iter(added);
        self
    }

    /// From now on, reads a bare line of cells on the first of these grids that it fits. This is for
    /// [solutions](crate::write::solution), which do not say what their grid is like.
    #[doc(hidden)]
    pub fn expect_grids(&mut self, grids: impl IntoIterator<Item = Shape>) {
        self.options_mut().expected = grids.into_iter().dedup().collect();
    }

    fn options_mut(&mut self) -> &mut Options {
        self.stencils = Stencils::default();
        Arc::make_mut(&mut self.framer.queue.cutter.options)
    }

    /// How many bytes of text have been read from the input and are in no batch yet.
    #[doc(hidden)]
    pub fn buffered_len(&self) -> usize {
        self.framer.queue.bytes_from(self.framer.queue.start().0).len() + self.waiting.len()
    }

    /// Replaces the records of a batch by up to `most` new ones. It waits only for the first. If it
    /// `defers`, it leaves whatever takes time to the thread that gets the batch.
    fn gather(&mut self, batch: &mut Batch, most: usize, defers: bool) -> Supply {
        batch.pass();
        batch.unread.clear();
        let options = &self.framer.queue.cutter.options;
        if !Arc::ptr_eq(&batch.options, options) {
            batch.options = options.clone();
        }
        while batch.records() < most.max(1) && batch.error.is_none() {
            let is_empty = batch.records() == 0;
            // The records of a batch share their header.
            if batch.header.as_ref().map(Arc::as_ptr)
                != self.framer.header.as_ref().map(Arc::as_ptr)
            {
                if !is_empty {
                    break;
                }
                batch.header.clone_from(&self.framer.header);
            }
            let is_tried = self.stencils.are_tried();
            if let Some(unread) = self.waiting.pop_front() {
                self.add(unread, batch, defers);
            } else if self.is_done
                || is_tried && !batch.unread.is_empty() && self.stencils.has_any()
            {
                break;
            } else if is_tried
                && batch.unread.is_empty()
                && self.stencils.read(&mut self.framer.queue, batch, most.max(1))
            {
                continue;
            } else if let Some(frame) = self.framer.next(is_empty) {
                self.parse(frame, defers, &batch.options);
            } else if is_empty && self.framer.queue.input().halt != Some(Halt::Starved) {
                batch.error = self.last_error();
            } else {
                break;
            }
        }
        match (batch.records() > 0 || batch.error.is_some(), self.buffered_len()) {
            (false, _) => Supply::Ended,
            (true, 0) => Supply::AllForNow,
            (true, _) => Supply::More,
        }
    }

    fn parse(&mut self, frame: Frame, defers: bool, options: &Options) {
        self.has_records = true;
        let is_a_sample = self.stencils.note(frame.style.filter(|_| options.expected.is_empty()));
        if defers && frame.is_unread() && !is_a_sample {
            return self.waiting.push_back(Unread::Frame(frame.into()));
        }
        let text = &self.framer.queue.bytes_from(frame.bytes.start)[..frame.bytes.len()];
        let core = frame.core.start - frame.bytes.start..frame.core.end - frame.bytes.start;
        let first_line = frame.line();
        frame.parse(options, |entry| self.waiting.push_back(Unread::Entry(entry.into())));
        if let Some(Unread::Entry(entry)) = self.waiting.front()
            && self.waiting.len() == 1
            && is_a_sample
        {
            self.stencils.learn(text, first_line, core, entry);
        }
    }

    fn add(&mut self, unread: Unread, batch: &mut Batch, defers: bool) {
        let record = if let Unread::Entry(entry) = &unread { Some(&entry.record) } else { None };
        if record.is_some_and(|record| record.as_ref().is_err_and(Error::is_fatal)) {
            self.is_done = true;
            self.waiting.clear();
        }
        let takes_time = record.is_none_or(|record| record.as_ref().is_ok_and(Reading::has_doubts));
        batch.unread.push_back(unread);
        if !defers || !takes_time && batch.unread.len() == 1 {
            batch.read_on();
        }
    }

    /// Why the input has ended, if that is a fault.
    fn last_error(&mut self) -> Option<Error> {
        self.is_done = true;
        let fault = self
            .framer
            .queue
            .input()
            .fault
            .take()
            .or((!self.has_records).then_some(ErrorKind::NoPuzzle))?;
        Some(
            Fault::from(fault)
                .into_error(Position::start_of(self.framer.queue.cutter.lines.number)),
        )
    }
}

impl Source for Reader<'_> {
    type Job = Batch;

    /// It waits only for the first puzzle, and stops at an error.
    fn fill(&mut self, batch: &mut Batch, most: usize) -> Supply {
        self.gather(batch, most, false)
    }

    fn claim(&mut self, batch: &mut Batch, most: usize) -> Supply {
        self.gather(batch, most, true)
    }

    fn finish(batch: &mut Batch, work: &mut dyn FnMut(&Batch)) {
        loop {
            batch.read_on();
            work(batch);
            if !batch.pass() {
                return;
            }
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Puzzle, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut batch = self.spare.take().unwrap_or_default();
        self.gather(&mut batch, 1, false);
        let warnings = std::mem::take(&mut batch.warnings);
        let puzzle = batch.boards.pop().zip(batch.origins.pop()).map(|(board, origin)| Puzzle {
            board,
            origin,
            warnings,
        });
        let record = puzzle.map(Ok).or(batch.error.take().map(Err));
        self.spare = Some(batch);
        record
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("line", &self.framer.queue.start().1).finish_non_exhaustive()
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
            Some(second) => Err(wrong("a second puzzle", "only one")
                .into_error(Position::start_of(second.origin.line))),
        }
    }
}
