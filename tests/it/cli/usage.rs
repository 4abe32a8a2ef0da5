//! Finding the subcommand, its options, and its help.

use super::*;
use crate::support::*;

#[test]
fn the_short_subcommands_are_other_spellings() {
    let pairs = [
        ("solve -u", "-u"),
        ("count -n 2", "-c -n 2"),
        ("hint", "explain --hint"),
        ("help", "--help"),
    ];
    let input = format!("{PUZZLE}\n{TWO}");
    for (short, long) in pairs {
        assert_eq!(run(short, &input), run(long, &input), "{short}");
    }
    assert_eq!(run("help rate", ""), run("rate --help", ""));
}

#[test]
fn options_may_stand_on_either_side_of_a_subcommand() {
    for arguments in ["-j 1 count", "-j1 -f line count -j 2", "--threads=1 --stats count -"] {
        assert_eq!(answer(arguments, TWO), lines(&["2"], 0), "{arguments}");
    }
}

#[test]
fn an_input_before_a_subcommand_is_not_passed_over() {
    for between in ["", "-j1"] {
        let (stdout, stderr, status) = run(&format!("puzzles/small.txt {between} rate {TWO}"), "");
        assert_eq!((stdout.as_str(), status), ("", 2));
        assert!(stderr.contains("sudoku rate INPUT"), "{stderr}");
    }
}

#[test]
fn a_misspelt_subcommand_gives_nothing_away() {
    for (word, meant) in
        [("hnit", "hint"), ("Hint", "hint"), ("explian", "explain"), ("gen", "generate")]
    {
        let (stdout, stderr, status) = run(&format!("{word} {PUZZLE}"), "");
        assert_eq!((stdout.as_str(), status), ("", 2));
        assert!(stderr.contains(&format!("did you mean: sudoku {meant}")), "{stderr}");
    }
}

#[test]
fn a_name_means_the_command_even_beside_a_file() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("named-like-subcommands");
    std::fs::create_dir_all(&folder).unwrap();
    for (name, expected) in [("count", ""), ("./count", SOLUTION), ("hnit", SOLUTION), ("rate", "")]
    {
        std::fs::write(folder.join(name), PUZZLE).unwrap();
        let output =
            Command::new(env!("CARGO_BIN_EXE_sudoku")).arg(name).current_dir(&folder).output();
        assert_eq!(String::from_utf8(output.unwrap().stdout).unwrap().trim(), expected, "{name}");
    }
}

#[test]
fn a_subcommand_shows_and_reports_only_the_options_that_it_obeys() {
    for (command, input) in [("check", SOLUTION), ("cover", "1"), ("generate", "")] {
        let help = answer(&format!("help {command}"), "").0;
        let (_, stats, status) = run(&format!("{command} --stats --simd portable"), input);
        let (_, refusal, refused) = run(&format!("{command} -s sat"), input);
        assert!(refused == 2 && refusal.contains("no use for --strategy"), "{refusal}");
        assert_eq!(status, 0, "{command}: {stats}");
        for text in [help, stats] {
            assert!(!text.contains("strategy") && text.contains("simd"), "{text}");
        }
    }
    assert!(run("count --stats -s sat", TWO).1.contains("strategy  sat\n"));
    assert!(run("help --threads 2", "").1.contains("no use for --threads"));
}

#[test]
fn help_completions_and_the_manual_know_the_options() {
    let help = answer("-h", "").0;
    assert!(help.starts_with("Solve Sudoku puzzles") && help.contains("generate"), "{help}");
    assert!(help.lines().count() <= 24 && help.lines().all(|line| line.len() <= 80), "{help}");
    assert!(answer("generate -h", "").0.contains("--rules"));
    assert!(!answer("hint -h", "").0.contains("--strategy"));
    let help = answer("--help", "").0;
    let parts = ["Examples:", "Solving:", "--unique", "Output:", "Books:", "Exit status:"];
    assert!(parts.map(|part| help.find(part).expect(part)).is_sorted());
    assert!(answer("completions bash", "").0.contains("--symmetry"));
    let manual = answer("man", "").0;
    assert!(manual.contains("symmetry") && manual.contains(".SH EXAMPLES"), "{manual}");
}

#[test]
fn a_timeout_is_refused_where_nothing_is_searched() {
    for command in ["canon", "convert"] {
        assert_eq!(answer(&format!("{command} --timeout 5"), PUZZLE).1, 0, "{command}");
        let (_, message, status) = run(&format!("{command} --timeout 5 --as-stated"), PUZZLE);
        assert!(status == 2 && message.contains("no use for --timeout"), "{message}");
    }
}
