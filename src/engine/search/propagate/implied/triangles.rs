//! Two digits that a pair allows are no use if they leave a third cell without one. So three cells
//! that are all paired say more together, and that can be put back into the pairs before the search.

use std::sync::Arc;

use crate::{search::propagate::peers::Peers, support::Bits};

/// Two cells, and for each digit of the first, the digits that the second may have.
pub(in super::super) type Pair = ([usize; 2], Arc<[u32]>);

/// More pairs come only from rules of the whole grid, which gain too little for the time.
const MOST_PAIRS: usize = 128;

pub(in super::super) fn tighten(pairs: &mut [Pair], peers: &Peers) {
    if pairs.len() > MOST_PAIRS {
        return;
    }
    let every = (1 << peers.digit_count) - 1;
    let differ = Vec::from_iter((0..peers.digit_count).map(|digit| every & !(1 << digit)));
    for index in 0..pairs.len() {
        let [a, b] = pairs[index].0;
        let from_a = relations(a, pairs);
        let from_b = relations(b, pairs);
        let mut rows = pairs[index].1.to_vec();
        for &(third, _) in
            from_a.iter().chain(&from_b).filter(|relation| relation.0 != a && relation.0 != b)
        {
            let towards = |cell, relations: &[(usize, Vec<u32>)]| {
                let paired = relations
                    .iter()
                    .find(|relation| relation.0 == third)
                    .map(|relation| relation.1.clone());
                paired.or(peers.differ(cell, third).then(|| differ.clone()))
            };
            let Some((of_a, of_b)) = towards(a, &from_a).zip(towards(b, &from_b)) else { continue };
            for (row, left) in rows.iter_mut().zip(of_a) {
                *row = (*row)
                    .ones()
                    .filter(|&digit| of_b[digit] & left != 0)
                    .map(|digit| 1 << digit)
                    .sum();
            }
        }
        pairs[index].1 = rows.into();
    }
}

/// Each cell that is paired with this one, and what each digit of this one leaves it.
fn relations(cell: usize, pairs: &[Pair]) -> Vec<(usize, Vec<u32>)> {
    let relation = |([a, b], rows): &Pair| match () {
        () if *a == cell => Some((*b, rows.to_vec())),
        () if *b == cell => Some((*a, super::super::pairs::turned(rows))),
        () => None,
    };
    pairs.iter().filter_map(relation).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_four_cannot_stand_between_two_cells_of_a_whisper_that_differ() {
        let row = |a: i32| (0..9).filter(|b| (a - b).abs() >= 5).map(|b| 1 << b).sum();
        let whisper = Arc::from_iter((0..9).map(row));
        let mut peers = Peers::new(3, 9);
        let mut pairs = [([1, 0], whisper.clone()), ([1, 2], whisper)];
        peers.join(&[0, 2]);
        tighten(&mut pairs, &peers);
        assert_eq!(pairs[0].1[2..4], [0b1_1000_0000, 0]);
    }
}
