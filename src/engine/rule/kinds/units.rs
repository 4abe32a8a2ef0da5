//! Groups of cells in which no digit repeats.

use super::*;

impl Parameter for [u8] {
    fn word(&self) -> Option<String> {
        let spell = |&label: &u8| char::from_digit(label.into(), 36).filter(|_| label > 0);
        Some(self.iter().map(|label| spell(label).unwrap_or('.')).collect())
    }
}

pub(super) const JIGSAW: Description<[u8]> = Description {
    spellings: &[Worded("jigsaw", |labels, numbers| {
        let label =
            |c: char| if c == '.' { Some(0) } else { c.to_digit(36).map(|label| label as u8) };
        let labels =
            labels.chars().map(label).collect::<Option<_>>().filter(|_| numbers.is_empty());
        labels.map(Kind::Jigsaw).ok_or(LABELS)
    })],
    scope: Scope::Grid,
    fits: |labels, site| {
        let has_labels = labels.len() == site.shape.grid_cells().len();
        require(
            has_labels && labels.iter().all(|&label| label <= 35) && site.cells.is_empty(),
            LABELS,
        )?;
        site.whole_grid()
    },
    test: |_, &Filling { grid, .. }| {
        grid.differ(|a, b| grid.region(a) > 0 && grid.region(a) == grid.region(b))
    },
    compile: |_, out, _| out.region_lists().iter().for_each(|region| out.distinct(region)),
    sentence: |_| "Jigsaw: no digit repeats in a region with a thick border".into(),
    look: |_| Look::Unseen,
};

const LABELS: &str = "a label for each cell, and at most 35 regions";

/// The board leaves the boxes out of its units, so nothing is left to say.
pub(super) const LATIN: Description<()> = Description {
    spellings: &[
        Plain("latin", Kind::Latin),
        Alias("latinsquare", "latin"),
        Alias("noboxes", "latin"),
    ],
    scope: Scope::Grid,
    fits: |_, site| site.whole_grid(),
    test: |_, _| true,
    compile: |_, _, _| {},
    sentence: |_| "Latin square: there are no boxes".into(),
    look: |_| Look::Unseen,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slope {
    Falling,
    Rising,
}

impl Parameter for Slope {}

impl Slope {
    fn has(self, shape: &Shape, cell: Cell) -> bool {
        match self {
            Self::Falling => cell.row() == cell.column(),
            Self::Rising => cell.row() + cell.column() + 1 == shape.rows(),
        }
    }
}

pub(super) const DIAGONAL: Description<Slope> = Description {
    spellings: &[
        Plain("falling-diagonal", Kind::FallingDiagonal),
        Plain("rising-diagonal", Kind::RisingDiagonal),
        Several("diagonal", &[Kind::FallingDiagonal, Kind::RisingDiagonal]),
    ],
    scope: Scope::Grid,
    fits: |_, site| require(site.is_square(), "a square grid").and(site.whole_grid()),
    test: |slope, &Filling { grid, .. }| {
        grid.differ(|a, b| slope.has(grid.shape, a) && slope.has(grid.shape, b))
    },
    compile: |slope, out, _| {
        let cells = out.shape.grid_cells().iter().copied();
        out.distinct(&out.indices(cells.filter(|&cell| slope.has(out.shape, cell))));
    },
    sentence: |_| "Diagonal: no digit repeats along it".into(),
    look: |&slope| Look::Diagonal { is_rising: slope == Slope::Rising },
};

pub(super) const WINDOKU: Description<()> = Description {
    spellings: &[Plain("windoku", Kind::Windoku)],
    scope: Scope::Grid,
    fits: |_, site| {
        let has_boxes = site.shape.is_rectangle() && site.shape.boxes().is_some();
        require(has_boxes, "a single grid with boxes").and(site.whole_grid())
    },
    test: |_, &Filling { grid, .. }| {
        let mut windows = grid.shape.boxes().into_iter().flat_map(|size| windows(grid.shape, size));
        windows.all(|cells| grid.at_cells(&cells).are_distinct())
    },
    compile: |_, out, _| {
        let (rows, columns) = out.shape.grid_size();
        let Some((tall, wide)) = out.shape.boxes() else { return };
        // In a square-boxed grid, the cells that the windows leave in their lines are houses too.
        let has_more = tall == wide && [rows, columns, out.shape.digit_count()] == [tall * wide; 3];
        let spans = |size: usize, side: usize| {
            let windows =
                (1..side - size).step_by(size + 1).map(|start| Vec::from_iter(start..start + size));
            windows.chain(has_more.then(|| (0..side).step_by(size + 1).collect())).collect_vec()
        };
        for down in spans(tall, rows) {
            for across in spans(wide, columns) {
                let cells =
                    down.iter().flat_map(|row| across.iter().map(move |at| row * columns + at));
                out.distinct(&Vec::from_iter(cells));
            }
        }
    },
    sentence: |_| "Windoku: no digit repeats in a shaded box".into(),
    look: |_| Look::Windows,
};

/// The cells of each of Windoku's extra boxes, if a box has this size.
pub(crate) fn windows(shape: &Shape, (tall, wide): (usize, usize)) -> Vec<Vec<Cell>> {
    let starts = |size: usize, side: usize| (1..side.saturating_sub(size)).step_by(size + 1);
    let window = |(top, left)| {
        (0..tall * wide).map(|at| Cell::at(top + at / wide, left + at % wide)).collect()
    };
    starts(tall, shape.rows())
        .cartesian_product(starts(wide, shape.columns()))
        .map(window)
        .collect()
}

pub(super) const DISJOINT: Description<()> = Description {
    spellings: &[
        Plain("disjoint", Kind::Disjoint),
        Alias("disjointgroup", "disjoint"),
        Alias("disjointset", "disjoint"),
    ],
    scope: Scope::Grid,
    fits: |_, site| require(site.shape.is_rectangle(), "a single grid").and(site.whole_grid()),
    test: |_, &Filling { grid, .. }| {
        let place = |cell| grid.region_mates(cell).position(|mate| mate == cell);
        grid.differ(|a, b| place(a).is_some() && place(a) == place(b))
    },
    compile: |_, out, _| {
        let regions = out.region_lists();
        for place in 0..regions.iter().map(Vec::len).max().unwrap_or(0) {
            out.distinct(
                &regions.iter().filter_map(|region| region.get(place).copied()).collect_vec(),
            );
        }
    },
    sentence: |_| "Disjoint groups: cells at the same place in their boxes differ".into(),
    look: |_| Look::Unseen,
};

pub(super) const REGION: Description<()> = Description {
    spellings: &[Plain("region", Kind::Region), Alias("extraregion", "region")],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| filling.are_distinct(),
    compile: |_, out, cells| out.distinct(cells),
    sentence: |_| "Extra region (R): no digit repeats in the cells with one label".into(),
    look: |_| Look::Shaded("R"),
};
