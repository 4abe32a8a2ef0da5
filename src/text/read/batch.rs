//! Many puzzles at a time, as a stream takes them from a reader.

use std::{collections::VecDeque, sync::Arc};

use super::{
    Error, doubt,
    frame::record::{Entry, Frame},
    options::Options,
    record::{Extras, Origin, Warning},
    verbatim::{Copied, Header, Verbatim},
};
use crate::{Board, Symbols};

/// Some puzzles of one input, and the error that came after them, if any. It is the job that a
/// [`Reader`](super::Reader) gives to a [stream](crate::Solver::stream).
#[derive(Debug, Default)]
pub struct Batch {
    pub(super) boards: Vec<Board>,
    pub(super) origins: Vec<Origin>,
    pub(super) warnings: Vec<Warning>,
    pub(super) error: Option<Error>,
    extras: Vec<(usize, Box<Extras>)>,
    pub(super) copies: Vec<Option<Copied>>,
    pub(super) header: Option<Arc<Header>>,
    /// The records after those, which are left for the thread that does the job.
    pub(super) unread: VecDeque<Unread>,
    pub(super) options: Arc<Options>,
}

/// One record that still takes time.
#[derive(Debug)]
pub(super) enum Unread {
    Frame(Box<Frame>),
    /// One that may have doubts to settle.
    Entry(Box<Entry>),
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
        let place = self.extras.binary_search_by_key(&index, |&(own, _)| own).ok();
        let extras = place.map(|place| &self.extras[place].1);
        Details {
            line: self.origins[index].line,
            title: extras.and_then(|extras| extras.title.as_deref()),
            author: extras.and_then(|extras| extras.author.as_deref()),
            players_grid: extras.and_then(|extras| extras.players_grid.as_ref()),
            contradicted_puzzle: extras.and_then(|extras| extras.contradicted.as_ref()),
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
    /// it stood. The index after the last is for a bad record that ended the batch.
    ///
    /// It is `None` where the text would not be the same puzzle by itself, as in an XML document.
    #[inline]
    #[doc(hidden)]
    pub fn verbatim(&self, index: usize) -> Option<Verbatim<'_>> {
        Some(
            self.copies
                .get(index)?
                .as_ref()?
                .view(self.header.as_ref().and_then(|header| header.delimiter)),
        )
    }

    /// Under [`with_verbatim`](super::Options::with_verbatim): the header or the opening comments
    /// that all the records stand under.
    #[doc(hidden)]
    pub fn header(&self) -> Option<Verbatim<'_>> {
        self.header.as_ref().map(|header| header.copy.view(header.delimiter))
    }

    /// How many records it has, with any that are still to be read, and a bad one.
    #[doc(hidden)]
    pub fn records(&self) -> usize {
        self.boards.len()
            + self.unread.len()
            + usize::from(self.error.as_ref().is_some_and(|error| !error.is_fatal()))
    }

    /// Reads the records that [`claim`](crate::stream::Source::claim) has left, up to the next error.
    #[doc(hidden)]
    pub fn read_on(&mut self) {
        while self.error.is_none()
            && let Some(unread) = self.unread.pop_front()
        {
            match unread {
                Unread::Entry(entry) => self.push(*entry),
                Unread::Frame(frame) => {
                    frame.parse(&self.options.clone(), |entry| self.push(entry))
                }
            }
        }
    }

    /// Forgets the records that have been read, and says whether any are left.
    #[doc(hidden)]
    pub fn pass(&mut self) -> bool {
        self.boards.clear();
        self.origins.clear();
        self.warnings.clear();
        self.error = None;
        self.extras.clear();
        self.copies.clear();
        !self.unread.is_empty()
    }

    pub(super) fn push(&mut self, entry: Entry) {
        let options = &*self.options;
        let line = entry.start.line;
        if options.verbatim {
            self.copies.push(entry.copy);
        }
        match entry.record.and_then(|reading| doubt::settle(reading, line, options)) {
            Err(error) => self.error = Some(error),
            Ok(mut reading) => {
                if let Some(mut extras) =
                    reading.extras.filter(|extras| options.titles || extras.contradicted.is_some())
                {
                    extras.players_grid.take_if(|_| !options.games);
                    self.extras.push((self.boards.len(), extras));
                }
                self.warnings.append(&mut reading.warnings);
                self.boards.push(reading.board);
                self.origins.push(Origin { line, symbols: reading.symbols });
            }
        }
    }
}

/// A batch with nothing but the error.
impl From<Error> for Batch {
    fn from(error: Error) -> Self {
        Self { error: Some(error), ..Self::default() }
    }
}
