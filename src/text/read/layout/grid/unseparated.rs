//! Grids with nothing between them.

use super::heading;
use super::piece::{Break, Piece, first_block};
use crate::engine::grid::Shape;
use crate::text::read::cells::row::{Row, read_grid, usual_width};
use crate::text::read::error::ErrorKind;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// The grids that the first block starts with, if it has more than one grid's rows.
pub(super) fn grids(rows: &[Row], side: usize, options: &Options) -> Option<Piece> {
    let block = first_block(rows);
    let has_several = || block.len() > side + side / 2 && !heading::follows_a_grid(rows, side);
    let end = change_of_width(block, side).or_else(|| has_several().then_some(block.len()))?;
    let needs = if end.is_multiple_of(side) { Break::Gap } else { Break::End };
    Some(Piece { rows: end, records: read_all(&block[..end], side, options), needs })
}

/// Where some whole grids end at a line that cannot be the damaged first row of one more.
fn change_of_width(block: &[Row], side: usize) -> Option<usize> {
    let is_whole = |grid: &&[Row]| grid.iter().all(|row| row.len() == side);
    let end = side * block.chunks_exact(side).take_while(is_whole).count();
    let is_misfit = |index: usize| block.get(index).is_some_and(|row| row.len().abs_diff(side) > 2);
    let is_extra = is_misfit(end + 1) || end > side && block.len() % side == 1;
    (side >= 4 && end > 0 && is_misfit(end) && is_extra).then_some(end)
}

/// If a row is missing or extra, only the clues can tell where: the grids before it have no clash
/// when they are counted from the top, and those after it when they are counted from the bottom.
fn read_all(block: &[Row], side: usize, options: &Options) -> Vec<Record> {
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
