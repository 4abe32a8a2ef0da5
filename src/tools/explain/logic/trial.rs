//! Tries a reason on some candidates, to see what it does there.

use itertools::Itertools;

use super::{
    facts::{Mark, cells_of, digits_of},
    pieces::Piece,
    position::Position,
    ways::Ways,
    why::{
        Choice::*,
        Effect, Link, Move, Proof, Rectangle,
        Why::{self, *},
    },
};
use crate::support::Bits;

/// Takes each move of a proof, with the position before it and its effect.
type Note<'a> = &'a mut dyn FnMut(&Move, Position<'_>, Option<&Effect>);

impl Proof {
    /// Makes the moves, and says whether they end in a contradiction.
    pub(super) fn follow(
        &self,
        Position { facts, candidates, .. }: Position<'_>,
        note: Note<'_>,
    ) -> bool {
        let mut candidates = candidates.to_vec();
        for own in &self.moves {
            let mut effect = own.why.effect(facts.at(&candidates));
            if let Some(effect) = &mut effect {
                effect.keep(|cell| own.effect.lost_in(cell));
            }
            note(own, facts.at(&candidates), effect.as_ref());
            let Some(mut effect) = effect else { return true };
            effect.apply(facts, &mut candidates);
        }
        false
    }
}

/// A reason while it is tried.
struct Trial<'a> {
    at: Position<'a>,
    effect: Effect,
}

impl Why {
    /// `None` on a contradiction. A reason that does not hold has no effect.
    pub(super) fn effect(&self, at: Position<'_>) -> Option<Effect> {
        let Position { facts, groups, candidates, .. } = at;
        let mut trial = Trial { at, effect: Effect::default() };
        match *self {
            Single(choice) => {
                let (cells, digits) = choice.range(facts);
                let mut left = cells
                    .iter()
                    .map(|&cell| (cell, candidates[cell] & digits))
                    .filter(|mark| mark.1 != 0);
                trial.effect.placed = Some(left.next()?)
                    .filter(|mark| !mark.1.has_several() && left.next().is_none());
            }
            Given((cell, digit)) => {
                trial.effect.placed = Some((cell, (candidates[cell] & digit).each_bit().next()?))
            }
            Locked(InHouse(house, digit)) => trial.one_has(digit, at.with(house, digit))?,
            Locked(InPiece(piece, digit)) => {
                trial.one_has(digit, cells_of(&self.cases(at)));
                if !trial.effect.lost.is_empty() && !at.needs(piece, digit) {
                    trial.effect.lost.clear();
                }
            }
            Subset { group, members, digits, is_hidden: true }
                if at.places(group, digits) & !members == 0 =>
            {
                for cell in groups.cells_at(group, members) {
                    trial.take(cell, !digits);
                }
            }
            Subset { group, members, digits, is_hidden: false }
                if at.places(group, !digits) & members == 0 =>
            {
                for digit in digits.each_bit() {
                    trial.one_has(
                        digit,
                        groups.cells_at(group, members & at.places(group, digit)),
                    )?;
                }
            }
            Fish { digit, ref bases, ref covers, is_finned } => {
                let fins = cells_of(&self.cases(at))
                    .filter(|&cell| !groups.is_in_any(cell, covers))
                    .collect_vec();
                for cell in covers.iter().flat_map(|&cover| at.with(cover, digit)) {
                    if !groups.is_in_any(cell, bases)
                        && fins.iter().all(|&fin| is_finned && groups.sees(fin, cell))
                    {
                        trial.take(cell, digit);
                    }
                }
            }
            Wing { cells: [pivot, first, second], digit, is_xyz } => {
                let [first, second] = [first, second].map(|pincer| candidates[pincer] & !digit);
                let allowed = first | second | if is_xyz { digit } else { 0 };
                let has_pincers = first.is_power_of_two() && second.is_power_of_two();
                if has_pincers
                    && candidates[pivot] & !allowed == 0
                    && candidates[pivot] & !digit != 0
                {
                    trial.one_has(digit, cells_of(&self.cases(at)));
                }
            }
            Deadly(ref rectangle) => trial.rectangle(rectangle, &self.cases(at)),
            Grave((cell, digit)) if is_a_grave_without(at, cell, digit) => trial.take(cell, !digit),
            Chain(ref links) if is_a_chain(at, links) => trial.one_is_right(&self.cases(at)),
            Forcing(_) => trial.one_is_right(&self.cases(at)),
            Alone { piece, is_last } if !is_last || at.open_cells(piece) <= 1 => {
                facts.narrow(piece, &|cell| candidates[cell], &mut trial.effect.lost)?
            }
            Cages => {
                for piece in facts.pieces.iter().positions(Piece::is_a_cage) {
                    trial.take_all(&Alone { piece, is_last: false }.effect(at)?.lost);
                }
            }
            Holds { piece, house, digit } => trial.holds(piece, house, digit)?,
            Filled(ref pieces) => trial.take_all(&Ways::new(at, pieces).lost()),
            Supposition(ref proof) => {
                let (cell, digit) = proof.tried;
                if candidates[cell] & digit != 0 && proof.follow(at, &mut |_, _, _| {}) {
                    trial.take(cell, digit);
                }
            }
            _ => {}
        }
        Some(trial.effect)
    }
}

impl Trial<'_> {
    fn take(&mut self, cell: usize, digits: u32) {
        let digits = digits & self.at.candidates[cell];
        if digits != 0 {
            match self.effect.lost.iter_mut().find(|mark| mark.0 == cell) {
                Some(mark) => mark.1 |= digits,
                None => self.effect.lost.push((cell, digits)),
            }
        }
    }

    fn take_all(&mut self, marks: &[Mark]) {
        for &(cell, digits) in marks {
            self.take(cell, digits);
        }
    }

    /// One of the cells has the digit, so those that see them all lose it. `None` if there is no cell.
    #[inline]
    fn one_has(&mut self, digit: u32, cells: impl Iterator<Item = usize> + Clone) -> Option<()> {
        cells.clone().next()?;
        self.at.groups.visit_seers(cells, |seer| self.take(seer, digit));
        Some(())
    }

    /// One of the cases is right, so a candidate that they all exclude is wrong.
    fn one_is_right(&mut self, cases: &[Mark]) {
        let at = self.at;
        let Some(&(first, digit)) = cases.first() else { return };
        let mut near = at.marks(&[first], u32::MAX);
        at.groups.visit_seers([first], |peer| {
            near.extend((at.candidates[peer] & digit != 0).then_some((peer, digit)))
        });
        for &piece in &at.facts.links_at[first] {
            near.extend(at.marks(&at.pieces[piece].cells, u32::MAX));
        }
        near.retain(|&mark| cases.iter().rev().all(|&case| at.exclusion(case, mark).is_some()));
        self.take_all(&near);
    }

    /// The cases are the other digits of the corners, and all those of any partners.
    fn rectangle(&mut self, rectangle: &Rectangle, cases: &[Mark]) {
        let Rectangle {
            corners: corners @ [.., third, fourth],
            pair,
            ref houses,
            confined,
            ref partners,
        } = *rectangle;
        let at = self.at;
        let digits = digits_of(cases);
        let is_confined =
            |&house: &usize| at.with(house, confined).all(|cell| corners.contains(&cell));
        let is_a_subset = digits.count_ones() as usize == partners.len() + 1;
        match (houses.len(), corners.map(|corner| at.candidates[corner] & !pair != 0)) {
            _ if !houses.iter().all(is_confined) => {}
            (0, [false, false, _, false]) => self.take(third, pair),
            (0, [false, ..]) | (1, [false, false, ..]) if confined == 0 && is_a_subset => {
                for digit in digits.each_bit() {
                    self.one_has(
                        digit,
                        cases.iter().filter(|case| case.1 == digit).map(|case| case.0),
                    );
                }
            }
            (1, [false, false, ..]) if confined != 0 => {
                self.take_all(&[(third, pair ^ confined), (fourth, pair ^ confined)])
            }
            (2, [false, ..]) => self.take(third, pair ^ confined),
            _ => {}
        }
    }

    /// `None` on a contradiction.
    fn holds(&mut self, piece: usize, house: usize, digit: u32) -> Option<()> {
        let Position { facts, groups, candidates, .. } = self.at;
        let cells = &facts.pieces[piece].cells;
        let places = self.at.with(house, digit);
        if !places.clone().all(|place| cells.contains(&place)) {
            return Some(());
        }
        let mut kept = vec![0; cells.len()];
        for place in places {
            let tried = |cell| match cell == place {
                true => digit,
                false => candidates[cell] & !if groups.sees(cell, place) { digit } else { 0 },
            };
            let mut effect = Effect::default();
            if facts.narrow(piece, &tried, &mut effect.lost).is_some() {
                for (kept, &cell) in kept.iter_mut().zip(cells) {
                    *kept |= tried(cell) & !effect.lost_in(cell);
                }
            }
        }
        for (&cell, kept) in cells.iter().zip(&kept) {
            self.take(cell, !kept);
        }
        (kept[0] != 0).then_some(())
    }
}

fn is_a_grave_without(at: Position<'_>, cell: usize, digit: u32) -> bool {
    let mut rest = at.candidates.to_vec();
    rest[cell] &= !digit;
    let is_paired = |(house, digit)| match at.facts.at(&rest).with(house, digit).collect_vec()[..] {
        [only] => rest[only] == digit,
        ref places => places.len() == 2,
    };
    rest.iter().all(|digits| digits.count_ones() <= 2)
        && at
            .groups
            .houses
            .iter()
            .copied()
            .cartesian_product(at.facts.every_digit.each_bit())
            .all(is_paired)
}

/// Whether each link is strong, and has a weak one to the next.
fn is_a_chain(at: Position<'_>, links: &[Link]) -> bool {
    let is_strong = |Link { claims, basis }: &Link| {
        let denied = |cell| claims.iter().flatten().filter(move |mark| mark.0 == cell);
        let left =
            |cell: usize| denied(cell).fold(at.candidates[cell], |left, mark| left & !mark.1);
        match *basis {
            InPiece(piece, _) => !at.facts.is_possible(piece, &left),
            AlmostLocked(group, members) => {
                at.groups
                    .cells_at(group, members)
                    .fold(0, |all, cell| all | left(cell))
                    .count_ones()
                    < members.count_ones()
            }
            _ => {
                let (cells, digits) = basis.range(at.facts);
                cells.iter().all(|&cell| left(cell) & digits == 0)
            }
        }
    };
    let is_weak = |(link, next): (&Link, &Link)| {
        link.claims[1]
            .iter()
            .cartesian_product(&next.claims[0])
            .all(|(&a, &b)| at.exclusion(a, b).is_some())
    };
    links.iter().all(is_strong) && links.iter().tuple_windows().all(is_weak)
}
