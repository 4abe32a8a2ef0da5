//! Rules about how often digits come.

use super::*;
use crate::rule::Statement;

pub(super) const QUADRUPLE: Description<[Digit]> = Description {
    spellings: &[
        Numbers("quadruple", |numbers| {
            let digits = numbers.iter().map(|&number| Digit::new(number.try_into().ok()?));
            // No digit is 0, though one may stand for it.
            let with_zero =
                || unsigned(numbers).filter(|all| all.contains(&0)).map(Kind::ContainAtLeast);
            digits.collect::<Option<_>>().map(Kind::Quadruple).or_else(with_zero)
        }),
        Alias("quad", "quadruple"),
    ],
    scope: Scope::Cells,
    fits: |digits, site| (CONTAIN_AT_LEAST.fits)(&numbers_of(digits), site),
    test: |digits, filling| (CONTAIN_AT_LEAST.test)(&numbers_of(digits), filling),
    compile: |digits, out, cells| (CONTAIN_AT_LEAST.compile)(&numbers_of(digits), out, cells),
    sentence: |_| "Quadruple: these digits are in the four cells around it".into(),
    look: |digits| Look::Quadruple(numbers_of(digits)),
};

fn numbers_of(digits: &[Digit]) -> Vec<u32> {
    digits.iter().map(|digit| digit.get().into()).collect()
}

pub(super) const CONTAIN_AT_LEAST: Description<[u32]> = Description {
    spellings: &[Numbers("contain-at-least", |numbers| {
        unsigned(numbers).map(Kind::ContainAtLeast)
    })],
    scope: Scope::Cells,
    fits: |wanted, site| {
        let holds =
            wanted.len() <= site.cells.len() && site.with_numbers(wanted.iter().copied()).is_ok();
        require(holds, "digits of the grid, and a cell for each").and(Ok(site.cells.len()))
    },
    test: |wanted, filling| {
        filling.when_full(|all| {
            wanted.iter().all(|&number| occurrences(all, number) >= occurrences(wanted, number))
        })
    },
    compile: |wanted, out, cells| {
        out.counts(cells, false, |number| [occurrences(wanted, number), usize::MAX])
    },
    sentence: |_| "Contains: the cells have each digit at least as often as it is listed".into(),
    look: |wanted| Look::Quadruple(wanted.to_vec()),
};

pub(super) const CONTAIN_EXACTLY: Description<[u32]> = Description {
    spellings: &[
        Numbers("contain-exactly", |numbers| unsigned(numbers).map(Kind::ContainExactly)),
        Alias("containexact", "contain-exactly"),
    ],
    scope: Scope::Cells,
    fits: CONTAIN_AT_LEAST.fits,
    test: |wanted, filling| {
        filling.when_full(|all| {
            wanted.iter().all(|&number| occurrences(all, number) == occurrences(wanted, number))
        })
    },
    compile: |wanted, out, cells| {
        out.counts(cells, false, |number| match occurrences(wanted, number) {
            0 => [0, usize::MAX],
            count => [count; 2],
        });
    },
    sentence: |_| {
        "Contains exactly: the cells have each listed digit just as often as it is listed".into()
    },
    look: |_| Look::Listed,
};

pub(super) const LOOK_AND_SAY: Description<[u32]> = Description {
    spellings: &[Numbers("look-and-say", |numbers| {
        let numbers = unsigned(numbers)?;
        let (pairs, []) = numbers.as_chunks() else { return None };
        Some(Kind::LookAndSay(pairs.to_vec()))
    })],
    scope: Scope::Cells,
    fits: |pairs, site| {
        require((2..=100).contains(&pairs.len()), "1 to 50 pairs of a count and a digit")?;
        site.with_numbers(pairs.chunks(2).map(|pair| pair[1])).and(Ok(site.cells.len()))
    },
    test: |pairs, filling| {
        filling.when_full(|all| {
            pairs.chunks(2).all(|pair| occurrences(all, pair[1]) == pair[0] as usize)
        })
    },
    compile: |pairs, out, cells| {
        out.counts(cells, false, |number| {
            let counts =
                pairs.chunks(2).filter(|pair| pair[1] == number).map(|pair| pair[0] as usize);
            [counts.clone().max().unwrap_or(0), counts.min().unwrap_or(usize::MAX)]
        });
    },
    sentence: |_| "Look and say (×): 2×3 says that the cage has just two 3s".into(),
    look: |pairs| {
        Look::Cage(pairs.chunks(2).map(|pair| format!("{}×{}", pair[0], pair[1])).join(" "))
    },
};

pub(super) const COUNTING_CIRCLES: Description<()> = Description {
    spellings: &[Plain("counting-circles", Kind::CountingCircles)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| {
        filling
            .when_full(|all| all.iter().all(|&number| occurrences(all, number) == number as usize))
    },
    compile: |_, out, cells| out.counts(cells, true, |number| [number as usize; 2]),
    sentence: |_| {
        "Counting circles (O): each digit says how many cells with its label have that digit".into()
    },
    look: |_| Look::Shaded("O"),
};

pub(super) const COUNT_DISTINCT: Description<()> = Description {
    spellings: &[Plain("count-distinct", Kind::CountDistinct)],
    scope: Scope::Cells,
    fits: |_, site| require(site.cells.len() >= 2, "at least two cells").and(Ok(site.cells.len())),
    test: |_, filling| filling.when_full(|all| all[1..].iter().unique().count() == all[0] as usize),
    compile: |_, out, cells| {
        let step = |[seen]: [u32; 1], place: usize, number: u32| match place + 1 < cells.len() {
            true => Some([seen | 1 << number]),
            false => (seen.count_ones() == number).then_some([0]),
        };
        out.automaton(&[&[&cells[1..], &cells[..1]].concat()], &[[0]], step, |_| true);
    },
    sentence: |_| {
        "Count distinct: the first cell says how many different digits the others have".into()
    },
    look: |_| Look::Listed,
};

pub(super) const SAME_VALUES: Description<u32> = Description {
    spellings: &[Numbered("same-values", Kind::SameValues)],
    scope: Scope::Cells,
    fits: |&parts, site| {
        let holds = parts >= 2 && site.cells.len().is_multiple_of(parts as usize);
        require(holds, "two or more parts of one length")?;
        Ok(2 * site.cells.len())
    },
    test: |&parts, filling| {
        filling.when_full(|all| {
            all.chunks(all.len() / parts as usize).map(|part| part.iter().counts()).all_equal()
        })
    },
    compile: |&parts, out, cells| {
        let (first, others) = cells.split_at(cells.len() / parts as usize);
        if first.len() > Statement::LONGEST_BALANCE {
            return out.tested();
        }
        for part in others.chunks(first.len()) {
            out.say(Statement::Balance([first.to_vec(), part.to_vec()]));
        }
    },
    sentence: |_| {
        "Same values: the cells are cut into so many equal parts, which have the same digits in any order".into()
    },
    look: |_| Look::Listed,
};
