//! Sums in which digits may repeat.

use super::*;

impl Parameter for (i32, Vec<i32>) {
    fn numbers(&self) -> Vec<i64> {
        [&self.0].into_iter().chain(&self.1).map(|&number| number.into()).collect()
    }
}

pub(super) const SUM: Description<(i32, Vec<i32>)> = Description {
    spellings: &[Numbers("sum", |numbers| {
        let (&total, coefficients) = numbers.split_first()?;
        Some(Kind::Sum { total, coefficients: coefficients.to_vec() })
    })],
    scope: Scope::Cells,
    fits: |(_, coefficients), site| {
        // With this limit, no sum overflows.
        let are_small = coefficients.iter().all(|k| k.unsigned_abs() <= 10_000);
        let holds = are_small && [0, site.cells.len()].contains(&coefficients.len());
        require(holds, "a coefficient of at most 10,000 for each cell, or for none")?;
        Ok(site.cells.len())
    },
    test: |(total, coefficients), filling| {
        let term =
            |(at, &number): (usize, &u32)| coefficients.get(at).unwrap_or(&1) * number as i32;
        filling.when_full(|all| all.iter().enumerate().map(term).sum::<i32>() == *total)
    },
    compile: |(total, coefficients), out, cells| {
        let coefficients = coefficients.iter().copied().chain(std::iter::repeat(1));
        out.sum(cells.iter().copied().zip(coefficients).collect(), *total);
    },
    sentence: |(_, coefficients)| match coefficients.iter().all(|&k| k == 1) {
        true => "Sum (Σ): the digits add up to the number, and may repeat".into(),
        false => {
            "Sum: its first number is the total of the digits, each times the next number".into()
        }
    },
    look: |(total, coefficients)| match coefficients.iter().all(|&k| k == 1) {
        true => Look::Cage(format!("Σ{total}")),
        false => Look::Listed,
    },
};

pub(super) const LITTLE_KILLER: Description<u32> = Description {
    spellings: &[Numbered("little-killer", Kind::LittleKiller)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |&total, filling| filling.when_full(|all| sum(all) == total),
    compile: |&total, out, cells| out.difference(cells, &[], total),
    sentence: |_| {
        "Little killer: the number is the sum along the diagonal; digits may repeat".into()
    },
    look: |&total| Look::Slanted(total),
};

pub(super) const ARROW: Description<u32> = Description {
    spellings: &[
        Plain("arrow", Kind::Arrow(1)),
        Numbered("arrow", |bulb| Kind::Arrow(bulb.try_into().unwrap_or(u8::MAX))),
    ],
    scope: Scope::Cells,
    fits: |&bulb, site| {
        let holds = (1..=4).contains(&bulb) && site.cells.len() > bulb as usize;
        require(holds, "a bulb of 1 to 4 cells, and a shaft").and(Ok(site.cells.len()))
    },
    test: |&bulb, filling| {
        filling.when_full(|all| {
            let (bulb, shaft) = all.split_at(bulb as usize);
            let append = |spelled, &number| (if number < 10 { 10 } else { 100 }) * spelled + number;
            bulb.iter().fold(0, append) == sum(shaft)
        })
    },
    // A number above 9 takes two places. So there is a case for each choice of such cells after the
    // first, with a bit for each that counts from the last.
    compile: |&bulb, out, cells| {
        let (bulb, shaft) = cells.split_at(bulb as usize);
        let cases = if out.numbers().end <= 10 { 1 } else { 1 << (bulb.len() - 1) };
        out.any_of(0..cases, |out, wide: usize| {
            let mut terms = Vec::new();
            let mut place = 1;
            for (bit, &cell) in bulb.iter().rev().enumerate() {
                let is_wide = wide >> bit & 1 == 1;
                terms.push((cell, -place));
                place *= if is_wide { 100 } else { 10 };
                if cases > 1 && bit + 1 < bulb.len() {
                    out.only(cell, |number| (number > 9) == is_wide);
                }
            }
            terms.extend(shaft.iter().map(|&cell| (cell, 1)));
            out.sum(terms, 0);
        });
    },
    sentence: |_| "Arrow: the digits along it add up to the number in its bulb".into(),
    look: |&bulb| Look::Arrow(bulb as usize),
};

pub(super) const DOUBLE_ARROW: Description<()> = Description {
    spellings: &[Plain("double-arrow", Kind::DoubleArrow)],
    scope: Scope::Cells,
    fits: |_, site| site.two_ends(),
    test: |_, filling| filling.when_full(|all| 2 * (all[0] + all[all.len() - 1]) == sum(all)),
    compile: |_, out, cells| {
        let last = cells.len() - 1;
        out.difference(&cells[1..last], &[cells[0], cells[last]], 0);
    },
    sentence: |_| "Double arrow (D): the two ends have the same sum as the line".into(),
    look: |_| Look::Ended { colour: "#b05050", tag: "D".into(), has_diamonds: false },
};

pub(super) const ZIPPER: Description<()> = Description {
    spellings: &[Plain("zipper", Kind::Zipper)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| filling.when_full(|all| have_one_sum(&zipped(all))),
    compile: |_, out, cells| give_one_sum(out, zipped(cells)),
    sentence: |_| {
        "Zipper (Z): cells equally far from the middle have one sum, the middle cell's digit if there is one".into()
    },
    look: |_| Look::Line("#c9b8f0", "Z".into()),
};

/// The pairs that are equally far from the middle, and then the middle alone.
fn zipped<T: Copy>(line: &[T]) -> Vec<Vec<T>> {
    let count = line.len();
    let pairs = (0..count / 2).map(|at| vec![line[at], line[count - 1 - at]]);
    pairs.chain((count % 2 == 1).then(|| vec![line[count / 2]])).collect()
}

pub(super) const REGION_SUM: Description<()> = Description {
    spellings: &[Plain("region-sum", Kind::RegionSum)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, &Filling { grid, cells, .. }| {
        let pieces = cells.chunk_by(|&a, &b| grid.region(a) == grid.region(b));
        let pieces: Option<Vec<_>> = pieces.map(|piece| grid.all_at(piece.to_vec())).collect();
        pieces.is_none_or(|pieces| have_one_sum(&pieces))
    },
    compile: |_, out, cells| {
        let pieces = cells.chunk_by(|&a, &b| out.regions[a] == out.regions[b]);
        give_one_sum(out, pieces.map(<[_]>::to_vec).collect());
    },
    sentence: |_| {
        "Region sum (S): the line has the same sum in each box that it passes through".into()
    },
    look: |_| Look::Line("#8cc8f5", "S".into()),
};

fn have_one_sum(pieces: &[Vec<u32>]) -> bool {
    pieces.iter().map(|piece| sum(piece)).all_equal()
}

/// The shortest pieces say most about the others.
fn give_one_sum(out: &mut Compiler<'_>, mut pieces: Vec<Vec<usize>>) {
    pieces.sort_by_cached_key(Vec::len);
    for (at, piece) in pieces.iter().enumerate() {
        for shorter in &pieces[..at.min(3)] {
            out.difference(piece, shorter, 0);
        }
    }
}

pub(super) const SUM_LINE: Description<u32> = Description {
    spellings: &[Numbered("sum-line", Kind::SumLine)],
    scope: Scope::Cells,
    fits: |&total, site| require(total > 0, "a sum above 0").and(Ok(site.cells.len())),
    test: |&total, filling| filling.when_full(|all| can_be_cut(total, all)),
    compile: |&total, out, cells| cut(total, 1, out, cells),
    sentence: |_| "Sum line (Σ): it can be cut into pieces that each have the sum".into(),
    look: |total| Look::Line("#a9d4a0", format!("Σ{total}")),
};

pub(super) const SUM_LOOP: Description<u32> = Description {
    spellings: &[Numbered("sum-loop", Kind::SumLoop)],
    scope: Scope::Cells,
    fits: SUM_LINE.fits,
    test: |&total, filling| {
        filling.when_full(|all| {
            (0..all.len()).any(|at| can_be_cut(total, &[&all[at..], &all[..at]].concat()))
        })
    },
    compile: |&total, out, cells| {
        cut(total, total.min(cells.len() as u32 * out.numbers().end), out, cells)
    },
    sentence: |_| {
        "Sum loop (Σ↻): its last cell is followed by its first, and it can be cut into pieces that each have the sum".into()
    },
    look: |total| Look::Line("#a9d4a0", format!("Σ{total}↻")),
};

fn can_be_cut(total: u32, line: &[u32]) -> bool {
    let add = |sum: u32, number: &u32| (sum + number <= total).then_some((sum + number) % total);
    sum(line) > 0 && line.iter().try_fold(0, add) == Some(0)
}

/// The line starts with less than `carries` carried over from its end, and must end with as much.
fn cut(total: u32, carries: u32, out: &mut Compiler<'_>, cells: &[usize]) {
    let starts = (0..carries).map(|carried| [carried; 2]).collect_vec();
    let step = |[carried, sum]: [u32; 2], _, number| {
        (sum + number <= total).then_some([carried, (sum + number) % total])
    };
    out.automaton(&[cells], &starts, step, |[carried, sum]| carried == sum);
    // Zeros go with any piece, but make none by themselves.
    if out.numbers().start == 0 {
        out.counts(cells, false, |number| [0, cells.len() - usize::from(number == 0)]);
    }
}
