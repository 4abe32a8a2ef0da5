//! The one place that decides about text which a layout did not use for cells.
//!
//! Each piece is *used* as a rule, *known to be harmless*, or *reported*. A layout hands over
//! whatever it has left, and never drops anything itself.

mod heading;
mod signs;
mod verdict;

pub(super) use self::heading::{Credit, Heading, is_an_added_answer, unnumbered};
use self::signs::Sign;
pub(super) use self::signs::{is_hash, is_only_in_names, is_plain, shortest_grid};
use self::verdict::Verdict;
use super::cells::text::Span;
use super::error::Position;
use super::options::Options;
use super::record::{Reading, Record, Warning};
use super::variant::sheet::Sheet;
use super::variant::typed::{self, words};
use crate::engine::board::Board;
use crate::engine::grid::Shape;

const UNAPPLIED: &str = "looks like a rule that cannot be read";
const VARIANT: &str = "speaks of a rule that the puzzle does not have";
const UNREAD: &str = "is as long as a grid but cannot be read";

/// What a rule or a warning costs besides its text, in bytes.
const PIECE: usize = 32;
/// A rule takes at most so many bytes for each character of its text.
const RULE_GROWTH: usize = 16;

/// What a title, a caption or a remark comes to: nothing, or a warning.
pub(super) fn judge_title(text: Span<'_>) -> Option<Warning> {
    let text = Some(text.bare()).filter(|text| text.len() > 3)?;
    let is_link =
        text.starts_with(&['h', 't', 't', 'p']) && text.contains(&'/') && !text.contains(&' ');
    let long = || {
        text.pieces(|c| !signs::is_in_a_word(c))
            .find(|word| signs::is_grid_long(word, Shape::CLASSIC.area()))
    };
    match signs::find(&text) {
        Some(Sign::Cell) if names_every_cell(text) => None,
        Some(Sign::Cell) => Some(Warning::doubting(text, UNAPPLIED)),
        _ if typed::is_nearly_a_rule(text) => Some(Warning::doubting(text, UNAPPLIED)),
        Some(Sign::Variant(rule)) => Some(Warning::doubting(text, VARIANT).unless_it_has(rule)),
        None if is_link => {
            Some(Warning::quoting(text, "is a link that holds no puzzle in a known form"))
        }
        None => long().map(|word| Warning::doubting(word, UNREAD)),
    }
}

/// The header of a table that has a column for each cell.
fn names_every_cell(text: Span<'_>) -> bool {
    let cells: Vec<_> = text
        .pieces(|c| !c.is_alphanumeric())
        .filter_map(|word| words::cell(&word))
        .map(|cell| cell.0)
        .collect();
    cells.len() >= 16
        && cells.len().isqrt().pow(2) == cells.len()
        && cells.is_sorted()
        && cells.last().is_some_and(|last| last.0 == last.1)
}

/// All that one record has besides its cells.
#[derive(Debug, Default)]
pub(super) struct Leftovers {
    pub(super) sheet: Sheet,
    /// What can be judged only once the grid is known.
    texts: Vec<(Heading, Vec<char>, Position)>,
    grids: Vec<(Heading, Board, Position)>,
    /// Lists of lists, which is how programs store cages and lines.
    nests: Vec<(Heading, Vec<char>, Position)>,
    credits: Vec<(Credit, String)>,
}

impl Leftovers {
    /// Takes a field, or the value of a member.
    pub(super) fn add_text(&mut self, heading: Heading, text: Span<'_>) {
        let text = text.bare();
        // No grid is smaller than a 4x4.
        if heading.is_telling() || heading != Heading::Harmless && !is_plain(&text, 16, false) {
            self.texts.push((heading, text.to_vec(), text.at));
        }
    }

    /// Keeps a title or an author. Its text is judged like any other.
    pub(super) fn add_credit(&mut self, credit: Option<Credit>, text: Span<'_>) {
        self.credits
            .extend(credit.map(|credit| (credit, String::from_iter(text.iter().take(200)))));
    }

    /// Takes another grid of the record.
    pub(super) fn add_grid(&mut self, heading: Heading, grid: &Reading) {
        self.grids.push((heading, grid.puzzle.board.clone(), grid.start()));
    }

    /// For a record that turns out to be a collection.
    pub(super) fn forget_grids(&mut self) {
        self.grids.retain(|grid| grid.0 == Heading::Regions);
        self.credits.retain(|credit| credit.0 == Credit::Author);
    }

    /// Takes a list of lists that could not be read, by its name.
    pub(super) fn add_nest(&mut self, heading: Heading, name: Span<'_>) {
        self.nests.push((heading, name.to_vec(), name.at));
    }

    /// About how many bytes it adds to a record; 0 if it has nothing to say.
    pub(super) fn size(&self) -> usize {
        let growth = |text: Span<'_>| if typed::is_rule(text) { RULE_GROWTH } else { 1 };
        let texts: usize =
            self.texts.iter().map(|(_, text, at)| text.len() * growth(Span::new(text, *at))).sum();
        let pieces = self.texts.len() + self.grids.len() + self.nests.len() + self.credits.len();
        texts + PIECE * pieces + self.sheet.size()
    }

    /// The record with all that they add to it, or with what is wrong with them.
    pub(super) fn apply(&self, record: Record, options: &Options) -> Record {
        let mut verdict = Verdict { reading: record?, rules: Sheet::default(), options };
        for (credit, text) in &self.credits {
            match credit {
                Credit::Title => verdict.reading.entitle(text),
                Credit::Author => verdict.reading.credit(text),
            }
        }
        // A template would take the next record for the same, whatever it had under such a name.
        let matters = |heading: Heading| {
            heading.is_telling() && (heading != Heading::Attempt || options.must_choose())
        };
        if self.texts.iter().any(|text| matters(text.0))
            || self.grids.iter().any(|grid| matters(grid.0))
        {
            verdict.reading.places = Box::default();
        }
        for (heading, text, at) in &self.texts {
            verdict.judge_text(*heading, Span::new(text, *at))?;
        }
        for (heading, board, at) in self.grids.iter().filter(|grid| grid.0 != Heading::Harmless) {
            verdict.judge_grid(*heading, board, *at)?;
        }
        for (heading, name, at) in &self.nests {
            let warning = Warning::doubting(Span::new(name, *at), "holds lists that may be rules");
            if heading.is_telling() && *heading != Heading::Attempt {
                return Err(warning.into_error());
            }
            verdict.reading.warn(warning);
        }
        verdict.rules.apply(self.sheet.apply(Ok(verdict.reading)))
    }
}

/// Whether a grid has fewer clues than any classic puzzle with one solution: 17, if it is a 9x9.
pub(super) fn is_sparse(board: &Board) -> bool {
    !board.has_marks() && 5 * board.clue_count() < board.values().len()
}

/// The values of a grid as the labels of its regions.
pub(super) fn labels_of(board: &Board) -> Vec<char> {
    board.values().iter().filter_map(|&value| char::from_digit(value.into(), 36)).collect()
}
