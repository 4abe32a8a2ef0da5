//! The one place that decides about text which a parser did not use for cells.
//!
//! Each piece is *used* as a rule, *known to be harmless*, or *doubted*. A parser hands over
//! whatever it has left, and never drops anything itself.

pub(super) mod heading;
pub(super) mod signs;
mod verdict;

use std::borrow::Cow;

use self::{heading::Heading, verdict::Verdict};
use super::{
    error::ErrorKind,
    limits,
    options::Options,
    record::{Reading, Record, Warning},
    rules::sheet::Sheet,
    text::Text,
};

/// All that one record has besides its cells.
#[derive(Debug, Default)]
pub(super) struct Leftovers<'a> {
    pub sheet: Sheet,
    pub warnings: Vec<Warning>,
    /// These can be judged only once the grid is known.
    texts: Vec<(Heading, Cow<'a, str>)>,
    pub grids: Vec<(Heading, Reading)>,
}

impl<'a> Leftovers<'a> {
    /// Takes a field, or the value of a member.
    pub(super) fn add_text(&mut self, heading: Heading, text: impl Into<Cow<'a, str>>) {
        let text = text.into();
        let may_matter = match heading {
            Heading::Harmless => false,
            // No grid is smaller than a 4x4.
            Heading::None | Heading::Other => {
                text.len() >= 14 && signs::long_words(&text, 16).next().is_some()
                    || signs::find(&text).is_some()
            }
            _ => true,
        };
        if may_matter {
            self.texts.push((heading, text));
        }
    }

    /// Each of the records with all that the leftovers add to it.
    pub(super) fn apply_to_all(&self, mut records: Vec<Record>, options: &Options) -> Vec<Record> {
        /// A rule takes at most so many bytes for each of its text, and a warning about so many in all.
        const GROWTH: usize = 16;
        const WARNING: usize = 200;
        let texts: usize = self.texts.iter().map(|(_, text)| text.len()).sum();
        let size = GROWTH * (self.sheet.bytes + texts) + WARNING * self.warnings.len();
        let is_empty = size == 0 && self.sheet.at.is_none() && self.grids.is_empty();
        if records.len() > 1 && self.may_be_rules() && size * records.len() > limits::SHARED_RULES {
            return vec![Err(ErrorKind::LargeDocument.into())];
        } else if !is_empty || !self.texts.is_empty() {
            records = records.into_iter().map(|record| self.apply(record, options)).collect();
        }
        records
    }

    /// Whether they have more than titles and authors.
    pub(super) fn may_be_rules(&self) -> bool {
        let is_a_credit = |(heading, text): &(Heading, Cow<'_, str>)| {
            matches!(heading, Heading::Title | Heading::Author) && signs::find(text).is_none()
        };
        self.sheet.at.is_some() || !self.warnings.is_empty() || !self.texts.iter().all(is_a_credit)
    }

    /// The record with all that the leftovers add to it, or with what is wrong with them.
    pub(super) fn apply(&self, record: Record, options: &Options) -> Record {
        let Ok(reading) = record else { return self.sheet.apply(record) };
        let mut verdict = Verdict { reading, sheet: self.sheet.clone(), answer: None, options };
        verdict.reading.warn_all(self.warnings.iter().take(100).cloned());
        for (heading, text) in &self.texts {
            verdict.judge_text(*heading, text.bare())?;
        }
        for (heading, grid) in &self.grids {
            verdict.judge_grid(*heading, grid.clone())?;
        }
        let reading = verdict.sheet.apply(Ok(verdict.reading))?;
        match verdict.answer {
            Some(answer) => reading.answered_by(&answer),
            None => Ok(reading),
        }
    }
}
