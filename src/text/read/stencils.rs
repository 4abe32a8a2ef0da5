//! The [stencils](super::stencil) of one input: when one is made, and how they are read with.

use super::{
    batch::Batch,
    frame::{
        queue::Queue,
        record::{Entry, Style},
    },
    layouts::line::Content,
    record::{Leeway, Origin},
    spot::Position,
    stencil::{Cells, LONGEST, Sample, Stencil},
    verbatim::Copied,
};

/// Enough for the lengths of an id and a rating, and a few words such as levels.
const MOST_STENCILS: usize = 32;
/// After so many more frames than stencils have spared, they are given up for a while.
const PATIENCE: usize = 64;
const REST: usize = 4096;
/// Making a stencil takes about as long as parsing so many records.
const COST: usize = 4;

#[derive(Default)]
pub(super) struct Stencils {
    /// The last to fit comes first. All are of the style of the last frame.
    known: Vec<Stencil>,
    style: Option<Style>,
    misses: usize,
    cells: Box<Cells>,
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
        self.known.insert(0, Stencil::new(sample)?);
        self.known.truncate(MOST_STENCILS);
        Some(())
    }

    /// Moves records into a batch while they fit, until it has `most`, and says whether any did. Rules
    /// may follow the last that fits, so that one is left to the framer.
    pub(super) fn read(&mut self, queue: &mut Queue<'_>, batch: &mut Batch, most: usize) -> bool {
        let known = batch.boards.len();
        let (start, mut line) = queue.start();
        // The end of a buffer should not cost the parsing of a record.
        if self.known.first().is_some_and(|last| queue.bytes_from(start).len() < 2 * last.length) {
            queue.input().kept_from = start;
            queue.input().top_up(batch.records() == 0);
        }
        let text = queue.bytes_from(start);
        let mut length = 0;
        let mut place = 0;
        while batch.boards.len() <= most
            && let Some(stencil) = self.known.get_mut(place)
        {
            let before = batch.boards.len();
            let may_go_on = stencil.read(
                &text[length..],
                &mut self.cells,
                &mut batch.boards,
                most.saturating_add(1),
            );
            let count = batch.boards.len() - before;
            let origin = |index| Origin {
                line: line + index * stencil.lines + stencil.lines_before_cells,
                symbols: stencil.symbols,
            };
            batch.origins.extend((0..count as u64).map(origin));
            if batch.options.verbatim {
                let records = text[length..].chunks(stencil.length).take(count);
                batch.copies.extend(records.map(|record| {
                    Some(Copied::new(record, 0..stencil.length, stencil.core.clone()))
                }));
            }
            length += count * stencil.length;
            line += count as u64 * stencil.lines;
            if count > 0 {
                self.known[..=place].rotate_right(1);
                place = 0;
            }
            place += usize::from(!may_go_on);
        }
        if batch.boards.len() > known {
            batch.boards.pop();
            batch.origins.pop();
            batch.copies.pop();
        }
        let count = batch.boards.len() - known;
        if count > 0 {
            queue.skip_to(start + length - self.known[0].length, line - self.known[0].lines);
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
    const COLLECTIONS: [Writer; 21] = [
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
    ];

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
