//! Where one grid ends and the next begins.

use super::piece::{Break, Piece, first_block};
use super::small;
use crate::engine::board::Shape;
use crate::text::read::cells::read_flat;
use crate::text::read::cells::row::{Row, read_grid, usual_width};
use crate::text::read::cells::token::{Symbol, count_up};
use crate::text::read::error::ErrorKind;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// The first grid of `rows`, or the title or the damaged rows that come before it.
pub(super) fn first_piece(rows: &[Row], options: &Options) -> Piece {
    if let Some(piece) = small::as_puzzles(rows, options).filter(|_| !starts_a_damaged_grid(rows)) {
        return piece;
    }
    let is_before_a_list = rows.get(1).is_some_and(|next| next.len().abs_diff(rows[0].len()) > 1)
        && small::as_puzzles(&rows[1..], options)
            .is_some_and(|list| list.records.iter().any(Result::is_ok));
    if is_before_a_list {
        return lone_line(&rows[0], options);
    }
    let block = first_block(rows);
    let sample = if block.len() >= 3 { block } else { rows };
    let width = usual_width(sample.iter().take(9));
    if let Some(piece) = with_row_labels(rows, options) {
        return piece;
    }
    let side = options.side().filter(|side| side.abs_diff(width) <= 1).unwrap_or(width).max(1);
    if is_heading(rows, side) {
        return Piece { rows: 1, records: Vec::new(), needs: Break::End };
    }
    if let Some(end) = change_of_width(block, side) {
        let records = unseparated(&block[..end], side, options);
        return Piece { rows: end, records, needs: Break::Gap };
    }
    let ends_at_heading = block.len() > side + 1 && is_heading(&rows[side..], side);
    if block.len() > side + side / 2 && !ends_at_heading {
        let records = unseparated(block, side, options);
        let is_whole = block.len().is_multiple_of(side);
        let needs = if is_whole { Break::Gap } else { Break::End };
        return Piece { rows: block.len(), records, needs };
    }
    let has_footer = block.len() == side + 1 && is_label_or_misfit(&block[side], side);
    let grid = &rows[..if has_footer || ends_at_heading { side } else { height(rows, side) }];
    if grid.len() == 1 {
        return lone_line(&grid[0], options);
    }
    let needs = match grid.len() == side {
        true if has_even_gaps(grid) => Break::Gap,
        true => Break::Pause,
        false => Break::End,
    };
    let records = vec![read_grid(grid, grid[0].at, options)];
    Piece { rows: grid.len() + usize::from(has_footer), records, needs }
}

/// Where some whole grids end at a line that cannot be the damaged first row of one more.
fn change_of_width(block: &[Row], side: usize) -> Option<usize> {
    let is_whole = |grid: &&[Row]| grid.iter().all(|row| row.len() == side);
    let end = side * block.chunks_exact(side).take_while(is_whole).count();
    let is_misfit = |index: usize| block.get(index).is_some_and(|row| row.len().abs_diff(side) > 2);
    let is_extra = is_misfit(end + 1) || end > side && block.len() % side == 1;
    (side >= 4 && end > 0 && is_misfit(end) && is_extra).then_some(end)
}

/// Whether a first row would be taken for no part of the grid, if there were one row more.
pub(super) fn may_head(first: &Row, others: &[Row]) -> bool {
    let may_be_a_rule = first.is_all_blank() && first.tokens[0].symbol != Symbol::Char('.');
    first.is_labels() || may_be_a_rule || is_caption(first, others)
}

/// Whether a row is spaced unlike the next, and has an `x` where those below have other blanks.
fn is_caption(first: &Row, others: &[Row]) -> bool {
    let reach = |row: &Row| row.tokens.last().map(|last| last.at.column);
    first.symbols().any(Symbol::is_x)
        && !others.iter().take(9).flat_map(Row::symbols).any(Symbol::is_x)
        && reach(first) != reach(&others[0])
}

/// A line that is part of no grid: a count or a date, or else a puzzle with cells missing.
fn lone_line(line: &Row, options: &Options) -> Piece {
    let record = (!is_number_or_date(line)).then(|| read_flat(&line.tokens, line.at, options));
    Piece { rows: 1, records: record.into_iter().collect(), needs: Break::End }
}

/// Whether a line that could be a small puzzle is rather the overlong first row of a grid.
fn starts_a_damaged_grid(rows: &[Row]) -> bool {
    let block = first_block(rows);
    let width = usual_width(block.iter().take(9));
    block.len() >= 3 && width < 14 && block.len().is_multiple_of(width.max(1))
}

/// The rows of the first grid: whole blocks, as many as fit.
fn height(rows: &[Row], side: usize) -> usize {
    let mut count = 0;
    for block in rows.chunk_by(|_, next| next.gap == 0) {
        let is_other_grid = block.iter().all(|row| row.len().abs_diff(side) > 1) && block.len() > 1;
        // A last band with a row too many still belongs to its grid.
        let overruns =
            count + block.len() > side + usize::from(count + 2 <= side && block.len() < side);
        if count > 0 && (count >= side || overruns || is_other_grid) {
            break;
        }
        count += block.len();
    }
    // A grid that is short of a row would reach its height with the next grid's first.
    let is_suspect = !has_even_gaps(&rows[..count]) && !rows.len().is_multiple_of(side);
    let widest_gap = (1..count).max_by_key(|&index| rows[index].gap);
    let is_a_border = |&index: &usize| {
        let as_wide = rows[1..count].iter().filter(|row| row.gap == rows[index].gap).count();
        is_suspect && count < rows.len() && as_wide == 1 && 2 * index > side
    };
    widest_gap.filter(is_a_border).unwrap_or(count)
}

/// The gaps inside a grid read the same from the top and from the bottom.
fn has_even_gaps(grid: &[Row]) -> bool {
    let gaps = grid.iter().skip(1).map(|row| row.gap);
    gaps.clone().eq(gaps.rev())
}

fn is_label_or_misfit(row: &Row, side: usize) -> bool {
    row.is_labels() || row.len().abs_diff(side) > 1
}

/// Whether the first line is above a grid and no part of it: labels, a count or a date.
fn is_heading(rows: &[Row], side: usize) -> bool {
    let (first, block) = (&rows[0], first_block(rows));
    if block.len() > 1 {
        let is_misfit = |row: &Row| row.len().abs_diff(side) > usize::from(!is_number_or_date(row));
        let is_odd = first.is_labels() || is_misfit(first) || is_caption(first, &block[1..]);
        let second_block = rows.get(block.len()..).map_or(0, |rest| first_block(rest).len());
        let is_extra = match block.len() {
            length if length > side => {
                !length.is_multiple_of(side)
                    || is_misfit(first) && block.get(side + 1).is_some_and(is_misfit)
            }
            length => length > 2 && length == second_block + 1 && rows.len() > side,
        };
        // In a 4x4, a row that counts up is too common to take for labels on this evidence.
        let is_one_too_many = side > 4 && rows.len() == side + 1;
        return is_odd && (is_extra || is_one_too_many);
    }
    let next_is_close = rows.get(2).is_some_and(|row| row.gap < rows[1].gap);
    match rows.len() {
        1 => first.is_labels() || is_number_or_date(first),
        count if first.len() != side || first.is_labels() => {
            let is_one_of_a_grid =
                count.is_multiple_of(side) && !(first.is_labels() && next_is_close);
            !is_one_of_a_grid && (count > side || first.is_labels() || is_number_or_date(first))
        }
        _ => first.len() < 8 && is_number_or_date(first) && Shape::with_side(side).is_err(),
    }
}

fn is_number_or_date(row: &Row) -> bool {
    let is_digit = |symbol: Symbol| symbol.number().is_some();
    let groups = row.tokens.split(|token| !is_digit(token.symbol)).map(<[_]>::len);
    match groups.collect::<Vec<_>>()[..] {
        [digits] => digits <= 8 && (digits < 4 || row.tokens[0].symbol.number() != Some(0)),
        [4, 2, 2] | [1..=2, 1..=2, 4] | [1..=2, 1..=2] => true,
        _ => false,
    }
}

/// A grid whose rows start, and perhaps end, with `1` to `9` or `A` to `I`.
fn with_row_labels(rows: &[Row], options: &Options) -> Option<Piece> {
    let usual = usual_width(rows.iter().take(6));
    let has_heading = rows[0].is_labels() && rows[0].len() < usual
        || rows[0].is_labels() && rows[0].tokens[0].symbol == Symbol::Empty;
    let rows = &rows[usize::from(has_heading)..];
    let label = |row: &Row| row.tokens.first().map_or(Symbol::Empty, |token| token.symbol);
    let is_on_both_sides = |row: &Row| row.tokens.last().is_some_and(|t| t.symbol == label(row));
    let both_sides = rows.len() >= 4 && rows[..4].iter().all(is_on_both_sides);
    let side = usual.checked_sub(1 + usize::from(both_sides))?;
    let grid = rows.get(..side).filter(|grid| side >= 4 && count_up(grid.iter().map(label)))?;
    let ends = |next: &Row| next.gap > 0 || next.is_labels() || label(next) == label(&grid[0]);
    let is_one_taller =
        rows.len() == usual && Shape::with_side(usual).is_ok() && !rows[side].is_labels();
    if is_one_taller || !rows.get(side).is_none_or(ends) || Shape::with_side(side).is_err() {
        return None;
    }
    let unlabelled = |row: &Row| {
        let end = (row.len() - usize::from(both_sides)).max(1);
        Row::new(row.tokens[1..end].to_vec(), row.at)
    };
    let grid: Vec<_> = grid.iter().map(unlabelled).collect();
    let records = vec![read_grid(&grid, grid[0].at, options)];
    Some(Piece { rows: side + usize::from(has_heading), records, needs: Break::Gap })
}

/// Grids with nothing between them. If a row is missing or extra, only the clues can tell where:
/// the grids before it are sound counted from the top, and those after it from the bottom.
fn unseparated(block: &[Row], side: usize, options: &Options) -> Vec<Record> {
    let read = |grid: &[Row]| read_grid(grid, grid[0].at, options);
    if block.len().is_multiple_of(side) {
        return block.chunks(side).map(read).collect();
    }
    let grids = (block.len() + side / 2) / side;
    let sound_from_top =
        block.chunks_exact(side).take_while(|grid| is_sound(grid, options)).count();
    let sound_from_bottom =
        block.rchunks_exact(side).take_while(|grid| is_sound(grid, options)).count();
    let others = grids - 1;
    let before = sound_from_top.min(others.saturating_sub(sound_from_bottom));
    let after = sound_from_bottom.min(others.saturating_sub(sound_from_top));
    let (top, rest) = block.split_at(before * side);
    let (doubtful, bottom) = rest.split_at(rest.len() - after * side);
    let in_doubt = grids - before - after;
    let refusal = |index: usize| {
        let kind = ErrorKind::RowCount { found: doubtful.len(), expected: in_doubt * side };
        Err(kind.at(doubtful[index * side].at))
    };
    let refusals = (0..in_doubt).map(refusal);
    top.chunks(side).map(read).chain(refusals).chain(bottom.chunks(side).map(read)).collect()
}

fn is_sound(grid: &[Row], options: &Options) -> bool {
    read_grid(grid, grid[0].at, options)
        .is_ok_and(|reading| reading.puzzle.board.clashes().next().is_none())
}

/// Where to cut a run that has grown too long: after a grid, as far as the clues can tell.
pub(super) fn clean_cut(rows: &[Row], options: &Options) -> usize {
    let side = usual_width(rows.iter().rev()).clamp(1, Shape::MAX_SIDE);
    let aligned = (rows.len() - side) / side * side;
    let follows_sound_grids =
        |&cut: &usize| rows[..cut].rchunks_exact(side).take(8).all(|grid| is_sound(grid, options));
    (aligned..aligned + side).find(follows_sound_grids).unwrap_or(aligned)
}
