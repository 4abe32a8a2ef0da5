//! A puzzle on one line, perhaps among other fields.

use crate::engine::board::{Board, Cell, Digits};
use crate::text::read::cells::row::{Row, WHOLE, read_grid};
use crate::text::read::cells::text::{Span, is_blank_mark};
use crate::text::read::cells::token::{Symbol, Token, look_like_cells};
use crate::text::read::cells::{nearest_length, read_flat};
use crate::text::read::error::{Error, ErrorKind, Position, quote};
use crate::text::read::options::Options;
use crate::text::read::record::{Reading, Record, Source};
use crate::text::read::variant::own;

/// Longer than any row, so a field of this many cells was meant for a puzzle.
const LONG: usize = 27;

fn is_separator(c: char) -> bool {
    " \t,;:|\"'()[]{}=".contains(c)
}

/// The puzzle among the fields of a line; `None` if no field looks like one.
pub(super) fn find(line: Span<'_>, options: &Options) -> Option<Record> {
    let Some(tail) = own::tail(line) else { return find_cells(line, options) };
    let (before, after) = (line.slice(0..tail.start), line.slice(tail.end..line.len()));
    if let Some(second) = own::tail(after) {
        return Some(Err(
            ErrorKind::unexpected("more rules", "one puzzle").at(after.at.right(second.start))
        ));
    }
    let others = [&*before, &vec![' '; tail.len()], &*after].concat();
    let record = find_cells(Span::new(&others, line.at), options).or_else(|| {
        let row = Row::parse(before).filter(|row| row.len() >= WHOLE);
        read_joined(before, options).or(row.map(|row| read_flat(&row.tokens, row.at, options)))
    })?;
    Some(own::add_tail(record, line.slice(tail)))
}

fn find_cells(line: Span<'_>, options: &Options) -> Option<Record> {
    let fields = fields_of(line);
    if are_parts_of_one(&fields) {
        return None;
    }
    let mut found: Vec<_> = fields.iter().filter_map(|&field| Field::new(field)).collect();
    if found.iter().any(|field| !is_hash(field.span)) {
        found.retain(|field| !is_hash(field.span));
    }
    if !found.iter().any(Field::has_blanks)
        && let Some(number) = fields.iter().find(|field| is_rounded(**field))
    {
        let found =
            format!("{}, a puzzle that a spreadsheet has rounded", quote(number.iter().copied()));
        return Some(Err(
            ErrorKind::unexpected(found, "its cells; export the column as text").at(number.at)
        ));
    }
    let is_pair = found.iter().any(Field::has_blanks) && !found.iter().all(Field::has_blanks);
    // A damaged puzzle must not lose to its own solution, so blanks count for more than length.
    let rank = |field: &Field<'_>| {
        let is_damaged = field.tokens.len() != field.size();
        (field.has_blanks() != options.solutions, field.size(), is_damaged && !field.has_blanks())
    };
    let best = found.iter().map(rank).max()?;
    found.retain(|field| rank(field) == best);
    if let [left, right] = fields[..]
        && found[0].size() < 81
        && left.len() + right.len() == 80
    {
        // Or else 64 cells of a 9x9, cut off by a stray space, would pass for an 8x8.
        return Some(Err(ErrorKind::Length { found: 80, expected: 81 }.at(right.at)));
    }
    if !options.solutions && !found[0].has_blanks() {
        let solution = found[0].span;
        if let Some(stub) = fields.iter().find(|field| is_end_of_puzzle(**field, solution)) {
            let kind = ErrorKind::Length { found: stub.len(), expected: found[0].size() };
            return Some(Err(kind.at(stub.at.right(stub.len()))));
        }
        let columns = line.pieces(|c| is_separator(c) && c != ' ');
        let mut others =
            columns.filter(|column| !column.windows(solution.len()).any(|part| *part == *solution));
        if let Some(unread) = others.find(|column| may_be_a_puzzle(*column, solution.len())) {
            return Some(Err(only_a_solution(unread.at)));
        }
    }
    Some(match &found[..] {
        [first, second, ..] if first.has_blanks() && *first.span != *second.span => {
            Err(ErrorKind::Ambiguous(
                "found two fields with blanks, expected one; \
                 a header line that names one column `puzzle` settles it",
            )
            .at(second.span.at))
        }
        _ => found[0].read(options).and_then(|mut reading| {
            strike_deleted(line, found[0].span, &mut reading.puzzle.board)?;
            Ok(if is_pair {
                Reading { source: Source::BesideSolution, ..reading }
            } else {
                reading
            })
        }),
    })
}

/// A link has separators of its own, and only a 9x9 in it counts as a field.
fn fields_of(line: Span<'_>) -> Vec<Span<'_>> {
    let Some(start) = line.windows(3).position(|mark| mark == [':', '/', '/']) else {
        return line.words(is_separator);
    };
    let end = (start..line.len()).find(|&at| " \t,;\"')>".contains(line[at])).unwrap_or(line.len());
    let mut inside = line.slice(start..end).words(|c| !c.is_ascii_digit() && c != '.' && c != '_');
    inside.retain(|piece| piece.len().abs_diff(81) <= 2);
    [
        line.slice(0..start).words(is_separator),
        inside,
        line.slice(end..line.len()).words(is_separator),
    ]
    .concat()
}

/// `7.004E+75`.
fn is_rounded(field: Span<'_>) -> bool {
    let [digits @ .., 'E' | 'e', '+', '1'..='9', '0'..='9'] = &*field else { return false };
    !digits.is_empty() && digits.iter().all(|&c| c.is_ascii_digit() || c == '.')
}

/// Whether text that cannot be read may yet be the puzzle beside a solution of so many cells: it is
/// about as long, and is neither words nor a hash.
pub(super) fn may_be_a_puzzle(text: Span<'_>, area: usize) -> bool {
    let letters = text.iter().filter(|c| c.is_alphabetic()).count();
    let first_letter =
        text.iter().find(|c| c.is_alphabetic()).map_or(0, |&letter| text.count(letter));
    area >= 36
        && text.len().abs_diff(area) <= area / 4
        && text.iter().any(char::is_ascii_digit)
        && 4 * (letters - first_letter) < text.len()
        && !is_hash(text)
        && !text.iter().all(|c| matches!(c, '1'..='9'))
}

pub(super) fn only_a_solution(at: Position) -> Error {
    ErrorKind::unexpected("only a solution", "a puzzle that can be read beside it").at(at)
}

/// In a HoDoKu library line, the field after the cells has the candidates that were deleted, each as
/// its digit, its row and its column.
fn strike_deleted(line: Span<'_>, cells: Span<'_>, board: &mut Board) -> Result<(), Error> {
    let fields: Vec<_> = line.pieces(|c| c == ':').take(5).collect();
    let [start, _, _, own, deleted] = fields[..] else { return Ok(()) };
    if !start.bare().is_empty() || *own != *cells {
        return Ok(());
    }
    for word in deleted.words(|c| c == ' ') {
        let numbers: Vec<_> = word.iter().map(|c| c.to_digit(10).unwrap_or(0) as u8).collect();
        let struck = match numbers[..] {
            [digit @ 1..=9, row @ 1..=9, column @ 1..=9] => {
                let others = Digits::from_bits(!(1 << (digit - 1)));
                board.restrict(Cell::new(row - 1, column - 1), others).ok()
            }
            _ => None,
        };
        let expected = "a deleted candidate as its digit, row and column";
        struck.ok_or_else(|| {
            ErrorKind::unexpected(quote(word.iter().copied()), expected).at(word.at)
        })?;
    }
    Ok(())
}

/// The word that the command writes in place of a solution, if this is one.
pub(super) fn outcome(text: Span<'_>) -> Option<&'static str> {
    ["no solution", "no_solution", "multiple solutions", "multiple", "invalid", "timeout"]
        .into_iter()
        .find(|word| text.iter().copied().eq(word.chars()))
}

/// Whether a short field is the start or the end of the puzzle that has this solution.
fn is_end_of_puzzle(field: Span<'_>, solution: Span<'_>) -> bool {
    let blanks = field.count('.') + field.count('0');
    let agrees = |(c, value): (&char, &char)| c == value || matches!(c, '.' | '0');
    (3..field.len().saturating_sub(2)).contains(&blanks)
        && field.len() < solution.len()
        && (field.iter().zip(solution.iter()).all(agrees)
            || field.len() > 9 && field.iter().rev().zip(solution.iter().rev()).all(agrees))
}

/// Reads text that is known to be meant for one puzzle: a named column, say.
pub(super) fn read(text: Span<'_>, options: &Options) -> Record {
    find(text, options).or_else(|| read_joined(text, options)).unwrap_or_else(|| {
        let tokens =
            Row::parse(text).map_or_else(|| Token::each_char(text).collect(), |row| row.tokens);
        read_flat(&tokens, text.at, options)
    })
}

/// Reads rows that are joined by `/`, or by `;` where commas part the cells, if that is what the text is.
pub(super) fn read_joined(text: Span<'_>, options: &Options) -> Option<Record> {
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

/// Whether the fields are the rows or bands of one puzzle, give or take a damaged one.
fn are_parts_of_one(fields: &[Span<'_>]) -> bool {
    let Some(middle) = fields.get(fields.len() / 2) else { return false };
    let length = middle.len();
    let alike = fields.iter().filter(|field| field.len().abs_diff(length) <= 1).count();
    alike == fields.len()
        && (fields.len() >= 12 && length <= 26 || fields.len() == 3 && length.abs_diff(27) <= 1)
}

/// A field that looks like a puzzle.
struct Field<'a> {
    span: Span<'a>,
    tokens: Vec<Token>,
}

impl<'a> Field<'a> {
    fn new(span: Span<'a>) -> Option<Self> {
        if span.len() < 15 {
            return None;
        }
        let mut tokens: Vec<_> = Token::each_char(span).collect();
        tokens.retain(|token| token.symbol != Symbol::Char('/'));
        if marks_placed_digits(span) {
            tokens.retain(|token| token.symbol != Symbol::Char('+'));
        }
        let symbols = tokens.iter().map(|token| token.symbol);
        let is_puzzle = if tokens.len() >= LONG || span.count('/') >= 3 {
            let side = (tokens.len() + 2).isqrt();
            let is_rule = span.iter().all(|&c| is_blank_mark(c));
            tokens.len() >= 12
                && look_like_cells(symbols, side)
                && (!is_rule || is_empty_puzzle(span))
        } else {
            let small = symbols.filter(|s| {
                s.is_usually_blank() || s.number().or(s.letter()).is_some_and(|n| n <= 4)
            });
            let is_rule = span.iter().all(|&c| is_blank_mark(c) && c != '.');
            tokens.len().abs_diff(16) <= 1 && small.count() + 1 >= tokens.len() && !is_rule
        };
        is_puzzle.then_some(Self { span, tokens })
    }

    /// The same for a puzzle and its solution, even if one is damaged.
    fn size(&self) -> usize {
        match nearest_length(self.tokens.len()) {
            // Pencil marks are a 9x9 too.
            729 => 81,
            length => length,
        }
    }

    fn has_blanks(&self) -> bool {
        let count =
            |test: fn(Symbol) -> bool| self.tokens.iter().filter(|t| test(t.symbol)).count();
        // In the large alphabets a `0` or an `X` in each row is a value.
        let values = if self.size() >= 256 { self.size().isqrt() } else { 0 };
        count(Symbol::is_always_blank) > 0 || count(Symbol::is_usually_blank) > values
    }

    fn read(&self, options: &Options) -> Record {
        read_joined(self.span, options).unwrap_or_else(|| {
            let slash =
                self.span.iter().position(|&c| c == '/').filter(|&i| i + 1 < self.span.len());
            match slash {
                Some(i) => Err(ErrorKind::unexpected("'/'", "a cell").at(self.span.at.right(i))),
                None => read_flat(&self.tokens, self.span.at, options),
            }
        })
    }
}

/// MD5, UUID, SHA-1 or SHA-256, which by chance may be mostly digits.
fn is_hash(text: Span<'_>) -> bool {
    matches!(text.len(), 32 | 36 | 40 | 64)
        && text.iter().all(|&c| c.is_ascii_hexdigit() || c == '-')
        && text.iter().any(|c| matches!(c, '9' | 'a'..='f' | 'A'..='F'))
}

/// HoDoKu writes `+7` for a placed 7. Then `+` is not the blank.
fn marks_placed_digits(span: Span<'_>) -> bool {
    let before_digit = span.windows(2).filter(|pair| matches!(pair, ['+', '1'..='9'])).count();
    let has_other_blank = span.iter().any(|c| matches!(c, '.' | '0'));
    before_digit == span.count('+')
        && span.len() - before_digit < 90
        && (has_other_blank || before_digit > 1 && span.len() - before_digit == 81)
}

/// A line of nothing but blanks is a rule, unless it has the very length of a puzzle.
fn is_empty_puzzle(span: Span<'_>) -> bool {
    let (length, is_uniform) = (span.len(), span.count(span[0]) == span.len());
    match span[0] {
        '.' | '?' => is_uniform && (length == nearest_length(length) || length.abs_diff(81) <= 2),
        _ => is_uniform && length == 81,
    }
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
