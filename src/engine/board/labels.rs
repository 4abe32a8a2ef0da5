//! Under chaos construction, a board has a label cell for each cell of its grid.

use super::{Board, BoardError};
use crate::{
    Cell, Shape,
    rule::{Kind, Rule, Statement, Swap},
};

fn is_chaos(rule: &Rule) -> bool {
    matches!(rule.kind(), Kind::ChaosConstruction(_))
}

impl Board {
    /// Whether a clue or a rule depends on which number an unknown region has.
    pub(crate) fn tells_labels_apart(&self) -> bool {
        let labels =
            Vec::from_iter(self.label_cells().into_iter().filter_map(|cell| self.index(cell)));
        if labels.is_empty() {
            return false;
        }
        let said = self.statements();
        let count = said.all.iter().find_map(|statement| match statement {
            Statement::Regions(regions) => Some(labels.len() / regions.size),
            _ => None,
        });
        let applies_to = &|cell| labels.binary_search(&cell).is_ok();
        let is_like_the_first = |label| {
            let swap = Swap { digits: [0, label], applies_to };
            said.all.iter().all(|statement| swap.keeps(statement))
        };
        labels.iter().any(|&cell| self.candidates_at(cell) != self.digits())
            || !(1..count.unwrap_or(1)).all(is_like_the_first)
    }

    /// The [label cell](Shape::label_cell) of each cell of the grid, if its regions have to be
    /// found. Otherwise there are none.
    #[doc(hidden)]
    pub fn label_cells(&self) -> Vec<Cell> {
        let shape = self.shape();
        let has_any = self.rules().iter().any(is_chaos);
        let cells = if has_any { shape.grid_cells() } else { &[] };
        cells.iter().filter_map(|&cell| shape.label_cell(cell)).collect()
    }

    /// The region of each cell, from 1, if all its labels are filled.
    pub(crate) fn found_regions(&self) -> Option<Vec<u8>> {
        let labels = self.label_cells().into_iter().map(|cell| Some(self.get(cell)?.get()));
        let mut labels = labels.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?;
        labels.resize(self.values().len(), 0);
        Some(labels)
    }

    /// Whether a clue or a pencil mark is in any label cell.
    pub(crate) fn has_label_clues(&self) -> bool {
        self.label_cells().into_iter().any(|cell| self.candidates(cell) != self.digits())
    }

    /// The shape, less any label cells that no clue or rule speaks of. This is for the command's
    /// pictures, and is no part of the stable interface.
    #[doc(hidden)]
    pub fn shown_shape(&self) -> Shape {
        let labels = self.label_cells();
        let names_one = |rule: &Rule| rule.cells().iter().any(|cell| labels.contains(cell));
        let are_clues = self.has_label_clues() && self.found_regions().is_none();
        match labels.is_empty() || are_clues || self.rules().iter().any(|rule| rule.any(&names_one))
        {
            true => self.shape().clone(),
            false => self.shape().without_label_cells(),
        }
    }

    pub(super) fn with_label_cells(&self) -> Result<Self, BoardError> {
        let shape = self.shape().with_label_cells();
        Ok(self.moved_to(shape.map_err(|_| BoardError::Rule("at most 1,000 extra cells"))?))
    }

    /// The board as it is written, if its label cells can go unsaid. That is so if they are blank, and
    /// no rule needs them before the one that brings them. It is not fit to be solved.
    pub(crate) fn without_label_cells(&self) -> Option<Self> {
        let before = &self.rules()[..self.rules().iter().position(is_chaos)?];
        let labels = self.label_cells();
        let needs_them = |rule: &Rule| {
            matches!(rule.kind(), Kind::ChaosCount(_) | Kind::ChaosArrow(_))
                || rule.cells().iter().any(|cell| labels.binary_search(cell).is_ok())
        };
        let can_go = !self.has_label_clues() && !before.iter().any(|rule| rule.any(&needs_them));
        can_go.then(|| self.moved_to(self.shape().without_label_cells()))
    }

    /// The same on a grid that differs only in its extra cells.
    fn moved_to(&self, shape: Shape) -> Self {
        let mut board = Self::empty(shape);
        for (old, cell) in self.shape().cells().enumerate() {
            if let Some(new) = board.index(cell) {
                board.values_mut()[new] = self.values()[old];
                self.marks().get(old).inspect(|&&marks| board.restrict_at(new, marks));
            }
        }
        board.with_variant(self.variant().cloned())
    }

    /// A rule about known regions would find none in a chaos construction, and so say nothing.
    pub(super) fn check_regions(&self, new: &Rule) -> Result<(), BoardError> {
        let is_about_regions = |rule: &Rule| rule.any(&|rule| rule.kind().is_about_regions());
        let clashes = |old: &Rule| is_chaos(old) || is_chaos(new) && is_about_regions(old);
        match is_about_regions(new) && self.rules().iter().any(clashes) {
            true => Err(BoardError::Rule(
                "to stand without chaos-construction, or with no other rule about regions",
            )),
            false => Ok(()),
        }
    }
}
