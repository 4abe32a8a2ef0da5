//! The formats of variant puzzles.

use fastrand::Rng;
use sudoku_search::read::{Options, Reader};

use crate::rules::{read_all, ruled};
use crate::support::{PUZZLE, SOLUTION};

const JSON: &str = r#"{"size":4,"grid":[[{"value":2,"given":true},{"value":3},{},{}],[{},{},{},{}],[{},{},{},{}],[{},{},{},{}]],"killercage":[{"cells":["R2C1","R2C2"],"value":"7"}]}"#;
const PACKED: &str = "N4IgzglgXgpiBcAWANCA5gJwgEwQbT1ADcBDAGwFc54AmVNCImAOwQBcMqBfZY8qhAGYewEVwC6yQmN5jJ02YtHzRSuZJABrCGTIwMAYxJpqhEAZi6w+EACUaAYQCMIVPYc0QG0pWogA7CASXEA";
const CAGED: &str = "2............... & cage 7 r2c1 r2c2";

/// Texts, and the line that each stands for.
fn samples() -> Vec<(String, String)> {
    let blank = ".".repeat(81);
    let labels: String = (0..81).map(|cell| char::from(b'1' + cell / 9)).collect();
    let rows: String = (1..=9)
        .map(|row| {
            format!(
                " & cage 45{}",
                (1..=9).map(|column| format!(" r{row}c{column}")).collect::<String>()
            )
        })
        .collect();
    let numbers: String = (0..81).map(|cell| format!("{}:", 45 * 256 + cell / 9)).collect();
    let map = "killer\naabb\n....\n....\n...c\na=3 b=7\nc=?\n1...\n....\n....\n....";
    vec![
        (JSON.into(), CAGED.into()),
        (JSON.replace(',', ",\n  "), CAGED.into()),
        (PACKED.into(), CAGED.into()),
        (format!("https://www.f-puzzles.com/?load={}&x=1", PACKED.replace('/', "%2F")), CAGED.into()),
        (format!("https://sudokupad.app/fpuzzles{PACKED}?setting-x=1"), CAGED.into()),
        (format!("https://example.org/play/fpuzzles{PACKED}"), CAGED.into()),
        (".Shape~4x4\n  .~R1C1_2\n\n# a cage\n  .Cage~7~r2c1~r2c2".into(), CAGED.into()),
        ("https://sigh.github.io/Interactive-Sudoku-Solver/?q=.Shape%7E4x4.~R1C1_2.Cage~7~R2C1~R2C2".into(), CAGED.into()),
        ("cage 7 r2c1-r2c2\n2 . . .\n. . . .\n. . . .\n. . . .".into(), CAGED.into()),
        ("cage 7 r2c1-r2c2\ngrid = [[2,0,0,0],\n[0,0,0,0],[0,0,0,0],[0,0,0,0]]".into(), CAGED.into()),
        (map.into(), "1............... & cage 3 r1c1 r1c2 & cage 7 r1c3 r1c4 & cage r4c4".into()),
        (format!("3x3::k:{numbers}"), format!("{blank}{rows}")),
        ("j<<<<<<<<".repeat(9), format!("{blank}{rows}")),
        (format!("{PUZZLE} {labels}"), format!("{PUZZLE} & jigsaw {labels}")),
        ("2x2x:2n1_".into(), "2..............1 & falling-diagonal & rising-diagonal".into()),
        ("4j:2o,l____________".into(), "2............... & jigsaw 1111222233334444".into()),
        (format!("W9B05{}", "ep".repeat(80)), format!("5{} & windoku", &blank[1..])),
    ]
}

#[test]
fn each_format_is_read_without_being_named() {
    for (text, line) in samples() {
        assert_eq!(ruled(&text).to_string(), line, "{text}");
        assert_eq!(text.parse::<sudoku_search::Board>().unwrap().to_string(), line, "{text}");
    }
}

#[test]
fn what_cannot_be_honoured_is_refused_by_name() {
    for (text, why) in [
        (JSON.replace("killercage", "chess"), "1:1: found 'chess'"),
        (JSON.replace("R2C2", "R5C2"), "found 'R5C2'"),
        (".AntiKing.Snake~5~R1C1".into(), "1:10: found 'Snake'"),
        ("https://sudokupad.app/sclN4IgzglgXg".into(), "cut off"),
        ("https://sudokupad.app/abcd1234".into(), "a short link"),
        ("https://example.org/penpa-edit/#m=edit&p=bZHN".into(), "Penpa+"),
        (PACKED[..40].into(), "cut off"),
        (format!("{PUZZLE} & diagnal"), "1:85: found 'diagnal'"),
        (format!("snake r1c1 r1c2\n{PUZZLE}"), "1:1: found 'snake"),
        (format!("thermo r1c1 r1c10\n{PUZZLE}"), "found 'r1c10'"),
        ("thermo r1c1 r1c2".into(), "rules without a grid"),
        ("killer\naabb\n....\n....\n....\na=3".into(), "no sum for the cage 'b'"),
        (format!("><{}", "<".repeat(78)) + "9", "an arrow that leads to one"),
    ] {
        let records = read_all(&text);
        assert!(matches!(&records[..], [Err(error)] if error.contains(why)), "{records:?}");
    }
}

#[test]
fn prose_and_drawings_are_doubted() {
    for (more, doubt) in [
        (r#""title":"A""#, None),
        (r#""ruleset":"Odd.""#, Some("'Odd.' states rules in prose")),
        (r#""circle":[{}]"#, Some("drawings")),
    ] {
        match (&read_all(&JSON.replacen('{', &format!("{{{more},"), 1))[..], doubt) {
            ([Ok(board)], None) => assert_eq!(board.to_string(), CAGED),
            ([Err(error)], Some(doubt)) => assert!(error.contains(doubt), "{error}"),
            (records, _) => panic!("{records:?} from {more}"),
        }
    }
}

#[test]
fn a_rule_late_in_a_collection_is_not_taken_for_a_note() {
    for (plain, last) in [
        (format!("{PUZZLE} a note\n"), format!("{PUZZLE} & windoku\n")),
        (format!("easy\n{PUZZLE}\n"), format!("windoku\n{PUZZLE}\n")),
    ] {
        let text = plain.repeat(50) + &last + &plain.repeat(2);
        let puzzles = Reader::with_options(text.as_bytes(), Options::new().as_stated());
        assert_eq!(puzzles.flatten().filter(|puzzle| puzzle.board.has_rules()).count(), 1);
    }
    assert!(!ruled(&format!("{PUZZLE} {SOLUTION} by Smith & Jones")).has_rules());
}

#[test]
fn whatever_is_read_from_damaged_text_reads_back() {
    let mut rng = Rng::with_seed(1);
    let mut survivors = 0;
    for (text, _) in samples().iter().cycle().take(6000) {
        let mut bytes = text.clone().into_bytes();
        let wild = b"\n,:~.&_-=<^\"{}[]019Rrcxz%\xc3";
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..bytes.len() - 2);
            bytes.splice(
                at..at + rng.usize(..2),
                vec![wild[rng.usize(..wild.len())]; rng.usize(..3)],
            );
        }
        let boards = read_all(&String::from_utf8_lossy(&bytes)).into_iter().flatten();
        for board in boards.filter(sudoku_search::Board::has_rules) {
            assert_eq!(ruled(&board.to_string()).rules(), board.rules());
            survivors += 1;
        }
    }
    assert!(survivors > 500);
}

#[test]
fn iss_means_what_it_means_to_iss() {
    for (iss, typed) in [
        (".Or.~R1C1_1~R2C2_2.~R4C4_3.End", "any-of all-of r1c1=1 r2c2=2 end r4c4=3 end"),
        (
            ".Or.XSum~R1~3~7.~R4C4_3.End",
            "any-of all-of x-sum 3 r1 x-sum 7 r1c4-r1c1 end r4c4=3 end",
        ),
        (".And.Skyscraper~R1~2~.Skyscraper~R1~1~.End", "skyscraper 1 r1"),
        (".Or.Sandwich~0~R1.Sandwich~5~R1.End", "any-of sandwich 0 r1 sandwich 5 r1 end"),
        (".Cage~~R1C1~R3C3", "cage r1c1 r3c3"),
    ] {
        assert_eq!(ruled(&format!(".Shape~4x4{iss}")), ruled(&format!("size 4\n{typed}")), "{iss}");
    }
    for rule in [".~CC5_3", ".~CC5_1_2", ".Thermo~CC1~CC5", ".SameValues~2~CC5~R1C1"] {
        let records = read_all(&format!(".Shape~4x4.NoBoxes.ChaosConstruction{rule}"));
        assert!(matches!(&records[..], [Err(error)] if error.contains("another order")), "{rule}");
    }
}

#[test]
fn a_clue_after_a_whole_rule_is_no_part_of_it() {
    for rule in ["arrow r1c1 r1c2 r1c3", "cage 5 r1c1 r1c2", "thermo r1c1-r1c3", "sandwich 5 r1"] {
        let on_one_line = ruled(&format!("size 4\nany-of {rule} r4c4=2 end"));
        assert_eq!(on_one_line, ruled(&format!("size 4\nany-of\n{rule}\nr4c4=2\nend")), "{rule}");
    }
    assert_eq!(ruled("size 4\ncage r1c1 r1c2=5"), ruled("size 4\ncage 5 r1c1 r1c2"));
}

#[test]
fn regions_count_if_they_look_like_a_hash_or_stand_above_a_full_grid() {
    let labels = "AAAAABCABBBBCCCBDDCCDDDDEEEFFFEEEFFF";
    let blank = ".".repeat(36);
    assert_eq!(ruled(&format!("{blank} {labels}")), ruled(&format!("{blank} & jigsaw {labels}")));
    let full = ruled("1112\n3122\n3342\n3444\n\n1234\n3412\n2143\n4321");
    assert_eq!(full, ruled("1234341221434321 & jigsaw 1112312233423444"));
}
