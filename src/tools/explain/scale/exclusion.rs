//! Aligned exclusion: two or three *base* cells cannot between them take all the candidates of a
//! *witness*, which is a cell that sees them all.

use crate::support::Bits;
use std::sync::LazyLock;

use super::{Deduction, Position};
use crate::engine::grid::{Digits, Shape};

/// Some cells of a 9x9, a bit each.
type CellBits = u128;

static PEERS: LazyLock<[CellBits; 81]> = LazyLock::new(|| {
    std::array::from_fn(|cell| {
        Shape::CLASSIC.unit_table().peers(cell).iter().map(|peer| 1 << peer).sum()
    })
});

pub(super) fn pair(position: &Position) -> Option<Deduction> {
    pairs(position, with_at_most(position, 2))
        .find_map(|(bases, witnesses)| exclude(position, bases, witnesses))
}

/// The third base sees one of the others, and is small enough to be a witness.
pub(super) fn triple(position: &Position) -> Option<Deduction> {
    let small = with_at_most(position, 3);
    let peers = &*PEERS;
    pairs(position, small).find_map(|([a, b], witnesses)| {
        let thirds = each(peers[a] & small & !(1 << b))
            .chain(each(peers[b] & !peers[a] & small & !(1 << a)));
        thirds
            .filter(|&c| has_several(witnesses & peers[c]))
            .find_map(|c| exclude(position, [a, b, c], witnesses & peers[c]))
    })
}

fn with_at_most(position: &Position, candidates: usize) -> CellBits {
    position
        .blanks()
        .filter(|&cell| position.candidates[cell].len() <= candidates)
        .map(|cell| 1 << cell)
        .sum()
}

/// Every two blanks that have several witnesses among the `small` cells.
fn pairs(position: &Position, small: CellBits) -> impl Iterator<Item = ([usize; 2], CellBits)> {
    let peers = &*PEERS;
    let bases: CellBits = position
        .blanks()
        .filter(|&cell| has_several(peers[cell] & small))
        .map(|cell| 1 << cell)
        .sum();
    let with = move |b: usize| {
        each(bases & ((1 << b) - 1)).map(move |a| ([a, b], peers[a] & peers[b] & small))
    };
    each(bases).flat_map(with).filter(|&(_, witnesses)| has_several(witnesses))
}

fn exclude<const N: usize>(
    position: &Position,
    bases: [usize; N],
    witnesses: CellBits,
) -> Option<Deduction> {
    // Within one unit, a naked or hidden set would have done the same.
    let sees = |a: usize, b: usize| PEERS[a] >> b & 1 == 1;
    let all: CellBits = witnesses | bases.iter().map(|cell| 1 << cell).sum::<CellBits>();
    if each(all).all(|cell| all & !PEERS[cell] == 1 << cell) {
        return None;
    }
    let own = bases.map(|cell| position.candidates[cell].bits());
    let any = own.iter().fold(0, |any, bits| any | bits);
    let mut barred = [0; 16];
    let mut count = 0;
    for witness in each(witnesses).map(|cell| position.candidates[cell].bits()) {
        barred[count] = witness;
        count += usize::from(witness & !any == 0);
    }
    if count == 0 {
        return None;
    }
    let unlike =
        |a: usize, b: usize, digit: u32| if sees(bases[a], bases[b]) { !digit } else { u32::MAX };
    let mut unsupported = own;
    for first in own[0].each_bit() {
        // With two bases, the first stands in for the middle one.
        let middles = if N == 2 { first } else { own[1] & unlike(0, 1, first) };
        for middle in middles.each_bit() {
            let open = own[N - 1] & unlike(0, N - 1, first) & unlike(N - 2, N - 1, middle);
            let lasts = barred[..count].iter().map(|witness| witness & !(first | middle)).fold(
                open,
                |open, left: u32| match left {
                    0 => 0,
                    _ if left.is_power_of_two() => open & !left,
                    _ => open,
                },
            );
            if lasts != 0 {
                unsupported[0] &= !first;
                unsupported[N - 2] &= !middle;
                unsupported[N - 1] &= !lasts;
            }
        }
    }
    position.removing(bases.into_iter().zip(unsupported.map(Digits::from_bits)))
}

fn has_several(cells: CellBits) -> bool {
    cells & cells.wrapping_sub(1) != 0
}

fn each(mut cells: CellBits) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (cells != 0).then(|| cells.trailing_zeros() as usize)?;
        cells &= cells - 1;
        Some(first)
    })
}
