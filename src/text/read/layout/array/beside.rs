//! The parts of an object or a tuple that hold no puzzle, on their way to be judged.
//!
//! Most never are, as they have no puzzle beside them. So only their places in the document's text
//! are kept, and they are read again if they turn out to matter.

use std::iter::Peekable;
use std::ops::Range;

use super::lexer::{Lexeme, Lexer};
use super::members::clue_part;
use crate::engine::grid::Shape;
use crate::text::read::cells::text::Span;
use crate::text::read::error::{ErrorKind, Position};
use crate::text::read::leftover::{Heading, Leftovers};
use crate::text::read::limits;
use crate::text::read::options::Options;
use crate::text::read::record::Record;
use crate::text::read::variant::cages::Cage;

/// No record has more members. An object that has is a collection.
const MOST_PARTS: usize = 10_000;

/// The name of a member, and where it stands.
pub(super) type Name = (Vec<char>, Position);

#[derive(Default)]
pub(super) struct Beside {
    parts: Vec<(Heading, Name, Range<usize>, Position)>,
    /// What needs no second reading.
    pub(super) leftovers: Leftovers,
}

impl Beside {
    /// Keeps the place of an array or an object.
    pub(super) fn push(&mut self, heading: Heading, name: Name, bytes: Range<usize>, at: Position) {
        if heading != Heading::Harmless && self.parts.len() <= MOST_PARTS {
            self.parts.push((heading, name, bytes, at));
        }
    }

    /// Forgets the part that starts here, as it was the puzzle after all.
    pub(super) fn remove(&mut self, at: Position) {
        self.parts.retain(|part| part.3 != at);
    }

    /// The records, each with what the parts say about it. Without any, they may be a killer.
    pub(super) fn apply(
        mut self,
        mut records: Vec<Record>,
        document: &str,
        options: &Options,
    ) -> Vec<Record> {
        if records.is_empty()
            && !self.parts.iter().any(|part| part.0 == Heading::Rule(Some("cage")))
        {
            return records;
        }
        let is_overfull = self.parts.len() > MOST_PARTS;
        let mut bytes_read = 0;
        for (heading, name, bytes, at) in &self.parts {
            bytes_read += bytes.len();
            let node = (bytes_read <= limits::OBJECT && !is_overfull)
                .then(|| NamedValue::read(&document[bytes.clone()], *at));
            match node.flatten() {
                Some(node) => node.leave(*heading, name, &mut self.leftovers),
                None => {
                    self.leftovers.add_nest(*heading, Span::new(&name.0, name.1));
                    break;
                }
            }
        }
        if records.is_empty() && self.leftovers.sheet.side().is_some() {
            records.push(self.leftovers.sheet.empty_grid(options.shape()));
        }
        match self.leftovers.size() {
            0 => records,
            size if size.saturating_mul(records.len()) > limits::SHARED_RULES => {
                vec![Err(ErrorKind::LargeDocument.into())]
            }
            _ => records.into_iter().map(|record| self.leftovers.apply(record, options)).collect(),
        }
    }
}

/// A value, with the values inside it and their names.
struct NamedValue {
    text: Vec<char>,
    at: Position,
    bracket: Option<char>,
    children: Vec<(Option<Name>, NamedValue)>,
}

impl NamedValue {
    /// The document has been read once, so its depth is within the limit.
    fn read(text: &str, at: Position) -> Option<Self> {
        let start = |row: u64| if row == 0 { at } else { Position::start_of(at.line + row) };
        let lines = (0..).zip(text.lines());
        Self::next(&mut lines.flat_map(|(row, line)| Lexer::new(line, start(row))).peekable())
    }

    /// `None` at a closing bracket.
    fn next(lexemes: &mut Peekable<impl Iterator<Item = (Lexeme, Position)>>) -> Option<Self> {
        let is_mark =
            |lexeme: &Lexeme| matches!(lexeme, Lexeme::Comma | Lexeme::Colon | Lexeme::Comment);
        let (bracket, at) = match lexemes.find(|next| !is_mark(&next.0))? {
            (Lexeme::Open(bracket), at) => (bracket, at),
            (Lexeme::Word(text) | Lexeme::Text(text), at) => {
                return Some(Self { text, at, bracket: None, children: Vec::new() });
            }
            _ => return None,
        };
        let (mut children, mut name) = (Vec::new(), None);
        while let Some(child) = Self::next(lexemes) {
            match lexemes.peek() {
                Some((Lexeme::Colon, _)) => name = Some((child.text, child.at)),
                _ => children.push((name.take(), child)),
            }
        }
        Some(Self { text: Vec::new(), at, bracket: Some(bracket), children })
    }

    fn nodes(&self) -> impl Iterator<Item = &Self> + Clone {
        self.children.iter().map(|child| &child.1)
    }

    fn is_list(&self) -> bool {
        self.children.first().is_some_and(|child| child.0.is_none())
    }

    /// Whether it is a list, or an object with one in it.
    fn has_a_list(&self) -> bool {
        self.is_list() || self.nodes().any(Self::has_a_list)
    }

    fn is_number(&self) -> bool {
        !self.text.is_empty() && self.text.iter().all(char::is_ascii_digit)
    }

    fn word(&self) -> String {
        String::from_iter(&self.text)
    }

    /// The words of a list, or of the lists in it.
    fn words(&self) -> Vec<String> {
        if self.bracket.is_none() {
            vec![self.word()]
        } else {
            self.nodes().flat_map(Self::words).collect()
        }
    }

    /// `r1c2` as it is, and a row and a column as `1,2`.
    fn as_cell(&self) -> Option<String> {
        let part = |name: &Option<Name>, place| {
            name.as_ref().map_or(Some(place), |name| clue_part(&name.0))
        };
        match &self.children[..] {
            [] => Some(self.word()),
            [(first, a), (second, b)] => match (part(first, 0)?, part(second, 1)?) {
                (0, 1) => Some(format!("{},{}", a.word(), b.word())),
                (1, 0) => Some(format!("{},{}", b.word(), a.word())),
                _ => None,
            },
            _ => None,
        }
    }

    /// A sum and a list of cells, in either order.
    fn as_cage(&self) -> Option<Cage> {
        let is_harmless = |name: &Name| Heading::of(&name.0) == Heading::Harmless;
        let mut parts = self
            .children
            .iter()
            .filter(|(name, _)| !name.as_ref().is_some_and(is_harmless))
            .map(|child| &child.1);
        let (first, second) = parts.next().zip(parts.next()).filter(|_| parts.next().is_none())?;
        let (sum, cells) = if first.is_list() { (second, first) } else { (first, second) };
        let cells: Vec<_> = cells.nodes().map(Self::as_cell).collect::<Option<_>>()?;
        Cage::of_words(&sum.word(), &cells, self.at)
    }

    /// A label for each cell, from a list for each region of its cells' places in reading order.
    fn as_regions(&self) -> Option<Vec<char>> {
        let mut labels = vec![None; self.children.len().min(Shape::MAX_SIDE).pow(2)];
        for (label, region) in ('A'..).zip(self.nodes()) {
            for cell in region.nodes() {
                *labels.get_mut(cell.word().parse::<usize>().ok()?)? = Some(label);
            }
        }
        labels.into_iter().collect()
    }

    fn leave(&self, heading: Heading, name: &Name, leftovers: &mut Leftovers) {
        let has_structure = self.nodes().any(|node| node.bracket.is_some() || node.is_number());
        match heading {
            Heading::Harmless => {}
            _ if self.bracket.is_none() => {
                leftovers.add_text(heading, Span::new(&self.text, self.at))
            }
            Heading::Regions if self.is_list() => match self.as_regions() {
                Some(labels) => leftovers.sheet.add_regions(labels, self.at),
                // A few numbers are the size of a box.
                None if self.children.len() <= 2 && self.nodes().all(Self::is_number) => {}
                // Words name a part of the world, say.
                None if !has_structure && self.children.len() < 4 => {}
                None => leftovers.add_nest(heading, Span::new(&name.0, name.1)),
            },
            Heading::Rule(Some("cage")) if self.is_list() && has_structure => {
                match self.nodes().map(Self::as_cage).collect() {
                    Some(cages) => leftovers.sheet.add_cages(cages, self.at),
                    None => leftovers.add_nest(heading, Span::new(&name.0, name.1)),
                }
            }
            Heading::Rule(Some(_))
                if self.is_list()
                    && self.words().iter().all(|word| word.starts_with(['r', 'R'])) =>
            {
                let lines = if has_structure { self.nodes().collect() } else { vec![self] };
                for line in lines {
                    leftovers.add_text(
                        heading,
                        Span::new(&Vec::from_iter(line.words().join(" ").chars()), line.at),
                    );
                }
            }
            _ if self.is_list()
                && (self.nodes().any(Self::has_a_list)
                    || heading.is_telling() && has_structure) =>
            {
                leftovers.add_nest(heading, Span::new(&name.0, name.1));
            }
            _ => {
                for (own, node) in &self.children {
                    let inner = match own.as_ref().map(|name| Heading::of(&name.0)) {
                        Some(Heading::Other) if heading.is_telling() => Heading::Rule(None),
                        inner => inner.unwrap_or(heading),
                    };
                    node.leave(inner, own.as_ref().unwrap_or(name), leftovers);
                }
            }
        }
    }
}
