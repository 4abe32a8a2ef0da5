//! A killer's cages, as a map of letters with their sums, or as a list.

use std::collections::BTreeSet;

use super::draft::{Draft, Fallible, number, unexpected};
use super::typed::words::{self, Place};
use crate::engine::grid::Shape;
use crate::engine::rule::Kind;
use crate::text::read::cells::text::Span;
use crate::text::read::error::{Error, ErrorKind, Position};

/// The lines after `killer`.
#[derive(Debug, Default)]
pub(super) struct Map {
    rows: Vec<Vec<char>>,
    sums: Vec<(String, Position)>,
}

impl Map {
    /// Takes a line if it is the next row, a border, or some sums.
    pub(super) fn take(&mut self, line: Span<'_>) -> bool {
        let row: Vec<_> = line.iter().copied().filter(|c| !" \t|,".contains(*c)).collect();
        let lacks_rows = self.side().is_none_or(|side| self.rows.len() < side.min(Shape::MAX_SIDE));
        let is_row = row.iter().all(|c| c.is_ascii_alphabetic() || *c == '.');
        if is_border(line) && self.sums.is_empty() {
            return true;
        } else if lacks_rows && is_row && row.len() >= if self.rows.is_empty() { 4 } else { 1 } {
            self.rows.push(row);
        } else if self.side().is_some()
            && matches!(row[..], [label, '=' | ':', ..] if label.is_alphabetic())
        {
            self.sums.push((String::from_iter(&*line).replace(':', "="), line.at));
        } else {
            return false;
        }
        true
    }

    pub(super) fn side(&self) -> Option<usize> {
        self.rows.first().map(Vec::len)
    }

    pub(super) fn awaits_sums(&self) -> bool {
        self.side().is_some() && self.sums.is_empty()
    }

    pub(super) fn add_to(&self, draft: &mut Draft, at: Position) -> Result<(), Error> {
        let side = draft.side();
        if self.rows.len() != side || self.rows.iter().any(|row| row.len() != side) {
            let expected = format!("{side} rows of {side} letters");
            return Err(ErrorKind::unexpected("another map of cages", expected).at(at));
        }
        let mut cages = draft.groups(self.rows.concat().into_iter().map(String::from));
        cages.remove(".");
        for (line, at) in &self.sums {
            let mut add = |sum: &str| {
                let (label, total) = sum.split_once('=').unwrap_or((sum, ""));
                let cells = cages
                    .remove(label)
                    .ok_or_else(|| unexpected(sum, "one sum for each letter of the map"))?;
                draft.add(Kind::Cage((total != "?").then(|| number(total)).transpose()?), cells)
            };
            let tight = line.split('=').map(str::trim).collect::<Vec<_>>().join("=");
            let mut sums = tight.split([' ', '\t', ',', ';']).filter(|sum| !sum.is_empty());
            sums.try_for_each(&mut add).map_err(|kind| kind.at(*at))?;
        }
        cages.keys().next().map_or(Ok(()), |label| {
            let found = format!("no sum for the cage '{label}'");
            Err(ErrorKind::unexpected(found, format!("{label}=SUM or {label}=?")).at(at))
        })
    }
}

/// A line between the bands of a map.
pub(in crate::text::read) fn is_border(line: Span<'_>) -> bool {
    line.iter().all(|c| "+-=| ".contains(*c)) && line.iter().any(|c| "-=".contains(*c))
}

/// A sum and its cells.
#[derive(Debug)]
pub(in crate::text::read) struct Cage {
    sum: u32,
    cells: Vec<Place>,
    /// Whether the cells were names such as `r1c1`. Bare numbers may count from 0.
    has_names: bool,
    at: Position,
}

impl Cage {
    /// `20;0,0;0,1`, `20: (1,1) (1,2)` or `20 = r1c1 r1c2`.
    pub(super) fn on_line(line: Span<'_>) -> Option<Self> {
        let line =
            Some(line.bare()).filter(|line| line.iter().any(|c| matches!(c, ',' | 'r' | 'R')))?;
        let digits = line.iter().take_while(|c| c.is_ascii_digit()).count();
        let sum = (1..=3).contains(&digits).then(|| String::from_iter(&line[..digits]))?;
        let after = line.slice(digits..line.len());
        after.first().filter(|c| " \t;:=".contains(**c))?;
        let has_names = after.iter().any(|c| c.is_alphabetic());
        let text = String::from_iter(&*after).replace(", ", ",");
        let words = text.split(|c| " \t;:=()[]".contains(c) || has_names && c == ',');
        let words = words.map(|word| word.trim_matches(',')).filter(|word| !word.is_empty());
        Self::of_words(&sum, &Vec::from_iter(words), line.at)
    }

    /// Each cell is a word such as `r1c2` or `1,2`.
    pub(in crate::text::read) fn of_words(
        sum: &str,
        cells: &[impl AsRef<str>],
        at: Position,
    ) -> Option<Self> {
        let has_names = !cells.first()?.as_ref().contains(',');
        let cells = cells.iter().map(|cell| place(cell.as_ref())).collect::<Option<_>>()?;
        Some(Self { sum: sum.parse().ok()?, cells, has_names, at })
    }
}

/// `r1c2` or `1,2`.
fn place(word: &str) -> Option<Place> {
    let number = |text: &str| text.parse::<u8>().ok().filter(|_| text.len() <= 2).map(i32::from);
    match word.split_once(',') {
        Some((row, column)) => number(row).zip(number(column)),
        None => words::cell(word.as_bytes()).filter(|cell| cell.1 == word.len()).map(|cell| cell.0),
    }
}

/// The side of the grid that the cages fill, if they fill one.
pub(super) fn side_filled_by(cages: &[Cage]) -> Option<usize> {
    let cells: BTreeSet<_> = cages.iter().flat_map(|cage| &cage.cells).collect();
    Some(cells.len().isqrt()).filter(|&side| side >= 4 && side * side == cells.len())
}

pub(super) fn add_list(cages: &[Cage], draft: &mut Draft) -> Result<(), Error> {
    let bare = cages.iter().filter(|cage| !cage.has_names);
    let has = |index| {
        bare.clone().flat_map(|cage| &cage.cells).any(|cell| cell.0 == index || cell.1 == index)
    };
    let shift = i32::from(has(0));
    if let Some(cage) = bare.clone().next().filter(|_| !has(0) && !has(draft.side() as i32)) {
        let both = "found cages whose rows and columns could count from 0 or from 1; \
                    names such as r1c1 settle it";
        return Err(ErrorKind::Ambiguous(both).at(cage.at));
    }
    let add = |cage: &Cage, draft: &mut Draft| -> Fallible {
        let shift = if cage.has_names { 0 } else { shift };
        let cell = |&(row, column): &Place| {
            let cell = draft.cell(row + shift, column + shift);
            cell.ok_or_else(|| unexpected(&format!("{row},{column}"), "a cell of the grid"))
        };
        let cells: Vec<_> = cage.cells.iter().map(cell).collect::<Fallible<_>>()?;
        draft.add(Kind::Cage(Some(cage.sum).filter(|&sum| sum > 0)), cells)
    };
    cages.iter().try_for_each(|cage| add(cage, draft).map_err(|kind| kind.at(cage.at)))
}
