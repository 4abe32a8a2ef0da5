//! This layout reads grids whose blanks are spaces. Only its column tells which cell a digit is in,
//! so the lines are held until their columns can be compared.

use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::grid::Break;
use crate::text::read::cells::row::{Row, read_grid};
use crate::text::read::cells::text::Span;
use crate::text::read::cells::token::{Symbol, Token};
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// Whole grids of any side, so that a longer run is cut between two.
const MOST_ROWS: usize = 1080;

/// Holds lines of digits, spaces and borders, and passes them on if they are no such grid.
#[derive(Default)]
pub(super) struct Aligned {
    lines: Vec<Line<'static>>,
    rows: Vec<Spaced>,
}

/// Where the digits and the bars of a line stand, counted from 0.
struct Spaced {
    at: Position,
    digits: Vec<(usize, char)>,
    bars: Vec<usize>,
    words: usize,
}

impl Layout for Aligned {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let may_start = !self.lines.is_empty() || !rest.holds_clues();
        if !may_start || line.text.len() > 200 {
            self.close(Break::End, rest);
            return rest.pass(line);
        }
        let text = line.span();
        let is_rule =
            text.iter().all(|c| "+-=| ".contains(*c)) && text.iter().any(|c| "-=".contains(*c));
        match Spaced::of(text) {
            Some(row) => self.rows.push(row),
            None if is_rule
                && !self.rows.len().is_multiple_of(9)
                && self.lines.len() < 2 * MOST_ROWS => {}
            None => {
                self.close(Break::End, rest);
                return rest.pass(line);
            }
        }
        self.lines.push(line.to_keep());
        if self.rows.len() == MOST_ROWS {
            self.close(Break::End, rest);
        }
    }

    fn state(&self) -> Activity {
        if self.lines.is_empty() { Activity::Idle } else { Activity::Gathering }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        let is_full_grid = |rows: &[Spaced]| rows.iter().all(|row| row.digits.len() == rows.len());
        let has_ended = sign == Break::End
            || self.rows.len() >= 4 && is_full_grid(&self.rows)
            || self.rows.len() == 9 && (sign == Break::Silence || self.rows[0].digits.len() > 1);
        if self.lines.is_empty() || !has_ended {
            return;
        }
        let Self { lines, rows } = std::mem::take(self);
        match grids(&rows, rest.options()) {
            Some(records) => {
                records.into_iter().for_each(|record| rest.emit(record, Follows::Anything))
            }
            None => lines.iter().for_each(|line| rest.pass(line)),
        }
    }
}

impl Spaced {
    fn of(text: Span<'_>) -> Option<Self> {
        if !text.iter().all(|c| matches!(c, '1'..='9' | ' ' | '|')) {
            return None;
        }
        let columns = || text.iter().copied().enumerate();
        let digits: Vec<_> = columns().filter(|(_, c)| c.is_ascii_digit()).collect();
        let bars = columns().filter(|&(_, c)| c == '|').map(|(column, _)| column).collect();
        let words = text.words(|c| c == ' ').len();
        (digits.len() <= 9 && (text.len() >= 4 || !digits.is_empty())).then_some(Self {
            at: text.at,
            digits,
            bars,
            words,
        })
    }

    fn is_white(&self) -> bool {
        self.words == 0
    }

    fn columns(&self) -> impl Iterator<Item = usize> {
        self.digits.iter().map(|&(column, _)| column)
    }
}

/// `None` unless spaces plainly stand for cells.
fn grids(rows: &[Spaced], options: &Options) -> Option<Vec<Record>> {
    let all: Vec<_> = rows.iter().collect();
    // White lines may part the grids, and a number may head them.
    let drawn: Vec<_> = rows.iter().filter(|row| !row.is_white()).collect();
    let is_headed = drawn.first()?.words == 1 && drawn[0].bars.is_empty();
    let sides = options.side().map_or(vec![9, 6, 4], |side| vec![side.max(4)]);
    for rows in [&all[..], &drawn, &drawn[usize::from(is_headed)..]] {
        for &side in
            sides.iter().filter(|&&side| !rows.is_empty() && rows.len().is_multiple_of(side))
        {
            let records: Option<_> =
                rows.chunks(side).map(|grid| read_aligned(grid, side, options)).collect();
            if records.is_some() {
                return records;
            }
        }
    }
    let miscounted = read_aligned(&drawn, 9, options).filter(|_| (5..18).contains(&drawn.len()))?;
    Some(vec![miscounted])
}

fn read_aligned(rows: &[&Spaced], side: usize, options: &Options) -> Option<Record> {
    let mut used: Vec<_> = rows.iter().flat_map(|row| row.columns()).collect();
    used.sort_unstable();
    used.dedup();
    // Not a damaged full grid, nor a list of numbers, nor triples.
    let has_gap = |row: &&&Spaced| !row.columns().eq(used.iter().copied().take(row.digits.len()));
    let like =
        |row: &&Spaced| rows.iter().filter(|other| other.columns().eq(row.columns())).count();
    let is_sparse = rows.iter().filter(has_gap).count() >= 3.min(side / 2)
        && rows.iter().all(|row| row.digits.is_empty() || like(row) <= side / 2)
        && used.len() >= side - side / 4
        && !rows.iter().all(|row| row.words == 3 && row.bars.is_empty() && row.digits.len() <= 6);
    let is_inside_a_box = |columns: &[usize], width, bar: &usize| {
        columns.chunks(width).any(|cells| (cells[0]..=cells[cells.len() - 1]).contains(bar))
    };
    let fits = |(columns, width): &(Vec<usize>, usize)| {
        used.iter().all(|column| columns.contains(column))
            && !rows
                .iter()
                .flat_map(|row| &row.bars)
                .any(|bar| is_inside_a_box(columns, *width, bar))
    };
    let readings: Vec<_> = is_sparse.then(|| lattices(side).filter(fits).collect())?;
    let (columns, width) = readings.first()?;
    // With an empty column at one edge and no bars, only the margin can say which.
    let cells = |columns: &[usize]| {
        used.iter().map(|used| columns.binary_search(used).ok()).collect::<Vec<_>>()
    };
    if columns[0] > 0 && readings.iter().any(|(other, _)| cells(other) != cells(columns)) {
        let both = "found spaces for blanks and an empty column that could be in two places; \
                    a '.' for each blank settles it";
        return Some(Err(ErrorKind::Ambiguous(both).at(rows[0].at)));
    }
    let row = |row: &&Spaced| {
        let token = |&column: &usize| {
            let digit = row.digits.iter().find(|digit| digit.0 == column);
            Token {
                symbol: Symbol::Char(digit.map_or('.', |digit| digit.1)),
                at: row.at.right(column),
            }
        };
        let box_width = Some(*width).filter(|&width| width > 1 && !row.bars.is_empty());
        Row { box_width, ..Row::new(columns.iter().map(token).collect(), row.at) }
    };
    Some(read_grid(&rows.iter().map(row).collect::<Vec<_>>(), rows[0].at, options))
}

/// The columns that evenly spaced cells can have, from the left margin on, and their boxes' width.
fn lattices(side: usize) -> impl Iterator<Item = (Vec<usize>, usize)> {
    let widths = (1..=side / 2).filter(move |width| side.is_multiple_of(*width));
    let spacings =
        widths.flat_map(|width| (0..16).map(move |both| (width, 1 + both / 4, both % 4)));
    (0..32).flat_map(move |start| {
        spacings.clone().map(move |(width, pitch, between)| {
            ((0..side).map(|cell| start + pitch * cell + between * (cell / width)).collect(), width)
        })
    })
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn spaces_may_be_the_blanks() {
        let spaced = LARGE.replace('.', " ");
        let boxes = |row: &str| [0, 3, 6].map(|at| joined(&row[at..at + 3], " ")).join(" | ");
        let rule = "+-------+-------+-------+\n";
        let texts = [
            rows(&spaced, String::from),
            rows(&spaced, |row| joined(row, " ").trim_end().into()),
            rows(&spaced, |row| format!("  {}", boxes(row))),
            format!("{rule}{}{rule}", rows(&spaced, |row| format!("| {} |", boxes(row)))),
        ];
        for text in texts {
            reads(&format!("Monday\n{text}\n{text}"), &[LARGE; 2]);
        }
    }

    #[test]
    fn a_missing_row_is_one_error_and_a_missing_digit_no_blank() {
        let text = rows(&LARGE.replace('.', " "), String::from);
        refuses(text.split_once('\n').unwrap().1, "found 8 rows");
        refuses("1 2 3 4\n3 4 1\n2 1 4 3\n4 3 2 1", "a row of 3 cells");
    }
}
