//! What a rule means can depend on the size of its grid. So a sheet keeps the rules as they were
//! written until the grid has been read.

use super::cages::{self, Cage, Map};
use super::draft::Draft;
use super::{labels, typed};
use crate::engine::board::Board;
use crate::engine::grid::Shape;
use crate::text::read::cells::text::Span;
use crate::text::read::error::{Error, ErrorKind, Position};
use crate::text::read::limits;
use crate::text::read::options::Options;
use crate::text::read::record::{Record, Warning};

/// The rules of one puzzle, as they were written. What they mean depends on the grid's size.
#[derive(Debug, Default)]
pub(in crate::text::read) struct Sheet {
    typed: Vec<(Vec<char>, Position)>,
    /// The side that a line `size 9` states.
    stated: Option<(usize, Position)>,
    map: Option<Map>,
    cages: Vec<Cage>,
    regions: Option<Vec<char>>,
    /// How many labels a typed `jigsaw` has.
    jigsaw_cells: Option<usize>,
    /// Where its first line is.
    at: Option<Position>,
    bytes: usize,
}

impl Sheet {
    /// Takes a line if it is about rules.
    pub(in crate::text::read) fn take(&mut self, line: Span<'_>) -> bool {
        let text = line.before_comment();
        let words = || text.words(|c| " \t:=".contains(c));
        let may_be_a_keyword = text.len() < 24 && text.iter().any(|c| matches!(c, 'e' | 'E'));
        let starts_with_a_cell = typed::words::cell(&text.bare()).is_some();
        if text.bare().is_empty() {
            return false;
        } else if let Some((rule, _)) =
            self.typed.last_mut().filter(|(rule, _)| rule.ends_with(&[',']) && starts_with_a_cell)
        {
            self.bytes += text.len();
            rule.extend(text.bare().iter().take(limits::RULES.saturating_sub(self.bytes)));
        } else if typed::is_rule(text) || starts_with_a_cell && !self.typed.is_empty() {
            self.add_typed(text);
        } else if may_be_a_keyword && matches!(words()[..], [name] if name.spells("killer")) {
            self.map.get_or_insert_default();
        } else if let Some(side) = may_be_a_keyword.then(|| stated_side(&words())).flatten() {
            self.stated = Some((side, text.at));
        } else if self.is_too_long() {
            return false;
        } else if self.map.as_mut().is_some_and(|map| map.take(text)) {
            self.bytes += text.len();
        } else if let Some(cage) = Cage::on_line(text) {
            self.bytes += text.len();
            self.cages.push(cage);
        } else {
            return false;
        }
        self.at.get_or_insert(text.at);
        true
    }

    /// Takes text that is known to be meant for rules, with an `&` between two.
    pub(in crate::text::read) fn add_typed(&mut self, text: Span<'_>) {
        self.at.get_or_insert(text.at);
        self.bytes += text.len();
        self.jigsaw_cells = self.jigsaw_cells.or_else(|| Some(typed::labels_in(text)?.len()));
        if !self.is_too_long() {
            let mut rules = text.pieces(|c| c == '&').map(Span::bare).peekable();
            rules.next_if(|first| first.is_empty());
            self.typed.extend(rules.map(|rule| (rule.to_vec(), rule.at)));
        }
    }

    pub(in crate::text::read) fn add_cages(&mut self, cages: Vec<Cage>, at: Position) {
        self.at.get_or_insert(at);
        self.bytes += cages.len();
        self.cages.extend(cages);
    }

    pub(in crate::text::read) fn add_regions(&mut self, labels: Vec<char>, at: Position) {
        self.at.get_or_insert(at);
        self.regions = Some(labels);
    }

    /// About how many bytes its rules take.
    pub(in crate::text::read) fn size(&self) -> usize {
        self.bytes + 64 * (self.typed.len() + self.cages.len())
    }

    fn is_too_long(&self) -> bool {
        self.bytes > limits::RULES
    }

    /// Where it starts; `None` if it is empty.
    pub(in crate::text::read) fn at(&self) -> Option<Position> {
        self.at
    }

    /// If not, its lines were only titles.
    pub(in crate::text::read) fn has_rules(&self) -> bool {
        !self.typed.is_empty()
            || self.map_side().is_some()
            || !self.cages.is_empty()
            || self.regions.is_some()
            || self.is_too_long()
    }

    pub(in crate::text::read) fn has_jigsaw(&self) -> bool {
        self.jigsaw_cells.is_some()
    }

    /// The options for its grid. Sixteen rows may be one 16x16 or sixteen 4x4s, and it may know which.
    pub(in crate::text::read) fn for_its_grid(&self, options: Options) -> Options {
        let is_16x16 =
            self.stated.is_some_and(|size| size.0 == 16) || self.jigsaw_cells == Some(256);
        if is_16x16 && self.has_rules() && options.side().is_none() {
            options.with_side(16)
        } else {
            options
        }
    }

    pub(in crate::text::read) fn has_size(&self) -> bool {
        self.stated.is_some()
    }

    /// Whether an empty line now would part a map from its sums.
    pub(in crate::text::read) fn awaits_sums(&self) -> bool {
        self.map.as_ref().is_some_and(Map::awaits_sums)
    }

    /// Whether the line `killer` has come, and no row after it.
    pub(in crate::text::read) fn awaits_map(&self) -> bool {
        self.map.is_some() && self.map_side().is_none()
    }

    fn map_side(&self) -> Option<usize> {
        self.map.as_ref()?.side()
    }

    /// The side, if the rules tell it, so that they need no grid.
    pub(in crate::text::read) fn side(&self) -> Option<usize> {
        self.stated
            .map(|size| size.0)
            .or(self.map_side())
            .or_else(|| cages::side_filled_by(&self.cages))
    }

    /// The puzzle without clues that it states. `shape` is the one that the caller asked for.
    pub(in crate::text::read) fn alone(&self, shape: Option<Shape>) -> Record {
        self.apply(self.empty_grid(shape))
    }

    /// The same without the rules.
    pub(in crate::text::read) fn empty_grid(&self, shape: Option<Shape>) -> Record {
        let at = self.at.unwrap_or(Position::start_of(1));
        let expected =
            "them right above their grid, or with a line such as 'size 9' if there are no clues";
        let side = self
            .side()
            .ok_or_else(|| ErrorKind::unexpected("rules without a grid", expected).at(at))?;
        let shape =
            shape.filter(|shape| shape.side() == side).map_or_else(|| Shape::with_side(side), Ok);
        Ok(Draft::new(shape.map_err(|error| ErrorKind::from(error).at(at))?).finish(at))
    }

    /// The record with these rules.
    pub(in crate::text::read) fn apply(&self, record: Record) -> Record {
        let Some(at) = self.at else { return record };
        let mut reading = record?;
        reading.places = Box::default();
        let shape = reading.puzzle.board.shape();
        let sizes = [shape.side(), shape.box_columns(), shape.area()];
        match self.stated {
            Some((side, at)) if side != shape.side() && self.has_rules() => {
                let found = format!("the size {side}");
                return Err(ErrorKind::unexpected(
                    found,
                    format!("{}, as the grid has", shape.side()),
                )
                .at(at));
            }
            Some((side, at)) if !sizes.contains(&side) => {
                reading.warn(Warning::new(
                    "the grid below has another size than this line states",
                    at,
                ));
            }
            _ => {}
        }
        if self.map.is_some() && !self.has_rules() {
            reading.warn(Warning::new("no map of cages follows 'killer', so none is applied", at));
        }
        reading.puzzle.board = self.added_to(reading.puzzle.board, at)?;
        Ok(reading)
    }

    fn added_to(&self, board: Board, at: Position) -> Result<Board, Error> {
        if self.is_too_long() {
            return Err(ErrorKind::unexpected("over 512 KiB of rules", "fewer").at(at));
        }
        let mut draft = Draft(board);
        if let Some(regions) = &self.regions {
            labels::add_regions(regions, &mut draft).map_err(|kind| kind.at(at))?;
        }
        if let Some(map) = self.map.as_ref().filter(|map| map.side().is_some()) {
            map.add_to(&mut draft, at)?;
        }
        cages::add_list(&self.cages, &mut draft)?;
        for (rule, at) in &self.typed {
            typed::add(Span::new(rule, *at), &mut draft)?;
        }
        Ok(draft.0)
    }
}

/// `size 9` or `Size: 9x9`.
fn stated_side(words: &[Span<'_>]) -> Option<usize> {
    let [name, size] = words else { return None };
    let size = name.spells("size").then(|| String::from_iter(&**size))?;
    let (rows, columns) = size.split_once('x').unwrap_or((&size, &size));
    rows.parse().ok().filter(|_| rows == columns)
}
