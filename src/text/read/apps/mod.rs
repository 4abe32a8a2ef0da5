//! The formats of other programs. Each is a file that turns text into a board with its rules.

mod fpuzzles;
pub(super) mod iss;
mod json;
mod killer;
mod link;
pub(super) mod object;
mod packed;
mod packing;
mod solo;
mod sudokumaker;
mod sudokupad;

use super::record::Record;

/// Reads text that is known to be in its format.
pub(super) type Parser = fn(&str) -> Record;

/// The parser of the format that a line or a field is in, if it is in any of them.
pub(super) fn parser_for(text: &str) -> Option<Parser> {
    match text {
        _ if text.len() < 5 || !text.is_ascii() => None,
        _ if link::is_one(text) => Some(link::read),
        _ if iss::starts(text) => Some(iss::read),
        _ if killer::are_arrows(text) => Some(killer::read_arrows),
        _ => link::code_parser(text),
    }
}

#[cfg(test)]
mod tests {
    use super::{sudokumaker, sudokupad};
    use crate::read::tester::*;

    #[test]
    fn damaged_text_causes_no_panic_and_reads_alike_however_it_is_cut() {
        let samples = [
            sudokumaker::tests::document(
                r#"{"type":200,"clues":[{"edge":1,"value":1}],"negative":[1]},{"type":303,"clues":[{"corner":12,"digits":[2]}]},{"type":500,"clues":[{"value":2,"outerCell":12,"diagonal":1}]},{"type":406,"groups":[10,20],"lines":[[1,2,3]]}"#,
            ),
            sudokupad::tests::document(r#""cages":[{"cells":[[1,0],[1,1]],"value":"7","sum":7}]"#),
            r#"{"cages": [[0,0,1,1], [2,2,3,3], [4,4,5,5], [6,6,7,7]], "sums": [3,7,7,3,3,7,7,3]}"#.into(),
            "3 0 1\n7 2 3\n7 4 5\n3 6 7\n3 8 9\n7 10 11\n7 12 13\n3 14 15\n".into(),
            "killer\nAABB\nCCDD\nEEFF\nGGHH\nA=3 B=7 C=7 D=3 E=3 F=7 G=7 H=3\n\n1...\n....\n....\n....".into(),
            format!("id,puzzle,rules\n1,{SMALL},\"odd r1c1\"\n\n[Puzzle]\n{}I014", rows(SMALL, numbers)),
        ];
        let wild = Vec::from_iter("\n\n,;:|[]{}\"#/& -.0123999xé".chars());
        let mut rng = crate::support::Rng::with_seed(3);
        for sample in samples.iter().cycle().take(3000) {
            let mut text = Vec::from_iter(sample.chars());
            for _ in 0..=rng.below(4) {
                let at = rng.below(text.len() - 3);
                text.splice(at..at + rng.below(3), vec![wild[rng.below(wild.len())]; rng.below(3)]);
            }
            let text = String::from_iter(text);
            assert_eq!(records(&text, Path::ByteByByte), records(&text, Path::Whole), "{text}");
        }
    }
}
