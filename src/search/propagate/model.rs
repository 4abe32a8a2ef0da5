//! A grid's constraints, in the form that the engine runs.

use super::boxes::Boxes;
use crate::board::Shape;

#[derive(Clone, Debug)]
pub(super) struct Model {
    pub(super) shape: Shape,
    /// The cells that must differ from each cell.
    pub(super) peers: Vec<Vec<u16>>,
    /// Groups that hold every digit once.
    pub(super) houses: Vec<Vec<u16>>,
    /// A faster way to the same, for most sizes.
    pub(super) boxes: Option<Boxes>,
    /// For each cell, a bit for each house that it is in.
    pub(super) watchers: Vec<u128>,
}

impl Model {
    pub(super) fn new(shape: Shape) -> Self {
        let geometry = shape.geometry();
        let narrow = |cells: &Vec<usize>| cells.iter().map(|&cell| cell as u16).collect();
        let bits = |units: &[usize; 3]| units.iter().map(|unit| 1 << unit).sum();
        Self {
            shape,
            peers: geometry.peers.iter().map(narrow).collect(),
            houses: geometry.units.iter().map(narrow).collect(),
            boxes: Boxes::new(shape),
            watchers: geometry.units_of.iter().map(bits).collect(),
        }
    }
}
