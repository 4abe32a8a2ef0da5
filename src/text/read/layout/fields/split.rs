//! Where the fields of a line begin and end.

use crate::engine::grid::Shape;
use crate::text::read::cells::row::{Row, read_grid};
use crate::text::read::cells::text::Span;
use crate::text::read::cells::token::{Token, look_like_cells};
use crate::text::read::options::Options;
use crate::text::read::record::Record;
use crate::text::read::variant::labels::are_regions;

pub(super) fn is_separator(c: char) -> bool {
    " \t,;:|\"'()[]{}=".contains(c)
}

/// The fields of a line. There are none if its pieces are the rows or the bands of one grid.
pub(super) fn fields_of(line: Span<'_>) -> Vec<Span<'_>> {
    let mut fields = match line.windows(3).position(|mark| mark == [':', '/', '/']) {
        Some(start) => around_a_link(line, start),
        None => line.words(is_separator),
    };
    if let Some(place) = fields.iter().position(|&field| ends_in_regions(field)) {
        let (field, half) = (fields[place], fields[place].len() / 2);
        fields.splice(place..=place, [field.slice(0..half), field.slice(half..2 * half)]);
    }
    if are_parts_of_one(&fields) { Vec::new() } else { fields }
}

/// A link has separators of its own, and only a 9x9 in it counts as a field.
fn around_a_link(line: Span<'_>, start: usize) -> Vec<Span<'_>> {
    let end = (start..line.len()).find(|&at| " \t,;\"')>".contains(line[at])).unwrap_or(line.len());
    let mut inside = line.slice(start..end).words(|c| !c.is_ascii_digit() && c != '.' && c != '_');
    inside.retain(|piece| piece.len().abs_diff(Shape::CLASSIC.area()) <= 2);
    let (before, after) = (line.slice(0..start), line.slice(end..line.len()));
    [before.words(is_separator), inside, after.words(is_separator)].concat()
}

/// A jigsaw's labels may follow its cells with nothing between them.
fn ends_in_regions(field: Span<'_>) -> bool {
    field.len().is_multiple_of(2) && are_regions(&field[field.len() / 2..])
}

/// Whether the fields are the rows or bands of one puzzle, give or take a damaged one.
fn are_parts_of_one(fields: &[Span<'_>]) -> bool {
    let Some(middle) = fields.get(fields.len() / 2) else { return false };
    let length = middle.len();
    let alike = fields.iter().filter(|field| field.len().abs_diff(length) <= 1).count();
    alike == fields.len()
        && (fields.len() >= 12 && length <= 26 || fields.len() == 3 && length.abs_diff(27) <= 1)
}

/// Reads rows that are joined by `/`, or by `;` where commas part the cells, if that is what the text is.
pub(in crate::text::read::layout) fn read_joined(
    text: Span<'_>,
    options: &Options,
) -> Option<Record> {
    let has_lists = text.count(';') >= 3 && text.count(',') >= 3 * text.count(';');
    let joint = if has_lists { ';' } else { '/' };
    let pieces: Vec<_> =
        text.pieces(|c| c == joint).map(Span::bare).filter(|p| !p.is_empty()).collect();
    if pieces.len() < 3 {
        return None;
    }
    let row = |&piece: &Span<'_>| {
        Row::parse(piece).unwrap_or_else(|| Row::new(Token::each_char(piece).collect(), piece.at))
    };
    let rows: Vec<_> = pieces.iter().map(row).collect();
    let symbols = rows.iter().flat_map(Row::symbols);
    // A date has fewer cells.
    (symbols.clone().count() >= 12 && look_like_cells(symbols, rows.len() + 1))
        .then(|| read_grid(&rows, text.at, options))
}
