//! Cells that all differ.

use super::{Cells, is_settled};

/// Strikes each settled digit from the other cells. If that leaves just as many digits as cells,
/// they are a house for those digits. False on a contradiction.
#[inline]
pub(super) fn propagate(cells: &mut Cells, group: &[u16]) -> bool {
    let mut settled = 0;
    let mut repeated = 0;
    let mut all = 0;
    for &cell in group {
        let single = if is_settled(cells[cell]) { cells[cell] } else { 0 };
        repeated |= settled & single;
        settled |= single;
        all |= cells[cell];
    }
    for &cell in group {
        cells[cell] &= if is_settled(cells[cell]) { !0 } else { !settled };
    }
    repeated == 0
        && (all.count_ones() as usize > group.len() || hidden_singles(cells, group).is_some())
}

/// Gives each digit that has one place in a house that place. Returns the digits that still have
/// several; `None` if one has none.
#[inline(always)]
pub(super) fn hidden_singles(cells: &mut Cells, house: &[u16]) -> Option<u32> {
    let mut once = 0;
    let mut twice = 0;
    let mut settled = 0;
    for &cell in house {
        let digits = cells[cell];
        twice |= once & digits;
        once |= digits;
        settled |= if is_settled(digits) { digits } else { 0 };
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
