//! All of a drawing but its digits: the walls, and perhaps the names of the rows and the columns.

use std::{cell::RefCell, rc::Rc};

use super::walls::Walls;
use crate::{Board, Cell, Shape};

/// The text around the cells of a grid.
#[derive(Default)]
pub(super) struct Frame {
    text: String,
    /// Each comes with its place in the text.
    slots: Vec<(usize, Slot)>,
}

/// Where one line of a cell goes.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// The position of the cell in reading order.
    pub index: usize,
    pub line: usize,
    pub width: usize,
}

impl Frame {
    /// The frame for cells of one line and of this width. The grids of a batch mostly share it.
    pub(super) fn plain(board: &Board, width: usize) -> Rc<Self> {
        thread_local! {
            static LAST: RefCell<Option<(Shape, usize, Rc<Frame>)>> = const { RefCell::new(None) };
        }
        let shape = board.shape();
        let new = || {
            let widths = vec![width; shape.columns()];
            let heights = vec![1; shape.rows()];
            Rc::new(Self::new(board, &Walls::of(board), &widths, &heights, width, false))
        };
        if board.rules().iter().any(|rule| rule.kind().is_layout()) {
            return new();
        }
        LAST.with_borrow_mut(|last| {
            last.take_if(|(its_shape, its_width, _)| its_shape != shape || *its_width != width);
            last.get_or_insert_with(|| (shape.clone(), width, new())).2.clone()
        })
    }

    /// The frame for columns of these widths and rows of these heights.
    pub(super) fn new(
        board: &Board,
        walls: &Walls,
        widths: &[usize],
        heights: &[usize],
        width_of_extra_cells: usize,
        is_named: bool,
    ) -> Self {
        let shape = board.shape();
        let margin = if is_named { format!("r{} ", shape.rows()).len() } else { 0 };
        let mut frame = Self::default();
        if is_named {
            frame.add_column_names(walls, margin, widths);
        }
        for (row, &height) in heights.iter().enumerate() {
            walls.write_level(row, margin, widths, &mut frame.text);
            for line in 0..height {
                if is_named {
                    let name = if line == 0 { format!("r{}", row + 1) } else { String::new() };
                    frame.text += &format!("{name:<margin$}");
                }
                for (column, &width) in widths.iter().enumerate() {
                    walls.write_upright(row, column, &mut frame.text);
                    frame.add_slot(shape.index(Cell::at(row, column)), line, width);
                }
                walls.write_upright(row, widths.len(), &mut frame.text);
                frame.text.push('\n');
            }
        }
        walls.write_level(shape.rows(), margin, widths, &mut frame.text);
        frame.add_extra_cells(shape, margin, width_of_extra_cells);
        frame
    }

    /// The whole drawing, in which `write` has appended what goes in each slot.
    #[inline]
    pub(super) fn filled(&self, write: impl Fn(Slot, &mut String)) -> String {
        let mut text = String::with_capacity(self.text.len() + 4 * self.slots.len());
        let mut copied = 0;
        for &(place, slot) in &self.slots {
            if place > copied {
                text.push_str(&self.text[copied..place]);
                copied = place;
            }
            write(slot, &mut text);
        }
        text + &self.text[copied..]
    }

    /// A place that has no cell is left empty.
    fn add_slot(&mut self, index: Option<usize>, line: usize, width: usize) {
        match index {
            Some(index) => self.slots.push((self.text.len(), Slot { index, line, width })),
            None => pad(width, &mut self.text),
        }
    }

    fn add_column_names(&mut self, walls: &Walls, margin: usize, widths: &[usize]) {
        let text = &mut self.text;
        pad(margin, text);
        for (column, &width) in widths.iter().enumerate() {
            pad(usize::from(walls.has_room(column)), text);
            // From the tenth column on there may be no room for the letter.
            let letter = if column < 9 || width > 4 { "c" } else { "" };
            *text += &format!("{:<width$}", format!(" {letter}{}", column + 1));
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
    }

    /// The extra cells stand below the grid, without walls.
    fn add_extra_cells(&mut self, shape: &Shape, margin: usize, width: usize) {
        for row in shape.extra_cells().chunk_by(|a, b| a.row() == b.row()) {
            let mut next = 0;
            pad(margin + 1, &mut self.text);
            for &cell in row {
                pad(width * (cell.column() - next), &mut self.text);
                self.add_slot(shape.index(cell), 0, width);
                next = cell.column() + 1;
            }
            self.text.push('\n');
        }
    }
}

#[inline]
pub(super) fn pad(spaces: usize, text: &mut String) {
    for _ in 0..spaces {
        text.push(' ');
    }
}
