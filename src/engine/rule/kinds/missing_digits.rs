//! Rules about the digits that a unit lacks, where there are more digits than it has cells.

use super::*;
use crate::Unit;

pub(super) const SAME_DIGITS: Description<()> = Description {
    spellings: &[Plain("same-digits", Kind::SameDigits), Alias("regionsamevalues", "same-digits")],
    scope: Scope::Grid,
    fits: |_, site| site.with_lines().and(site.whole_grid()),
    test: |_, &Filling { grid, .. }| {
        let units = largest_units(grid.shape, grid.regions);
        let used = units.iter().flatten().filter_map(|&cell| Digit::new(grid.values[cell]));
        used.collect::<Digits>().len() <= units[0].len()
    },
    compile: |_, out, _| {
        let units = largest_units(out.shape, out.regions);
        let missing = (units[0].len()..out.shape.digit_count()).map(|_| out.helper()).collect_vec();
        out.pairs(near(&missing, 1), |a, b| a < b);
        for unit in &units {
            out.distinct(&[unit, &missing[..]].concat());
        }
    },
    sentence: |_| {
        "Same digits: the largest of the rows, columns and boxes all have the same digits".into()
    },
    look: |_| Look::Unseen,
};

fn largest_units(shape: &Shape, regions: &[u8]) -> Vec<Vec<usize>> {
    shape.units_with(regions).into_iter().map(|unit| unit.1).max_set_by_key(Vec::len)
}

pub(super) const DOPPELGANGER: Description<()> = Description {
    spellings: &[Plain("doppelganger", Kind::Doppelganger)],
    scope: Scope::Grid,
    fits: |_, site| {
        let side = site.shape.rows();
        let has_digits = site.shape.numbers() == (0..=side as u8) && !site.shape.is_free();
        require(
            site.is_square() && has_digits,
            "a square grid with the digits from 0 to its side",
        )?;
        let has_cells = [0, 2 * side, 3 * side].contains(&site.cells.len());
        require(has_cells, "no cells, or one for each row, each column and each box")?;
        Ok(4 * side * side)
    },
    test: |_, filling| {
        let grid = filling.grid;
        let units = full_units(filling.grid.shape, filling.grid.regions);
        let lacks = |(_, cells): &(Unit, Vec<usize>)| {
            let held: Option<Digits> =
                cells.iter().map(|&cell| Digit::new(grid.values[cell])).collect();
            (grid.shape.digits() - held?).single().map(|digit| u32::from(digit.get()) - 1)
        };
        let missing: Vec<_> = units.iter().map(lacks).collect();
        let must_differ = |a: usize, b: usize| {
            let is_shared_zero =
                |cell: &usize| grid.values[*cell] == 1 && units[b].1.contains(cell);
            is_same_kind(units[a].0, units[b].0) || units[a].1.iter().any(is_shared_zero)
        };
        let is_sound = |at: usize, own: u32| {
            own > 0
                && filling.numbers.get(at).copied().flatten().is_none_or(|named| named == own)
                && (0..at).all(|other| missing[other] != Some(own) || !must_differ(at, other))
        };
        missing.iter().enumerate().all(|(at, own)| own.is_none_or(|own| is_sound(at, own)))
    },
    compile: |_, out, named| {
        let units = full_units(out.shape, out.regions);
        let cell_for = |at| named.get(at).copied().unwrap_or_else(|| out.helper());
        let missing: Vec<_> = (0..units.len()).map(cell_for).collect();
        let zero = out.helper();
        out.only(zero, |number| number == 0);
        let lacking = units.iter().zip(missing).collect_vec();
        for (unit, missing) in &lacking {
            out.distinct(&[&unit.1[..], &[*missing]].concat());
        }
        for family in lacking.chunk_by(|a, b| is_same_kind(a.0.0, b.0.0)) {
            out.distinct(&family.iter().map(|entry| entry.1).chain([zero]).collect_vec());
        }
        let mut meetings = Vec::new();
        for cell in 0..out.shape.grid_cells().len() {
            let own = lacking
                .iter()
                .filter(|entry| entry.0.1.contains(&cell))
                .map(|entry| entry.1)
                .collect_vec();
            meetings.extend(near(&own, 2).map(|[a, b]| [cell, a, b]));
        }
        // The state is 0 unless the cell is a 0, and then 1 more than the number just read.
        let step = |[last]: [u32; 1], place, number| match place {
            0 => Some([u32::from(number == 0)]),
            _ if last == 0 => Some([0]),
            _ => (last != number + 1).then_some([number + 1]),
        };
        out.automaton(&meetings.iter().map(|cells| &cells[..]).collect_vec(), &[[0]], step, |_| {
            true
        });
    },
    sentence: |_| {
        "Doppelganger: each unit has a 0, and lacks a digit that no other of its kind lacks, nor any that shares its 0".into()
    },
    look: |_| Look::Unseen,
};

/// The rows, the columns, and the regions that are as large.
fn full_units(shape: &Shape, regions: &[u8]) -> Vec<(Unit, Vec<usize>)> {
    shape.units_with(regions).into_iter().filter(|unit| unit.1.len() == shape.rows()).collect()
}

fn is_same_kind(a: Unit, b: Unit) -> bool {
    std::mem::discriminant(&a) == std::mem::discriminant(&b)
}
