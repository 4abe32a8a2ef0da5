//! All that a player knows of a puzzle before filling any cell.

use std::cell::{Cell as Counter, RefCell};

use super::borders::{self, RegionLeftovers};
use super::sum::{KnownSum, SumOrigin};
use crate::engine::board::Board;
use crate::engine::grid::{Cell, Unit};
use crate::engine::rule::{Kind, Rule, Statement, Statements};
use crate::engine::search::Narrower;
use crate::tools::explain::Technique;

/// Cells that differ.
pub(super) struct Group {
    pub(super) name: String,
    pub(super) cells: Vec<usize>,
    /// `None` if a rule makes it.
    pub(super) unit: Option<Unit>,
}

/// A rule, or for one of the whole grid, what it says of a few cells.
pub(super) struct RulePart {
    pub(super) rule: Rule,
    pub(super) cells: Vec<usize>,
}

/// One place to look for one technique. The numbers are places in the lists of the [`Facts`].
#[derive(Clone, Copy, Debug)]
pub(super) enum Lookup {
    HiddenSingle(usize),
    NakedSingle(usize),
    Sum(usize),
    Rule(usize),
    Locked(usize),
    Overlap(usize),
    Leftovers(usize),
    Subset { group: usize, size: u32, is_hidden: bool },
}

pub(super) struct Facts {
    pub(super) board: Board,
    pub(super) groups: Vec<Group>,
    pub(super) peers: Vec<Vec<usize>>,
    /// For every two cells, whether they are peers.
    sight: Vec<bool>,
    pub(super) sums: Vec<KnownSum>,
    pub(super) rules: Vec<RulePart>,
    pub(super) narrower: RefCell<Narrower>,
    pub(super) leftovers: Vec<RegionLeftovers>,
    /// The easiest first.
    pub(super) looks: Vec<(Technique, Lookup)>,
    /// For each cell, a bit for each look that a change of it makes worth another try.
    pub(super) watchers: Vec<Vec<u64>>,
    /// A bit for each look that is worth its time under a supposition.
    pub(super) quick_looks: Vec<u64>,
    /// What the looks have cost so far, in about tenths of a microsecond.
    pub(super) work: Counter<u64>,
}

impl Facts {
    pub(super) fn new(board: &Board) -> Self {
        let (said, area) = (board.statements(), board.values().len());
        let groups = groups(board, &said);
        let mut sight = vec![false; area * area];
        for Group { cells, .. } in &groups {
            cells.iter().for_each(|&a| cells.iter().for_each(|&b| sight[a * area + b] |= a != b));
        }
        let peers =
            sight.chunks(area).map(|row| (0..area).filter(|&it| row[it]).collect()).collect();
        let mut facts = Self {
            board: board.clone(),
            leftovers: borders::leftovers(board, &groups),
            groups,
            peers,
            sight,
            sums: Vec::new(),
            rules: Vec::new(),
            narrower: RefCell::default(),
            looks: Vec::new(),
            watchers: Vec::new(),
            quick_looks: Vec::new(),
            work: 0.into(),
        };
        facts.sums = board.rules().iter().filter_map(|rule| facts.cage(rule)).collect();
        facts.sums.extend(borders::sums(&facts));
        let (rules, mut parts): (Vec<_>, Vec<_>) = rule_parts(board, &said).into_iter().unzip();
        for sum in &mut facts.sums {
            sum.part = parts.len();
            parts.push(vec![sum.statement()]);
        }
        let lists = Vec::from_iter(facts.groups.iter().map(|group| &group.cells[..]));
        let narrower = Narrower::new(board, said.helpers, &lists, parts);
        let part = |(at, rule)| RulePart { rule, cells: narrower.cells(at) };
        facts.rules = rules.into_iter().enumerate().map(part).collect();
        facts.narrower = narrower.into();
        facts.list_looks();
        facts
    }

    pub(super) fn sees(&self, a: usize, b: usize) -> bool {
        self.sight[a * self.peers.len() + b]
    }

    /// All the digits, with bit 0 for the first.
    pub(super) fn every(&self) -> u32 {
        self.board.digits().bits()
    }

    /// Whether a group has every digit.
    pub(super) fn is_house(&self, group: &Group) -> bool {
        group.cells.len() == self.board.digits().len()
    }

    pub(super) fn cell(&self, index: usize) -> Cell {
        self.board.cell(index)
    }

    fn cage(&self, rule: &Rule) -> Option<KnownSum> {
        let &Kind::Cage(Some(total)) = rule.kind() else { return None };
        let terms = rule.cells().iter().filter_map(|&cell| Some((self.board.index(cell)?, 1)));
        Some(KnownSum::new(terms.collect(), total as i32, SumOrigin::Cage, self))
    }

    /// The cells whose candidates a look depends on.
    fn cells_of(&self, look: Lookup) -> Vec<usize> {
        match look {
            Lookup::NakedSingle(cell) => vec![cell],
            Lookup::HiddenSingle(group) | Lookup::Locked(group) | Lookup::Subset { group, .. } => {
                self.groups[group].cells.clone()
            }
            Lookup::Sum(sum) => self.sums[sum].cells().collect(),
            Lookup::Overlap(sum) => {
                let houses = self.sums[sum].houses.iter().flat_map(|&it| &self.groups[it].cells);
                self.sums[sum].cells().chain(houses.copied()).collect()
            }
            Lookup::Rule(rule) => self.rules[rule].cells.clone(),
            Lookup::Leftovers(at) => self.leftovers[at].sides.concat(),
        }
    }

    fn list_looks(&mut self) {
        use Technique::*;
        let mut looks =
            Vec::from_iter((0..self.peers.len()).map(|it| (NakedSingle, Lookup::NakedSingle(it))));
        // People look at the boxes first.
        let (boxes, others): (Vec<_>, Vec<_>) =
            self.groups.iter().enumerate().partition(|it| matches!(it.1.unit, Some(Unit::Box(_))));
        for (group, own) in boxes.into_iter().chain(others).filter(|it| it.1.cells.len() > 2) {
            let locked = if matches!(own.unit, Some(Unit::Box(_))) { Pointing } else { Claiming };
            let sizes =
                [(NakedPair, HiddenPair), (NakedTriple, HiddenTriple), (NakedQuad, HiddenQuad)];
            for (size, (naked, hidden)) in (2..).zip(sizes) {
                looks.push((naked, Lookup::Subset { group, size, is_hidden: false }));
                looks.extend(
                    self.is_house(own)
                        .then_some((hidden, Lookup::Subset { group, size, is_hidden: true })),
                );
            }
            if self.is_house(own) {
                looks.extend([
                    (HiddenSingle, Lookup::HiddenSingle(group)),
                    (locked, Lookup::Locked(group)),
                ]);
            }
        }
        for (at, sum) in self.sums.iter().enumerate() {
            looks.push((sum.technique(), Lookup::Sum(at)));
            looks.extend(
                (!sum.houses.is_empty())
                    .then_some((sum.technique().max(CageOverlap), Lookup::Overlap(at))),
            );
        }
        looks.extend((0..self.rules.len()).map(|at| (Rule, Lookup::Rule(at))));
        looks.extend((0..self.leftovers.len()).map(|at| (LawOfLeftovers, Lookup::Leftovers(at))));
        looks.sort_by_key(|look| look.0);
        let mut watchers = vec![vec![0; looks.len().div_ceil(64)]; self.peers.len()];
        for (at, &(_, look)) in looks.iter().enumerate() {
            self.cells_of(look).into_iter().for_each(|it| watchers[it][at / 64] |= 1 << (at % 64));
        }
        let is_quick = |&(technique, look): &(Technique, Lookup)| match look {
            Lookup::Overlap(sum) => matches!(self.sums[sum].origin, SumOrigin::Cage),
            _ => technique <= CageSplitting,
        };
        let bits =
            |some: &[_]| some.iter().rev().fold(0, |all, it| all << 1 | u64::from(is_quick(it)));
        self.quick_looks = looks.chunks(64).map(bits).collect();
        (self.looks, self.watchers) = (looks, watchers);
    }
}

/// The statements of each rule.
fn by_rule<'a>(
    board: &'a Board,
    said: &'a Statements,
) -> impl Iterator<Item = (&'a Rule, &'a [Statement])> {
    let starts = [0].into_iter().chain(said.ends.iter().copied());
    board.rules().iter().zip(starts.zip(&said.ends).map(|(start, &end)| &said.all[start..end]))
}

fn as_group(statement: &Statement, area: usize) -> Option<&[usize]> {
    let Statement::Distinct(cells) = statement else { return None };
    cells.iter().all(|&cell| cell < area).then_some(cells)
}

fn groups(board: &Board, said: &Statements) -> Vec<Group> {
    let (table, is_jigsaw) = (board.unit_table(), board.jigsaw().is_some());
    let unit = |(cells, &unit): (&Vec<usize>, &Unit)| {
        let name = match unit {
            Unit::Box(_) if is_jigsaw || !board.shape().is_rectangle() => {
                format!(
                    "the {} at {}",
                    if is_jigsaw { "region" } else { "box" },
                    board.cell(cells[0])
                )
            }
            _ if !board.shape().is_rectangle() => {
                format!("{unit} from {}", board.cell(cells[0]))
            }
            _ => unit.to_string(),
        };
        Group { name, cells: cells.clone(), unit: Some(unit) }
    };
    let mut groups = Vec::from_iter(table.units.iter().zip(&table.names).map(unit));
    for (rule, own) in by_rule(board, said).filter(|it| !it.0.kind().is_layout()) {
        for cells in own.iter().filter_map(|it| as_group(it, board.values().len())) {
            let name = format!("the {} at {}", title(rule), board.cell(cells[0]));
            groups.push(Group { name, cells: cells.to_vec(), unit: None });
        }
    }
    groups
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

/// What the groups and the cages do not say.
fn rule_parts(board: &Board, said: &Statements) -> Vec<(Rule, Vec<Statement>)> {
    let (area, mut parts) = (board.values().len(), Vec::new());
    let mut regions = said.all[said.ends.last().copied().unwrap_or(0)..].to_vec();
    let mut links = Vec::new();
    if let Some(Statement::Regions(unknown)) = regions.last().cloned() {
        links.extend(unknown.links.iter().map(|link| link.helper));
        regions.extend(unknown.numbering);
    }
    for (rule, own) in by_rule(board, said).filter(|it| !matches!(it.0.kind(), Kind::Cage(_))) {
        let cells = || own.iter().flat_map(Statement::cells);
        let others = own.iter().filter(|it| as_group(it, area).is_none()).cloned();
        if cells().any(|cell| links.binary_search(&cell).is_ok()) {
            regions.extend(others);
        } else if rule.kind().is_global() && cells().all(|cell| cell < area) {
            parts.extend(others.map(|statement| (rule.clone(), vec![statement])));
        } else if others.count() > 0 {
            parts.push((rule.clone(), own.to_vec()));
        }
    }
    // A link means nothing apart from the regions, so all that has any is one part.
    let chaos = board.rules().iter().find(|it| matches!(it.kind(), Kind::ChaosConstruction(_)));
    parts.extend(chaos.filter(|_| !regions.is_empty()).map(|rule| (rule.clone(), regions)));
    parts
}
