//! The rules that follow a puzzle's cells on its line, each after an `&`.

use std::ops::Range;

use super::words::{self, Word};
use super::{END, LONG_WORD, Typed, is_rule};
use crate::text::read::cells::text::Span;
use crate::text::read::limits;
use crate::text::read::variant::grid::GridFact;

/// Where a line has rules after its cells, from the first `&` on.
pub(in crate::text::read) fn tail(line: Span<'_>) -> Option<Range<usize>> {
    let is_link = |word: &Span<'_>| word.contains(&'=') && word.contains(&'/');
    let mut words = line.contains(&'&').then(|| line.pieces(|c| matches!(c, ' ' | '\t' | ',')))?;
    let word = words.find(|word| word.contains(&'&') && !is_link(word))?;
    let start = word.at.column - line.at.column + word.iter().position(|&c| c == '&')?;
    let limit =
        (start..line.len()).find(|&at| matches!(line[at], '"' | '\'' | '#')).unwrap_or(line.len());
    let masked = words::masked(line.slice(start..limit));
    let text =
        masked.as_ref().map_or(line.slice(start..limit), |it| Span::new(it, line.at.right(start)));
    let is_one_field = !text.iter().any(|c| matches!(c, ',' | ';' | '|' | '\t'));
    let end = if is_one_field || text.len() > limits::RULES {
        limit
    } else {
        start + length_of_rules(text)
    };
    let is_cell = |c: &&char| c.is_ascii_digit() || **c == '.';
    let before = line[..start].iter().rev().skip_while(|&&c| c == ' ');
    let follows_cells = before.take(16).filter(is_cell).count() == 16;
    let is_ours = |piece| is_rule(piece) || GridFact::parse(piece).is_some();
    (follows_cells || line.slice(start..end).pieces(|c| c == '&').any(is_ours))
        .then_some(start..end)
}

/// A delimiter may part two fields, or two words of a rule. What follows it tells which.
fn length_of_rules(text: Span<'_>) -> usize {
    let (mut end, mut awaits_cells) = (0, false);
    for piece in text.pieces(|c| ",;|\t".contains(c)) {
        let first = words::split(piece).into_iter().next().map(|word| word.0);
        let goes_on = match first {
            _ if end == 0 || piece.bare().starts_with(&['&']) => true,
            Some(Word::Run(_) | Word::Row(_) | Word::Column(_)) => true,
            Some(Word::Name(_)) => piece.pieces(|c| c == '&').next().is_some_and(is_rule),
            Some(Word::Number(_)) => awaits_cells,
            Some(Word::Equals | Word::Text | Word::Other) => {
                piece.len() < LONG_WORD && piece.contains(&'c')
            }
            None => continue,
        };
        if !goes_on {
            break;
        }
        end = piece.at.column - text.at.column + piece.len();
        let last =
            piece.pieces(|c| c == '&').last().map(Typed::all_in).and_then(|mut rules| rules.pop());
        awaits_cells = last.is_some_and(|rule| {
            let is_numbers = !rule.has(|word| !matches!(word, Word::Number(_)));
            is_numbers && !rule.is_global() && !matches!(rule.name, None | Some("jigsaw" | END))
        });
    }
    end
}
