//! `canon`, `shuffle`, `filter`, `minimize` and `nearby`, and `generate` as collectors use it.

use super::*;
use crate::support::PUZZLE;

const ONE: &str = "1.3..4.2.14.4.2.";

#[test]
fn a_seed_gives_the_same_output_on_any_number_of_threads() {
    let puzzles = answer("generate 600 --clues 30 --seed 1", "").0;
    for command in ["shuffle --copies 3 --format csv", "minimize"] {
        let [one, four] =
            [1, 4].map(|threads| answer(&format!("{command} --seed 2 -j {threads}"), &puzzles));
        assert_eq!(one, four);
        assert_ne!(one, answer(&format!("{command} --seed 3"), &puzzles));
    }
}

#[test]
fn a_shuffled_puzzle_has_its_solution_beside_it() {
    let table = answer("shuffle --copies 5 --format csv", PUZZLE).0;
    assert_eq!(answer("check", &table), lines(&["ok"; 5], 0));
    assert_eq!(answer("filter --distinct", &table).0.lines().count(), 1);
}

#[test]
fn distinct_keeps_the_first_of_each_kind_in_order() {
    let puzzles = answer("generate 1500 --seed 4", "").0;
    let copies = answer("shuffle --copies 2", &puzzles).0;
    assert_eq!(answer("filter --distinct -j 4", &(puzzles.clone() + &copies)), (puzzles, 0));
}

#[test]
fn filter_prints_only_what_passes_and_says_what_it_dropped() {
    let input = format!("{ONE}\n{TWO}\n{PUZZLE}\n{NONE}\n");
    let (out, stats, status) = run("filter --clues ..10 --unique --stats", &input);
    assert_eq!((out, status), lines(&[ONE], 0));
    assert!(stats.ends_with("dropped   1 by --clues\ndropped   2 by --unique\n"), "{stats}");
    assert_eq!(answer("filter --level hard", &input), lines(&[], 1));
    assert_eq!(answer("filter --clues 8", &format!("{ONE}\n1.3..4.2.14.4.2O\n")), lines(&[ONE], 2));
    assert_eq!(answer("filter --clues 9..8", &input), lines(&[], 2));
}

#[test]
fn exclude_drops_equivalents_and_needs_all_of_its_input() {
    let input = answer("shuffle", &format!("{PUZZLE}\n")).0 + ONE;
    assert_eq!(answer("filter --exclude puzzles/classic.txt", &input), lines(&[ONE], 0));
    assert_eq!(answer("filter --exclude no-such-file.txt", &input), lines(&[], 2));
    assert_eq!(answer("filter --exclude -", &input), lines(&[], 2));
}

#[test]
fn by_solution_a_puzzle_with_more_clues_is_the_same() {
    let fuller = answer("nearby --remove 0 --add 1 puzzles/classic.txt", "").0;
    let disguised = answer("shuffle", &fuller).0 + ONE;
    assert_eq!(answer("filter --exclude puzzles/classic.txt", &fuller).0, fuller);
    assert_eq!(
        answer("filter --by solution --exclude puzzles/classic.txt", &disguised),
        lines(&[ONE], 0)
    );
    assert_eq!(answer("filter --by solution --distinct", &disguised).0.lines().count(), 2);
    assert_eq!(
        answer("filter --by solution --distinct", &format!("{TWO}\n{ONE}")),
        lines(&[ONE], 2)
    );
    assert_eq!(answer("filter --by solution --exclude puzzles/several.txt", ONE), lines(&[], 2));
    assert_eq!(answer("filter --by solution", ONE), lines(&[], 2));
}

#[test]
fn nearby_prints_a_neighbour_once_whatever_the_threads() {
    let near = answer("nearby puzzles/classic.txt", "").0;
    let further = answer("nearby -j 1", &near);
    assert_eq!(answer("nearby -j 4", &near.repeat(2)), further);
    let distinct = std::collections::HashSet::<_>::from_iter(further.0.lines());
    assert!(distinct.len() == further.0.lines().count() && distinct.len() > near.lines().count());
    assert_eq!(answer("nearby --remove 8 --add 1", ONE), lines(&[], 1));
}

#[test]
fn a_pattern_may_be_drawn_with_any_mark() {
    let shape = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "x");
    let puzzles = answer("generate 2 --seed 1 --pattern puzzles/classic.txt", "").0;
    let pattern = shape(&answer("convert puzzles/classic.txt", "").0);
    assert_eq!(shape(&puzzles), pattern.repeat(2));
    assert_eq!(answer("filter --unique --distinct", &puzzles).0, puzzles);
    for (mark, blank) in [("x", "."), ("#", "."), ("*", "_"), ("1", "0"), ("■", "□")] {
        let row = |at: usize| pattern[9 * at..][..9].replace('x', mark).replace('.', blank) + "\n";
        let drawing = String::from_iter((0..9).map(row));
        assert_eq!(answer("generate 2 --seed 1 --pattern -", &drawing).0, puzzles, "{mark}");
    }
    for refused in ["--symmetry dihedral", "--clues 40", "--rules killer"] {
        assert_eq!(answer(&format!("generate --pattern - {refused}"), &pattern), lines(&[], 2));
    }
    for hopeless in [format!("{:.<81}", "x.".repeat(16)), format!("{:.<81}", "x".repeat(63))] {
        assert_eq!(answer("generate --pattern -", &hopeless), lines(&[], 2));
    }
}

#[test]
fn a_new_puzzle_in_json_has_the_level_that_rate_gives() {
    let made = answer("generate 20 --seed 1 -f json", "").0;
    for (object, rating) in made.lines().zip(answer("rate", &made).0.lines()) {
        let level = rating.split(' ').next().unwrap();
        assert!(object.ends_with(&format!(r#""level":"{level}"}}"#)), "{object}");
    }
}

#[test]
fn a_puzzle_that_a_command_cannot_take_keeps_its_line() {
    let (out, status) = answer("minimize", &format!("{TWO}\n{NONE}\n"));
    assert_eq!((out, status), lines(&["multiple solutions", "no solution"], 1));
    for command in ["canon", "shuffle"] {
        assert_eq!(answer(&format!("{command} puzzles/killer.txt"), ""), lines(&["invalid"], 2));
    }
}

/// Whoever changes these has broken a promise.
#[test]
fn a_seed_gives_the_same_output_for_good() {
    #[rustfmt::skip]
    let cases = [
        ("generate --clues 30..36", "..6.8.....5.93...1973.......9.....1...2...897..1..9.56.4.5.1....38.92.6......3529"),
        ("generate --symmetry mirror", "..........5.9.6.7.97.2.5.484.56.83.23.2...8.7..1.2.4..249...783...........7.4.5.."),
        ("shuffle puzzles/classic.txt", "9....3.84.3..9.5..4...8..1...31....9.2...4..8..627.3.....9...3.6......7...45....."),
        ("minimize puzzles/stuck.txt", "....8.9.5..2...1.7185....6.7....5...2.8.7.4.1...4.......6...3......3...2.4...9..."),
    ];
    for (arguments, start) in cases {
        let output = answer(&format!("{arguments} --seed 7"), "").0;
        assert!(output.starts_with(start), "{arguments}: {output}");
    }
}
