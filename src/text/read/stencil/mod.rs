//! The fast path. A collection repeats one layout a million times, with other cells and other remarks
//! in it. So the text of a record that has been parsed is kept as a *stencil*, with holes where those
//! stood. Text that matches it outside the holes is a record too, and needs no parser.

mod model;
mod remark;
mod sample;
mod stretch;
mod words;

use std::ops::Range;

use fearless_simd::prelude::*;

use self::{
    model::Model,
    remark::{IdleTexts, Remark},
    stretch::{Codes, Stretch},
    words::WordCells,
};
use super::{layouts::line::Content, record::Leeway, text::Text};
use crate::{
    Board, Symbols,
    engine::vector::{Vectors, vectorized},
};

pub(super) use self::sample::Sample;

pub(super) struct Stencil {
    parts: Vec<Part>,
    model: Model,
    /// That of the record that it was made from.
    pub length: usize,
    /// The bytes above a record's own text, and those below it.
    pub margins: [usize; 2],
    /// The lines of a record, and those before its cells.
    pub lines: u64,
    pub lines_before_cells: u64,
    pub content: Content,
}

enum Part {
    Stretch(Stretch),
    Remark(Remark),
    Words(WordCells),
}

/// What the stencils of one input work with.
#[derive(Default)]
pub(super) struct Workspace {
    codes: Codes,
    idle: IdleTexts,
}

impl Stencil {
    pub(super) fn new(sample: &Sample<'_>) -> Option<Self> {
        let Sample { text, ref core, reading, .. } = *sample;
        let mut holes: Vec<(Range<usize>, Part)> = Vec::new();
        let mut grids = Vec::from_iter(sample.solution_places()?);
        let (model, cells) = if let Some((blank, places)) = sample.puzzle_places() {
            let model = Model::new(reading, &sample.bytes_at(&places), blank)?;
            let cells = places[0]..places[places.len() - 1] + 1;
            grids.push(model.places(places, blank));
            (model, cells)
        } else {
            let (words, codes, cells) = WordCells::new(sample)?;
            holes.push((cells.clone(), Part::Words(words)));
            (Model::new(reading, &codes, b'0')?, cells)
        };
        if reading.leeway == Leeway::CellsAndRemarks {
            let solution = grids.iter().find(|grid| grid.is_a_solution).map(|grid| grid.extent());
            let remarks = remark::all_in(sample, cells, solution.unwrap_or_default());
            holes.extend(remarks.into_iter().map(|(at, remark)| (at, Part::Remark(remark))));
            holes.sort_by_cached_key(|(at, _)| at.start);
        }

        let stretch = |at: Range<usize>| {
            (!at.is_empty()).then(|| Part::Stretch(Stretch::new(text, at, &grids, &reading.board)))
        };
        let mut parts = Vec::new();
        let mut end = 0;
        for (at, hole) in holes {
            parts.extend(stretch(end..at.start));
            parts.push(hole);
            end = at.end;
        }
        parts.extend(stretch(end..text.len()));
        Some(Self {
            parts,
            model,
            length: text.len(),
            margins: [core.start, text.len() - core.end],
            lines: text.count_of(b'\n') as u64,
            lines_before_cells: text[..sample.cells].count_of(b'\n') as u64,
            content: Content::of(reading),
        })
    }

    pub(super) fn symbols(&self) -> Symbols {
        self.model.symbols
    }

    /// Appends the boards of the records that `text` starts with, until there are `most`. It says
    /// where the last of those is in the text.
    pub(super) fn read(
        &self,
        text: &[u8],
        workspace: &mut Workspace,
        boards: &mut Vec<Board>,
        most: usize,
    ) -> Range<usize> {
        let mut last = 0..0;
        vectorized!(Vectors::default(), simd => {
            while boards.len() < most
                && let Some(length) = self.read_one(simd, &text[last.end..], workspace, boards)
            {
                last = last.end..last.end + length;
            }
        });
        last
    }

    #[inline(always)]
    fn read_one<S: Simd>(
        &self,
        simd: S,
        text: &[u8],
        Workspace { codes, idle }: &mut Workspace,
        boards: &mut Vec<Board>,
    ) -> Option<usize> {
        let mut rest = text;
        let mut run = None;
        for part in &self.parts {
            rest = match part {
                Part::Stretch(stretch) => stretch.take(simd, rest, codes, &mut run)?,
                Part::Remark(remark) => remark.take(simd, rest, idle)?,
                Part::Words(words) => words.take(rest, &mut codes.0)?,
            };
        }
        self.model.push(simd, run.unwrap_or(&codes.0), boards)?;
        Some(text.len() - rest.len())
    }
}
