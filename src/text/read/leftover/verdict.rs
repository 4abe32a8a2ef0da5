//! The other fields of a record can be judged only once its grid is known. This applies those that
//! are rules, doubts those that may be, and finds the solution if that is wanted.

use itertools::Itertools;

use super::{
    heading::Heading,
    signs::{self, Sign, UNAPPLIED, UNREAD, judge_title},
};
use crate::read::{
    cells,
    error::{Fallible, Fault, ambiguous},
    options::Options,
    record::{Leeway, Reading, Record, Warning, anchored, includes, is_sparse},
    rules::{labels::are_regions, names, sheet::Sheet, typed, words},
    spot::Spot,
    text::{Text, plain},
};

/// Values that say that there is no rule.
const NO: &[&str] = &[
    "", "-", "0", "false", "no", "null", "none", "nan", "n/a", "classic", "normal", "standard",
    "sudoku",
];

/// A record, while its leftovers are judged.
pub(super) struct Verdict<'a> {
    pub reading: Reading,
    pub sheet: Sheet,
    /// The solution that is to take the place of the puzzle.
    pub answer: Option<Reading>,
    pub options: &'a Options,
}

impl Verdict<'_> {
    pub(super) fn judge_text(&mut self, heading: Heading, original: &str) -> Fallible {
        let text = &*plain(original);
        let at = Spot::from(original);
        if heading.is_telling() {
            self.reading.allow_only(Leeway::Cells);
        }
        match heading {
            Heading::Title if self.options.titles => self.reading.entitle(original),
            Heading::Author if self.options.titles => self.reading.credit(original),
            _ => {}
        }
        match heading {
            Heading::Author => {}
            _ if self.is_the_answer(heading) => {
                self.judge_grid(heading, anchored(self.read_grid(text), original)?)?
            }
            Heading::Attempt if self.must_choose() => {
                self.judge_grid(heading, self.read_grid(text).map_err(|_| several_grids(at))?)?;
            }
            Heading::Attempt => {}
            // It may have swallowed the next record.
            Heading::Solution if self.is_far_too_long(text) => {
                self.reading.warn(Warning::doubting(original, UNREAD));
            }
            // A damaged solution cannot change its puzzle.
            Heading::Solution => {
                _ = self.read_grid(text).map(|grid| self.judge_grid(heading, grid))
            }
            _ if text.is_among(NO) => {}
            Heading::Rule(Some(name))
                if text.is_among(&["1", "true", "yes"]) && names::is_global(name, &[]) =>
            {
                self.sheet.add_typed(name, at);
            }
            _ => return self.judge_words(heading, text, at),
        }
        Ok(())
    }

    fn judge_words(&mut self, heading: Heading, text: &str, at: Spot) -> Fallible {
        let sign = signs::find(text);
        let mut doubt = None;
        match heading {
            // A bare `diagonal` may as well be the symmetry of the clues.
            _ if !heading.is_telling() && text.is_among(&["diagonal"]) => {
                self.reading.allow_only(Leeway::Nothing);
                match is_sparse(&self.reading.board) {
                    true => self.sheet.add_typed(text, at),
                    false => doubt = judge_title(text),
                }
            }
            // A delimiter may have cut a rule short, and this is the rest of it.
            _ if typed::is_rule(text) || self.sheet.has_rules() && words::cell(text).is_some() => {
                self.sheet.add_typed(text, at);
            }
            Heading::Rule(Some(name)) if sign == Some(Sign::Cell) => {
                self.sheet.add_typed(&format!("{name} {text}"), at)
            }
            Heading::Rule(_) if self.sheet.take(text) => {}
            Heading::Rules if text.count_of(b' ') >= 3 => {
                doubt = Some(Warning::doubting(text, "states rules in prose"))
            }
            Heading::Rules | Heading::Rule(_) => doubt = Some(Warning::doubting(text, UNAPPLIED)),
            _ if sign.is_some() => doubt = judge_title(text),
            _ => {
                for word in
                    signs::long_words(text, self.reading.board.shape().grid_cells().len()).take(100)
                {
                    self.judge_word(heading, word)?;
                }
            }
        }
        self.reading.warn_all(doubt.map(|doubt| Warning { at, ..doubt }));
        Ok(())
    }

    /// Judges a word that is as long as the grid.
    fn judge_word(&mut self, heading: Heading, word: &str) -> Fallible {
        let area = self.reading.board.shape().grid_cells().len();
        if word.len() == area
            && (heading == Heading::Regions || self.may_be_regions(word.as_bytes()))
        {
            self.sheet.set_regions(word.into(), word.into());
            return Ok(());
        }
        // Beside a small grid, a date or a file's name is as long as it.
        let is_ordinary =
            word.len() < 70 && word.count(|byte| b".0".contains(byte)) < word.len() / 3;
        // Labels repeat from one cell to the next, as the digits of a solution never do within a row.
        let is_a_damaged_solution = || {
            let repeats = word.len() - word.bytes().dedup().count();
            word.is_made_of("123456789")
                && word.len().abs_diff(area) <= 2
                && repeats <= word.len() / 5
        };
        match self.read_grid(word) {
            _ if word.len() == area && word.is_made_of("01") => {
                self.reading.allow_only(Leeway::Nothing)
            }
            Ok(other) => self.judge_grid(heading, other)?,
            Err(fault)
                if self.options.solutions
                    && heading == Heading::None
                    && word.len().abs_diff(area) <= 2 =>
            {
                return Err(fault);
            }
            Err(_) if is_ordinary || is_a_damaged_solution() => {}
            Err(_) => self.reading.warn(Warning::doubting(word, UNREAD)),
        }
        Ok(())
    }

    /// Reads other cells on the record's own grid.
    fn read_grid(&self, text: &str) -> Record {
        let cells = text.split('&').next().unwrap_or(text);
        cells::read_text(cells, &self.options.clone().with_shape(self.reading.board.shape()))
    }

    fn is_far_too_long(&self, text: &str) -> bool {
        let area = self.reading.board.shape().area();
        text.len() > area + area / 2
            && text.is_made_of("0123456789.")
            && self.read_grid(text).is_err()
    }

    fn may_be_regions(&self, labels: &[u8]) -> bool {
        let shape = self.reading.board.shape();
        shape.is_rectangle() && !shape.is_free() && are_regions(labels)
    }

    pub(super) fn judge_grid(&mut self, heading: Heading, other: Reading) -> Fallible {
        let own = &self.reading.board;
        let grid = &other.board;
        let is_full = !grid.values()[..grid.shape().grid_cells().len()].contains(&0);
        let is_an_answer = matches!(heading, Heading::Solution | Heading::Attempt | Heading::Named);
        let agrees = includes(own, grid) || includes(grid, own);
        let is_the_same = grid.values() == own.values();
        if !is_an_answer
            && !is_the_same
            && (heading == Heading::Regions || self.may_be_regions(grid.values()))
        {
            self.sheet.set_regions(grid.values().into(), other.at);
        } else if self.is_the_answer(heading) || self.must_choose() && (is_full || is_an_answer) {
            let rival = self
                .answer
                .as_ref()
                .map(|answer| &answer.board)
                .or((own.blanks() == 0).then_some(own));
            if self.must_choose() && rival.is_some_and(|rival| rival.values() != grid.values()) {
                return Err(several_grids(other.at));
            }
            self.answer = Some(other);
        } else if self.options.solutions && !is_an_answer && own.blanks() == 0 && !is_full {
            self.answer = Some(std::mem::replace(&mut self.reading, other));
        } else if let Some(ruled) =
            own.under_rules_of(grid).filter(|_| grid.has_rules() && !own.has_rules() && agrees)
        {
            self.reading.board = ruled;
            self.reading.warnings.extend(other.warnings);
            self.reading.allow_only(Leeway::Cells);
        } else if heading.is_telling() && !is_the_same {
            self.reading
                .warn(Warning::doubt("a grid under the name of a rule is not read", other.at));
        } else if is_full && heading != Heading::Attempt {
            self.reading.stored_solution = Some((grid.values().into(), other.at));
        } else if !is_an_answer && !agrees {
            self.reading
                .warn(Warning::new("the record has a second grid, which is not read", other.at));
        } else {
            self.reading.allow_only(Leeway::Nothing);
        }
        Ok(())
    }

    fn is_the_answer(&self, heading: Heading) -> bool {
        self.options.solutions && heading == Heading::wanted(self.options)
    }

    /// Whether a solution is wanted, and nobody has said which of the record's grids it is.
    fn must_choose(&self) -> bool {
        self.options.solutions && self.options.field.is_none()
    }
}

fn several_grids(at: Spot) -> Fault {
    ambiguous("found several grids that could be the answer; --field names the one to judge", at)
}
