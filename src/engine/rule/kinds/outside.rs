//! Clues that stand outside a row or a column.

use super::*;

pub(super) const SANDWICH: Description<u32> = Description {
    spellings: &[Numbered("sandwich", Kind::Sandwich)],
    scope: Scope::Cells,
    fits: |_, site| site.whole_line().and(site.two_ends()).and(site.all_pairs()),
    test: |&total, filling| filling.when_full(|all| cages::sandwiched(all) == total),
    compile: |&total, out, cells| {
        if cells.len() != out.shape.digit_count() {
            return cages::lunchbox(total, out, cells);
        }
        let low = out.numbers().start;
        let high = out.numbers().end - 1;
        let is_in_reach = |&[a, b]: &[usize; 2]| {
            let count = (b - a - 1) as u32;
            ((low + 1..=low + count).sum()..=(high - count..high).sum()).contains(&total)
        };

        out.any_of((0..cells.len()).array_combinations().filter(is_in_reach), |out, [a, b]| {
            for (at, &cell) in cells.iter().enumerate() {
                out.only(cell, |number| (number == low || number == high) == (at == a || at == b));
            }
            out.difference(&cells[a + 1..b], &[], total);
        });
    },
    sentence: |_| {
        "Sandwich: the number is the sum between the least and the greatest digit of the row or column".into()
    },
    look: |total| Look::Outside(Frame::None, total.to_string()),
};

pub(super) const X_SUM: Description<u32> = Description {
    spellings: &[Numbered("x-sum", Kind::XSum)],
    scope: Scope::Cells,
    fits: |_, site| site.whole_line(),
    test: |&total, filling| {
        filling.when_full(|all| all[0] > 0 && all.get(..all[0] as usize).map(sum) == Some(total))
    },
    compile: |&total, out, cells| {
        out.any_of(1..=cells.len(), |out, first| {
            for (at, &cell) in cells.iter().enumerate() {
                out.only(cell, |number| (number as usize == first) == (at == 0));
            }
            out.difference(&cells[..first], &[], total);
        });
    },
    sentence: |_| "X-sum: the number is the sum of the first X digits, where X is the first".into(),
    look: |total| Look::Outside(Frame::Circle, total.to_string()),
};

pub(super) const SKYSCRAPER: Description<u32> = Description {
    spellings: &[Numbered("skyscraper", Kind::Skyscraper)],
    scope: Scope::Cells,
    fits: |_, site| site.whole_line(),
    // A 0 has no height, and so is never seen. Setters and other solvers take it so too.
    test: |&seen, filling| {
        filling.when_full(|all| {
            let is_seen =
                |&at: &usize| all[at] > 0 && all[..at].iter().all(|&before| before < all[at]);
            (0..all.len()).filter(is_seen).count() == seen as usize
        })
    },
    compile: |&wanted, out, cells| {
        let lowest = out.numbers().start;
        let step = |[tallest, seen]: [u32; 2], place: usize, number: u32| {
            let next = [tallest.max(number), seen + u32::from(number > tallest)];
            // The digits differ, so the tallest of several is at least so tall.
            let is_possible = next[0] >= lowest + place as u32 && (number != tallest || place == 0);
            (is_possible && next[1] <= wanted).then_some(next)
        };
        out.automaton(&[cells], &[[0, 0]], step, |[_, seen]| seen == wanted);
    },
    sentence: |_| {
        "Skyscraper: the number says how many digits are greater than all before them".into()
    },
    look: |seen| Look::Outside(Frame::Square, seen.to_string()),
};

pub(super) const HIDDEN_SKYSCRAPER: Description<u32> = Description {
    spellings: &[Numbered("hidden-skyscraper", Kind::HiddenSkyscraper)],
    scope: Scope::Cells,
    fits: |_, site| site.whole_line(),
    test: |&height, filling| {
        filling.when_full(|all| {
            all.windows(2).find(|pair| pair[1] < pair[0]).map(|pair| pair[1]) == Some(height)
        })
    },
    compile: |&height, out, cells| {
        // `next` is the least number that would still be seen.
        let step = |[next, is_met]: [u32; 2], _, number: u32| match () {
            () if is_met == 1 => (number != height).then_some([0, 1]),
            () if number == height => (number < next).then_some([0, 1]),
            () => (number >= next).then_some([number + 1, 0]),
        };
        out.automaton(&[cells], &[[0, 0]], step, |[_, is_met]| is_met == 1);
    },
    sentence: |_| {
        "Hidden skyscraper (H): the number is the first digit that is less than one before it"
            .into()
    },
    look: |height| Look::Outside(Frame::None, format!("H{height}")),
};
