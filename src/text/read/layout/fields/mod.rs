//! A puzzle on one line, perhaps among other fields.
//!
//! The line is [split](split) into fields. Those that look like a grid are
//! [candidates](candidate), and [one is chosen](choice). All the rest is left over, to be judged.

mod candidate;
mod choice;
mod hodoku;
mod other_grid;
mod split;

pub(super) use self::choice::{may_be_a_puzzle, only_a_solution};
pub(super) use self::split::read_joined;
use crate::text::read::cells::read_flat;
use crate::text::read::cells::row::{Row, WHOLE};
use crate::text::read::cells::text::Span;
use crate::text::read::cells::token::Token;
use crate::text::read::error::ErrorKind;
use crate::text::read::leftover::{Heading, Leftovers};
use crate::text::read::options::Options;
use crate::text::read::record::Record;
use crate::text::read::variant::typed;

/// The puzzle among the fields of a line; `None` if no field looks like one.
pub(super) fn find(line: Span<'_>, options: &Options) -> Option<Record> {
    let mut leftovers = Leftovers::default();
    let Some(tail) = typed::tail(line) else {
        return other_grid::prime_jigsaw(line)
            .or_else(|| find_cells(line, &mut leftovers, options))
            .map(|record| leftovers.apply(record, options));
    };
    let (before, after) = (line.slice(0..tail.start), line.slice(tail.end..line.len()));
    if let Some(second) = typed::tail(after) {
        let at = after.at.right(second.start);
        return Some(Err(ErrorKind::unexpected("more rules", "one puzzle").at(at)));
    }
    leftovers.sheet.add_typed(line.slice(tail.clone()));
    if let Some(shape) = leftovers.sheet.other_grid() {
        let record = other_grid::find(before, after, &shape, &mut leftovers, options);
        return Some(leftovers.apply(record, options));
    }
    // A jigsaw tells that a line of 441 cells is a 21x21, and no Samurai with its holes.
    let options = &leftovers.sheet.for_its_grid(options.clone());
    let others = [&*before, &vec![' '; tail.len()], &*after].concat();
    // If the grid that is stated cannot be, that is the fault to report.
    let record = leftovers
        .sheet
        .grid_fault()
        .map(Err)
        .or_else(|| find_cells(Span::new(&others, line.at), &mut leftovers, options))
        .or_else(|| {
            leftovers.add_text(Heading::None, after);
            let row = Row::parse(before).filter(|row| row.len() >= WHOLE);
            read_joined(before, options).or(row.map(|row| read_flat(&row.tokens, row.at, options)))
        })?;
    Some(leftovers.apply(record, options))
}

/// Reads the field that holds the cells, and leaves the others over.
fn find_cells(line: Span<'_>, leftovers: &mut Leftovers, options: &Options) -> Option<Record> {
    let chosen = choice::choose(line, options)?;
    Some(chosen.and_then(|(field, source)| {
        let mut reading = field.read(options)?;
        reading.source = source;
        hodoku::strike_deleted(line, field.span, &mut reading.puzzle.board)?;
        if options.games {
            hodoku::part_placed_digits(field.span, &mut reading);
        }
        let start = field.span.at.column - line.at.column;
        for side in [line.slice(0..start), line.slice(start + field.span.len()..line.len())] {
            side.pieces(|c| ",;|\t".contains(c))
                .for_each(|text| leftovers.add_text(Heading::None, text));
        }
        Ok(reading)
    }))
}

/// Reads text that is known to be meant for one puzzle: a named column, say.
pub(super) fn read(text: Span<'_>, options: &Options) -> Record {
    find(text, options).or_else(|| read_joined(text, options)).unwrap_or_else(|| {
        let tokens =
            Row::parse(text).map_or_else(|| Token::each_char(text).collect(), |row| row.tokens);
        read_flat(&tokens, text.at, options)
    })
}

/// The word that the command writes in place of a solution, if this is one.
pub(super) fn outcome(text: Span<'_>) -> Option<&'static str> {
    ["no solution", "no_solution", "multiple solutions", "multiple", "invalid", "timeout"]
        .into_iter()
        .find(|word| text.iter().copied().eq(word.chars()))
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn a_link_may_hold_the_cells() {
        let zeros = LARGE.replace('.', "0");
        for link in [format!("/play/?s={zeros}&d=3"), format!("/en/{LARGE}"), format!("/#{zeros}")]
        {
            reads(&format!("https://example.org{link}\nSee https://example.org/1.2."), &[LARGE]);
        }
    }

    #[test]
    fn semicolons_may_end_rows_or_join_them() {
        let text = rows(LARGE, |row| joined(row, ",") + ";");
        reads(&format!("{text}\n{}", text.replace('\n', "")), &[LARGE; 2]);
    }

    #[test]
    fn a_solution_never_stands_in_for_an_unreadable_puzzle() {
        let solution = crate::solve_const::<81>(LARGE).map(|digit| digit.to_string()).concat();
        refuses(&format!("{},{solution}", LARGE.replace('.', "~")), "only a solution");
        refuses(&format!("30040201404020,{SOLVED}"), "found 14 cells");
        refuses(&format!("puzzle,solution\n8.007E+80,{solution}"), "spreadsheet");
        refuses("8.007E+80,8.45736E+80", "spreadsheet");
    }

    #[test]
    fn hodoku_deletes_candidates() {
        let board: crate::Board = format!(":0000:x:{LARGE}:412 512:312::").parse().unwrap();
        assert_eq!(
            format!("{:?}", board.candidates(crate::Cell::new(0, 1))),
            "{1, 2, 3, 6, 7, 8, 9}"
        );
        refuses(&format!(":0000:x:{LARGE}:41:::"), "a deleted candidate");
    }
}
