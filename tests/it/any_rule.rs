//! Any rule on any grid: propagation and SAT against the plain tests, and all of it through text and back.

use std::ops::ControlFlow;

use fastrand::Rng;
use sudoku_search::rule::{CustomRule, Kind, Rule};
use sudoku_search::search::Propagate;
use sudoku_search::{Board, Budget, Cell, Digit, Digits, Solver, Strategy, Unsolved, write};
use sudoku_search::{Count, Search};

use crate::rules::{read_all, ruled};

pub(crate) const GRIDS: &[&str] = &[
    "size 4",
    "size 6",
    "size 9",
    "size 5",
    "size 4x6",
    "size 1x5",
    "size 6 & box none",
    "size 6 & digits 0-5",
    "size 4 & digits 0-4",
    "size 4 & digits 1-6",
    "size 3 & digits 1-9",
    "size 6 & digits 1-7 & box 2x2",
    "size 3x4 & free-grid",
    "size 2x3 & digits 0-11 & free-grid",
    "size 4 & extra r6c1-r6c3",
    "size 4 & grids r1c1 r3c3",
    "size 4 & latin",
];

/// In these, `N` is a small number, `S` a sum, `D` a digit, `M` a mask for each digit, `P` a pattern,
/// `A` an automaton, `L` a whole line, `C` some cells, and `R` another rule.
const RULES: &str = "diagonal, windoku, disjoint, anti-knight, anti-king, anti-taxicab, no-ratio 2, \
    global-entropy, global-modulo, dutch-flat-mates, doppelganger, same-digits, no-rank-ties, \
    region C, cage S C, rellik-cage S C, equality-cage C, lunchbox S C, sum S C, arrow C, arrow 2 C, \
    double-arrow C, zipper C, region-sum C, sum-line S C, sum-loop S C, sandwich S L, x-sum S L, \
    skyscraper N L, hidden-skyscraper D L, numbered-room D L, full-rank S L, full-rank-tied S L, \
    difference N C, ratio 2 C, greater C, maximum C, minimum C, odd C, even C, clone C, pairs M C, \
    all-pairs M C, row-index C, column-index C, box-index C, value-index C, thermo C, slow-thermo C, \
    renban C, whisper N C, palindrome C, between C, lockout N C, entropic C, modular N C, nabner C, \
    quadruple D D C, contain-at-least D C, contain-exactly D D C, look-and-say N D 0 D C, \
    counting-circles C, count-distinct C, same-values 2 C, regex P C, automaton A C, automaton A 1 C, \
    connected-digits D D D, connected-area 5 D D, connected-digits D D C, \
    any-of R R end, any-of among D D C all-of R R end R end";

pub(crate) fn rules() -> Vec<&'static str> {
    RULES.split(", ").collect()
}

/// The rule with something random for each capital.
pub(crate) fn typed(rule: &str, board: &Board, rng: &mut Rng) -> String {
    let shape = board.shape();
    let word = |word: &str| match word {
        "N" => rng.u8(1..4).to_string(),
        "S" => rng.u8(..3 * shape.numbers().end()).to_string(),
        "D" => rng.u8(shape.numbers()).to_string(),
        "M" => joined(
            shape.numbers().map(|_| (rng.u32(..) | rng.u32(..)) % (1 << shape.digits().len())),
        ),
        "P" => pattern(2, rng),
        "A" => automaton(shape.digits().len() + 1, rng),
        "C" => {
            let cells = Vec::from_iter(shape.cells());
            let first = rng.usize(..cells.len());
            joined(
                (0..rng.usize(1..7))
                    .map(|at| cells[(first + at + 3 * rng.usize(..2)) % cells.len()]),
            )
        }
        "L" => {
            let through = rng.choice(shape.grid_cells()).unwrap();
            let is_row = rng.bool();
            let is_on = |cell: &&Cell| {
                if is_row { cell.row() == through.row() } else { cell.column() == through.column() }
            };
            let line = shape.grid_cells().iter().filter(is_on);
            if rng.bool() { joined(line) } else { joined(line.rev()) }
        }
        "R" => typed(rng.choice(rules()).unwrap(), board, rng),
        other => other.into(),
    };
    joined(rule.split(' ').map(word))
}

fn joined(words: impl Iterator<Item = impl ToString>) -> String {
    words.map(|word| word.to_string()).collect::<Vec<_>>().join(" ")
}

fn pattern(depth: u8, rng: &mut Rng) -> String {
    let piece = |_| {
        let atom = match rng.u8(..if depth > 0 { 5 } else { 4 }) {
            4 => format!("({}|{})", pattern(depth - 1, rng), pattern(depth - 1, rng)),
            other => [".", "[^2]", "[1-3]", "3"][usize::from(other)].into(),
        };
        atom + rng.choice(["", "*", "+", "?", "{1,2}"]).unwrap()
    };
    (0..2).map(piece).collect()
}

/// Four states with lists of moves. The first starts, and the first two accept.
fn automaton(symbols: usize, rng: &mut Rng) -> String {
    let mut bits = format!("000001{:04b}010110101", symbols - 1);
    for _ in 0..4 {
        bits += &format!("{:05b}", symbols + 2);
        for _ in 0..symbols + 2 {
            bits += &format!("{:01$b}", rng.usize(..symbols), (symbols - 1).ilog2() as usize + 1);
            bits += &format!("{:02b}", rng.u8(..4));
        }
    }
    let padded = format!("{bits:0<0$}", bits.len().next_multiple_of(24));
    let alphabet = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    let letter = |at| char::from(alphabet[usize::from_str_radix(&padded[at..][..6], 2).unwrap()]);
    (0..padded.len()).step_by(6).map(letter).collect()
}

/// `None` if the rule does not fit the grid.
pub(crate) fn with(board: &Board, rule: &str) -> Option<Board> {
    let records = read_all(&format!("{board} & {rule}"));
    assert_eq!(records.len(), 1, "{board} & {rule}");
    records[0].clone().ok()
}

/// The grid with a few random clues, if it then has a solution that is easy to find.
pub(crate) fn some_solution(board: &Board, rng: &mut Rng) -> Option<Board> {
    let mut start = board.clone();
    let digits = Vec::from_iter(board.shape().digits());
    start.set(rng.choice(board.shape().cells())?, rng.choice(digits)).unwrap();
    Solver::new().budget(Budget::unlimited().guesses(2000)).solve(&start).ok()
}

/// Takes digits from a full grid until it has some dozens of solutions without its rules.
pub(crate) fn loosened(mut grid: Board, rng: &mut Rng) -> Board {
    let mut cells = Vec::from_iter(grid.shape().cells());
    rng.shuffle(&mut cells);
    while let Some(cell) = cells.pop().filter(|_| crate::support::count(&grid, 40) < 40) {
        grid.set(cell, None).unwrap();
    }
    grid
}

fn assert_agree(puzzle: &Board) -> u128 {
    let count = |strategy| Solver::new().strategy(strategy).count(puzzle);
    let expected = count(Strategy::Backtrack).unwrap();
    assert_eq!(count(Strategy::Propagate), Ok(expected), "{puzzle}");
    if expected < 100 {
        assert_eq!(count(Strategy::Sat), Ok(expected), "{puzzle}");
        let found = count(Strategy::ExactCover);
        let is_refused = matches!(found, Err(Unsolved::Unsupported(it)) if it.rule().is_some());
        assert!(found == Ok(expected) || is_refused, "{puzzle}");
    }
    expected
}

fn assert_reads_back(puzzle: &Board) {
    let line = puzzle.to_string();
    let drawing = write::Grid::new(puzzle).to_string();
    let [json, csv] = [format!(r#"{{"puzzle":"{line}"}}"#), format!("puzzle,status\n{line},ok")];
    for text in [&line, &drawing, &json, &csv] {
        assert_eq!(
            read_all(&format!("{text}\n").repeat(2)),
            [Ok(puzzle.clone()), Ok(puzzle.clone())],
            "{text}"
        );
    }
}

pub(crate) fn empty(grid: &str) -> Board {
    let board = ruled(&format!("{grid}\nany-of all-of end end"));
    let layout =
        board.rules().iter().filter(|rule| matches!(rule.kind(), Kind::Latin | Kind::Jigsaw(_)));
    let mut empty = Board::empty(board.shape().clone());
    for rule in layout {
        empty.add_rule(rule.clone()).unwrap();
    }
    empty
}

#[test]
fn every_rule_on_every_grid_has_the_solutions_of_its_plain_test_and_reads_back() {
    let mut rng = Rng::with_seed(1);
    for rule in rules() {
        let mut has_bitten = false;
        for grid in GRIDS.repeat(3).into_iter().map(empty) {
            let mut tries = (0..8).filter_map(|_| with(&grid, &typed(rule, &grid, &mut rng)));
            let Some(frame) = tries.next() else { continue };
            let Some(solution) =
                some_solution(&frame, &mut rng).or_else(|| some_solution(&grid, &mut rng))
            else {
                continue;
            };
            let bare = loosened(solution.under_rules_of(&grid).unwrap(), &mut rng);
            let puzzle = bare.under_rules_of(&frame).unwrap();
            has_bitten |=
                (1..crate::support::count(&bare, u64::MAX).into()).contains(&assert_agree(&puzzle));
            assert_reads_back(&puzzle);
        }
        assert!(has_bitten, "{rule}");
    }
}

#[test]
fn so_do_several_rules_together() {
    let mut rng = Rng::with_seed(2);
    for grid in GRIDS.repeat(12).into_iter().map(empty) {
        let Some(solution) = some_solution(&grid, &mut rng) else { continue };
        let mut puzzle = loosened(solution.under_rules_of(&grid).unwrap(), &mut rng);
        for _ in 0..40 {
            let more = with(&puzzle, &typed(rng.choice(rules()).unwrap(), &grid, &mut rng));
            puzzle = more.filter(|more| solution.solves(more)).unwrap_or(puzzle);
        }
        assert!(assert_agree(&puzzle) > 0);
    }
}

#[test]
fn damaged_rules_and_grids_never_cause_a_panic() {
    let mut rng = Rng::with_seed(3);
    let iss = ".Shape~4x6~0-6.Var~A~~2x2.RegionSize~4.Or.And.Cage~5~R1C1~VA2.End.Regex~MS4q~R1C1~R2C2.End\
        .Replicate~Bw~R1C2.WhiteDot~R1C2~R2C2.End.NFA~UgP_A~_n~R1C1~-~R1C2.FullRank~R1~3.SumLine~5~R1C1~LOOP";
    for round in 0..6000 {
        let grid = empty(rng.choice(GRIDS).unwrap());
        let puzzle =
            with(&grid, &typed(rng.choice(rules()).unwrap(), &grid, &mut rng)).unwrap_or(grid);
        let text = [puzzle.to_string(), write::Grid::new(&puzzle).to_string(), iss.into()];
        let mut chars = Vec::from_iter(text[round % 3].chars());
        for _ in 0..rng.u8(1..4) {
            let at = rng.usize(..chars.len());
            let other = rng.usize(..chars.len());
            match rng.u8(..3) {
                0 => chars[at] = rng.choice(Vec::from_iter("0129~.-x& \n@(".chars())).unwrap(),
                1 => drop(chars.drain(at..chars.len().min(at + 4).min(chars.len() - 1).max(at))),
                _ => chars.insert(at, chars[other]),
            }
        }
        for board in read_all(&String::from_iter(chars)).into_iter().flatten() {
            let solution = Solver::new().budget(Budget::unlimited().guesses(20)).solve(&board);
            assert!(solution.ok().is_none_or(|solution| solution.solves(&board)), "{board}");
        }
    }
}

#[test]
fn what_is_over_a_cap_is_refused() {
    let everywhere = format!(".Replicate~{}H", "_".repeat(13));
    for (text, why) in [
        (format!("size 4\n{}", "any-of ".repeat(40)), "32 deep"),
        (".And".repeat(40), "32 deep"),
        (format!("{0}{0}{0}.~R1C1_1.End.End.End", everywhere), "Replicate"),
        ("size 4\nregex .{5000} r1c1".into(), "4,096 states"),
        (".Var~A~~1001".into(), "1,000 extra cells"),
        ("size 4\nany-of odd r1c1".into(), "an 'end'"),
        ("size 4\nany-of\nodd r1c1\nor\nodd r1c2\nend".into(), "'or'"),
        ("size 4\nany-of latin end".into(), "outside any-of"),
    ] {
        let records = read_all(&text);
        assert!(matches!(&records[..], [Err(error)] if error.contains(why)), "{records:?}");
    }
}

#[test]
fn a_samurai_is_read_whatever_its_holes_are() {
    let solution = some_solution(&empty("samurai"), &mut Rng::with_seed(4)).unwrap();
    let puzzle = loosened(solution, &mut Rng::with_seed(4));
    for (hole, blank, gap) in
        [(" ", ".", ""), ("", "*", ""), ("0", "0", " "), (".", ".", ""), (" ", "0", " ")]
    {
        let symbol = |cell: Cell| match puzzle.shape().index(cell) {
            Some(_) => puzzle.get(cell).map_or(blank.into(), |digit| digit.to_string()),
            None => hole.to_owned(),
        };
        let row = |row| {
            Vec::from_iter((0..21).map(|column| symbol(Cell::new(row, column)))).join(gap) + "\n"
        };
        let text = String::from_iter((0..21).map(row));
        assert_eq!(read_all(&text.repeat(2)), [Ok(puzzle.clone()), Ok(puzzle.clone())], "{text}");
        assert_eq!(ruled(&text.replace(['\n', ' '], "")), puzzle);
        assert_eq!(text.parse::<Board>().unwrap(), puzzle);
    }
}

/// The first digit is the sum of the others.
struct Arrow(Vec<Cell>, bool);

impl CustomRule for Arrow {
    fn cells(&self) -> Vec<Cell> {
        self.0.clone()
    }

    fn test(&self, digits: &[Digit]) -> bool {
        digits[0].get() == digits[1..].iter().map(|digit| digit.get()).sum::<u8>()
    }

    fn narrow(&self, candidates: &mut [Digits]) {
        let least: u8 =
            candidates[1..].iter().filter_map(|it| it.iter().next()).map(Digit::get).sum();
        candidates[0] =
            candidates[0].iter().filter(|digit| !self.1 || digit.get() >= least).collect();
    }
}

#[test]
fn a_rule_of_ones_own_works_like_ours() {
    let ours = ruled("size 4\narrow r1c1 r2c2 r3c3");
    for narrows in [false, true] {
        let mut own = Board::empty(ours.shape());
        own.add_rule(Rule::custom(Arrow(ours.rules()[0].cells().to_vec(), narrows))).unwrap();
        assert_eq!(assert_agree(&own), assert_agree(&ours));
        let candidates = |puzzle| Solver::new().candidates(puzzle).unwrap().under_rules_of(&ours);
        assert_eq!(candidates(&own), candidates(&ours));
        assert!(read_all(&own.to_string())[0].is_err());
    }
}

/// In these, `G` is some cells of the grid itself, and `B` is some label cells.
const REGION_RULES: &str = "chaos-count G, chaos-count 1 G, chaos-arrow G, chaos-arrow 1 G, \
    any-of chaos-count G chaos-arrow G end, region B, clone B, count-distinct B, thermo B, \
    same-values 2 B";

#[test]
fn unknown_regions_have_the_solutions_of_their_plain_tests_and_read_back() {
    let mut rng = Rng::with_seed(5);
    let grids = ["size 4", "size 4 & digits 0-3", "size 3x4", "size 3 & digits 1-4"];
    let frames = grids.map(|grid| ruled(&format!("{grid} & chaos-construction")));
    let pairs = ruled("size 2x4 & chaos-construction 2");
    for rule in REGION_RULES.split(", ") {
        let mut has_bitten = false;
        for frame in frames.iter().chain([&pairs]).cycle().take(15) {
            let cells = frame.shape().grid_cells();
            let labels = frame.label_cells();
            let some = |cells: &[Cell], rng: &mut Rng| {
                let count = rng.choice([1, 2, 2, 4, 5]).unwrap();
                joined((0..count).map(|_| rng.choice(cells).unwrap()))
            };
            let text =
                rule.replace('G', &some(cells, &mut rng)).replace('B', &some(&labels, &mut rng));
            let Some(ruled) = with(frame, &typed(&text, frame, &mut rng)) else { continue };
            let Some(solution) = some_solution(frame, &mut rng) else { continue };
            let mut bare = frame.clone();
            for &cell in cells.iter().filter(|_| rng.usize(..cells.len()) > 3) {
                bare.set(cell, solution.get(cell)).unwrap();
            }
            let puzzle = bare.under_rules_of(&ruled).unwrap();
            has_bitten |= (1..Solver::new().count(&bare).unwrap()).contains(&assert_agree(&puzzle));
            for board in [&puzzle, &solution.under_rules_of(&ruled).unwrap()] {
                assert_reads_back(board);
            }
            let found = Solver::new().solve(&puzzle);
            assert!(found.ok().is_none_or(|found| found.solves(&puzzle)), "{puzzle}");
        }
        assert!(has_bitten, "{rule}");
    }
}

#[test]
fn regions_count_once_however_they_are_labelled() {
    // A 2x2 has two Latin squares, and each can be cut across or down.
    assert_eq!(assert_agree(&ruled("size 2 & chaos-construction")), 4);
    let across = ".Shape~2x2.ChaosConstruction.SameValues~2~CC1~CC2";
    assert_eq!(assert_agree(&ruled(across)), 2);
}

#[test]
fn a_rule_about_known_regions_is_refused_with_unknown_ones() {
    for rules in ["chaos-construction & disjoint", "region-sum r1c1 r1c3 & chaos-construction"] {
        let records = read_all(&format!("size 4 & {rules}"));
        assert!(matches!(&records[..], [Err(it)] if it.contains("about regions")), "{records:?}");
    }
    let records = read_all("size 4 & chaos-count r1c1");
    assert!(matches!(&records[..], [Err(it)] if it.contains("before it")), "{records:?}");
}

#[test]
fn a_loose_puzzle_has_as_many_solutions_as_are_listed() {
    let mut rng = Rng::with_seed(6);
    let rules = [
        "cage C",
        "clone C",
        "odd C",
        "thermo C",
        "renban C",
        "anti-king",
        "quadruple D C",
        "regex P C",
    ];
    for (rule, grid) in rules.repeat(3).into_iter().zip(["size 6", "size 5", "size 4x5"].repeat(8))
    {
        let grid = empty(grid);
        let Some(mut puzzle) = with(&grid, &typed(rule, &grid, &mut rng)) else { continue };
        let Some(solution) = some_solution(&puzzle, &mut rng) else { continue };
        // These leave at least three digits unused.
        let clues =
            solution.clues().filter(|clue| clue.1.get() + 3 <= *grid.shape().numbers().end());
        for (cell, digit) in clues.take(grid.values().len() / 3 - 4) {
            puzzle.set(cell, Some(digit)).unwrap();
        }
        let mut listed = 0;
        let mut tally = |_: Board| {
            listed += 1;
            ControlFlow::Continue(())
        };
        Propagate::new().search(&puzzle, &mut tally).unwrap();
        let mut counted = Count::new();
        Propagate::new().search(&puzzle, &mut counted).unwrap();
        assert_eq!(counted.get(), listed, "{puzzle}");
        assert_eq!(Solver::new().count(&puzzle), Ok(listed.into()), "{puzzle}");
    }
}

#[test]
fn the_vector_form_of_non_consecutive_agrees_with_its_clauses() {
    let mut rng = Rng::with_seed(21);
    for grid in
        ["size 6", "size 7", "size 8 & digits 0-7", "size 9", "size 9 & white r1c1 r9c9", "size 10"]
    {
        let frame = ruled(&format!("{grid} & non-consecutive"));
        let solution = Solver::new().solve(&frame).unwrap();
        for _ in 0..4 {
            let mut puzzle = frame.clone();
            for (cell, digit) in solution.clues().filter(|_| rng.u8(..5) == 0) {
                puzzle.set(cell, Some(digit)).unwrap();
            }
            let count = |strategy| Solver::new().strategy(strategy).count_up_to(&puzzle, 30);
            assert_eq!(count(Strategy::Propagate), count(Strategy::Sat), "{puzzle}");
        }
    }
}
