//! The records that have been read, and which of them the rules between them belong to.
//!
//! Rules stand above their grid, but people also put them below it. So the last record stays
//! *open* for as long as the reader can keep it without making anybody wait.

use std::collections::VecDeque;

use crate::engine::board::Board;
use crate::engine::rule::Kind;
use crate::text::read::error::{ErrorKind, Position, quote};
use crate::text::read::leftover::{is_sparse, labels_of};
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Record, Source, Warning};
use crate::text::read::variant::labels::are_regions;
use crate::text::read::variant::sheet::Sheet;

const TO_ABOVE: &str = "these rules are applied to the grid above them";
const TO_BELOW: &str = "these rules are applied to the grid below them, and not to the one above";
const BETWEEN: &str = "these rules touch two grids, with no empty line to show whose they are";
const AS_REGIONS: &str = "this grid is read as the regions of the next one";
const APART: &str = "these rules are read as a puzzle by themselves, without the grid beside them";

#[derive(Debug, Default)]
pub(in crate::text::read) struct Records {
    queue: VecDeque<Record>,
    /// Whether the last of the queue is held back.
    is_open: bool,
    last: Last,
    /// The rules for the next record.
    pub(super) sheet: Sheet,
    /// Those about the text since the last record.
    warnings: Vec<Warning>,
    /// A grid that may be the regions of the next.
    labels: Option<Reading>,
    /// The last title since the last record, if titles are wanted.
    pub(super) title: Option<String>,
}

/// What the last record was, even if it has been taken.
#[derive(Clone, Copy, Debug, Default)]
enum Last {
    #[default]
    Nothing,
    /// A grid with blanks that had no rules above it.
    Grid {
        side: usize,
        line: u64,
        is_sparse: bool,
        has_rows: bool,
    },
    /// Rules that were taken for a puzzle without clues.
    Rules {
        side: usize,
        at: Position,
    },
    Other,
}

impl Records {
    /// The next record that is not held back.
    pub(in crate::text::read) fn pop(&mut self) -> Option<Record> {
        self.is_ready().then(|| self.queue.pop_front())?
    }

    pub(in crate::text::read) fn is_ready(&self) -> bool {
        self.queue.len() > usize::from(self.is_open)
    }

    /// Gives up the record that is held back, and says whether there was one.
    pub(in crate::text::read) fn release(&mut self) -> bool {
        std::mem::take(&mut self.is_open)
    }

    pub(in crate::text::read) fn is_open(&self) -> bool {
        self.is_open
    }

    /// The records that have not been taken, the open one too.
    pub(in crate::text::read) fn queue(&self) -> &VecDeque<Record> {
        &self.queue
    }

    /// The line of the first of them.
    pub(in crate::text::read) fn next_line(&self) -> Option<u64> {
        match self.queue.front()? {
            Ok(reading) => Some(reading.puzzle.origin.line),
            Err(error) => error.position().map(|at| at.line),
        }
    }

    /// Removes a record that repeats the one before it in another state. If games are wanted and it is
    /// not the solution, it becomes the player's grid of that one.
    pub(super) fn remove_state(&mut self, index: usize, options: &Options) {
        self.is_open &= index + 1 < self.queue.len();
        let state = self.queue.remove(index).and_then(Result::ok).map(|it| it.puzzle.board);
        let is_a_game =
            |grid: &Board| options.games && (grid.blanks() > 0 || grid.clashes().next().is_some());
        if let (Some(grid), Some(Ok(puzzle))) =
            (state.filter(is_a_game), self.queue.get_mut(index.wrapping_sub(1)))
        {
            puzzle.game().grid = Some(grid);
        }
    }

    /// Whether nothing waits for the next record.
    pub(super) fn is_idle(&self) -> bool {
        self.sheet.at().is_none() && self.warnings.is_empty() && self.labels.is_none()
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        warning.add_to(&mut self.warnings);
    }

    /// The warnings that no puzzle came after.
    pub(in crate::text::read) fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.warnings)
    }

    /// Adds what a layout has read. `has_rows` says that it took a line for each row.
    pub(super) fn push(&mut self, record: Record, has_rows: bool, options: &Options) {
        let mut record = record.and_then(|reading| with_field(reading, options));
        if let (Some(title), Ok(reading)) = (self.title.take(), &mut record) {
            reading.entitle(&title);
        }
        match record {
            Ok(reading) if !options.solutions && is_labels(&reading.puzzle.board) => {
                self.push_labels(reading)
            }
            record => {
                let fits = |labels: &mut Reading| {
                    record.as_ref().is_ok_and(|next| {
                        may_lack_regions(&next.puzzle.board, &labels.puzzle.board)
                    })
                };
                if let Some(labels) = self.labels.take_if(fits) {
                    self.warn(Warning::new(AS_REGIONS, labels.start()));
                    self.sheet.add_regions(labels_of(&labels.puzzle.board), labels.start());
                }
                self.give_up_labels();
                let sheet = std::mem::take(&mut self.sheet);
                self.append(sheet.apply(record), has_rows);
                if sheet.has_rules() {
                    self.last = Last::Other;
                }
            }
        }
    }

    /// Adds the grids that some rows turn out to be.
    pub(super) fn push_grids(
        &mut self,
        options: &Options,
        read: impl FnOnce(&Options) -> Vec<Record>,
    ) {
        read(&self.sheet.for_its_grid(options.clone()))
            .into_iter()
            .for_each(|record| self.push(record, true, options));
    }

    /// Adds a record as it is.
    pub(in crate::text::read) fn append(&mut self, mut record: Record, has_rows: bool) {
        let before = std::mem::replace(&mut self.last, Last::Other);
        if let Ok(reading) = &mut record {
            let (board, line) = (&reading.puzzle.board, reading.puzzle.origin.line);
            let (side, is_sparse) = (board.shape().side(), !board.has_rules() && is_sparse(board));
            // No classic rules or labels can be meant for another kind of grid.
            let side = if !board.shape().is_classic() { 0 } else { side };
            self.last = Last::Grid { side, line, is_sparse, has_rows };
            match before {
                Last::Rules { side: own, at } if own == side && is_sparse => {
                    self.warn(Warning::new(APART, at))
                }
                _ => {}
            }
            reading.puzzle.warnings.splice(..0, self.warnings.drain(..));
        } else {
            // They were about this record, and must not fall on the next.
            self.warnings.retain(|warning| !warning.is_doubt);
        }
        self.is_open = record.is_ok();
        self.queue.push_back(record);
    }

    /// Takes back the open record, if it is the only one and there is nothing to say about it.
    pub(in crate::text::read) fn take_plain(&mut self) -> Option<Reading> {
        let reading = self.open()?;
        let is_plain = !reading.puzzle.board.has_rules()
            && reading.puzzle.warnings.is_empty()
            && reading.contradicted.is_none();
        self.is_open = !is_plain;
        is_plain.then(|| self.queue.pop_back()?.ok())?
    }

    /// Holds back a record that a template has read.
    pub(in crate::text::read) fn reopen(&mut self, reading: Reading) {
        self.append(Ok(reading), matches!(self.last, Last::Grid { has_rows: true, .. }));
    }

    fn open(&mut self) -> Option<&mut Reading> {
        self.queue.back_mut().filter(|_| self.is_open)?.as_mut().ok()
    }

    fn push_labels(&mut self, labels: Reading) {
        self.give_up_labels();
        let board = &labels.puzzle.board;
        let is_for_the_last = match (self.last, self.open()) {
            (Last::Grid { .. }, Some(open)) => {
                open.puzzle.board.blanks() > 0 && may_lack_regions(&open.puzzle.board, board)
            }
            (Last::Grid { side, .. }, None) => side == board.shape().side(),
            _ => false,
        };
        if is_for_the_last {
            let mut sheet = Sheet::default();
            sheet.add_regions(labels_of(board), labels.start());
            self.join(|record| sheet.apply(record), labels.start());
        } else {
            self.labels = Some(labels);
        }
    }

    /// Takes a grid that was like labels for a puzzle after all.
    pub(super) fn give_up_labels(&mut self) {
        if let Some(labels) = self.labels.take() {
            self.append(Ok(labels), false);
            self.last = Last::Other;
        }
    }

    /// Says that the sheet has a grid right below it. It may have one right above it too.
    pub(super) fn meet_grid(&mut self, touches_the_last: bool) {
        if let (Last::Grid { .. }, Some(at)) = (self.last, self.sheet.at())
            && touches_the_last
            && self.sheet.has_rules()
        {
            let doubt = Warning::new(BETWEEN, at).into_doubt();
            if let Some(above) = self.open() {
                above.warn(doubt.clone());
            }
            self.warn(doubt);
            self.warn(Warning::new(TO_BELOW, at));
        }
    }

    /// Finds a place for rules that have no grid right below them. Unless `is_last`, they may go
    /// on waiting for one.
    pub(super) fn end_sheet(&mut self, is_last: bool, options: &Options) {
        let Some(at) = self.sheet.at().filter(|_| self.sheet.has_rules() || is_last) else {
            return;
        };
        let sheet = std::mem::take(&mut self.sheet);
        match (sheet.side(), self.last) {
            _ if !sheet.has_rules() => {
                self.warn(Warning::new("this line has no grid below it, and is not applied", at))
            }
            (Some(_), _) => {
                self.push_rules(sheet.alone(options.shape()), at, !sheet.has_size(), options)
            }
            (None, Last::Grid { .. }) => self.join(|record| sheet.apply(record), at),
            (None, _) if is_last && self.is_open => self.join(|record| sheet.apply(record), at),
            (None, _) if is_last => self.append(sheet.alone(None), false),
            (None, last) => {
                if !matches!(last, Last::Nothing) {
                    self.warn(Warning::new(TO_BELOW, at));
                }
                self.sheet = sheet;
            }
        }
    }

    /// Adds a puzzle that has rules. If it has no clues, it may be only the rules of the grid above.
    pub(super) fn push_rules(
        &mut self,
        record: Record,
        at: Position,
        may_join: bool,
        options: &Options,
    ) {
        let board = record.as_ref().ok().map(|reading| &reading.puzzle.board);
        let is_rules = |board: &&Board| {
            board.clue_count() == 0 && board.has_rules() && board.shape().is_classic()
        };
        let Some(board) = board.filter(is_rules) else {
            return self.push(record, false, options);
        };
        let side = board.shape().side();
        match self.last {
            Last::Grid { side: own, is_sparse, has_rows, .. }
                if own == side
                    && may_join
                    && (is_sparse || has_rows && !is_a_killer(board))
                    && !board.has_marks() =>
            {
                let join = |record: Record| {
                    let mut reading = record?;
                    let mut rules = board.rules().iter().cloned();
                    let added =
                        rules.try_for_each(|rule| reading.puzzle.board.add_rule_in_any_order(rule));
                    added.map(|()| reading).map_err(|error| ErrorKind::Rule(error).at(at))
                };
                return self.join(join, at);
            }
            Last::Grid { side: own, is_sparse: true, .. } if own == side => {
                self.warn(Warning::new(APART, at))
            }
            _ => {}
        }
        let is_warned_of = record.as_ref().is_ok_and(|reading| !reading.puzzle.warnings.is_empty());
        self.push(record, false, options);
        self.last = if is_warned_of { Last::Other } else { Last::Rules { side, at } };
    }

    /// Adds rules to the last record, or says that it is too late for that.
    fn join(&mut self, add: impl FnOnce(Record) -> Record, at: Position) {
        let Some(record) = self.is_open.then(|| self.queue.pop_back()).flatten() else {
            let line = if let Last::Grid { line, .. } = self.last { line } else { at.line };
            let found =
                format!("rules after the grid of line {line}, which was answered without them");
            return self.append(Err(ErrorKind::unexpected(found, "them above it").at(at)), false);
        };
        let last = self.last;
        self.warn(Warning::new(TO_ABOVE, at));
        self.append(add(record), false);
        if self.is_open {
            self.last = last;
        } else {
            self.warnings.pop();
        }
    }

    /// Settles all that waits for a record, as no more will come.
    pub(super) fn finish(&mut self, options: &Options) {
        self.end_sheet(true, options);
        self.give_up_labels();
        if let Some(Ok(reading)) = self.queue.back_mut() {
            reading.puzzle.warnings.append(&mut self.warnings);
        }
        self.release();
    }
}

/// A killer needs no clues, so a whole puzzle above it is another one.
fn is_a_killer(board: &Board) -> bool {
    let caged: usize = board
        .rules()
        .iter()
        .filter(|rule| matches!(rule.kind(), Kind::Cage(_)))
        .map(|rule| rule.cells().len())
        .sum();
    caged == board.shape().area()
}

fn with_field(reading: Reading, options: &Options) -> Record {
    match &options.field {
        Some(name) if !matches!(reading.source, Source::Column(_) | Source::Member) => {
            let found = format!("a record without {}", quote(name.chars()));
            Err(ErrorKind::unexpected(found, "a column or member of that name").at(reading.start()))
        }
        _ => Ok(reading),
    }
}

/// Regions that are just the rows, the columns or the boxes are more likely a test of a solver.
fn is_labels(board: &Board) -> bool {
    let (values, side) = (board.values(), board.shape().side());
    let is_uniform = |unit: &Vec<usize>| unit.iter().all(|&cell| values[cell] == values[unit[0]]);
    !board.has_rules()
        && are_regions(values)
        && !board.unit_table().units.chunks(side).any(|units| units.iter().all(is_uniform))
}

fn may_lack_regions(board: &Board, labels: &Board) -> bool {
    board.values().len() == labels.values().len() && board.jigsaw().is_none()
}
