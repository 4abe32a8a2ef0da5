//! Rows, gathered until it is clear which of them make a grid.
//!
//! Nine rows are not yet a 9x9: the first may be column labels, or the last may belong to the
//! next grid because a row is missing. So rows wait in a [`RowRun`] until a gap or the end of the
//! input shows how they divide.

mod bands;
mod divide;
mod heading;
mod margins;
mod piece;
mod row_labels;
mod small;
mod unseparated;

pub(in crate::text::read) use self::piece::Break;
use self::piece::Piece;
use crate::engine::grid::Shape;
use crate::text::read::cells::row::Row;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// The gap that a title makes: wider than any number of blank lines or rules.
const TITLE: u32 = 1000;
/// Rows that may wait after a damaged grid, and in a stream of grids with nothing between them.
const PATIENCE: usize = 100;
const MOST_ROWS: usize = 4000;
/// More lines than a grid has rows, so that they show what they are.
const SMALL_LIST: usize = 40;

/// What a line is to the grids.
pub(super) enum GridLine {
    Row(Row),
    /// A blank line or a rule.
    Separator,
    Title,
}

#[derive(Debug, Default)]
pub(super) struct RowRun {
    rows: Vec<Row>,
    /// The gap since the last row.
    gap: u32,
    /// How many rows the last look left waiting.
    left_waiting: usize,
}

impl RowRun {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(super) fn has_clues(&self) -> bool {
        self.rows.len() > 2 || self.rows.iter().any(|row| !row.is_all_blank())
    }

    /// Takes the next line, and gives up the records that it settles.
    pub(super) fn add(&mut self, part: GridLine, options: &Options) -> Vec<Record> {
        let width = match part {
            GridLine::Row(row) => return self.push(row, options),
            GridLine::Separator => 1,
            GridLine::Title => TITLE,
        };
        let is_new = self.gap == 0;
        self.gap = self.gap.saturating_add(width);
        if is_new { self.settle(Break::Gap, options) } else { Vec::new() }
    }

    /// The cells in each of the last lines, if those are plainly a small puzzle each.
    pub(super) fn small_list(&self) -> Option<usize> {
        let is_due = !self.rows.is_empty() && self.rows.len().is_multiple_of(SMALL_LIST);
        is_due.then(|| small::area_of_each(&self.rows[self.rows.len() - SMALL_LIST..]))?
    }

    fn push(&mut self, row: Row, options: &Options) -> Vec<Record> {
        self.rows.push(Row { gap: std::mem::take(&mut self.gap), ..row });
        if self.rows.len() < MOST_ROWS {
            return Vec::new();
        }
        let later = self.rows.split_off(unseparated::clean_cut(&self.rows, options));
        let records = self.settle(Break::End, options);
        self.rows = later;
        records
    }

    /// Gives up the records that can no longer change.
    pub(super) fn settle(&mut self, now: Break, options: &Options) -> Vec<Record> {
        // Rows that will not settle are looked at ever less often, so that time stays linear.
        let is_due = match now {
            Break::Gap | Break::Pause if self.left_waiting >= PATIENCE => {
                self.rows.len() >= 2 * self.left_waiting
            }
            _ => true,
        };
        if self.rows.is_empty() || !is_due {
            return Vec::new();
        }
        let rows = margins::strip(&self.rows, options);
        let (mut pieces, mut start) = (Vec::new(), 0);
        while start < rows.len() {
            let piece = divide::first_piece(&rows[start..], options);
            start += piece.rows;
            pieces.push(piece);
        }
        let needs = pieces.last().map_or(Break::End, |last| match now {
            Break::Gap | Break::End => last.needs,
            _ => {
                last.needs.max(needs_without_a_gap(last, &rows[rows.len() - last.rows..], options))
            }
        });
        if needs <= now {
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

/// A pause says less than a gap does: the rows after it may show that these were not a whole grid.
fn needs_without_a_gap(piece: &Piece, rows: &[Row], options: &Options) -> Break {
    let boards: Vec<_> =
        piece.records.iter().flatten().map(|reading| &reading.puzzle.board).collect();
    let (width, is_one_grid) = (rows[rows.len() - 1].len(), piece.records.len() < rows.len());
    let may_be_headed =
        is_one_grid && rows.len() == width && heading::may_be_one(&rows[0], &rows[1..]);
    let may_be_rows = rows.len() < width && width <= Shape::MAX_SIDE && options.side().is_none();
    if may_be_headed && boards.iter().any(|board| board.clashes().next().is_some()) {
        Break::End
    } else if may_be_headed
        || boards.len() < piece.records.len()
        || may_be_rows && !small::repeat(rows)
    {
        Break::Silence
    } else {
        Break::Pause
    }
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn labels_are_no_row_however_slowly_the_lines_come() {
        reads(&format!("1 2 3 4 5 6 7 8 9\n{}", rows(LARGE, |row| joined(row, " "))), &[LARGE]);
    }

    #[test]
    fn a_caption_may_be_as_wide_as_a_row() {
        reads(&format!("640x480:24 JPG\n{}", rows(LARGE, numbers)), &[LARGE]);
    }

    #[test]
    fn a_line_of_another_width_ends_a_run_of_grids() {
        let grid = rows(LARGE, String::from);
        reads(&format!("{grid}{grid}s002\n2\n{grid}"), &[LARGE; 3]);
        reads(&format!("{grid}{grid}{}", rows(SMALL, String::from)), &[LARGE, LARGE, SMALL]);
    }

    #[test]
    fn a_spreadsheet_may_have_title_rows() {
        let grid = rows(LARGE, |row| joined(row, ",").replace('.', ""));
        reads(&format!("Weekly,,,,,,,,\nExported 2026-03-04,,,,,,,,\n,,,,,,,,\n{grid}"), &[LARGE]);
    }
}
