//! Cells whose digits must spell a path through a [`Diagram`] that has many nodes between two layers.
//!
//! The diagram never changes, so lines and threads share it. The memory has a bit for each edge
//! that is still on some path, which is a *live* edge.

use std::sync::Arc;

use super::{Cells, Memory, Workspace};
use crate::{
    rule::{Diagram, Edge},
    support::Bits,
};

const EDGES_PER_WORD: usize = u32::BITS as usize;

/// In place of the digits of a layer that has just lost edges.
const STALE: u32 = 0;

#[derive(Clone, Debug)]
pub(super) struct WidePath {
    diagram: Arc<Diagram>,
    /// Where the words of each layer begin in the memory. The first has the cell's digits as they
    /// were left, and the others have the live edges.
    words: Vec<usize>,
    /// The most nodes between two layers.
    width: usize,
}

/// The nodes on one side of a layer that have a live edge in it.
#[derive(Clone, Debug, Default)]
pub(super) struct NodeMarks {
    /// A byte for each, in the layer that was swept last and in the one that is being swept.
    last: Vec<u8>,
    next: Vec<u8>,
}

impl WidePath {
    pub(super) fn new(diagram: Arc<Diagram>, memory: &mut Memory) -> Self {
        let mut words = Vec::new();
        for edges in &diagram.layers {
            let digits = edges.iter().fold(0, |all, edge| all | edge.digits);
            words.push(memory.reserve([digits]));
            let all_live = |edges: &[Edge]| u32::MAX >> (EDGES_PER_WORD - edges.len());
            memory.reserve(edges.chunks(EDGES_PER_WORD).map(all_live));
        }
        let last_node = diagram.layers.iter().flatten().map(|edge| edge.to).max();
        Self { words, width: usize::from(last_node.unwrap_or(0)) + 1, diagram }
    }

    /// Keeps just the digits that are on some path. False if there is no path.
    pub(super) fn propagate(
        &self,
        cells: &mut Cells,
        line: &[u16],
        workspace: &mut Workspace,
    ) -> bool {
        let Workspace { memory, node_marks: marks, .. } = workspace;
        // Forwards, edges go that have lost their digits or can no longer be reached.
        let mut has_shrunk = false;
        let mut end = 0;
        for (place, (&word, &cell)) in self.words.iter().zip(line).enumerate() {
            let digits = cells[cell];
            let known = memory.get(word);
            let are_all_reached = !has_shrunk;
            if has_shrunk || known & !digits != 0 {
                let is_kept = |edge: Edge, last: &[u8]| {
                    (edge.digits & digits != 0)
                        & (are_all_reached || last[usize::from(edge.from)] != 0)
                };
                let left;
                (has_shrunk, left) = self.sweep(place, memory, marks, is_kept, |edge| edge.to);
                if left == 0 {
                    return false;
                }
            }
            if has_shrunk {
                memory.set(word, STALE);
                end = place + 1;
            } else {
                cells[cell] = digits & known;
                memory.set(word, digits & known);
            }
        }
        // Backwards, edges go that no longer lead to the end.
        has_shrunk = false;
        for (place, (&word, &cell)) in self.words[..end].iter().zip(line).enumerate().rev() {
            let do_all_lead_on = !has_shrunk;
            let is_stale = memory.get(word) == STALE;
            if has_shrunk || is_stale {
                let is_kept =
                    |edge: Edge, last: &[u8]| do_all_lead_on || last[usize::from(edge.to)] != 0;
                let (has_lost, left) = self.sweep(place, memory, marks, is_kept, |edge| edge.from);
                has_shrunk = has_lost || is_stale;
                if has_shrunk {
                    // A line may cross itself, so the cell may have lost digits since it was read.
                    memory.set(word, left);
                    cells[cell] &= left;
                }
            }
        }
        true
    }

    /// Drops the live edges of a layer that fail a test, and marks one end of each of the others.
    /// Says whether any has gone, and which digits the others have.
    #[inline(always)]
    fn sweep(
        &self,
        place: usize,
        memory: &mut Memory,
        marks: &mut NodeMarks,
        is_kept: impl Fn(Edge, &[u8]) -> bool,
        far_end: impl Fn(Edge) -> u16,
    ) -> (bool, u32) {
        marks.next.clear();
        marks.next.resize(self.width, 0);
        let last = &marks.last[..];
        let next = &mut marks.next[..];
        let mut lost = 0;
        let mut digits = 0;
        let chunks = self.diagram.layers[place].chunks(EDGES_PER_WORD);
        for (word, edges) in (self.words[place] + 1..).zip(chunks) {
            let live = memory.get(word);
            let mut kept = 0;
            for bit in live.ones() {
                // Arithmetic is quicker than a branch that cannot be predicted.
                let edge = edges[bit];
                let keeps = is_kept(edges[bit], last);
                kept |= u32::from(keeps) << bit;
                digits |= edge.digits * u32::from(keeps);
                next[usize::from(far_end(edge))] |= u8::from(keeps);
            }
            memory.set(word, kept);
            lost |= live ^ kept;
        }
        std::mem::swap(&mut marks.last, &mut marks.next);
        (lost != 0, digits)
    }
}
