//! The JSON of f-puzzles, which is also inside its links and some of SudokuPad's.

mod unapplied;

use itertools::{Itertools, izip};
use serde_json::Value;

use self::unapplied::{DRAWINGS, NO_RULES, unapplied};
use super::json::{self, JsonAccess};
use crate::{
    Board, Cell, Digits,
    read::{
        error::{Fallible, Fault, unexpected, wrong},
        leftover::heading::Heading,
        options::Options,
        record::{Record, Warning},
        rules::{
            draft::{Draft, Numbered, named},
            facts::square,
            words::place,
        },
        spot::Spot,
        text::one_of,
    },
    rule::{Kind, Relation},
    text::{
        apps::fpuzzles::{self, DIRECTIONS, FLAGS, SETS},
        legend::exceptions,
    },
};

const NOTES: &[&str] =
    &["centerPencilMarks", "cornerPencilMarks", "c", "cArray", "parity", "highlight", "candidates"];

const OUTSIDE: [(&str, Numbered); 4] = [
    ("littlekillersum", Kind::LittleKiller),
    ("sandwichsum", Kind::Sandwich),
    ("xsum", Kind::XSum),
    ("skyscraper", Kind::Skyscraper),
];

pub(super) fn read(json: &str) -> Record {
    let puzzle = &json::parse(json)?;
    let mut draft = Draft::new(square(puzzle["size"].whole()? as usize)?);
    let entries = add_grid(&mut draft, &puzzle["grid"])?;
    for (key, value) in puzzle.object()? {
        let unnumbered = key.trim_end_matches(one_of("0123456789_"));
        if !NO_RULES.contains(&unnumbered) && Heading::of(key, &Options::new()) != Heading::Harmless
        {
            add_key(&mut draft, key, value)?;
        }
    }
    add_negatives(&mut draft, puzzle)?;
    let mut warning = None;
    if entries.iter().any(|cell| !cell["value"].is_null())
        && entries.iter().all(|cell| cell["given"] != true)
    {
        warning = Some(
            "no digit is marked as `given`, so all are taken for a player's, and none is a clue",
        );
        // Only a variant can do without clues.
        if !draft.board.has_rules() {
            let values: Vec<_> =
                entries.iter().map(|cell| cell["value"].whole_if_any()).try_collect()?;
            draft.add_clues(values.into_iter().map(Option::unwrap_or_default))?;
            warning = Some("no digit is marked as `given`, so all are taken for clues");
        }
    }
    let mut reading = draft.finish();
    reading.warnings.extend(warning.map(|reason| Warning::new(reason, Spot::default())));
    reading.warnings.extend(unapplied(puzzle, &reading.board));
    reading.entitle(puzzle["title"].text());
    reading.credit(puzzle["author"].text());
    if let Some(grid) = players_grid(&entries, reading.board.clone()) {
        reading.keep_game(grid);
    }
    let stored = puzzle["solution"]
        .elements()
        .iter()
        .map(|digit| digit.whole().map_or(0, |digit| digit.try_into().unwrap_or(0)));
    reading.stored_solution = Some((stored.collect(), Spot::default()));
    Ok(reading)
}

/// The grid with a player's digits and centre marks, if they fit it.
fn players_grid(entries: &[&Value], mut grid: Board) -> Option<Board> {
    let shape = grid.shape().clone();
    let digit = |value: &Value| shape.digit(value.whole().ok()?);
    for (cell, entry) in shape.cells().zip(entries) {
        let marks =
            Digits::from_iter(entry["centerPencilMarks"].list().ok()?.iter().filter_map(digit));
        match digit(&entry["value"]) {
            None if marks.is_empty() => {}
            None => grid.restrict(cell, marks).ok()?,
            digit => grid.set(cell, digit).ok()?,
        }
    }
    Some(grid)
}

/// Adds the clues and the regions, and gives the entry of each cell.
fn add_grid<'a>(draft: &mut Draft, grid: &'a Value) -> Fallible<Vec<&'a Value>> {
    let rows = grid.list()?;
    let side = draft.side();
    if rows.len() != side || rows.iter().any(|row| row.elements().len() != side) {
        return Err(wrong("another grid", format!("{side} rows of {side} cells")));
    }
    let entries = rows.iter().flat_map(Value::elements).collect_vec();
    let mut regions = fpuzzles::usual_regions(side);
    for (cell, entry, region) in izip!(draft.cells(), &entries, &mut regions) {
        for (key, value) in entry.object()? {
            match key.as_str() {
                "value" if entry["given"] == true => draft.allow(cell, &[value.whole()?])?,
                "givenPencilMarks" if !value.list()?.is_empty() => {
                    draft.allow(cell, &value.each(Value::whole)?)?
                }
                "region" => *region = (!value.is_null()).then(|| value.whole()).transpose()?,
                "value" | "given" | "givenPencilMarks" => {}
                key if NOTES.contains(&key) => {}
                key => return Err(unexpected(key, "a known key of a cell")),
            }
        }
    }
    if regions != fpuzzles::usual_regions(side) {
        draft.add_jigsaw(regions)?;
    }
    Ok(entries)
}

fn add_key(draft: &mut Draft, key: &str, value: &Value) -> Fallible {
    match key {
        _ if DRAWINGS.contains(&key) || value.is_null() || value == false => Ok(()),
        "negative" | "nonconsecutive" => Ok(()),
        // Neighbours with the same mark are not compared, so the marks make one rule.
        "maximum" | "minimum" if !value.list()?.is_empty() => {
            let cells = value.each(|mark| cell(draft, &mark["cell"]))?;
            draft.add(if key == "maximum" { Kind::Maximum } else { Kind::Minimum }, cells)
        }
        _ if let Some(flag) = named(key, FLAGS) => draft.add(flag, []),
        _ => value
            .list()
            .map_err(|_| unknown(key))?
            .iter()
            .try_for_each(|entry| add_entry(draft, key, entry)),
    }
}

fn add_entry(draft: &mut Draft, key: &str, entry: &Value) -> Fallible {
    let value = || entry["value"].whole_if_any();
    let own = || cells(draft, &entry["cells"]);
    let kind = match (key, entry["value"].text()) {
        _ if let Some(kind) = named(key, SETS) => kind,
        ("killercage", _) => Kind::Cage(value()?.filter(|&sum| sum > 0)),
        ("difference", _) => Kind::Dot(Relation::Difference(value()?.unwrap_or(1))),
        ("ratio", _) => Kind::Dot(Relation::Ratio(value()?.unwrap_or(2))),
        ("xv", "X" | "x") => Kind::Dot(Relation::Sum(10)),
        ("xv", "V" | "v") => Kind::Dot(Relation::Sum(5)),
        ("xv", "") => return Ok(()),
        ("xv", letter) => return Err(unexpected(letter, "X or V")),
        ("quadruple", _) => {
            Kind::Quadruple(entry["values"].each(|digit| draft.digit(digit.whole()?))?)
        }
        ("odd" | "even", _) => {
            return draft.add(
                if key == "odd" { Kind::Odd } else { Kind::Even },
                [cell(draft, &entry["cell"])?],
            );
        }
        ("clone", _) => {
            let copy = &entry["cloneCells"];
            let halves = [own()?, cells(draft, copy)?];
            if halves[0].len() != halves[1].len() {
                return Err(copy.in_place_of("as many cells as the clone's first half"));
            }
            return draft.add(Kind::Clone, halves.concat());
        }
        _ if let Some(kind) = named(key, &OUTSIDE) => {
            let cells = inward(draft, entry)?;
            return value()?.map_or(Ok(()), |value| draft.add(kind(value), cells));
        }
        ("arrow", _) => {
            let bulb = own()?;
            return draft.add_arrows(&bulb, &lines(draft, entry)?);
        }
        _ => return add_lines(draft, key, entry),
    };
    draft.add(kind, own()?)
}

fn add_lines(draft: &mut Draft, key: &str, entry: &Value) -> Fallible {
    let value = |usual| entry["value"].whole_if_any().map(|value| value.unwrap_or(usual));
    let side = draft.side();
    let kind = match named(key, &fpuzzles::lines(side as u32)).ok_or_else(|| unknown(key))? {
        Kind::Whisper(usual) => Kind::Whisper(value(usual)?),
        Kind::Lockout(usual) => Kind::Lockout(value(usual)?),
        kind => kind,
    };
    let regions = draft.board.regions();
    let mut lines = lines(draft, entry)?;
    lines.retain_mut(|line| {
        // To f-puzzles, a cell of no region is no part of a region sum.
        line.retain(|cell| {
            kind != Kind::RegionSum || regions[cell.row() * side + cell.column()] > 0
        });
        line.len() > 1
    });
    draft.add_each(kind, lines)
}

/// What neighbours may not be, where no dot or letter joins them.
fn add_negatives(draft: &mut Draft, puzzle: &Value) -> Fallible {
    let banned_by = |word: &Value| {
        fpuzzles::banned_by(word.text(), &draft.board)
            .ok_or_else(|| word.in_place_of("a known negative rule"))
    };
    let consecutive = (puzzle["nonconsecutive"] == true).then_some(Relation::Difference(1));
    for relation in
        consecutive.into_iter().chain(puzzle["negative"].each(banned_by)?.concat()).unique()
    {
        let excepted =
            exceptions(&draft.board, relation).flat_map(|dot| dot.1.to_vec()).collect_vec();
        draft.add(Kind::Never(relation), excepted)?;
    }
    Ok(())
}

/// The cells that a clue outside the grid looks along.
fn inward(draft: &Draft, entry: &Value) -> Fallible<Vec<Cell>> {
    let outside =
        place(entry["cell"].text()).filter(|&(row, column)| draft.cell(row, column).is_none());
    let cells = outside.map(|place| {
        draft.ray_from(
            place,
            named(entry["direction"].text(), &DIRECTIONS).unwrap_or(draft.inward(place)),
        )
    });
    cells
        .filter(|cells| !cells.is_empty())
        .ok_or_else(|| entry["cell"].in_place_of("a place just outside the grid"))
}

fn lines(draft: &Draft, entry: &Value) -> Fallible<Vec<Vec<Cell>>> {
    if entry["lines"].is_null() {
        Err(entry.in_place_of("lines"))
    } else {
        entry["lines"].each(|line| cells(draft, line))
    }
}

fn cells(draft: &Draft, names: &Value) -> Fallible<Vec<Cell>> {
    names.each(|name| cell(draft, name))
}

fn cell(draft: &Draft, name: &Value) -> Fallible<Cell> {
    place(name.text())
        .and_then(|(row, column)| draft.cell(row, column))
        .ok_or_else(|| name.in_place_of("a cell of the grid"))
}

fn unknown(key: &str) -> Fault {
    unexpected(key, "a rule that is supported")
}
