//! The rules that can say anything: sets of digits, automata, other rules combined, and users' own.

use super::*;
use crate::rule::{Automaton, Custom, Pattern, PatternError, Rule, automaton::CellReading};

pub(super) const ODD: Description<()> = Description {
    spellings: &[Plain("odd", Kind::Odd)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| filling.so_far().iter().all(|number| number % 2 == 1),
    compile: |_, out, cells| {
        for &cell in cells {
            out.only(cell, |number| number % 2 == 1);
        }
    },
    sentence: |_| "Odd: it is an odd digit".into(),
    look: |_| Look::Odd,
};

pub(super) const EVEN: Description<()> = Description {
    spellings: &[Plain("even", Kind::Even)],
    scope: Scope::Cells,
    fits: |_, site| site.any_cells(),
    test: |_, filling| filling.so_far().iter().all(|number| number % 2 == 0),
    compile: |_, out, cells| {
        for &cell in cells {
            out.only(cell, |number| number % 2 == 0);
        }
    },
    sentence: |_| "Even: it is an even digit".into(),
    look: |_| Look::Even,
};

pub(super) const AMONG: Description<[u32]> = Description {
    spellings: &[Numbers("among", |numbers| unsigned(numbers).map(Kind::Among))],
    scope: Scope::Cells,
    fits: |numbers, site| site.with_numbers(numbers.iter().copied()).and(site.any_cells()),
    test: |numbers, filling| filling.so_far().iter().all(|number| numbers.contains(number)),
    compile: |numbers, out, cells| {
        for &cell in cells {
            out.only(cell, |number| numbers.contains(&number));
        }
    },
    sentence: |_| "Among: each cell has one of the digits".into(),
    look: |_| Look::Listed,
};

impl Parameter for Pattern {
    fn word(&self) -> Option<String> {
        Some(self.to_string())
    }
}

pub(super) const REGEX: Description<Pattern> = Description {
    spellings: &[Worded("regex", |pattern, numbers| {
        require(numbers.is_empty(), "a pattern without spaces, and then its cells")?;
        pattern.parse().map(Kind::Regex).map_err(|PatternError(need)| need)
    })],
    scope: Scope::Cells,
    fits: |pattern, site| {
        site.with_numbers((0..32).filter(|number| pattern.named >> number & 1 == 1))?;
        Ok(site.cells.len())
    },
    test: |pattern, filling| is_accepted(&pattern.reading(filling.grid.shape), filling),
    compile: |pattern, out, cells| accept(&pattern.reading(out.shape), out, cells),
    sentence: |_| "Regular expression: the digits of the cells, in order, match it".into(),
    look: |_| Look::Listed,
};

impl Parameter for Automaton {
    fn word(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn numbers(&self) -> Vec<i64> {
        self.breaks.numbers()
    }
}

pub(super) const AUTOMATON: Description<Automaton> = Description {
    spellings: &[Worded("automaton", |packed, breaks| {
        let automaton: Automaton = packed.parse().map_err(|PatternError(need)| need)?;
        Ok(Kind::Automaton(automaton.with_breaks(unsigned(breaks).ok_or(BREAKS)?)))
    })],
    scope: Scope::Cells,
    fits: |Automaton { breaks, .. }, site| {
        let count = site.cells.len();
        require(breaks.len() <= count && breaks.iter().all(|&at| at as usize <= count), BREAKS)?;
        Ok(count)
    },
    test: |automaton, filling| is_accepted(&automaton.reading(filling.grid.shape), filling),
    compile: |automaton, out, cells| accept(&automaton.reading(out.shape), out, cells),
    sentence: |_| "Automaton: it accepts the digits of the cells, in order".into(),
    look: |_| Look::Listed,
};

const BREAKS: &str = "its breaks among its cells";

fn digits_of(filling: &Filling<'_>) -> Option<Vec<Digit>> {
    filling.cells.iter().map(|&cell| filling.grid.digit(cell)).collect()
}

fn is_accepted(reading: &CellReading<'_>, filling: &Filling<'_>) -> bool {
    digits_of(filling).is_none_or(|all| {
        reading.accepts(&all.iter().map(|digit| digit.index() as u32).collect_vec())
    })
}

fn accept(reading: &CellReading<'_>, out: &mut Compiler<'_>, cells: &[usize]) {
    reading.as_machine(cells.len(), |machine| out.machine(&[cells], machine));
}

impl Parameter for [Rule] {}

pub(super) const ANY_OF: Description<[Rule]> = Description {
    spellings: &[Nesting("any-of", Kind::AnyOf)],
    scope: Scope::Nested,
    fits: |rules, site| {
        require(site.cells.is_empty(), "rules in it, and no cells")?;
        rules.iter().try_fold(1, |size, rule| Ok(size + rule.fit(site.shape, site.depth + 1)?))
    },
    test: |rules, filling| rules.iter().any(|rule| rule.is_kept_by(filling.grid)),
    compile: |_, out, _| out.any_nested(),
    sentence: |_| "Any of: at least one of the rules before its end holds".into(),
    look: |_| Look::Listed,
};

pub(super) const ALL_OF: Description<[Rule]> = Description {
    spellings: &[Nesting("all-of", Kind::AllOf)],
    scope: Scope::Nested,
    fits: ANY_OF.fits,
    test: |rules, filling| rules.iter().all(|rule| rule.is_kept_by(filling.grid)),
    compile: |_, out, _| out.all_nested(),
    sentence: |_| "All of: each of the rules before its end holds".into(),
    look: |_| Look::Listed,
};

impl Parameter for Custom {
    fn word(&self) -> Option<String> {
        Some(self.name.into())
    }
}

pub(super) const CUSTOM: Description<Custom> = Description {
    spellings: &[],
    scope: Scope::Cells,
    fits: |_, site| Ok(site.cells.len()),
    test: |custom, filling| digits_of(filling).is_none_or(|digits| custom.rule.test(&digits)),
    compile: |_, out, _| out.tested(),
    sentence: |custom| format!("Custom: the program's own rule {} holds", custom.name),
    look: |_| Look::Listed,
};
