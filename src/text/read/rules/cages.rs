//! A killer's cages: each with its cells, as bare numbers, or as a map of labels with their sums.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};

use super::{
    draft::Draft,
    labels::square_side,
    words::{self, Place},
};
use crate::{
    read::{
        error::{Fallible, Locate, ambiguous, quote, unexpected},
        spot::Spot,
        text::{Text, one_of},
    },
    rule::Kind,
};

/// A sum and its cells.
#[derive(Clone, Debug)]
pub(crate) struct Cage {
    /// 0 if it has none.
    sum: u32,
    cells: Vec<Place>,
    /// Whether its rows and columns are known to count from 1. Bare numbers may count from 0.
    counts_from_one: bool,
    at: Spot,
}

impl Cage {
    /// Reads `20;0,0;0,1`, `20: (1,1) (1,2)` or `20 = r1c1 r1c2`.
    pub(super) fn on_line(line: &str) -> Option<Self> {
        let (sum, after) = line.bare().split_while(u8::is_ascii_digit);
        ((1..=3).contains(&sum.len())
            && after.starts_with(one_of(" \t;:="))
            && after.contains(one_of(",rR")))
        .then_some(())?;
        let text = if after.contains(['r', 'R']) {
            after.replace(',', " ")
        } else {
            after.replace(", ", ",")
        };
        let words = text.words(" \t;:=()[]").map(|word| word.trim_matches(','));
        Self::of_words(sum, words.filter(|word| !word.is_empty()))
    }

    /// Each cell is a word such as `r1c2` or `1,2`.
    pub(crate) fn of_words(sum: &str, words: impl Iterator<Item: AsRef<str>>) -> Option<Self> {
        let mut cage = Self {
            sum: sum.parse().ok()?,
            cells: Vec::new(),
            counts_from_one: true,
            at: sum.into(),
        };
        for word in words {
            let number = |text: &str| text.parse::<u8>().ok().map(i32::from);
            let pair = word.as_ref().split_once(',');
            cage.counts_from_one &= pair.is_none();
            cage.cells.push(match pair {
                Some((row, column)) => (number(row)?, number(column)?),
                None => words::place(word.as_ref())?,
            });
        }
        (!cage.cells.is_empty()).then_some(cage)
    }
}

/// The numbers of a text that has nothing else but punctuation.
pub(crate) fn numbers_in(text: &str) -> Option<Vec<u32>> {
    text.words(" \t\n,;:=|()[]{}\"'")
        .take(60)
        .map(|word| word.parse().ok().filter(|&n| n < 1000))
        .collect()
}

/// How a list of bare numbers may state a cage.
#[derive(Clone, Copy)]
struct ListForm {
    /// The places of its sum and of the count of its cells. A negative one counts from the end.
    sum: isize,
    count: Option<isize>,
    cells: CellForm,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CellForm {
    RowAndColumn,
    /// Its place in reading order.
    Index,
    /// The digit of its row, and then that of its column.
    TwoDigits,
}

/// The cages that lists of bare numbers stand for. Of all the forms that they could have, it is one
/// in which they tile a grid, and if there is a choice, add up to its total.
pub(crate) fn tiling(lists: &[Vec<u32>], at: Spot) -> Option<Vec<Cage>> {
    let places = [(0, None), (-1, None), (0, Some(1)), (1, Some(0)), (-1, Some(0))];
    let forms = iproduct!(places, [CellForm::RowAndColumn, CellForm::Index, CellForm::TwoDigits]);
    forms
        .filter_map(|((sum, count), cells)| ListForm { sum, count, cells }.read(lists, at))
        .min_by_key(|cages| !add_up(cages))
}

impl ListForm {
    fn read(self, lists: &[Vec<u32>], at: Spot) -> Option<Vec<Cage>> {
        let mut cages: Vec<_> =
            lists.iter().map(|list| self.cage(list, at)).collect::<Option<_>>()?;
        let area = cages.iter().map(|cage| cage.cells.len()).sum::<usize>();
        let side = area.isqrt() as i32;
        let first = cages.iter().flat_map(|cage| &cage.cells).map(|cell| cell.1).min()?.min(1);
        for (row, column) in cages.iter_mut().flat_map(|cage| &mut cage.cells) {
            let index = *column - first;
            (*row, *column) = if self.cells == CellForm::Index {
                (index / side, index % side)
            } else {
                (*row - first, index)
            };
            if !(0..side).contains(row) || *column >= side {
                return None;
            }
        }
        side_filled_by(&cages).filter(|side| side * side == area).map(|_| cages)
    }

    fn cage(self, list: &[u32], at: Spot) -> Option<Cage> {
        let place = |place: isize| place.rem_euclid(list.len().max(1) as isize) as usize;
        let is_cell = |&(index, _): &(usize, _)| {
            index != place(self.sum) && Some(index) != self.count.map(place)
        };
        let numbers = Vec::from_iter(
            list.iter().enumerate().filter(is_cell).map(|(_, &number)| number as i32),
        );
        let cells: Vec<_> = match self.cells {
            CellForm::RowAndColumn => {
                numbers.iter().copied().tuples().take_while(|_| numbers.len() % 2 == 0).collect()
            }
            CellForm::Index => numbers.iter().map(|&index| (0, index)).collect(),
            CellForm::TwoDigits => numbers.iter().map(|both| (both / 10, both % 10)).collect(),
        };
        let is_sound = !cells.is_empty()
            && self.count.is_none_or(|count| list[place(count)] as usize == cells.len());
        is_sound.then(|| Cage { sum: list[place(self.sum)], cells, counts_from_one: false, at })
    }
}

/// Whether the cages fill a grid, and their sums are those of all its digits.
fn add_up(cages: &[Cage]) -> bool {
    let total: usize = cages.iter().map(|cage| cage.sum as usize).sum();
    side_filled_by(cages).is_some_and(|side| 2 * total == side * side * (side + 1))
}

/// The cages of a square of labels, in which `.` is no cage. The words are each label with its sum or
/// a `?`, or else only the sums, in the order of the labels. An error says what is wrong with them.
pub(crate) fn of_map(labels: &[&str], words: &[&str], at: Spot) -> Result<Vec<Cage>, String> {
    let side = labels.len().isqrt();
    let mut areas = BTreeMap::<_, Vec<Place>>::new();
    for (index, &label) in labels.iter().enumerate().filter(|(_, label)| **label != ".") {
        areas
            .entry((label.len(), label))
            .or_default()
            .push(((index / side) as i32 + 1, (index % side) as i32 + 1));
    }
    let cage = |sum: &str, cells| {
        Some(Cage {
            sum: if sum == "?" { 0 } else { sum.parse().ok()? },
            cells,
            counts_from_one: true,
            at,
        })
    };
    let in_order: Option<Vec<_>> =
        words.iter().zip(areas.values()).map(|(sum, cells)| cage(sum, cells.clone())).collect();
    if let Some(cages) = in_order.filter(|cages| words.len() == areas.len() && add_up(cages)) {
        return Ok(cages);
    }
    let mut cages = Vec::new();
    for pair in words.chunks(2) {
        let both = areas.remove(&(pair[0].len(), pair[0])).zip(pair.get(1));
        cages.push(
            both.and_then(|(cells, sum)| cage(sum, cells)).ok_or_else(|| quote(&pair.join("=")))?,
        );
    }
    areas
        .keys()
        .next()
        .map_or(Ok(cages), |(_, label)| Err(format!("no sum for the cage {}", quote(label))))
}

/// The side of the grid that the cages fill, if they fill one.
pub(super) fn side_filled_by(cages: &[Cage]) -> Option<usize> {
    let places = cages.iter().flat_map(|cage| &cage.cells);
    square_side(
        places.map(|&(row, column)| (row as usize, column)).sorted_unstable().dedup().count(),
    )
    .filter(|&side| side >= 4)
}

pub(super) fn add_all(cages: &[Cage], draft: &mut Draft) -> Fallible {
    let mut bare = cages.iter().filter(|cage| !cage.counts_from_one);
    let has = |index| {
        bare.clone().flat_map(|cage| &cage.cells).any(|cell| cell.0 == index || cell.1 == index)
    };
    let counts_from_zero = has(0);
    if !counts_from_zero
        && !has(draft.side() as i32)
        && let Some(cage) = bare.next()
    {
        let both = "found cages whose rows and columns could count from 0 or from 1; \
                    names such as r1c1 settle it";
        return Err(ambiguous(both, cage.at));
    }
    for cage in cages {
        let shift = i32::from(counts_from_zero && !cage.counts_from_one);
        let cell = |&(row, column): &Place| {
            draft
                .cell(row + shift, column + shift)
                .ok_or_else(|| unexpected(&format!("{row},{column}"), "a cell of the grid"))
        };
        let cells: Vec<_> = cage.cells.iter().map(cell).collect::<Fallible<_>>().at(cage.at)?;
        draft.add(Kind::Cage((cage.sum > 0).then_some(cage.sum)), cells).at(cage.at)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

    #[test]
    fn a_killer_in_bare_numbers_is_read_in_the_way_that_tiles_its_grid() {
        let killer: crate::Board =
            "killer\nAABB\nCCDD\nEEFF\nGGHH\nA=3 B=7 C=7 D=3 E=3 F=7 G=7 H=3".parse().unwrap();
        let each = |write: fn(usize, usize, usize) -> String| {
            let sums = [3, 7, 7, 3, 3, 7, 7, 3].into_iter().enumerate();
            Vec::from_iter(sums.map(|(cage, sum)| write(sum, cage / 2, cage % 2 * 2)))
        };
        let texts = [
            each(|sum, row, at| format!("{sum} {} {}", 4 * row + at, 4 * row + at + 1)).join("\n"),
            each(|sum, row, at| format!("{} {} {sum}", 4 * row + at + 1, 4 * row + at + 2)).join("\n"),
            each(|sum, row, at| format!("{sum} {row} {at} {row} {}", at + 1)).join("\n"),
            each(|sum, row, at| format!("{sum} 2 {row} {at} {row} {}", at + 1)).join("\n"),
            format!(r#"{{"cages": [{}]}}"#, each(|sum, row, at| format!(r#"{{"sum": {sum}, "cells": [{}, {}]}}"#, 4 * row + at, 4 * row + at + 1)).join(", ")),
            r#"{"cages": [[0,0,1,1], [2,2,3,3], [4,4,5,5], [6,6,7,7]], "sums": [3,7,7,3,3,7,7,3]}"#.into(),
            "c1 c1 c2 c2\nc3 c3 c4 c4\nc5 c5 c6 c6\nc7 c7 c8 c8\nc1=3 c2=7 c3=7 c4=3 c5=3 c6=7 c7=7 c8=3".into(),
        ];
        for text in texts {
            reads(&text, &[&killer.to_string()]);
        }
    }
}
