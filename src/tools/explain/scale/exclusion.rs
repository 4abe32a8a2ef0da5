//! Aligned exclusion: two or three *base* cells cannot between them take all the candidates of a
//! *witness*, which is a cell that sees them all.

use itertools::Itertools;

use super::position::{CellBits, Deduction, PEERS, Position};
use crate::support::Bits;

/// The first exclusion with so many bases. A third base sees one of the others, and is small enough to be
/// a witness.
pub(super) fn find(position: &Position, size: u32) -> Option<Deduction> {
    let peers = &*PEERS;
    let small = position.cells_with(1..=size);
    let bases = position
        .cells_with(1..=9)
        .ones()
        .filter(|&cell| (peers[cell] & small).has_several())
        .collect_vec();
    let mut pairs = bases
        .iter()
        .enumerate()
        .flat_map(|(place, &b)| bases[..place].iter().map(move |&a| (a, b)));
    pairs.find_map(|(a, b)| {
        let witnesses = Some(peers[a] & peers[b] & small).filter(|cells| cells.has_several())?;
        if size == 2 {
            return exclude(position, [a, b], witnesses);
        }
        let thirds = (peers[a] & small).ones().chain((peers[b] & !peers[a] & small).ones());
        let mut thirds =
            thirds.filter(|&c| c != a && c != b && (witnesses & peers[c]).has_several());
        thirds.find_map(|c| exclude(position, [a, b, c], witnesses & peers[c]))
    })
}

fn exclude<const N: usize>(
    position: &Position,
    bases: [usize; N],
    witnesses: CellBits,
) -> Option<Deduction> {
    let own = bases.map(|cell| position[cell]);
    let any = own.iter().fold(0, |any, digits| any | digits);
    let mut barred = [0; 16];
    let count = barred
        .iter_mut()
        .set_from(witnesses.ones().map(|cell| position[cell]).filter(|digits| digits & !any == 0));
    let all = bases.iter().fold(witnesses, |all, cell| all | 1 << cell);
    // Within one unit, a naked or hidden set would have done the same.
    if count == 0 || all.ones().all(|cell| all & !PEERS[cell] == 1 << cell) {
        return None;
    }
    let unlike = |a: usize, b: usize, digit: u16| {
        if PEERS[bases[a]].has(bases[b]) { !digit } else { u16::MAX }
    };
    let mut unsupported = own;
    for first in own[0].each_bit() {
        // With two bases, the first stands in for the middle one.
        let middles = if N == 2 { first } else { own[1] & unlike(0, 1, first) };
        for middle in middles.each_bit() {
            let mut lasts = own[N - 1] & unlike(0, N - 1, first) & unlike(N - 2, N - 1, middle);
            for left in barred[..count]
                .iter()
                .map(|digits| digits & !(first | middle))
                .filter(|left| !left.has_several())
            {
                lasts &= if left == 0 { 0 } else { !left };
            }
            if lasts != 0 {
                unsupported[0] &= !first;
                unsupported[N - 2] &= !middle;
                unsupported[N - 1] &= !lasts;
            }
        }
    }
    position.removing(bases.into_iter().zip(unsupported))
}
