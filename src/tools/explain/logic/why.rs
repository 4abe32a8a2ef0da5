//! The reason for a move, in a form that can be tried on any candidates. That is how a move is found, and
//! also how it is found which earlier moves it rests on.

use std::rc::Rc;

use super::facts::{Facts, Marks};
use super::groups::each;
use super::pieces::Source;
use super::ways::Ways;
use crate::tools::explain::technique::Technique;

/// Houses, groups and pieces are places in the lists of the [`Facts`].
#[derive(Clone, Debug)]
pub(super) enum Why {
    HiddenSingle {
        house: usize,
        digit: u32,
    },
    NakedSingle {
        cell: usize,
    },
    /// The digit is supposed, or guessed.
    Given {
        cell: usize,
        digit: u32,
    },
    /// Some cells see every place of the digit in the house.
    Locked {
        house: usize,
        digit: u32,
    },
    /// `members` has a bit for each of the group's cells that is in the subset.
    Subset {
        group: usize,
        members: u32,
        digits: u32,
        is_hidden: bool,
    },
    /// The digit of each base lies in a cover, or else in a fin if it may have any.
    Fish {
        digit: u32,
        bases: Vec<usize>,
        covers: Vec<usize>,
        is_finned: bool,
    },
    /// The first cell is the pivot. One of the three has the digit.
    Wing {
        cells: [usize; 3],
        digit: u32,
        /// Whether the pivot may have the digit too.
        is_xyz: bool,
    },
    /// The corners, in turn, cannot all be left with the pair. The first has no other digit. In each of
    /// the houses, the `confined` digit has no place but corners.
    Rectangle {
        corners: [usize; 4],
        pair: u32,
        houses: Vec<usize>,
        confined: u32,
    },
    /// One of the last two corners has a digit beside the pair. So they count as one cell, which makes a
    /// naked subset with the `members` of their house.
    RectangleSubset {
        corners: [usize; 4],
        pair: u32,
        house: usize,
        members: u32,
    },
    /// Unless the cell has the digit, the grid is a bivalue universal grave.
    Grave {
        cell: usize,
        digit: u32,
    },
    Chain(Vec<Link>),
    /// One of the candidates of a cell is right, and some others are excluded by them all.
    CellForcing {
        cell: usize,
    },
    /// One of the places of a digit is right, and some candidates are excluded by them all.
    HouseForcing {
        house: usize,
        digit: u32,
    },
    /// What a piece leaves by itself. If it `is_last`, it has just one open cell.
    Piece {
        piece: usize,
        is_last: bool,
    },
    /// What each cage leaves by itself.
    Cages,
    /// Every way to fill the piece has the digit.
    Needs {
        piece: usize,
        digit: u32,
    },
    /// The house has no place for the digit outside the piece.
    Holds {
        piece: usize,
        house: usize,
        digit: u32,
    },
    Ways(Vec<usize>),
    Supposition(Rc<Proof>),
}

/// "The digit is in one of these cells."
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Claim {
    pub(super) digit: u32,
    pub(super) cells: Vec<usize>,
}

/// Two claims, of which at least one is true.
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub(super) claims: [Claim; 2],
    pub(super) basis: Basis,
}

/// What would fail if both claims of a link were false.
#[derive(Clone, Copy, Debug)]
pub(super) enum Basis {
    Cell(usize),
    House(usize),
    /// The group and the places of an almost locked set.
    Set(usize, u32),
    Piece(usize),
}

/// What a reason does. It places a digit, or removes some, or neither.
#[derive(Clone, Debug, Default)]
pub(super) struct Effect {
    pub(super) placed: Option<(usize, u32)>,
    /// Each cell is here once.
    pub(super) lost: Marks,
}

#[derive(Clone, Debug)]
pub(super) struct Move {
    pub(super) technique: Technique,
    pub(super) why: Why,
    /// Once it is made, this has all that a placed digit takes from its cell and its peers.
    pub(super) effect: Effect,
}

/// Why a cell cannot have a digit. The first move places it, and the last is a contradiction.
#[derive(Debug)]
pub(super) struct Proof {
    pub(super) cell: usize,
    pub(super) digit: u32,
    pub(super) moves: Vec<Move>,
}

impl Claim {
    pub(super) fn marks(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
        self.cells.iter().map(|&cell| (cell, self.digit))
    }
}

impl Effect {
    /// The digits that it takes from a cell.
    pub(super) fn lost_in(&self, cell: usize) -> u32 {
        self.lost.iter().find(|mark| mark.0 == cell).map_or(0, |mark| mark.1)
    }

    /// Changes the candidates. What a placed digit strikes is added to what is lost.
    pub(super) fn apply(&mut self, facts: &Facts, candidates: &mut [u32]) {
        for &(cell, digits) in &self.lost {
            candidates[cell] &= !digits;
        }
        let Some((cell, digit)) = self.placed else { return };
        let mut strike = |cell: usize, digits: u32| {
            if candidates[cell] & digits != 0 {
                self.lost.push((cell, candidates[cell] & digits));
                candidates[cell] &= !digits;
            }
        };
        strike(cell, !digit);
        facts.groups.visit_seers([cell], |peer| strike(peer, digit));
    }
}

/// Takes each move of a proof, with the candidates before it and its effect.
pub(super) type Note<'a> = &'a mut dyn FnMut(&Move, &[u32], Option<&Effect>);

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

    /// Its moves, with those of any proofs inside it.
    pub(super) fn length(&self) -> usize {
        let length =
            |own: &Move| if let Why::Supposition(inner) = &own.why { inner.length() } else { 1 };
        self.moves.iter().map(length).sum()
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

    /// The candidates of which, by this reason, at least one is right. Some reasons have none.
    pub(super) fn cases(&self, facts: &Facts, candidates: &[u32]) -> Marks {
        let with = |cells: &[usize], digits: u32| -> Marks {
            let own =
                |&cell: &usize| each(candidates[cell] & digits).map(move |digit| (cell, digit));
            cells.iter().flat_map(own).collect()
        };
        match *self {
            Self::CellForcing { cell } => with(&[cell], u32::MAX),
            Self::HiddenSingle { house, digit }
            | Self::Locked { house, digit }
            | Self::HouseForcing { house, digit }
            | Self::Holds { house, digit, .. } => with(&facts.groups.all[house].cells, digit),
            Self::Needs { piece, digit } => with(&facts.pieces[piece].cells, digit),
            Self::Wing { ref cells, digit, .. } => with(cells, digit),
            Self::Subset { group, members, digits, .. } => {
                with(&Vec::from_iter(facts.groups.cells_at(group, members)), digits)
            }
            Self::Fish { digit, ref bases, .. } => {
                bases.iter().flat_map(|&base| with(&facts.groups.all[base].cells, digit)).collect()
            }
            Self::Rectangle { ref corners, pair, .. } => with(corners, !pair),
            Self::RectangleSubset { ref corners, pair, house, members } => {
                let partners = Vec::from_iter(facts.groups.cells_at(house, members));
                [with(corners, !pair), with(&partners, u32::MAX)].concat()
            }
            Self::Chain(ref links) => {
                links[0].claims[0].marks().chain(links[links.len() - 1].claims[1].marks()).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The cells whose candidates it looks at; `None` if those may be any.
    pub(super) fn scope<'a>(&'a self, facts: &'a Facts) -> Option<&'a [usize]> {
        match self {
            Self::HiddenSingle { house: group, .. }
            | Self::Locked { house: group, .. }
            | Self::Subset { group, .. } => Some(&facts.groups.all[*group].cells),
            Self::NakedSingle { cell } | Self::Given { cell, .. } => {
                Some(std::slice::from_ref(cell))
            }
            Self::Wing { cells, .. } => Some(cells),
            Self::Piece { piece, .. } | Self::Needs { piece, .. } => {
                Some(&facts.pieces[*piece].cells)
            }
            _ => None,
        }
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
