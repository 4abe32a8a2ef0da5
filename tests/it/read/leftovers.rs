//! Every part of an input is used, known to be harmless, or reported.

use std::io::Read;

use fastrand::Rng;
use sudoku_search::generate::{Generated, Recipe, Variant};
use sudoku_search::read::{Batch, Options, Reader};
use sudoku_search::stream::{Source, Supply};
use sudoku_search::{Alphabet, Board, Budget, Cell, Digit, Shape, Solver, Symbols, write};

use crate::rules::ruled;
use crate::support::{PUZZLE, SOLUTION};

const LINE: &str = "1...............";
const GRID: &str = "1...\n....\n....\n....\n";
const JIGSAW: &str = "jigsaw 1112312233423444";

/// The boards, and the errors and warnings.
fn read(input: impl Read + Send) -> (Vec<Board>, Vec<String>) {
    let mut reader = Reader::new(input);
    let mut batch = Batch::default();
    let mut boards = Vec::new();
    let mut messages = Vec::new();
    while reader.fill(&mut batch, 64) != Supply::Ended {
        boards.extend_from_slice(batch.boards());
        for warning in batch.warnings() {
            messages.push(format!("{}: {warning}", warning.line()));
        }
        messages.extend(batch.error().map(ToString::to_string));
    }
    (boards, messages)
}

#[track_caller]
fn means(text: &str, rules: &str) {
    assert_eq!(
        read(text.as_bytes()),
        (vec![ruled(&format!("{LINE} & {rules}"))], Vec::new()),
        "{text}"
    );
}

#[track_caller]
fn tells(text: &str, part: &str) -> Vec<Board> {
    let (boards, messages) = read(text.as_bytes());
    assert!(messages.iter().any(|message| message.contains(part)), "{messages:?} from {text}");
    boards
}

#[test]
fn a_typed_rule_is_read_as_it_is_meant() {
    let cage = "cage 5 r1c2 r2c1";
    let spellings = [
        ("Anti King", "anti-king"),
        ("antiknight", "anti-knight"),
        ("Rules: Windoku, disjoint", "windoku & disjoint"),
        ("Cage 5: R1C2,R2C1", cage),
        ("killer cage\tr1c2;\tr2c1 = 5", cage),
        ("Thermometer: r2c1\u{2013}r2c3", "thermo r2c1 r2c2 r2c3"),
        ("thermo r1c1-r1c2-r2c2", "thermo r1c1 r1c2 r2c2"),
        ("sandwich 5 r2", "sandwich 5 r2c1-r2c4"),
        ("x-sum 6 column 3", "x-sum 6 r1c3-r4c3"),
        ("r2c3=1", "among 1 r2c3"),
        ("Jigsaw: AAAB CABB CCDB CDDD", JIGSAW),
    ];
    for (typed, rules) in spellings {
        means(&format!("{typed}\n{GRID}"), rules);
        means(&format!("{LINE} & {typed}"), rules);
        means(&format!("puzzle,status\n{LINE} &{typed},solved"), rules);
    }
    means(&format!("1. cage 5 r1c2,\n   r2c1\n{GRID}"), cage);
}

#[test]
fn a_near_miss_gets_a_suggestion() {
    for (typed, name) in
        [("termo r2c1 r2c2", "thermo"), ("Diagnal", "diagonal"), ("anti-knigth", "anti-knight")]
    {
        assert_eq!(tells(&format!("{typed}\n{GRID}"), &format!("did you mean '{name}'?")), []);
    }
}

#[test]
fn rules_beside_the_grid_are_read() {
    let json = |members: &str| format!(r#"{{"puzzle": "{LINE}", {members}}}"#);
    means(&format!("id,puzzle,rules\n7,{LINE},\"windoku, odd r4c4\""), "windoku & odd r4c4");
    means(&format!("puzzle,anti_king,windoku\n{LINE},true,0"), "anti-king");
    means(&json(r#""rules": ["windoku", "odd r4c4"]"#), "windoku & odd r4c4");
    means(&json(r#""thermos": [["r1c1", "r1c2"]]"#), "thermo r1c1 r1c2");
    means(&json(r#""cages": [[5, [[0, 1], [1, 0]]]]"#), "cage 5 r1c2 r2c1");
    means(&json(r#""cages": [{"cells": [{"col": 1, "row": 0}], "sum": 2}]"#), "cage 2 r1c2");
    means(&json(r#""regions": [[0,0,0,1], [2,0,1,1], [2,2,3,1], [2,3,3,3]]"#), JIGSAW);
    for gap in [" ", "|", ",", ";"] {
        means(&format!("{LINE}{gap}AAABCABBCCDBCDDD"), JIGSAW);
    }
    means(&json(r#""regions": [[0,1,2,5], [3,6,7,11], [4,8,9,12], [10,13,14,15]]"#), JIGSAW);
    let labelled = tells(&format!("1112\n3122\n3342\n3444\n\n{GRID}"), "regions of the next");
    assert_eq!(labelled, [ruled(&format!("{LINE} & {JIGSAW}"))]);
    assert_eq!(read(format!("{LINE}\n1111222233334444").as_bytes()).0.len(), 2);
}

#[test]
fn what_cannot_be_read_is_reported() {
    let json = |cells, members: &str| format!(r#"{{"puzzle": "{cells}", {members}}}"#);
    assert_eq!(tells(&json(LINE, r#""cages": [{"sum": 5, "cells": [1, 4]}]"#), "'cages'"), []);
    assert_eq!(
        tells(&json(PUZZLE, r#""rules": "windoku", "cages": [[null, [[0, 1]]]]"#), "'cages'"),
        []
    );
    assert_eq!(tells(&json(LINE, r#""sums": [[1, 2], [3]]"#), "'sums'"), []);
    assert_eq!(tells(&format!("puzzle,rules\n{LINE},cage 5 r1c2,r2c1"), "'r2c1'"), []);
    assert_eq!(tells(&format!("size 6\nodd r1c1\n{GRID}"), "the size 6"), []);
    assert_eq!(tells(&format!("r1c1 < r1c2\n{GRID}"), "'r1c1 < r1c2'"), []);
    assert_eq!(
        tells(r#"{"board": "lost", "solution": "1234341221434321"}"#, "only a solution"),
        []
    );

    let other: String = PUZZLE.chars().rev().collect();
    let warned = [
        (format!("https://example.org/play/7\n{PUZZLE}"), "is a link"),
        (
            format!("id,puzzle,level\n1,{PUZZLE},easy2,{other},easy"),
            "2: the record has a second grid",
        ),
    ];
    for (text, warning) in warned {
        assert_eq!(tells(&text, warning), [ruled(PUZZLE)]);
    }
}

/// A puzzle with clues enough to be a classic one, and yet several solutions.
fn loose_puzzle() -> String {
    let loose = ".".repeat(18) + &PUZZLE[18..];
    assert!(ruled(&loose).clue_count() >= 17);
    loose
}

#[test]
fn text_that_may_be_a_rule_is_refused_unless_it_cannot_change_the_answer() {
    let doubted = [
        (r#"{"puzzle": "@", "sums": [[1, 2], [3]]}"#.into(), "'sums' holds lists"),
        (r#"{"puzzle": "@", "lamps": [{"cell": [0, 2]}]}"#.into(), "'lamps' holds lists"),
        (r#"{"puzzle": "@", "rules": "No two odd digits touch."}"#.into(), "'No two odd"),
        ("Killer no. 5\n@".into(), "2:1: in line 1, 'Killer no. 5' speaks of a rule"),
        ("Sudoku X\n@".into(), "'Sudoku X'"),
        ("thermo A1 A3\n@".into(), "'thermo A1 A3'"),
        ("size 6\n@".into(), "another size"),
        ("@\nsize 6".into(), "another size"),
        (r#"["@"] & windoku"#.into(), "'& windoku'"),
        ("Puzzle, killer\n7,@".into(), "2:1: in line 1, 'Puzzle, killer'"),
        (format!(r#"{{"puzzle": "@", "cages": "{SOLUTION}"}}"#), "looks like a rule"),
        (String::from("@\nThe cell r1c1 is odd."), "1:1: in line 2, 'The cell r1c1 is odd.'"),
    ];
    let loose = loose_puzzle();
    for (text, message) in doubted {
        let harmless = text.replace('@', PUZZLE);
        assert_eq!(read(harmless.as_bytes()), (vec![ruled(PUZZLE)], Vec::new()), "{text}");
        let text = text.replace('@', &loose);
        assert_eq!(tells(&text, message), []);
        let mut as_stated = Reader::with_options(text.as_bytes(), Options::new().as_stated());
        let puzzle = as_stated.next().unwrap().unwrap();
        assert_eq!((puzzle.board, puzzle.warnings), (ruled(&loose), Vec::new()), "{text}");
    }
}

#[test]
fn a_doubt_stands_beside_a_full_grid_another_solution_or_a_spent_budget() {
    assert_eq!(tells(&format!("Sudoku X\n{SOLUTION}"), "a full grid"), []);
    let titled = |solution: &str| format!("title,puzzle,solution\nSudoku X,{PUZZLE},{solution}");
    assert_eq!(read(titled(SOLUTION).as_bytes()), (vec![ruled(PUZZLE)], Vec::new()));
    let other = String::from_iter(SOLUTION.chars().rev());
    assert_eq!(tells(&titled(&other), "the stored solution"), []);

    let text = format!("Sudoku X\n{}", loose_puzzle());
    let hasty = Options::new().with_budget(Budget::unlimited().guesses(0));
    let error = Reader::with_options(text.as_bytes(), hasty).next().unwrap().unwrap_err();
    assert!(error.to_string().contains("no time"), "{error}");
}

#[test]
fn a_stored_solution_is_stale_only_if_the_rules_that_it_breaks_decide_much() {
    let swapped = SOLUTION.replace('1', "x").replace('2', "1").replace('x', "2");
    let record = |puzzle: &Board| {
        format!(
            r#"{{"puzzle": "{puzzle}", "rules": "All as is usual here.", "solution": "{swapped}"}}"#
        )
    };
    let recipe = Recipe::new(Shape::CLASSIC, 1);
    let killer = recipe.generate_variant(&Variant::default().killer(), 0, &Budget::unlimited());
    let Generated { puzzle, solution, .. } = killer.unwrap();
    assert_eq!(read(record(&puzzle).as_bytes()), (vec![puzzle.clone()], Vec::new()));

    let mut nearly_full = puzzle;
    for (cell, digit) in solution.clues().skip(9) {
        nearly_full.set(cell, Some(digit)).unwrap();
    }
    assert_eq!(tells(&record(&nearly_full), "the stored solution"), []);
}

#[test]
fn rules_that_touch_two_grids_put_both_in_doubt() {
    let (boards, messages) = read(format!("{GRID}odd r2c1\n{GRID}odd r3c1\n").as_bytes());
    assert!(boards.is_empty() && messages.len() == 2, "{boards:?} {messages:?}");
    assert!(messages.iter().all(|message| message.contains("touch two grids")), "{messages:?}");
}

#[test]
fn titles_comments_ids_and_ratings_are_silent() {
    let solution = Solver::new().solve(&ruled(PUZZLE)).unwrap();
    let hash = "9e107d9d372bb6826bd81d3542a419d6";
    let texts = [
        format!("Even more puzzles, no. 12 (diabolical)\n# thermo r1c1 r1c2\n{PUZZLE} # anti-king"),
        format!("{hash},r3c2PtIVaFl,{PUZZLE},{solution},2.6,Tom & Jerry"),
        format!("puzzle,symmetry,source,rules\n{PUZZLE},diagonal,killer_heuristics.txt,classic"),
        format!(
            r#"{{"grid": "{PUZZLE}", "tags": ["easy"], "moves": [[0, 1, 5]], "blocks": [3, 3], "cages": []}}"#
        ),
    ];
    for text in texts {
        assert_eq!(read(text.as_bytes()), (vec![ruled(PUZZLE)], Vec::new()), "{text}");
    }
    means(&format!("Killer no. 5\ncage 5 r1c2 r2c1\n{GRID}"), "cage 5 r1c2 r2c1");
}

#[test]
fn a_stencil_passes_over_no_more_than_the_general_reader() {
    let solution = Solver::new().solve(&ruled(PUZZLE)).unwrap().to_string();
    let regions: String = (0..81).map(|cell| char::from(b'1' + cell / 9)).collect();
    let rows = [("easy", "windoku"), ("17", "r1c1"), (&solution, &regions)];
    for (header, (usual, odd)) in
        ["", "puzzle,other\n"].into_iter().flat_map(|header| rows.map(|row| (header, row)))
    {
        let many = format!("{PUZZLE},{usual}\n").repeat(50);
        let text = format!("{header}{many}{},{odd}\n{many}", loose_puzzle());
        let (boards, messages) = read(text.as_bytes());
        assert_eq!(boards.len() + messages.len(), 101);
        assert_eq!(usize::from(boards[50].has_rules()) + messages.len(), 1, "{odd}");
    }
}

#[test]
fn rules_after_a_grid_are_applied_however_the_bytes_are_cut() {
    let later = [
        ("thermo r2c1-r2c3", "thermo r2c1-r2c3"),
        (".Shape~4x4.Thermo~R2C1~R2C2~R2C3", "thermo r2c1-r2c3"),
        ("AAAB\nCABB\nCCDB\nCDDD", JIGSAW),
        ("0001\n2011\n2231\n2333", JIGSAW),
    ];
    for (text, rules) in later {
        let grid = format!("{GRID}\n");
        let text = format!("{text}\n");
        let boards = tells(&format!("{}{text}", grid.repeat(40)), "applied to the grid above");
        assert_eq!((boards.len(), &boards[39]), (40, &ruled(&format!("{LINE} & {rules}"))));
        let in_two_reads = read(grid.as_bytes().chain(text.as_bytes()));
        assert_eq!(in_two_reads, read(format!("{grid}{text}").as_bytes()));
    }
}

#[test]
fn common_forms_of_killers_and_clues_are_read() {
    let killer = ruled("killer\nAABB\nCCDD\nEEFF\nGGHH\nA=3 B=7 C=7 D=3 E=3 F=7 G=7 H=3");
    let cages =
        || (0..8).map(|cage| (if (cage + 1) / 2 % 2 == 0 { 3 } else { 7 }, cage / 2, cage % 2 * 2));
    let list = cages().map(|(sum, row, at)| format!("{sum};{row},{at};{row},{}\n", at + 1));
    let json: Vec<_> = cages()
        .map(|(sum, row, at)| format!("[{sum}, [[{row}, {at}], [{row}, {}]]]", at + 1))
        .collect();
    let killers = [
        "AA|BB\nCC|DD\n--+--\nEE|FF\nGG|HH\n\nA = 3  B = 7\nC = 7  D = 3  E = 3  F = 7  G = 7  H = 3".into(),
        format!("4 8\n{}", list.collect::<String>()),
        format!(r#"{{"size": 4, "cages": [{}]}}"#, json.join(", ")),
    ];
    for text in killers {
        assert_eq!(read(text.as_bytes()), (vec![killer.clone()], Vec::new()), "{text}");
    }

    let clue =
        |(row, column, value)| format!(r#"{{"col": {column}, "row": {row}, "value": {value}}}"#);
    let clues = [(0, 0, 1), (0, 2, 3), (1, 1, 4), (3, 2, 2)].map(clue).join(", ");
    let rows = r#"[{"value": 1, "given": true}, {}, {"value": 3, "given": true}, {}], [{}, {"value": 4, "given": true}, {}, {}], [{}, {}, {}, {}], [{}, {}, {"value": 2, "given": true}, {}]"#;
    let classics = [
        format!(r#"{{"givens": [{clues}], "solution": "1234341221434321"}}"#),
        "[[1, 1, 1], [1, 3, 3], [2, 2, 4], [4, 3, 2]]".into(),
        format!(r#"{{"data": {{"size": 4, "grid": [{rows}]}}, "note": "mine"}}"#),
        "https://example.org/solo.html#2x2:1a3b4h2a".into(),
        "1.0E+00,0,3.0E+00,0\n.,4E+00,,0\n0,0,0,0\n0,0,2.0E+00,0".into(),
        "WORD\nD.R.\n.W..\n....\n..O.".into(),
    ];
    for text in classics {
        assert_eq!(read(text.as_bytes()), (vec![ruled("1.3..4........2.")], Vec::new()), "{text}");
    }
}

#[test]
fn f_puzzles_doubts_what_may_be_a_rule() {
    let json = |first: &str, more: &str| {
        let others = ",[{},{},{},{}]".repeat(3);
        format!(r#"{{"size":4,"grid":[[{first},{{}},{{}},{{}}]{others}]{more}}}"#)
    };
    tells(&json("{}", r#","metadata":{"rules":"No knights."}"#), "prose");
    tells(&json("{}", r#","cage":[{"value":"rules: No knights."}]"#), "prose");
    tells(
        &json("{}", r#","line":[{"lines":[["R1C1","R1C2"]],"fromConstraint":"Renban"}]"#),
        "drawings",
    );
    assert_eq!(tells(&json(r#"{"value":1}"#, ""), "taken for clues"), [ruled(LINE)]);
    let stale = json(r#"{"c":null}"#, r#","solution":[1,2,3,4,3,4,1,2,2,1,4,3,4,3,2,1]"#);
    assert_eq!(read(stale.as_bytes()).0[0].clue_count(), 0);
}

#[test]
fn a_small_edit_never_makes_a_rule_vanish_in_silence() {
    let rules = [
        "diagonal",
        "windoku",
        "disjoint",
        "anti-king",
        "anti-knight",
        "non-consecutive",
        "no-ratio 2",
        "rising-diagonal",
        "cage 10 r1c1 r1c2",
        "thermo r1c1-r1c4",
        "odd r4c4",
        "x r1c1 r1c2",
        "sandwich 12 r3",
        "sum 3 1 -1 r1c1 r9c9",
        "quadruple 1 2 r1c1 r1c2 r2c1 r2c2",
        "r1c1=4",
    ];
    let puzzle = loose_puzzle();
    let rows: String = (0..9).map(|row| format!("{}\n", &puzzle[9 * row..][..9])).collect();
    let places: [&dyn Fn(&str) -> String; 5] = [
        &|rule| format!("{rule}\n{rows}"),
        &|rule| format!("even r5c5\n{rule}\n{rows}"),
        &|rule| format!("{puzzle} & {rule}"),
        &|rule| format!("puzzle,rules\n{puzzle},\"{rule}\""),
        &|rule| format!(r#"{{"puzzle": "{puzzle}", "rules": ["{rule}"]}}"#),
    ];
    // A `#` would start a comment, which is how a rule is meant to be switched off.
    let wild = Vec::from_iter("acrxzRC019 \t,;:.-_=&/()\u{2013}\u{e9}".chars());
    let mut rng = Rng::with_seed(21);
    for _ in 0..20_000 {
        let mut text = Vec::from_iter(rules[rng.usize(..rules.len())].chars());
        let at = rng.usize(..text.len());
        let other = wild[rng.usize(..wild.len())];
        match rng.u8(..5) {
            0 => drop(text.remove(at)),
            1 => text.insert(at + rng.usize(..2), other),
            2 => text[at] = other,
            3 => text[at] = text[at].to_ascii_uppercase(),
            _ => text.swap(at, at.saturating_sub(1)),
        }
        let place = places[rng.usize(..places.len())];
        let text = place(&String::from_iter(text));
        let (boards, messages) = read(text.as_bytes());
        let without = read(place("").replace(" & ", "").replace("\n\n", "\n").as_bytes()).0;
        assert!(!messages.is_empty() || boards.len() == 1 && boards != without, "{text}");
    }
}

#[test]
fn all_that_is_written_reads_back_at_every_size_with_few_clues_or_none() {
    let mut rng = Rng::with_seed(22);
    let alphabets = [Alphabet::Digits, Alphabet::Letters, Alphabet::Decimal, Alphabet::Hexadecimal];
    for shape in (4..=25).filter_map(|side| Shape::with_side(side).ok()) {
        let side = shape.side();
        let stripes: String = (0..shape.area())
            .filter_map(|cell| char::from_digit((cell / side) as u32 + 1, 36))
            .collect();
        let rules =
            ["", "cage 3 r1c1 r1c2", "anti-king & among 1 2 r2c2", &format!("jigsaw {stripes}")];
        for round in 0..96 {
            let mut board = match rules[round % 4] {
                "" => Board::empty(&shape),
                rules => ruled(&format!("size {side}\n{rules}")),
            };
            for _ in 0..round / 4 % 4 {
                let cell = Cell::new(rng.u8(2..side as u8), rng.u8(..side as u8));
                board.set(cell, Digit::new(rng.u8(1..=side as u8))).unwrap();
            }
            let symbols = Symbols::new(alphabets[rng.usize(..if side == 16 { 4 } else { 3 })]);
            let symbols = if rng.bool() { symbols.lowercase() } else { symbols };
            let mut line = Vec::new();
            write::line(&board, symbols, &mut line);
            let line = String::from_utf8(line).unwrap();
            let texts = [
                format!("puzzle,status\n{line},ok"),
                format!(r#"{{"puzzle":"{line}","status":"ok"}}"#),
                write::Grid::new(&board).symbols(symbols).to_string(),
                line,
            ];
            for text in texts {
                assert_eq!(read(text.as_bytes()), (vec![board.clone()], Vec::new()), "{text}");
            }
        }
    }
}

#[test]
fn the_end_of_a_buffer_loses_no_puzzle_even_if_the_next_read_fails() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::ErrorKind::BrokenPipe.into())
        }
    }
    let text = format!("{PUZZLE}\n").repeat(7000);
    for length in (16..=19).flat_map(|bits| (0..10).map(move |more| (1 << bits) + more)) {
        let input = text.as_bytes()[..length].chain(Broken);
        let records: Vec<_> =
            Reader::new(input).interactive(|| true).map(|record| record.is_ok()).collect();
        assert_eq!(records, [vec![true; length / 82], vec![false]].concat(), "{length}");
    }
}
