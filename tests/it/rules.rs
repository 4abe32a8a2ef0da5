//! Variant rules: every strategy against the plain tests, and every rule through text and back.

use fastrand::Rng;
use sudoku_search::explain::Explanation;
use sudoku_search::generate::{GenerateError, Recipe, Variant};
use sudoku_search::read::Reader;
use sudoku_search::rule::{Kind, Relation, Rule};
use sudoku_search::{
    Board, BoardError, Budget, Cell, Digit, Digits, Shape, Solver, Strategy, Unsolved, write,
};

use crate::support::*;

pub(crate) fn read_all(text: &str) -> Vec<Result<Board, String>> {
    let reader = Reader::new(text.as_bytes());
    reader
        .map(|record| record.map(|puzzle| puzzle.board).map_err(|error| error.to_string()))
        .collect()
}

pub(crate) fn ruled(text: &str) -> Board {
    let [Ok(board)] = &read_all(text)[..] else { panic!("{:?} from {text}", read_all(text)) };
    board.clone()
}

const KINDS: usize = 42;

/// A rule of the kind with this number, which `grid` is likelier than most to keep.
fn random_rule(kind: usize, grid: &Board, rng: &mut Rng) -> Rule {
    let shape = grid.shape();
    let side = grid.shape().side() as u8;
    // A king's walk, which may cross itself.
    let mut at = [rng.u8(..side), rng.u8(..side)];
    let length = if rng.u8(..8) == 0 { rng.usize(6..15) } else { rng.usize(2..6) };
    let mut cells: Vec<_> = (0..length)
        .map(|_| {
            at = at.map(|place| (place + side + rng.u8(..3) - 1) % side);
            Cell::new(at[0], at[1])
        })
        .collect();
    let mut line: Vec<_> = (0..side).map(|along| Cell::new(at[0], along)).collect();
    if rng.bool() {
        line = (0..side).rev().map(|along| Cell::new(along, at[1])).collect();
    }
    let value = |cell: &Cell| u32::from(grid.get(*cell).unwrap().get());
    let sum = cells.iter().map(value).sum();
    let small = rng.u32(1..4);
    let relation =
        [Relation::Difference(small), Relation::Ratio(small + 1), Relation::Sum(3 + small)]
            [rng.usize(..3)];
    let mut some = || {
        shape
            .digits()
            .iter()
            .filter(|_| rng.u8(..4) > 0)
            .fold(Digits::NONE, |all, digit| all | digit.into())
    };
    let table: Vec<_> = (0..side).map(|_| some()).collect();
    let coefficients: Vec<_> = cells.iter().map(|_| rng.i32(-2..3)).collect();
    let total = cells.iter().zip(&coefficients).map(|(cell, k)| k * value(cell) as i32).sum();
    let mut labels: Vec<_> = shape.cells().map(|cell| cell.row() as u8 + 1).collect();
    labels.swap(rng.usize(..shape.area()), rng.usize(..shape.area()));
    labels[rng.usize(..shape.area())] *= rng.u8(..2);
    let digits = cells[1..].iter().map(|&cell| grid.get(cell).unwrap()).collect();
    let kinds: [Kind; KINDS] = [
        Kind::Jigsaw(labels),
        Kind::FallingDiagonal,
        Kind::RisingDiagonal,
        Kind::Windoku,
        Kind::Disjoint,
        Kind::AntiKnight,
        Kind::AntiKing,
        Kind::Never(relation),
        Kind::Sandwich(rng.u32(..2 * u32::from(side))),
        Kind::Skyscraper(small),
        Kind::XSum(line[..value(&line[0]) as usize].iter().map(value).sum()),
        Kind::Region,
        Kind::Cage(None),
        Kind::Cage(Some(sum)),
        Kind::Sum { total, coefficients },
        Kind::LittleKiller(sum),
        Kind::Arrow(1),
        Kind::Arrow(1 + u8::from(length > 2)),
        Kind::DoubleArrow,
        Kind::Zipper,
        Kind::RegionSum,
        Kind::Dot(relation),
        Kind::Greater,
        Kind::Maximum,
        Kind::Minimum,
        Kind::Odd,
        Kind::Even,
        Kind::Quadruple(digits),
        Kind::RowIndex,
        Kind::ColumnIndex,
        Kind::BoxIndex,
        Kind::Pairs(table.clone()),
        Kind::AllPairs(table),
        Kind::Thermo,
        Kind::SlowThermo,
        Kind::Renban,
        Kind::Whisper(small),
        Kind::Palindrome,
        Kind::Between,
        Kind::Lockout(small),
        Kind::Entropic,
        Kind::Modular(small),
    ];
    let kind = match kinds[kind].clone() {
        Kind::Palindrome if length % 2 == 0 => Kind::Clone,
        Kind::Renban if rng.bool() => Kind::Nabner,
        kind => kind,
    };
    match kind {
        Kind::Sandwich(_) | Kind::Skyscraper(_) | Kind::XSum(_) => cells = line,
        Kind::Never(_) => cells.truncate(2),
        Kind::RowIndex | Kind::ColumnIndex | Kind::BoxIndex => cells.truncate(1),
        _ if kinds[..7].contains(&kind) => cells.clear(),
        _ => {}
    }
    Rule::new(kind, cells)
}

/// A classic puzzle with a few hundred solutions, and those solutions.
fn loose(shape: &Shape, rng: &mut Rng) -> (Board, Vec<Board>) {
    loosened(solvable(shape, 100, rng), rng)
}

fn loosened(mut puzzle: Board, rng: &mut Rng) -> (Board, Vec<Board>) {
    while count(&puzzle, 200) < 200 {
        puzzle.set(random_cell(puzzle.shape(), rng).0, None).unwrap();
    }
    let solutions = Solver::new().solutions(&puzzle).map(Result::unwrap).collect();
    (puzzle, solutions)
}

fn with(puzzle: &Board, rules: impl IntoIterator<Item = Rule>) -> Board {
    let mut puzzle = puzzle.clone();
    for rule in rules {
        puzzle.add_rule(rule).unwrap();
    }
    puzzle
}

/// Says whether the rules let some of the classic solutions through, and not all.
fn assert_counts(puzzle: &Board, classic: &[Board]) -> bool {
    let count = |strategy| Solver::new().strategy(strategy).count(puzzle);
    let expected = match puzzle.rules().iter().any(|rule| matches!(rule.kind(), Kind::Jigsaw(_))) {
        true => count(Strategy::Backtrack).unwrap(),
        false => classic.iter().filter(|grid| grid.solves(puzzle)).count() as u128,
    };
    for strategy in [Strategy::Auto, Strategy::Backtrack] {
        assert_eq!(count(strategy), Ok(expected), "{strategy}: {puzzle}");
    }
    if expected < 100 {
        assert_eq!(count(Strategy::Sat), Ok(expected), "sat: {puzzle}");
        match count(Strategy::ExactCover) {
            // It takes only the rules that forbid repeats.
            Err(Unsolved::Unsupported(refusal)) => assert!(refusal.is_for_rules(), "{puzzle}"),
            found => assert_eq!(found, Ok(expected), "exact-cover: {puzzle}"),
        }
    }
    expected > 0 && expected != classic.len() as u128
}

#[test]
fn each_rule_leaves_just_the_solutions_that_pass_its_plain_test() {
    let mut rng = Rng::with_seed(1);
    let mut has_bitten = [false; KINDS];
    for side in [4, 4, 4, 6, 6, 9, 9, 12] {
        let (puzzle, classic) = loose(&Shape::with_side(side).unwrap(), &mut rng);
        for kind in (usize::from(side > 4)..KINDS).flat_map(|kind| [kind; 8]) {
            let rule = random_rule(kind, &classic[rng.usize(..classic.len())], &mut rng);
            has_bitten[kind] |= assert_counts(&with(&puzzle, [rule]), &classic);
        }
    }
    // Hardly any grid keeps a rule of the whole grid by chance.
    for (kind, side) in (1..8).flat_map(|kind| [(kind, 6), (kind, 9)]) {
        let grid = solvable(&Shape::with_side(side).unwrap(), 100, &mut rng);
        let rule = random_rule(kind, &grid, &mut rng);
        if let Ok(grid) = Solver::new().solve(&with(&Board::empty(grid.shape()), [rule.clone()])) {
            let (puzzle, classic) = loosened(grid, &mut rng);
            has_bitten[kind] |= assert_counts(&with(&puzzle, [rule]), &classic);
        }
    }
    assert_eq!(has_bitten.iter().position(|has_bitten| !has_bitten), None);
}

#[test]
fn so_do_mixtures() {
    let mut rng = Rng::with_seed(2);
    for side in [4, 6, 9].repeat(20) {
        let (puzzle, classic) = loose(&Shape::with_side(side).unwrap(), &mut rng);
        // Sums come often, as others are derived from them.
        let mut rule =
            || random_rule([13, 15, rng.usize(1..KINDS)][rng.usize(..3)], &classic[0], &mut rng);
        let kept = std::iter::repeat_with(&mut rule)
            .filter(|rule| classic[0].solves(&with(&puzzle, [rule.clone()])));
        let rules: Vec<_> = kept.take(side + 3).collect();
        assert_counts(&with(&puzzle, rules.clone()), &classic);
        assert_counts(&with(&puzzle, rules[..3].to_vec()), &classic);
    }
}

#[test]
fn so_do_sums_over_most_of_a_row_and_a_column() {
    let mut rng = Rng::with_seed(3);
    for side in [9, 16, 25] {
        let (puzzle, classic) = loose(&Shape::with_side(side).unwrap(), &mut rng);
        let mut has_bitten = false;
        for _ in 0..20 {
            let row = rng.usize(..side);
            let column = rng.usize(..side);
            let weights = [1, [-2, -1, 1, 3][rng.usize(..4)]];
            let cells: Vec<_> = (puzzle.shape().cells())
                .filter(|cell| (cell.row() == row || cell.column() == column) && rng.u8(..5) > 0)
                .collect();
            let weight = |cell: &Cell| weights[usize::from(cell.row() == row)];
            let grid = &classic[rng.usize(..classic.len())];
            let term = |cell: &Cell| weight(cell) * i32::from(grid.get(*cell).unwrap().get());
            let total = cells.iter().map(term).sum();
            let sum = Kind::Sum { total, coefficients: cells.iter().map(weight).collect() };
            has_bitten |= assert_counts(&with(&puzzle, [Rule::new(sum, cells)]), &classic);
        }
        assert!(has_bitten, "{side}");
    }
}

#[test]
fn every_rule_reads_back_from_a_line_and_from_a_drawing() {
    let mut rng = Rng::with_seed(3);
    for (kind, side) in (0..KINDS).flat_map(|kind| [4, 6, 9, 16].map(|side| (kind, side))) {
        let shape = Shape::with_side(side).unwrap();
        let rule = random_rule(kind, &solvable(&shape, 100, &mut rng), &mut rng);
        let mut puzzle = with(&solvable(&shape, 40 * rng.u32(..2), &mut rng), [rule]);
        if side != 9 && puzzle.get(Cell::new(0, 0)).is_none() {
            puzzle
                .restrict(
                    Cell::new(0, 0),
                    Digits::from(Digit::new(1).unwrap()) | Digit::new(3).unwrap().into(),
                )
                .unwrap();
        }
        let line = puzzle.to_string();
        let drawing = write::Grid::new(&puzzle).to_string();
        let expected = renumbered(&puzzle).to_string();
        assert_eq!(renumbered(&line.parse().unwrap()).to_string(), expected);
        for text in
            [format!("{line}\n"), format!("{drawing}\n"), format!("{{\"puzzle\":\"{line}\"}}\n")]
        {
            let boards = read_all(&text.repeat(3)).into_iter();
            let lines = boards.map(|board| renumbered(&board.expect(&text)).to_string());
            assert_eq!(Vec::from_iter(lines), [expected.as_str(); 3], "{text}");
        }
    }
}

/// The puzzle with the regions of any jigsaw numbered in reading order.
fn renumbered(puzzle: &Board) -> Board {
    let [rule] = puzzle.rules() else { return puzzle.clone() };
    let Kind::Jigsaw(labels) = rule.kind() else { return puzzle.clone() };
    let mut seen = vec![0];
    let mut numbers = Vec::new();
    for label in labels {
        if !seen.contains(label) {
            seen.push(*label);
        }
        numbers.push(seen.iter().position(|own| own == label).unwrap() as u8);
    }
    let mut bare = Board::from_values(puzzle.shape(), puzzle.values()).unwrap();
    for cell in puzzle.shape().cells().filter(|&cell| puzzle.get(cell).is_none()) {
        bare.restrict(cell, puzzle.candidates(cell)).unwrap();
    }
    with(&bare, [Rule::new(Kind::Jigsaw(numbers), [])])
}

#[test]
fn whatever_cannot_honour_a_rule_refuses() {
    let puzzle = ruled(&format!("{PUZZLE} & pair-sum 8 r1c1 r1c2"));
    let refusal = Solver::new().strategy(Strategy::Simd).solve(&puzzle);
    assert!(matches!(refusal, Err(Unsolved::Unsupported(_))));
    assert!(matches!(
        Solver::new().rate_se(&ruled(&format!("{PUZZLE} & region r1c1 r1c2"))),
        Err(Unsolved::Unsupported(_))
    ));
}

#[test]
fn a_conflict_names_only_the_rules_that_it_needs() {
    let puzzle = ruled("size 4\nthermo r1c1-r1c4\neven r4c4\ncage 7 r1c1 r2c1");
    let Ok(Explanation::Conflict(conflict)) = Solver::new().explain(&puzzle) else { panic!() };
    assert_eq!(conflict.rules, [puzzle.rules()[0].clone(), puzzle.rules()[2].clone()]);
}

#[test]
fn candidates_are_the_digits_of_all_the_solutions() {
    let mut rng = Rng::with_seed(4);
    for side in [4, 6, 9].repeat(4) {
        let (puzzle, classic) = loose(&Shape::with_side(side).unwrap(), &mut rng);
        for puzzle in [with(&puzzle, [random_rule(15, &classic[0], &mut rng)]), puzzle] {
            let narrowed = Solver::new().candidates(&puzzle).unwrap();
            let solutions: Vec<_> = classic.iter().filter(|grid| grid.solves(&puzzle)).collect();
            for cell in puzzle.shape().cells() {
                let seen =
                    solutions.iter().fold(Digits::NONE, |all, grid| all | grid.candidates(cell));
                assert_eq!(narrowed.candidates(cell), seen);
            }
        }
    }
}

#[test]
fn generated_variants_have_one_solution() {
    let knights = || Variant::new([Rule::new(Kind::AntiKnight, [])]);
    let variants = [
        knights(),
        Variant::default().killer(),
        Variant::default().jigsaw().killer(),
        knights().jigsaw(),
    ];
    let budget = Budget::unlimited();
    for (variant, side) in variants.iter().flat_map(|variant| [(variant, 6), (variant, 9)]) {
        let made = Recipe::new(Shape::with_side(side).unwrap(), 1)
            .generate_variant(variant, 0, &budget)
            .unwrap();
        assert!(made.puzzle.has_rules() && made.solution.solves(&made.puzzle));
        assert_eq!(Solver::new().count(&made.puzzle), Ok(1));
    }
    let kings = Variant::new([Rule::new(Kind::AntiKing, [])]);
    assert_eq!(
        Recipe::new(shape(2, 2), 1).generate_variant(&kings, 0, &budget),
        Err(GenerateError::Rules)
    );
}

#[test]
fn no_window_touches_an_edge() {
    assert_eq!(
        Solver::new().count(&ruled(&format!("{:.<36} & windoku", "123456"))),
        Ok(4_199_040 / 720)
    );
}

/// Whether a first row that starts with these digits breaks the rule.
fn breaks(rule: &str, side: usize, digits: &str) -> bool {
    ruled(&format!("{digits:.<0$} & {rule}", side * side)).broken_rule().is_some()
}

#[test]
fn there_are_as_many_low_digits_as_high_ones() {
    for (side, alike, unlike) in
        [(4, "23", "12"), (8, "45", "56"), (9, "46", "67"), (10, "47", "34")]
    {
        assert!(breaks("entropic r1c1 r1c2", side, alike), "{side}");
        assert!(!breaks("entropic r1c1 r1c2", side, unlike), "{side}");
    }
}

#[test]
fn a_digit_above_nine_takes_two_places_of_a_pill() {
    let shaft = "r2c1 r3c1 r4c1 r5c1 r6c1 r7c1 r8c1 r9c1 r10c1 r11c1 r12c1 r12c2 r12c3";
    let solve = |rule: &str| Solver::new().solve(&ruled(&format!("{:.<256} & {rule}", "1B")));
    assert_eq!(solve("arrow 2 r1c1 r1c2 r2c3 r3c4"), Err(Unsolved::NoSolution));
    let grid = solve(&format!("arrow 2 r1c1 r1c2 {shaft}")).unwrap();
    let cells = ruled(&format!("size 16\nsum 0 {shaft}")).rules()[0].cells().to_vec();
    assert_eq!(cells.iter().map(|&cell| grid.get(cell).unwrap().get()).sum::<u8>(), 111);
}

#[test]
fn rules_have_a_limit_on_their_total_size() {
    let snake: String = (1..=25).map(|row| format!(" r{row}c1-r{row}c25")).collect();
    for (name, count) in [("nabner", 1), ("row-index", 4), ("zipper", 81), ("between", 81)] {
        let rules = format!("{name}{snake}\n").repeat(count);
        let [Err(error)] = &read_all(&format!("size 25\n{rules}"))[..] else { panic!("{name}") };
        assert!(error.contains("50,000"), "{error}");
    }
}

#[test]
fn rules_are_compiled_within_the_budget() {
    let board = ruled(&format!("size 25\n{}", "zipper r1c1-r1c25\n".repeat(1999)));
    let budget = Budget::unlimited().timeout(std::time::Duration::ZERO);
    assert!(matches!(Solver::new().budget(budget).solve(&board), Err(Unsolved::Cancelled { .. })));
}

#[test]
fn iss_and_f_puzzles_mean_what_their_own_programs_do() {
    let count = |text: &str| Solver::new().count(&ruled(text)).unwrap();
    let alike = [
        ("~1-4", ""),
        (".AllDifferent~R1C1~R2C3~R1C1", ".AllDifferent~R1C1~R2C3"),
        (".Quad~R1C2~1~1.Quad~R1C2~2", ".Quad~R1C2~2"),
        (".Sandwich~5~R1.Sandwich~0~R1", ".Sandwich~0~R1"),
        (".Skyscraper~R1~4~2.Skyscraper~R1~2", ".Skyscraper~R1~2~2"),
        (".Lockout~0~R1C1~R1C2~R2C3", ".Lockout~1~R1C1~R1C2~R2C3"),
        (".NoBoxes.DisjointSets", ""),
    ];
    for (odd, plain) in alike {
        assert_eq!(
            count(&format!(".Shape~4x4{odd}")),
            count(&format!(".Shape~4x4{plain}")),
            "{odd}"
        );
    }
    assert_eq!(ruled(".Shape~12x12.XSum~R10~3"), ruled("size 12\nx-sum 3 r10c1-r10c12"));

    let json = |first: &str, rule: &str| {
        let others = ",[{},{},{},{}]".repeat(3);
        format!(r#"{{"size":4,"grid":[[{first},{{}},{{}},{{}}]{others}],{rule}}}"#)
    };
    let cage = json("{}", r#""killercage":[{"cells":["R1C1","R2C3"],"value":"0"}]"#);
    assert_eq!(ruled(&cage), ruled("size 4\ncage r1c1 r2c3"));
    let line =
        json(r#"{"region":null}"#, r#""regionsumline":[{"lines":[["R1C1","R2C2","R2C3"]]}]"#);
    assert_eq!(ruled(&line).rules()[1].to_string(), "region-sum r2c2 r2c3");
}

#[test]
fn an_iss_string_is_one_puzzle_however_it_starts_or_is_wrapped() {
    let whole = ruled(".Shape~4x4.Thermo~R1C1~R1C2~R1C3");
    assert_eq!(ruled(".Shape~4x4.Thermo~R1C1~\nR1C2~R1C3"), whole);
    assert!(ruled(".Pair~_-_~_~R1C1~R2C3.Shape~4x4").has_rules());
    for text in [".Cage~x~R1C1", ".Shape~4x4\n.Or\n.~R1C1_1\n.~R2C2_1"] {
        assert!(matches!(read_all(text)[..], [Err(_)]), "{text}");
    }
}

/// The count on which every strategy that takes any rule agrees.
fn agreed_count(text: &str) -> u128 {
    let counts = [Strategy::Backtrack, Strategy::Propagate, Strategy::Sat]
        .map(|strategy| Solver::new().strategy(strategy).count(&ruled(text)).unwrap());
    assert_eq!(counts, [counts[0]; 3], "{text}");
    counts[0]
}

#[test]
fn a_zero_is_no_skyscraper_and_no_piece_of_a_sum_line() {
    let row = "size 1x3\ndigits 0-2";
    // Only 012, 102 and 120 show two.
    assert_eq!(agreed_count(&format!("{row}\nskyscraper 2 r1")), 3);
    assert_eq!(agreed_count(&format!("{row}\nskyscraper 3 r1")), 0);
    // These are 02, 11, 20 and 22, but not 00.
    for name in ["sum-line", "sum-loop"] {
        assert_eq!(agreed_count(&format!("size 1x2\ndigits 0-2\nfree-grid\n{name} 2 r1")), 4);
    }
}

#[test]
fn a_rule_about_boxes_is_refused_by_name_where_there_are_none() {
    let grids = ["size 5", "size 4 & box none", "size 4 & latin", "size 3 & free-grid"];
    for rule in ["disjoint", "region-sum r1c1 r1c2 r1c3", "box-index r1c1"] {
        let name = format!("'{}' needs boxes", rule.split(' ').next().unwrap());
        let nested = format!("any-of odd r1c1 {rule} end");
        for grid in grids {
            for text in [
                format!("{grid} & {rule}"),
                format!("{rule}\n{grid}"),
                format!("{grid} & {nested}"),
            ] {
                let records = read_all(&text);
                let is_refused = matches!(&records[..], [Err(error)] if error.contains(&name));
                assert!(is_refused, "{text}: {records:?}");
            }
        }
    }
    assert!(read_all("size 4 & extra r6c1 & box-index r6c1")[0].is_err());

    let disjoint = Rule::new(Kind::Disjoint, []);
    let latin = Rule::new(Kind::Latin, []);
    for [first, second] in [[&disjoint, &latin], [&latin, &disjoint]] {
        let mut puzzle = with(&Board::empty(shape(2, 2)), [first.clone()]);
        assert_eq!(puzzle.add_rule(second.clone()), Err(BoardError::NoBoxes("disjoint")));
        assert_eq!(puzzle.rules().len(), 1);
    }
}

#[test]
fn a_jigsaw_may_come_after_a_rule_about_its_regions() {
    let jigsaw = "jigsaw 1111122222333334444455555";
    assert_eq!(ruled(&format!("size 5 & disjoint & {jigsaw}")).rules().len(), 2);
}
