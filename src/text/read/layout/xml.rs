//! OpenSudoku files: the `data` of each `game` element.

use quick_xml::events::Event;

use super::chain::{Activity, Follows, Layout, Line, Rest};
use super::fields;
use super::grid::Break;
use crate::engine::grid::{Digit, Digits};
use crate::text::read::cells::read_flat;
use crate::text::read::cells::text::{Span, simplify};
use crate::text::read::cells::token::{Symbol, Token};
use crate::text::read::error::{ErrorKind, Position, quote};
use crate::text::read::limits;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// The document so far, from the start of its first line.
#[derive(Default)]
pub(super) struct Xml(Option<Line<'static>>);

impl Layout for Xml {
    fn read(&mut self, line: &Line<'_>, rest: &mut Rest<'_>) {
        let starts =
            ["<?xml", "<opensudoku"].iter().any(|start| line.text.trim_start().starts_with(start));
        if self.0.is_none() && !starts {
            return rest.pass(line);
        }
        let document = self.0.get_or_insert_with(|| Line::new(line.at.line, ""));
        if document.text.len() + line.text.len() > limits::DOCUMENT {
            rest.emit(Err(ErrorKind::LargeDocument.at(document.at)), Follows::Anything);
            return self.0 = None;
        }
        document.text.to_mut().extend([&line.text, "\n"]);
        if line.text.trim_end().ends_with("</opensudoku>") {
            self.close(Break::End, rest);
        }
    }

    fn state(&self) -> Activity {
        if self.0.is_some() { Activity::Inside } else { Activity::Idle }
    }

    fn close(&mut self, sign: Break, rest: &mut Rest<'_>) {
        let Some(document) = self.0.take_if(|_| sign == Break::End) else { return };
        // A template would know nothing of the tags around a game.
        let mut options = rest.options().clone();
        options.is_tracing = false;
        let mut records = read_games(&document.text, document.at.line, &options);
        if records.is_empty() && !document.text.contains("<opensudoku") {
            records.push(Err(
                ErrorKind::unexpected("XML with no `game`", "OpenSudoku's").at(document.at)
            ));
        }
        records.iter_mut().flatten().for_each(|reading| reading.mark_as_excerpt(&options));
        records.into_iter().for_each(|record| rest.emit(record, Follows::Anything));
    }
}

fn read_games(document: &str, first_line: u64, options: &Options) -> Vec<Record> {
    let mut reader = quick_xml::Reader::from_str(document);
    let mut cursor = Cursor { document, offset: 0, at: Position::start_of(first_line) };
    let (mut records, mut depth) = (Vec::new(), 0);
    let fault = loop {
        let offset = reader.buffer_position() as usize;
        let element = match reader.read_event() {
            Ok(Event::Start(element)) => {
                depth += 1;
                element
            }
            Ok(Event::Empty(element)) => element,
            Ok(Event::End(_)) => {
                depth -= 1;
                continue;
            }
            Ok(Event::Eof) if depth == 0 => return records,
            Ok(Event::Eof) => {
                break (ErrorKind::unexpected("the end of the input", "a closing tag"), offset);
            }
            Err(_) => break (ErrorKind::unexpected("a broken tag", "well-formed XML"), offset),
            Ok(_) => continue,
        };
        if depth > limits::DEPTH as isize {
            break (ErrorKind::TooDeep, offset);
        }
        if element.name().as_ref() != "game" {
            continue;
        }
        if records.len() >= limits::DOCUMENT_PUZZLES {
            break (ErrorKind::LargeDocument, offset);
        }
        records.push(match element.try_get_attribute("data") {
            Ok(Some(data)) if data.value.len() <= limits::TEXT_LINE => {
                let tag = document.get(offset..reader.buffer_position() as usize).unwrap_or("");
                let at = cursor.advance(offset + tag.find(&*data.value).unwrap_or(0));
                let text = quick_xml::escape::unescape(&data.value).unwrap_or(data.value.clone());
                read_game(Span::new(&simplify(&text), at), options)
            }
            _ => Err(ErrorKind::unexpected("a game without cells", "a `data` attribute")
                .at(cursor.advance(offset))),
        });
    };
    records.push(Err(fault.0.at(cursor.advance(fault.1))));
    records
}

/// An export has `version: N`, and then for each cell its value, its notes and whether it may be
/// edited. What may be edited was entered by the player, and is no clue.
fn read_game(data: Span<'_>, options: &Options) -> Record {
    let words = data.words(|c| c == '|' || c == ' ' || c == ':');
    let (fields_in_a_cell, fields) = match words[..] {
        [name, version, ..] if name.spells("version") => match *version {
            ['1'..='3'] => (3, &words[2..]),
            ['4'] => (4, &words[2..]),
            ['5'] => (5, &words[2..]),
            _ => {
                let found = format!("version {}", quote(version.iter().copied()));
                return Err(ErrorKind::unexpected(found, "1 to 5").at(version.at));
            }
        },
        _ => return fields::read(data, options),
    };
    let clue = |cell: &[Span<'_>]| match cell.get(fields_in_a_cell - 1).map(|editable| &**editable)
    {
        Some(['0']) => Ok(Token::word(cell[0])),
        Some(['1']) => Ok(Token { symbol: Symbol::Number(0), at: cell[0].at }),
        _ => {
            Err(ErrorKind::unexpected("a broken cell", "a value, notes, and 0 or 1").at(cell[0].at))
        }
    };
    let tokens: Result<Vec<_>, _> = fields.chunks(fields_in_a_cell).map(clue).collect();
    let mut reading = read_flat(&tokens?, data.at, options)?;
    if options.games {
        let all = Vec::from_iter(fields.chunks(fields_in_a_cell).map(|cell| Token::word(cell[0])));
        let mut grid = read_flat(&all, data.at, options)?.puzzle.board;
        for (index, cell) in fields.chunks(fields_in_a_cell).enumerate() {
            // Of two kinds of notes, the first are the candidates.
            let marks = notes(cell[1], words[1].spells("1"));
            if grid.values()[index] == 0 && !marks.is_empty() {
                grid.restrict_at(index, marks);
            }
        }
        reading.game().grid = (grid != reading.puzzle.board).then_some(grid);
    }
    Ok(reading)
}

/// The first version lists the digits of a note, and later ones have a bit for each.
fn notes(field: Span<'_>, is_a_list: bool) -> Digits {
    match is_a_list {
        true => field.iter().filter_map(|c| Digit::new(c.to_digit(10)? as u8)).collect(),
        false => {
            Digits::from_bits(String::from_iter(field.iter()).parse::<u16>().map_or(0, u32::from))
        }
    }
}

/// Turns offsets, which only grow, into positions.
struct Cursor<'a> {
    document: &'a str,
    offset: usize,
    at: Position,
}

impl Cursor<'_> {
    fn advance(&mut self, offset: usize) -> Position {
        if let Some(passed) = self.document.get(self.offset..offset) {
            for c in passed.chars() {
                self.at =
                    if c == '\n' { Position::start_of(self.at.line + 1) } else { self.at.right(1) };
            }
            self.offset = offset;
        }
        self.at
    }
}

#[cfg(test)]
mod tests {
    use crate::text::read::tester::*;

    fn game(data: &str) -> String {
        format!("<opensudoku><folder><game data='{data}'/></folder></opensudoku>")
    }

    #[test]
    fn the_clues_of_an_export_are_the_cells_that_cannot_be_edited() {
        for (version, notes) in [(1, "1,2,"), (3, "0"), (4, "6|0"), (5, "6|0|0")] {
            let cell = |(clue, value)| format!("{value}|{notes}|{}|", u8::from(clue == '.'));
            let cells: String = SMALL.chars().zip(SOLVED.chars()).map(cell).collect();
            reads(&game(&format!("version: {version}&#10;{cells}")), &[SMALL]);
        }
        refuses(&game("version: 6&#10;1|0|0|"), "version '6'");
    }

    #[test]
    fn the_first_kind_of_notes_are_the_candidates() {
        use crate::read::{Batch, Options, Reader};

        let text = game(&format!("version: 4&#10;0|3|12|1|{}", "0|0|0|1|".repeat(15)));
        let mut batch = Batch::default();
        Reader::with_options(text.as_bytes(), Options::new().with_games())
            .read_batch(&mut batch, 1)
            .unwrap();
        let marks = batch.details(0).players_grid.unwrap().candidates(crate::Cell::new(0, 0));
        assert_eq!(format!("{marks:?}"), "{1, 2}");
    }

    #[test]
    fn entities_are_understood_and_other_xml_is_refused() {
        reads(&game(&SMALL.replace('1', "&#49;")), &[SMALL]);
        refuses("<?xml version='1.0'?>\n<rows><row>1030</row></rows>", "no `game`");
    }
}
