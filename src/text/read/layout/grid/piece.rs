//! A first reading of some rows, which later ones may yet change.

use crate::text::read::cells::row::Row;
use crate::text::read::record::Record;

/// Signs that a record has ended, the weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::text::read) enum Break {
    /// A blank line, a rule or a title.
    Gap,
    /// A comment, or a writer that may have stopped to wait for its answer.
    Pause,
    /// A pause so long that the writer must be waiting.
    Silence,
    /// The end of the input, or the start of another layout.
    End,
}

/// Some rows from the start of a run, and what they turn out to be.
pub(super) struct Piece {
    pub(super) rows: usize,
    pub(super) records: Vec<Record>,
    /// What it takes to be sure that no later row belongs to it.
    pub(super) needs: Break,
}

impl Piece {
    /// One line that is part of no grid.
    pub(super) fn line(record: Option<Record>) -> Self {
        Self { rows: 1, records: record.into_iter().collect(), needs: Break::End }
    }
}

/// The rows up to the first gap.
pub(super) fn first_block(rows: &[Row]) -> &[Row] {
    rows.chunk_by(|_, next| next.gap == 0).next().unwrap_or(rows)
}
