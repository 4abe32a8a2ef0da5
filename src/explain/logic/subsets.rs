//! N things that have only N choices between them: cells and digits, digits and cells, or lines
//! and crossing lines.

use super::Position;
use crate::board::{Digits, set_bits};
use crate::explain::step::Reason;
use crate::explain::{Step, Technique};

pub(super) fn naked<const N: u32>(position: &Position, technique: Technique) -> Option<Step> {
    position.units().find_map(|unit| {
        let cells = &position.geometry.units[unit];
        let choices: Vec<_> = cells.iter().map(|&cell| position.candidates[cell].bits()).collect();
        find_tight(&choices, N, &mut |members, digits| {
            let (digits, others) =
                (Digits::from_bits(digits), position.shape.digits().bits() & !members);
            let victims = position.cells_at(unit, others).map(|cell| (cell, digits));
            position.removing(technique, position.cells_at(unit, members), victims, || {
                Reason::OnlyDigits(digits, Some(position.shape.unit(unit)))
            })
        })
    })
}

pub(super) fn hidden<const N: u32>(position: &Position, technique: Technique) -> Option<Step> {
    let all = position.shape.digits();
    position.units().find_map(|unit| {
        let choices: Vec<_> = all.iter().map(|digit| position.places(unit, digit)).collect();
        find_tight(&choices, N, &mut |digits, places| {
            let (digits, cells) = (Digits::from_bits(digits), position.cells_at(unit, places));
            position.removing(
                technique,
                cells.clone(),
                cells.map(|cell| (cell, all - digits)),
                || Reason::OnlyPlaces(digits, position.shape.unit(unit)),
            )
        })
    })
}

pub(super) fn fish<const N: u32>(position: &Position, technique: Technique) -> Option<Step> {
    let (shape, side) = (position.shape, position.shape.side());
    let lines = |first: usize, bits: u32| set_bits(bits.into()).map(move |line| first + line);
    let mut cases = shape.digits().iter().flat_map(|digit| [(digit, 0, side), (digit, side, 0)]);
    cases.find_map(|(digit, first_base, first_cover)| {
        let choices: Vec<_> =
            (0..side).map(|line| position.places(first_base + line, digit)).collect();
        find_tight(&choices, N, &mut |base, cover| {
            let cells_of = |line| position.cells_at(line, position.places(line, digit));
            let others = shape.digits().bits() & !base;
            let victims =
                lines(first_cover, cover).flat_map(|line| position.cells_at(line, others));
            let names = |first, bits| lines(first, bits).map(|line| shape.unit(line)).collect();
            position.removing(
                technique,
                lines(first_base, base).flat_map(cells_of),
                victims.map(|cell| (cell, digit.into())),
                || Reason::Confined(digit, names(first_base, base), names(first_cover, cover)),
            )
        })
    })
}

/// Offers `try_it` each set of `size` members that has `size` choices, as two bit masks.
fn find_tight(
    choices: &[u32],
    size: u32,
    try_it: &mut dyn FnMut(u32, u32) -> Option<Step>,
) -> Option<Step> {
    find_set(choices, size, size, (0, 0), try_it)
}

/// Offers `try_it` each way to grow `members` to `size` with exactly `total` choices.
pub(super) fn find_set<T>(
    choices: &[u32],
    size: u32,
    total: u32,
    (members, union): (u32, u32),
    try_it: &mut dyn FnMut(u32, u32) -> Option<T>,
) -> Option<T> {
    if members.count_ones() == size {
        return if union.count_ones() == total { try_it(members, union) } else { None };
    }
    let after_last = (u32::BITS - members.leading_zeros()) as usize;
    (after_last..choices.len())
        .filter(|&next| choices[next] != 0 && (union | choices[next]).count_ones() <= total)
        .find_map(|next| {
            find_set(choices, size, total, (members | 1 << next, union | choices[next]), try_it)
        })
}
