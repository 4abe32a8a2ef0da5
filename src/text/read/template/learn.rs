//! From the text of one record to a template.
//!
//! A template must take only what the general reader would read alike. So it frees only what that
//! passes over, and is then tried on the general reader at its shortest and at its longest.

use std::ops::Range;

use super::pattern::{Free, Template};
use super::steps::steps;
use crate::engine::board::Board;
use crate::engine::grid::BoxSize;
use crate::text::read::error::Position;
use crate::text::read::layout::Parser;
use crate::text::read::leftover;
use crate::text::read::record::Source;
use crate::text::symbols::Symbols;

/// A longer field could be a 4x4.
const LONGEST_FIELD: usize = 14;
/// A longer number, on a line of its own, could be a row.
const LONGEST_NUMBER: usize = 7;
const LONGEST_REMARK: usize = 1000;

/// What a byte of the record, or a run of them, stands for.
#[derive(Clone, Debug)]
pub(super) enum Slot {
    Fixed(u8),
    Cell,
    /// A cell of the solution beside a puzzle, or of the puzzle beside a solution, with its blank.
    Twin(u8),
    Free(Box<Free>),
    /// A later byte of a free run.
    Continued,
}

/// The template of `text`, which has just given the last record that `parser` has.
pub(super) fn from_record(text: &str, first_line: u64, parser: &mut Parser) -> Option<Template> {
    let wants_solutions = parser.options().solutions;
    let reading = parser.records().queue().back()?.as_ref().ok()?;
    let has_more_to_say = !reading.puzzle.warnings.is_empty() || reading.contradicted.is_some();
    let (board, origin, source) =
        (reading.puzzle.board.clone(), reading.puzzle.origin, reading.source);
    let cells = offsets(text, first_line, &reading.places)?;
    let bytes = text.as_bytes();
    let blank =
        cells.iter().map(|&at| bytes[at]).find(|byte| !matches!(byte, b'1'..=b'9')).unwrap_or(b'.');
    let spell = |value: u8| if value == 0 { blank } else { b'0' + value };
    let is_plain = cells.iter().map(|&at| bytes[at]).eq(board.values().iter().copied().map(spell));
    if !is_plain
        || has_more_to_say
        || board.has_rules()
        || !b".0_-*?xX".contains(&blank)
        || board.shape().side() > 9
        || board.has_marks()
        || origin.symbols != Symbols::default()
    {
        return None;
    }

    let mut slots = slots(bytes, &cells, board.box_size(), source, wants_solutions);
    for is_longest in [false, true] {
        // The digits move on by one, and the cells by one the other time.
        let (mut values, side) = (board.values().to_vec(), board.shape().side() as u8);
        match is_longest {
            true => values
                .iter_mut()
                .filter(|value| **value > 0)
                .for_each(|value| *value = *value % side + 1),
            false => values.reverse(),
        }
        let mut spelled = values.iter().copied().map(spell);
        let example = example(&slots, bytes, &mut spelled, is_longest);
        let puzzle = parser.rehearse(str::from_utf8(&example).ok()?)?;
        let is_alike = puzzle.origin.line == origin.line - first_line
            && Board::from_values(board.shape(), &values) == Ok(puzzle.board);
        is_alike.then_some(())?;
    }
    for index in 0..slots.len() {
        // The rest of a row may be several columns, with several names.
        if matches!(&slots[index], Slot::Free(free) if free.is_judged && !free.allowed[usize::from(b'|')])
            && is_harmless(&slots, index, bytes, parser)
            && let Slot::Free(free) = &mut slots[index]
        {
            free.is_judged = false;
        }
    }
    let has_others = slots.iter().any(|slot| matches!(slot, Slot::Twin(_) | Slot::Free(_)));
    let is_on_one_line = !bytes[cells[0]..cells[cells.len() - 1]].contains(&b'\n');
    Some(Template {
        steps: steps(&slots, blank, board.box_size(), wants_solutions),
        box_size: board.box_size(),
        needs_a_blank: has_others
            && is_on_one_line
            && !wants_solutions
            && !matches!(source, Source::Column(_)),
        has_clues_beside: wants_solutions && slots.iter().any(|slot| matches!(slot, Slot::Twin(_))),
        may_have_solutions: !parser.options().must_choose(),
        lines: text.matches('\n').count(),
        lines_before_cells: origin.line - first_line,
    })
}

/// Whether the free run that starts at `index` is under a name that makes anything harmless. If so,
/// the general reader has nothing to say even about the name of a cell there.
fn is_harmless(slots: &[Slot], index: usize, text: &[u8], parser: &mut Parser) -> bool {
    let length =
        1 + slots[index + 1..].iter().take_while(|slot| matches!(slot, Slot::Continued)).count();
    let probe = [&text[..index], b"r1c1", &text[index + length..]].concat();
    parser
        .rehearse(&String::from_utf8_lossy(&probe))
        .is_some_and(|puzzle| puzzle.warnings.is_empty())
}

/// Where the cells are among the bytes, if they are in order.
fn offsets(text: &str, first_line: u64, places: &[Position]) -> Option<Vec<usize>> {
    let (mut at, mut places) = (Position::start_of(first_line), places.iter().peekable());
    let mut offsets = Vec::new();
    for (offset, c) in text.char_indices() {
        offsets.extend(places.next_if_eq(&&at).map(|_| offset));
        at = if c == '\n' { Position::start_of(at.line + 1) } else { at.right(1) };
    }
    places.next().is_none().then_some(offsets)
}

fn slots(
    text: &[u8],
    cells: &[usize],
    box_size: BoxSize,
    source: Source,
    wants_solutions: bool,
) -> Vec<Slot> {
    let side = box_size.side() as u8;
    let mut slots: Vec<_> = text.iter().copied().map(Slot::Fixed).collect();
    cells.iter().for_each(|&at| slots[at] = Slot::Cell);
    let (first, last) = (cells[0], cells[cells.len() - 1]);

    // A solution is laid out like its puzzle.
    for blank in if wants_solutions { &b".0_-*"[..] } else { b"1" } {
        let is_cell = |at| matches!(slots.get(at), Some(&Slot::Fixed(byte)) if byte == *blank || (b'1'..=b'0' + side).contains(&byte));
        let is_twin = |start: &usize| {
            let mut places = cells.iter().map(|at| start + at - first);
            places.clone().all(is_cell) && places.any(|at| text[at] == *blank)
        };
        if let Some(start) = (0..text.len()).find(is_twin) {
            cells.iter().for_each(|at| slots[start + at - first] = Slot::Twin(*blank));
            break;
        }
    }

    let is_code = text.iter().any(|byte| b"[{(".contains(byte));
    let mut start = 0;
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let range = start..start + line.iter().take_while(|byte| !b"\r\n".contains(byte)).count();
        start += line.len();
        let runs = match source {
            _ if !cells.iter().any(|at| range.contains(at)) && !is_code => numbers(text, range),
            // What stands beside a row may be its label.
            _ if !(is_code || range.contains(&first) && range.contains(&last)) => continue,
            Source::Column(delimiter) => columns(text, range, last, delimiter),
            _ => words(text, range, last),
        };
        for (run, free) in runs {
            let beside = &slots[run.start.saturating_sub(1)..run.end + 1];
            if beside.iter().all(|slot| matches!(slot, Slot::Fixed(_))) {
                slots[run.clone()].fill(Slot::Continued);
                slots[run.start] =
                    Slot::Free(Box::new(narrowed(free, &text[run.clone()], box_size.area())));
            }
        }
    }
    slots
}

/// Where the record has only a short number, the template takes only such, and need not judge it.
fn narrowed(free: Free, run: &[u8], area: usize) -> Free {
    let longest = free.longest.min(leftover::shortest_grid(area) - 1);
    if !free.is_judged
        || run.len() > longest
        || run.iter().any(|&byte| leftover::is_only_in_names(byte.into()))
    {
        return free;
    }
    let allowed = std::array::from_fn(|byte| {
        free.allowed[byte] && !leftover::is_only_in_names((byte as u8).into())
    });
    Free { allowed, longest, is_judged: false, ..free }
}

type FreeSpans = Vec<(Range<usize>, Free)>;

fn free(lengths: std::ops::RangeInclusive<usize>, test: impl Fn(u8) -> bool) -> Free {
    let allowed = std::array::from_fn(|byte| test(byte as u8));
    Free { allowed, shortest: *lengths.start(), longest: *lengths.end(), is_judged: true }
}

/// The longest runs of such bytes.
fn runs(text: &[u8], range: Range<usize>, test: impl Fn(u8) -> bool) -> Vec<Range<usize>> {
    let mut start = range.start;
    let pieces = text[range].split(|&byte| !test(byte)).map(|piece| {
        start += piece.len() + 1;
        start - piece.len() - 1..start - 1
    });
    pieces.filter(|run| !run.is_empty()).collect()
}

/// In a title or a comment, only the numbers may change.
fn numbers(text: &[u8], line: Range<usize>) -> FreeSpans {
    let has_a_word = text[line.clone()].iter().filter(|byte| byte.is_ascii_alphabetic()).count()
        >= 3
        || text[line.clone()].starts_with(b"# ");
    let mut found = runs(text, line, |byte| byte.is_ascii_digit());
    found.retain(|run| has_a_word && run.len() <= LONGEST_NUMBER);
    found
        .into_iter()
        .map(|run| (run, free(1..=LONGEST_NUMBER, |byte| byte.is_ascii_digit())))
        .collect()
}

/// In a table, the other columns may hold anything that neither ends them nor starts another layout.
fn columns(text: &[u8], line: Range<usize>, last_cell: usize, delimiter: u8) -> FreeSpans {
    let is_plain =
        |byte: u8| byte != delimiter && (byte.is_ascii_alphanumeric() || b" ._-+".contains(&byte));
    let next = (last_cell..line.end).find(|&at| text[at] == delimiter).map(|at| at + 1..line.end);
    let next = next.filter(|rest| !rest.is_empty() && !text[rest.clone()].contains(&b'"'));
    let rest =
        next.map(|rest| (rest, free(0..=LONGEST_REMARK, |byte| !b"\"&\r\n".contains(&byte))));
    let plain =
        runs(text, line, is_plain).into_iter().map(|run| (run, free(1..=LONGEST_REMARK, is_plain)));
    rest.into_iter().chain(plain).collect()
}

/// Elsewhere, fields may change if they stay too short for a puzzle, and so may a closing comment.
fn words(text: &[u8], line: Range<usize>, last_cell: usize) -> FreeSpans {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || b"._-".contains(&byte);
    let comment =
        (last_cell.max(line.start)..line.end).find(|&at| text[at] == b'#' && text[at - 1] == b' ');
    let comment = comment.filter(|&at| at + 1 < line.end && !text[..at].contains(&b'"'));
    let mut found: FreeSpans = comment
        .map(|at| {
            (
                at + 1..line.end,
                Free {
                    is_judged: false,
                    ..free(0..=LONGEST_REMARK, |byte| !b"\r\n".contains(&byte))
                },
            )
        })
        .into_iter()
        .collect();
    let is_object = text.contains(&b'{');
    for field in runs(text, line, |byte| !b" \t,;:|\"'()[]{}=".contains(&byte)) {
        let is_key = is_object
            && text[field.end..].iter().find(|byte| !b"\"' ".contains(byte)) == Some(&b':');
        let words = runs(text, field.clone(), is_word);
        let marks = field.len() - words.iter().map(Range::len).sum::<usize>();
        let longest = LONGEST_FIELD.saturating_sub(marks) / words.len().max(1);
        for word in words.into_iter().filter(|_| !is_key) {
            let is_hex = |byte: u8| byte.is_ascii_hexdigit() || byte == b'-';
            let is_hash = matches!(word.len(), 32 | 36 | 40)
                && text[word.clone()].iter().copied().all(is_hex);
            if is_hash {
                found.push((
                    word.clone(),
                    Free { is_judged: false, ..free(word.len()..=word.len(), is_hex) },
                ));
            } else if word.len() <= longest {
                found.push((word, free(1..=longest, is_word)));
            }
        }
    }
    found
}

/// A record that fits the slots, with these cells.
fn example(
    slots: &[Slot],
    text: &[u8],
    cells: &mut impl Iterator<Item = u8>,
    is_longest: bool,
) -> Vec<u8> {
    let mut example = Vec::new();
    for (slot, &byte) in slots.iter().zip(text) {
        match slot {
            Slot::Fixed(_) | Slot::Twin(b'1') => example.push(byte),
            // A puzzle without clues fits any solution.
            Slot::Twin(blank) => example.push(*blank),
            Slot::Cell => example.extend(cells.next()),
            Slot::Free(free) => {
                // A judged run is never as long as a grid, unless it is in several words.
                let longest =
                    if free.is_judged { free.longest.min(LONGEST_FIELD) } else { free.longest };
                example.extend(std::iter::repeat_n(
                    b'9',
                    if is_longest { longest } else { free.shortest },
                ));
            }
            Slot::Continued => {}
        }
    }
    example
}
