//! `svg` and `html`, as far as they can be judged without a browser.

use std::fs;

use quick_xml::events::Event;

use super::*;
use crate::support::PUZZLE;

/// The text of every `text` element. It fails on XML that is not well formed.
fn texts(svg: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(svg);
    let mut found = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name().as_ref() == "text" => {
                let raw = reader.read_text(tag.name()).unwrap();
                found.push(quick_xml::escape::unescape(&raw).unwrap().into_owned());
            }
            Event::Eof => return found,
            _ => {}
        }
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let drawn = answer("--format svg puzzles/killer.txt", "").0;
    let advice = "run: sudoku --format svg puzzles/killer.txt > docs/killer.svg";
    assert!(drawn == fs::read_to_string("docs/killer.svg").unwrap(), "{advice}");
}

#[test]
fn a_picture_has_just_the_digits_of_its_grid_at_any_size() {
    let digits =
        |svg: &str| texts(svg).concat().replace("The symbols are 1 2 3 4 5 6 7 8 9 A B C", "");
    assert!(answer("generate --size 12 -f svg", "").0.contains("The symbols are"));
    for size in [4, 6, 9, 12] {
        let puzzle = answer(&format!("generate --size {size} --seed 1"), "").0;
        let solution = answer("", &puzzle).0;
        assert_eq!(digits(&answer("convert -f svg", &puzzle).0), puzzle.trim().replace('.', ""));
        assert_eq!(digits(&answer("-f svg", &puzzle).0), solution.trim());
    }
}

/// Rules that can be drawn along any four cells in a row.
pub(super) const ALONG: &str = "region|cage 9|sum 9|arrow|arrow 2|double-arrow|zipper|region-sum|white|black|x|v|pair-sum 7|\
    difference 3|greater|thermo|slow-thermo|maximum|minimum|odd|even|clone|palindrome|renban|nabner|whisper 5|\
    between|lockout 4|entropic|modular 3|row-index|column-index|box-index";

#[test]
fn every_rule_is_drawn_and_in_the_legend() {
    let others = "diagonal|windoku|sandwich 9 r1c1-r1c9|x-sum 9 r9c1-r1c1|skyscraper 2 r1c9-r1c1|\
        little-killer 9 r1c7-r3c9|quadruple 1 2 r1c1 r1c2 r2c1 r2c2";
    let rules = ALONG
        .split('|')
        .map(|rule| format!("{rule} r2c1-r2c4"))
        .chain(others.split('|').map(String::from));
    let mut seen = vec![answer("convert -f svg", &".".repeat(81)).0];
    for rule in rules {
        let svg = answer("convert -f svg", &format!("size 9\n{rule}\n")).0;
        let legend = texts(&svg).concat();
        assert!(legend.contains(' ') && !legend.contains("r2c1") && !seen.contains(&svg), "{rule}");
        seen.push(svg);
    }
}

#[test]
fn a_rule_that_cannot_be_drawn_is_spelled_out() {
    for rule in [
        "white r1c1 r5c5",
        "cage 5 r1c1 r9c9",
        "sum 1 1 -1 r1c1 r1c2",
        "thermo r1c1 r1c5",
        "little-killer 3 r5c5",
        "arrow r1c1 r1c1",
    ] {
        let svg = answer("convert -f svg", &format!("size 9\n{rule}\n")).0;
        assert!(texts(&svg).contains(&rule.into()), "{rule}");
    }
}

#[test]
#[cfg(unix)]
fn a_book_has_chapters_titles_and_solutions_and_all_its_text_stays_text() {
    let path = format!("{}/<b>&.csv", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, format!("title,puzzle\n<i>One,{PUZZLE}\nTwo,{TWO}\n")).unwrap();
    let (book, warnings, _) =
        run(&format!("convert -f html --title <u> --solutions {path} puzzles/killer.txt"), "");
    let parts = [
        "<h1>&#60;u&#62;</h1>",
        "<h2>&#60;b&#62;&#38;</h2>",
        "1. &#60;i&#62;One",
        "2. Two</b> <span>several solutions",
        "<h2>killer</h2>",
        "Cage:",
        "<h2>Solutions</h2>",
        "Solution 1<",
        "Solution 3<",
    ];
    assert!(parts.map(|part| book.find(part).expect(part)).is_sorted());
    assert!(!book.contains("Solution 2") && warnings.contains("no solution for this puzzle"));
    assert!(!book.contains("puzzles/") && !book.contains("<u>") && !book.contains("<i>"));
    assert!(texts(&answer(&format!("convert -f svg {path}"), "").0)[0].starts_with("1. <i>One, "));
}

#[test]
fn a_page_has_as_many_puzzles_as_are_asked_for_and_fit() {
    let pages = |options: &str, input: &str| {
        answer(&format!("convert -f html {options}"), input).0.matches("<section>").count()
    };
    let classics = format!("{PUZZLE}\n").repeat(12);
    assert_eq!(
        ["", "--per-page 1", "--per-page 5", "--per-page 12 --solutions"]
            .map(|it| pages(it, &classics)),
        [2, 12, 3, 2]
    );
    assert_eq!(pages("--per-page 12", &answer("generate 12 --rules killer --seed 1", "").0), 2);
    for misplaced in [
        "--title A",
        "convert -f svg --per-page 2",
        "hint -f html --solutions",
        "convert -f html --per-page 0",
    ] {
        assert_eq!(answer(misplaced, PUZZLE), lines(&[], 2), "{misplaced}");
    }
}

#[test]
fn a_link_has_the_title_and_the_only_solution() {
    let link =
        answer("convert -f sudokupad", &format!(r#"{{"title":"Ours","puzzle":"{PUZZLE}"}}"#)).0;
    assert!(
        link.starts_with("https://sudokupad.app/fpuzzlesN4Ig")
            && answer("convert -f html", &link).0.contains("1. Ours")
    );
    assert_eq!(run("convert", &link), (format!("{PUZZLE}\n"), String::new(), 0));
    assert_eq!(answer("-f fpuzzles", TWO), answer("convert -f fpuzzles", TWO));
    let (links, error, status) =
        run("convert -f fpuzzles", &format!("size 4\nsum 5 r1c1 r2c2\n\n{PUZZLE}"));
    assert!(
        links.starts_with("invalid\nhttps://")
            && error.contains("cannot state this: sum 5")
            && status == 2
    );
}

#[test]
fn what_is_no_picture_is_refused_and_no_failure_passes_for_an_answer() {
    for arguments in ["count -f svg", "rate -f html", "explain -f svg"] {
        assert_eq!(answer(arguments, PUZZLE), lines(&[], 2), "{arguments}");
    }
    assert_eq!(answer("--all -f svg", &".".repeat(36)), lines(&[], 2));
    for (puzzle, words) in [(NONE, "no solution"), (TWO, "one of several")] {
        assert!(texts(&answer("-f svg", puzzle).0)[0].contains(words));
    }
    assert!(texts(&answer("convert -f svg", TWO).0)[0].contains("several solutions"));
}

#[test]
fn an_explanation_shows_candidates_and_a_link_a_line() {
    let needs_a_chain = crate::explain::NEEDS
        .iter()
        .find(|need| need.0 == sudoku_search::explain::Technique::Chain);
    let text = answer("explain -f grid", needs_a_chain.unwrap().1).0;
    assert!(
        text.trim_start().starts_with("c1 c2 c3")
            && text.lines().all(|line| line.chars().count() <= 100)
    );
    let links: Vec<_> = text.lines().filter(|line| line.contains("then ")).collect();
    assert!(links.len() > 10 && links.iter().all(|link| link.matches(", as ").count() == 1));
    assert_eq!(
        text.matches('┌').count(),
        2 + text.split_whitespace().filter(|&word| word == "remove").count()
    );
}

#[test]
fn no_control_character_of_a_title_reaches_a_page() {
    let page = answer("convert -f html --title a\u{9b}b\u{7f}c", PUZZLE).0;
    assert!(page.contains("a\u{fffd}b\u{fffd}c") && !page.contains(['\u{9b}', '\u{7f}']));
}

#[test]
fn a_legend_has_what_a_person_needs_to_solve() {
    for (puzzle, words) in [
        (
            ".Shape~4x4.Pair~EC~_Leaps~R1C1~R1C2",
            "Leaps (T1): each digit and the next rise, and are both odd or both even",
        ),
        (
            "size 4 & digits 0-3 & all-pairs 0 0 9 0 r1c1 r1c2",
            "every later one are one of these: 2 and then 0 or 3",
        ),
        ("size 8 & entropic r1c1-r1c3", "Low is 1, 2 and 3, and high is 6, 7 and 8"),
        ("size 12 & thermo r1c1 r1c2", "A B C, which count as 1 to 12"),
        ("size 4 & any-of renban r1c1 r1c2 odd r2c2 end", "are consecutive, in any order"),
        ("size 4 & chaos-construction", "Each has 4 cells"),
        ("size 4 & cage 3 r1c1 r1c2 & cage 7 r1c1 r1c2 r2c2", "cage 3 r1c1 r1c2"),
        ("size 9 & white r1c1 r5c5", "r9 c1"),
    ] {
        let legend = texts(&answer("convert -f svg", puzzle).0).join(" ");
        assert!(legend.contains(words), "{legend}");
    }
    let (picture, warning, _) = run("convert -f svg", ".Shape~4x4.NFA~AjFAGhA~_Secret~R1C1~R2C1");
    assert!(picture.contains("Secret (A1)") && warning.contains("cannot solve it from the page"));
}
