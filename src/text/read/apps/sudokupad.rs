//! SudokuPad's own format. It is JSON, or a shortened form of that with other names for its members.
//!
//! It is mostly a drawing. Only its clues, regions, cages and a few flags say what they mean.

use super::json::{DRAWN, PROSE};
use crate::engine::grid::Cell;
use crate::engine::rule::Kind;
use crate::read::brackets::{self, Item};
use crate::read::error::{ErrorKind, unexpected};
use crate::read::record::{Reading, Record, Warning};
use crate::read::rules::draft::{Draft, Fallible, number};
use crate::read::rules::facts::square;
use crate::read::spot::Spot;
use crate::read::text::Text;

/// The lists that neither state a rule nor draw one.
const NO_RULES: &[&str] = &["foglight", "fogofwar", "triggereffect", "videos", "vd", "settings"];

/// The value of the first member that has one of these names; empty if there is none.
fn member<'a>(object: &'a str, names: &[&str]) -> &'a str {
    brackets::items(object).find(|item| item.name.is_among(names)).map_or("", |item| item.value)
}

fn is_true(value: &str) -> bool {
    matches!(value.bare(), "true" | "t")
}

/// What a puzzle says about itself, in its metadata or in cages that have no cells.
#[derive(Default)]
struct Notes<'a> {
    metadata: Vec<(&'a str, &'a str)>,
    has_drawings: bool,
}

pub(super) fn read(text: &str) -> Record {
    let rows = member(text, &["cells", "ce"]);
    let mut draft = Draft::new(square(brackets::values(rows).count())?);
    let mut notes = Notes::default();
    add_cells(rows, &mut draft, &mut notes)?;
    add_regions(member(text, &["regions", "re"]), &mut draft)?;
    for Item { name, value } in brackets::items(text) {
        match name {
            "cells" | "ce" | "regions" | "re" => {}
            "cages" | "ca" => brackets::values(value)
                .try_for_each(|cage| add_cage(cage, &mut draft, &mut notes))?,
            "metadata" | "metaData" => {
                notes.metadata.extend(brackets::items(value).map(|item| (item.name, item.value)))
            }
            "global" => {
                notes.metadata.extend(brackets::values(value).map(|name| (name.bare(), "true")))
            }
            _ if value.starts_with('[') => {
                notes.has_drawings |= !name.is_among(NO_RULES) && !value.bare().is_empty()
            }
            _ => notes.metadata.push((name, value)),
        }
    }
    for &(name, _) in notes.metadata.iter().filter(|(_, value)| is_true(value)) {
        match name {
            "antiknight" => draft.add(Kind::AntiKnight, [])?,
            "antiking" => draft.add(Kind::AntiKing, [])?,
            "nonconsecutive" => draft.add(Kind::NON_CONSECUTIVE, [])?,
            "disjoint" => draft.add(Kind::Disjoint, [])?,
            _ => notes.has_drawings = true,
        }
    }
    Ok(notes.added_to(draft.finish()))
}

impl Notes<'_> {
    fn added_to(&self, mut reading: Reading) -> Reading {
        for &(name, value) in &self.metadata {
            let text = brackets::unquoted(value);
            match name {
                "title" | "t" => reading.entitle(&text),
                "author" => reading.credit(&text),
                "rules" if !text.trim().is_empty() => reading.warn(Warning::doubting(&text, PROSE)),
                "solution" => {
                    let digits =
                        text.trim().chars().map(|digit| digit.to_digit(10).unwrap_or(0) as u8);
                    reading.stored_solution = Some((digits.collect(), Spot::default()));
                }
                _ => {}
            }
        }
        if self.has_drawings {
            reading.warn(Warning::doubt(DRAWN, Spot::default()));
        }
        reading
    }
}

fn add_cells(rows: &str, draft: &mut Draft, notes: &mut Notes<'_>) -> Fallible {
    for (row, cells) in brackets::values(rows).enumerate() {
        // The shortened form leaves out an empty object, and so loses one at the end of a row.
        if draft.side().wrapping_sub(brackets::values(cells).count()) > 1 {
            return Err(ErrorKind::unexpected(
                "a SudokuPad grid that is not square",
                "a square one",
            ));
        }
        for (column, cell) in brackets::values(cells).enumerate() {
            for Item { name, value } in brackets::items(cell) {
                match (name, value.bare()) {
                    (_, "" | "null") | ("given", _) => {}
                    ("value" | "v", clue) => {
                        draft.allow(Cell::at(row, column), &[number(clue)?])?
                    }
                    _ => notes.has_drawings = true,
                }
            }
        }
    }
    Ok(())
}

fn add_regions(regions: &str, draft: &mut Draft) -> Fallible {
    let mut labels = vec![None; draft.cells().len()];
    for (label, region) in brackets::values(regions).enumerate() {
        let cells = cells(region, draft)?;
        if !cells.is_empty() && cells.len() != draft.side() {
            let found = "a SudokuPad puzzle that only draws its grid";
            return Err(ErrorKind::unexpected(found, "regions with a cell for each digit"));
        }
        for cell in cells {
            labels[cell.row() * draft.side() + cell.column()] = Some(label);
        }
    }
    draft.add_regions(labels.into_iter())
}

fn add_cage<'a>(cage: &'a str, draft: &mut Draft, notes: &mut Notes<'a>) -> Fallible {
    let cells = cells(member(cage, &["cells", "ce"]), draft);
    let label = member(cage, &["value", "v"]).bare();
    let stated = member(cage, &["sum"]).bare();
    let unique = member(cage, &["unique"]);
    let sum = stated.parse().or(label.parse()).ok().filter(|&sum| sum > 0);
    if let Some(note) = label.split_once(':') {
        notes.metadata.push(note);
        return Ok(());
    }
    // A number alone is nearly always the sum of a killer's cage, but may be only drawn like one.
    notes.has_drawings |=
        stated.is_empty() && !is_true(unique) || sum.is_none() && !label.is_empty();
    match (cells, sum) {
        _ if member(cage, &["type"]).bare() == "rowcol" => Ok(()),
        (Ok(cells), _) if is_true(unique) || sum.is_some() && unique.is_empty() => {
            draft.add(Kind::Cage(sum), cells)
        }
        (Ok(cells), Some(sum)) if !stated.is_empty() => {
            draft.add(Kind::Sum { total: sum as i32, coefficients: Vec::new() }, cells)
        }
        _ => Ok(()),
    }
}

/// The cells of a list that has a row and a column for each, from 0.
fn cells(list: &str, draft: &Draft) -> Fallible<Vec<Cell>> {
    let cell = |place: &str| {
        let mut numbers = brackets::values(place).map(|number| number.parse::<u8>().ok());
        draft.cell(i32::from(numbers.next()??) + 1, i32::from(numbers.next()??) + 1)
    };
    brackets::values(list)
        .map(|place| cell(place).ok_or_else(|| unexpected(place, "a cell of the grid")))
        .collect()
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
