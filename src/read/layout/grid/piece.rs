//! A first reading of some rows, which later ones may yet change.

use crate::read::cells::row::Row;
use crate::read::layout::chain::Break;
use crate::read::record::Record;

/// Some rows from the start of a run, and what they turn out to be.
pub(super) struct Piece {
    pub(super) rows: usize,
    pub(super) records: Vec<Record>,
    /// What it takes to be sure that no later row belongs to it.
    pub(super) needs: Break,
}

/// The rows up to the first gap.
pub(super) fn first_block(rows: &[Row]) -> &[Row] {
    rows.chunk_by(|_, next| next.gap == 0).next().unwrap_or(rows)
}
