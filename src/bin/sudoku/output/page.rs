//! The output of one job.

use std::fmt;

use sudoku_search::{read, stream};

use super::{Exit, status::Totals};
use crate::picture::Figure;

pub(crate) type Outlet<'job, 'stream> = stream::Outlet<'job, 'stream, Page>;

/// Whole lines for standard output, the messages among them, and what they count for.
#[derive(Debug, Default)]
pub(crate) struct Page {
    pub text: Vec<u8>,
    /// These wait for the end of the run.
    pub figures: Vec<Figure>,
    /// Each message, with the length that the text had when it was made.
    pub(super) messages: Vec<(usize, String)>,
    pub totals: Totals,
    /// More is about to follow, so the text may wait a moment for company.
    pub is_partial: bool,
    /// The run ends here; anything written after this length of text is dropped.
    pub(super) end: Option<(usize, Exit)>,
}

impl Page {
    pub(crate) fn message(&mut self, message: impl fmt::Display) {
        if self.end.is_none() {
            self.messages.push((self.text.len(), message.to_string()));
        }
    }

    /// A message that makes the exit status 2.
    pub(crate) fn error(&mut self, message: impl fmt::Display) {
        self.message(message);
        self.totals.exit = self.totals.exit.worst(Exit::Error);
    }

    pub(crate) fn read_error(&mut self, source: &str, error: &read::Error) {
        self.error(located(source, error));
    }

    pub(crate) fn end_run(&mut self, exit: Exit) {
        self.end.get_or_insert((self.text.len(), exit));
    }
}

/// `FILE:LINE:COLUMN: what was found, what was expected`.
pub(crate) fn located(source: &str, error: &read::Error) -> String {
    let space = if error.position().is_some() { "" } else { " " };
    format!("{source}:{space}{error}")
}
