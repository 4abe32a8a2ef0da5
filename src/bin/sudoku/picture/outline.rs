//! The borders of a group of cells.

use sudoku_search::Cell;

use super::canvas::Point;

/// The steps, down and across, to the cells that share a side.
pub(super) const SIDES: [(i8, i8); 4] = [(-1, 0), (0, 1), (1, 0), (0, -1)];

pub(super) fn beside(cell: Cell, (down, across): (i8, i8)) -> Option<Cell> {
    Some(Cell::new(
        (cell.row() as u8).checked_add_signed(down)?,
        (cell.column() as u8).checked_add_signed(across)?,
    ))
}

/// A stroke for each side that leads out of the group, so far inside it.
pub(super) fn outline(cells: &[Cell], inset: f32) -> impl Iterator<Item = [Point; 2]> {
    let has = move |cell, step| beside(cell, step).is_some_and(|other| cells.contains(&other));
    let sides = cells.iter().flat_map(|&cell| SIDES.map(|step| (cell, step)));
    sides.filter(move |&(cell, step)| !has(cell, step)).map(move |(cell, (down, across))| {
        let middle = Point::centre_of(cell) + Point(across.into(), down.into()) * (0.5 - inset);
        [(across, -down), (-across, down)].map(|along| {
            let reach = match (has(cell, along), has(cell, (along.0 + down, along.1 + across))) {
                (false, _) => 0.5 - inset,
                (true, false) => 0.5,
                (true, true) => 0.5 + inset,
            };
            middle + Point(along.1.into(), along.0.into()) * reach
        })
    })
}
