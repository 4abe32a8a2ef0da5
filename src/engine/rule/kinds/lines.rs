//! Lines, along which digits are compared.

use super::*;

pub(super) const THERMO: Description<()> = Description {
    spellings: &[Plain("thermo", Kind::Thermo), Alias("thermometer", "thermo")],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| filling.within(1, |a, b| a < b),
    compile: |_, out, cells| {
        out.pairs(near(cells, 1), |a, b| a < b);
        out.distinct(cells);
    },
    sentence: |_| "Thermometer: the digits rise from the bulb".into(),
    look: |_| Look::Thermo { is_slow: false },
};

pub(super) const SLOW_THERMO: Description<()> = Description {
    spellings: &[Plain("slow-thermo", Kind::SlowThermo), Alias("slowthermometer", "slow-thermo")],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| filling.within(1, |a, b| a <= b),
    compile: |_, out, cells| out.pairs(near(cells, 1), |a, b| a <= b),
    sentence: |_| "Slow thermometer: the digits never fall from the bulb".into(),
    look: |_| Look::Thermo { is_slow: true },
};

pub(super) const RENBAN: Description<()> = Description {
    spellings: &[Plain("renban", Kind::Renban)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| {
        filling.within(usize::MAX, |a, b| (1..filling.cells.len() as u32).contains(&a.abs_diff(b)))
    },
    compile: |_, out, cells| {
        out.sets(cells, |numbers| numbers.windows(2).all(|pair| pair[0] + 1 == pair[1]));
    },
    sentence: |_| "Renban (R): the digits are consecutive, in any order".into(),
    look: |_| Look::Line("#eea8ee", "R".into()),
};

pub(super) const WHISPER: Description<u32> = Description {
    spellings: &[Numbered("whisper", Kind::Whisper), Alias("germanwhisper", "whisper")],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |&least, filling| filling.within(1, |a, b| a.abs_diff(b) >= least),
    compile: |&least, out, cells| out.pairs(near(cells, 1), |a, b| a.abs_diff(b) >= least),
    sentence: |least| format!("Whisper (W{least}): neighbours on it differ by at least {least}"),
    look: |least| Look::Branching("#8fe08f", format!("W{least}")),
};

pub(super) const PALINDROME: Description<()> = Description {
    spellings: &[Plain("palindrome", Kind::Palindrome)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| {
        let last = filling.cells.len() - 1;
        (0..last).all(|at| filling.pair(at, last - at, |a, b| a == b))
    },
    compile: |_, out, cells| {
        let count = cells.len();
        out.pairs((0..count / 2).map(|at| [cells[at], cells[count - 1 - at]]), |a, b| a == b);
    },
    sentence: |_| "Palindrome (P): it reads the same from both ends".into(),
    look: |_| Look::Line("#c4c4c4", "P".into()),
};

pub(super) const BETWEEN: Description<()> = Description {
    spellings: &[Plain("between", Kind::Between)],
    scope: Scope::Cells,
    fits: |_, site| site.two_ends(),
    test: |_, filling| fits_ends(filling, 0, is_between),
    compile: |_, out, cells| by_ends(out, cells, 0, is_between),
    sentence: |_| "Between: the digits on the line lie between those in the circles".into(),
    look: |_| Look::Ended { colour: "#666", tag: String::new(), has_diamonds: false },
};

pub(super) const LOCKOUT: Description<u32> = Description {
    spellings: &[Numbered("lockout", Kind::Lockout)],
    scope: Scope::Cells,
    fits: |_, site| site.two_ends(),
    test: |&least, filling| fits_ends(filling, least, is_outside),
    compile: |&least, out, cells| by_ends(out, cells, least, is_outside),
    sentence: |least| {
        format!(
            "Lockout: the diamonds differ by at least {least}, and the line's digits lie outside their range"
        )
    },
    look: |least| Look::Ended { colour: "#3f6fc4", tag: format!("≥{least}"), has_diamonds: true },
};

/// Takes the lower and the higher end of a line, and a number that stands on it.
type Suits = fn([u32; 2], u32) -> bool;

fn is_between([low, high]: [u32; 2], number: u32) -> bool {
    low < number && number < high
}

fn is_outside([low, high]: [u32; 2], number: u32) -> bool {
    number < low || high < number
}

fn fits_ends(filling: &Filling<'_>, least_gap: u32, suits: Suits) -> bool {
    filling.when_full(|all| {
        let [a, ref inside @ .., b] = *all else { return true };
        a.abs_diff(b) >= least_gap
            && inside.iter().all(|&number| suits([a.min(b), a.max(b)], number))
    })
}

/// The automaton reads both ends first.
fn by_ends(out: &mut Compiler<'_>, cells: &[usize], least_gap: u32, suits: Suits) {
    let mut cells = cells.to_vec();
    cells.rotate_right(1);
    let step = |ends @ [end, _]: [u32; 2], place, number: u32| match place {
        0 => Some([number; 2]),
        1 => (end.abs_diff(number) >= least_gap).then_some([end.min(number), end.max(number)]),
        _ => suits(ends, number).then_some(ends),
    };
    out.automaton(&[&cells], &[[0, 0]], step, |_| true);
}

pub(super) const ENTROPIC: Description<()> = Description {
    spellings: &[Plain("entropic", Kind::Entropic)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| {
        let class = |number| entropy_class(filling.grid.shape, number);
        filling.within(2, |a, b| class(a) != class(b))
    },
    compile: |_, out, cells| {
        let shape = out.shape;
        cycle(out, cells, 3, |number| entropy_class(shape, number));
    },
    sentence: |_| "Entropic (E): any three in a row have a low, a middle and a high digit".into(),
    look: |_| Look::Line("#ffc299", "E".into()),
};

pub(super) const MODULAR: Description<u32> = Description {
    spellings: &[Numbered("modular", Kind::Modular)],
    scope: Scope::Cells,
    fits: |&modulus, site| {
        let is_in_range = (1..=site.shape.digit_count()).contains(&(modulus as usize));
        require(is_in_range, "a modulus from 1 to the side")
            .and(Ok(site.cells.len() * modulus as usize))
    },
    test: |&modulus, filling| {
        filling.within(modulus as usize - 1, |a, b| a % modulus != b % modulus)
    },
    compile: |&modulus, out, cells| cycle(out, cells, modulus as usize, |number| number % modulus),
    sentence: |modulus| {
        format!(
            "Modular (M{modulus}): any {modulus} in a row leave different remainders when divided by {modulus}"
        )
    },
    look: |modulus| Look::Line("#7fd6cf", format!("M{modulus}")),
};

/// Any `period` cells in a row are of different classes, so the classes repeat.
fn cycle(out: &mut Compiler<'_>, cells: &[usize], period: usize, class: impl Fn(u32) -> u32) {
    out.pairs(near(cells, period - 1), |a, b| class(a) != class(b));
    out.pairs(cells.windows(period + 1).map(|run| [run[0], run[period]]), |a, b| {
        class(a) == class(b)
    });
}

pub(super) const NABNER: Description<()> = Description {
    spellings: &[Plain("nabner", Kind::Nabner)],
    scope: Scope::Cells,
    fits: |_, site| site.all_pairs(),
    test: |_, filling| filling.within(usize::MAX, |a, b| a.abs_diff(b) > 1),
    compile: |_, out, cells| pairs::all_pairs(out, cells, |a, b| a.abs_diff(b) > 1),
    sentence: |_| "Nabner (N): no two digits on it are equal or consecutive".into(),
    look: |_| Look::Line("#eed55e", "N".into()),
};
