//! Cages: cells that differ, and something more of their digits.

use super::*;

pub(super) const CAGE: Description<Option<u32>> = Description {
    spellings: &[
        Plain("cage", Kind::Cage(None)),
        Numbered("cage", |sum| Kind::Cage(Some(sum))),
        Alias("killer", "cage"),
        Alias("killercage", "cage"),
    ],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |total, filling| {
        filling.are_distinct()
            && total.is_none_or(|total| filling.when_full(|all| sum(all) == total))
    },
    compile: |total, out, cells| {
        if let Some(total) = *total {
            out.difference(cells, &[], total);
        }
        out.distinct(cells);
    },
    sentence: |_| "Cage: no digit repeats, and a number is their sum".into(),
    look: |total| Look::Cage(total.map_or(String::new(), |total| total.to_string())),
};

pub(super) const RELLIK_CAGE: Description<u32> = Description {
    spellings: &[Numbered("rellik-cage", Kind::RellikCage), Alias("rellik", "rellik-cage")],
    scope: Scope::Cells,
    fits: |_, site| site.all_pairs(),
    test: |&total, filling| filling.are_distinct() && !can_make(total, &filling.so_far()),
    compile: |&total, out, cells| sets_or_tested(out, cells, |numbers| !can_make(total, numbers)),
    sentence: |_| "Rellik cage (≠): no digit repeats, and no choice of them has the sum".into(),
    look: |total| Look::Cage(format!("≠{total}")),
};

/// Whether one or more of the numbers have this sum.
fn can_make(total: u32, numbers: &[u32]) -> bool {
    let mut sums = Vec::new();
    for &number in numbers {
        let more = sums.iter().map(|sum| sum + number).chain([number]).collect_vec();
        sums.extend(more.into_iter().filter(|&sum| sum <= total));
        sums.sort_unstable();
        sums.dedup();
    }
    sums.contains(&total)
}

pub(super) const EQUALITY_CAGE: Description<()> = Description {
    spellings: &[Plain("equality-cage", Kind::EqualityCage)],
    scope: Scope::Cells,
    fits: |_, site| {
        require(site.cells.len().is_multiple_of(2), "an even number of cells").and(site.all_pairs())
    },
    test: |_, filling| {
        let half = filling.cells.len() / 2;
        filling.are_distinct() && is_balanced(filling.grid.shape, half, &filling.so_far())
    },
    compile: |_, out, cells| {
        let shape = out.shape;
        sets_or_tested(out, cells, |numbers| is_balanced(shape, cells.len() / 2, numbers));
    },
    sentence: |_| {
        "Equality cage (=): no digit repeats; half are odd and half even, half low and half high"
            .into()
    },
    look: |_| Look::Cage("=".into()),
};

/// Whether no more than `half` are odd, even, low or high, and none is the very middle digit.
fn is_balanced(shape: &Shape, half: usize, numbers: &[u32]) -> bool {
    let ends = u32::from(shape.numbers().start() + shape.numbers().end());
    let count = |test: &dyn Fn(u32) -> bool| numbers.iter().filter(|&&number| test(number)).count();
    let odd = count(&|number| number % 2 == 1);
    let low = count(&|number| 2 * number < ends);
    [odd, low].iter().all(|&some| some.max(numbers.len() - some) <= half)
        && count(&|number| 2 * number == ends) == 0
}

fn sets_or_tested(out: &mut Compiler<'_>, cells: &[usize], test: impl Fn(&[u32]) -> bool) {
    if !out.sets(cells, test) {
        out.tested();
    }
}

pub(super) const LUNCHBOX: Description<u32> = Description {
    spellings: &[Numbered("lunchbox", Kind::Lunchbox)],
    scope: Scope::Cells,
    fits: |_, site| site.two_ends().and(site.all_pairs()),
    test: |&total, filling| {
        filling.are_distinct() && filling.when_full(|all| sandwiched(all) == total)
    },
    compile: |&total, out, cells| lunchbox(total, out, cells),
    sentence: |_| {
        "Lunchbox (L): no digit repeats, and the number is the sum between the least and the greatest".into()
    },
    look: |total| Look::Line("#d9c3a0", format!("L{total}")),
};

/// The sum of the numbers that stand between the least and the greatest.
pub(crate) fn sandwiched(numbers: &[u32]) -> u32 {
    let crusts = [numbers.iter().min(), numbers.iter().max()];
    numbers.split(|number| crusts.contains(&Some(number))).nth(1).map_or(0, sum)
}

/// The automaton guesses the least number and the greatest before it starts.
pub(super) fn lunchbox(total: u32, out: &mut Compiler<'_>, cells: &[usize]) {
    let numbers = out.numbers();
    let span = cells.len() as u32 - 1;
    let crusts =
        numbers.clone().flat_map(|low| (low + span..numbers.end).map(move |high| (low, high)));
    let starts = crusts.map(|(low, high)| [low, high, 0, 0, 0]).collect_vec();
    // Remembering the filling keeps its digits apart, where there are few enough for that.
    let remembered = if numbers.end <= 10 { !0 } else { 0 };
    // `met` has a bit for each of the two crusts.
    let step = |[low, high, met, sum, filling]: [u32; 5], _, number: u32| {
        let crust = u32::from(number == low) | u32::from(number == high) << 1;
        if !(low..=high).contains(&number) || met & crust != 0 {
            None
        } else if crust != 0 || met == 0 || met == 0b11 {
            (met | crust != 0b11 || met == 0b11 || sum == total).then_some([
                low,
                high,
                met | crust,
                0,
                0,
            ])
        } else {
            let next = [low, high, met, sum + number, filling | 1 << number & remembered];
            (sum + number <= total && filling >> number & 1 == 0).then_some(next)
        }
    };
    out.automaton(&[cells], &starts, step, |[_, _, met, ..]| met == 0b11);
    out.distinct(cells);
}
