//! The JSON of SudokuMaker. Each of its rules has a number for its type, and so has each place.

use itertools::Itertools;
use serde_json::Value;

use super::json::{self, DRAWN, JsonAccess, PROSE};
use crate::{
    Cell, Shape,
    read::{
        error::{Fallible, Fault, check_length, unexpected, wrong},
        record::{Record, Warning},
        rules::draft::{Draft, look_and_say, named},
        spot::Spot,
    },
    rule::{Kind, Relation},
};

const GIVENS: u32 = 0;
const REGIONS: u32 = 1;
const DIFFERENCES: u32 = 200;
const RATIOS: u32 = 201;
const ROWS_AND_COLUMNS: u32 = 2003;

/// The types that are rules of the whole grid, or have one list of `cells`.
const PLAIN: [(u32, Kind); 14] = [
    (10, Kind::FallingDiagonal),
    (11, Kind::RisingDiagonal),
    (12, Kind::AntiKing),
    (13, Kind::AntiKnight),
    (14, Kind::Disjoint),
    (15, Kind::NON_CONSECUTIVE),
    (100, Kind::Even),
    (101, Kind::Odd),
    (102, Kind::Maximum),
    (103, Kind::Minimum),
    (305, Kind::Region),
    (306, Kind::CountingCircles),
    (600, Kind::RowIndex),
    (601, Kind::ColumnIndex),
];

pub(super) fn read(json: &str) -> Record {
    let document = json::parse(json)?;
    let puzzle = &document["puzzle"];
    let rules =
        puzzle["constraints"].list()?.iter().filter(|rule| rule["disabled"] != true).collect_vec();
    let has = |kind: u32| rules.iter().any(|rule| rule["type"] == kind);
    let mut draft = Draft::new(shape(puzzle, has(ROWS_AND_COLUMNS))?);
    let entries = puzzle["cells"].list()?;
    check_length(entries.len(), draft.cells().len())?;
    for (cell, entry) in draft.cells().into_iter().zip(entries) {
        if entry["given"] == true && has(GIVENS) {
            draft.allow(cell, &[entry["value"].whole()?])?;
        }
    }
    if !has(REGIONS) && draft.shape().boxes().is_some() {
        draft.add(Kind::Latin, [])?;
    }
    // What only a player is to obey may mean something else than it does to the app's solver.
    for rule in rules.iter().filter(|rule| rule["solverIgnored"] != true) {
        add(rule, &rules, &mut draft)?;
    }
    let mut reading = draft.finish();
    reading.entitle(puzzle["name"].text());
    reading.credit(puzzle["author"].text());
    if !puzzle["comment"].text().trim().is_empty() {
        reading.warn(Warning::doubting(puzzle["comment"].text(), PROSE));
    }
    if (2000..=2002).any(has) || rules.iter().any(|rule| rule["solverIgnored"] == true) {
        reading.warn(Warning::doubt(DRAWN, Spot::default()));
    }
    Ok(reading)
}

/// A custom grid has rows and columns only if a rule says so.
fn shape(puzzle: &Value, has_lines: bool) -> Fallible<Shape> {
    let side = puzzle["size"].whole_if_any()?.unwrap_or(9);
    let stated = |name, usual| {
        puzzle[name].whole_if_any().map(|number| number.unwrap_or(usual).min(255) as u8)
    };
    let shape = Shape::rectangle(stated("height", side)?.into(), stated("width", side)?.into())?
        .with_digits(stated("minDigit", 1)?..=stated("maxDigit", side)?)?;
    Ok(if puzzle["type"] == "custom" && !has_lines { shape.free() } else { shape })
}

fn add(rule: &Value, all: &[&Value], draft: &mut Draft) -> Fallible {
    let number = rule["type"].whole()?;
    let lists = |name: &str| rule[name].each(|list| cells(list, draft));
    let entries = |name: &str| rule[name].list().map(<[_]>::iter);
    match number {
        _ if let Some(kind) = named(number, &PLAIN) => {
            let cells = cells(&rule["cells"], draft)?;
            if cells.is_empty() && !kind.is_global() { Ok(()) } else { draft.add(kind, cells) }
        }
        GIVENS | 2000..=2002 | 4000 | 4001 => Ok(()),
        ROWS_AND_COLUMNS if rule["areas"].is_null() => Ok(()),
        REGIONS => draft.add_regions(entries("regions")?.map(|label| label.whole().ok())),
        16 => match groups(rule, draft)? {
            Kind::Entropic => draft.add(Kind::GlobalEntropy, []),
            Kind::Modular(3) => draft.add(Kind::GlobalModulo, []),
            _ => Err(rule["groups"].in_place_of("three groups of digits")),
        },
        DIFFERENCES..=202 => add_dots(number, rule, all, draft),
        300 => draft.add_each(
            if rule["slow"] == true { Kind::SlowThermo } else { Kind::Thermo },
            lists("thermometers")?,
        ),
        301 | 304 => entries("cages")?.try_for_each(|cage| {
            let value = &cage["value"];
            let kind = if number == 301 {
                Kind::Cage(value.whole_if_any()?.filter(|&sum| sum > 0))
            } else {
                look_and_say(value.text())?
            };
            draft.add(kind, cells(&cage["cells"], draft)?)
        }),
        302 => {
            draft.add_each(Kind::Clone, lists("groups")?.iter().flat_map(|group| group.windows(2)))
        }
        303 => entries("clues")?.try_for_each(|clue| add_quadruple(clue, draft)),
        408 => entries("bulbsWithArrows")?.try_for_each(|entry| {
            // A bulb lists its units first.
            let bulb = cells(&entry["bulbCells"], draft)?.into_iter().rev().collect_vec();
            draft.add_arrows(&bulb, &entry["arrows"].each(|arrow| cells(arrow, draft))?)
        }),
        400..=409 => {
            lists("lines")?.into_iter().try_for_each(|line| add_line(number, rule, line, draft))
        }
        500..=504 => entries("clues")?.try_for_each(|clue| add_outside(number, clue, draft)),
        1000 => Err(unexpected(
            rule["definition"]["name"].text(),
            "a built-in rule, and not one in JavaScript",
        )),
        _ => Err(unsupported(number)),
    }
}

fn unsupported(number: u32) -> Fault {
    wrong(format!("this kind of SudokuMaker's rule {number}"), "a rule that is supported")
}

/// The rule of a line whose digits take turns among some groups, each a mask with a bit for each digit.
fn groups(rule: &Value, draft: &Draft) -> Fallible<Kind> {
    let masks = rule["groups"].each(Value::whole)?;
    let count = masks.len() as u32;
    let are_grouped_by = |group: &dyn Fn(u32) -> u32| {
        let numbers = draft.shape().numbers().map(u32::from);
        let mask = |own| {
            numbers.clone().filter(|&number| group(number) == own).map(|number| 1 << number).sum()
        };
        count > 1 && (0..count).all(|own| masks.contains(&mask(own)))
    };
    if count == 3
        && draft.shape().numbers() == (1..=9)
        && are_grouped_by(&|number| (number - 1) / 3)
    {
        return Ok(Kind::Entropic);
    }
    let other =
        || rule["groups"].in_place_of("low, middle and high digits, or digits by their remainders");
    are_grouped_by(&|number| number % count).then_some(Kind::Modular(count)).ok_or_else(other)
}

fn add_line(number: u32, rule: &Value, mut cells: Vec<Cell>, draft: &mut Draft) -> Fallible {
    let is_closed = cells.len() > 2 && cells.first() == cells.last();
    let kind = match number {
        _ if cells.len() < 2 => return Ok(()),
        400 => {
            cells.sort_unstable();
            cells.dedup();
            Kind::Renban
        }
        401 => Kind::Whisper(rule["minDifference"].whole()?),
        _ if is_closed => return Err(unsupported(number)),
        402 => Kind::Palindrome,
        403 => Kind::Between,
        404 if rule["singleRegionTotals"] != true => Kind::RegionSum,
        // A sequence has the same difference at every step.
        405 => {
            return draft
                .add_each(Kind::Sum { total: 0, coefficients: vec![1, -2, 1] }, cells.windows(3));
        }
        406 => groups(rule, draft)?,
        407 => Kind::Lockout(draft.shape().digit_count() as u32 / 2),
        409 => Kind::DoubleArrow,
        _ => return Err(unsupported(number)),
    };
    draft.add(kind, cells)
}

fn add_quadruple(clue: &Value, draft: &mut Draft) -> Fallible {
    let (row, column) = place(&clue["corner"], draft.shape().columns() + 1)?;
    let around = [(0, 0), (0, 1), (1, 0), (1, 1)]
        .map(|(down, across)| draft.cell(row + down, column + across));
    let digits = clue["digits"].each(|digit| draft.digit(digit.whole()?))?;
    if digits.is_empty() {
        Ok(())
    } else {
        draft.add(Kind::Quadruple(digits), around.into_iter().flatten())
    }
}

fn add_outside(number: u32, clue: &Value, draft: &mut Draft) -> Fallible {
    let Some(value) = clue["value"].whole_if_any()? else { return Ok(()) };
    let outside = place(&clue["outerCell"], draft.shape().columns() + 2)?;
    let (down, across) = draft.inward(outside);
    let step = match clue["diagonal"].as_i64().map(|slope| slope.signum() as i32) {
        Some(slope) if down == 0 => (-slope * across, across),
        Some(slope) => (down, -slope * down),
        None => (down, across),
    };
    let kinds =
        [Kind::LittleKiller, Kind::Sandwich, Kind::XSum, Kind::Skyscraper, Kind::NumberedRoom];
    draft.add(kinds[number as usize - 500](value), draft.ray_from(outside, step))
}

/// Adds the dots of a rule, and its ban on relations between other neighbours. Dots of the other
/// colour lift that ban, if their own rule says so.
fn add_dots(number: u32, rule: &Value, all: &[&Value], draft: &mut Draft) -> Fallible {
    let relation =
        [Relation::Difference, Relation::Ratio, Relation::Sum][(number - DIFFERENCES) as usize];
    for clue in rule["clues"].list()? {
        let value = clue["value"].whole_if_any()?.unwrap_or(if number == RATIOS { 2 } else { 1 });
        draft.add(Kind::Dot(relation(value)), edge(&clue["edge"], draft)?)?;
    }
    let lifts_it = |other: &&&Value| {
        other["type"] == number
            || number == DIFFERENCES && other["overrideNegativeDifferences"] == true
            || number == RATIOS && other["overrideNegativeRatios"] == true
    };
    for banned in rule["negative"].list()? {
        let mut excepted = Vec::new();
        for clue in all.iter().filter(lifts_it).flat_map(|other| other["clues"].elements()) {
            excepted.extend(edge(&clue["edge"], draft)?);
        }
        draft.add(Kind::Never(relation(banned.whole()?)), excepted)?;
    }
    Ok(())
}

/// The row and the column, from 0, of a place in a grid of this width.
fn place(number: &Value, width: usize) -> Fallible<(i32, i32)> {
    let number = number.whole()?.min(1 << 20) as i32;
    Ok((number / width as i32, number % width as i32))
}

/// The two cells at an edge. Each row has the edges to the left of its cells, and then those below them.
fn edge(number: &Value, draft: &Draft) -> Fallible<[Cell; 2]> {
    let (half_row, column) = place(number, draft.shape().columns())?;
    let row = half_row / 2 + 1;
    let other =
        if half_row % 2 == 0 { draft.cell(row, column) } else { draft.cell(row + 1, column + 1) };
    [other, draft.cell(row, column + 1)]
        .into_iter()
        .flatten()
        .sorted_unstable()
        .collect_array()
        .ok_or_else(|| number.in_place_of("an edge between two cells"))
}

fn cells(numbers: &Value, draft: &Draft) -> Fallible<Vec<Cell>> {
    let cell = |number: &Value| {
        let cell = draft.shape().grid_cells().get(number.whole()? as usize);
        cell.copied().ok_or_else(|| number.in_place_of("a cell of the grid"))
    };
    numbers.each(cell)
}

#[cfg(test)]
pub(super) mod tests {
    use crate::read::tester::*;
    use crate::text::apps::lz;

    /// A 4x4 with one clue, its boxes, and one more rule.
    pub(crate) fn document(rule: &str) -> String {
        let cells = format!(r#"{{"given":true,"value":1}}{}"#, ",{}".repeat(15));
        let usual = r#"{"type":0},{"type":1,"regions":[0,0,1,1,0,0,1,1,2,2,3,3,2,2,3,3]}"#;
        format!(
            r#"{{"formatVersion":"1.5.0","puzzle":{{"size":4,"cells":[{cells}],"constraints":[{usual},{rule}]}}}}"#
        )
    }

    #[test]
    fn built_in_rules_are_read_from_the_json_and_from_its_link() {
        for (rule, ours) in [
            (r#"{"type":13}"#, "anti-knight"),
            (r#"{"type":101,"cells":[5]}"#, "odd r2c2"),
            (r#"{"type":300,"thermometers":[[4,5]]}"#, "thermo r2c1 r2c2"),
            (r#"{"type":301,"cages":[{"value":7,"cells":[2,3]}]}"#, "cage 7 r1c3 r1c4"),
            (
                r#"{"type":303,"clues":[{"corner":12,"digits":[2]}]}"#,
                "quadruple 2 r2c2 r2c3 r3c2 r3c3",
            ),
            (
                r#"{"type":408,"bulbsWithArrows":[{"bulbCells":[4],"arrows":[[4,5,6]]}]}"#,
                "arrow r2c1 r2c2 r2c3",
            ),
            (
                r#"{"type":501,"clues":[{"value":2,"outerCell":12}]}"#,
                "sandwich 2 r2c1 r2c2 r2c3 r2c4",
            ),
            (r#"{"type":302,"groups":[[4,10]]}"#, "clone r2c1 r3c3"),
            (
                r#"{"type":304,"cages":[{"value":"12","cells":[4,5]}]}"#,
                "look-and-say 1 2 r2c1 r2c2",
            ),
            (r#"{"type":400,"lines":[[5,4,8,5]]}"#, "renban r2c1 r2c2 r3c1"),
            (r#"{"type":401,"minDifference":2,"lines":[[4,5]]}"#, "whisper 2 r2c1 r2c2"),
            (r#"{"type":402,"lines":[[4,5,10]]}"#, "palindrome r2c1 r2c2 r3c3"),
            (r#"{"type":403,"lines":[[4,5,6]]}"#, "between r2c1 r2c2 r2c3"),
            (r#"{"type":404,"lines":[[4,5,6]]}"#, "region-sum r2c1 r2c2 r2c3"),
            (r#"{"type":405,"lines":[[4,5,6]]}"#, "sum 0 1 -2 1 r2c1 r2c2 r2c3"),
            (r#"{"type":406,"groups":[10,20],"lines":[[4,5,6]]}"#, "modular 2 r2c1 r2c2 r2c3"),
            (r#"{"type":407,"lines":[[4,5,6]]}"#, "lockout 2 r2c1 r2c2 r2c3"),
            (r#"{"type":409,"lines":[[4,5,6]]}"#, "double-arrow r2c1 r2c2 r2c3"),
            (r#"{"type":16,"groups":[18,4,8]}"#, "global-modulo"),
        ] {
            let json = document(rule);
            let packed = lz::pack(&json).replace('-', "+").replace('_', "-");
            let line = format!("1: 1............... & {ours}");
            assert_eq!(records(&json, Path::Whole), [&*line]);
            reads(&format!("https://sudokumaker.app/?puzzle={packed}"), &[&line]);
        }
    }

    #[test]
    fn other_rules_are_refused_and_drawings_are_doubts() {
        refuses(&document(r#"{"type":1000,"definition":{"name":"Snake"}}"#), "'Snake'");
        refuses(&document(r#"{"type":999}"#), "rule 999");
        refuses(&document(r#"{"type":402,"lines":[[4,5,9,4]]}"#), "rule 402");
        refuses(&document(r#"{"type":406,"groups":[6,24],"lines":[[4,5]]}"#), "remainders");
        refuses(&document(r#"{"type":2000,"lines":[]}"#), "--as-stated");
        reads(&document(r#"{"type":999,"disabled":true}"#), &["1..............."]);
    }
}
