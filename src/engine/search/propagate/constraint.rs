//! A constraint waits until one of its cells has changed, and then strikes what it can.

use fearless_simd::prelude::*;

use super::cells::Cells;
use super::houses::hidden_singles;
use super::outside::OutsidePeers;
use super::peers::Peers;
use super::sets::{self, Sets};
use super::skyline::skyline;
use super::sum::Sum;
use crate::engine::grid::set_bits;
use crate::engine::vector::out_of_line;

#[derive(Clone, Debug)]
pub(super) struct Constraint {
    pub(super) cells: Vec<u16>,
    pub(super) form: Form,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    /// The cells have every digit once.
    House(OutsidePeers),
    Total(Total),
    /// Each of these digits, at least so often.
    Contains(Vec<(u32, usize)>),
    /// In each case, what each cell may be, and a sum.
    AnyOf(Vec<(Vec<u32>, Total)>),
    /// For the digits at the two ends, what the cells between them may be.
    Ends(Vec<Vec<Option<u32>>>),
    Skyline(usize),
}

#[derive(Clone, Debug)]
pub(super) enum Total {
    Sets(Sets),
    Sum(Sum),
}

impl Total {
    /// One that is only a case may strike nothing outside its cells.
    pub(super) fn new(
        terms: Vec<(usize, i32)>,
        total: i32,
        peers: &Peers,
        is_a_case: bool,
    ) -> Self {
        let cells: Vec<_> = terms.iter().map(|term| term.0).collect();
        let sign = terms.first().map_or(0, |term| term.1);
        let is_a_cage = sign.abs() == 1
            && terms.iter().all(|&(a, own)| {
                own == sign && cells.iter().all(|&b| a == b || peers.differ(a, b))
            });
        match is_a_cage.then(|| sets::with_sum(cells.len(), sign * total, peers.side)).flatten() {
            Some(sets) if is_a_case || sets.is_empty() => {
                Self::Sets(Sets::new(&cells, &sets, OutsidePeers::default()))
            }
            Some(sets) => Self::Sets(Sets::new(&cells, &sets, OutsidePeers::of(&cells, peers))),
            None => Self::Sum(Sum::new(terms, total, peers, &peers.groups)),
        }
    }

    #[inline(always)]
    fn propagate<S: Simd>(&self, simd: S, cells: &mut Cells) -> bool {
        match self {
            Self::Sets(sets) => out_of_line!(simd, sets.propagate(simd, cells)),
            Self::Sum(sum) => out_of_line!(simd, sum.propagate(simd, cells)),
        }
    }
}

impl Constraint {
    /// Strikes what it can. False on a contradiction, which it is sure to find in settled cells.
    #[inline(always)]
    pub(super) fn propagate<S: Simd>(
        &self,
        simd: S,
        cells: &mut Cells,
        scratch: &mut Vec<[u32; 2]>,
    ) -> bool {
        match &self.form {
            Form::House(outside) => {
                let Some(unsettled) = hidden_singles(cells, &self.cells) else { return false };
                outside.strike(simd, cells, &self.cells, unsettled);
                true
            }
            Form::Total(total) => total.propagate(simd, cells),
            Form::Contains(needs) => self.contain(cells, needs),
            Form::Ends(inside) => self.fit_ends(cells, inside),
            Form::Skyline(seen) => skyline(cells, &self.cells, *seen),
            Form::AnyOf(cases) => {
                // What each cell was, and what some case has left it.
                scratch.clear();
                scratch.extend(self.cells.iter().map(|&cell| [cells[cell], 0]));
                for (allowed, total) in cases {
                    if scratch
                        .iter()
                        .zip(allowed)
                        .any(|(&[before, _], allowed)| before & allowed == 0)
                    {
                        continue;
                    }
                    for ((&cell, &[before, _]), allowed) in
                        self.cells.iter().zip(&*scratch).zip(allowed)
                    {
                        cells[cell] = before & allowed;
                    }
                    if !total.propagate(simd, cells) {
                        continue;
                    }
                    self.cells
                        .iter()
                        .zip(&mut *scratch)
                        .for_each(|(&cell, [_, kept])| *kept |= cells[cell]);
                }
                // A line may cross itself, and such a cell must suit both its places.
                self.cells.iter().for_each(|&cell| cells[cell] = !0);
                self.cells.iter().zip(&*scratch).for_each(|(&cell, [_, kept])| cells[cell] &= kept);
                scratch[0][1] != 0
            }
        }
    }

    fn fit_ends(&self, cells: &mut Cells, inside: &[Vec<Option<u32>>]) -> bool {
        let [first, ref between @ .., last] = self.cells[..] else { return true };
        let (mut firsts, mut lasts, mut middles) = (0, 0, 0);
        for a in set_bits(cells[first].into()) {
            for b in set_bits(cells[last].into()) {
                if let Some(digits) = inside[a][b]
                    && between.iter().all(|&cell| cells[cell] & digits != 0)
                {
                    (firsts, lasts, middles) = (firsts | 1 << a, lasts | 1 << b, middles | digits);
                }
            }
        }
        cells[first] &= firsts;
        cells[last] &= lasts;
        between.iter().for_each(|&cell| cells[cell] &= middles);
        firsts != 0
    }

    fn contain(&self, cells: &mut Cells, needs: &[(u32, usize)]) -> bool {
        let wanted = needs.iter().fold(0, |all, need| all | need.0);
        let tests = needs.iter().copied().chain([(wanted, needs.iter().map(|need| need.1).sum())]);
        for (digits, count) in tests {
            let places = self.cells.iter().filter(|&&cell| cells[cell] & digits != 0).count();
            if places < count {
                return false;
            }
            for &cell in self.cells.iter().filter(|_| places == count) {
                cells[cell] &= if cells[cell] & digits != 0 { digits } else { !0 };
            }
        }
        true
    }
}
