//! The groups of cells that differ: the units, and those that rules make.

use itertools::Itertools;

use crate::{
    Board, Unit,
    rule::{Rule, Statement, Statements},
    support::{BitSet, Bits},
};

pub(super) struct Group {
    pub name: String,
    pub cells: Vec<usize>,
    /// `None` if a rule makes it.
    pub unit: Option<Unit>,
    /// Whether it has every digit.
    pub is_house: bool,
}

#[derive(Default)]
pub(super) struct Groups {
    /// The units come first, in the order of the board's table.
    pub all: Vec<Group>,
    /// The houses, in the order that people look at them: the boxes first.
    pub houses: Vec<usize>,
    /// The groups that each cell is in.
    pub at: Vec<Vec<usize>>,
    /// For each cell, so many words with a bit for each cell that it sees.
    sight: Vec<u64>,
    words: usize,
    /// For each house, its places that are in each group.
    pub crossings: Vec<Vec<u32>>,
}

impl Groups {
    pub(super) fn of(board: &Board, said: &Statements) -> Self {
        let area = board.values().len();
        let words = area.div_ceil(64);
        let mut groups = Self {
            at: vec![Vec::new(); area],
            sight: vec![0; area * words],
            words,
            ..Self::default()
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
        groups.houses = groups
            .all
            .iter()
            .positions(|group| group.is_house)
            .sorted_by_cached_key(|&house| usize::from(!groups.is_box(house)))
            .collect();
        groups.crossings = vec![Vec::new(); groups.all.len()];
        for &house in &groups.houses {
            groups.crossings[house] = vec![0; groups.all.len()];
            for (place, &cell) in groups.all[house].cells.iter().enumerate() {
                for &other in &groups.at[cell] {
                    groups.crossings[house][other] |= 1 << place;
                }
            }
        }
        groups
    }

    fn add(&mut self, name: String, cells: &[usize], unit: Option<Unit>, board: &Board) {
        for &cell in cells {
            self.at[cell].push(self.all.len());
            for &other in cells.iter().filter(|&&other| other != cell) {
                self.sight[cell * self.words..].include(other);
            }
        }
        let is_house = cells.len() == board.shape().digit_count();
        self.all.push(Group { name, cells: cells.to_vec(), unit, is_house });
    }

    pub(super) fn sees(&self, a: usize, b: usize) -> bool {
        self.sight.has(64 * a * self.words + b)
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
    pub(super) fn shared_by(&self, cells: &[usize]) -> impl Iterator<Item = usize> {
        let has_all = |group: &usize| cells.iter().all(|&cell| self.at[cell].contains(group));
        self.at[cells[0]].iter().copied().filter(has_all)
    }

    pub(super) fn houses_with_several_of(&self, cells: &[usize]) -> Vec<usize> {
        let mut counts = vec![0_u8; self.all.len()];
        let is_the_second = |&group: &usize| {
            counts[group] += u8::from(self.all[group].is_house);
            counts[group] == 2
        };
        cells.iter().flat_map(|&cell| &self.at[cell]).copied().filter(is_the_second).collect()
    }

    pub(super) fn is_in_any(&self, cell: usize, groups: &[usize]) -> bool {
        self.at[cell].iter().any(|group| groups.contains(group))
    }

    pub(super) fn is_box(&self, group: usize) -> bool {
        matches!(self.all[group].unit, Some(Unit::Box(_)))
    }

    /// The houses that are units of one kind, such as the rows.
    pub(super) fn family(&self, kind: fn(u8) -> Unit) -> Vec<usize> {
        let is_of_kind = |unit| std::mem::discriminant(&unit) == std::mem::discriminant(&kind(0));
        self.houses
            .iter()
            .copied()
            .filter(|&house| self.all[house].unit.is_some_and(is_of_kind))
            .collect()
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
    match rule.sentence().split([':', '(']).next().unwrap_or_default().trim() {
        letter @ ("X" | "V") => letter.into(),
        title => title.to_lowercase(),
    }
}
