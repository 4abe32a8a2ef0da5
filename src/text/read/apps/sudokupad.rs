//! SudokuPad's own format. It is JSON, or a shortened form of that with other names for its members.
//!
//! It is mostly a drawing. Only its clues, regions, cages and a few flags say what they mean.

use itertools::Itertools;

use super::json::{DRAWN, PROSE};
use crate::{
    Cell,
    read::{
        brackets::{Item, items, unquoted, values},
        error::{Fallible, number, unexpected, wrong},
        record::{Record, Warning},
        rules::{
            draft::{Draft, named},
            facts::square,
        },
        spot::Spot,
        text::Text,
    },
    rule::Kind,
};

/// The lists that neither state a rule nor draw one.
const NO_RULES: &[&str] = &["foglight", "fogofwar", "triggereffect", "videos", "vd", "settings"];

const FLAGS: [(&str, Kind); 4] = [
    ("antiknight", Kind::AntiKnight),
    ("antiking", Kind::AntiKing),
    ("nonconsecutive", Kind::NON_CONSECUTIVE),
    ("disjoint", Kind::Disjoint),
];

/// The value of the first member that has one of these names; empty if there is none.
fn member<'a>(object: &'a str, names: &[&str]) -> &'a str {
    items(object).find(|item| item.name.is_among(names)).map_or("", |item| item.value)
}

fn is_true(value: &str) -> bool {
    matches!(value.bare(), "true" | "t")
}

/// A puzzle while it is read.
struct Pad<'a> {
    draft: Draft,
    /// What it says about itself, in its metadata or in cages that have no cells.
    notes: Vec<(&'a str, &'a str)>,
    has_drawings: bool,
}

pub(super) fn read(text: &str) -> Record {
    let rows = member(text, &["cells", "ce"]);
    let mut pad = Pad {
        draft: Draft::new(square(values(rows).count())?),
        notes: Vec::new(),
        has_drawings: false,
    };
    pad.add_cells(rows)?;
    pad.add_regions(member(text, &["regions", "re"]))?;
    for Item { name, value } in items(text) {
        match name {
            "cells" | "ce" | "regions" | "re" => {}
            "cages" | "ca" => values(value).try_for_each(|cage| pad.add_cage(cage))?,
            "metadata" | "metaData" => {
                pad.notes.extend(items(value).map(|item| (item.name, item.value)))
            }
            "global" => pad.notes.extend(values(value).map(|name| (name.bare(), "true"))),
            _ if value.starts_with('[') => {
                pad.has_drawings |= !name.is_among(NO_RULES) && !value.bare().is_empty()
            }
            _ => pad.notes.push((name, value)),
        }
    }
    for &(name, _) in pad.notes.iter().filter(|(_, value)| is_true(value)) {
        match named(name, &FLAGS) {
            Some(kind) => pad.draft.add(kind, [])?,
            None => pad.has_drawings = true,
        }
    }
    let mut reading = pad.draft.finish();
    for (name, value) in pad.notes {
        let text = unquoted(value);
        match name {
            "title" | "t" => reading.entitle(&text),
            "author" => reading.credit(&text),
            "rules" if !text.trim().is_empty() => reading.warn(Warning::doubting(&text, PROSE)),
            "solution" => {
                let digits = text.trim().chars().map(|digit| digit.to_digit(10).unwrap_or(0) as u8);
                reading.stored_solution = Some((digits.collect(), Spot::default()));
            }
            _ => {}
        }
    }
    reading.warnings.extend(pad.has_drawings.then(|| Warning::doubt(DRAWN, Spot::default())));
    Ok(reading)
}

impl<'a> Pad<'a> {
    fn add_cells(&mut self, rows: &str) -> Fallible {
        for (row, cells) in values(rows).enumerate() {
            // The shortened form leaves out an empty object, and so loses one at the end of a row.
            if self.draft.side().wrapping_sub(values(cells).count()) > 1 {
                return Err(wrong("a SudokuPad grid that is not square", "a square one"));
            }
            for (column, cell) in values(cells).enumerate() {
                for Item { name, value } in items(cell) {
                    match (name, value.bare()) {
                        (_, "" | "null") | ("given", _) => {}
                        ("value" | "v", clue) => {
                            self.draft.allow(Cell::at(row, column), &[number(clue)?])?
                        }
                        _ => self.has_drawings = true,
                    }
                }
            }
        }
        Ok(())
    }

    fn add_regions(&mut self, regions: &str) -> Fallible {
        let side = self.draft.side();
        let mut labels = vec![None; side * side];
        for (label, region) in (0..).zip(values(regions)) {
            let cells = self.cells(region)?;
            if ![0, side].contains(&cells.len()) {
                return Err(wrong(
                    "a SudokuPad puzzle that only draws its grid",
                    "regions with a cell for each digit",
                ));
            }
            for cell in cells {
                labels[cell.row() * side + cell.column()] = Some(label);
            }
        }
        self.draft.add_regions(labels)
    }

    fn add_cage(&mut self, cage: &'a str) -> Fallible {
        let label = member(cage, &["value", "v"]).bare();
        let [stated, unique, kind] =
            ["sum", "unique", "type"].map(|name| member(cage, &[name]).bare());
        let sum = stated.parse().or(label.parse()).ok().filter(|&sum| sum > 0);
        if let Some(note) = label.split_once(':') {
            self.notes.push(note);
            return Ok(());
        }
        // A number alone is nearly always the sum of a killer's cage, but may be only drawn like one.
        self.has_drawings |=
            stated.is_empty() && !is_true(unique) || sum.is_none() && !label.is_empty();
        match (self.cells(member(cage, &["cells", "ce"])), sum) {
            _ if kind == "rowcol" => Ok(()),
            (Ok(cells), _) if is_true(unique) || sum.is_some() && unique.is_empty() => {
                self.draft.add(Kind::Cage(sum), cells)
            }
            (Ok(cells), Some(sum)) if !stated.is_empty() => {
                self.draft.add(Kind::Sum { total: sum as i32, coefficients: Vec::new() }, cells)
            }
            _ => Ok(()),
        }
    }

    /// The cells of a list that has a row and a column for each, from 0.
    fn cells(&self, list: &str) -> Fallible<Vec<Cell>> {
        let cell = |place: &str| {
            let [row, column] =
                values(place).map(|number| number.parse::<u8>().ok()).next_array()?;
            self.draft.cell(i32::from(row?) + 1, i32::from(column?) + 1)
        };
        values(list)
            .map(|place| cell(place).ok_or_else(|| unexpected(place, "a cell of the grid")))
            .collect()
    }
}

#[cfg(test)]
pub(super) mod tests {
    use crate::read::tester::*;
    use crate::text::apps::lz;

    /// A 4x4 with one clue, its boxes, and more members.
    pub(crate) fn document(more: &str) -> String {
        let cells = format!(r#"[{{"value":1}},{{}},{{}},{{}}]{}"#, ",[{},{},{},{}]".repeat(3));
        let regions = [(0, 0), (0, 2), (2, 0), (2, 2)].map(|(row, column)| {
            [[row, column], [row, column + 1], [row + 1, column], [row + 1, column + 1]]
        });
        format!(r#"{{"cellSize":50,"cells":[{cells}],"regions":{regions:?},{more}}}"#)
    }

    #[test]
    fn stated_rules_are_read_from_the_json_and_from_its_packed_text() {
        let json = document(r#""cages":[{"cells":[[1,0],[1,1]],"value":"7","unique":true}]"#);
        let packed = format!("scl{}", lz::pack(&json));
        let record = format!(r#"{{"puzzle_id": "a", "encoded_puzzle": "{packed}"}}"#);
        for text in [json, format!("https://sudokupad.app/{packed}"), record] {
            reads(&text, &["1: 1............... & cage 7 r2c1 r2c2"]);
        }
    }

    #[test]
    fn drawings_and_prose_are_doubts() {
        refuses(&document(r#""lines":[{"wayPoints":[[0.5,0.5],[0.5,1.5]]}]"#), "--as-stated");
        refuses(&document(r#""metadata":{"rules":"No knights."}"#), "'No knights.'");
    }
}
