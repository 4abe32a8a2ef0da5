//! What follows from a house's having every digit.

use super::cells::Cells;

/// Gives each digit that has one place in a house that place. Returns the digits that still have
/// several; `None` if one has none.
#[inline(always)]
pub(super) fn hidden_singles(cells: &mut Cells, house: &[u16]) -> Option<u32> {
    let (mut once, mut twice, mut settled) = (0, 0, 0);
    for &cell in house {
        let digits = cells[cell];
        twice |= once & digits;
        once |= digits;
        settled |= if digits & digits.wrapping_sub(1) == 0 { digits } else { 0 };
    }
    if once.count_ones() as usize != house.len() {
        return None;
    }
    let singles = once & !twice & !settled;
    if singles != 0 {
        for &cell in house {
            let own = cells[cell] & singles;
            // A cell cannot take two digits.
            cells[cell] =
                if own == 0 { cells[cell] } else { own * u32::from(own.is_power_of_two()) };
        }
    }
    Some(twice & !settled)
}
