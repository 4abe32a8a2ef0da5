//! Rows, gathered until it is clear which of them make a grid.
//!
//! Nine rows are not yet a 9x9: the first may be column labels, or the last may belong to the
//! next grid because a row is missing. So rows wait in a [`Run`] until a gap or the end of the
//! input shows how they divide.

mod divide;
mod margins;
mod piece;
mod small;

use super::chain::Break;
use crate::read::cells::row::Row;
use crate::read::options::Options;
use crate::read::record::Record;

/// The gap that a title makes: wider than any number of blank lines or rules.
const TITLE: u32 = 1000;
/// Rows that may wait after a damaged grid, and in a stream of grids with nothing between them.
const PATIENCE: usize = 100;
const MOST_ROWS: usize = 4000;

#[derive(Debug, Default)]
pub(super) struct Run {
    rows: Vec<Row>,
    /// The gap since the last row.
    gap: u32,
    /// How many rows the last look left waiting.
    left_waiting: usize,
}

impl Run {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(super) fn push(&mut self, row: Row, options: &Options) -> Vec<Record> {
        self.rows.push(Row { gap: std::mem::take(&mut self.gap), ..row });
        if self.rows.len() < MOST_ROWS {
            return Vec::new();
        }
        let later = self.rows.split_off(divide::clean_cut(&self.rows, options));
        let records = self.finish(options);
        self.rows = later;
        records
    }

    /// A blank line or a rule.
    pub(super) fn separator(&mut self, options: &Options) -> Vec<Record> {
        self.widen_gap(1, options)
    }

    pub(super) fn title(&mut self, options: &Options) -> Vec<Record> {
        self.widen_gap(TITLE, options)
    }

    pub(super) fn pause(&mut self, options: &Options) -> Vec<Record> {
        self.settle(Break::Pause, options)
    }

    pub(super) fn finish(&mut self, options: &Options) -> Vec<Record> {
        self.settle(Break::End, options)
    }

    fn widen_gap(&mut self, width: u32, options: &Options) -> Vec<Record> {
        // Rows that will not settle are looked at ever less often, so that time stays linear.
        let is_due = self.left_waiting < PATIENCE || self.rows.len() >= 2 * self.left_waiting;
        let is_new = self.gap == 0 && is_due;
        self.gap = self.gap.saturating_add(width);
        if is_new { self.settle(Break::Gap, options) } else { Vec::new() }
    }

    /// Gives up the records that can no longer change.
    fn settle(&mut self, now: Break, options: &Options) -> Vec<Record> {
        if self.rows.is_empty() {
            return Vec::new();
        }
        let rows = margins::strip(&self.rows, options);
        let (mut pieces, mut start) = (Vec::new(), 0);
        while start < rows.len() {
            let piece = divide::first_piece(&rows[start..], options);
            start += piece.rows;
            pieces.push(piece);
        }
        if pieces.last().map_or(Break::End, |last| last.needs) <= now {
            self.rows.clear();
        } else if self.rows.len() > PATIENCE {
            start -= pieces.pop().map_or(0, |last| last.rows);
            let first_kept = rows.get(start).map_or(u64::MAX, |row| row.at.line);
            self.rows.retain(|row| row.at.line >= first_kept);
        } else {
            pieces.clear();
        }
        self.left_waiting = self.rows.len();
        pieces.into_iter().flat_map(|piece| piece.records).collect()
    }
}
