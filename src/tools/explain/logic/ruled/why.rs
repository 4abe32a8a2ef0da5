//! The reason for a step, in a form that can be tried again on other candidates. That is how it is
//! found which earlier steps a step rests on.
//!
//! A digit here is its bit, and the other numbers are places in the lists of the [`Facts`].

use std::rc::Rc;

use super::facts::{Facts, Lookup};
use super::suppose::Proof;
use crate::engine::grid::{Shape, set_bits};
use crate::tools::explain::Step;
use crate::tools::explain::logic::subsets::find_set;

/// Cells, each with some digits.
pub(super) type Marks = Vec<(usize, u32)>;

#[derive(Clone, Debug)]
pub(super) enum Why {
    HiddenSingle {
        group: usize,
        digit: u32,
    },
    NakedSingle {
        cell: usize,
    },
    /// Every place of the digit in the group sees some cells.
    Locked {
        group: usize,
        digit: u32,
    },
    /// `members` has a bit for each of the group's cells that is in the subset.
    Subset {
        group: usize,
        members: u32,
        digits: u32,
        is_hidden: bool,
    },
    Sum {
        sum: usize,
    },
    /// Every way to make the sum has the digit.
    SumNeeds {
        sum: usize,
        digit: u32,
    },
    /// The group has no place for the digit outside the sum.
    SumHolds {
        sum: usize,
        group: usize,
        digit: u32,
    },
    Leftovers {
        at: usize,
    },
    Rule {
        rule: usize,
    },
    /// A fish or a wing, with the candidates that it needs gone, and those that it removes.
    Classic(Rc<(Step, Marks, Marks)>),
    Supposition(Rc<Proof>),
    /// The digit is supposed, or guessed.
    Given {
        cell: usize,
        digit: u32,
    },
}

/// What a step does. It places a digit, or removes some, or neither.
#[derive(Clone, Debug, Default)]
pub(super) struct Effect {
    pub(super) placed: Option<(usize, u32)>,
    pub(super) lost: Marks,
}

impl Why {
    /// `None` on a contradiction.
    pub(super) fn effect(&self, facts: &Facts, candidates: &[u32]) -> Option<Effect> {
        let (mut lost, mut placed) = (Vec::new(), None);
        let places = |group: usize, digit| {
            with(digit, facts.groups[group].cells.iter().copied(), candidates)
        };
        let mut take = |cell: usize, digits: u32| {
            lost.extend(Some((cell, candidates[cell] & digits)).filter(|it| it.1 != 0));
        };
        match *self {
            Self::HiddenSingle { group, digit } => {
                let mut places = places(group, digit);
                placed = Some((places.next()?, digit)).filter(|_| places.next().is_none());
            }
            Self::NakedSingle { cell } => {
                placed = (candidates[cell].checked_ilog2()? == candidates[cell].trailing_zeros())
                    .then_some((cell, candidates[cell]));
            }
            Self::Given { cell, digit } => {
                placed = (candidates[cell] & digit != 0).then_some(Some((cell, digit)))?
            }
            Self::Locked { group, digit } => {
                seeing_all(facts, places(group, digit), digit, candidates)?
                    .for_each(|it| take(it, digit));
            }
            Self::Subset { group, members, digits, is_hidden } => {
                let cells = (0..)
                    .zip(&facts.groups[group].cells)
                    .map(|(at, &it)| (it, members >> at & 1 == 1));
                let theirs = if is_hidden { !digits } else { digits };
                // The cells on one side have only some digits, so those on the other lose them.
                if cells
                    .clone()
                    .all(|(cell, is_in)| is_in == is_hidden || candidates[cell] & !theirs == 0)
                {
                    cells.filter(|it| it.1 == is_hidden).for_each(|it| take(it.0, theirs));
                }
            }
            Self::Sum { sum } if facts.sums[sum].is_ripe(candidates) => {
                facts.sums[sum].narrow(facts, &|cell| candidates[cell], &mut lost)?
            }
            Self::SumNeeds { sum, digit } => {
                let (sum, places) =
                    (&facts.sums[sum], with(digit, facts.sums[sum].cells(), candidates));
                let mut victims =
                    seeing_all(facts, places, digit, candidates).into_iter().flatten().peekable();
                if victims.peek().is_some() && !sum.is_possible_with(facts, candidates, !digit) {
                    victims.for_each(|it| take(it, digit));
                }
            }
            Self::SumHolds { sum, group, digit }
                if places(group, digit)
                    .all(|cell| facts.sums[sum].cells().any(|own| own == cell)) =>
            {
                facts.sums[sum].narrow_with(facts, candidates, digit, &mut lost)?;
            }
            Self::Sum { .. } | Self::SumHolds { .. } => {}
            Self::Leftovers { at } => {
                let sides = &facts.leftovers[at].sides;
                for (own, other) in sides.iter().zip(sides.iter().rev()) {
                    let theirs = other.iter().fold(0, |all, &cell| all | candidates[cell]);
                    own.iter().for_each(|&cell| take(cell, !theirs));
                }
            }
            Self::Rule { rule } => {
                facts.narrower.borrow_mut().narrow(rule, &|cell| candidates[cell], &mut lost)?
            }
            Self::Classic(ref found) => {
                let holds = found.1.iter().all(|&(cell, digits)| candidates[cell] & digits == 0);
                found.2.iter().filter(|_| holds).for_each(|&(cell, digits)| take(cell, digits));
            }
            Self::Supposition(ref proof) if proof.holds(facts, candidates) => {
                take(proof.cell, proof.digit)
            }
            Self::Supposition(_) => {}
        }
        Some(Effect { placed, lost })
    }

    /// The cells whose candidates it looks at.
    pub(super) fn cells(&self, facts: &Facts) -> Vec<usize> {
        let of_group = |group: usize| facts.groups[group].cells.clone();
        match *self {
            Self::HiddenSingle { group, .. }
            | Self::Locked { group, .. }
            | Self::Subset { group, .. } => of_group(group),
            Self::NakedSingle { cell } | Self::Given { cell, .. } => vec![cell],
            Self::Sum { sum } | Self::SumNeeds { sum, .. } => facts.sums[sum].cells().collect(),
            Self::SumHolds { sum, group, .. } => {
                facts.sums[sum].cells().chain(of_group(group)).collect()
            }
            Self::Leftovers { at } => facts.leftovers[at].sides.concat(),
            Self::Rule { rule } => facts.rules[rule].cells.clone(),
            Self::Classic(ref found) => found.1.iter().map(|it| it.0).collect(),
            Self::Supposition(ref proof) => {
                proof.moves.iter().flat_map(|it| it.why.cells(facts)).collect()
            }
        }
    }
}

/// Those of the cells that have the digit.
pub(super) fn with(
    digit: u32,
    cells: impl Iterator<Item = usize> + Clone,
    candidates: &[u32],
) -> impl Iterator<Item = usize> + Clone {
    cells.filter(move |&cell| candidates[cell] & digit != 0)
}

/// The cells that have the digit, and see all these places of it. `None` if there is no place.
fn seeing_all(
    facts: &Facts,
    mut places: impl Iterator<Item = usize> + Clone,
    digit: u32,
    candidates: &[u32],
) -> Option<impl Iterator<Item = usize>> {
    let peers = with(digit, facts.peers[places.next()?].iter().copied(), candidates);
    Some(peers.filter(move |&peer| places.clone().all(|place| facts.sees(peer, place))))
}

impl Lookup {
    /// The first reason here that changes anything, with its effect; or that is a contradiction.
    pub(super) fn find(
        self,
        facts: &Facts,
        candidates: &[u32],
        is_placed: &[bool],
    ) -> Option<(Why, Option<Effect>)> {
        let attempt = |why: Why| {
            let effect = why.effect(facts, candidates);
            let is_news =
                |it: &Effect| !it.lost.is_empty() || it.placed.is_some_and(|it| !is_placed[it.0]);
            effect.as_ref().is_none_or(is_news).then_some((why, effect))
        };
        let each = |digits: u32| set_bits(digits.into()).map(|at| 1 << at);
        // The digits that are placed in some cells, and those that are in at least one and two others.
        let tally = |cells: &mut dyn Iterator<Item = usize>| {
            cells.fold([0; 3], |[placed, once, twice], cell| match candidates[cell] {
                own if is_placed[cell] => [placed | own, once, twice],
                own => [placed, once | own, twice | once & own],
            })
        };
        let in_group = |group: usize| tally(&mut facts.groups[group].cells.iter().copied());
        facts.work.set(facts.work.get() + self.cost(facts));
        match self {
            Self::NakedSingle(cell) => attempt(Why::NakedSingle { cell }),
            Self::HiddenSingle(group) => {
                let [placed, _, twice] = in_group(group);
                each(facts.every() & !placed & !twice)
                    .find_map(|digit| attempt(Why::HiddenSingle { group, digit }))
            }
            Self::Locked(group) => {
                each(in_group(group)[2]).find_map(|digit| attempt(Why::Locked { group, digit }))
            }
            Self::Sum(sum) => attempt(Why::Sum { sum }),
            Self::Overlap(sum) => {
                let own = &facts.sums[sum];
                let [placed, open, _] = tally(&mut own.cells());

                let held = own.houses.iter().flat_map(|&group| {
                    let outside = facts.groups[group]
                        .cells
                        .iter()
                        .filter(|&&it| own.cells().all(|own| own != it));
                    let digits = outside.fold(open & !placed, |all, &it| all & !candidates[it]);
                    // A digit that the sum needs anyway tells it nothing.
                    let is_news =
                        move |&digit: &u32| own.is_possible_with(facts, candidates, !digit);
                    each(digits).filter(is_news).map(move |digit| Why::SumHolds {
                        sum,
                        group,
                        digit,
                    })
                });
                each(open & !placed)
                    .map(|digit| Why::SumNeeds { sum, digit })
                    .chain(held)
                    .find_map(attempt)
            }
            Self::Leftovers(at) => attempt(Why::Leftovers { at }),
            Self::Rule(rule) => attempt(Why::Rule { rule }),
            Self::Subset { group, size, is_hidden } => {
                let mut choices = [0; Shape::MAX_SIDE];
                for (at, &cell) in
                    facts.groups[group].cells.iter().enumerate().filter(|it| !is_placed[*it.1])
                {
                    match is_hidden {
                        true => {
                            set_bits(candidates[cell].into()).for_each(|it| choices[it] |= 1 << at)
                        }
                        false => choices[at] = candidates[cell],
                    }
                }
                find_set(&choices, size, size, &mut |chosen, theirs| {
                    let (members, digits) =
                        if is_hidden { (theirs, chosen) } else { (chosen, theirs) };
                    attempt(Why::Subset { group, members, digits, is_hidden })
                })
            }
        }
    }

    /// In about tenths of a microsecond.
    fn cost(self, facts: &Facts) -> u64 {
        match self {
            Self::Overlap(_) => 20,
            Self::Sum(_) => 3,
            Self::Rule(rule) => (facts.rules[rule].cells.len() as u64).pow(2) / 8 + 3,
            _ => 2,
        }
    }
}
