//! A field that looks like the cells of a puzzle.

use super::{hodoku, read_joined};
use crate::text::read::cells::text::{Span, is_blank_mark};
use crate::text::read::cells::token::{Symbol, Token, look_like_cells};
use crate::text::read::cells::{nearest_length, read_flat};
use crate::text::read::error::ErrorKind;
use crate::text::read::options::Options;
use crate::text::read::record::Record;

/// A 4x4 that has lost a cell.
const SHORTEST: usize = 15;
/// Longer than any row, so a field of this many cells was meant for a puzzle.
const LONG: usize = 27;

pub(super) struct GridField<'a> {
    pub(super) span: Span<'a>,
    tokens: Vec<Token>,
}

impl<'a> GridField<'a> {
    pub(super) fn new(span: Span<'a>) -> Option<Self> {
        if span.len() < SHORTEST {
            return None;
        }
        let not_cells: &[char] =
            if hodoku::marks_placed_digits(span) { &['/', '+'] } else { &['/'] };
        let mut tokens: Vec<_> = Token::each_char(span).collect();
        tokens.retain(|token| !matches!(token.symbol, Symbol::Char(c) if not_cells.contains(&c)));
        let field = Self { span, tokens };
        let is_long = field.tokens.len() >= LONG || span.count('/') >= 3;
        let is_puzzle = if is_long { field.is_like_any_grid() } else { field.is_like_a_4x4() };
        is_puzzle.then_some(field)
    }

    fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.tokens.iter().map(|token| token.symbol)
    }

    fn is_like_any_grid(&self) -> bool {
        let is_drawn = self.span.iter().all(|&c| is_blank_mark(c)) && !is_empty_puzzle(self.span);
        self.tokens.len() >= 12
            && !is_drawn
            && look_like_cells(self.symbols(), (self.tokens.len() + 2).isqrt())
    }

    /// Ids and dates are this long too, so all its cells but one must be a 4x4's.
    fn is_like_a_4x4(&self) -> bool {
        let is_small =
            |s: &Symbol| s.is_usually_blank() || s.number().or(s.letter()).is_some_and(|n| n <= 4);
        let is_drawn = self.span.iter().all(|&c| is_blank_mark(c) && c != '.');
        self.tokens.len().abs_diff(16) <= 1
            && !is_drawn
            && self.symbols().filter(is_small).count() + 1 >= self.tokens.len()
    }

    /// The cells that it should have: the same for a puzzle and its solution, even if one is damaged.
    pub(super) fn area(&self) -> usize {
        match nearest_length(self.tokens.len()) {
            // Pencil marks are a 9x9 too.
            729 => 81,
            length => length,
        }
    }

    pub(super) fn is_damaged(&self) -> bool {
        self.tokens.len() != self.area()
    }

    pub(super) fn has_blanks(&self) -> bool {
        // In the large alphabets a `0` or an `X` in each row is a value.
        let values = if self.area() >= 256 { self.area().isqrt() } else { 0 };
        self.symbols().any(Symbol::is_always_blank)
            || self.symbols().filter(|symbol| symbol.is_usually_blank()).count() > values
    }

    pub(super) fn read(&self, options: &Options) -> Record {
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

/// A line of nothing but blanks is a drawn one, unless it has the very length of a puzzle.
fn is_empty_puzzle(span: Span<'_>) -> bool {
    let (length, is_uniform) = (span.len(), span.count(span[0]) == span.len());
    match span[0] {
        '.' | '?' => is_uniform && (length == nearest_length(length) || length.abs_diff(81) <= 2),
        _ => is_uniform && length == 81,
    }
}
