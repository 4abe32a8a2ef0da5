//! The [stencils](super::stencil) of one input: when one is made, and how they are read with.

use std::collections::VecDeque;

use super::{
    batch::Batch,
    frame::{
        queue::Queue,
        record::{Entry, Style},
    },
    layouts::line::Content,
    record::{Leeway, Origin},
    spot::Position,
    stencil::{Sample, Stencil, Workspace},
    verbatim::Copied,
};

/// A longer record is not kept.
const LONGEST: usize = 4096;
/// Enough for the lengths of the numbers in a title, and a few words such as levels.
const MOST_STENCILS: usize = 32;
/// After so many more frames than stencils have spared, they are given up for a while.
const PATIENCE: usize = 64;
const REST: usize = 4096;
/// Making a stencil takes about as long as parsing so many records.
const COST: usize = 4;

#[derive(Default)]
pub(super) struct Stencils {
    /// The latest comes first. All are of the style of the last frame.
    known: VecDeque<Stencil>,
    style: Option<Style>,
    /// The place of the last to fit.
    place: usize,
    misses: usize,
    workspace: Box<Workspace>,
}

impl Stencils {
    /// Whether they have lately been worth making.
    pub(super) fn are_tried(&self) -> bool {
        self.misses % REST < PATIENCE
    }

    pub(super) fn has_any(&self) -> bool {
        !self.known.is_empty()
    }

    /// Notes a frame that no stencil has spared, and says whether one should be made of it. The first
    /// of a style may be read otherwise than those that follow one of the same.
    pub(super) fn note(&mut self, style: Option<Style>) -> bool {
        let goes_on = std::mem::replace(&mut self.style, style) == style && style.is_some();
        if !goes_on {
            self.known.clear();
        }
        self.misses += 1;
        goes_on && self.are_tried()
    }

    /// Keeps the stencil of a record. Its text starts in a line, and has its own lines at `core`.
    pub(super) fn learn(
        &mut self,
        text: &[u8],
        first_line: u64,
        core: std::ops::Range<usize>,
        entry: &Entry,
    ) -> Option<()> {
        let reading = entry.record.as_ref().ok()?;
        // After a puzzle beside its solution, a solution alone has lost its puzzle. Only the framer sees that.
        let content = Content::of(reading);
        self.known.retain(|known| {
            known.content == content || [content, known.content].contains(&Content::Puzzle)
        });
        (reading.leeway > Leeway::Nothing && reading.warnings.is_empty()).then_some(())?;
        let text = str::from_utf8(text)
            .ok()
            .filter(|text| text.len() <= LONGEST && text.ends_with('\n'))?;
        if text.matches('\r').count() != text.matches("\r\n").count() {
            return None;
        }
        let offset_of = |Position { line, column }| {
            let start: usize = text
                .split_inclusive('\n')
                .take(line.checked_sub(first_line)? as usize)
                .map(str::len)
                .sum();
            Some(start + text[start..].char_indices().nth(column - 1)?.0)
        };
        let sample = Sample {
            text,
            core,
            reading,
            cells: offset_of(entry.start)?,
            solution: entry.solution.and_then(offset_of),
        };
        self.known.push_front(Stencil::new(&sample)?);
        self.known.truncate(MOST_STENCILS);
        Some(())
    }

    /// Moves records into a batch while they fit, until it has `most`, and says whether any did. Rules
    /// may follow the last that fits, so that one is left to the framer.
    pub(super) fn read(&mut self, queue: &mut Queue<'_>, batch: &mut Batch, most: usize) -> bool {
        let known = batch.boards.len();
        let (start, mut line) = queue.start();
        // The end of a buffer should not cost the parsing of a record.
        if self.known.front().is_some_and(|last| queue.bytes_from(start).len() < 2 * last.length) {
            queue.input().kept_from = start;
            queue.input().top_up(batch.records() == 0);
        }
        let text = queue.bytes_from(start);
        let mut last = 0..0;
        let mut last_line = line;
        let mut misfits = 0;
        while batch.boards.len() <= most && misfits < self.known.len() {
            self.place %= self.known.len();
            let stencil = &self.known[self.place];
            let before = batch.boards.len();
            // A copy needs to know where each record is.
            let limit = if batch.options.verbatim { before } else { most }.saturating_add(1);
            let own =
                stencil.read(&text[last.end..], &mut self.workspace, &mut batch.boards, limit);
            let count = (batch.boards.len() - before) as u64;
            if count > 0 {
                let origin = |index| Origin {
                    line: line + index * stencil.lines + stencil.lines_before_cells,
                    symbols: stencil.symbols(),
                };
                batch.origins.extend((0..count).map(origin));
                last = last.end + own.start..last.end + own.end;
                line += count * stencil.lines;
                last_line = line - stencil.lines;
                misfits = 0;
            }
            if count > 0 && batch.options.verbatim {
                let core = stencil.margins[0]..own.end - stencil.margins[1];
                batch.copies.push(Some(Copied::new(&text[last.clone()], own, core)));
            } else if batch.boards.len() < limit {
                misfits += 1;
                self.place += 1;
            }
        }
        if batch.boards.len() > known {
            batch.boards.pop();
            batch.origins.pop();
            batch.copies.pop();
        }
        let count = batch.boards.len() - known;
        if count > 0 {
            queue.skip_to(start + last.start, last_line);
            self.misses = (self.misses % REST).saturating_sub(count / COST);
        }
        count > 0
    }
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;
    use crate::support::Rng;

    type Writer = fn(usize, &str, &str) -> String;

    /// Each writes a number, a puzzle and its solution.
    const COLLECTIONS: [Writer; 28] = [
        |_, puzzle, _| format!("{puzzle}\n"),
        |_, puzzle, solution| format!("{puzzle},{solution}\r\n"),
        |n, puzzle, solution| format!("#{n};{solution};{puzzle}\n"),
        |n, puzzle, _| format!("{:012x} {puzzle}  {}.{}\n", n * 7919, n % 12, n % 10),
        |n, puzzle, _| format!("{puzzle} # {n}, {}\n", "é [x] ".repeat(n % 4)),
        |n, puzzle, _| format!("# {n}\n{}\n\n", joined(puzzle, " ")),
        |n, puzzle, _| {
            format!("{}{n} of 9,\"{puzzle}\",a/{n}\n", if n == 0 { "id,puzzle,note\n" } else { "" })
        },
        |n, puzzle, solution| {
            format!("{{\"id\": {n}, \"puzzle\": \"{puzzle}\", \"solution\": \"{solution}\"}}\n")
        },
        |_, puzzle, solution| {
            format!("{{'a': [{}], 'b': [{}]}}\n", numbers(solution), numbers(puzzle))
        },
        |_, puzzle, _| {
            format!("[{}]\n", rows(puzzle, |row| format!("[{}],", numbers(row))).replace('\n', ""))
        },
        |n, puzzle, _| format!("Grid {n}\n{}", rows(puzzle, String::from)),
        |_, puzzle, _| rows(puzzle, |row| joined(row, " ")) + "\n",
        |_, puzzle, _| rows(puzzle, |row| format!("│ {} │", joined(row, " "))) + "=======\n",
        |_, puzzle, _| rows(puzzle, |row| joined(row, ",")) + "\n",
        |_, puzzle, _| rows(puzzle, String::from).trim().replace('\n', "/") + "\n",
        |_, puzzle, _| format!(":0000:x:{puzzle}:::\n"),
        |_, puzzle, _| joined(puzzle, ",").replace(['.', '0', '_'], "") + "\n",
        |_, puzzle, _| joined(puzzle, "\t").replace(['.', '0', '_'], "") + "\r\n",
        |_, puzzle, _| format!("[{}]\n", numbers(puzzle).replace('0', "None")),
        |_, puzzle, _| {
            format!(
                "{{\"grid\": [\"{}\"]}}\n",
                joined(puzzle, "\",\"").replace(['.', '0', '_'], "")
            )
        },
        |_, puzzle, _| numbers(puzzle).replace(',', ".0,") + ".0\n",
        |n, puzzle, _| format!("{puzzle};{};{};{n};\n", n as f32 / 8.0, remark(n)),
        |n, puzzle, _| format!("{} {puzzle} # {}\n", remark(n / 2), remark(n)),
        |n, puzzle, _| format!("{puzzle} Sudoku: {}\n", remark(n)),
        |n, puzzle, solution| {
            let header = if n == 0 { "source,question,answer,rating\n" } else { "" };
            format!("{header}{},{puzzle},{solution},{}\n", remark(n), n * n)
        },
        |n, puzzle, _| {
            format!(r#"{{"by": "{}", "board": "{puzzle}", "time": {}}}"#, remark(n), n as f64 / 7.0)
                + "\n"
        },
        |n, puzzle, _| format!(r#"[{n}, "{}", [{}]]"#, remark(n), numbers(puzzle)) + "\n",
        |n, puzzle, _| {
            format!(r#"{{"id": {n}, "grid": [{}]}}"#, numbers(puzzle).replace('0', "null")) + "\n"
        },
    ];

    /// The first hundred say nothing, but later ones may be rules, grids or outcomes.
    fn remark(number: usize) -> String {
        let idle = ["easy", "Hard", "puzzles4_forum_hardest_1905", "12_12_03"];
        let others = "killer,X,r1c1,none,invalid,7,,anti knight,odd,very hard,1.3..4.2.14.4.2.,\
            1234 3412 2143 4321,N4Igabc,Diagonal,thermos,size 9,puzzle";
        match others.split(',').cycle().nth(number / 3) {
            Some(other) if number >= 100 && number.is_multiple_of(3) => other.into(),
            _ => format!("{}{}", idle[number % 4], "b".repeat(number % 3)),
        }
    }

    /// Mostly ordinary, but some are full, or nearly empty, or start with what looks like labels.
    fn collection(write: Writer, count: usize, rng: &mut Rng) -> String {
        let large = crate::solve_const::<81>(&format!("{:.<81}", "123456789"))
            .map(|digit| digit.to_string())
            .concat();
        let solution = if rng.below(4) == 0 { SOLVED } else { &large };
        let blank = ['.', '0', '0', '_'][rng.below(4)];
        let mut record = |number| {
            let percent = [0, 5, 100, 40, 40, 40, 40, 40][rng.below(8)];
            let is_top_full = rng.below(8) == 0;
            let percent = if number < 45 { 40 } else { percent };
            let cell = |(at, digit)| {
                if rng.below(100) < percent || is_top_full && at < 9 { digit } else { blank }
            };
            write(number, &solution.char_indices().map(cell).collect::<String>(), solution)
        };
        (0..count).map(&mut record).collect()
    }

    #[test]
    fn numbers_of_two_digits_fit_a_stencil() {
        let mut rng = Rng::with_seed(3);
        let mut cell = |_| if rng.below(3) == 0 { 1 + rng.below(16) } else { 0 };
        let mut line = |_| {
            Vec::from_iter((0..256).map(&mut cell).map(|value| value.to_string())).join(" ") + "\n"
        };
        let text: String = (0..40).map(&mut line).collect();
        assert!(read_by_stencil(&text) > 30);
        assert_eq!(records(&text, Path::Whole), records(&text, Path::General));
    }

    #[test]
    fn a_line_of_fields_is_not_the_labels_of_the_puzzle_before_it() {
        let text = "#2;1234341221434321;0034001020034020\n#3;1234341221434321;1234341221000000\n";
        assert_eq!(records(text, Path::General), ["1: ..34..1.2..34.2.", "2: 1234341221......"]);
    }

    #[test]
    fn a_sign_that_fills_a_region_is_a_label() {
        let read = |labels: &str| records(&format!("{SMALL}\n{labels}\n"), Path::General);
        assert_eq!(read("111:1:::33343444"), read("1112122233343444"));
    }

    #[test]
    fn most_records_of_a_collection_fit_a_stencil() {
        let solution = crate::solve_const::<81>(LARGE).map(|digit| digit.to_string()).concat();
        for write in COLLECTIONS {
            let text: String = (0..100).map(|number| write(number, LARGE, &solution)).collect();
            assert!(read_by_stencil(&text) > 80, "{}", write(0, LARGE, &solution));
        }
    }

    #[test]
    fn a_remark_that_says_something_does_not_fit_a_stencil() {
        let solution = crate::solve_const::<81>(LARGE).map(|digit| digit.to_string()).concat();
        // With several solutions, a doubt shows.
        let draft = format!("{:.<81}", &solution[..30]);
        for write in COLLECTIONS {
            let text: String = (0..220).map(|number| write(number, &draft, &solution)).collect();
            assert_eq!(records(&text, Path::Whole), records(&text, Path::General));
        }
    }

    #[test]
    fn a_measurement_beside_a_puzzle_is_no_4x4() {
        reads(&format!(r#"{{"board": "{LARGE}", "time": 1.23401234012304}}"#), &[LARGE]);
    }

    #[test]
    fn a_stencil_reads_what_the_general_reader_would_even_in_damaged_text() {
        let mut rng = Rng::with_seed(2);
        // A longer run is worth making after any change to a layout.
        let rounds = std::env::var("READER_ROUNDS").map_or(6, |rounds| rounds.parse().unwrap());
        for write in (0..rounds).flat_map(|_| COLLECTIONS) {
            let mut bytes = collection(write, 70, &mut rng).into_bytes();
            for _ in 0..rng.below(12) {
                let at = rng.below(bytes.len() - 3);
                let wild = b"\n,;|[]{}\"#/ .019xE-";
                let more = vec![wild[rng.below(wild.len())]; [0, 1, 1, 1, 9, 15][rng.below(6)]];
                bytes.splice(at..at + rng.below(3), more);
            }
            let text = String::from_utf8_lossy(&bytes);
            let fast = records(&text, Path::Whole);
            let general = records(&text, Path::General);
            let first = fast.iter().zip(&general).find(|(a, b)| a != b);
            assert!(fast == general, "{first:?} in\n{text}");
        }
    }
}
