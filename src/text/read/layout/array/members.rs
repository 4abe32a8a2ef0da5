//! This module decides which members of an object hold its puzzles. A member with a known name
//! wins, and failing that, one whose grid has blanks.

use super::beside::{Beside, Name};
use super::value::{ParsedValue, Syntax, Value, is_mask, is_mask_error, one_of_a_pair, other_data};
use crate::text::read::cells::other_grid;
use crate::text::read::cells::row::Row;
use crate::text::read::cells::text::Span;
use crate::text::read::cells::token::Token;
use crate::text::read::error::{Error, Position};
use crate::text::read::layout::fields;
use crate::text::read::layout::role::Role;
use crate::text::read::leftover::{self, Credit, Heading};
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Record, Source};
use crate::text::read::variant::fpuzzles;
use crate::text::read::variant::labels::are_regions;

/// Names that a puzzle may have, though too many other things have them for it to be sure.
const GRID_NAMES: [&str; 12] = [
    "board", "cells", "clues", "givens", "grid", "initial", "input", "problem", "rows", "start",
    "sudoku", "values",
];
/// An object with more grids is a collection, and they have nothing to do with each other.
const MOST_GRIDS: usize = 8;

/// The members of an object so far.
#[derive(Default)]
pub(super) struct Members {
    /// The records of those that are named as wanted, of the others, and of those named `solution`.
    ranks: [Contenders; 4],
    /// A list of clues, or rules that need none. It is the puzzle unless a grid is.
    clues: Option<(Record, Position)>,
    /// A member that was the puzzle, and cannot be read.
    unread: Option<Error>,
    /// One that may have been.
    doubtful: Option<Position>,
    beside: Beside,
    grids: usize,
    /// Its row, its column and its value, in case the object is one clue.
    clue: [Option<Token>; 3],
    has_size: bool,
    has_cell_objects: bool,
    /// Whether it is an explanation of ours, whose other members only repeat parts of the puzzle.
    is_explanation: bool,
    count: usize,
    /// A puzzle whose grid is not classic. Its `solution`, `regions` and `extra` can be read only with it.
    other_grid: Option<Reading>,
    solution: Option<(Vec<char>, Position)>,
    labels: Vec<char>,
    extra: Vec<char>,
}

/// The records of members that are equally likely to be the puzzle.
#[derive(Default)]
struct Contenders {
    /// Those of the members that have blanks, or if solutions are wanted, that have none.
    fitting: Vec<Record>,
    others: Vec<Record>,
}

impl Members {
    pub(super) fn push(
        &mut self,
        name: Name,
        item: ParsedValue,
        document: &str,
        options: &Options,
    ) {
        let label = Span::new(&name.0, name.1);
        let role = Role::of(label, options);
        let wanted = Role::wanted(options).iter().position(|&wanted| wanted == role);
        let heading = if wanted.is_some() { Heading::Other } else { Heading::of(&label) };
        let has_a_puzzle = self.held() > 0 || self.clues.is_some();
        if heading == Heading::Harmless
            && has_a_puzzle
            && leftover::is_an_added_answer(&String::from_iter(&*label))
        {
            return;
        }
        self.note(label, &item, document);

        let ParsedValue { kind, value, at, bytes } = item;
        let text = if let Value::Scalar(text, _) = &value { text.clone() } else { Vec::new() };
        let mut records = match value {
            Value::Clues(record) if wanted.is_none() => {
                self.clues =
                    self.clues.take().or((heading == Heading::Other).then_some((*record, at)));
                Vec::new()
            }
            value => value.into_records(wanted.is_some(), options),
        };
        if role == Role::Solution && kind == Syntax::Text && options.solutions {
            self.solution = Some((text.clone(), at));
        } else if label.spells("extra") {
            self.extra.clone_from(&text);
        }
        // These parts of a solution may be as long as a grid.
        if let Some(board) = self.other_grid.as_ref().map(|it| &it.puzzle.board) {
            let (labels, extra) = (board.label_cells().len(), board.shape().extra_cells().len());
            if label.spells("regions") && text.len() == labels && labels > 0 {
                return self.labels = text;
            } else if label.spells("extra") && text.len() == extra - labels && extra > labels {
                return;
            }
        }
        let is_other_grid = |record: &mut Record| {
            role == Role::Puzzle
                && options.field.is_none()
                && record.as_ref().is_ok_and(|it| !it.puzzle.board.shape().is_classic())
        };
        if records.len() == 1
            && self.other_grid.is_none()
            && let Some(Ok(puzzle)) = records.pop_if(is_other_grid)
        {
            return self.other_grid = Some(puzzle);
        }
        if let Some(Err(mask)) = records.pop_if(|record| wanted.is_none() && is_mask(record)) {
            return self.unread = Some(mask);
        }
        if let [Ok(grid)] = &records[..]
            && self.grids < MOST_GRIDS
        {
            self.grids += 1;
            self.beside.leftovers.add_grid(heading, grid);
            let board = &grid.puzzle.board;
            if wanted.is_none()
                && board.has_rules()
                && board.clues().next().is_none()
                && self.clues.is_none()
                && kind == Syntax::Object
                && heading.is_telling()
            {
                return self.clues = records.pop().map(|rules| (rules, at));
            }
            if wanted.is_none()
                && (heading == Heading::Regions
                    || are_regions(grid.puzzle.board.values()) && !options.solutions)
            {
                return self.ranks[3].others.append(&mut records);
            }
        }
        // A member such as `killer` may hold the cages, or a whole puzzle.
        if heading.is_telling() && records.iter().all(Result::is_err) {
            records.clear();
        }
        for reading in records.iter_mut().flatten() {
            reading
                .puzzle
                .warnings
                .extend(leftover::judge_title(label).filter(|_| heading.is_telling()));
            reading.source = if role == Role::Named { Source::Member } else { reading.source };
        }
        let has_many_digits =
            || document[bytes.clone()].bytes().filter(u8::is_ascii_digit).nth(15).is_some();
        if records.is_empty()
            && kind != Syntax::Word
            && heading == Heading::Other
            && (GRID_NAMES.iter().any(|known| label.spells(known)) || has_many_digits())
        {
            self.doubtful = Some(at);
        }
        match (
            records.pop_if(|last| last.is_err() && role == Role::Puzzle && options.solutions),
            kind,
        ) {
            (Some(error), _) => self.unread = error.err(),
            _ if !records.is_empty() => {}
            _ if role == Role::Puzzle && kind != Syntax::Word || role == Role::Named => {
                self.unread = Some(other_data(at))
            }
            (_, Syntax::Text | Syntax::Word) => {
                let text = Span::new(&text, at);
                if fields::may_be_a_puzzle(text, 81) && kind == Syntax::Text {
                    self.unread = Some(other_data(at));
                }
                self.beside
                    .leftovers
                    .add_credit(Credit::of(label, options).filter(|_| kind == Syntax::Text), text);
                self.beside.leftovers.add_text(heading, text);
            }
            _ => self.beside.push(heading, name, bytes, at),
        }
        let rank = &mut self.ranks[wanted.unwrap_or(if role == Role::Solution { 3 } else { 2 })];
        let has_blanks = records.iter().any(|record| !is_full(record));
        let list =
            if has_blanks != options.solutions { &mut rank.fitting } else { &mut rank.others };
        if list.is_empty() { *list = records } else { list.append(&mut records) }
    }

    /// Notes what a member shows about the kind of object that this is.
    fn note(&mut self, name: Span<'_>, item: &ParsedValue, document: &str) {
        self.count += 1;
        self.has_size |= name.spells("size");
        self.has_cell_objects |=
            name.spells("grid") && fpuzzles::is_its_grid(&document[item.bytes.clone()]);
        self.is_explanation |= name.spells("conflict") || name.spells("other_solution");
        if let (Value::Scalar(word, at), Some(part)) = (&item.value, clue_part(&name)) {
            self.clue[part] = Some(Token::word(Span::new(word, *at)));
        }
    }

    pub(super) fn held(&self) -> usize {
        self.ranks.iter().map(|rank| rank.fitting.len() + rank.others.len()).sum()
    }

    /// What the object comes to, if anything. It is the end of the document so far, from `start` on.
    pub(super) fn into_value(
        self,
        document: &str,
        start: usize,
        at: Position,
        options: &Options,
    ) -> Option<Value> {
        let named = &self.ranks[Role::wanted(options).len() - 1];
        if self.has_size
            && self.has_cell_objects
            && named.fitting.is_empty()
            && named.others.is_empty()
        {
            return Some(Value::Puzzles(vec![fpuzzles::read(&document[start..], at)]));
        }
        match self.clue {
            [Some(row), Some(column), Some(value)] if self.count == 3 => {
                Some(Value::Cells(Row::new(vec![row, column, value], at)))
            }
            _ => Some(Value::Puzzles(self.into_records(document, options)))
                .filter(|value| !value.is_empty()),
        }
    }

    /// The solution, if that is wanted and there is one.
    fn solution_or(&self, puzzle: Reading) -> Record {
        let Some((digits, at)) = &self.solution else { return Ok(puzzle) };
        let (board, mut cells) = (&puzzle.puzzle.board, digits.clone());
        let (label_cells, mut labels, mut others) =
            (board.label_cells(), self.labels.iter(), self.extra.iter());
        let next = |cell| if label_cells.contains(cell) { labels.next() } else { others.next() };
        cells.extend(board.shape().extra_cells().iter().map_while(next));
        cells.extend(labels.chain(others));
        let mut solution = other_grid::read_text(Span::new(&cells, *at), board.shape())?;
        solution.pair_with(board, *at).map(|()| solution)
    }

    /// The members that are named as wanted; failing that, those that have blanks.
    fn into_records(mut self, document: &str, options: &Options) -> Vec<Record> {
        if let Some(puzzle) = self.other_grid.take() {
            let records = vec![self.solution_or(puzzle)];
            self.beside.leftovers.forget_grids();
            return if self.is_explanation {
                records
            } else {
                self.beside.apply(records, document, options)
            };
        }
        let mut lists = self.ranks.into_iter().flat_map(|rank| [rank.fitting, rank.others]);
        let mut records = lists.find(|list| !list.is_empty()).unwrap_or_default();
        let lacks_a_puzzle =
            records.is_empty() || !options.solutions && records.iter().all(is_full);
        match (self.clues, self.unread, self.doubtful) {
            (Some((clues, at)), ..) if lacks_a_puzzle => {
                self.beside.remove(at);
                records = vec![clues];
            }
            (_, Some(error), _)
                if lacks_a_puzzle || options.solutions && !is_mask_error(&error) =>
            {
                return vec![Err(error)];
            }
            (.., Some(at)) if lacks_a_puzzle && !records.is_empty() => {
                return vec![Err(fields::only_a_solution(at))];
            }
            _ => records = one_of_a_pair(records, options),
        }
        if records.len() > 1 {
            self.beside.leftovers.forget_grids();
        }
        if self.is_explanation { records } else { self.beside.apply(records, document, options) }
    }
}

/// Whether a name is that of a clue's row (0), of its column (1) or of its value (2).
pub(super) fn clue_part(name: &[char]) -> Option<usize> {
    const NAMES: [&[&str]; 3] = [
        &["r", "row", "y"],
        &["c", "col", "column", "x"],
        &["v", "val", "value", "digit", "number"],
    ];
    let spells = |known: &&str| name.iter().map(char::to_ascii_lowercase).eq(known.chars());
    NAMES.iter().position(|names| names.iter().any(spells))
}

fn is_full(record: &Record) -> bool {
    record.as_ref().is_ok_and(|reading| reading.puzzle.board.blanks() == 0)
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn an_object_gives_its_puzzle_and_no_other_state_of_it() {
        let saved = SMALL.replacen('.', "2", 1);
        reads(&format!("{{'now': '{saved}', 'start': '{SMALL}', 'end': '{SOLVED}'}}"), &[SMALL]);
        reads(&format!("{{'easy': '{SMALL}', 'hard': '{LARGE}'}}"), &[SMALL, LARGE]);
    }

    #[test]
    fn a_solution_never_stands_in_for_a_member_that_cannot_be_read() {
        for puzzle in ["''", "'1.3.'", "[]"] {
            refuses(&format!("{{'puzzle': {puzzle}, 'solution': '{SOLVED}'}}"), "other data");
        }
    }

    #[test]
    fn a_mask_is_no_puzzle() {
        for [no, yes] in [["0", "1"], ["false", "true"]] {
            let mask: Vec<_> =
                SMALL.chars().map(|cell| if cell == '.' { no } else { yes }).collect();
            let mask = mask.join(",");
            reads(&format!("{{'board': '{SMALL}', 'given': [{mask}]}}"), &[SMALL]);
            refuses(&format!("{{'solution': '{SOLVED}', 'given': [{mask}]}}"), "a mask");
        }
    }
}
