//! Digits that form one area.

use super::*;
use crate::rule::Statement;

/// The numbers that count, and the size of the area.
type AreaRule = (Vec<u32>, Option<u32>);

impl Parameter for AreaRule {
    fn numbers(&self) -> Vec<i64> {
        [self.1.numbers(), self.0.numbers()].concat()
    }
}

pub(super) const CONNECTED: Description<AreaRule> = Description {
    spellings: &[
        Numbers("connected-digits", |numbers| connected(numbers, None)),
        Numbers("connected-area", |numbers| {
            let (&size, numbers) = numbers.split_first()?;
            connected(numbers, Some(size.try_into().ok()?))
        }),
        Alias("connectedvalue", "connected-digits"),
    ],
    scope: Scope::Grid,
    fits: |(numbers, size), site| {
        require((1..=25).contains(&numbers.len()), "1 to 25 digits")?;
        site.with_numbers(numbers.iter().copied())?;
        require(*size != Some(0), "an area of at least one cell")?;
        let [(_, rows), (_, columns)] = Cell::bounds(within(site.shape, site.cells).into_iter());
        require(columns < 64 && rows * columns <= 1024, "cells within a rectangle of 1,024")?;
        site.any_cells().map(|named| named.max(site.shape.grid_cells().len()))
    },
    test: |(numbers, size), &Filling { grid, cells, .. }| {
        let cells = within(grid.shape, cells);
        let is_in = |cell: Cell| grid.at(cell).map(|number| numbers.contains(&number));
        let count = |wanted| cells.iter().filter(|&&cell| is_in(cell) == wanted).count() as u32;
        let least = count(Some(true));
        let most = count(Some(true)) + count(None);
        size.map_or(most > 0, |size| (least..=most).contains(&size)) && can_join(&cells, is_in)
    },
    compile: |(numbers, size), out, _| {
        let cells = out.indices(within(out.shape, out.rule_cells()));
        let digits = out.digits_where(|number| numbers.contains(&number));
        out.say(Statement::Connected { cells, digits, size: size.map(|size| size as usize) });
    },
    sentence: |(_, size)| {
        match size {
        None => "Connected digits: the cells with these digits are joined by their sides".into(),
        Some(_) => {
            "Connected area: so many cells have the digits that follow, and are joined by their sides"
                .into()
        }
    }
    },
    look: |_| Look::Listed,
};

fn connected(numbers: &[i32], size: Option<u32>) -> Option<Kind> {
    Some(Kind::Connected { numbers: unsigned(numbers).filter(|all| !all.is_empty())?, size })
}

/// The cells that the rule looks at, each once and in reading order.
fn within(shape: &Shape, named: &[Cell]) -> Vec<Cell> {
    let cells = if named.is_empty() { shape.grid_cells() } else { named };
    cells.iter().copied().sorted_unstable().dedup().collect()
}

/// Whether the cells that are in an area can be joined by way of those that are not known yet. The
/// cells are in reading order.
pub(super) fn can_join(cells: &[Cell], is_in: impl Fn(Cell) -> Option<bool>) -> bool {
    let mut unreached = cells.iter().map(|&cell| is_in(cell)).collect_vec();
    let mut waiting = Vec::from_iter(unreached.iter().position(|&own| own == Some(true)));
    while let Some(at) = waiting.pop() {
        if unreached[at].replace(false) != Some(false) {
            waiting.extend(cells[at].beside().flat_map(|next| cells.binary_search(&next)));
        }
    }
    !unreached.contains(&Some(true))
}
