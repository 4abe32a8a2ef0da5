//! A line with many cells is a whole puzzle, or else a row of a large grid. The lines around it tell which.

use super::{
    line::{Line, LineKind},
    lines::Lines,
    margins,
};
use crate::read::{
    cells::{
        read_flat,
        row::{Row, usual_width},
    },
    error::{ErrorKind, ambiguous},
    input::Need,
    options::Options,
    record::Record,
};

/// No more lines are looked at, however many of them are empty.
pub(super) const MOST_LINES: usize = 400;

/// What some lines turn out to be, of which the first has cells.
pub(super) enum Found {
    /// So many lines are a grid, if perhaps a damaged one.
    Grid(usize, Record),
    /// The first line is a whole puzzle, if perhaps a damaged one.
    Puzzle(Record),
    Border,
    /// The first line is labels, a count, a date or a caption.
    Heading,
}

/// A line that is too wide for a row is a puzzle, unless it is a row of a grid that is too large.
pub(super) fn wide(lines: &mut Lines<'_>, options: &Options) -> Option<Found> {
    let width = lines.ahead[0].row().map(Row::len).filter(|&width| width > 26)?;
    let has_large_values = |row: &Row| {
        row.len() == width
            && row
                .values()
                .max()
                .is_some_and(|value| (width.isqrt() + 2..=width).contains(&(value as usize)))
    };
    let mut rows = 0;
    let mut count = 0;
    for index in 0..MOST_LINES {
        match lines.get(index, Need::unless(width >= 81 || rows == 0)).map(|line| &line.kind) {
            Some(LineKind::Row(row))
                if rows < width && (has_large_values(row) || rows > 1 && row.len() == width) =>
            {
                rows += 1;
                count = index + 1;
            }
            Some(LineKind::Empty | LineKind::Border) if rows > 0 && rows < width => {}
            _ => break,
        }
    }
    let first = lines.ahead[0].row()?;
    Some(match rows == width {
        true => Found::Grid(count, Err(ErrorKind::Side(width).at(first.at))),
        false if first.is_labels() => Found::Heading,
        false => Found::Puzzle(whole_line(first, options)),
    })
}

/// Reads a line as all the cells of a puzzle. It may have a delimiter after the last.
pub(super) fn whole_line(row: &Row, options: &Options) -> Record {
    let cells = row.len() - 1;
    let has_a_delimiter =
        cells.isqrt().pow(2) == cells && row.symbols().position(margins::is_empty) == Some(cells);
    read_flat(&row.tokens[..cells + usize::from(!has_a_delimiter)], row.at, options)
}

/// A line of about 16 cells is a 4x4, unless the lines around it have larger values.
pub(super) fn sixteen_wide(
    lines: &mut Lines<'_>,
    follows_a_small_puzzle: bool,
    options: &Options,
) -> Option<Found> {
    let is_alike = |row: &&Row| row.len().abs_diff(16) <= 2;
    let is_large = |row: &Row| row.values().any(|value| value > 4);
    let is_repeating = |row: &Row| row.repeats() > usize::from(is_large(row));
    let first = lines.ahead[0].row().filter(is_alike).filter(|row| {
        row.box_width.is_none() || !lines.ahead[0].text.trim_start().starts_with('|')
    })?;
    let is_plain = options.side == Some(4) || is_repeating(first) && !is_large(first);

    let may_skip_a_line = follows_a_small_puzzle || is_large(first);
    let most = if is_plain {
        0
    } else if follows_a_small_puzzle && !is_large(first) {
        2
    } else {
        18
    };
    if options.side.is_some_and(|side| side != 4) {
        return None;
    }
    let mut indices = Vec::new();
    for index in 0..MOST_LINES {
        match (indices.len() < most)
            .then(|| lines.get(index, Need::unless(follows_a_small_puzzle || indices.len() >= 14)))
            .flatten()
        {
            Some(line) if line.row().filter(is_alike).is_some() => indices.push(index),
            Some(Line { kind: LineKind::Empty | LineKind::Border | LineKind::Comment, .. })
                if indices.len() > 1 || index < 2 && may_skip_a_line => {}
            Some(Line { kind: LineKind::Border, .. }) => {}
            _ => break,
        }
    }
    let rows = Vec::from_iter(indices.iter().filter_map(|&index| lines.ahead[index].row()));
    let repeating = rows.iter().filter(|row| is_repeating(row)).count();
    let large = rows.iter().filter(|row| is_large(row) && !is_repeating(row)).count();
    let width = usual_width(&rows);
    let first = lines.ahead[0].row()?;
    let is_before_rows =
        lines.ahead.get(1).and_then(Line::row).is_some_and(|next| !is_alike(&next));
    let are_rows = large > repeating
        && (rows.len() >= 12 || large > 1 && 2 * large > rows.len() || is_before_rows)
        || most == 2 && large > 0 && repeating == 0 && !is_large(first)
        || width != 16 && repeating == 0 && rows.len() + 1 >= width.max(2)
        || first.is_all_blank() && is_before_rows && first.len() != 16;
    if are_rows {
        return None;
    } else if rows.len() >= 16 && repeating + large == 0 {
        let both = "found 16 lines that are one 16x16 or sixteen 4x4 puzzles; --size 16 or --size 4 settles it";
        return Some(Found::Grid(indices[15] + 1, Err(ambiguous(both, first.at))));
    }
    let is_dotted = first.symbols().all(margins::is_dotted);
    Some(if first.is_all_blank() && !is_dotted {
        Found::Border
    } else {
        Found::Puzzle(whole_line(first, options))
    })
}
