//! A board shares its rules with its clones, so copying it does not copy them.

use std::{
    hash::{Hash, Hasher},
    sync::{Arc, Mutex, Weak},
};

use super::{Board, BoardError, Extra};
use crate::{
    Cell, Shape,
    engine::grid::{UnitTable, regions},
    rule::{Kind, PartialGrid, Rule, Statement, Statements, compile},
    support::threads::lock,
};

const MOST_RULES: usize = 10_000;
/// With this total [size](Rule::fit), any rules compile in little time and memory.
const LARGEST_SIZE: usize = 50_000;

#[derive(Clone, Debug, Default)]
pub(super) struct RuleSet {
    rules: Vec<Rule>,
    /// The sum of their sizes.
    size: usize,
    /// That of a jigsaw, or of a Latin square.
    unit_table: Option<Arc<UnitTable>>,
    compiled: Compiled,
}

/// What the rules say on a shape, for as long as any search is using that. It can take a hundred
/// megabytes to work out, so threads must not each do so.
#[derive(Debug, Default)]
struct Compiled(Mutex<Option<(Shape, Weak<Statements>)>>);

/// Rules are copied only in order to be changed.
impl Clone for Compiled {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for RuleSet {
    fn eq(&self, other: &Self) -> bool {
        self.rules == other.rules
    }
}

impl Eq for RuleSet {}

impl Hash for RuleSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rules.hash(state);
    }
}

impl Board {
    /// Adds a rule that solutions must keep. Solutions themselves carry none.
    ///
    /// A strategy that cannot honour a rule refuses the board. One of your own must do so too, if it
    /// is ever given a board that [has rules](Self::has_rules).
    ///
    /// A rule about boxes needs some. So on a grid without boxes, add a jigsaw first.
    pub fn add_rule(&mut self, rule: Rule) -> Result<(), BoardError> {
        if !rule.kind().is_layout() {
            self.check_boxes_for(std::slice::from_ref(&rule))?;
            return self.add_rule_in_any_order(rule);
        }
        let laid_out = self.clone().added(rule)?;
        laid_out.check_boxes()?;
        *self = laid_out;
        Ok(())
    }

    /// Refuses the rules that speak of boxes that the board lacks.
    pub(crate) fn check_boxes(&self) -> Result<(), BoardError> {
        self.check_boxes_for(self.rules())
    }

    fn check_boxes_for(&self, rules: &[Rule]) -> Result<(), BoardError> {
        for rule in rules {
            let cells_in_boxes = match rule.kind() {
                Kind::Disjoint | Kind::RegionSum => &[],
                Kind::BoxIndex => rule.cells(),
                other => {
                    self.check_boxes_for(other.nested())?;
                    continue;
                }
            };
            self.check_regions(rule)?;
            let regions = self.regions();
            let is_in_no_box = |&cell: &Cell| self.index(cell).is_some_and(|at| regions[at] == 0);
            if regions.iter().all(|&label| label == 0) || cells_in_boxes.iter().any(is_in_no_box) {
                return Err(BoardError::NoBoxes(rule.name()));
            }
        }
        Ok(())
    }

    /// Adds a rule whose boxes a later jigsaw may bring. The caller must [check](Self::check_boxes)
    /// that once all are added.
    pub(crate) fn add_rule_in_any_order(&mut self, rule: Rule) -> Result<(), BoardError> {
        if matches!(rule.kind(), Kind::ChaosConstruction(_)) && !self.shape().has_label_cells() {
            return self.with_label_cells()?.added(rule).map(|board| *self = board);
        }
        self.check_regions(&rule)?;
        if let Some(&cell) = rule.cells().iter().find(|&&cell| self.index(cell).is_none()) {
            return Err(BoardError::Cell(cell));
        }
        let size = self.variant().map_or(0, |variant| variant.size)
            + rule.fit(self.shape(), 0).map_err(BoardError::Rule)?;
        if self.rules().len() == MOST_RULES {
            return Err(BoardError::Rule("to be one of at most 10,000"));
        } else if matches!(rule.kind(), Kind::Jigsaw(_)) && self.jigsaw().is_some() {
            return Err(BoardError::Rule("to be the only jigsaw"));
        }
        Self::check_size(size)?;
        let is_layout = rule.kind().is_layout();
        let variant = self.variant_mut();
        variant.rules.push(rule);
        variant.size = size;
        if is_layout {
            let units = self.shape().units_with(&self.regions());
            let unit_table = UnitTable::new(self.shape().area(), units);
            self.variant_mut().unit_table = Some(unit_table.into());
        }
        Ok(())
    }

    fn added(mut self, rule: Rule) -> Result<Self, BoardError> {
        self.add_rule_in_any_order(rule).map(|()| self)
    }

    /// Refuses rules that have this size together.
    pub(crate) fn check_size(size: usize) -> Result<(), BoardError> {
        let need = "to keep the size of all the rules within 50,000 cells and pairs of cells";
        if size <= LARGEST_SIZE { Ok(()) } else { Err(BoardError::Rule(need)) }
    }

    fn variant_mut(&mut self) -> &mut RuleSet {
        let variant =
            Arc::make_mut(self.extra.get_or_insert_default().variant.get_or_insert_default());
        variant.compiled = Compiled::default();
        variant
    }

    /// Whether it has any rule besides the classic ones, or a grid that is not classic.
    #[inline]
    pub fn has_rules(&self) -> bool {
        self.extra.as_ref().is_some_and(|extra| extra.variant.is_some() || extra.shape.is_some())
    }

    /// Those rules, in the order that they were added.
    #[inline]
    pub fn rules(&self) -> &[Rule] {
        self.variant().map_or(&[], |variant| &variant.rules)
    }

    /// The same digits and marks, under the rules of `other` in place of its own. `None` if that has
    /// another grid.
    pub fn under_rules_of(&self, other: &Self) -> Option<Self> {
        self.has_grid_of(other).then(|| self.with_variant(other.variant().cloned()))
    }

    /// Whether it has the same grid and the same rules as `other`.
    #[inline]
    pub(crate) fn has_rules_of(&self, other: &Self) -> bool {
        self.has_grid_of(other) && self.variant() == other.variant()
    }

    /// The first rule that the digits so far break.
    pub fn broken_rule(&self) -> Option<&Rule> {
        let regions = self.has_rules().then(|| self.regions())?;
        let grid = PartialGrid { shape: self.shape(), values: self.values(), regions: &regions };
        self.rules().iter().find(|rule| !rule.is_kept_by(grid))
    }

    /// The same with only the rules at some places in [`rules`](Self::rules), and its layout.
    pub(crate) fn keeping_rules(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let kept = self
            .rules()
            .iter()
            .enumerate()
            .filter(|(at, rule)| is_kept(*at) || rule.kind().is_layout());
        let rules: Vec<_> = kept.map(|(_, rule)| rule.clone()).collect();
        let unit_table = self.variant().and_then(|variant| variant.unit_table.clone());
        let size = rules.iter().flat_map(|rule| rule.fit(self.shape(), 0)).sum();
        let kept = RuleSet { rules, size, unit_table, compiled: Compiled::default() };
        self.with_variant((!kept.rules.is_empty()).then(|| kept.into()))
    }

    #[inline]
    pub(super) fn variant(&self) -> Option<&Arc<RuleSet>> {
        self.extra.as_ref()?.variant.as_ref()
    }

    pub(super) fn with_variant(&self, variant: Option<Arc<RuleSet>>) -> Self {
        let mut board = self.clone();
        if variant.is_some() || self.has_rules() {
            board.extra.get_or_insert_default().variant = variant;
            board.extra.take_if(|extra| **extra == Extra::default());
        }
        board
    }

    pub(crate) fn jigsaw(&self) -> Option<&[u8]> {
        self.rules().iter().find_map(|rule| match rule.kind() {
            Kind::Jigsaw(labels) => Some(&labels[..]),
            _ => None,
        })
    }

    /// The box or region of each cell, from 1; 0 if it is in none.
    pub(crate) fn regions(&self) -> Vec<u8> {
        let is_latin = self.rules().iter().any(|rule| rule.kind().is_layout());
        let boxes = || if is_latin { Vec::new() } else { self.shape().box_labels() };
        let mut labels = self.jigsaw().map_or_else(boxes, <[_]>::to_vec);
        labels.resize(self.values().len(), 0);
        labels
    }

    /// The cells of each box, or of each region of a jigsaw. A Latin square has none, and nor has a
    /// chaos construction until its labels are filled.
    pub fn boxes(&self) -> Vec<Vec<Cell>> {
        let labels = self.found_regions().unwrap_or_else(|| self.regions());
        regions(&labels)
            .map(|cells| cells.iter().map(|&index| self.cell(index)).collect())
            .collect()
    }

    /// Each group of cells that plainly differ: the units, and those that a rule such as a cage makes.
    pub fn groups(&self) -> Vec<Vec<Cell>> {
        let statements = self.statements();
        let stated = statements.all.iter().filter_map(|said| match said {
            Statement::Distinct(cells) if cells.iter().all(|&cell| cell < self.values().len()) => {
                Some(cells)
            }
            _ => None,
        });
        let groups = self.unit_table().units.iter().chain(stated);
        groups.map(|cells| cells.iter().map(|&index| self.cell(index)).collect()).collect()
    }

    /// What its rules say, in the general forms that strategies know.
    pub(crate) fn statements(&self) -> Arc<Statements> {
        let Some(variant) = self.variant() else { return Arc::default() };
        let mut compiled = lock(&variant.compiled.0);
        if let Some((shape, statements)) = &*compiled
            && shape == self.shape()
            && let Some(statements) = statements.upgrade()
        {
            return statements;
        }
        let statements = Arc::new(compile(&variant.rules, self.shape(), &self.regions()));
        *compiled = Some((self.shape().clone(), Arc::downgrade(&statements)));
        statements
    }

    /// The units that hold on this board, which in a jigsaw are not those of its shape.
    #[inline]
    pub(crate) fn unit_table(&self) -> &UnitTable {
        let own = self.variant().and_then(|variant| variant.unit_table.as_deref());
        own.unwrap_or_else(|| self.shape().unit_table())
    }
}
