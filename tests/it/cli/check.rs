//! `check` as a judge of other programs' answers, and `--field`.

use super::*;

const PUZZLE: &str = "1.3..4.2.14.4.2.";
const RIGHT: &str = "1234341221434321";
const OTHER: &str = "2143341212344321";

#[test]
fn a_grid_must_keep_the_marks_and_the_clues_of_its_own_record() {
    let marked = answer("check", &format!("{RIGHT} & among 2 3 r1c1"));
    assert_eq!(marked, lines(&["wrong: r1c1 is 1, which its pencil marks rule out"], 1));
    let records: [fn(&str) -> String; 2] = [
        |grid| format!("{PUZZLE},{grid}\n"),
        |grid| format!("{{\"puzzle\":\"{PUZZLE}\",\"solution\":\"{grid}\"}}\n"),
    ];
    for (header, record) in [("", records[0]), ("puzzle,solution\n", records[0]), ("", records[1])]
    {
        let many = record(RIGHT).repeat(30);
        let mut verdicts = ["ok"; 61];
        verdicts[30] = "wrong: r1c1 is 2, but the clue there is 1";
        assert_eq!(
            answer("check", &format!("{header}{many}{}{many}", record(OTHER))),
            lines(&verdicts, 1)
        );
    }
}

#[test]
fn of_several_grids_the_named_one_is_judged() {
    let csv = format!("puzzle,solution,prediction\n{PUZZLE},{RIGHT},{OTHER}\n");
    let json = format!(r#"{{"puzzle":"{PUZZLE}","solution":"{RIGHT}","prediction":"{OTHER}"}}"#);
    for input in [csv, json] {
        let (verdict, message, status) = run("check", &input);
        assert!(verdict == "invalid\n" && status == 2 && message.contains("--field"), "{message}");
        let wrong = "wrong: r1c1 is 2, but the clue there is 1";
        assert_eq!(answer("check --field prediction", &input), lines(&[wrong], 1));
        assert_eq!(answer("check --field solution", &input), lines(&["ok"], 0));
        assert_eq!(answer("convert --field prediction", &input), lines(&[OTHER], 0));
        assert_eq!(answer("check --field absent", &input), lines(&["invalid"], 2));
    }
}

#[test]
fn the_open_cells_that_are_right_are_counted() {
    let (json, stats, _) =
        run(&format!("check --puzzle {PUZZLE} --format json --stats"), "1234341221434..1");
    assert!(json.ends_with("\"cells_open\":8,\"cells_right\":7}\n"), "{json}");
    assert!(stats.contains("7 right of 8 open"), "{stats}");
    let (json, _) = answer(&format!("check --puzzle {TWO} --format json"), RIGHT);
    assert!(!json.contains("cells_open"), "{json}");
}

#[test]
fn a_missing_answer_shifts_no_later_pair() {
    let puzzles = answer("generate 4 --seed 1", "").0;
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("paired.txt");
    std::fs::write(&path, &puzzles).unwrap();
    let solutions = answer("", &puzzles).0;
    let [a, b, c, d] = solutions.lines().collect::<Vec<_>>()[..] else { panic!("{solutions}") };
    let verdicts = |answers: &[&str]| {
        let (text, _) = answer(&format!("check --puzzle {}", path.display()), &answers.join("\n"));
        text.lines().map(|line| line.split(':').next().unwrap()).collect::<Vec<_>>().join(" ")
    };
    for excuse in ["", "Sorry, I cannot solve this one.", "n/a", "12"] {
        assert_eq!(verdicts(&[a, excuse, c, d]), "ok invalid ok ok", "{excuse}");
    }
    assert_eq!(verdicts(&["", "", c, d]), "invalid invalid ok ok");
    assert_eq!(verdicts(&[a, "n/a", "n/a", c, d]), "ok invalid invalid ok ok");
    assert_eq!(verdicts(&[a, "", b, "", c, "", d]), "ok ok ok ok");
    assert_eq!(verdicts(&[a, "", c, "", b, "", d]), "ok wrong wrong ok");
}

#[test]
fn our_own_output_reads_back_without_a_word() {
    let inputs = [
        PUZZLE,
        TWO,
        NONE,
        "11../..../..../....",
        "1............... & thermo r2c1-r2c4 & odd r2c4",
    ];
    let commands = ["", "count", "explain", "hint", "candidates", "convert", "rate"];
    for (input, command) in
        inputs.into_iter().flat_map(|input| commands.map(|command| (input, command)))
    {
        for format in ["grid", "json", "csv"] {
            let (output, _, _) = run(&format!("{command} --format {format}"), input);
            let (_, messages, _) = run("convert", &output);
            assert!(
                !messages.contains("warning") && !messages.contains("rules in a known form"),
                "{messages}{output}"
            );
        }
    }
}

#[test]
fn a_wordoku_and_its_answer_read_back() {
    for side in [4, 6, 8, 9, 12, 16] {
        let digits =
            answer(&format!("generate --size {side} --seed 1 --clues {}", side * side * 3 / 4), "")
                .0;
        let letter = |c: char| {
            c.to_digit(36).map_or(c, |value| {
                char::from(b"bcfhjklmnoprstuw"[15 - (value as usize - 1) * 16 / side])
            })
        };
        let cells: Vec<_> = digits.trim().chars().map(letter).collect();
        let wordoku = cells.chunks(side).map(String::from_iter).collect::<Vec<_>>().join("\n");
        let solution = answer("", &wordoku);
        assert_eq!(solution.1, 0, "{wordoku}");
        for (command, format) in ["", "convert"].into_iter().flat_map(|command| {
            ["line", "grid", "grid --color always", "json", "csv"].map(|format| (command, format))
        }) {
            let written = answer(&format!("{command} --format {format}"), &wordoku).0;
            assert_eq!(answer("", &written), solution, "{written}");
        }
    }
}
