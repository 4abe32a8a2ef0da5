//! Which rows make a grid.
//!
//! Nine rows are not yet a 9x9: the first may be the labels of the columns, or the last may belong to
//! the next grid because a row is missing. So the rows that are at hand are tried in each of a few
//! readings, and the one is kept that gives a whole grid. A *block* is rows with no gap between them.

use std::borrow::Cow;

use super::{
    line::{Line, LineKind},
    lines::Lines,
    margins::{self, Placed},
    wide::{Found, MOST_LINES, sixteen_wide, whole_line, wide},
};
use crate::{
    Shape,
    read::{
        cells::{read_rows, row::usual_width},
        error::ErrorKind,
        input::Need,
        leftover::signs::judge_title,
        options::Options,
        record::Reading,
    },
};

/// Finds out what the first line is part of. After a 4x4 on a line, 16 cells are likely another.
pub(super) fn cut(lines: &mut Lines<'_>, follows_a_small_puzzle: bool, options: &Options) -> Found {
    if let Some(found) =
        wide(lines, options).or_else(|| sixteen_wide(lines, follows_a_small_puzzle, options))
    {
        return found;
    }
    loop {
        let (count, may_go_on) = run_of_rows(lines);
        let rows = placed(&lines.ahead[..count]);
        let side = usual_width(&rows[..rows.len().min(5)]);
        let side = options.side.filter(|asked| asked.abs_diff(side) <= 1).unwrap_or(side);
        let rows = margins::without_borders(rows, side);
        let is_headed = rows.first().is_none_or(|first| {
            first.may_be_a_heading(&rows) && rows.last().is_some_and(|last| last.line + 1 == count)
        });
        let has_enough = rows.len() >= side.max(4) + usize::from(is_headed);
        let found = Divider { rows: &rows, side, lines: &lines.ahead, options }.divide();
        if let [.., before, last] = &rows[..]
            && options.is_typed
            && may_go_on
            && !has_enough
            && !is_headed
            && before.len() >= 4
            && before.len().abs_diff(last.len()) == 1
        {
            // Of the first two rows, the wrong one is the likelier to have a width that no grid has.
            let is_first_wrong =
                rows.len() == 2 && (last.len() == 9 || Shape::with_side(before.len()).is_err());
            let [wrong, right] = if is_first_wrong { [before, last] } else { [last, before] };
            let error = ErrorKind::RowLength { found: wrong.len(), expected: right.len() };
            return Found::Grid(last.line + 1, Err(error.at(wrong.at)));
        } else if has_enough || !may_go_on || lines.get(count, Need::Always).is_none() {
            return found;
        }
    }
}

/// How many of the lines at hand are rows or the gaps between them, and whether more may be.
fn run_of_rows(lines: &mut Lines<'_>) -> (usize, bool) {
    let mut rows = 0;
    let mut widest = 0;
    for index in 0..MOST_LINES {
        match lines.get(index, Need::IfAtHand).map(|line| &line.kind) {
            None => return (index, true),
            Some(LineKind::Row(row)) if rows < 3 * widest + 4 && row.len() <= 30 => {
                rows += 1;
                widest = row.len().max(widest);
            }
            Some(LineKind::Empty | LineKind::Border | LineKind::Comment) => {}
            Some(_) => return (index, false),
        }
    }
    (MOST_LINES, false)
}

fn placed(lines: &[Line]) -> Vec<Placed<'_>> {
    let mut rows: Vec<Placed<'_>> = Vec::new();
    let mut gap = 0;
    for (index, line) in lines.iter().enumerate() {
        match &line.kind {
            LineKind::Row(row) => rows.push(Placed {
                row: Cow::Borrowed(row),
                line: index,
                gap: std::mem::take(&mut gap),
            }),
            // A comment parts two grids, but not the rows of one.
            LineKind::Comment => {
                gap += usize::from(rows.first().is_some_and(|first| first.len() == rows.len()))
            }
            _ => gap += 1,
        }
    }
    rows
}

/// Some rows, which seem to be of grids with this side, and the lines that they are from.
#[derive(Clone, Copy)]
struct Divider<'a> {
    rows: &'a [Placed<'a>],
    side: usize,
    lines: &'a [Line],
    options: &'a Options,
}

impl Divider<'_> {
    /// What the first row is part of.
    fn divide(self) -> Found {
        let Self { rows, side, .. } = self;
        let Some(first) = rows.first().filter(|first| first.line == 0) else {
            return Found::Border;
        };
        let stands_apart =
            rows.get(1).is_none_or(|second| second.gap > rows.get(2).map_or(0, |third| third.gap));
        let readings = [
            margins::without_labels(rows),
            Some(rows.to_vec()),
            margins::without_dashes(rows, side),
            margins::trimmed(rows),
        ];
        let fits = |rows: &Vec<Placed<'_>>| {
            is_whole(rows) && !(first.may_be_a_heading(rows) && stands_apart && rows[0].line == 0)
        };
        if let Some(rows) = &readings.into_iter().flatten().find(fits) {
            let side = rows[0].len();
            let whole = Divider { rows, side, ..self };
            return match band_among_grids(rows, side) {
                Some(band) => whole.unseparated(band),
                None => whole.grid(whole.cut_short(side)),
            };
        }
        let headings = rows.iter().take(4).take_while(|row| row.may_be_a_heading(rows)).count();
        let is_convincing = |rows: &[Placed<'_>]| {
            is_whole(rows)
                && (has_even_bands(&rows[..rows[0].len()])
                    || Divider { rows, side: rows[0].len(), ..self }.is_sound(0))
        };
        let is_whole_from = |start: usize| {
            is_convincing(&rows[start..])
                || margins::trimmed(&rows[start..]).is_some_and(|rows| is_convincing(&rows))
        };
        let block = self.block_at(0);
        if first.len().abs_diff(side) > 1 && block != side
            || stands_apart && (headings > 0 || rows.len() == 1)
            || (1..=headings).any(is_whole_from)
        {
            return self.lone();
        } else if block > side + side / 2 && side >= 4 {
            return Divider { rows: &rows[..block], ..self }.unseparated(1);
        }
        match self.cut_short(self.in_whole_blocks()) {
            1 => self.lone(),
            height
                if rows[..height]
                    .iter()
                    .all(|row| row.is_all_blank() && !row.symbols().all(margins::is_dotted)) =>
            {
                Found::Border
            }
            height => self.grid(height),
        }
    }

    /// A first row that is part of no grid: a heading, or else a puzzle with cells missing.
    fn lone(self) -> Found {
        let row = &self.rows[0];
        if row.is_all_blank() {
            Found::Border
        } else if row.len() < 9
            || row.is_number_or_date()
            || row.is_labels()
            || row.len() < 12 && row.symbols().any(|symbol| symbol.letter().is_some())
        {
            Found::Heading
        } else {
            Found::Puzzle(whole_line(row, self.options))
        }
    }

    /// Reads so many rows as one grid, and judges the remarks after them.
    fn grid(self, height: usize) -> Found {
        let rows = &self.rows[..height];
        let remark = |placed: &Placed<'_>| {
            let line = &self.lines[placed.line];
            judge_title(line.text.get(line.row()?.tokens.last()?.at.offset_in(&line.text)? + 1..)?)
        };
        let mut record = read_rows(rows, self.options);
        if let Ok(reading) = &mut record {
            reading.warn_all(rows.iter().filter_map(remark));
        }
        Found::Grid(rows[height - 1].line + 1, record)
    }

    /// Whether the rows from an index on start with a grid whose clues do not clash.
    fn is_sound(self, start: usize) -> bool {
        let grid = self
            .rows
            .get(start..start + self.side)
            .and_then(|grid| read_rows(grid, self.options).ok());
        grid.is_some_and(|grid| grid.board.clashes().next().is_none())
    }

    /// How many rows the block has that starts at an index. It also ends where a whole grid has a line of
    /// another width below.
    fn block_at(self, start: usize) -> usize {
        let rows = &self.rows[start..];
        let starts_another = |&index: &usize| {
            rows[index].gap > 0
                || index % self.side.max(1) == 0 && rows[index].len().abs_diff(self.side) > 2
        };
        (1..rows.len()).find(starts_another).unwrap_or(rows.len())
    }

    /// The rows of as many blocks as fit in one grid.
    fn in_whole_blocks(self) -> usize {
        let Self { rows, side, .. } = self;
        let mut count = self.block_at(0);
        while count < side.min(rows.len()) {
            let block = self.block_at(count);
            let is_another_grid =
                block > 1 && rows[count..][..block].iter().all(|row| row.len().abs_diff(side) > 1);
            // A last band with a row too many still belongs to its grid.
            let slack = usize::from(count + 2 <= side && block < side);
            if is_another_grid
                || count + block > side + slack
                || count + 1 == side && rows[count].may_be_a_heading(rows)
            {
                break;
            }
            count += block;
        }
        count
    }

    /// How many of so many rows belong to the first grid. One that is cut short would reach its height
    /// with rows of the next, but the gap between them is wider than those between its bands.
    fn cut_short(self, height: usize) -> usize {
        let rows = self.rows;
        let gaps = rows[1..height].iter().map(|placed| placed.gap);
        let Some(widest) = (1..height).max_by_key(|&index| rows[index].gap) else { return height };
        let is_even = gaps.clone().eq(gaps.clone().rev())
            || gaps.filter(|&gap| gap == rows[widest].gap).count() > 1;
        let is_short = !is_even
            && rows.get(height).is_some_and(|next| next.gap < rows[widest].gap)
            && (is_whole(&rows[widest..])
                || rows[widest].may_be_a_heading(rows)
                || !self.is_sound(0));
        if is_short { widest } else { height }
    }

    /// The first of some grids that have no more between them than between two rows, or two bands. If a `step` of so many
    /// rows is missing or extra, only the clues can tell where: the next grids then clash, but would not if they started a step off.
    fn unseparated(self, step: usize) -> Found {
        let Self { rows, side, .. } = self;
        let are_whole = rows.len().is_multiple_of(side);
        let is_in_step =
            |start| self.is_sound(start) || are_whole && start > side && start + side > rows.len();
        let is_a_start = |&start: &usize| {
            self.is_sound(start) && (start + 2 * side > rows.len() || self.is_sound(start + side))
        };
        if !(are_whole && rows.len() <= 3 * side)
            && let Some(found) = [side - step, side + step].into_iter().find(is_a_start)
            && ![0, side, 2 * side].into_iter().all(is_in_step)
        {
            // If this grid is sound, the next may be the short one. It will be refused too.
            let height = if self.is_sound(0) { side } else { found };
            return Found::Grid(
                rows[height - 1].line + 1,
                Err(ErrorKind::RowCount { found, expected: side }.at(rows[0].at)),
            );
        }
        match self.grid(side) {
            // Text that looks the same may still be out of step.
            Found::Grid(count, record) => Found::Grid(count, record.map(Reading::without_leeway)),
            other => other,
        }
    }
}

/// Whether the rows start with a square that ends where a grid can.
fn is_whole(rows: &[Placed<'_>]) -> bool {
    let Some(side) = rows.first().map(|first| first.len()).filter(|&side| side >= 4) else {
        return false;
    };
    // Grids with nothing between them may still have the same bands. Two bands would prove too little.
    let band = rows
        .iter()
        .take(side)
        .position(|placed| placed.gap > 0)
        .filter(|&band| band > 1 && 2 * band < side);
    let has_the_same_band = band
        .is_some_and(|band| rows.iter().skip(side).position(|placed| placed.gap > 0) == Some(band));
    let is_an_end = |next: &Placed<'_>| {
        let is_drawn = margins::is_drawn(next) && !rows[0].is_all_blank();
        let looks_like_one = next.is_labels()
            || next.len() != side && next.is_number_or_date()
            || is_drawn
            || has_the_same_band;
        next.gap > 0
            || next.len().abs_diff(side) > 1
            || looks_like_one && has_even_bands(&rows[..side])
    };
    let Some(grid @ [_, second, .., last]) = rows.get(..side) else { return false };
    let ends_in_a_heading = last.gap > second.gap && last.may_be_a_heading(rows);
    grid.iter().all(|placed| placed.len() == side)
        && !ends_in_a_heading
        && rows.get(side).is_none_or(is_an_end)
}

/// The height of the bands, if the rows are several grids that are no further apart than those.
fn band_among_grids(rows: &[Placed<'_>], side: usize) -> Option<usize> {
    let rows = &rows[..rows.len().min(3 * side)];
    let band =
        rows.iter().position(|placed| placed.gap > 0).filter(|&band| 1 < band && band < side)?;
    (rows.len() > side && has_even_bands(rows) && rows[side].gap == rows[band].gap).then_some(band)
}

/// Whether the gaps between the rows are those of bands that are all as high.
fn has_even_bands(grid: &[Placed<'_>]) -> bool {
    let narrowest = grid[1].gap;
    let band = (1..grid.len()).find(|&index| grid[index].gap != narrowest).unwrap_or(grid.len());
    grid.len().is_multiple_of(band)
        && (1..grid.len()).all(|index| match index % band {
            0 => grid[index].gap > narrowest,
            _ => grid[index].gap == narrowest,
        })
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    /// The first so many rows of a drawn grid.
    fn drawn(height: usize) -> String {
        let border = "+-------+-------+-------+\n";
        let row = |row: &str| {
            format!("| {} |", [0, 3, 6].map(|at| joined(&row[at..at + 3], " ")).join(" | "))
        };
        let text = rows(LARGE, row);
        let lines: Vec<_> = text.split_inclusive('\n').take(height).collect();
        lines.chunks(3).fold(border.to_owned(), |text, band| text + &band.concat() + border)
    }

    #[test]
    fn a_grid_that_is_cut_short_takes_no_rows_of_the_next() {
        for (height, between) in
            (2..9).flat_map(|height| ["", "\n", "Next\n"].map(|text| (height, text)))
        {
            let text = [drawn(9), drawn(height), drawn(9), drawn(9)].join(between);
            reads(&text, &[LARGE, &format!("found {height} rows"), LARGE, LARGE]);
        }
    }

    #[test]
    fn a_first_row_with_a_cell_too_few_or_too_many_is_no_heading() {
        let grid = rows(LARGE, |row| row.replace('.', "0"));
        let lines = Vec::from_iter(grid.split_inclusive('\n'));
        let banded = Vec::from_iter(lines.chunks(3).map(<[_]>::concat)).join("\n");
        reads(
            &format!("{}\n{banded}\n{banded}", &banded[1..]),
            &["a row of 8 cells", LARGE, LARGE],
        );
        refuses(
            &format!(
                ",{}",
                rows(LARGE, |row| format!("{},", joined(&row[..8], ",").replace('.', "")))
            ),
            "a row of 10 cells",
        );
    }

    #[test]
    fn a_missing_band_does_not_shift_the_grids_after_it() {
        let text = rows(LARGE, String::from);
        let lines = Vec::from_iter(text.split_inclusive('\n'));
        let bands = Vec::from_iter(lines.chunks(3).map(<[_]>::concat));
        // Unlike the bands of one puzzle, those of two clash in any order.
        let mirrored = |text: &str| {
            String::from_iter(text.lines().flat_map(|row| row.chars().rev().chain(['\n'])))
        };
        let other = Vec::from_iter(bands.iter().map(|band| mirrored(band)));
        let cells = other.concat().replace('\n', "");
        let text = [&bands[..], &bands[1..], &other, &bands, &other].concat().join("\n");
        reads(&text, &[LARGE, "found 6 rows", &cells, LARGE, &cells]);
    }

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

    #[test]
    fn grids_with_bands_need_nothing_between_them() {
        let whole = drawn(9);
        let lines = Vec::from_iter(whole.split_inclusive('\n'));
        for above in ["", "# next\n"] {
            reads(&format!("{above}{}", lines[1..12].concat()).repeat(3), &[LARGE; 3]);
        }
    }

    #[test]
    fn a_spreadsheet_may_leave_out_an_empty_last_column_but_a_row_too_many_is_no_larger_grid() {
        let cells = rows(LARGE, |row| format!("{}.", &row[..8])).replace('\n', "");
        reads(&rows(&cells, |row| joined(&row[..8], ",").replace('.', "")), &[&cells]);
        let text = rows(LARGE, |row| joined(row, ",").replace('.', ""));
        refuses(&format!("{text},,,1,,,,,"), "found 10 rows");
    }

    #[test]
    fn a_large_grid_may_have_its_alphabet_above_it_and_an_empty_line_after_each_row() {
        let cells = format!("{:.<256}", ".G.4.8.A.C.E.1.2B.D.F.3.5.6.7.9.");
        let text = rows(&cells, String::from);
        reads(&format!("123456789ABCDEFG\n{text}"), &[&cells]);
        reads(&text.replace('\n', "\r\r\n"), &[&cells]);
    }

    #[test]
    fn a_grid_that_is_too_large_is_one_error() {
        let row = |first: usize| {
            Vec::from_iter((0..81).map(|at: usize| ((first + at) % 81 + 1).to_string())).join(" ")
        };
        refuses(&Vec::from_iter((0..81).map(row)).join("\n"), "found a 81x81 grid");
    }
}
