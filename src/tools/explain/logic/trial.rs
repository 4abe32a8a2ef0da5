//! Tries a reason on some candidates, to see what it does there.

use super::facts::{Facts, Marks};
use super::groups::each;
use super::pieces::Source;
use super::ways::Ways;
use super::why::{Basis, Effect, Link, Move, Proof, Why};

/// Takes each move of a proof, with the candidates before it and its effect.
type Note<'a> = &'a mut dyn FnMut(&Move, &[u32], Option<&Effect>);

impl Proof {
    /// Makes the moves on these candidates, and says whether they end in a contradiction.
    pub(super) fn follow(&self, facts: &Facts, candidates: &[u32], note: Note<'_>) -> bool {
        let mut candidates = candidates.to_vec();
        for own in &self.moves {
            let mut effect = own.why.effect(facts, &candidates);
            if let Some(Effect { lost, .. }) = &mut effect {
                lost.retain_mut(|(cell, digits)| {
                    *digits &= own.effect.lost_in(*cell);
                    *digits != 0
                });
            }
            note(own, &candidates, effect.as_ref());
            let Some(mut effect) = effect else { return true };
            effect.apply(facts, &mut candidates);
        }
        false
    }
}

/// A reason while it is tried.
struct Trial<'a> {
    facts: &'a Facts,
    candidates: &'a [u32],
    effect: Effect,
}

impl Why {
    /// `None` on a contradiction. A reason that does not hold has no effect.
    pub(super) fn effect(&self, facts: &Facts, candidates: &[u32]) -> Option<Effect> {
        let groups = &facts.groups;
        let mut trial = Trial { facts, candidates, effect: Effect::default() };
        match *self {
            Self::HiddenSingle { house, digit } => {
                let mut places = groups.with(house, digit, candidates);
                trial.effect.placed =
                    Some((places.next()?, digit)).filter(|_| places.next().is_none());
            }
            Self::NakedSingle { cell } => {
                trial.effect.placed = Some((cell, each(candidates[cell]).next()?))
                    .filter(|mark| mark.1 == candidates[cell]);
            }
            Self::Given { cell, digit } => {
                trial.effect.placed = Some((cell, each(candidates[cell] & digit).next()?))
            }
            Self::Locked { house, digit } => {
                trial.one_has(digit, groups.with(house, digit, candidates))?
            }
            Self::Subset { group, members, digits, is_hidden: true } => {
                if groups.places(group, digits, candidates) & !members == 0 {
                    for cell in groups.cells_at(group, members) {
                        trial.take(cell, !digits);
                    }
                }
            }
            Self::Subset { group, members, digits, .. } => {
                for digit in each(digits)
                    .filter(|_| groups.places(group, !digits, candidates) & members == 0)
                {
                    trial.one_has(
                        digit,
                        groups.cells_at(group, members & groups.places(group, digit, candidates)),
                    )?;
                }
            }
            Self::Fish { digit, ref bases, ref covers, is_finned } => {
                trial.fish(digit, bases, covers, is_finned)
            }
            Self::Wing { cells: cells @ [pivot, first, second], digit, is_xyz } => {
                let others = [first, second].map(|pincer| candidates[pincer] & !digit);
                if others.iter().all(|digits| digits.is_power_of_two())
                    && candidates[pivot] & !(digit | others[0] | others[1]) == 0
                    && candidates[pivot] & !digit != 0
                    && (is_xyz || candidates[pivot] & digit == 0)
                {
                    trial.one_has(
                        digit,
                        cells.into_iter().filter(|&cell| candidates[cell] & digit != 0),
                    );
                }
            }
            Self::Rectangle { corners, pair, ref houses, confined } => {
                trial.rectangle(corners, pair, houses, confined)
            }
            Self::RectangleSubset { corners, pair, members, .. } => {
                let cases = self.cases(facts, candidates);
                let digits = cases.iter().fold(0, |all, case| all | case.1);
                let is_a_floor = (candidates[corners[0]] | candidates[corners[1]]) & !pair == 0;
                for digit in each(digits)
                    .filter(|_| is_a_floor && digits.count_ones() == members.count_ones() + 1)
                {
                    trial.one_has(
                        digit,
                        cases.iter().filter(|case| case.1 == digit).map(|case| case.0),
                    );
                }
            }
            Self::Grave { cell, digit } => trial.grave(cell, digit),
            Self::Chain(ref links) => trial.chain(links),
            Self::CellForcing { .. } | Self::HouseForcing { .. } => {
                trial.one_is_right(&self.cases(facts, candidates))
            }
            Self::Piece { piece, is_last }
                if is_last && facts.pieces[piece].open_cells(candidates) > 1 => {}
            Self::Piece { piece, .. } => {
                facts.narrow(piece, &|cell| candidates[cell], &mut trial.effect.lost)?
            }
            Self::Cages => {
                for cage in (0..facts.pieces.len())
                    .filter(|&piece| matches!(facts.pieces[piece].source, Source::Cage(_)))
                {
                    trial.take_all(
                        Self::Piece { piece: cage, is_last: false }.effect(facts, candidates)?.lost,
                    );
                }
            }
            Self::Needs { piece, digit } => {
                trial.one_has(digit, self.cases(facts, candidates).iter().map(|mark| mark.0));
                if !trial.effect.lost.is_empty()
                    && facts.is_possible(piece, &|cell| candidates[cell] & !digit)
                {
                    trial.effect.lost.clear();
                }
            }
            Self::Holds { piece, house, digit } => trial.holds(piece, house, digit)?,
            Self::Ways(ref pieces) => trial.take_all(Ways::new(facts, pieces).lost(candidates)),
            Self::Supposition(ref proof) => {
                if candidates[proof.cell] & proof.digit != 0
                    && proof.follow(facts, candidates, &mut |_, _, _| {})
                {
                    trial.take(proof.cell, proof.digit);
                }
            }
        }
        Some(trial.effect)
    }
}

impl Trial<'_> {
    fn take(&mut self, cell: usize, digits: u32) {
        let digits = digits & self.candidates[cell];
        if digits != 0 {
            match self.effect.lost.iter_mut().find(|mark| mark.0 == cell) {
                Some(mark) => mark.1 |= digits,
                None => self.effect.lost.push((cell, digits)),
            }
        }
    }

    fn take_all(&mut self, marks: Marks) {
        for (cell, digits) in marks {
            self.take(cell, digits);
        }
    }

    /// One of the cells has the digit, so those that see them all lose it. `None` if there is no cell.
    #[inline]
    fn one_has(&mut self, digit: u32, cells: impl Iterator<Item = usize> + Clone) -> Option<()> {
        cells.clone().next()?;
        self.facts.groups.visit_seers(cells, |seer| self.take(seer, digit));
        Some(())
    }

    /// One of the cases is right, so a candidate that they all exclude is wrong.
    fn one_is_right(&mut self, cases: &[(usize, u32)]) {
        let Self { facts, candidates, .. } = *self;
        let Some(&(first, digit)) = cases.first() else { return };
        let mut near = vec![(first, u32::MAX)];
        facts.groups.visit_seers([first], |peer| near.push((peer, digit)));
        for &piece in &facts.links_at[first] {
            near.extend(facts.pieces[piece].cells.iter().map(|&cell| (cell, u32::MAX)));
        }
        for (cell, digits) in near {
            for digit in each(candidates[cell] & digits) {
                if cases
                    .iter()
                    .rev()
                    .all(|&case| facts.exclusion(case, (cell, digit), candidates).is_some())
                {
                    self.take(cell, digit);
                }
            }
        }
    }

    fn fish(&mut self, digit: u32, bases: &[usize], covers: &[usize], is_finned: bool) {
        let Self { facts: Facts { groups, .. }, candidates, .. } = *self;
        let is_in = |lines: &[usize], cell: usize| {
            groups.at[cell].iter().any(|group| lines.contains(group))
        };
        let places = |line: &usize| groups.with(*line, digit, candidates);
        let fins =
            Vec::from_iter(bases.iter().flat_map(places).filter(|&cell| !is_in(covers, cell)));
        for cell in covers.iter().flat_map(places) {
            if !is_in(bases, cell) && fins.iter().all(|&fin| is_finned && groups.sees(fin, cell)) {
                self.take(cell, digit);
            }
        }
    }

    fn rectangle(&mut self, corners: [usize; 4], pair: u32, houses: &[usize], confined: u32) {
        let Self { facts: Facts { groups, .. }, candidates, .. } = *self;
        let extras = corners.map(|corner| candidates[corner] & !pair);
        let roofs = corners.into_iter().filter(|&corner| candidates[corner] & !pair != 0);
        let is_confined = |&house: &usize| {
            groups.with(house, confined, candidates).all(|cell| corners.contains(&cell))
        };
        match (houses, extras) {
            _ if !houses.iter().all(is_confined) => {}
            ([], [0, 0, _, 0]) => self.take(corners[2], pair),
            ([], [0, a, b, c]) if (a | b | c).is_power_of_two() => {
                _ = self.one_has(a | b | c, roofs)
            }
            ([_], [0, 0, _, _]) => {
                self.take_all(vec![(corners[2], pair ^ confined), (corners[3], pair ^ confined)])
            }
            ([_, _], [0, ..]) => self.take(corners[2], pair ^ confined),
            _ => {}
        }
    }

    fn grave(&mut self, cell: usize, digit: u32) {
        let mut rest = self.candidates.to_vec();
        rest[cell] &= !digit;
        let groups = &self.facts.groups;
        let has_pairs = |house| {
            let is_paired = |digit| match groups.places(house, digit, &rest).count_ones() {
                1 => groups.with(house, digit, &rest).all(|place| rest[place] == digit),
                places => places == 2,
            };
            each(self.facts.every_digit).all(is_paired)
        };
        if rest.iter().all(|digits| digits.count_ones() <= 2) && groups.houses().all(has_pairs) {
            self.take(cell, !digit);
        }
    }

    fn chain(&mut self, links: &[Link]) {
        let Self { facts, candidates, .. } = *self;
        let is_strong = |Link { claims, basis }: &Link| {
            let denied = |cell| claims.iter().filter(move |claim| claim.cells.contains(&cell));
            let left = |cell: usize| {
                denied(cell).fold(candidates[cell], |left, claim| left & !claim.digit)
            };
            match *basis {
                Basis::Cell(cell) => left(cell) == 0,
                Basis::House(house) => facts.groups.all[house]
                    .cells
                    .iter()
                    .all(|&cell| left(cell) & claims[0].digit == 0),
                Basis::Set(group, members) => {
                    let digits =
                        facts.groups.cells_at(group, members).fold(0, |all, cell| all | left(cell));
                    digits.count_ones() < members.count_ones()
                }
                Basis::Piece(piece) => !facts.is_possible(piece, &left),
            }
        };
        let is_weak = |pair: &[Link]| {
            let excludes_next = |mark| {
                pair[1].claims[0]
                    .marks()
                    .all(|next| facts.exclusion(mark, next, candidates).is_some())
            };
            pair[0].claims[1].marks().all(excludes_next)
        };
        if links.iter().all(is_strong) && links.windows(2).all(is_weak) {
            let ends = links[0].claims[0].marks().chain(links[links.len() - 1].claims[1].marks());
            self.one_is_right(&Vec::from_iter(ends));
        }
    }

    /// `None` on a contradiction.
    fn holds(&mut self, piece: usize, house: usize, digit: u32) -> Option<()> {
        let Self { facts, candidates, .. } = *self;
        let cells = &facts.pieces[piece].cells;
        let places = facts.groups.with(house, digit, candidates);
        if !places.clone().all(|place| cells.contains(&place)) {
            return Some(());
        }
        let mut kept = vec![0; cells.len()];
        for place in places {
            let tried = |cell| match cell == place {
                true => digit,
                false => candidates[cell] & !if facts.groups.sees(cell, place) { digit } else { 0 },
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
