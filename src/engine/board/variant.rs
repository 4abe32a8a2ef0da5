//! A board shares its rules with its clones, so copying it does not copy them.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Board, BoardError, Extra};
use crate::engine::grid::UnitTable;
use crate::engine::rule::{Kind, PartialGrid, Rule};

const MOST_RULES: usize = 2000;
/// With this total [size](Rule::size), any rules compile in little time and memory.
const LARGEST_SIZE: usize = 50_000;

#[derive(Clone, Debug, Default)]
pub(super) struct Variant {
    rules: Vec<Rule>,
    /// The sum of their sizes.
    size: usize,
    /// That of a jigsaw.
    unit_table: Option<Arc<UnitTable>>,
}

impl PartialEq for Variant {
    fn eq(&self, other: &Self) -> bool {
        self.rules == other.rules
    }
}

impl Eq for Variant {}

impl Hash for Variant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rules.hash(state);
    }
}

impl Board {
    /// Adds a rule that solutions must keep. Solutions themselves carry none.
    ///
    /// A strategy that cannot honour a rule refuses the board. One of your own must do so too, if it
    /// is ever given a board that [has rules](Self::has_rules).
    pub fn add_rule(&mut self, rule: Rule) -> Result<(), BoardError> {
        let (shape, geometry) = (self.shape, self.geometry().clone());
        if let Some(&cell) = rule.cells().iter().find(|&&cell| shape.index(cell).is_none()) {
            return Err(BoardError::Cell(cell));
        }
        let size = self.variant().map_or(0, |variant| variant.size) + rule.size(shape);
        let need = match rule.kind() {
            _ if self.rules().len() == MOST_RULES => Some("to be one of at most 2,000"),
            Kind::Jigsaw(_) if self.jigsaw().is_some() => Some("to be the only jigsaw"),
            _ => rule.lacks(shape).or((size > LARGEST_SIZE).then_some(
                "to keep the size of all the rules within 50,000 cells and pairs of cells",
            )),
        };
        if let Some(need) = need {
            return Err(BoardError::Rule(need));
        }
        let variant =
            Arc::make_mut(self.extra.get_or_insert_default().variant.get_or_insert_default());
        if let Kind::Jigsaw(labels) = rule.kind() {
            variant.unit_table = Some(UnitTable::new(&geometry, labels).into());
        }
        variant.rules.push(rule);
        variant.size = size;
        Ok(())
    }

    /// Whether it has any rule besides the classic ones, or a grid that is not classic.
    #[inline]
    pub fn has_rules(&self) -> bool {
        self.extra.as_ref().is_some_and(|extra| extra.variant.is_some() || extra.geometry.is_some())
    }

    /// Those rules, in the order that they were added.
    #[inline]
    pub fn rules(&self) -> &[Rule] {
        self.variant().map_or(&[], |variant| &variant.rules)
    }

    /// The same digits and marks, under the rules of `other` in place of its own. `None` if that has
    /// another grid.
    pub fn under_rules_of(&self, other: &Self) -> Option<Self> {
        (self.shape == other.shape && self.own_geometry() == other.own_geometry())
            .then(|| self.with_variant(other.variant().cloned()))
    }

    /// The first rule that the digits so far break.
    pub fn broken_rule(&self) -> Option<&Rule> {
        let regions = self.has_rules().then(|| self.regions())?;
        let grid = PartialGrid { shape: self.shape, values: self.values(), regions: &regions };
        self.rules().iter().find(|rule| !rule.is_kept_by(grid))
    }

    /// The same with only the rules at some places in [`rules`](Self::rules), and its jigsaw.
    pub(crate) fn keeping_rules(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let kept = self
            .rules()
            .iter()
            .enumerate()
            .filter(|(at, rule)| is_kept(*at) || matches!(rule.kind(), Kind::Jigsaw(_)));
        let rules: Vec<_> = kept.map(|(_, rule)| rule.clone()).collect();
        let unit_table = self.variant().and_then(|variant| variant.unit_table.clone());
        let size = rules.iter().map(|rule| rule.size(self.shape)).sum();
        self.with_variant((!rules.is_empty()).then(|| Variant { rules, size, unit_table }.into()))
    }

    #[inline]
    fn variant(&self) -> Option<&Arc<Variant>> {
        self.extra.as_ref()?.variant.as_ref()
    }

    fn with_variant(&self, variant: Option<Arc<Variant>>) -> Self {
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
        let mut labels = self.jigsaw().map_or_else(|| self.geometry().box_labels(), <[_]>::to_vec);
        labels.resize(self.values().len(), 0);
        labels
    }

    /// The units that hold on this board, which in a jigsaw are not those of its geometry.
    #[inline]
    pub(crate) fn unit_table(&self) -> &UnitTable {
        let own = self.variant().and_then(|variant| variant.unit_table.as_deref());
        own.unwrap_or_else(|| self.geometry().unit_table())
    }
}
