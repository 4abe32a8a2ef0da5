//! A clue at a time, as its row, its column and its value: `1 6 7`, or `given(1,6,7).`

use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::grid::Break;
use crate::engine::grid::{Cell, Shape};
use crate::text::read::cells::read_square;
use crate::text::read::cells::row::Row;
use crate::text::read::cells::token::{Symbol, Token};
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Record};

/// With fewer, the lines are more likely a heading.
const FEWEST: usize = 4;
/// A 9x9 has so many clues, so groups of this size are not parts of one puzzle.
const WHOLE_PUZZLE: usize = 17;
/// More than any grid has cells, so some of them are sure to repeat one.
const MOST: usize = 700;

#[derive(Default)]
pub(super) struct Triples {
    /// The lines so far, while they are too few to be sure of.
    doubtful: Vec<Line<'static>>,
    puzzle: Vec<Clue>,
    /// Those since the last empty line, which may start another puzzle.
    group: Vec<Clue>,
}

#[derive(Clone, Copy)]
struct Clue {
    cell: [usize; 2],
    value: usize,
    at: Position,
}

impl Layout for Triples {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let is_empty = line.text.trim().is_empty();
        if let Some(clues) = clues_in(line) {
            self.group.extend(clues.into_iter().take(MOST.saturating_sub(self.group.len())));
        } else if is_empty && self.state() != Activity::Idle && self.doubtful.len() < 2 * FEWEST {
            self.end_group(rest);
        } else {
            self.close(Break::End, rest);
            return rest.pass(line);
        }
        match self.puzzle.len() + self.group.len() {
            ..FEWEST => self.doubtful.push(line.to_keep()),
            _ => self.doubtful.clear(),
        }
    }

    fn state(&self) -> Activity {
        if self.puzzle.is_empty() && self.group.is_empty() {
            Activity::Idle
        } else {
            Activity::Gathering
        }
    }

    /// Nothing in them says that the clues have ended, so no pause will do.
    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        if sign < Break::End || self.state() == Activity::Idle {
            return;
        }
        self.end_group(rest);
        let Self { doubtful, puzzle, .. } = std::mem::take(self);
        match doubtful.is_empty() {
            true => rest.emit(read_clues(&puzzle, rest.options()), Follows::Anything),
            false => doubtful.iter().for_each(|line| rest.pass(line)),
        }
    }
}

impl Triples {
    fn end_group(&mut self, rest: &mut Rest<'_>) {
        let is_taken = |clue: &Clue| self.puzzle.iter().any(|known| known.cell == clue.cell);
        let is_another = self.puzzle.len().min(self.group.len()) >= WHOLE_PUZZLE
            || self.puzzle.len() >= FEWEST && self.group.iter().any(is_taken);
        if is_another {
            rest.emit(read_clues(&self.puzzle, rest.options()), Follows::Anything);
            self.puzzle.clear();
        }
        self.puzzle.append(&mut self.group);
    }
}

/// One bare triple, or any number of facts.
fn clues_in(line: &Line<'_>) -> Option<Vec<Clue>> {
    let text = Some(line.text.trim()).filter(|text| (5..4096).contains(&text.len()))?;
    if !text.contains(')') {
        return Some(vec![clue(text, line.at)?]);
    }
    let is_name = |name: &str| name.chars().all(|c| c.is_ascii_alphabetic() || " _-.,".contains(c));
    let fact = |text: &str| {
        let (name, inside) = text.split_once('(').filter(|(name, _)| is_name(name))?;
        // Lisp has the name inside.
        let named = |c: char| name.trim().is_empty() && c.is_ascii_alphabetic();
        clue(inside.trim_start_matches(named).trim(), line.at)
    };
    let facts = text.split(['%', '#']).next()?.trim_end_matches(['.', ',', ';', ' ']);
    facts.strip_suffix(')')?.split(')').map(fact).collect()
}

fn clue(text: &str, at: Position) -> Option<Clue> {
    let number = |word: &str| {
        let is_plain = word == "0" || word.starts_with(|c| matches!(c, '1'..='9'));
        word.parse().ok().filter(|&number| is_plain && number <= Shape::MAX_SIDE)
    };
    let delimiter = text.chars().find(|c| ",;\t".contains(*c));
    let words: Vec<_> = match delimiter {
        Some(delimiter) => text.splitn(4, delimiter).map(str::trim).collect(),
        None => text.split_whitespace().take(4).collect(),
    };
    let [row, column, value] = words[..] else { return None };
    Some(Clue { cell: [number(row)?, number(column)?], value: number(value)?, at })
}

/// Reads arrays of a row, a column and a value, if that is what they all are.
pub(super) fn read_rows(rows: &[Row], options: &Options) -> Option<Record> {
    let clue = |row: &Row| {
        let numbers = row.symbols().map(|symbol| symbol.number().map(|number| number as usize));
        let [Some(y), Some(x), Some(value)] = numbers.take(4).collect::<Vec<_>>()[..] else {
            return None;
        };
        (y.max(x).max(value) <= Shape::MAX_SIDE).then_some(Clue { cell: [y, x], value, at: row.at })
    };
    let clues: Vec<_> = rows.iter().map(clue).collect::<Option<_>>()?;
    (clues.len() >= FEWEST).then(|| read_clues(&clues, options))
}

fn read_clues(clues: &[Clue], options: &Options) -> Record {
    let at = clues[0].at;
    let indices = || clues.iter().flat_map(|clue| clue.cell);
    let first = indices().min().unwrap_or(0).min(1);
    let reach = indices().max().unwrap_or(0) + 1 - first;
    let least = clues.iter().map(|clue| clue.value.min(9)).fold(reach, usize::max);
    let usual = [4, 6, 9].into_iter().find(|&side| side >= least);
    let side = options.side().or(usual).unwrap_or(reach);
    let shape = options.shape_for(side, None).map_err(|kind| kind.at(at))?;
    if first == 1 && reach < side {
        let both = "found rows and columns that could count from 0 or from 1; \
                    a clue in the first or the last of them settles it";
        return Err(ErrorKind::Ambiguous(both).at(at));
    }
    let mut tokens = vec![Token { symbol: Symbol::Empty, at }; shape.area()];
    for &Clue { cell, value, at } in clues {
        let ([row, column], symbol) =
            (cell.map(|index| index - first), Symbol::Number(value as u32));
        let name = Cell::new(row as u8, column as u8);
        if row.max(column) >= side {
            return Err(ErrorKind::unexpected(
                name.to_string(),
                format!("a cell of a {side}x{side}"),
            )
            .at(at));
        }
        let before = std::mem::replace(&mut tokens[row * side + column], Token { symbol, at });
        if before.symbol != Symbol::Empty {
            return Err(ErrorKind::unexpected(format!("a second value for {name}"), "one").at(at));
        }
    }
    // The next record will have its clues in other cells, so no template can be learnt.
    read_square(&tokens, shape, at, options)
        .map(|reading| Reading { places: Box::default(), ..reading })
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    fn clues(write: impl Fn(usize, usize, char) -> String) -> String {
        let clues = LARGE.char_indices().filter(|&(_, digit)| digit != '.');
        clues.map(|(cell, digit)| write(cell / 9, cell % 9, digit)).collect()
    }

    #[test]
    fn clues_may_be_triples_or_facts_counted_from_0_or_1() {
        let texts = [
            clues(|row, column, digit| format!("{} {} {digit}\n", row + 1, column + 1)),
            clues(|row, column, digit| format!("{row},{column},{digit}\n")),
            clues(|row, column, digit| format!("given({row}, {column}, {digit}).\n\n")),
            clues(|row, column, digit| format!("at({row},{column},{digit}). ")),
            clues(|row, column, digit| format!("(cell {row} {column} {digit})\n")),
        ];
        for text in texts {
            reads(&format!("row,column,value\n{text}\n{LARGE}"), &[LARGE; 2]);
        }
    }

    #[test]
    fn an_empty_line_parts_two_puzzles_and_a_cell_has_one_value() {
        let text = clues(|row, column, digit| format!("{row} {column} {digit}\n"));
        reads(&format!("{text}\n{text}"), &[LARGE; 2]);
        refuses(&format!("{text}0 0 4"), "a second value for r1c1");
        refuses("1 1 1\n1 3 3\n2 2 4\n3 2 1", "from 0 or from 1");
    }
}
