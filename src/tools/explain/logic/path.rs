//! A path records the steps that have been taken, and which earlier ones each rests on. Steps that
//! no digit depends on can then be left out.

use super::{Deduction, Position};
use crate::engine::grid::{Cell, Digit, Digits, Unit};
use crate::tools::explain::claim::Ground;
use crate::tools::explain::step::Reason;
use crate::tools::explain::{Step, Technique};

#[derive(Clone, Debug)]
pub(super) struct Path {
    /// Where the steps lead.
    pub(super) position: Position,
    /// Each with the earlier ones that it rests on.
    steps: Vec<(Step, Vec<usize>)>,
    /// The candidates that only a step's removal rules out, by cell, each with that step.
    struck: Vec<Vec<(Digit, usize)>>,
}

impl Path {
    pub(super) fn from(position: Position) -> Self {
        Self { struck: vec![Vec::new(); position.shape.area()], position, steps: Vec::new() }
    }

    pub(super) fn take(&mut self, technique: Technique, deduction: Deduction) -> &Step {
        let (shape, number) = (self.position.shape, self.steps.len());
        let locate = |&(cell, digit): &(usize, Digit)| (shape.cell(cell), digit);
        let step = Step {
            technique,
            cells: deduction.cells.iter().map(|&cell| shape.cell(cell)).collect(),
            placed: deduction.placed.as_ref().map(locate),
            removed: deduction.removed.iter().map(locate).collect(),
            reason: deduction.reason.clone(),
        };
        let needs = self.premises(&step).into_iter().flat_map(|(cell, digits)| {
            let struck = shape.index(cell).into_iter().flat_map(|cell| &self.struck[cell]);
            struck.filter(move |entry| digits.contains(entry.0)).map(|entry| entry.1)
        });
        let needs = needs.collect();
        deduction.removed.iter().for_each(|&(cell, digit)| self.struck[cell].push((digit, number)));
        if let Some((cell, digit)) = deduction.placed {
            self.struck[cell].clear();
            for &peer in self.position.unit_table.peers(cell) {
                self.struck[peer].retain(|entry| entry.0 != digit);
            }
        }
        self.position.apply(&deduction);
        self.steps.push((step, needs));
        &self.steps[number].0
    }

    /// The steps that place a digit, and those that they rest on.
    pub(super) fn into_needed_steps(self) -> Vec<Step> {
        let mut is_needed: Vec<_> =
            self.steps.iter().map(|(step, _)| step.placed.is_some()).collect();
        for (number, (_, needs)) in self.steps.iter().enumerate().rev() {
            let is_own_needed = is_needed[number];
            needs.iter().for_each(|&earlier| is_needed[earlier] |= is_own_needed);
        }
        self.steps
            .into_iter()
            .zip(is_needed)
            .filter_map(|((step, _), is_needed)| is_needed.then_some(step))
            .collect()
    }

    /// The candidates that must be gone for the step's reason to hold.
    pub(super) fn premises(&self, step: &Step) -> Vec<(Cell, Digits)> {
        let Position { shape, candidates, .. } = &self.position;
        let as_they_are = |cells: &[Cell]| -> Vec<_> {
            cells
                .iter()
                .filter_map(|&cell| Some((cell, shape.digits() - candidates[shape.index(cell)?])))
                .collect()
        };
        let nowhere_else = |digits: Digits, unit: Unit, cells: &[Cell]| -> Vec<_> {
            shape
                .cells_of(unit)
                .filter(|cell| !cells.contains(cell))
                .map(|cell| (cell, digits))
                .collect()
        };
        match &step.reason {
            Reason::OnlyDigits(digits, _) => {
                step.cells.iter().map(|&cell| (cell, shape.digits() - *digits)).collect()
            }
            &Reason::OnlyPlaces(digits, unit) => nowhere_else(digits, unit, &step.cells),
            Reason::Confined(digit, units, _) => units
                .iter()
                .flat_map(|&unit| nowhere_else((*digit).into(), unit, &step.cells))
                .collect(),
            Reason::Wing(..) => as_they_are(&step.cells),
            Reason::Chain(claims) => {
                let links = claims.chunks(2).flat_map(|link| match &link[1].ground {
                    &Ground::OtherPlace(unit) => nowhere_else(
                        link[1].digit.into(),
                        unit,
                        &[&link[0].cells[..], &link[1].cells].concat(),
                    ),
                    Ground::Crowded(cells, _) => as_they_are(cells),
                    _ => as_they_are(&link[1].cells),
                });
                links.collect()
            }
            Reason::Told(told) => told.premises.clone(),
            Reason::Guess | Reason::Untold => Vec::new(),
        }
    }
}
