//! Rules in which a digit says where to look for another.

use super::*;

pub(super) const ROW_INDEX: Description<()> = Description {
    spellings: &[Plain("row-index", Kind::RowIndex)],
    scope: Scope::Around,
    fits: |_, site| site.with_lines().and(size(site)),
    test: |_, filling| each_points(filling, |cell| column_of(filling.grid.shape, cell)),
    compile: |_, out, cells| {
        point_each(out, cells, |out, cell| out.indices(column_of(out.shape, cell)))
    },
    sentence: |_| {
        "Row index (ri): its digit says in which row this column has the cell's row number".into()
    },
    look: |_| Look::Shaded("ri"),
};

pub(super) const COLUMN_INDEX: Description<()> = Description {
    spellings: &[Plain("column-index", Kind::ColumnIndex)],
    scope: Scope::Around,
    fits: ROW_INDEX.fits,
    test: |_, filling| each_points(filling, |cell| row_of(filling.grid.shape, cell)),
    compile: |_, out, cells| {
        point_each(out, cells, |out, cell| out.indices(row_of(out.shape, cell)))
    },
    sentence: |_| {
        "Column index (ci): its digit says in which column this row has the cell's column number"
            .into()
    },
    look: |_| Look::Shaded("ci"),
};

pub(super) const BOX_INDEX: Description<()> = Description {
    spellings: &[Plain("box-index", Kind::BoxIndex)],
    scope: Scope::Around,
    fits: |_, site| size(site),
    test: |_, filling| each_points(filling, |cell| filling.grid.region_mates(cell).collect()),
    compile: |_, out, cells| {
        point_each(out, cells, |out, cell| {
            let has_cell = |region: &Vec<usize>| {
                out.shape.index(cell).is_some_and(|own| region.contains(&own))
            };
            out.region_lists().into_iter().find(has_cell).unwrap_or_default()
        });
    },
    sentence: |_| {
        "Box index (bi): its digit says at which place this box has the number of the cell's place"
            .into()
    },
    look: |_| Look::Shaded("bi"),
};

pub(super) const NUMBERED_ROOM: Description<u32> = Description {
    spellings: &[Numbered("numbered-room", Kind::NumberedRoom)],
    scope: Scope::Cells,
    fits: |_, site| site.whole_line(),
    test: |&number, filling| points(filling.grid, filling.cells[0], filling.cells, number),
    compile: |&number, out, cells| point(out, cells[0], cells, number),
    sentence: |_| {
        "Numbered room (N): the number is the Xth digit of the row or column, where X is the first"
            .into()
    },
    look: |number| Look::Outside(Frame::None, format!("N{number}")),
};

pub(super) const VALUE_INDEX: Description<()> = Description {
    spellings: &[Plain("value-index", Kind::ValueIndex), Alias("valueindexing", "value-index")],
    scope: Scope::Cells,
    fits: |_, site| require(site.cells.len() >= 3, "at least three cells").and(site.any_cells()),
    test: |_, filling| {
        filling.when_full(|all| all[1] > 0 && all.get(1 + all[1] as usize) == Some(&all[0]))
    },
    compile: |_, out, cells| {
        out.any_of((1..).zip(&cells[2..]), |out, (place, &target)| {
            out.only(cells[1], |number| number == place);
            out.pairs([[cells[0], target]], |a, b| a == b);
        });
    },
    sentence: |_| {
        "Value index: the first cell's digit comes again X cells after the second, where X is the second".into()
    },
    look: |_| Look::Listed,
};

fn size(site: &Site<'_>) -> Fit {
    site.any_cells().map(|count| count * site.shape.digit_count())
}

fn row_of(shape: &Shape, cell: Cell) -> Vec<Cell> {
    (0..shape.columns()).map(|column| Cell::at(cell.row(), column)).collect()
}

fn column_of(shape: &Shape, cell: Cell) -> Vec<Cell> {
    (0..shape.rows()).map(|row| Cell::at(row, cell.column())).collect()
}

/// Whether the Xth cell of the unit may have the number, where X is in `cell`.
fn points(grid: PartialGrid<'_>, cell: Cell, unit: &[Cell], number: u32) -> bool {
    grid.at(cell).is_none_or(|place| {
        let target = unit.get((place as usize).wrapping_sub(1));
        target.is_some_and(|&target| grid.at(target).is_none_or(|own| own == number))
    })
}

/// The same for each cell, and the number of its place in its unit.
fn each_points(filling: &Filling<'_>, unit_of: impl Fn(Cell) -> Vec<Cell>) -> bool {
    filling.cells.iter().all(|&cell| {
        let unit = unit_of(cell);
        points(filling.grid, cell, &unit, place_in(&unit, cell))
    })
}

/// A unit has the number at most once, so where it stands tells the pointing digit as well.
fn point(out: &mut Compiler<'_>, cell: usize, unit: &[usize], number: u32) {
    out.only(cell, |place| (1..=unit.len() as u32).contains(&place));
    for (place, &target) in (1..).zip(unit) {
        out.pairs([[cell, target]], |a, b| (a == place) == (b == number));
    }
}

fn point_each(
    out: &mut Compiler<'_>,
    cells: &[usize],
    unit_of: impl Fn(&Compiler<'_>, Cell) -> Vec<usize>,
) {
    for &cell in cells {
        let unit = unit_of(out, out.shape.cell(cell));
        point(out, cell, &unit, place_in(&unit, cell));
    }
}

fn place_in<T: PartialEq>(unit: &[T], cell: T) -> u32 {
    unit.iter().take_while(|&other| *other != cell).count() as u32 + 1
}
