//! Two bytes stand for a classic shape, and find the rest of it in tables.

use std::sync::OnceLock;

use super::{
    Form, Shape,
    outline::{Layout, Outline},
};

/// The rows and columns of the box of a classic shape, which is all that a board keeps of one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct BoxSize {
    pub(super) rows: u8,
    pub(super) columns: u8,
}

impl BoxSize {
    pub(crate) const CLASSIC: Self = Self { rows: 3, columns: 3 };

    /// More than the rows or the columns of any box.
    const EDGES: usize = 16;

    /// The side of the grid that has these boxes.
    #[inline]
    pub(crate) fn side(self) -> usize {
        usize::from(self.rows) * usize::from(self.columns)
    }

    /// The cells of the grid that has these boxes.
    #[inline]
    pub(crate) fn area(self) -> usize {
        self.side() * self.side()
    }

    /// Whether it is the box of [`Shape::with_side`], told without a division.
    #[inline]
    pub(super) fn is_usual(self) -> bool {
        let has_a_squarer_one =
            matches!((self.rows, self.columns), (2, 6 | 8 | 9 | 10 | 12) | (3, 8));
        self.rows <= self.columns && !has_a_squarer_one
    }

    #[inline]
    pub(crate) fn shape(self) -> &'static Shape {
        static SHAPES: [Shape; BoxSize::EDGES.pow(2)] = {
            let mut shapes = [Shape::CLASSIC; BoxSize::EDGES.pow(2)];
            let mut place = 0;
            while place < shapes.len() {
                if let Form::Classic(size) = &mut shapes[place].0 {
                    size.rows = (place / BoxSize::EDGES) as u8;
                    size.columns = (place % BoxSize::EDGES) as u8;
                }
                place += 1;
            }
            shapes
        };
        &SHAPES[self.place()]
    }

    /// Each classic layout is worked out only once.
    #[inline]
    pub(super) fn layout(self) -> &'static Layout {
        static LAYOUTS: [OnceLock<Box<Layout>>; BoxSize::EDGES.pow(2)] =
            [const { OnceLock::new() }; BoxSize::EDGES.pow(2)];
        LAYOUTS[self.place()].get_or_init(|| {
            let shape = self.shape();
            Outline::rectangle(shape.grid_size(), shape.boxes()).layout().into()
        })
    }

    /// Its place in a table of all sizes.
    #[inline]
    fn place(self) -> usize {
        (usize::from(self.rows) * Self::EDGES + usize::from(self.columns)) % Self::EDGES.pow(2)
    }
}
