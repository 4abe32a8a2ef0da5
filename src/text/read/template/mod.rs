//! The fast path. A collection repeats one layout a million times, so a record that the general
//! reader has read is kept as a *template*: which bytes were cells, and what stood between them.
//! Later records that fit it need no guessing and no allocation. Any other goes to the general reader.

mod learn;
mod pattern;
mod steps;

use self::pattern::Template;
use super::batch::Batch;
use super::input::Lines;
use super::layout::{Context, Parser};

/// Enough for a few kinds of blank, ending or title in one input.
const MOST_TEMPLATES: usize = 8;
/// A longer record is not learnt.
const LONGEST_RECORD: usize = 4096;
/// Most records are shorter, even as a drawn grid.
const LONGEST_CUT: usize = 1024;
/// Learning costs a few readings, so where it does not help it is tried only this often.
const LONGEST_REST: usize = 64;

#[derive(Default)]
pub(super) struct Templates {
    /// Each holds only where the general reader would be in the same context.
    known: Vec<(Context, Template)>,
    lesson: Option<Lesson>,
    /// The records to let pass before the next lesson, and before the one after that.
    rests: [usize; 2],
}

/// The text of a record that the general reader is in the middle of.
struct Lesson {
    context: Context,
    first_line: u64,
    text: String,
}

impl Templates {
    pub(super) fn is_empty(&self) -> bool {
        self.known.is_empty()
    }

    /// Whether the next record may fail to fit only because the buffer ends in the middle of it.
    pub(super) fn may_be_cut_off(&self, lines: &Lines<'_>) -> bool {
        !self.is_empty() && lines.is_cut_off_within(LONGEST_CUT)
    }

    /// Moves records from the buffer into `batch` while they fit, and says whether any did.
    pub(super) fn read(
        &mut self,
        lines: &mut Lines<'_>,
        parser: &mut Parser,
        batch: &mut Batch,
        most: usize,
    ) -> bool {
        let Some(now) = parser.context() else { return false };
        let mut fitting = self.known.iter().filter(|(context, _)| *context == now);
        let has_read = fitting.any(|(_, template)| template.read(lines, batch, most));
        self.lesson.take_if(|_| has_read);
        has_read
    }

    /// Gives a line to the general reader, and learns from the record that it completes.
    pub(super) fn parse(&mut self, parser: &mut Parser, number: u64, line: &str, ending: &str) {
        if self.lesson.is_none() && self.rests[0] == 0 && self.rests[1] > 0 {
            let start = |context| Lesson { context, first_line: number, text: String::new() };
            self.lesson = parser.context().map(start);
        }
        if self.lesson.take_if(|lesson| lesson.text.len() + line.len() > LONGEST_RECORD).is_some() {
            self.rest();
        }
        parser.trace(self.lesson.is_some());
        let known = parser.records().queue().len();
        parser.feed(number, line);
        self.lesson.iter_mut().for_each(|lesson| lesson.text.extend([line, ending]));
        let count = parser.records().queue().len().saturating_sub(known);
        if count == 0 {
            return;
        }
        let Some(lesson) = self.lesson.take() else {
            return self.rests = [self.rests[0].saturating_sub(1), self.rests[1].max(1)];
        };
        self.rest();
        if count == 1
            && parser.context() == Some(lesson.context)
            && let Some(template) = learn::from_record(&lesson.text, lesson.first_line, parser)
        {
            self.known.insert(0, (lesson.context, template));
            self.known.truncate(MOST_TEMPLATES);
        }
    }

    fn rest(&mut self) {
        self.rests = [self.rests[1] - 1, (2 * self.rests[1]).min(LONGEST_REST)];
    }
}

#[cfg(test)]
mod tests {
    use crate::support::random::Rng;
    use crate::text::read::tester::*;

    type Writer = fn(usize, &str, &str) -> String;

    /// Each writes a number, a puzzle and its solution.
    const COLLECTIONS: [Writer; 16] = [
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
    ];

    /// Mostly ordinary, but some are full, or nearly empty, or start with what looks like labels.
    fn collection(write: Writer, count: usize, rng: &mut Rng) -> String {
        let large = crate::solve_const::<81>(&format!("{:.<81}", "123456789"))
            .map(|digit| digit.to_string())
            .concat();
        let solution = if rng.below(4) == 0 { SOLVED } else { &large };
        let blank = ['.', '0', '0', '_'][rng.below(4)];
        let mut record = |number| {
            let (percent, is_top_full) =
                ([0, 5, 100, 40, 40, 40, 40, 40][rng.below(8)], rng.below(8) == 0);
            let percent = if number < 45 { 40 } else { percent };
            let cell = |(at, digit)| {
                if rng.below(100) < percent || is_top_full && at < 9 { digit } else { blank }
            };
            write(number, &solution.char_indices().map(cell).collect::<String>(), solution)
        };
        (0..count).map(&mut record).collect()
    }

    #[test]
    fn most_records_of_a_collection_fit_a_template() {
        let solution = crate::solve_const::<81>(LARGE).map(|digit| digit.to_string()).concat();
        for write in COLLECTIONS {
            let text: String = (0..100).map(|number| write(number, LARGE, &solution)).collect();
            assert!(read_by_template(&text) > 90, "{}", write(0, LARGE, &solution));
        }
    }

    #[test]
    fn a_template_reads_what_the_general_reader_would_even_in_damaged_text() {
        let mut rng = Rng::with_seed(2);
        // A longer run is worth making after any change to a layout.
        let rounds = std::env::var("READER_ROUNDS").map_or(6, |rounds| rounds.parse().unwrap());
        for write in (0..rounds).flat_map(|_| COLLECTIONS) {
            let mut bytes = collection(write, 70, &mut rng).into_bytes();
            for _ in 0..rng.below(12) {
                let (at, wild) = (rng.below(bytes.len() - 3), b"\n,;|[]{}\"#/ .019xE-");
                let more = vec![wild[rng.below(wild.len())]; [0, 1, 1, 1, 9, 15][rng.below(6)]];
                bytes.splice(at..at + rng.below(3), more);
            }
            let text = String::from_utf8_lossy(&bytes);
            let (fast, general) = (records(&text, Path::Whole), records(&text, Path::General));
            let first = fast.iter().zip(&general).find(|(a, b)| a != b);
            assert!(fast == general, "{first:?} in\n{text}");
        }
    }
}
