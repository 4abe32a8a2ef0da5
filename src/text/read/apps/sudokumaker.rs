//! The JSON of SudokuMaker. Each of its rules has a number for its type, and so has each place.

use serde_json::Value;

use super::json::{self, DRAWN, JsonAccess, PROSE};
use crate::engine::grid::{Cell, Shape};
use crate::engine::rule::{Kind, Relation};
use crate::read::error::{ErrorKind, unexpected};
use crate::read::record::{Record, Warning};
use crate::read::rules::draft::{Draft, Fallible};
use crate::read::spot::Spot;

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
    let rules = Vec::from_iter(
        puzzle["constraints"].list()?.iter().filter(|rule| rule["disabled"] != true),
    );
    let has = |kind: u32| rules.iter().any(|rule| rule["type"] == kind);
    let mut reading = Draft::record(shape(puzzle, has(ROWS_AND_COLUMNS))?, |draft| {
        let entries = puzzle["cells"].list()?;
        if entries.len() != draft.cells().len() {
            return Err(ErrorKind::Length { found: entries.len(), expected: draft.cells().len() });
        }
        for (cell, entry) in draft.cells().into_iter().zip(entries) {
            if entry["given"] == true && has(GIVENS) {
                draft.allow(cell, &[entry["value"].whole()?.into()])?;
            }
        }
        if !has(REGIONS) && draft.shape().boxes().is_some() {
            draft.add(Kind::Latin, [])?;
        }
        // What only a player is to obey may mean something else than it does to the app's solver.
        let mut applied = rules.iter().filter(|rule| rule["solverIgnored"] != true);
        applied.try_for_each(|rule| add(rule, &rules, draft))
    })?;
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
    if let Some((_, kind)) = PLAIN.iter().find(|(own, _)| *own == number) {
        let cells = cells(&rule["cells"], draft)?;
        return if cells.is_empty() && !kind.is_global() {
            Ok(())
        } else {
            draft.add(kind.clone(), cells)
        };
    }
    let mut each = |list: &str, add: &dyn Fn(&Value, &mut Draft) -> Fallible| {
        rule[list].list()?.iter().try_for_each(|entry| add(entry, draft))
    };
    match number {
        GIVENS | 2000..=2002 | 4000 | 4001 => Ok(()),
        ROWS_AND_COLUMNS if rule["areas"].is_null() => Ok(()),
        REGIONS => draft.add_regions(rule["regions"].list()?.iter().map(Value::as_u64)),
        16 => match groups(rule, draft)? {
            Kind::Entropic => draft.add(Kind::GlobalEntropy, []),
            Kind::Modular(3) => draft.add(Kind::GlobalModulo, []),
            _ => Err(rule["groups"].in_place_of("three groups of digits")),
        },
        DIFFERENCES..=202 => add_dots(number, rule, all, draft),
        300 => each("thermometers", &|line, draft| {
            draft.add(
                if rule["slow"] == true { Kind::SlowThermo } else { Kind::Thermo },
                cells(line, draft)?,
            )
        }),
        301 => each("cages", &|cage, draft| {
            draft.add(
                Kind::Cage(cage["value"].whole_if_any()?.filter(|&sum| sum > 0)),
                cells(&cage["cells"], draft)?,
            )
        }),
        302 => each("groups", &|group, draft| {
            cells(group, draft)?
                .windows(2)
                .try_for_each(|pair| draft.add(Kind::Clone, pair.to_vec()))
        }),
        303 => each("clues", &add_quadruple),
        304 => each("cages", &|cage, draft| {
            let digits = Vec::from_iter(
                cage["value"].text().bytes().map(|digit| i32::from(digit) - i32::from(b'0')),
            );
            let kind = Kind::named("look-and-say", &digits)
                .ok_or_else(|| cage["value"].in_place_of("a clue"))?;
            draft.add(kind, cells(&cage["cells"], draft)?)
        }),
        408 => each("bulbsWithArrows", &add_arrows),
        400..=409 => {
            each("lines", &|line, draft| add_line(number, rule, cells(line, draft)?, draft))
        }
        500..=504 => each("clues", &|clue, draft| add_outside(number, clue, draft)),
        1000 => Err(unexpected(
            rule["definition"]["name"].text(),
            "a built-in rule, and not one in JavaScript",
        )),
        _ => Err(unsupported(number)),
    }
}

fn unsupported(number: u32) -> ErrorKind {
    ErrorKind::unexpected(
        format!("this kind of SudokuMaker's rule {number}"),
        "a rule that is supported",
    )
}

/// The rule of a line whose digits take turns among some groups, each a mask with a bit for each digit.
fn groups(rule: &Value, draft: &Draft) -> Fallible<Kind> {
    let masks: Vec<_> = rule["groups"].list()?.iter().map(Value::whole).collect::<Fallible<_>>()?;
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
            cells.sort();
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
            let even_steps = Kind::Sum { total: 0, coefficients: vec![1, -2, 1] };
            return cells
                .windows(3)
                .try_for_each(|three| draft.add(even_steps.clone(), three.to_vec()));
        }
        406 => groups(rule, draft)?,
        407 => Kind::Lockout(draft.shape().digit_count() as u32 / 2),
        409 => Kind::DoubleArrow,
        _ => return Err(unsupported(number)),
    };
    draft.add(kind, cells)
}

/// A bulb lists its units first, and each arrow starts in it.
fn add_arrows(entry: &Value, draft: &mut Draft) -> Fallible {
    let mut bulb = cells(&entry["bulbCells"], draft)?;
    bulb.reverse();
    for arrow in entry["arrows"].list()? {
        if let [_, shaft @ ..] = &cells(arrow, draft)?[..]
            && !shaft.is_empty()
        {
            draft.add(Kind::Arrow(bulb.len().min(255) as u8), [&bulb, shaft].concat())?;
        }
    }
    Ok(())
}

fn add_quadruple(clue: &Value, draft: &mut Draft) -> Fallible {
    let (row, column) = place(&clue["corner"], draft.shape().columns() + 1)?;
    let around = [(0, 0), (0, 1), (1, 0), (1, 1)]
        .map(|(down, across)| draft.cell(row + down, column + across));
    let digits = clue["digits"].list()?.iter().map(|digit| draft.digit(digit.whole()?.into()));
    let digits: Vec<_> = digits.collect::<Fallible<_>>()?;
    if digits.is_empty() {
        Ok(())
    } else {
        draft.add(Kind::Quadruple(digits), around.into_iter().flatten())
    }
}

fn add_outside(number: u32, clue: &Value, draft: &mut Draft) -> Fallible {
    let Some(value) = clue["value"].whole_if_any()? else { return Ok(()) };
    let (row, column) = place(&clue["outerCell"], draft.shape().columns() + 2)?;
    let inward = |place, size: usize| i32::from(place == 0) - i32::from(place == size as i32 + 1);
    let down = inward(row, draft.shape().rows());
    let across = inward(column, draft.shape().columns());
    let step = match clue["diagonal"].as_i64().map(|slope| slope.signum() as i32) {
        Some(slope) if down == 0 => (-slope * across, across),
        Some(slope) => (down, -slope * down),
        None => (down, across),
    };
    let kinds =
        [Kind::LittleKiller, Kind::Sandwich, Kind::XSum, Kind::Skyscraper, Kind::NumberedRoom];
    draft.add(kinds[number as usize - 500](value), draft.ray((row + step.0, column + step.1), step))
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
        for clue in
            all.iter().filter(lifts_it).flat_map(|other| other["clues"].list().unwrap_or_default())
        {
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
    let mut both = [other, draft.cell(row, column + 1)];
    both.sort();
    both[0]
        .zip(both[1])
        .map(<[_; 2]>::from)
        .ok_or_else(|| number.in_place_of("an edge between two cells"))
}

fn cells(numbers: &Value, draft: &Draft) -> Fallible<Vec<Cell>> {
    let cell = |number: &Value| {
        let cell = draft.shape().grid_cells().get(number.whole()? as usize);
        cell.copied().ok_or_else(|| number.in_place_of("a cell of the grid"))
    };
    numbers.list()?.iter().map(cell).collect()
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
        refuses(&document(r#"{"type":2000,"lines":[]}"#), "--as-stated");
        reads(&document(r#"{"type":999,"disabled":true}"#), &["1..............."]);
    }
}
