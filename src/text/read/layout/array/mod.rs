//! This layout reads arrays, in JSON or in source code. They may be nested or flat, and may stand
//! inside objects. The `lexer` splits the text, `document` follows the brackets, and each array or
//! object is reduced to its puzzles as soon as it closes.

mod beside;
mod document;
mod elements;
mod frame;
mod lexer;
mod members;
mod start;
mod value;

use self::document::Document;
use self::value::{ParsedValue, Value, other_data};
use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::grid::{Break, GridLine};
use crate::text::read::cells::row::{Row, WHOLE};
use crate::text::read::cells::token::look_like_cells;
use crate::text::read::leftover::is_sparse;

/// More text than this after an array is other code, and no remark on it.
const LONGEST_REMARK: usize = 4096;

#[derive(Default)]
pub(super) struct Arrays(Option<Document>);

impl Layout for Arrays {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        if self.0.as_ref().is_some_and(|document| document.is_interrupted_by(&line.text)) {
            self.close(Break::End, rest);
        }
        let (mut text, mut at) = (&*line.text, line.at);
        let document = match &mut self.0 {
            Some(document) => document,
            None => {
                let Some((before, from_bracket)) =
                    start::find(text).map(|start| text.split_at(start))
                else {
                    return rest.pass(line);
                };
                (text, at) = (from_bracket, at.right(before.chars().count()));
                rest.add_remark(Line::new(at.line, before).span());
                let is_code = !before.trim().is_empty() || text.starts_with('(');
                self.0.insert(Document::new(text, at, is_code))
            }
        };
        match document.feed(text, at, rest.options()) {
            Ok(()) if document.is_closed() => {
                // A puzzle after the last bracket has been read, and so is left out here.
                let after = text
                    .rsplit([']', '}', ')'])
                    .next()
                    .filter(|after| after.len() <= LONGEST_REMARK);
                let words = after.unwrap_or_default().split(' ').filter(|word| word.len() < WHOLE);
                rest.add_remark(Line::new(at.line, Vec::from_iter(words).join(" ")).span());
                self.close(Break::End, rest);
            }
            Ok(()) => {}
            Err(error) => {
                self.0 = None;
                rest.emit(Err(error), Follows::Anything);
            }
        }
    }

    fn state(&self) -> Activity {
        if self.0.is_some() { Activity::Inside } else { Activity::Idle }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        let Some(document) = self.0.take_if(|_| sign == Break::End) else { return };
        let (options, is_code) = (rest.options().clone(), document.is_code);
        let (parts, fault) = document.finish(&options);
        let is_row = |row: &Row| match is_code {
            true => (4..WHOLE).contains(&row.len()) && look_like_cells(row.symbols(), row.len()),
            false => (3..WHOLE).contains(&row.len()),
        };
        for ParsedValue { value, at, .. } in parts {
            match value {
                // Printing a grid row by row gives an array a line.
                Value::Cells(row) if is_row(&row) => rest.add(GridLine::Row(row)),
                Value::Clues(record)
                    if is_code
                        && !record
                            .as_ref()
                            .as_ref()
                            .is_ok_and(|reading| !is_sparse(&reading.puzzle.board)) =>
                {
                    rest.add(GridLine::Title)
                }
                value => match value.into_records(!is_code, &options) {
                    // Code has many brackets that were never meant for a puzzle.
                    none if none.is_empty() && is_code => rest.add(GridLine::Title),
                    none if none.is_empty() => rest.emit(Err(other_data(at)), Follows::Anything),
                    mut records => {
                        if records.len() > 1 {
                            records
                                .iter_mut()
                                .flatten()
                                .for_each(|it| it.mark_as_excerpt(&options));
                        }
                        records.into_iter().for_each(|record| rest.emit(record, Follows::Anything))
                    }
                },
            }
        }
        if let Some(fault) = fault {
            rest.emit(Err(fault), Follows::Anything);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    #[test]
    fn any_language_will_do() {
        let languages = [
            ("    int grid[9][9] = { /* it's easy */", "{ ", " },", "};"),
            ("let grid: [[u8; 9]; 9] = [", "[", "],", "];"),
            ("let grid = vec![", "vec![", "],", "];"),
            ("int[][] grid = new int[][] {", "new int[] {", "},", "};"),
            ("grid := [9][9]int{", "{", "},", "}"),
            ("val grid = arrayOf(", "intArrayOf(", "),", ")"),
            ("grid = (", "(", "),", ")"),
            ("grid <- rbind(", "c(", "),", ")"),
            ("return np.array([", "[", "],", "], dtype=np.int8)"),
            ("(def grid [", "[", "]", "])"),
            ("start = [|", "", "|", "];"),
            ("A = [", "", ";", "];"),
            ("let grid = [|", "[|", "|];", "|]"),
        ];
        for (head, open, close, tail) in languages {
            let grid = rows(LARGE, |row| format!("  {open}{}{close}", numbers(row)));
            let code = "n = size(a, b);\ncolour = (255, 0, 0)\nint main() {";
            reads(&format!("{code}\n{head}\n{grid}{tail}"), &[LARGE]);
            reads(&format!("{head}{}{tail}", grid.replace('\n', "")), &[LARGE]);
        }
    }

    #[test]
    fn a_puzzle_after_the_last_bracket_is_read() {
        reads(&format!("at (1, 2) {LARGE}\n(1, 2) {LARGE}\ntags=[1, 2] {LARGE}"), &[LARGE; 3]);
    }

    #[test]
    fn an_object_on_a_line_of_its_own_may_be_inside_another() {
        let object = format!("{{\"puzzle\":\"{SMALL}\"}}");
        reads(&format!("{{\"puzzles\":[\n{object},\n{object}\n]}}"), &[SMALL; 2]);
    }
}
