//! Rules about two cells at a time.

use super::*;

pub(super) const DOT: Description<Relation> = Description {
    spellings: &[
        Plain("white", Kind::Dot(Relation::Difference(1))),
        Plain("black", Kind::Dot(Relation::Ratio(2))),
        Plain("x", Kind::Dot(Relation::Sum(10))),
        Plain("v", Kind::Dot(Relation::Sum(5))),
        Numbered("difference", |number| Kind::Dot(Relation::Difference(number))),
        Numbered("ratio", |number| Kind::Dot(Relation::Ratio(number))),
        Numbered("pair-sum", |number| Kind::Dot(Relation::Sum(number))),
        Alias("whitekropki", "white"),
        Alias("kropkiwhite", "white"),
        Alias("blackkropki", "black"),
        Alias("kropkiblack", "black"),
    ],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |relation, filling| filling.within(1, |a, b| relation.holds(a, b)),
    compile: |relation, out, cells| out.pairs(near(cells, 1), |a, b| relation.holds(a, b)),
    sentence: |&relation| {
        let mark = match relation {
            Relation::Difference(_) => "White dot",
            Relation::Ratio(_) => "Black dot",
            Relation::Sum(10) => "X",
            Relation::Sum(5) => "V",
            Relation::Sum(_) => "Pair sum",
        };
        format!("{mark}: the two digits {}", related(relation))
    },
    look: |&relation| {
        let unless =
            |usual, number: u32| if number == usual { String::new() } else { number.to_string() };
        match relation {
            Relation::Difference(number) => Look::Dot { is_black: false, text: unless(1, number) },
            Relation::Ratio(number) => Look::Dot { is_black: true, text: unless(2, number) },
            Relation::Sum(10) => Look::Sign("X".into()),
            Relation::Sum(5) => Look::Sign("V".into()),
            Relation::Sum(sum) => Look::Sign(sum.to_string()),
        }
    },
};

pub(crate) fn related(relation: Relation) -> String {
    match relation {
        Relation::Difference(number) => format!("differ by {number}"),
        Relation::Ratio(number) => format!("have a ratio of {number}"),
        Relation::Sum(number) => format!("add up to {number}"),
    }
}

pub(super) const GREATER: Description<()> = Description {
    spellings: &[Plain("greater", Kind::Greater), Alias("greaterthan", "greater")],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| filling.within(1, |a, b| a > b),
    compile: |_, out, cells| out.pairs(near(cells, 1), |a, b| a > b),
    sentence: |_| "Inequality: it points at the smaller digit".into(),
    look: |_| Look::Greater,
};

pub(super) const CLONE: Description<()> = Description {
    spellings: &[Plain("clone", Kind::Clone)],
    scope: Scope::Cells,
    fits: |_, site| {
        let count = site.cells.len();
        require(count.is_multiple_of(2), "two halves of the same length").and(Ok(count))
    },
    test: |_, filling| {
        let half = filling.cells.len() / 2;
        (0..half).all(|at| filling.pair(at, half + at, |a, b| a == b))
    },
    compile: |_, out, cells| {
        let half = cells.len() / 2;
        out.pairs((0..half).map(|at| [cells[at], cells[half + at]]), |a, b| a == b);
    },
    sentence: |_| "Clone (C): cells with the same label have the same digit".into(),
    look: |_| Look::Clone,
};

pub(super) const PAIRS: Description<[Digits]> = Description {
    spellings: &[Numbers("pairs", |masks| table(masks).map(Kind::Pairs))],
    scope: Scope::Cells,
    fits: |table, site| {
        let has_table = table.len() == site.shape.digit_count() && site.any_cells().is_ok();
        require(has_table, "a set of partners for each digit").and(site.any_cells())
    },
    test: |table, filling| filling.within(1, allowed_by(table, filling.grid.shape)),
    compile: |table, out, cells| out.pairs(near(cells, 1), allowed_by(table, out.shape)),
    sentence: |_| "Pairs: each digit and the next are a pair that its table allows".into(),
    look: |_| Look::Listed,
};

pub(super) const ALL_PAIRS: Description<[Digits]> = Description {
    spellings: &[Numbers("all-pairs", |masks| table(masks).map(Kind::AllPairs))],
    scope: Scope::Cells,
    fits: |table, site| (PAIRS.fits)(table, site).and(site.all_pairs()),
    test: |table, filling| filling.within(usize::MAX, allowed_by(table, filling.grid.shape)),
    compile: |table, out, cells| all_pairs(out, cells, allowed_by(table, out.shape)),
    sentence: |_| {
        "All pairs: each digit and every later one are a pair that its table allows".into()
    },
    look: PAIRS.look,
};

fn table(masks: &[i32]) -> Option<Vec<Digits>> {
    let set = |&bits: &i32| (0..1 << 25).contains(&bits).then(|| Digits::from_bits(bits as u32));
    masks.iter().map(set).collect()
}

fn allowed_by(table: &[Digits], shape: &Shape) -> impl Fn(u32, u32) -> bool {
    let lowest = u32::from(*shape.numbers().start());
    move |a, b| table[(a - lowest) as usize].bits() >> (b - lowest) & 1 == 1
}

/// The test holds of each cell and every later one. If no digit may go with itself, the cells also
/// have a set of digits that all go together, which says much more than the pairs do.
pub(super) fn all_pairs(out: &mut Compiler<'_>, cells: &[usize], test: impl Fn(u32, u32) -> bool) {
    out.pairs(near(cells, cells.len()), &test);
    if cells.len() > 1 && !out.numbers().any(|number| test(number, number)) {
        let suits = |(&a, before): (&u32, &[u32])| before.iter().all(|&b| test(a, b) || test(b, a));
        out.sets(cells, |numbers| numbers.split_last().is_none_or(suits));
    }
}
