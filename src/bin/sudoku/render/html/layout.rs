//! How many grids go on a page, and how large. Lengths are in millimetres, and agree with `book.css`.

/// What both A4 and Letter have within their margins.
pub(super) const PAGE: [f32; 2] = [190.0, 252.0];
const GAP: f32 = 5.0;
const CAPTION: f32 = 5.0;
const NOTE_LINE: f32 = 3.8;
const NOTE_INDENT: f32 = 9.0;
/// Enough for a letter of a note, on average.
const NOTE_LETTER: f32 = 1.45;
const WIDEST_NOTES: f32 = 112.0;
const LARGEST_CELL: f32 = 20.0;

/// What one grid asks of a page.
pub(super) struct Need {
    /// Its width and its height, in cells.
    pub size: [f32; 2],
    /// The paragraphs below it.
    pub notes: Vec<String>,
    /// It would rather share its page with fewer grids than have smaller cells.
    pub least_cell: f32,
}

/// A page that is cut into equal slots.
#[derive(Clone, Copy)]
pub(super) struct Slots {
    pub across: usize,
    pub slot: [f32; 2],
}

impl Slots {
    /// The one with the largest squares.
    fn new(slots: usize, height: f32) -> Self {
        let with = |across: usize| Self {
            across,
            slot: [PAGE[0] / across as f32, height / slots.div_ceil(across) as f32],
        };
        let square = |layout: &Self| layout.slot[0].min(layout.slot[1] - CAPTION) as u32;
        (1..=slots).rev().map(with).max_by_key(square).unwrap_or_else(|| with(1))
    }

    /// The layout of a page that starts with the first of these grids, and how many of them it takes.
    /// `choices` are the numbers of slots that it may have, the most first.
    pub(super) fn for_first(needs: &[Need], choices: &[usize], height: f32) -> (Self, usize) {
        let fitting = |&slots: &usize| {
            let layout = Self::new(slots, height);
            (
                layout,
                needs
                    .iter()
                    .take(slots)
                    .take_while(|need| layout.room(need) >= need.least_cell)
                    .count(),
            )
        };
        let best =
            choices.iter().rev().map(fitting).max_by_key(|fit| fit.1).filter(|fit| fit.1 > 0);
        best.unwrap_or((Self::new(1, height), 1))
    }

    /// The width that the notes of a figure may take.
    pub(super) fn notes_width(&self) -> f32 {
        (self.slot[0] - GAP).min(WIDEST_NOTES)
    }

    /// The largest cell with which the grid and its notes fit a slot.
    fn room(&self, need: &Need) -> f32 {
        let height =
            self.slot[1] - CAPTION - GAP / 2.0 - notes_height(&need.notes, self.notes_width());
        ((self.slot[0] - GAP) / need.size[0]).min(height / need.size[1]).min(LARGEST_CELL)
    }

    /// The size of a cell. If its notes are too long for any page, they run on to the next.
    pub(super) fn cell(&self, need: &Need) -> f32 {
        let bare = Need { notes: Vec::new(), ..*need };
        self.room(need).max(self.room(&bare).min(need.least_cell))
    }
}

pub(super) fn notes_height(notes: &[String], width: f32) -> f32 {
    let columns = ((width - NOTE_INDENT) / NOTE_LETTER) as usize;
    NOTE_LINE * notes.iter().map(|note| textwrap::wrap(note, columns).len()).sum::<usize>() as f32
}
