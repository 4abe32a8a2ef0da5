//! The JSON of f-puzzles, which is also inside its links and some of SudokuPad's.

mod unapplied;

use serde_json::Value;

use self::unapplied::{DRAWINGS, NO_RULES, unapplied};
use super::json::{self, JsonAccess};
use crate::engine::board::Board;
use crate::engine::grid::{Cell, Digits};
use crate::engine::rule::{Kind, Relation};
use crate::read::error::{ErrorKind, unexpected};
use crate::read::leftover::heading::Heading;
use crate::read::options::Options;
use crate::read::record::{Record, Warning};
use crate::read::rules::draft::{Draft, Fallible};
use crate::read::rules::facts::square;
use crate::read::rules::words::place;
use crate::read::spot::Spot;
use crate::text::apps::fpuzzles::{self, DIRECTIONS, FLAGS, SETS};
use crate::text::legend::exceptions;

const NOTES: &[&str] =
    &["centerPencilMarks", "cornerPencilMarks", "c", "cArray", "parity", "highlight", "candidates"];

pub(super) fn read(json: &str) -> Record {
    let puzzle = json::parse(json)?;
    let field = |key| &puzzle[key];
    let shape = field("size").whole().and_then(|side| square(side as usize));
    let has_unmarked_digits = cell_entries(&puzzle).any(|cell| !cell["value"].is_null())
        && !cell_entries(&puzzle).any(|cell| cell["given"] == true);
    let mut reading = Draft::record(shape?, |draft| {
        add_grid(draft, field("grid"))?;
        let is_a_rule = |key: &str| {
            let unnumbered = key.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
            !NO_RULES.contains(&unnumbered)
                && Heading::of(key, &Options::new()) != Heading::Harmless
        };
        for (key, value) in puzzle.object()?.iter().filter(|(key, _)| is_a_rule(key)) {
            add_key(draft, key, value)?;
        }
        add_negatives(draft, field("nonconsecutive") == true, field("negative"))?;
        // Only a variant can do without clues.
        let are_clues = has_unmarked_digits && !draft.board.has_rules();
        let mut digits =
            draft.cells().into_iter().zip(cell_entries(&puzzle).map(|cell| &cell["value"]));
        digits.try_for_each(|(cell, value)| match are_clues && !value.is_null() {
            true if value.whole()? > 0 => draft.allow(cell, &[value.whole()?.into()]),
            _ => Ok(()),
        })
    })?;
    if has_unmarked_digits {
        let reason = match reading.board.has_rules() {
            true => {
                "no digit is marked as `given`, so all are taken for a player's, and none is a clue"
            }
            false => "no digit is marked as `given`, so all are taken for clues",
        };
        reading.warn(Warning::new(reason, Spot::default()));
    }
    reading.entitle(field("title").text());
    reading.credit(field("author").text());
    reading.extras().players_grid = players_grid(&puzzle, &reading.board);
    reading.warnings.extend(unapplied(&puzzle, &reading.board));
    let value = |digit: &Value| digit.whole().ok().and_then(|number| number.try_into().ok());
    let stored = field("solution").list().unwrap_or_default();
    reading.stored_solution =
        Some((stored.iter().map(|digit| value(digit).unwrap_or(0)).collect(), Spot::default()));
    Ok(reading)
}

/// The board with a player's digits and centre marks, if there are any that fit it.
fn players_grid(puzzle: &Value, board: &Board) -> Option<Board> {
    let mut grid = board.clone();
    let shape = board.shape();
    let digit = |value: &Value| shape.digit(value.whole().ok()?);
    for (cell, entry) in shape.cells().zip(cell_entries(puzzle)) {
        let marks =
            Digits::from_iter(entry["centerPencilMarks"].list().ok()?.iter().filter_map(digit));
        match digit(&entry["value"]) {
            Some(digit) => grid.set(cell, Some(digit)).ok()?,
            None if marks.is_empty() => {}
            None => grid.restrict(cell, marks).ok()?,
        }
    }
    (grid != *board).then_some(grid)
}

fn cell_entries(puzzle: &Value) -> impl Iterator<Item = &Value> {
    let rows = puzzle["grid"].list().unwrap_or_default();
    rows.iter().flat_map(|row| row.list().unwrap_or_default())
}

fn add_grid(draft: &mut Draft, grid: &Value) -> Fallible {
    let rows = grid.list()?;
    let side = draft.side();
    if rows.len() != side || rows.iter().any(|row| !row.list().is_ok_and(|row| row.len() == side)) {
        return Err(ErrorKind::unexpected("another grid", format!("{side} rows of {side} cells")));
    }
    let boxes = fpuzzles::usual_regions(side);
    let mut regions = boxes.clone();
    for (cell, region) in draft.cells().into_iter().zip(&mut regions) {
        let entry = &rows[cell.row()].list()?[cell.column()];
        for (key, value) in entry.object()? {
            match key.as_str() {
                "value" if entry["given"] == true => draft.allow(cell, &[value.whole()?.into()])?,
                "givenPencilMarks" if !value.list()?.is_empty() => {
                    let marks = value.list()?.iter().map(|mark| mark.whole().map(u64::from));
                    draft.allow(cell, &marks.collect::<Fallible<Vec<_>>>()?)?;
                }
                "region" => *region = (!value.is_null()).then(|| value.whole()).transpose()?,
                key if ["value", "given", "givenPencilMarks"].contains(&key)
                    || NOTES.contains(&key) => {}
                key => return Err(unexpected(key, "a known key of a cell")),
            }
        }
    }
    if regions == boxes { Ok(()) } else { draft.add_jigsaw(regions) }
}

fn add_key(draft: &mut Draft, key: &str, value: &Value) -> Fallible {
    match key {
        _ if DRAWINGS.contains(&key) || matches!(key, "negative" | "nonconsecutive") => Ok(()),
        _ if value.is_null() || matches!(value, Value::Bool(false)) => Ok(()),
        // Neighbours with the same mark are not compared, so the marks make one rule.
        "maximum" | "minimum" if !value.list()?.is_empty() => {
            let cells: Vec<_> = value
                .list()?
                .iter()
                .map(|mark| cell(draft, &mark["cell"]))
                .collect::<Fallible<_>>()?;
            draft.add(if key == "maximum" { Kind::Maximum } else { Kind::Minimum }, cells)
        }
        _ => match named(key, FLAGS) {
            Some(flag) => draft.add(flag, []),
            None => value
                .list()
                .map_err(|_| unknown(key))?
                .iter()
                .try_for_each(|entry| add_entry(draft, key, entry)),
        },
    }
}

fn named(key: &str, kinds: &[(&str, Kind)]) -> Option<Kind> {
    kinds.iter().find(|entry| entry.0 == key).map(|entry| entry.1.clone())
}

fn add_entry(draft: &mut Draft, key: &str, entry: &Value) -> Fallible {
    let value = || entry["value"].whole_if_any();
    let side = draft.side() as u32;
    let own = || cells(draft, &entry["cells"]);
    let (kind, cells) = match key {
        "killercage" => (Some(Kind::Cage(value()?.filter(|&sum| sum > 0))), own()?),
        _ if named(key, SETS).is_some() => (named(key, SETS), own()?),
        "difference" => (Some(Kind::Dot(Relation::Difference(value()?.unwrap_or(1)))), own()?),
        "ratio" => (Some(Kind::Dot(Relation::Ratio(value()?.unwrap_or(2)))), own()?),
        "xv" => match entry["value"].text() {
            "X" | "x" => (Some(Kind::Dot(Relation::Sum(10))), own()?),
            "V" | "v" => (Some(Kind::Dot(Relation::Sum(5))), own()?),
            "" => return Ok(()),
            letter => return Err(unexpected(letter, "X or V")),
        },
        "odd" => (Some(Kind::Odd), vec![cell(draft, &entry["cell"])?]),
        "even" => (Some(Kind::Even), vec![cell(draft, &entry["cell"])?]),
        "quadruple" => {
            let digits =
                entry["values"].list()?.iter().map(|digit| draft.digit(digit.whole()?.into()));
            (Some(Kind::Quadruple(digits.collect::<Fallible<_>>()?)), own()?)
        }
        "clone" if entry["cells"].list()?.len() != entry["cloneCells"].list()?.len() => {
            return Err(entry["cloneCells"].in_place_of("as many cells as the clone's first half"));
        }
        "clone" => {
            (Some(Kind::Clone), [own()?, self::cells(draft, &entry["cloneCells"])?].concat())
        }
        "littlekillersum" => (value()?.map(Kind::LittleKiller), inward(draft, entry)?),
        "sandwichsum" => (value()?.map(Kind::Sandwich), inward(draft, entry)?),
        "xsum" => (value()?.map(Kind::XSum), inward(draft, entry)?),
        "skyscraper" => (value()?.map(Kind::Skyscraper), inward(draft, entry)?),
        "arrow" => {
            let bulb = own()?;
            let kind = Kind::Arrow(bulb.len().try_into().unwrap_or(u8::MAX));
            let mut shafts = lines(draft, entry)?.into_iter().filter(|line| line.len() > 1);
            return shafts
                .try_for_each(|line| draft.add(kind.clone(), [&bulb, &line[1..]].concat()));
        }
        _ => {
            let kind = match named(key, &fpuzzles::lines(side)).ok_or_else(|| unknown(key))? {
                Kind::Whisper(usual) => Kind::Whisper(value()?.unwrap_or(usual)),
                Kind::Lockout(usual) => Kind::Lockout(value()?.unwrap_or(usual)),
                kind => kind,
            };
            let mut lines = lines(draft, entry)?;
            if kind == Kind::RegionSum {
                // To f-puzzles, a cell of no region is no part of the line.
                let regions = draft.board.regions();
                let side = draft.side();
                let has_region = |cell: &Cell| regions[cell.row() * side + cell.column()] > 0;
                for line in &mut lines {
                    line.retain(has_region);
                }
            }
            let mut lines = lines.into_iter().filter(|line| line.len() > 1);
            return lines.try_for_each(|line| draft.add(kind.clone(), line));
        }
    };
    kind.map_or(Ok(()), |kind| draft.add(kind, cells))
}

/// What neighbours may not be, where no dot or letter joins them.
fn add_negatives(draft: &mut Draft, is_non_consecutive: bool, negative: &Value) -> Fallible {
    let mut banned = Vec::from_iter(is_non_consecutive.then_some(Relation::Difference(1)));
    for word in negative.list()? {
        let relations = word.as_str().and_then(|word| fpuzzles::banned_by(word, &draft.board));
        for relation in relations.ok_or_else(|| word.in_place_of("a known negative rule"))? {
            banned.extend((!banned.contains(&relation)).then_some(relation));
        }
    }
    banned.into_iter().try_for_each(|relation| {
        let excepted = exceptions(&draft.board, relation).flat_map(|dot| dot.1.to_vec());
        draft.add(Kind::Never(relation), Vec::from_iter(excepted))
    })
}

/// The cells that a clue outside the grid looks along.
fn inward(draft: &Draft, entry: &Value) -> Fallible<Vec<Cell>> {
    let outside = &entry["cell"];
    let beyond = draft.side() as i32 + 1;
    let cells = outside.as_str().and_then(place).map(|(row, column)| {
        let toward = |place| i32::from(place == 0) - i32::from(place == beyond);
        let stated = DIRECTIONS.iter().find(|named| entry["direction"].as_str() == Some(named.0));
        let (down, right) = stated.map_or((toward(row), toward(column)), |direction| direction.1);
        let is_outside = draft.cell(row, column).is_none();
        if is_outside { draft.ray((row + down, column + right), (down, right)) } else { Vec::new() }
    });
    cells
        .filter(|cells| !cells.is_empty())
        .ok_or_else(|| outside.in_place_of("a place just outside the grid"))
}

fn lines(draft: &Draft, entry: &Value) -> Fallible<Vec<Vec<Cell>>> {
    let lines = Some(&entry["lines"]).filter(|lines| !lines.is_null());
    let lines = lines.ok_or_else(|| entry.in_place_of("lines"))?.list()?;
    lines.iter().map(|line| cells(draft, line)).collect()
}

fn cells(draft: &Draft, names: &Value) -> Fallible<Vec<Cell>> {
    names.list()?.iter().map(|name| cell(draft, name)).collect()
}

fn cell(draft: &Draft, name: &Value) -> Fallible<Cell> {
    let cell = name.as_str().and_then(place).and_then(|(row, column)| draft.cell(row, column));
    cell.ok_or_else(|| name.in_place_of("a cell of the grid"))
}

fn unknown(key: &str) -> ErrorKind {
    unexpected(key, "a rule that is supported")
}
