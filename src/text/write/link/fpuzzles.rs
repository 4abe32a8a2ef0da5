//! A puzzle as the JSON of f-puzzles.

use itertools::Itertools;
use serde_json::{Map, Value};

use super::{
    App, Link, LinkError,
    drawings::{Drawing, drawings, list, name, names, text},
    read_back,
};
use crate::{
    Board, Cell, Digit,
    rule::{Kind, Relation, Rule, windows},
    text::{
        apps::{
            fpuzzles::{self, DIRECTIONS, FLAGS, SETS},
            prose,
        },
        legend::exceptions,
    },
};

/// All but the solution.
pub(super) fn json(
    &Link { puzzle, title, author, .. }: &Link<'_>,
    app: App,
) -> Result<Value, LinkError> {
    let shape = puzzle.shape();
    let side = puzzle.shape().rows();
    let is_square = shape.area() == side * side && shape.columns() == side && shape.is_rectangle();
    if !is_square || shape.is_free() || shape.numbers() != (1..=side as u8) {
        return Err(LinkError::new(shape.name()));
    } else if side < 3 || side > 16 && app == App::FPuzzles {
        return Err(LinkError::new(format_args!("a {side}x{side} grid")));
    }
    let one_ended = puzzle
        .rules()
        .iter()
        .filter(|rule| matches!(rule.kind(), Kind::XSum(_) | Kind::Skyscraper(_)));
    let taken = one_ended.map(|rule| Drawing::before(rule.cells()).place().clone()).collect();
    let mut writer = FPuzzlesWriter { puzzle, side, keys: Map::new(), taken };
    writer.set("size", side);
    writer.set("grid", writer.grid()?);
    for rule in puzzle.rules() {
        writer.add(rule).ok_or_else(|| LinkError::of(rule))?;
    }
    // The prose tells of the rules as the app has them, which may be other than ours.
    let ruleset = match puzzle.rules() {
        [] => prose::ruleset(puzzle),
        _ => prose::ruleset(&read_back(&Value::from(writer.keys.clone()).to_string())?),
    };
    writer.set("ruleset", ruleset);
    for (key, value) in [("title", title), ("author", author)] {
        if let Some(value) = value {
            writer.set(key, value);
        }
    }
    Ok(writer.keys.into())
}

struct FPuzzlesWriter<'a> {
    puzzle: &'a Board,
    side: usize,
    keys: Map<String, Value>,
    /// The places outside the grid that have a clue, or will have one that cannot stand elsewhere.
    taken: Vec<Value>,
}

impl FPuzzlesWriter<'_> {
    fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.keys.insert(key.into(), value.into());
    }

    fn push(&mut self, key: &str, entry: impl Into<Value>) {
        if let Value::Array(entries) = self.keys.entry(key).or_insert_with(|| list([])) {
            entries.push(entry.into());
        }
    }

    fn grid(&self) -> Result<Value, LinkError> {
        let puzzle = self.puzzle;
        let usual = fpuzzles::usual_regions(self.side);
        let regions = puzzle.regions();
        // Rows that serve as regions add nothing.
        let are_rows = usual[self.side - 1] == Some(0) && regions.iter().all(|&label| label == 0);
        let cell = |index: usize| {
            let digits = puzzle.candidates_at(index);
            let region = u32::from(regions[index]).checked_sub(1);
            let marks = || list(digits.iter().map(digit));
            let entry = match Digit::new(puzzle.values()[index]) {
                _ if digits.is_empty() => {
                    return Err(LinkError(format!("{} without candidates", puzzle.cell(index))));
                }
                Some(clue) => Drawing::new("value", digit(clue)).with("given", true),
                None if digits == puzzle.digits() => Drawing::default(),
                None => {
                    Drawing::new("givenPencilMarks", marks()).with("centerPencilMarks", marks())
                }
            };
            Ok(match region {
                _ if are_rows || region == usual[index] => entry,
                Some(region) => entry.with("region", region),
                None => entry.with("region", Value::Null),
            }
            .into())
        };
        let row = |row| {
            (0..self.side)
                .map(|at| cell(row * self.side + at))
                .collect::<Result<Vec<_>, _>>()
                .map(list)
        };
        (0..self.side).map(row).collect::<Result<Vec<_>, _>>().map(list)
    }

    /// `None` if f-puzzles has no such rule.
    fn add(&mut self, rule: &Rule) -> Option<()> {
        let kind = rule.kind();
        let cells = rule.cells();
        let regions = self.puzzle.regions();
        let is_in_a_region =
            |&cell: &Cell| self.puzzle.index(cell).is_some_and(|at| regions[at] > 0);
        let parts = |kind: Kind, parts: Vec<Vec<Cell>>| {
            parts.into_iter().map(|own| Rule::new(kind.clone(), own)).collect_vec()
        };
        let others = match kind {
            Kind::RegionSum | Kind::BoxIndex if !cells.iter().all(is_in_a_region) => return None,
            Kind::Jigsaw(_) | Kind::Latin => Vec::new(),
            Kind::AllOf(rules) => rules.clone(),
            Kind::Windoku => {
                parts(Kind::Region, windows(self.puzzle.shape(), self.puzzle.shape().boxes()?))
            }
            Kind::Greater => {
                parts(Kind::Thermo, cells.windows(2).map(|pair| vec![pair[1], pair[0]]).collect())
            }
            // SudokuPad would give the cells the sum of the lowest digits.
            Kind::Region if cells.len() != self.side => {
                parts(Kind::Cage(None), vec![cells.to_vec()])
            }
            Kind::Odd | Kind::Even if cells.len() > 1 => {
                parts(kind.clone(), cells.iter().map(|&cell| vec![cell]).collect())
            }
            Kind::Dot(_) if cells.len() != 2 => {
                parts(kind.clone(), cells.windows(2).map(<[_]>::to_vec).collect())
            }
            Kind::Maximum | Kind::Minimum => return self.add_extremes(rule),
            &Kind::Never(relation) => return self.add_ban(relation, cells),
            _ => return self.add_entry(rule),
        };
        // These would lose their meaning apart from the rules around them.
        let depends_on_others = |rule: &Rule| {
            matches!(rule.kind(), Kind::Never(_) | Kind::Dot(_) | Kind::Maximum | Kind::Minimum)
        };
        (!kind.nested().iter().any(depends_on_others)).then_some(())?;
        others.iter().try_for_each(|rule| self.add(rule))
    }

    fn add_entry(&mut self, rule: &Rule) -> Option<()> {
        let kind = rule.kind();
        let cells = rule.cells();
        let key_of = |kinds: &[(&'static str, Kind)]| {
            kinds.iter().find(|entry| entry.1 == *kind).map(|entry| entry.0)
        };
        if let Some(flag) = key_of(FLAGS) {
            self.set(flag, true);
            return Some(());
        }
        let set = Drawing::new("cells", names(cells));
        let line = Drawing::new("lines", list([names(cells)]));
        let unless = |usual, number, entry: Drawing| {
            if number == usual { entry } else { entry.with_value(number) }
        };
        let (key, entry) = match *kind {
            Kind::Cage(None) => ("killercage", set),
            Kind::Cage(Some(sum @ 1..)) => ("killercage", set.with_value(sum)),
            Kind::Dot(Relation::Difference(by)) => ("difference", unless(1, by, set)),
            Kind::Dot(Relation::Ratio(by)) => ("ratio", unless(2, by, set)),
            Kind::Dot(Relation::Sum(10)) => ("xv", set.with_value("X")),
            Kind::Dot(Relation::Sum(5)) => ("xv", set.with_value("V")),
            Kind::Odd | Kind::Even => (rule.name(), Drawing::at(cells[0])),
            Kind::Quadruple(ref digits) => {
                ("quadruple", set.with("values", list(digits.iter().copied().map(digit))))
            }
            Kind::ContainAtLeast(ref numbers) => ("quadruple", set.with("values", &numbers[..])),
            Kind::Clone => {
                let (first, second) = cells.split_at(cells.len() / 2);
                ("clone", Drawing::new("cells", names(first)).with("cloneCells", names(second)))
            }
            Kind::Arrow(size) => {
                let (bulb, shaft) = cells.split_at(size.into());
                let start = bulb.iter().find(|cell| cell.beside().any(|next| next == shaft[0]));
                let start =
                    start.or(bulb.iter().find(|cell| cell.touches(shaft[0]))).unwrap_or(&bulb[0]);
                (
                    "arrow",
                    Drawing::new("cells", names(bulb))
                        .with("lines", list([names(&[&[*start], shaft].concat())])),
                )
            }
            Kind::LittleKiller(sum) => {
                ("littlekillersum", self.at_a_free_end(cells, Self::diagonal)?.with_value(sum))
            }
            Kind::Sandwich(sum) => (
                "sandwichsum",
                self.at_a_free_end(cells, |_, line| Some(Drawing::before(line)))?.with_value(sum),
            ),
            Kind::XSum(sum) => ("xsum", Drawing::before(cells).with_value(sum)),
            Kind::Skyscraper(seen) => ("skyscraper", Drawing::before(cells).with_value(seen)),
            Kind::Whisper(least) => ("whispers", line.with_value(least)),
            Kind::Lockout(least) => ("lockout", unless(self.side as u32 / 2, least, line)),
            _ => match key_of(SETS) {
                Some(key) => (key, set),
                None => (key_of(&fpuzzles::lines(self.side as u32))?, line),
            },
        };
        self.push(key, entry);
        for (key, drawing) in drawings(key, rule) {
            self.push(key, drawing);
        }
        Some(())
    }

    /// A sum reads the same from both ends of its line, so it can leave one to another clue.
    fn at_a_free_end(
        &mut self,
        cells: &[Cell],
        place: fn(&Self, &[Cell]) -> Option<Drawing>,
    ) -> Option<Drawing> {
        let backward = cells.iter().rev().copied().collect_vec();
        let ends = [place(self, cells)?, place(self, &backward)?];
        let end = ends.into_iter().min_by_key(|end| self.taken.contains(end.place()))?;
        self.taken.push(end.place().clone());
        Some(end)
    }

    /// `None` unless the cells are a whole diagonal.
    fn diagonal(&self, cells: &[Cell]) -> Option<Drawing> {
        let shape = self.puzzle.shape();
        DIRECTIONS.iter().find_map(|&(direction, (down, across))| {
            let by = (down as isize, across as isize);
            let is_whole =
                shape.step(cells[0], (-by.0, -by.1)).is_none() && shape.ray(cells[0], by) == cells;
            let entry = || Drawing::new("cell", name(cells[0], (-down, -across)));
            is_whole.then(|| entry().with("direction", text(direction)).with("cells", names(cells)))
        })
    }

    /// To f-puzzles, all the marks of a kind make one rule, so those of two rules must not touch.
    fn add_extremes(&mut self, rule: &Rule) -> Option<()> {
        let alike = self.puzzle.rules().iter().filter(|other| other.kind() == rule.kind());
        let mut foreign = alike.flat_map(Rule::cells).filter(|cell| !rule.cells().contains(cell));
        (!foreign.any(|cell| cell.beside().any(|next| rule.cells().contains(&next))))
            .then_some(())?;
        for &cell in rule.cells() {
            self.push(rule.name(), Drawing::at(cell));
        }
        Some(())
    }

    /// To f-puzzles, the exceptions to a ban are just the dots, and one word may ban several relations.
    fn add_ban(&mut self, banned: Relation, excepted: &[Cell]) -> Option<()> {
        let puzzle = self.puzzle;
        let side = self.side as u32;
        let is_same = |a: &[Cell], b: &[Cell]| a == b || a == [b[1], b[0]];
        let dots = exceptions(puzzle, banned)
            .flat_map(|(own, cells)| cells.windows(2).map(move |pair| (own, pair)))
            .collect_vec();
        let are_beside = |pair: &[Cell]| pair[0].beside().any(|next| next == pair[1]);
        let can_meet = |own: Relation| {
            (1..=side).any(|a| (1..a).any(|b| own.holds(a, b) && banned.holds(a, b)))
        };
        let is_dotted = |pair| dots.iter().any(|dot| is_same(dot.1, pair));
        let is_excepted = |pair| excepted.chunks(2).any(|own| is_same(own, pair));
        let are_alike = excepted.chunks(2).filter(|pair| are_beside(pair)).all(is_dotted)
            && dots
                .iter()
                .all(|&(own, pair)| !are_beside(pair) || !can_meet(own) || is_excepted(pair));
        are_alike.then_some(())?;
        if banned == Relation::Difference(1) {
            self.set("nonconsecutive", true);
            return Some(());
        }
        let is_banned = |&relation: &Relation| {
            puzzle.rules().iter().any(|rule| *rule.kind() == Kind::Never(relation))
        };
        let fits = |word: &&str| {
            fpuzzles::banned_by(word, puzzle)
                .is_some_and(|all| all.contains(&banned) && all.iter().all(is_banned))
        };
        let word = ["ratio", "xv", "difference"].into_iter().find(fits)?;
        let is_known = matches!(self.keys.get("negative"), Some(Value::Array(words)) if words.contains(&word.into()));
        if !is_known {
            self.push("negative", text(word));
        }
        Some(())
    }
}

fn digit(digit: Digit) -> Value {
    digit.get().into()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rustc_hash::FxHashMap;

    use super::*;
    use crate::solver::Solver;

    /// The keys whose entries SudokuPad draws. It knows nothing of the others.
    const SHOWN: &str = "thermometer killercage arrow difference ratio xv betweenline quadruple rectangle circle text \
        palindrome line minimum maximum odd even extraregion clone cage littlekillersum sandwichsum";
    const RULES: &str = "region|cage 5|cage 6|arrow|arrow 2|double-arrow|zipper|region-sum|white|black|v|greater|thermo|\
        slow-thermo|maximum|odd|even|clone|palindrome|renban|nabner|whisper 2|between|lockout 2|lockout 3|entropic|\
        modular 3|row-index|quadruple 1 2";
    const CELLS: [&str; 7] = [
        "r1c2 r1c3",
        "r1c3 r1c2",
        "r1c2 r1c3 r2c3",
        "r2c3 r1c3 r1c2",
        "r1c3 r2c3 r1c2",
        "r2c3 r3c3",
        "r1c2 r3c3",
    ];

    /// The prose, and each stroke, bulb and shape. A stroke has no direction, and belongs to no line.
    fn seen(json: &Value) -> BTreeSet<String> {
        let mut seen = BTreeSet::from([json["ruleset"].to_string()]);
        let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
        for key in SHOWN.split(' ') {
            for mut entry in items(&json[key]) {
                let lines = entry["lines"].take();
                entry["cells"] =
                    BTreeSet::from_iter(items(&entry["cells"]).iter().map(Value::to_string))
                        .into_iter()
                        .collect();
                seen.insert(format!("{key} {entry}"));
                for line in items(&lines).iter().map(items) {
                    seen.extend((key == "thermometer").then(|| format!("bulb {}", line[0])));
                    seen.extend(
                        (key == "arrow").then(|| format!("point {:?}", &line[line.len() - 2..])),
                    );
                    seen.extend(line.windows(2).map(|step| {
                        format!(
                            "{key} {entry} {:?}",
                            BTreeSet::from_iter(step.iter().map(Value::to_string))
                        )
                    }));
                }
            }
        }
        seen
    }

    #[test]
    fn puzzles_that_look_the_same_in_an_app_have_the_same_solutions() {
        let all = Vec::from_iter(
            RULES.split('|').flat_map(|rule| CELLS.map(|cells| format!("{rule} {cells}"))),
        );
        let mut by_sight = FxHashMap::default();
        let mut alike = 0;
        for (place, first) in all.iter().enumerate() {
            for second in &all[place..] {
                let Ok(puzzle) = format!("size 4 & {first} & {second}").parse::<Board>() else {
                    continue;
                };
                let Ok(json) = json(&Link::new(&puzzle), App::SudokuPad) else { continue };
                if let Some(other) = by_sight.insert(seen(&json), puzzle.clone()) {
                    let solutions = |board| {
                        BTreeSet::from_iter(
                            Solver::new()
                                .solutions(board)
                                .map(|grid| grid.unwrap().values().to_vec()),
                        )
                    };
                    assert!(solutions(&puzzle) == solutions(&other), "{puzzle}\n{other}");
                    alike += 1;
                }
            }
        }
        assert!(by_sight.len() > 5000 && alike > 500, "{} {alike}", by_sight.len());
    }

    #[test]
    fn outside_clues_stand_apart_and_a_short_region_has_no_sum() {
        let puzzle: Board = "size 4 & sandwich 2 r1c2-r4c2 & little-killer 3 r1c3 r2c4 & x-sum 5 r1c2-r4c2 & region r1c1 r2c3".parse().unwrap();
        let json = json(&Link::new(&puzzle), App::SudokuPad).unwrap();
        let places =
            ["sandwichsum", "littlekillersum", "xsum"].map(|key| json[key][0]["cell"].to_string());
        assert_eq!(BTreeSet::from(places).len(), 3);
        assert!(json["extraregion"].is_null() && json["killercage"][0]["value"].is_null());
    }
}
