//! Each technique on a 9x9 whose pencil marks or rules hold its pattern and nothing easier.

use super::sheet::Sheet;
use crate::{
    Board, Symbols,
    explain::{
        fixtures::marked,
        technique::Technique::{self, *},
    },
};

/// The sentences of the easiest technique from `first` on that has any move, once the earlier ones are done.
fn sentences(board: &Board, first: Technique) -> Option<(Technique, String)> {
    // The marks of a classic stand for those of a player, and are no part of its puzzle.
    let puzzle = if board.has_rules() { board.clone() } else { board.without_marks() };
    let mut sheet = Sheet::new(&puzzle, board, true);
    let mut before = sheet.candidates.clone();
    let technique = loop {
        let technique = sheet.sweep(HiddenSingle..=Guess, false)?;
        if technique >= first {
            break technique;
        }
        before.clone_from(&sheet.candidates);
        sheet.moves.clear();
    };
    let position = sheet.ladder.facts.at(&before);
    let sentence = |own| position.step(own, false).sentence(Symbols::default());
    Some((technique, Vec::from_iter(sheet.moves.iter().map(sentence)).join("\n")))
}

#[test]
fn each_technique_finds_its_pattern() {
    let cases = [
        ("r1:5=4", HiddenSingle, "in row 1, 5 can only go in r1c4, so r1c4 is 5"),
        ("r2c3=7", NakedSingle, "only 7 is left for r2c3, so r2c3 is 7"),
        ("r1:5=456789 r2:5=456789", Pointing, "in box 1, 5 can only go in row 3"),
        ("r1:5=12", Claiming, "remove 5 from r2c1, r2c2, r2c3, r3c1, r3c2 and r3c3"),
        ("r1c1=12 r1c4=12", NakedPair, "in row 1, r1c1 and r1c4 can only hold 1 and 2"),
        ("r1:1=14 r1:2=14", HiddenPair, "so remove 3, 4, 5, 6, 7, 8 and 9 from r1c1 and r1c4"),
        ("r1c1=12 r1c4=23 r1c7=13", NakedTriple, "3 from r1c2, r1c3, r1c5, r1c6, r1c8 and r1c9"),
        ("r1:1=14 r1:2=47 r1:3=17", HiddenTriple, "1, 2 and 3 can only go in r1c1, r1c4 and r1c7"),
        ("r1:5=14 r4:5=14", XWing, "in row 1 and row 4, 5 can only go in column 1 and column 4"),
        ("r1c1=12 r1c4=13 r4c1=23", XyWing, "r1c4 or r4c1 is 3, so remove 3 from r4c4"),
        ("r1:5=14 r4:5=47 r7:5=17", Swordfish, "can only go in column 1, column 4 and column 7"),
        ("r1c1=123 r1c4=13 r2c2=23", XyzWing, "so remove 3 from r1c2 and r1c3"),
        ("r1c1=12 r1c2=23 r1c4=34 r1c7=14", NakedQuad, "can only hold 1, 2, 3 and 4"),
        ("r1:1=14 r1:2=24 r1:3=27 r1:4=17", HiddenQuad, "can only go in r1c1, r1c2, r1c4 and r1c7"),
        ("r1:5=14 r2:5=27 r4:5=24 r7:5=17", Jellyfish, "in row 1, row 2, row 4 and row 7, 5"),
        ("r1:5=14 r4:5=15", Skyscraper, "so remove 5 from r2c5, r3c5, r5c4 and r6c4"),
        (
            "r1:5=27 r2:5=2345689 r3:5=12345689 r4:5=23456789 r5:5=23456789 r6:5=23456789 r8:5=23456789 r9:5=23456789",
            TwoStringKite,
            "so remove 5 from r7c7",
        ),
        ("r2:5=1456789 r3:5=1456789 r5:5=17", EmptyRectangle, "so remove 5 from r1c7"),
        ("r1c1=12 r5c5=12 r9:2=15", WWing, "so remove 1 from r1c5 and r5c1"),
        (
            "r1:5=14 r4:5=145",
            FinnedXWing,
            "or else in r4c5, which the cells that lose it see, so remove 5 from r5c4 and r6c4",
        ),
        ("r1:5=14 r4:5=156", SashimiXWing, "or else in r4c5 or r4c6"),
        ("r1:5=147 r4:5=147 r7:5=1478", FinnedSwordfish, "so remove 5 from r8c7 and r9c7"),
        ("r1:5=147 r4:5=147 r7:5=189", SashimiSwordfish, "so remove 5 from r8c7 and r9c7"),
        ("r1c1=12 r1c4=23 r4c4=34 r4c7=14", XyChain, "so remove 1 from r1c7 and r4c1"),
        ("r1c1=123 r1c4=23 r5c1=14 r5c7=34", AlsXz, "would otherwise have only"),
    ];
    for (marks, technique, words) in cases {
        let (found, sentence) = sentences(&marked(marks), HiddenSingle).expect(marks);
        assert!(found == technique && sentence.contains(words), "{marks}: {found}: {sentence}");
    }
}

#[test]
fn a_rectangle_is_not_left_with_two_digits() {
    for (marks, technique, words) in [
        ("r1c1=12 r1c4=12 r2c1=12", UniqueRectangle, "so remove 1 and 2 from r2c4"),
        ("r1c1=12 r2c1=12 r1c4=123 r2c4=123", UniqueRectangle, "must be 3"),
        ("r1c1=12 r1c4=12 r2:1=14", UniqueRectangle, "so remove 2 from r2c1 and r2c4"),
    ] {
        let (found, sentence) = sentences(&marked(marks), UniqueRectangle).expect(marks);
        assert!(found == technique && sentence.contains(words), "{marks}: {found}: {sentence}");
    }
}

#[test]
fn everyday_deductions_of_rules_have_names() {
    let cases = [
        (
            "cage 12 r1c1-r1c3 & cage 26 r1c4-r1c8",
            RuleOf45,
            "the cages at r1c1 and r1c4 to 12+26 = 38, which leaves r1c9 = 7",
        ),
        (
            "quadruple 5 r1c1 r1c2 r2c1 r2c2",
            RequiredDigit,
            "remove 5 from r1c3, r2c3, r3c1, r3c2 and r3c3",
        ),
        (
            "black r1c1 r1c2 & black r1c2 r1c3",
            JoinedRules,
            "can only be 1-2-4, 2-4-8, 4-2-1 or 8-4-2",
        ),
        ("renban r1c1 r1c2 & among 1 2 r1c5", CombinationAnalysis, "leaving a digit for r1c5"),
        (
            "anti-knight & among 1 2 r3c3 & among 1 2 r4c5",
            NakedPair,
            "sees r3c3 by the anti-knight rule",
        ),
    ];
    for (rules, technique, words) in cases {
        let board = format!("{} & {rules}", ".".repeat(81)).parse().expect(rules);
        let (found, sentence) = sentences(&board, technique).expect(rules);
        assert!(found == technique && sentence.contains(words), "{rules}: {found}: {sentence}");
    }
}

#[test]
fn an_empty_grid_has_no_step() {
    assert_eq!(sentences(&marked("r1c1=123456789"), HiddenSingle), None);
}
