//! A grid whose blanks are spaces. Only its column tells which cell a digit is in.

use itertools::{Itertools, iproduct};

use super::{
    lines::Lines,
    piece::{Cut, PieceKind},
};
use crate::read::{
    cells::{
        read_rows,
        row::{Row, is_border},
        token::{Symbol, Token},
    },
    error::ambiguous,
    input::Need,
    options::Options,
    record::Record,
    spot::Spot,
    text::Text,
};

/// Whole grids of every side that is tried.
const MOST_ROWS: usize = 36;

/// The columns in which a line has digits, from 0.
fn columns(line: &str) -> impl Iterator<Item = usize> + Clone {
    line.match_indices(char::is_numeric).map(|(column, _)| column)
}

fn may_be_a_row(line: &str) -> bool {
    let digits = line.count(u8::is_ascii_digit);
    line.len() <= 200
        && digits <= 9
        && (line.len() >= 4 || digits > 0)
        && line.is_made_of("123456789 |")
}

/// How many lines the grid takes, and its record. `None` unless spaces plainly stand for cells.
pub(super) fn cut(lines: &mut Lines<'_>, options: &Options) -> Option<Cut> {
    let digits = lines.text().count(u8::is_ascii_digit);
    let mut indices = Vec::new();
    let mut may_be_full = digits >= 4;
    for index in 0..2 * MOST_ROWS {
        let need = Need::unless(may_be_full || indices.len() >= 9);
        match lines.get(index, need).map(|line| &line.text) {
            Some(text) if may_be_a_row(text) && indices.len() < MOST_ROWS => {
                may_be_full &= text.count(u8::is_ascii_digit) == digits;
                indices.push(index);
            }
            Some(text)
                if indices.len() % 9 > 0
                    && text.contains(['-', '='])
                    && (is_border(text) || text.is_made_of("-| ")) => {}
            _ => break,
        }
    }
    let rows = indices.iter().map(|&index| &*lines.ahead[index].text).collect_vec();
    let is_white = |row: &&str| row.trim().is_empty();
    let ends_at = |side: usize| {
        rows.len() % side == 0 || rows.get(side).is_some_and(is_white) && !is_white(&rows[0])
    };
    let sides = options.side.map_or(vec![9, 6, 4], |side| vec![side.max(4)]);
    for side in
        sides.into_iter().filter(|&side| !may_be_full && rows.len() >= side && ends_at(side))
    {
        if let Some(record) = read(&rows[..side], side, options) {
            return Some((indices[side - 1] + 1, PieceKind::read(record)));
        }
    }
    // A white line or a number above a grid is no row too many.
    let is_miscounted =
        (5..18).contains(&rows.len()) && !(rows.len() > 9 && rows[0].words(" ").count() <= 1);
    let record = (is_miscounted && !may_be_full).then(|| read(&rows, 9, options))??;
    Some((indices.last()? + 1, PieceKind::read(record)))
}

fn read(rows: &[&str], side: usize, options: &Options) -> Option<Record> {
    let used = rows.iter().flat_map(|row| columns(row)).sorted_unstable().dedup().collect_vec();
    // This is not a damaged full grid, nor a list of numbers, nor triples.
    let has_a_gap = |row: &&&str| columns(row).zip(&used).any(|(own, &used)| own != used);
    let alike = |row: &&str| rows.iter().filter(|other| columns(other).eq(columns(row))).count();
    let is_sparse = rows.iter().filter(has_a_gap).count() >= 3.min(side / 2)
        && rows.iter().all(|row| columns(row).count() == 0 || alike(row) <= side / 2)
        && used.len() >= side - side / 4
        && !rows.iter().all(|row| {
            row.words(" ").count() == 3 && !row.contains('|') && columns(row).count() <= 6
        });
    let bars =
        rows.iter().flat_map(|row| row.match_indices('|')).map(|(column, _)| column).collect_vec();
    let fits = |(columns, width): &(Vec<usize>, usize)| {
        let has_a_bar = |cells: &[usize]| {
            bars.iter().any(|bar| (cells[0]..=cells[cells.len() - 1]).contains(bar))
        };
        used.iter().all(|column| columns.contains(column)) && !columns.chunks(*width).any(has_a_bar)
    };
    let readings: Vec<_> = is_sparse.then(|| lattices(side).filter(fits).collect())?;
    let (lattice, width) = readings.first()?;
    // With an empty column at one edge and no bars, only the margin can say which.
    let cells =
        |lattice: &[usize]| used.iter().map(|used| lattice.binary_search(used).ok()).collect_vec();
    if lattice[0] > 0 && readings.iter().any(|(other, _)| cells(other) != cells(lattice)) {
        let both = "found spaces for blanks and an empty column that could be in two places; \
                    a '.' for each blank settles it";
        return Some(Err(ambiguous(both, rows[0])));
    }
    let row = |&text: &&str| {
        let token = |&column: &usize| {
            let digit = text.chars().nth(column).filter(char::is_ascii_digit);
            Token {
                symbol: Symbol::Char(digit.unwrap_or('.')),
                at: Spot::from(text).plus(column.min(text.len())),
            }
        };
        let box_width = Some(*width).filter(|&width| width > 1 && text.contains('|'));
        Row { box_width, ..Row::new(lattice.iter().map(token).collect(), text.into()) }
    };
    Some(read_rows(&rows.iter().map(row).collect_vec(), options))
}

/// The columns that evenly spaced cells can have, from the left margin on, and their boxes' width.
fn lattices(side: usize) -> impl Iterator<Item = (Vec<usize>, usize)> {
    let widths = (1..=side / 2).filter(move |width| side.is_multiple_of(*width));
    iproduct!(0..32, widths, 1..=4, 0..4).map(move |(start, width, pitch, between)| {
        ((0..side).map(|cell| start + pitch * cell + between * (cell / width)).collect(), width)
    })
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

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
