//! Rules about cells that lie near each other.

use super::*;

fn offset(a: Cell, b: Cell) -> (usize, usize) {
    (a.row().abs_diff(b.row()), a.column().abs_diff(b.column()))
}

pub(super) const ANTI_KNIGHT: Description<()> = Description {
    spellings: &[Plain("anti-knight", Kind::AntiKnight)],
    scope: Scope::Grid,
    fits: |_, site| site.whole_grid(),
    test: |_, filling| filling.grid.differ(|a, b| matches!(offset(a, b), (1, 2) | (2, 1))),
    compile: |_, out, _| {
        for pair in &out.steps(&[(1, -2), (1, 2), (2, -1), (2, 1)]) {
            out.distinct(pair);
        }
    },
    sentence: |_| "Anti-knight: cells a knight's move apart differ".into(),
    look: |_| Look::Unseen,
};

pub(super) const ANTI_KING: Description<()> = Description {
    spellings: &[Plain("anti-king", Kind::AntiKing)],
    scope: Scope::Grid,
    fits: |_, site| site.whole_grid(),
    test: |_, filling| filling.grid.differ(|a, b| matches!(offset(a, b), (..=1, ..=1))),
    compile: |_, out, _| {
        for pair in &out.steps(&[(1, -1), (1, 1), (0, 1), (1, 0)]) {
            out.distinct(pair);
        }
    },
    sentence: |_| "Anti-king: cells a king's move apart differ".into(),
    look: |_| Look::Unseen,
};

pub(super) const ANTI_TAXICAB: Description<()> = Description {
    spellings: &[Plain("anti-taxicab", Kind::AntiTaxicab)],
    scope: Scope::Grid,
    fits: |_, site| site.whole_grid().map(|size| size * size / 8),
    test: |_, &Filling { grid, .. }| grid.differ(|a, b| grid.at(a) == Some(taxicab(a, b))),
    compile: |_, out, _| {
        let cells = out.shape.grid_cells();
        let table = out.shape.unit_table();

        // Boxes may be replaced, but lines always hold.
        let share_a_line = |a: usize, b| {
            let (down, across) = offset(cells[a], cells[b]);
            down.min(across) == 0 && out.shape.is_rectangle() && table.peers(a).contains(&b)
        };
        let pairs = (0..cells.len())
            .array_combinations()
            .filter(|&[a, b]| !share_a_line(a, b))
            .collect_vec();
        for number in out.numbers() {
            let apart = pairs.iter().filter(|&&[a, b]| taxicab(cells[a], cells[b]) == number);
            out.pairs(apart.copied(), |a, b| a != number || b != number);
        }
    },
    sentence: |_| "Anti-taxicab: no two cells with the digit D are D steps apart".into(),
    look: |_| Look::Unseen,
};

fn taxicab(a: Cell, b: Cell) -> u32 {
    let (down, across) = offset(a, b);
    (down + across) as u32
}

pub(super) const NEVER: Description<Relation> = Description {
    spellings: &[
        Plain("non-consecutive", Kind::NON_CONSECUTIVE),
        Numbered("no-difference", |number| Kind::Never(Relation::Difference(number))),
        Numbered("no-ratio", |number| Kind::Never(Relation::Ratio(number))),
        Numbered("no-pair-sum", |number| Kind::Never(Relation::Sum(number))),
        Alias("anticonsecutive", "non-consecutive"),
    ],
    scope: Scope::Grid,
    fits: |_, site| {
        require(site.cells.len().is_multiple_of(2), "its exceptions in pairs")?;
        Ok(2 * site.shape.grid_cells().len() + site.cells.len())
    },
    test: |relation, &Filling { grid, cells, .. }| {
        grid.shape.grid_cells().iter().all(|&cell| {
            grid.beside(cell, |other, [a, b]| {
                !relation.holds(a, b) || is_listed(cells, cell, other)
            })
        })
    },
    compile: |relation, out, cells| {
        let bound =
            out.steps(&[(0, 1), (1, 0)]).into_iter().filter(|&[a, b]| !is_listed(cells, a, b));
        out.pairs(bound, |a, b| !relation.holds(a, b));
    },
    sentence: |&relation| {
        let title =
            if relation == Relation::Difference(1) { "Non-consecutive" } else { "Negative" };
        format!("{title}: cells side by side never {}", pairs::related(relation))
    },
    look: |_| Look::Unseen,
};

fn is_listed<T: Copy + PartialEq>(pairs: &[T], a: T, b: T) -> bool {
    pairs.chunks(2).any(|pair| pair == [a, b] || pair == [b, a])
}

pub(super) const GLOBAL_ENTROPY: Description<()> = Description {
    spellings: &[Plain("global-entropy", Kind::GlobalEntropy)],
    scope: Scope::Grid,
    fits: |_, site| {
        require(site.shape.digit_count() >= 3, "at least three digits").and(site.whole_grid())
    },
    test: |_, &Filling { grid, .. }| {
        have_each_class(grid, |number| entropy_class(grid.shape, number))
    },
    compile: |_, out, _| {
        let shape = out.shape;
        give_each_class(out, |number| entropy_class(shape, number));
    },
    sentence: |_| "Global entropy: every 2x2 square has a low, a middle and a high digit".into(),
    look: |_| Look::Unseen,
};

pub(super) const GLOBAL_MODULO: Description<()> = Description {
    spellings: &[Plain("global-modulo", Kind::GlobalModulo), Alias("globalmod", "global-modulo")],
    scope: Scope::Grid,
    fits: GLOBAL_ENTROPY.fits,
    test: |_, filling| have_each_class(filling.grid, |number| number % 3),
    compile: |_, out, _| give_each_class(out, |number| number % 3),
    sentence: |_| "Global modulo: every 2x2 square leaves each remainder, when divided by 3".into(),
    look: |_| Look::Unseen,
};

fn squares(shape: &Shape) -> impl Iterator<Item = [Cell; 4]> {
    shape.grid_cells().iter().filter_map(|&cell| {
        let step = |by| shape.step(cell, by);
        Some([cell, step((0, 1))?, step((1, 0))?, step((1, 1))?])
    })
}

fn have_each_class(grid: PartialGrid<'_>, class: impl Fn(u32) -> u32) -> bool {
    let has_each = |numbers: Vec<u32>| {
        (0..3).all(|wanted| numbers.iter().any(|&number| class(number) == wanted))
    };
    squares(grid.shape).all(|square| grid.all_at(square).is_none_or(has_each))
}

/// A helper has the class of each cell. A search does far better to guess those than digits.
fn give_each_class(out: &mut Compiler<'_>, class: impl Fn(u32) -> u32) {
    let shape = out.shape;
    let lowest = out.numbers().start;
    let helpers = shape.grid_cells().iter().map(|_| out.helper()).collect_vec();
    let of = |cells: &[usize]| cells.iter().map(|&cell| helpers[cell]).collect_vec();
    out.pairs(helpers.iter().enumerate().map(|(cell, &helper)| [cell, helper]), |a, b| {
        class(a) + lowest == b
    });
    for square in squares(shape) {
        out.counts(&of(&out.indices(square)), false, |number| {
            [usize::from(number < lowest + 3), 4]
        });
    }
    let sizes =
        [0, 1, 2].map(|own| out.digits_where(|number| class(number) == own).count_ones() as usize);
    for house in
        shape.units_with(out.regions).into_iter().filter(|unit| unit.1.len() == shape.digit_count())
    {
        out.counts(&of(&house.1), false, |number| {
            sizes.get((number - lowest) as usize).map_or([0, usize::MAX], |&size| [size; 2])
        });
    }
}

pub(super) const DUTCH_FLAT_MATES: Description<()> = Description {
    spellings: &[Plain("dutch-flat-mates", Kind::DutchFlatMates)],
    scope: Scope::Grid,
    fits: |_, site| {
        require(site.shape.numbers() == (1..=9), "the digits 1 to 9")?;
        site.with_lines().and(site.whole_grid())
    },
    test: |_, &Filling { grid, .. }| {
        let may_have = |cell, down, number| {
            let mate = grid.shape.step(cell, (down, 0));
            mate.is_some_and(|mate| grid.at(mate).is_none_or(|own| own == number))
        };
        let mut fives = grid.shape.grid_cells().iter().filter(|&&cell| grid.at(cell) == Some(5));
        fives.all(|&cell| may_have(cell, -1, 1) || may_have(cell, 1, 9))
    },
    compile: |_, out, _| {
        let columns = out.shape.unit_table().units[out.shape.rows()..].iter();
        let columns = columns.take(out.shape.columns()).map(Vec::as_slice).collect_vec();
        let step = |[is_under_one, needs_nine]: [u32; 2], _, number| {
            let next = [number == 1, number == 5 && is_under_one == 0].map(u32::from);
            (needs_nine == 0 || number == 9).then_some(next)
        };
        out.automaton(&columns, &[[0, 0]], step, |[_, needs_nine]| needs_nine == 0);
    },
    sentence: |_| "Dutch flat mates: every 5 has a 1 just above it, or a 9 just below it".into(),
    look: |_| Look::Unseen,
};

pub(super) const MAXIMUM: Description<()> = Description {
    spellings: &[Plain("maximum", Kind::Maximum)],
    scope: Scope::Around,
    fits: |_, site| site.any_cells(),
    test: |_, filling| {
        rim(filling.grid.shape, filling.cells).all(|pair| rises(filling.grid, [pair[1], pair[0]]))
    },
    compile: |_, out, cells| out.pairs(rim_of(out, cells), |a, b| a > b),
    sentence: |_| "Maximum: it is greater than each cell that it points at".into(),
    look: |_| Look::Extreme { is_maximum: true },
};

pub(super) const MINIMUM: Description<()> = Description {
    spellings: &[Plain("minimum", Kind::Minimum)],
    scope: Scope::Around,
    fits: |_, site| site.any_cells(),
    test: |_, filling| rim(filling.grid.shape, filling.cells).all(|pair| rises(filling.grid, pair)),
    compile: |_, out, cells| out.pairs(rim_of(out, cells), |a, b| a < b),
    sentence: |_| "Minimum: it is less than each cell that points at it".into(),
    look: |_| Look::Extreme { is_maximum: false },
};

fn rises(grid: PartialGrid<'_>, pair: [Cell; 2]) -> bool {
    grid.all_at(pair).is_none_or(|numbers| numbers[0] < numbers[1])
}

/// Each cell with those beside it that are not among `cells`.
fn rim(shape: &Shape, cells: &[Cell]) -> impl Iterator<Item = [Cell; 2]> {
    cells.iter().flat_map(move |&cell| {
        let outside = shape.neighbours(cell).filter(|other| !cells.contains(other));
        outside.map(move |other| [cell, other])
    })
}

fn rim_of(out: &Compiler<'_>, cells: &[usize]) -> Vec<[usize; 2]> {
    let cells = cells.iter().map(|&cell| out.shape.cell(cell)).collect_vec();
    out.indices(rim(out.shape, &cells).flatten()).as_chunks().0.to_vec()
}
