//! The items that tell ISS what the grid is like, and its names for the cells.

use itertools::Itertools;

use super::joined;
use crate::{Board, Cell, Shape, rule::Kind, write::link::LinkError};

/// The most rows, columns and digits that ISS has.
const LARGEST: usize = 16;
/// The prefix of the group of helper cells. No other group has so long a name.
pub(super) const HELPERS: &str = "HELP";

pub(super) struct GridItems {
    pub items: Vec<String>,
    /// The name of each cell of the board.
    pub names: Vec<String>,
    pub regions: KnownRegions,
    /// The groups of extra cells that have the same shape in ISS, each with its prefix.
    pub groups: Vec<(String, Vec<Cell>)>,
}

/// What ISS knows of the board's boxes or regions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum KnownRegions {
    None,
    Boxes,
    Jigsaw,
    /// They are only cells that differ.
    Unknown,
}

pub(super) fn helper(index: usize) -> String {
    format!("V{HELPERS}{}", index + 1)
}

/// A row or a column, as one character.
pub(super) fn coordinate(line: usize) -> char {
    char::from_digit(line as u32 + 1, 36).unwrap_or('?')
}

impl GridItems {
    pub(super) fn of(board: &Board) -> Result<Self, LinkError> {
        let shape = board.shape();
        let digits = board.digits().len();
        let (rows, columns) = shape.grid_size();
        let numbers = shape.numbers();
        if !shape.is_rectangle() {
            return Err(LinkError::new(shape.name()));
        } else if rows.max(columns).max(digits) > LARGEST
            || digits < rows.max(columns) && !shape.is_free()
        {
            return Err(LinkError(format!("a {rows}x{columns} grid of {digits} digits")));
        }
        let range = match (numbers == (1..=rows.max(columns) as u8), shape.is_free()) {
            (true, false) => String::new(),
            (_, is_free) => format!(
                "~{}-{}{}",
                numbers.start(),
                numbers.end(),
                if is_free { "~Raw" } else { "" }
            ),
        };
        let name =
            |cell: Cell| format!("R{}C{}", coordinate(cell.row()), coordinate(cell.column()));
        let items = vec![format!("Shape~{rows}x{columns}{range}")];
        let names = shape.cells().map(name).collect();
        let mut grid = Self { items, names, regions: KnownRegions::None, groups: Vec::new() };
        grid.add_extra_cells(board);
        grid.regions = grid.add_regions(board);
        Ok(grid)
    }

    fn add_regions(&mut self, board: &Board) -> KnownRegions {
        let shape = board.shape();
        let (rows, columns) = board.shape().grid_size();
        let usual = rows.max(columns);
        let chaos = board.rules().iter().find_map(|rule| match rule.kind() {
            Kind::ChaosConstruction(size) => Some(size.map_or(usual, |size| size as usize)),
            _ => None,
        });
        let boxes =
            shape.boxes().filter(|_| !board.rules().iter().any(|rule| rule.kind().is_layout()));
        let fits = |&(tall, wide): &(usize, usize)| {
            Shape::boxes_of((rows, columns), tall * wide) == boxes
                && (usual..=shape.digit_count()).contains(&(tall * wide))
        };
        let box_size = boxes.filter(fits).map(|(tall, wide)| tall * wide);
        self.items.extend(
            chaos
                .or(box_size)
                .filter(|&size| size != usual)
                .map(|size| format!("RegionSize~{size}")),
        );
        if box_size.is_some() {
            return KnownRegions::Boxes;
        }
        self.items.extend((!shape.is_free()).then(|| "NoBoxes".into()));
        let labels = &board.regions()[..rows * columns];
        let regions = if chaos.is_some() { Vec::new() } else { board.boxes() };
        if regions.is_empty() {
            KnownRegions::None
        } else if !shape.is_free()
            && regions.len() > 1
            && regions.iter().all(|region| region.len() == usual)
            && !labels.contains(&0)
        {
            self.items.push(format!(
                "Jigsaw~{}",
                String::from_iter(labels.iter().map(|&label| coordinate(usize::from(label) - 1)))
            ));
            KnownRegions::Jigsaw
        } else {
            let names = |cells: &Vec<Cell>| {
                joined(cells.iter().filter_map(|&cell| Some(&self.names[board.index(cell)?])), "~")
            };
            let items =
                regions.iter().map(|cells| format!("AllDifferent~{}", names(cells))).collect_vec();
            self.items.extend(items);
            KnownRegions::Unknown
        }
    }

    /// Each area of extra cells becomes a group of variables.
    fn add_extra_cells(&mut self, board: &Board) {
        let labels = board.label_cells();
        let mut left = board
            .shape()
            .extra_cells()
            .iter()
            .rev()
            .copied()
            .filter(|cell| !labels.contains(cell))
            .collect_vec();
        self.add_group(board, "CC".into(), labels, true);
        for number in 0.. {
            let mut cells = Vec::from_iter(left.pop());
            let mut next = 0;
            while let Some(&cell) = cells.get(next) {
                cells.extend(left.extract_if(.., |other| cell.beside().any(|next| next == *other)));
                next += 1;
            }
            cells.sort_unstable();
            let Some(&first) = cells.first() else { break };
            let width = cells.iter().filter(|cell| cell.row() == first.row()).count();
            let is_in_rows = (0..cells.len()).all(|at| {
                cells[at] == Cell::at(first.row() + at / width, first.column() + at % width)
            });
            let is_rectangle = is_in_rows && width <= LARGEST && cells.len().is_multiple_of(width);
            let size = if is_rectangle {
                format!("{}x{width}", cells.len() / width)
            } else {
                cells.len().to_string()
            };
            let letters = [number / 676, number / 26 % 26, number % 26]
                .map(|place| char::from(b'A' + place as u8));
            let prefix = String::from_iter(
                letters
                    .iter()
                    .skip(letters[..2].iter().take_while(|&&letter| letter == 'A').count()),
            );
            self.items.push(format!("Var~{prefix}~~{size}"));
            let keeps_shape = is_rectangle || is_in_rows && width == board.shape().columns();
            self.add_group(board, format!("V{prefix}"), cells, keeps_shape);
        }
    }

    fn add_group(&mut self, board: &Board, prefix: String, cells: Vec<Cell>, keeps_shape: bool) {
        for (number, index) in (1..).zip(cells.iter().filter_map(|&cell| board.index(cell))) {
            self.names[index] =
                if cells.len() == 1 { prefix.clone() } else { format!("{prefix}{number}") };
        }
        self.groups.extend(keeps_shape.then_some((prefix, cells)));
    }
}
