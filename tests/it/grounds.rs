//! Every step of a variant follows from the cells, the units and the rules that it names.
//!
//! The check knows no technique. It reads what a clause names, and tries every way to fill just that.

use std::sync::LazyLock;

use itertools::Itertools;
use regex_lite::{Captures, Regex};
use sudoku_search::{
    Board, Budget, Cell, Digit, Shape, Symbols, ask,
    explain::{Claim, Level, Step, Technique},
    generate::{Mark, Recipe, Variant},
    rule::{Kind, Rule},
};

use crate::reasons::steps;

/// The candidates of each cell of a 9x9, with a bit for each digit from bit 1.
type Sheet = [u16; 81];
const EVERY_DIGIT: u16 = 0b11_1111_1110;

macro_rules! regex {
    ($pattern:literal) => {{
        static REGEX: LazyLock<Regex> = LazyLock::new(|| Regex::new($pattern).unwrap());
        &*REGEX
    }};
}

fn index(cell: Cell) -> usize {
    9 * cell.row() + cell.column()
}

fn indices(cells: &[Cell]) -> Vec<usize> {
    cells.iter().copied().map(index).collect()
}

fn cell_at(index: usize) -> Cell {
    Cell::new((index / 9) as u8, (index % 9) as u8)
}

fn cells_in(text: &str) -> Vec<usize> {
    let position = |name: &[u8]| usize::from(9 * (name[1] - b'1') + name[3] - b'1');
    regex!(r"r\dc\d").find_iter(text).map(|name| position(name.as_str().as_bytes())).collect()
}

fn digits(candidates: u16) -> impl Iterator<Item = u8> {
    (1..=9).filter(move |digit| candidates >> digit & 1 == 1)
}

/// What one clause may rest on.
struct Grounds {
    /// The cells to fill.
    cells: Vec<usize>,
    /// Each of these needs a place for every digit.
    houses: Vec<Vec<usize>>,
    /// Cells with their signs, and their total.
    sums: Vec<(Vec<(usize, i32)>, i32)>,
    /// Two sets of cells that have the same digits.
    leftovers: Vec<[Vec<usize>; 2]>,
    /// An empty grid under the other rules that it names.
    rules: Board,
}

impl Grounds {
    fn may_hold(&self, sheet: &Sheet) -> bool {
        let has_every_digit = |house: &Vec<usize>| {
            house.iter().fold(0, |all, &cell| all | sheet[cell]) == EVERY_DIGIT
        };
        let is_in_reach = |(terms, total): &(Vec<(usize, i32)>, i32)| {
            let (least, most) = terms.iter().fold((0, 0), |(least, most), &(cell, sign)| {
                let ends = [sheet[cell].trailing_zeros(), sheet[cell].ilog2()];
                let [a, b] = ends.map(|digit| sign * digit as i32);
                (least + a.min(b), most + a.max(b))
            });
            (least..=most).contains(total)
        };
        let may_match = |sides: &[Vec<usize>; 2]| {
            let filled =
                |side: &Vec<usize>| side.iter().map(|&cell| sheet[cell]).sorted().collect_vec();
            sides.iter().flatten().any(|&cell| !sheet[cell].is_power_of_two())
                || filled(&sides[0]) == filled(&sides[1])
        };
        self.cells.iter().all(|&cell| sheet[cell] != 0)
            && self.houses.iter().all(has_every_digit)
            && self.sums.iter().all(is_in_reach)
            && self.leftovers.iter().all(may_match)
    }
}

struct Checker<'a> {
    puzzle: &'a Board,
    peers: Vec<Vec<usize>>,
}

impl<'a> Checker<'a> {
    fn new(puzzle: &'a Board) -> Self {
        let groups = puzzle.groups().iter().map(|group| indices(group)).collect_vec();
        let peers = |cell| {
            let own = groups.iter().filter(|group| group.contains(&cell));
            own.flatten().copied().filter(|&peer| peer != cell).unique().collect()
        };
        Self { puzzle, peers: (0..81).map(peers).collect() }
    }

    fn placed(&self, mut sheet: Sheet, cell: usize, digit: u8) -> Sheet {
        sheet[cell] &= 1 << digit;
        for &peer in &self.peers[cell] {
            sheet[peer] &= !(1 << digit);
        }
        sheet
    }

    fn houses_in(&self, text: &str) -> Vec<Vec<usize>> {
        let regions = self.puzzle.boxes().iter().map(|region| indices(region)).collect_vec();
        let mut houses = Vec::new();
        for found in regex!(r"(row|column|box)s? (\d)(?: to (\d))?").captures_iter(text) {
            let first: usize = found[2].parse().unwrap();
            let last = found.get(3).map_or(first, |last| last.as_str().parse().unwrap());
            houses.extend((first - 1..last).map(|number| match &found[1] {
                "row" => (9 * number..).take(9).collect(),
                "column" => (number..81).step_by(9).collect(),
                _ => regions[number].clone(),
            }));
        }
        for found in regex!(r"the (region|diagonal) at (r\dc\d)").captures_iter(text) {
            houses.push(match (&found[1], cells_in(&found[2])[0]) {
                ("region", cell) => regions.iter().find(|own| own.contains(&cell)).unwrap().clone(),
                (_, 0) => (0..81).step_by(10).collect(),
                _ => (8..80).step_by(8).collect(),
            });
        }
        houses
    }

    fn cage_at(&self, cell: usize) -> (Vec<usize>, i32) {
        let cage = |rule: &Rule| match *rule.kind() {
            Kind::Cage(Some(sum)) => Some((indices(rule.cells()), sum as i32)),
            _ => None,
        };
        self.puzzle.rules().iter().filter_map(cage).find(|cage| cage.0.contains(&cell)).unwrap()
    }

    /// The equation of a rule of 45, once all its arithmetic is found to be right.
    fn equation(&self, said: &Captures<'_>) -> (Vec<(usize, i32)>, i32) {
        let houses = self.houses_in(&said["area"]);
        let (cages, sums): (Vec<_>, Vec<_>) =
            cells_in(&said["cages"]).into_iter().map(|cell| self.cage_at(cell)).unzip();
        let whole = 45 * houses.len() as i32;
        let caged: i32 = sums.iter().sum();
        assert_eq!(said["whole"], whole.to_string());
        assert!(
            [caged.to_string(), format!("{} = {caged}", sums.iter().join("+"))]
                .contains(&said["sums"].into())
        );

        let (added, taken) = said["left"].split_once(" - ").unwrap_or((&said["left"], ""));
        let signed = |text, sign| cells_in(text).into_iter().map(move |cell| (cell, sign));
        let terms = signed(added, 1).chain(signed(taken, -1)).collect_vec();
        let total: i32 = said["total"].parse().unwrap();
        let count = |sets: &[Vec<usize>], cell| {
            sets.iter().filter(|set| set.contains(&cell)).count() as i32
        };
        let is_the_difference = |sign: i32| {
            let left =
                (0..81).map(|cell| (cell, sign * (count(&houses, cell) - count(&cages, cell))));
            left.filter(|term| term.1 != 0).eq(terms.iter().copied().sorted())
                && total == sign * (whole - caged)
        };
        assert!(is_the_difference(1) || is_the_difference(-1), "{}", &said[0]);
        (terms, total)
    }

    /// The two sides of a law of leftovers, once they are found to be what is left over.
    fn leftovers(&self, said: &Captures<'_>) -> [Vec<usize>; 2] {
        let [lines, regions] =
            ["lines", "regions"].map(|part| self.houses_in(&said[part]).concat());
        let sides = ["inside", "outside"].map(|part| cells_in(&said[part]));
        let beyond = |own: &[usize], other: &[usize]| {
            own.iter().copied().filter(|cell| !other.contains(cell)).sorted().collect_vec()
        };
        let stated = sides.iter().map(|side| beyond(side, &[])).sorted().collect_vec();
        assert_eq!(lines.len(), regions.len());
        assert!(
            stated
                .into_iter()
                .eq([beyond(&lines, &regions), beyond(&regions, &lines)].into_iter().sorted()),
            "{}",
            &said[0]
        );
        sides
    }

    fn grounds(&self, text: &str) -> Grounds {
        let rule_of_45 = regex!(
            r"(?<area>(?:(?:rows?|columns?|box) \d(?: to \d|, | and )?)+) must add up to (?<whole>\d+), and the cages? at (?<cages>.*?) to (?<sums>[\d+]+(?: = \d+)?), which leaves (?<left>.*?) = (?<total>-?\d+)"
        );
        let law = regex!(
            r"(?<lines>(?:(?:rows?|columns?) \d(?: to \d|, | and )?)+) ?(?:and )?(?<regions>the region.*?) have the same digits, so (?<inside>.*?) must have those of (?<outside>(?:r\dc\d(?:, | and )?)+)"
        );
        let mut sums =
            rule_of_45.captures_iter(text).map(|said| self.equation(&said)).collect_vec();
        let leftovers = law.captures_iter(text).map(|said| self.leftovers(&said)).collect_vec();
        let text = rule_of_45.replace_all(text, "$left");
        let text = law.replace_all(&text, "$inside $outside");
        let text = regex!(r"r\dc\d sees r\dc\d by the \w+ at r\dc\d").replace_all(&text, "");
        let houses = self.houses_in(&text);
        let text = regex!(r"the (region|diagonal) at r\dc\d").replace_all(&text, "");

        let mut cells = cells_in(&text);
        let mut rules = Board::empty(Shape::CLASSIC);
        for found in regex!(r"cage at (r\dc\d)").captures_iter(&text) {
            let (cage, sum) = self.cage_at(cells_in(&found[1])[0]);
            sums.push((cage.iter().map(|&cell| (cell, 1)).collect(), sum));
            cells.extend(cage);
        }
        for rule in self.puzzle.rules() {
            let is_named = match (rule.kind(), rule.cells()) {
                (Kind::Jigsaw(_), _) => true,
                (Kind::Cage(_), _) => false,
                (Kind::Never(_), _) => {
                    text.contains("the negative rule") || text.contains("the non-consecutive rule")
                }
                (_, [first, second]) => text.contains(&format!("at {first} and {second}")),
                (_, [first, .., last]) => text.contains(&format!("from {first} to {last}")),
                _ => false,
            };
            if is_named {
                rules.add_rule(rule.clone()).unwrap();
                cells.extend(
                    indices(rule.cells())
                        .into_iter()
                        .filter(|_| !matches!(rule.kind(), Kind::Never(_))),
                );
            }
        }
        Grounds { cells: cells.into_iter().unique().collect(), houses, sums, leftovers, rules }
    }

    fn can_fill(&self, grounds: &Grounds, grid: &mut Board, cells: &[usize], sheet: Sheet) -> bool {
        let has_lines = grid.rules().iter().any(|rule| !matches!(rule.kind(), Kind::Jigsaw(_)));
        if !grounds.may_hold(&sheet) || has_lines && grid.broken_rule().is_some() {
            return false;
        }
        let Some((&cell, rest)) = cells.split_first() else { return true };
        let can = digits(sheet[cell]).any(|digit| {
            grid.set(cell_at(cell), Digit::new(digit)).unwrap();
            self.can_fill(grounds, grid, rest, self.placed(sheet, cell, digit))
        });
        grid.set(cell_at(cell), None).unwrap();
        can
    }

    /// Whether the grounds leave no way to have all these digits in their cells.
    fn refutes(&self, grounds: &Grounds, sheet: Sheet, supposed: &[(usize, u8)]) -> bool {
        let sheet =
            supposed.iter().fold(sheet, |sheet, &(cell, digit)| self.placed(sheet, cell, digit));
        let cells =
            supposed.iter().map(|mark| mark.0).chain(grounds.cells.iter().copied()).unique();
        let cells = cells.sorted_by_key(|&cell| sheet[cell].count_ones()).collect_vec();
        !self.can_fill(grounds, &mut grounds.rules.clone(), &cells, sheet)
    }

    /// What is left once a clause has struck all that its grounds refute, in the cells of its conclusion.
    fn after_clause(&self, clause: &str, mut sheet: Sheet) -> Sheet {
        if clause.starts_with("pencil in") {
            let cages = self
                .puzzle
                .rules()
                .iter()
                .filter(|rule| matches!(rule.kind(), Kind::Cage(Some(_))));
            let spelled = |rule: &Rule| {
                format!("the cage at {}, so {}", rule.cells()[0], rule.cells().iter().join(" "))
            };
            return cages.fold(sheet, |sheet, cage| self.after_clause(&spelled(cage), sheet));
        }
        let (reason, conclusion) =
            clause.split_once(" remove ").or(clause.rsplit_once(", so ")).unwrap();
        let grounds = self.grounds(reason);
        let before = sheet;
        for cell in cells_in(conclusion).into_iter().unique() {
            for digit in digits(before[cell])
                .filter(|&digit| self.refutes(&grounds, before, &[(cell, digit)]))
            {
                sheet[cell] &= !(1 << digit);
            }
        }
        sheet
    }

    /// What is left after a supposition, if each of its clauses holds.
    fn after_supposition(
        &self,
        clauses: &mut dyn Iterator<Item = &str>,
        first: &str,
        mut sheet: Sheet,
    ) -> Sheet {
        let cell = cells_in(first)[0];
        let digit = first.trim_end_matches(';').bytes().last().unwrap() - b'0';
        let mut supposed = self.placed(sheet, cell, digit);
        let mut clause = clauses.next().unwrap();
        loop {
            if clause.starts_with("suppose") {
                supposed = self.after_supposition(clauses, clause, supposed);
                clause = clauses.next().unwrap();
            } else {
                let next = clauses.next().unwrap();
                if next.starts_with("that cannot be") {
                    let is_empty = supposed.contains(&0);
                    assert!(
                        is_empty || self.refutes(&self.grounds(clause), supposed, &[]),
                        "{clause}"
                    );
                    sheet[cell] &= !(1 << digit);
                    return sheet;
                }
                supposed = self.after_clause(clause, supposed);
                clause = next;
            }
            for (cell, single) in
                supposed.into_iter().enumerate().filter(|own| own.1.is_power_of_two())
            {
                supposed = self.placed(supposed, cell, single.trailing_zeros() as u8);
            }
        }
    }

    /// Whether the claims are false and true by turns, and both ends exclude what the step removes.
    fn chain_holds(&self, step: &Step, clauses: &[String], sheet: Sheet) -> bool {
        let marks = |claim: &Claim| {
            claim.cells.iter().map(|&cell| (index(cell), claim.digit.get())).collect_vec()
        };
        let claims = step.details.chain.iter().map(marks).collect_vec();
        let exclude = |grounds: &Grounds, some: &[(usize, u8)], others: &[(usize, u8)]| {
            some.iter()
                .cartesian_product(others)
                .all(|(&a, &b)| self.refutes(grounds, sheet, &[a, b]))
        };
        let link_holds = |(place, ends): (usize, &[Vec<(usize, u8)>])| {
            let mut grounds = self.grounds(clauses[place + 1].split_once(", as ").unwrap().1);
            if place % 2 == 1 {
                return exclude(&grounds, &ends[0], &ends[1]);
            }
            let mut neither = sheet;
            for (cell, digit) in ends.concat() {
                neither[cell] &= !(1 << digit);
                grounds.cells.push(cell);
            }
            self.refutes(&grounds, neither, &[])
        };
        let ending = clauses.last().unwrap().split_once(", so remove").unwrap().0;
        let grounds = self.grounds(ending.split_once(" (").map_or("", |parts| parts.1));
        let victims =
            step.removed.iter().map(|&(cell, digit)| (index(cell), digit.get())).collect_vec();
        claims.windows(2).enumerate().all(link_holds)
            && exclude(&grounds, &[&claims[0][..], claims.last().unwrap()].concat(), &victims)
    }

    fn step_holds(&self, step: &Step, sheet: Sheet) -> bool {
        let clauses = step.clauses(Symbols::default());
        let mut left = match &clauses[..] {
            [only] => self.after_clause(only, sheet),
            [first, rest @ ..] if step.technique == Technique::ForcingChain => self
                .after_supposition(
                    &mut rest.iter().map(|clause| clause.trim_start()),
                    first,
                    sheet,
                ),
            _ if self.chain_holds(step, &clauses, sheet) => struck(sheet, step),
            _ => return false,
        };
        let are_gone = left == struck(left, step);
        left = struck(left, step);
        are_gone && step.placed.is_none_or(|(cell, digit)| left[index(cell)] == 1 << digit.get())
    }

    /// Each step with the candidates before it.
    fn positions(&self) -> Vec<(Step, Sheet)> {
        let place =
            |sheet, (cell, digit): (Cell, Digit)| self.placed(sheet, index(cell), digit.get());
        let mut sheet = self.puzzle.clues().fold([EVERY_DIGIT; 81], place);
        let take = |step: Step| {
            let before = sheet;
            sheet = step.placed.into_iter().fold(struck(sheet, &step), place);
            (step, before)
        };
        steps(ask::Explain::IN_FULL.with_long_proofs(), self.puzzle).into_iter().map(take).collect()
    }
}

fn struck(mut sheet: Sheet, step: &Step) -> Sheet {
    for &(cell, digit) in &step.removed {
        sheet[index(cell)] &= !(1 << digit.get());
    }
    sheet
}

fn made(recipe: &Recipe, variant: &Variant) -> Board {
    recipe.generate_variant(variant, 1, &Budget::unlimited()).unwrap().puzzle
}

fn puzzles() -> Vec<Board> {
    let recipe = Recipe::new(Shape::CLASSIC, 2);
    let killer = Variant::default().killer();
    let diagonals =
        Variant::new([Kind::FallingDiagonal, Kind::RisingDiagonal].map(|kind| Rule::new(kind, [])));
    let [thermos, arrows, dots] =
        [Mark::Thermo, Mark::Arrow, Mark::Kropki].map(|mark| Variant::default().marked(mark));
    // Dots say so much that a harder puzzle takes long to find.
    let mut puzzles = vec![
        made(&recipe.level(Level::Hard), &dots),
        made(&recipe.technique(Technique::CageSplitting), &killer),
    ];
    for variant in [killer, Variant::default().jigsaw(), diagonals, thermos, arrows] {
        puzzles.extend(
            [Level::Hard, Level::Expert, Level::Extreme]
                .map(|level| made(&recipe.level(level), &variant)),
        );
    }
    puzzles
}

#[test]
fn every_kind_of_step_follows_from_what_it_names() {
    let mut used = Vec::new();
    for puzzle in puzzles() {
        let checker = Checker::new(&puzzle);
        for (step, sheet) in checker.positions() {
            assert!(
                checker.step_holds(&step, sheet),
                "{puzzle}: {}",
                step.sentence(Symbols::default())
            );
            used.push(step.technique);
        }
    }
    // Cell forcing is told as unit forcing is, and joined rules nearly always come first.
    let wanted = Technique::ALL.iter().filter(|&&technique| technique <= Technique::JoinedRules);
    for technique in
        wanted.chain(&[Technique::UnitForcing, Technique::Chain, Technique::ForcingChain])
    {
        assert!(used.contains(technique), "{technique}");
    }
}

#[test]
fn a_step_fails_the_check_without_the_steps_before_it() {
    let puzzle =
        made(&Recipe::new(Shape::CLASSIC, 2).level(Level::Medium), &Variant::default().killer());
    let checker = Checker::new(&puzzle);
    let positions = checker.positions();
    let start = positions[0].1;
    let failing = positions.iter().filter(|(step, _)| !checker.step_holds(step, start)).count();
    assert!(2 * failing > positions.len(), "{failing}");
}

#[test]
fn a_placed_digit_needs_no_candidate_that_goes_unsaid() {
    let puzzle =
        made(&Recipe::new(Shape::CLASSIC, 2).level(Level::Medium), &Variant::default().killer());
    let checker = Checker::new(&puzzle);
    let mut checked = 0;
    for (step, sheet) in checker.positions() {
        let sentence = step.sentence(Symbols::default());
        let Some((placed, digit)) = step
            .placed
            .filter(|_| sentence.starts_with("the cage") && !sentence.contains("remove"))
        else {
            continue;
        };
        let reason = sentence.rsplit_once(", so ").unwrap().0;
        let told = cells_in(reason.split_once(';').map_or("", |parts| parts.1));
        let known =
            std::array::from_fn(
                |cell| if told.contains(&cell) { sheet[cell] } else { EVERY_DIGIT },
            );
        assert_eq!(
            checker.after_clause(&sentence, known)[index(placed)],
            1 << digit.get(),
            "{sentence}"
        );
        checked += 1;
    }
    assert!(checked > 10, "{checked}");
}
