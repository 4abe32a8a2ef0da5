//! Locked candidates, subsets and fish. They are steps of the ladder, and a chain may use them under
//! its assumption too.

use std::array::from_fn;

use itertools::Itertools;

use super::position::{
    BOXES, COLUMNS, Candidates, Deduction, House, PEERS, Position, ROWS, house_of, houses_in,
    table, unit_of,
};
use crate::{engine::grid::UnitTable, explain::sets::visit_sets, support::Bits};

#[derive(Clone, Copy)]
pub(super) enum Pattern {
    Pointing,
    Claiming,
    Naked(u32),
    Hidden(u32),
    Fish(u32),
}

/// Takes the victims of a pattern, and the candidates whose absence makes it one.
type Found<'a> = &'a mut dyn FnMut(&[Candidates], &[Candidates]);

/// The order in which the scale looks at units.
const UNITS: [usize; 3] = [BOXES, COLUMNS, ROWS];

impl Pattern {
    /// Finds all that remove anything, in the order of the scale. Subsets count only in units that have
    /// at least so many blanks.
    pub(super) fn find(self, position: &Position, fewest_blanks: usize, found: Found<'_>) {
        let table = table();
        let mut finder = Finder { position, fewest_blanks, found };
        match self {
            Self::Pointing => {
                finder.locked(BOXES, COLUMNS);
                finder.locked(BOXES, ROWS);
            }
            Self::Claiming => {
                finder.locked(COLUMNS, BOXES);
                finder.locked(ROWS, BOXES);
            }
            Self::Naked(size) | Self::Hidden(size) => {
                for unit in UNITS.into_iter().flat_map(|first| first..first + 9) {
                    let cells = from_fn(|place| table.units[unit][place]);
                    let digits = from_fn(|digit| house_of(unit, digit));
                    if let Self::Naked(_) = self {
                        finder.sets(cells, digits, size)
                    } else {
                        finder.sets(digits, cells, size)
                    }
                }
            }
            Self::Fish(size) => {
                for lines in [[COLUMNS, ROWS], [ROWS, COLUMNS]] {
                    for digit in 0..9 {
                        let [bases, covers] =
                            lines.map(|first| from_fn(|line| house_of(first + line, digit)));
                        finder.sets(bases, covers, size);
                    }
                }
            }
        }
    }

    /// The removals of the first that it finds. If it `is_direct`, it must leave a hidden single in a unit
    /// like its own, and only that is placed.
    pub(super) fn first(self, position: &Position, is_direct: bool) -> Option<Deduction> {
        let mut first = None;
        self.find(position, 0, &mut |victims, absent| {
            let Some(removal) =
                position.removing(victims.iter().copied()).filter(|_| first.is_none())
            else {
                return;
            };
            first = if is_direct {
                let unit = unit_of(absent[0].0);
                let alike =
                    if absent.len() == 1 { unit / 9 * 9..unit / 9 * 9 + 9 } else { unit..unit + 1 };
                let mut after = *position;
                after.apply(&removal);
                after.single(houses_in(alike))
            } else {
                Some(removal)
            };
        });
        first
    }
}

struct Finder<'a> {
    position: &'a Position,
    fewest_blanks: usize,
    found: Found<'a>,
}

impl Finder<'_> {
    /// The digits that a unit of one kind has only where it crosses a unit of another.
    #[inline(always)]
    fn locked(&mut self, kind: usize, crossing_kind: usize) {
        let UnitTable { units, units_of, places_of, .. } = table();
        // A column has every third place of a box.
        let third_at = |own, other, place: u8| -> u16 {
            if (own, other) == (BOXES, COLUMNS) { 0o111 << place } else { 0o7 << place }
        };
        for (unit, cells) in (kind..).zip(&units[kind..kind + 9]) {
            for place in if crossing_kind == COLUMNS { [0, 1, 2] } else { [0, 3, 6] } {
                let cell = cells[place];
                let crossing = units_of[cell][crossing_kind / 9];
                let outside = !third_at(kind, crossing_kind, place as u8);
                let beyond = !third_at(crossing_kind, kind, places_of[cell][crossing_kind / 9]);
                let places = self.position.places(unit).iter().zip(self.position.places(crossing));
                for (digit, (own, others)) in places.enumerate() {
                    if (own & outside == 0) & (*own != 0) & (others & beyond != 0) {
                        (self.found)(
                            &[(house_of(crossing, digit), beyond)],
                            &[(house_of(unit, digit), outside)],
                        );
                    }
                }
            }
        }
    }

    /// N of the bases whose candidates all lie in N of the covers. Each base shares one candidate
    /// with each cover.
    #[inline(always)]
    fn sets(&mut self, bases: [House; 9], covers: [House; 9], size: u32) {
        let choices = bases
            .map(|base| self.position[base])
            .map(|bits| if bits.has_several() { bits.into() } else { 0 });
        visit_sets(&choices, size, size, &mut |members, covered| {
            let victims = covered.ones().map(|cover| (covers[cover], !members as u16));
            let blanks = bases.iter().filter(|&&base| self.position[base] != 0);
            if victims.clone().any(|(house, bits)| self.position[house] & bits != 0)
                && blanks.count() >= self.fewest_blanks
            {
                let absent = members.ones().map(|base| (bases[base], !covered as u16));
                (self.found)(&victims.collect_vec(), &absent.collect_vec());
            }
        });
    }
}

/// A pivot and two pincers, of which one must hold a certain digit. The pivot of an XY-wing has two
/// candidates, and that of an XYZ-wing three.
pub(super) fn wing(position: &Position, size: u32) -> Option<Deduction> {
    let pairs = position.cells_with(2..=2);
    position.cells_with(size..=size).ones().find_map(|pivot| {
        let is_a_pincer =
            |&cell: &usize| (position[cell] & position[pivot]).count_ones() == size - 1;
        (PEERS[pivot] & pairs).ones().filter(is_a_pincer).array_combinations().find_map(|[a, b]| {
            let digit = position[a] & position[b];
            let is_a_wing = position[a] | position[b] == position[pivot] | digit;
            is_a_wing.then(|| position.one_has(digit, &[a, b, pivot][..size as usize]))?
        })
    })
}
