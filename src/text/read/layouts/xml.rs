//! OpenSudoku files: the `data` of each `game` element.

use itertools::Itertools;
use quick_xml::events::{BytesStart, Event};

use crate::{
    Digit, Digits,
    read::{
        cells::{
            self,
            token::{Symbol, Token},
        },
        error::{ErrorKind, unexpected, wrong},
        limits,
        options::Options,
        record::{Record, anchored},
        text::{Text, plain},
    },
};

pub(crate) fn starts(line: &str) -> bool {
    line.starts_with("<?xml") || line.starts_with("<opensudoku")
}

pub(crate) fn ends(line: &str) -> bool {
    line.trim_end().ends_with("</opensudoku>")
}

/// The games of a document, and then its fault if it has one.
pub(crate) fn read(document: &str, options: &Options) -> Vec<Record> {
    let mut reader = quick_xml::Reader::from_str(document);
    let mut records = Vec::new();
    let mut depth = 0usize;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let tag = document.get(start..reader.buffer_position() as usize).unwrap_or(document);
        depth += usize::from(matches!(event, Ok(Event::Start(_))));
        depth -= usize::from(matches!(event, Ok(Event::End(_)))).min(depth);
        let fault = match event {
            _ if depth > limits::DEPTH => ErrorKind::TooDeep.at(tag),
            _ if records.len() > limits::DOCUMENT_PUZZLES => ErrorKind::LargeDocument.at(tag),
            Ok(Event::Start(element) | Event::Empty(element))
                if element.name().as_ref() == "game" =>
            {
                records.push(anchored(read_game(&element, options), tag));
                continue;
            }
            Ok(Event::Eof) if depth > 0 => wrong("the end of the input", "a closing tag").at(tag),
            Ok(Event::Eof) if document.contains("<opensudoku") || !records.is_empty() => {
                return records;
            }
            Ok(Event::Eof) => wrong("XML with no `game`", "OpenSudoku's").at(document),
            Err(_) => wrong("a broken tag", "well-formed XML").at(tag),
            Ok(_) => continue,
        };
        records.push(Err(fault));
        return records;
    }
}

/// An export has `version: N`, and then for each cell its value, its notes and whether it may be
/// edited. What may be edited was entered by the player, and is no clue.
fn read_game(element: &BytesStart<'_>, options: &Options) -> Record {
    let data = element
        .try_get_attribute("data")
        .ok()
        .flatten()
        .filter(|data| data.value.len() <= limits::TEXT_LINE);
    let data = data.ok_or_else(|| wrong("a game without cells", "a `data` attribute"))?.value;
    let unescaped = quick_xml::escape::unescape(&data).unwrap_or(data.clone());
    let text = plain(&unescaped);
    let Some(export) = text.trim_start().strip_prefix("version") else {
        return cells::read_text(&text, options);
    };
    let words = export.words("| :\n").collect_vec();
    let version = words.first().copied().unwrap_or_default();
    let entries = match version.parse::<usize>() {
        Ok(number @ 1..=5) => words[1..].chunks(number.max(3)),
        _ => return Err(unexpected(version, "a version from 1 to 5")),
    };
    let clue = |entry: &[&str]| match entry.last() {
        Some(&"0") => Ok(Token::word(entry[0])),
        Some(&"1") => Ok(Token { symbol: Symbol::Number(0), at: entry[0].into() }),
        _ => Err(unexpected(entry[0], "a value, notes, and 0 or 1")),
    };
    let clues: Vec<_> = entries.clone().map(clue).collect::<Result<_, _>>()?;
    let mut reading = cells::read_flat(&clues, export.into(), options)?;
    if options.games {
        let digits = entries.clone().map(|entry| Token::word(entry[0])).collect_vec();
        let mut game = cells::read_flat(&digits, export.into(), options)?.board;
        for (index, entry) in entries.enumerate() {
            // Of two kinds of notes, the first are the candidates.
            let marks = entry.get(1).map_or(Digits::NONE, |notes| marks(notes, version == "1"));
            if game.values().get(index) == Some(&0) && !marks.is_empty() {
                game.restrict_at(index, marks);
            }
        }
        reading.keep_game(game);
    }
    Ok(reading)
}

/// The first version lists the digits of a note, and later ones have a bit for each.
fn marks(notes: &str, is_a_list: bool) -> Digits {
    match is_a_list {
        true => notes.chars().filter_map(|c| Digit::new(c.to_digit(10)? as u8)).collect(),
        false => Digits::from_bits(notes.parse::<u16>().map_or(0, u32::from)),
    }
}

#[cfg(test)]
mod tests {
    use crate::read::tester::*;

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
        refuses(&game("version: 6&#10;1|0|0|"), "found '6', expected a version");
    }

    #[test]
    fn the_first_kind_of_notes_are_the_candidates() {
        use crate::read::{Batch, Options, Reader};
        use crate::stream::Source;

        let text = game(&format!("version: 4&#10;0|3|12|1|{}", "0|0|0|1|".repeat(15)));
        let mut batch = Batch::default();
        Reader::with_options(text.as_bytes(), Options::new().with_games()).fill(&mut batch, 1);
        let marks = batch.details(0).players_grid.unwrap().candidates(crate::Cell::new(0, 0));
        assert_eq!(format!("{marks:?}"), "{1, 2}");
    }

    #[test]
    fn entities_are_understood_and_other_xml_is_refused() {
        reads(&game(&SMALL.replace('1', "&#49;")), &[SMALL]);
        refuses("<?xml version='1.0'?>\n<rows><row>1030</row></rows>", "no `game`");
    }
}
