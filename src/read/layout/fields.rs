//! A puzzle on one line, perhaps among other fields.

use crate::read::cells::row::{Row, read_grid};
use crate::read::cells::text::{Span, is_blank_mark};
use crate::read::cells::token::{Symbol, Token, look_like_cells};
use crate::read::cells::{nearest_length, read_flat};
use crate::read::error::ErrorKind;
use crate::read::options::Options;
use crate::read::record::Record;

/// Longer than any row, so a field of this many cells was meant for a puzzle.
const LONG: usize = 27;

fn is_separator(c: char) -> bool {
    " \t,;:|\"'()[]{}=".contains(c)
}

/// The puzzle among the fields of a line; `None` if no field looks like one.
pub(super) fn find(line: Span<'_>, options: &Options) -> Option<Record> {
    let fields = line.words(is_separator);
    if are_parts_of_one(&fields) {
        return None;
    }
    let mut found: Vec<_> = fields.iter().filter_map(|&field| Field::new(field)).collect();
    if found.iter().any(|field| !field.is_hash()) {
        found.retain(|field| !field.is_hash());
    }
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
    if !options.solutions
        && !found[0].has_blanks()
        && let Some(stub) = fields.iter().find(|field| is_start_of_puzzle(**field, found[0].span))
    {
        let kind = ErrorKind::Length { found: stub.len(), expected: found[0].size() };
        return Some(Err(kind.at(stub.at.right(stub.len()))));
    }
    Some(match &found[..] {
        [first, second, ..] if first.has_blanks() && *first.span != *second.span => {
            Err(ErrorKind::Ambiguous(
                "found two fields with blanks, expected one; \
                 a header line that names one column `puzzle` settles it",
            )
            .at(second.span.at))
        }
        _ => found[0].read(options),
    })
}

/// Whether a short field is what is left of the puzzle that has this solution.
fn is_start_of_puzzle(field: Span<'_>, solution: Span<'_>) -> bool {
    let blanks = field.count('.') + field.count('0');
    (3..field.len().saturating_sub(2)).contains(&blanks)
        && field.len() < solution.len()
        && field.iter().zip(solution.iter()).all(|(c, value)| c == value || matches!(c, '.' | '0'))
}

/// Reads text that is known to be meant for one puzzle: a named column, say.
pub(super) fn read(text: Span<'_>, options: &Options) -> Record {
    find(text, options).or_else(|| read_joined(text, options)).unwrap_or_else(|| {
        let tokens =
            Row::parse(text).map_or_else(|| Token::each_char(text).collect(), |row| row.tokens);
        read_flat(&tokens, text.at, options)
    })
}

/// Reads rows that are joined by `/`, if that is what the text is.
pub(super) fn read_joined(text: Span<'_>, options: &Options) -> Option<Record> {
    let pieces: Vec<_> =
        text.pieces(|c| c == '/').map(Span::bare).filter(|p| !p.is_empty()).collect();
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

    /// MD5, UUID, SHA-1 or SHA-256, which by chance may be mostly digits.
    fn is_hash(&self) -> bool {
        matches!(self.span.len(), 32 | 36 | 40 | 64)
            && self.span.iter().all(|&c| c.is_ascii_hexdigit() || c == '-')
            && self.span.iter().any(|c| matches!(c, '9' | 'a'..='f' | 'A'..='F'))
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
