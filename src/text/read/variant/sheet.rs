//! What a rule means can depend on the size of its grid. So a sheet keeps the rules as they were
//! written until the grid has been read.

use super::cages::{self, Cage, Map};
use super::draft::Draft;
use super::grid::{GridFact, GridFacts};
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
    /// Whether it has an any-of or an all-of, so that `end` means something.
    nests: bool,
    grid: GridFacts,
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
        } else if self.is_about_the_grid(text)
            || typed::is_rule(text) && !follows_cells(text)
            || starts_with_a_cell && !self.typed.is_empty()
            || self.nests && typed::goes_on_with_nesting(text)
        {
            self.add_typed(text);
        } else if may_be_a_keyword && matches!(words()[..], [name] if name.spells("killer")) {
            self.map.get_or_insert_default();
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

    /// A line such as `digits 1-9` is only a title, unless it follows a size.
    fn is_about_the_grid(&self, text: Span<'_>) -> bool {
        let first = text.pieces(|c| c == '&').next().and_then(GridFact::parse);
        first.is_some_and(|it| {
            !it.may_be_a_title() || matches!(it, GridFact::Size(..)) || self.has_size()
        })
    }

    /// Takes text that is known to be meant for rules, with an `&` between two.
    pub(in crate::text::read) fn add_typed(&mut self, text: Span<'_>) {
        self.at.get_or_insert(text.at);
        self.bytes += text.len();
        let labels = || text.pieces(|c| c == '&').find_map(typed::labels_in);
        self.jigsaw_cells = self.jigsaw_cells.or_else(|| Some(labels()?.len()));
        if !self.is_too_long() {
            let mut rules = text.pieces(|c| c == '&').map(Span::bare).peekable();
            rules.next_if(|first| first.is_empty());
            for rule in rules {
                self.nests = self.nests || typed::nests(rule);
                match GridFact::parse(rule) {
                    Some(statement) => self.grid.push(statement, rule.at),
                    None => self.typed.push((rule.to_vec(), rule.at)),
                }
            }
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
            || !self.grid.is_only_a_size()
            || self.is_too_long()
    }

    pub(in crate::text::read) fn has_jigsaw(&self) -> bool {
        self.jigsaw_cells.is_some()
    }

    /// The options for its grid. Sixteen rows may be one 16x16 or sixteen 4x4s, and a 21x21 may be a
    /// Samurai. It may know which.
    pub(in crate::text::read) fn for_its_grid(&self, options: Options) -> Options {
        let stated = self.grid.size().map(|it| it.0.0.saturating_mul(it.0.1)).or(self.jigsaw_cells);
        let side = [16, 21].into_iter().find(|side| stated == Some(side * side));
        match self.shape() {
            _ if !self.has_rules() => options,
            Some(Ok(stated)) if !self.grid.is_only_a_size() => {
                if stated.is_classic() {
                    options.with_shape(stated)
                } else {
                    options
                }
            }
            _ => side
                .filter(|_| options.side().is_none())
                .map_or(options.clone(), |side| options.with_side(side)),
        }
    }

    /// The grid that it states, or that its jigsaw or its map of cages implies.
    fn shape(&self) -> Option<Result<Shape, Error>> {
        let jigsaw_side = self
            .jigsaw_cells
            .map(usize::isqrt)
            .filter(|side| Some(side * side) == self.jigsaw_cells);
        let implied = jigsaw_side.or(self.map_side());
        let is_unusual = implied.is_some_and(|side| {
            (5..=Shape::MAX_SIDE).contains(&side) && Shape::with_side(side).is_err()
        });
        (self.has_size() || !self.grid.is_only_a_size() || is_unusual)
            .then(|| self.grid.shape(implied.unwrap_or(9)))
    }

    /// The same, if it can be made and is not classic.
    pub(in crate::text::read) fn other_grid(&self) -> Option<Shape> {
        self.shape()?.ok().filter(|shape| !shape.is_classic())
    }

    /// Why it cannot be made.
    pub(in crate::text::read) fn grid_fault(&self) -> Option<Error> {
        self.shape()?.err()
    }

    pub(in crate::text::read) fn has_size(&self) -> bool {
        self.grid.size().is_some()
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
        let stated = self.grid.size().map(|it| it.0.0);
        let other =
            || self.other_grid().filter(|_| !self.grid.is_only_a_size()).map(|it| it.rows());
        stated.or_else(other).or(self.map_side()).or_else(|| cages::side_filled_by(&self.cages))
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
        let shape = match shape.filter(|shape| shape.side() == side) {
            Some(shape) if self.other_grid().is_none() && self.grid.is_only_a_size() => shape,
            _ => self.shape().unwrap_or_else(|| {
                Shape::with_side(side).map_err(|error| ErrorKind::from(error).at(at))
            })?,
        };
        Ok(Draft::new(shape).finish(at))
    }

    /// The record with these rules.
    pub(in crate::text::read) fn apply(&self, record: Record) -> Record {
        let Some(at) = self.at else { return record };
        let stated = self.shape().filter(|_| self.has_rules()).transpose()?;
        let mut reading = record?;
        reading.places = Box::default();
        let board = &mut reading.puzzle.board;
        let (size, size_at) = self.grid.size().map_or((None, at), |(size, at)| (Some(size), at));
        match (stated.as_ref().map(Shape::classic_box), board.unusual_shape()) {
            (Some(Some(stated)), None) if stated.side() == board.shape().side() => {
                // A line of cells does not show its boxes.
                let boxes = if self.grid.is_only_a_size() { board.box_size() } else { stated };
                *board = board.with_boxes(boxes);
            }
            (Some(_), _) if stated.as_ref() != Some(board.shape()) => {
                let (found, rows) = (
                    size.map_or("another grid".into(), |it| format!("the size {}", it.0)),
                    board.shape().rows(),
                );
                return Err(
                    ErrorKind::unexpected(found, format!("{rows}, as the grid has")).at(size_at)
                );
            }
            (None, _) if size.is_some_and(|size| !may_describe(size, board)) => {
                reading.warn(
                    Warning::new("the grid below has another size than this line states", size_at)
                        .into_doubt(),
                );
            }
            _ => {}
        }
        if self.map.is_some() && !self.has_rules() {
            reading.warn(Warning::new("no map of cages follows 'killer'", at).into_doubt());
        }
        reading.puzzle.board = self.added_to(reading.puzzle.board, at)?;
        Ok(reading)
    }

    fn added_to(&self, board: Board, at: Position) -> Result<Board, Error> {
        if self.is_too_long() {
            return Err(ErrorKind::unexpected("over 512 KiB of rules", "fewer").at(at));
        }
        let mut draft = Draft::on(board);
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
        match self.typed.last().filter(|_| draft.is_nested()) {
            Some((_, at)) => {
                Err(ErrorKind::unexpected("no more rules", "an 'end' for each any-of and all-of")
                    .at(*at))
            }
            None => Ok(draft.board),
        }
    }
}

/// Whether the text is the cells of a small grid, and then its size.
fn follows_cells(text: Span<'_>) -> bool {
    let mut pieces = text.pieces(|c| c == '&');
    pieces.next().is_some_and(|cells| !cells.bare().contains(&' '))
        && pieces.next().and_then(GridFact::parse).is_some()
}

/// A heading may give the size of the grid or of a box, or the number of cells.
fn may_describe((rows, columns): (usize, usize), board: &Board) -> bool {
    let shape = board.shape();
    (rows, columns) == (shape.rows(), shape.columns())
        || rows == columns && [shape.box_columns(), shape.area()].contains(&rows)
        || rows.saturating_mul(columns) == shape.side()
}
