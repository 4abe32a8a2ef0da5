//! `hint` and `explain` for a player who is part of the way through.

use super::*;

/// Its solution is 1234341221434321.
const PRINTED: &str = "1.3..4.2.14.4.2.";

fn hint(options: &str, grid: &str) -> (String, i32) {
    answer(&format!("hint {options} --puzzle {PRINTED}"), grid)
}

#[test]
fn every_wrong_entry_is_named_and_nothing_else() {
    assert_eq!(hint("", "1234.4.2314.4.23"), lines(&["wrong: r3c1 is not 3; r4c4 is not 3"], 1));
    assert!(hint("-f json", "1234.4.2314.4.23").0.contains(r#""mistakes":["r3c1","r4c4"]"#));
    assert!(hint("-f json", "1234.4.2.14.4.2.").0.contains(r#""mistakes":[]"#));
    let marks = format!("{PRINTED} & among 1 3 r1c2");
    assert_eq!(
        hint("", &marks),
        lines(&["wrong: the pencil marks of r1c2 have lost its digit"], 1)
    );
    assert_eq!(hint("", &".".repeat(36)).1, 2);
}

#[test]
fn a_hint_goes_on_from_the_players_grid_and_a_nudge_has_no_digit() {
    let grid = "123434122143432.";
    assert_eq!(
        hint("", grid),
        lines(&["  1. hidden single: in box 4, 1 can only go in r4c4, so r4c4 is 1."], 0)
    );
    assert_eq!(
        hint("--nudge", grid),
        lines(&["Where to look: box 4. What for: hidden single."], 0)
    );
    let (nudge, status) = hint("--nudge", "1234.4.2314.4.2.");
    assert!(status == 1 && nudge.contains("row 3") && !nudge.contains("r3c1"), "{nudge}");
}

#[test]
fn a_saved_game_tells_the_players_digits_itself() {
    let rows = |cells: &str| {
        (0..16).step_by(4).map(|at| format!("{}\n", &cells[at..at + 4])).collect::<String>()
    };
    let played = "143..4.2.14.4.2.";
    let cell = |(own, clue): (char, char)| match own {
        '.' => "{}".into(),
        _ => format!(r#"{{"value":{own},"given":{}}}"#, own == clue),
    };
    let cells = Vec::from_iter(played.chars().zip(PRINTED.chars()).map(cell));
    let grid = Vec::from_iter(cells.chunks(4).map(|row| format!("[{}]", row.join(",")))).join(",");
    let editable = |(own, clue): (char, char)| {
        format!("{}|-|{}|", own.to_digit(10).unwrap_or(0), u8::from(clue == '.'))
    };
    let data = String::from_iter(played.chars().zip(PRINTED.chars()).map(editable));
    for game in [
        format!("[Puzzle]\n{}[State]\n{}", rows(PRINTED), rows(played)),
        format!(r#"{{"size":4,"grid":[{grid}]}}"#),
        format!(r#"<opensudoku><game data="version: 1&#10;{data}"/></opensudoku>"#),
    ] {
        assert_eq!(answer("hint", &game), lines(&["wrong: r1c2 is not 4"], 1), "{game}");
    }
    let classic =
        std::fs::read_to_string("puzzles/batch.txt").unwrap().lines().nth(2).unwrap().to_owned();
    let at = classic.find(['.', '0']).unwrap();
    let solution = answer("", &classic).0;
    let wrong = if &solution[at..=at] == "1" { 2 } else { 1 };
    let hodoku = format!(":0000:x:{}+{wrong}{}:::", &classic[..at], &classic[at + 1..81]);
    assert_eq!(answer("hint", &hodoku).0, format!("wrong: r1c{} is not {wrong}\n", at + 1));
}

#[test]
fn the_page_of_an_explanation_has_its_title() {
    let page =
        answer("explain -f html", &format!("The <first>\n1.3.\n.4.2\n.14.\n4.2.\n\n{PRINTED}")).0;
    assert!(page.contains("<h1>The &#60;first&#62;</h1>") && page.contains("<h1>Puzzle 2</h1>"));
}

#[test]
fn the_notes_of_a_saved_game_are_its_pencil_marks() {
    for (version, lost, none) in [(1, "3,4,", "-"), (3, "12", "0"), (4, "12|0", "0|3")] {
        let cell = |(at, clue): (usize, char)| match clue {
            '.' => format!("0|{}|1|", if at == 1 { lost } else { none }),
            _ => format!("{clue}|{none}|0|"),
        };
        let cells = String::from_iter("1.3..4.2.14.4.2.".chars().enumerate().map(cell));
        let game =
            format!("<opensudoku><game data='version: {version}&#10;{cells}'/></opensudoku>");
        assert!(answer("hint -f json", &game).0.contains(r#""mistakes":["r1c2"]"#), "{version}");
    }
}

#[test]
fn a_hint_on_a_loose_puzzle_shows_no_solution_and_a_draft_has_steps() {
    for arguments in ["hint", "hint --nudge", "hint -f json"] {
        let text = answer(&format!("{arguments} puzzles/several.txt"), "").0;
        assert!(text.contains("seems to be missing"), "{text}");
        assert!(!text.contains('┌') && !text.contains("\"solution\""), "{text}");
    }
    let text = answer("explain --draft puzzles/several.txt", "").0;
    assert!(
        text.contains("1. hidden single") && text.contains("no further digit follows"),
        "{text}"
    );
}

#[test]
fn a_mistyped_cage_is_found_by_the_total() {
    let killer = std::fs::read_to_string("puzzles/killer.txt").unwrap();
    let text = answer("explain", &killer.replace("c=8", "c=9")).0;
    assert!(
        text.contains("406, and not 405") && text.contains("one solution with cage 8"),
        "{text}"
    );
}

#[test]
fn a_long_proof_is_told_only_in_full() {
    let hardest =
        "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";
    let longest = |arguments| {
        let text = answer(arguments, hardest).0;
        text.lines().map(|line| line.split_whitespace().count()).max().unwrap()
    };
    assert!(longest("hint") <= 300 && longest("hint --full") > 300);
}

#[test]
fn plain_candidates_are_only_what_the_digits_leave() {
    let puzzle = "1.../..2./.3../...4";
    assert!(answer("candidates --plain", puzzle).0.contains("among 2 4 r1c2"));
    assert!(!answer("candidates", puzzle).0.contains("among"));
}
