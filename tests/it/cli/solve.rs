//! The main command's questions, formats and exit statuses.

use fastrand::Rng;
use sudoku_search::Shape;
use sudoku_search::search::SimdLevel;

use super::*;
use crate::support::*;

#[test]
fn each_question_gets_a_line_a_puzzle() {
    let input = [PUZZLE, TWO, NONE].join("\n");
    let first = "1324243131424213";
    let second = "1423324121344312";
    assert_eq!(answer("", &input), lines(&[SOLUTION, first, "no solution"], 1));
    assert_eq!(answer("-u", &input), lines(&[SOLUTION, "multiple solutions", "no solution"], 1));
    assert_eq!(answer("-c", &input), lines(&["1", "2", "0"], 1));
    assert_eq!(answer("-c -n 1", &input), lines(&["1", "1", "0"], 1));
    assert_eq!(answer("-a", &input), lines(&[SOLUTION, "", first, second, "", "no solution"], 1));
}

#[test]
fn the_first_exit_status_that_applies_wins() {
    // No machine can count an empty 16x16, and a clash is found without a look at the clock.
    let endless = ".".repeat(256);
    let clash = format!("11{}", ".".repeat(14));
    let status = |inputs: &str| run(&format!("-c {inputs}"), "").2;
    assert_eq!(status(TWO), 0);
    assert_eq!(status(&format!("{TWO} {NONE}")), 1);
    assert_eq!(status(&format!("--timeout 0.05 {clash} {endless}")), 3);
    assert_eq!(status(&format!("--timeout 0.05 {endless} {clash} missing.txt")), 2);
}

#[test]
fn a_bad_record_or_input_costs_no_other_answer() {
    let (stdout, stderr, status) =
        run("missing.txt src - puzzles/small.txt", &[&PUZZLE[1..], PUZZLE].join("\n"));
    assert_eq!((stdout, status), lines(&["invalid", SOLUTION, "ABCDCDABBADCDCBA"], 2));
    let messages: Vec<_> = stderr.lines().collect();
    assert!(
        messages[0].starts_with("sudoku: missing.txt: ")
            && messages[1].starts_with("sudoku: src: ")
    );
    assert_eq!(messages[2..], ["sudoku: <stdin>:1:81: found 80 cells, expected 81"]);
}

#[test]
fn json_and_csv_have_their_fields() {
    let json = [
        r#"{"source":"<stdin>","line":1,"puzzle":"..2....1.1..4...","status":"solved","count":2,"limit_reached":true}"#,
        r#"{"source":"<stdin>","line":2,"puzzle":null,"status":"invalid","error":"found 'oops', expected a puzzle"}"#,
    ];
    assert_eq!(answer("-f json -c -n 2", &format!("{TWO}\noops")), lines(&json, 2));
    let csv =
        ["puzzle,solution,status", "..2....1.1..4...,,multiple", "123....4........,,no_solution"];
    assert_eq!(answer("-f csv -u", &format!("{TWO}\n{NONE}")), lines(&csv, 1));
}

#[test]
fn a_grid_tells_of_a_second_solution_and_of_clashes() {
    assert!(answer("-f grid", TWO).0.contains("more than one solution"));
    assert!(
        answer("-f grid", "1423/3241/2134/.412").0.contains("4 twice in column 2 (r1c2, r4c2)")
    );
    assert!(!answer("-f grid", TWO).0.contains('\x1b'));
    assert!(answer("-f grid --color always", TWO).0.contains('\x1b'));
}

#[test]
fn every_format_reads_back() {
    let mut rng = Rng::with_seed(18);
    let mut input: String =
        all_shapes().map(|shape| format!("{}\n", solvable(&shape, 80, &mut rng))).collect();
    input += &std::fs::read_to_string("tests/fixtures/marks-line.txt").unwrap();
    input += &["1 16"; 128].join(" ").replacen("16", ".", 3);
    input += &format!("\n{NONE}\nA_C_/_D_B/_AD_/D_B_\n");
    let solutions = answer("", &input);
    let counts = answer("-c", &input);
    for format in ["grid", "grid --color always", "json", "csv"] {
        assert_eq!(answer("", &answer(&format!("-f {format}"), &input).0), solutions, "{format}");
        let with_counts = answer(&format!("-c -f {format}"), &input).0;
        assert_eq!(answer("-c", &with_counts), counts, "{format}");
    }
}

#[test]
fn the_bytes_do_not_depend_on_threads_or_the_vector_level() {
    let mut rng = Rng::with_seed(19);
    let input: String =
        (0..1500).map(|_| format!("{}\n", solvable(&Shape::CLASSIC, 38, &mut rng))).collect();
    for question in ["", "-c -n 5000", "-a -n 20"] {
        let alone = answer(&format!("{question} -j 1"), &input);
        for level in SimdLevel::available() {
            assert!(
                answer(&format!("{question} -j 5 --simd {level}"), &input) == alone,
                "{question} {level}"
            );
        }
    }
}

#[test]
fn a_long_list_has_every_solution_once_with_every_strategy() {
    let puzzle = format!("{}{}", ".".repeat(9), &PUZZLE[9..]);
    let expected = count(&board(&puzzle), 1000) as usize;
    for strategy in ["auto", "simd", "backtrack", "exact-cover", "sat"] {
        let listed = answer(&format!("-a -s {strategy}"), &puzzle).0;
        let distinct: std::collections::HashSet<_> = listed.lines().collect();
        assert_eq!((listed.lines().count(), distinct.len()), (expected, expected), "{strategy}");
    }
}

#[test]
fn a_count_that_times_out_says_how_far_it_got_and_the_run_goes_on() {
    let (stdout, stderr, status) = run("-c --timeout 0.3", &format!("{}\n{TWO}", ".".repeat(625)));
    assert_eq!((stdout, status), lines(&["timeout", "2"], 3));
    assert!(stderr.starts_with("sudoku: <stdin>:1: timed out with at least "), "{stderr}");
}

#[test]
fn a_count_past_64_bits_is_whole_in_every_format() {
    let puzzle = format!("{:.<81}", "1");
    let count = "741211528002341437440";
    assert_eq!(
        answer("-c -f csv", &puzzle).0.lines().nth(1),
        Some(&*format!("{puzzle},{count},solved"))
    );
    let json = answer("-c -f json", &puzzle).0;
    assert!(json.ends_with(&format!("\"count\":{count},\"limit_reached\":false}}\n")), "{json}");
}

#[test]
fn an_estimate_is_a_number_and_reads_back_as_its_puzzle() {
    let input = format!("{TWO}\n{NONE}\n{}\n", ".".repeat(64));
    let (numbers, status) = answer("count --estimate", &input);
    let numbers: Vec<f64> = numbers.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!((&numbers[..2], (numbers[2] / 1e16).round(), status), (&[2.0, 0.0][..], 3.0, 1));
    for format in ["json", "csv", "grid"] {
        let written = answer(&format!("-c --estimate -f {format}"), &input).0;
        assert_eq!(answer("", &written), answer("", &input), "{written}");
        let exact = r#""estimate":2,"low":2,"high":2,"exact":true}"#;
        assert!(format != "json" || written.contains(exact), "{written}");
    }
}

#[test]
fn clues_that_fit_another_box_get_a_hint() {
    let puzzle = solvable(&shape(3, 2), 100, &mut Rng::with_seed(20)).to_string()[..36].to_owned();
    assert!(run("", &puzzle).1.contains("try --box 3x2"));
    assert_eq!(answer("--box 3x2", &puzzle), lines(&[&puzzle], 0));
}

#[test]
fn so_do_clues_that_have_a_solution_only_in_another_box() {
    let mut rng = Rng::with_seed(33);
    let puzzles = std::iter::repeat_with(|| {
        solvable(&shape(3, 2), 30, &mut rng).to_string()[..36].to_owned()
    });
    let is_subtle =
        |puzzle: &String| board(puzzle).clashes().next().is_none() && count(&board(puzzle), 1) == 0;
    let (_, stderr, _) = run("", &puzzles.take(500).find(is_subtle).unwrap());
    assert!(stderr.ends_with("there is no solution in boxes of 2x3; try --box 3x2\n"), "{stderr}");
}

#[test]
fn convert_keeps_each_record_and_its_marks_in_every_format() {
    let input = format!("{TWO}\noops\n:0000:x:{PUZZLE}:412 512:::\nA_C_/_D_B/_AD_/D_B_\n");
    let (converted, status) = answer("convert", &input);
    let lengths: Vec<_> = converted.lines().map(str::len).collect();
    assert_eq!((lengths, status), (vec![16, "invalid".len(), 729, 16], 2));
    let readable = converted.replace("invalid\n", "");
    for format in ["line", "grid", "json", "csv"] {
        let written = answer(&format!("convert -f {format}"), &readable).0;
        assert_eq!(answer("convert", &written), (readable.clone(), 0), "{written}");
    }
}

#[test]
fn wrong_usage_says_what_to_type() {
    let cases = [
        ("--limit 3", "type --count --limit 3"),
        ("--estimate", "type --count --estimate"),
        ("--count --all", "type only one of"),
        ("--size 7", "4, 6, 8, 9"),
        ("--size 9 --box 2x3", "type --size 6"),
        ("--timeout 0", "above 0"),
        ("-s simd", "try --strategy auto"),
        ("explain -f csv", "type --format json"),
    ];
    for (arguments, advice) in cases {
        let (_, stderr, status) = run(arguments, TWO);
        assert!(status == 2 && stderr.contains(advice), "{arguments}: {stderr}");
    }
}

#[test]
fn stats_go_to_standard_error() {
    let (stdout, stderr, _) = run("--stats -c", &format!("{TWO}\n{NONE}"));
    assert_eq!(stdout, "2\n0\n");
    assert!(stderr.starts_with("puzzles   2\noutcomes  1 solved, 1 no solution\n"), "{stderr}");
}

#[test]
fn a_large_batch_with_damaged_records_gets_the_answers_of_small_ones() {
    let mut rng = Rng::with_seed(23);
    let mut records: Vec<_> =
        crate::front::mixture(2400, &mut rng).iter().map(|puzzle| format!("{puzzle}\n")).collect();
    // A record that cannot be read ends its job, so these make jobs of sizes around a block's.
    for at in [700, 956, 1213, 1471, 1632] {
        records[at] = format!("{}\n", &PUZZLE[1..]);
    }
    for question in ["", "-u", "-c -n 9", "-a -n 20", "filter -u"] {
        let small = records
            .chunks(100)
            .map(|few| answer(&format!("{question} --simd portable"), &few.concat()).0);
        let expected =
            small.collect::<Vec<_>>().join(if question.starts_with("-a") { "\n" } else { "" });
        for (level, threads) in SimdLevel::available().flat_map(|level| [(level, 1), (level, 3)]) {
            let arguments = format!("{question} --simd {level} -j {threads}");
            assert!(answer(&arguments, &records.concat()).0 == expected, "{arguments}");
        }
    }
}
