//! The groups of cells that differ: the units, and those that rules make.

use crate::engine::board::Board;
use crate::engine::grid::Unit;
use crate::engine::rule::{Rule, Statement, Statements};
use crate::support::Bits;

pub(super) struct Group {
    pub(super) name: String,
    pub(super) cells: Vec<usize>,
    /// `None` if a rule makes it.
    pub(super) unit: Option<Unit>,
    /// Whether it has every digit.
    pub(super) is_house: bool,
}

pub(super) struct Groups {
    /// The units come first, in the order of the board's table.
    pub(super) all: Vec<Group>,
    /// The groups that each cell is in.
    pub(super) at: Vec<Vec<usize>>,
    /// For each cell, so many words with a bit for each cell that it sees.
    sight: Vec<u64>,
    words: usize,
    /// For each group, the others that cross it, each with the places that it has there.
    crossings: Vec<Vec<(usize, u32)>>,
}

impl Groups {
    pub(super) fn of(board: &Board, said: &Statements) -> Self {
        let area = board.values().len();
        let words = area.div_ceil(64);
        let mut groups = Self {
            all: Vec::new(),
            at: vec![Vec::new(); area],
            sight: vec![0; area * words],
            words,
            crossings: Vec::new(),
        };
        let table = board.unit_table();
        for (cells, &unit) in table.units.iter().zip(&table.names) {
            let first = board.cell(cells[0]);
            let name = match unit {
                Unit::Box(_) if board.jigsaw().is_some() => format!("the region at {first}"),
                _ if board.shape().is_rectangle() => unit.to_string(),
                Unit::Box(_) => format!("the box at {first}"),
                _ => format!("{unit} from {first}"),
            };
            groups.add(name, cells, Some(unit), board);
        }
        for (rule, own) in by_rule(board, said).filter(|(rule, _)| !rule.kind().is_layout()) {
            let title = title(rule);
            for cells in own.iter().filter_map(|statement| as_group(statement, area)) {
                let name = match cells {
                    [_, _] if rule.kind().is_global() => format!("the {title} rule"),
                    _ => format!("the {title} at {}", board.cell(cells[0])),
                };
                groups.add(name, cells, None, board);
            }
        }
        for Group { cells, .. } in &groups.all {
            let mut crossings: Vec<(usize, u32)> = Vec::new();
            for (place, &cell) in cells.iter().enumerate() {
                for &other in &groups.at[cell] {
                    match crossings.iter_mut().find(|crossing| crossing.0 == other) {
                        Some(crossing) => crossing.1 |= 1 << place,
                        None => crossings.push((other, 1 << place)),
                    }
                }
            }
            groups.crossings.push(crossings);
        }
        groups
    }

    /// The places in a group of the cells that it shares with another.
    pub(super) fn shared_places(&self, group: usize, other: usize) -> u32 {
        self.crossings[group]
            .iter()
            .find(|crossing| crossing.0 == other)
            .map_or(0, |crossing| crossing.1)
    }

    fn add(&mut self, name: String, cells: &[usize], unit: Option<Unit>, board: &Board) {
        for &cell in cells {
            self.at[cell].push(self.all.len());
            for &other in cells.iter().filter(|&&other| other != cell) {
                self.sight[cell * self.words + other / 64] |= 1 << (other % 64);
            }
        }
        let is_house = cells.len() == board.shape().digit_count();
        self.all.push(Group { name, cells: cells.to_vec(), unit, is_house });
    }

    pub(super) fn sees(&self, a: usize, b: usize) -> bool {
        self.sight[a * self.words + b / 64] >> (b % 64) & 1 == 1
    }

    /// Calls `visit` with each cell that sees all of these, of which there are some.
    #[inline]
    pub(super) fn visit_seers(
        &self,
        cells: impl IntoIterator<Item = usize> + Clone,
        mut visit: impl FnMut(usize),
    ) {
        for word in 0..self.words {
            let sights = cells.clone().into_iter().map(|cell| self.sight[cell * self.words + word]);
            for bit in sights.fold(u64::MAX, |all, sight| all & sight).ones() {
                visit(64 * word + bit);
            }
        }
    }

    /// The groups that have all of these cells, of which there are some.
    pub(super) fn shared_by(&self, cells: &[usize]) -> impl DoubleEndedIterator<Item = usize> {
        let has_all = |group: &usize| cells.iter().all(|&cell| self.at[cell].contains(group));
        self.at[cells[0]].iter().copied().filter(has_all)
    }

    /// The houses, in the order that people look at them: the boxes first.
    pub(super) fn houses(&self) -> impl Iterator<Item = usize> + Clone {
        let some = |are_boxes| {
            let fits =
                move |&group: &usize| self.all[group].is_house && self.is_box(group) == are_boxes;
            (0..self.all.len()).filter(fits)
        };
        some(true).chain(some(false))
    }

    pub(super) fn houses_with_several_of(&self, cells: &[usize]) -> Vec<usize> {
        let mut houses = Vec::new();
        for (place, &cell) in cells.iter().enumerate() {
            for &group in &self.at[cell] {
                let has_another =
                    || cells[..place].iter().any(|&other| self.at[other].contains(&group));
                if self.all[group].is_house && !houses.contains(&group) && has_another() {
                    houses.push(group);
                }
            }
        }
        houses
    }

    pub(super) fn is_box(&self, group: usize) -> bool {
        matches!(self.all[group].unit, Some(Unit::Box(_)))
    }

    /// The houses that are units of one kind, such as the rows.
    pub(super) fn family(&self, kind: fn(u8) -> Unit) -> Vec<usize> {
        let is_of_kind = |unit| std::mem::discriminant(&unit) == std::mem::discriminant(&kind(0));
        self.houses().filter(|&house| self.all[house].unit.is_some_and(is_of_kind)).collect()
    }

    /// A bit for each cell of a group that has any of the digits.
    #[inline]
    pub(super) fn places(&self, group: usize, digits: u32, candidates: &[u32]) -> u32 {
        let cells = self.all[group].cells.iter().rev();
        cells.fold(0, |places, &cell| places << 1 | u32::from(candidates[cell] & digits != 0))
    }

    /// The cells of a group that these bits stand for.
    #[inline]
    pub(super) fn cells_at(
        &self,
        group: usize,
        places: u32,
    ) -> impl Iterator<Item = usize> + Clone {
        let cells = &self.all[group].cells;
        places.ones().map(|place| cells[place])
    }

    /// The cells of a group that have the digit.
    #[inline]
    pub(super) fn with(
        &self,
        group: usize,
        digit: u32,
        candidates: &[u32],
    ) -> impl Iterator<Item = usize> + Clone + use<'_> {
        self.cells_at(group, self.places(group, digit, candidates))
    }
}

/// Each digit of a set.
#[inline]
pub(super) fn each(digits: u32) -> impl Iterator<Item = u32> + Clone {
    digits.each_bit()
}

/// Each rule, with its statements.
pub(super) fn by_rule<'a>(
    board: &'a Board,
    said: &'a Statements,
) -> impl Iterator<Item = (&'a Rule, &'a [Statement])> {
    let starts = [0].into_iter().chain(said.ends.iter().copied());
    board.rules().iter().zip(starts.zip(&said.ends).map(|(start, &end)| &said.all[start..end]))
}

/// The cells, if the statement says that they differ and none is a helper.
pub(super) fn as_group(statement: &Statement, area: usize) -> Option<&[usize]> {
    let Statement::Distinct(cells) = statement else { return None };
    cells.iter().all(|&cell| cell < area).then_some(cells)
}

/// What players call a rule, in small letters.
pub(super) fn title(rule: &Rule) -> String {
    let sentence = rule.sentence();
    let title = sentence.split([':', '(']).next().filter(|title| title.len() < sentence.len());
    let is_plain =
        |title: &&str| title.chars().all(|c| c.is_ascii_alphabetic() || " -".contains(c));
    match title.filter(is_plain).unwrap_or(rule.name()).trim() {
        letter @ ("X" | "V") => letter.into(),
        title => title.to_lowercase(),
    }
}
