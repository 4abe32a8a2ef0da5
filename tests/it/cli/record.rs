//! `--format record`.

use std::fs;

use super::*;

const FOUR: &str = "1.3..4.2.14.4.2.";
const SOLVED: &str = "1234341221434321";
/// It has two solutions, so `--unique` drops it.
const LOOSE: &str = "..2....1.1..4...";

/// Writes a record of a number and a puzzle.
type Writer<'a> = &'a dyn Fn(usize, &'static str) -> String;

fn grid(cells: &str) -> String {
    String::from_iter((0..4).map(|row| format!("{}\n", &cells[4 * row..][..4])))
}

#[test]
fn filter_prints_the_records_that_pass_as_they_stood_under_their_header() {
    let bordered = |cells| format!("+----+\n{}+----+\n", grid(cells));
    let layouts: [(&str, Writer<'_>); 11] = [
        ("", &|n, it| format!("{n:04} {it}  2.{n} # é\n")),
        ("# A set\n\n", &|_, it| format!("{it}\r\n")),
        ("id;puzzle;note\r\n", &|n, it| format!("{n};\"{it}\";\"a;\r\nb\"\r\n")),
        ("id,cells\n", &|n, it| format!("{n},{it}\n")),
        ("| n | puzzle |\n|---|---|\n", &|n, it| format!("| {n} | {it} |\n")),
        ("", &|n, it| format!("{{\"id\": {n}, \"puzzle\": \"{it}\"}}\n")),
        ("", &|n, it| format!("# number {n}\n{it}\n")),
        ("", &|n, it| format!("Grid {n}\n{}", grid(it))),
        ("", &|n, it| format!("{}# rated {n}\n\n", grid(it))),
        ("", &|_, it| bordered(it)),
        ("", &|n, it| format!("even r4c1\n{}{}", grid(it), "\n".repeat(n % 2))),
    ];
    for (header, write) in layouts {
        // There are enough for templates, for several batches and for several buffers.
        let records =
            Vec::from_iter((0..5000).map(|n| (n % 3 == 1, write(n, [LOOSE, FOUR, LOOSE][n % 3]))));
        let text = |all: bool| {
            let kept = records.iter().filter(|record| all || record.0).map(|record| &*record.1);
            String::from_iter([header].into_iter().chain(kept))
        };
        let (out, messages, _) = run("filter --unique -f record", &text(true));
        assert!(out == text(false) && messages.is_empty(), "{out:.300}\n{messages:.300}");
    }
}

#[test]
fn an_answer_is_a_last_field_and_is_quoted_as_its_format_needs() {
    let cases = [
        ("", format!("id\tquiz\n7\t{FOUR}"), format!("id\tquiz\tsolution\n7\t{FOUR}\t{SOLVED}\n")),
        (
            "count",
            format!("puzzle,count\r\n{LOOSE}\r\n"),
            format!("puzzle,count,count_2\r\n{LOOSE},,2\r\n"),
        ),
        (
            "count",
            format!("{{\"puzzle\":\"{LOOSE}\" }}"),
            format!("{{\"puzzle\":\"{LOOSE}\",\"count\":2 }}\n"),
        ),
        (
            "rate",
            format!("[{{\"quiz\":\"{FOUR}\"}},\n{{\"quiz\":\"{LOOSE}\"}}]"),
            format!(
                "{{\"quiz\":\"{FOUR}\",\"rating\":\"easy hidden single\"}}\n{{\"quiz\":\"{LOOSE}\",\"rating\":\"multiple solutions\"}}\n"
            ),
        ),
        ("canon", format!("{LOOSE}\n"), format!("{LOOSE} # ...1..2..1..3...\n")),
        ("count", grid(FOUR), grid(FOUR) + "# count: 1\n"),
        (
            "count",
            format!("a,puzzle\n1,{FOUR}x\n2,{FOUR}\n"),
            format!("a,puzzle,count\n1,{FOUR}x,invalid\n2,{FOUR},1\n"),
        ),
        (
            "check",
            "id,solution\n1,1134341221434321\n".into(),
            "id,solution,verdict\n1,1134341221434321,\"wrong: 1 twice in row 1 (r1c1, r1c2)\"\n"
                .into(),
        ),
    ];
    for (command, input, expected) in cases {
        assert_eq!(answer(&format!("{command} -f record"), &input).0, expected);
    }
}

#[test]
fn a_header_is_printed_again_only_if_it_changes() {
    let first = format!("id,puzzle\n1,{FOUR}\n");
    let second = format!("puzzle;id\n{FOUR};2\n");
    let expected = format!("{first}1,{FOUR}\n{second}");
    assert_eq!(answer("filter -f record", &format!("{first}{first}{second}")), (expected, 0));
    assert_eq!(answer("filter --clues 1 -f record", &first), lines(&["id,puzzle"], 1));
}

#[test]
fn a_record_that_needs_its_document_keeps_its_rules() {
    let input =
        format!("{{\"rules\":[\"odd r1c1\"],\"puzzles\":[{{\"puzzle\":\"{FOUR}\"}},\"{LOOSE}\"]}}");
    let (out, warning, _) = run("filter -f record", &input);
    assert_eq!(out, format!("{FOUR} & odd r1c1\n{LOOSE} & odd r1c1\n"));
    assert!(warning.contains("only the puzzle is printed") && warning.lines().count() == 1);
}

#[test]
fn every_layout_reads_back_with_an_answer_added() {
    let paths =
        Vec::from_iter(fs::read_dir("tests/fixtures").unwrap().map(|it| it.unwrap().path()));
    for path in paths.iter().map(|path| path.display()) {
        let puzzles = answer(&format!("convert {path}"), "");
        for command in ["filter", "solve", "count", "rate", "shuffle"] {
            let records = answer(&format!("{command} -f record {path}"), "").0;
            assert_eq!(answer("convert", &records), puzzles, "{command}: {records}");
        }
    }
}

#[test]
fn a_command_without_a_field_to_add_refuses_the_format() {
    for command in ["generate", "hint puzzles/classic.txt", "cover puzzles/cover.dlx"] {
        assert_eq!(answer(&format!("{command} -f record"), ""), lines(&[], 2));
    }
}
