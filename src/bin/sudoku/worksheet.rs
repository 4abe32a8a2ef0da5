//! A puzzle with its candidates, as the steps of an explanation change it.

use itertools::Itertools;
use sudoku_search::{Board, Cell, Digit, Digits, explain::Step};

pub(crate) struct Worksheet {
    /// The clues, and the digits placed so far.
    pub board: Board,
    candidates: Vec<Digits>,
    groups: Vec<Vec<Cell>>,
}

impl Worksheet {
    pub(crate) fn new(puzzle: &Board) -> Self {
        let candidates = puzzle.shape().cells().map(|cell| puzzle.candidates(cell)).collect();
        let mut sheet = Self { board: puzzle.clone(), candidates, groups: puzzle.groups() };
        for (cell, digit) in puzzle.clues() {
            _ = sheet.place(cell, digit);
        }
        sheet
    }

    /// None for a filled cell.
    pub(crate) fn candidates(&self, cell: Cell) -> Digits {
        self.candidates[self.index(cell)]
    }

    /// The board, with the candidates of its blank cells as pencil marks.
    pub(crate) fn with_pencil_marks(&self) -> Board {
        let mut marked = self.board.clone();
        for cell in self.board.shape().cells().filter(|&cell| self.board.get(cell).is_none()) {
            // The cell is the puzzle's own.
            let _ = marked.restrict(cell, self.candidates(cell));
        }
        marked
    }

    /// Returns every candidate that goes.
    pub(crate) fn apply(&mut self, step: &Step) -> Vec<(Cell, Digit)> {
        let mut gone = self.strike(step.removed.iter().copied());
        if let Some((cell, digit)) = step.placed {
            gone.extend(self.place(cell, digit));
        }
        gone
    }

    fn place(&mut self, cell: Cell, digit: Digit) -> Vec<(Cell, Digit)> {
        // The cell and the digit are the puzzle's own.
        let _ = self.board.set(cell, Some(digit));
        let own = self.candidates(cell).iter().map(|digit| (cell, digit));
        let peers = self.groups.iter().filter(|group| group.contains(&cell)).flatten();
        let peers = peers.copied().filter(|&peer| peer != cell).sorted_unstable().dedup();
        self.strike(own.chain(peers.map(|peer| (peer, digit))))
    }

    fn strike(&mut self, candidates: impl Iterator<Item = (Cell, Digit)>) -> Vec<(Cell, Digit)> {
        let gone: Vec<_> =
            candidates.filter(|&(cell, digit)| self.candidates(cell).contains(digit)).collect();
        for &(cell, digit) in &gone {
            let index = self.index(cell);
            self.candidates[index] -= digit.into();
        }
        gone
    }

    fn index(&self, cell: Cell) -> usize {
        self.board.shape().index(cell).expect("the cell is the puzzle's own")
    }
}

/// Whether the cell is in the pattern of a step, or in an almost locked set that its chain passes through.
pub(crate) fn involves(step: &Step, cell: Cell) -> bool {
    step.cells.contains(&cell)
        || step.details.chain.iter().any(|claim| claim.locked_set.contains(&cell))
}
