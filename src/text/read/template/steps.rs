//! This module turns the meaning of each byte of a record into the steps of a template.

use super::learn::Slot;
use super::pattern::{ByteRanges, Free, PatternStep, Stretch, TWIN, WIDTH, corner_of};
use crate::engine::grid::BoxSize;

pub(super) fn steps(
    slots: &[Slot],
    blank: u8,
    box_size: BoxSize,
    wants_solutions: bool,
) -> Vec<PatternStep> {
    let (side, corner) = (box_size.side() as u8, corner_of(box_size));
    // The next place among the values for a cell and for a twin, and how many twins there have been.
    let (mut places, mut twins) = ([0, TWIN], 0);
    let step = |slots: &[Slot]| {
        let is_cell = |slot: &Slot| matches!(slot, Slot::Cell);
        let run = slots.iter().position(is_cell);
        let run = run.filter(|&start| {
            slots.get(start..start + 81).is_some_and(|run| run.iter().all(is_cell))
        });
        let mut step = PatternStep::default();
        for (index, slot) in slots.iter().enumerate() {
            step.run = step.run.or((run == Some(index)).then_some(step.length));
            let (low, range, other) = match slot {
                Slot::Fixed(byte) => (*byte, 0, *byte),
                Slot::Cell => (b'1', side - 1, blank),
                Slot::Twin(blank) => (b'1', side - 1, *blank),
                Slot::Free(free) => return PatternStep { free: Some(Free::clone(free)), ..step },
                Slot::Continued => continue,
            };
            let is_twin = matches!(slot, Slot::Twin(_));
            if is_cell(slot) && run.is_none()
                || is_twin && (wants_solutions || corner.contains(&twins))
            {
                step.keep_next_byte(places[usize::from(is_twin)]);
                places[usize::from(is_twin)] += 1;
            }
            twins += u8::from(is_twin);
            let (group, at) = (step.length / WIDTH, step.length % WIDTH);
            step.groups.resize_with(group + 1, || ByteRanges {
                low: [0; WIDTH],
                range: [0xff; WIDTH],
                other: [0; WIDTH],
            });
            let group = &mut step.groups[group];
            (group.low[at], group.range[at], group.other[at]) = (low, range, other);
            step.length += 1;
        }
        step
    };
    slots.split_inclusive(|slot| matches!(slot, Slot::Free(_))).map(step).collect()
}

impl PatternStep {
    /// Makes the byte after its fixed text so far the value at this place.
    fn keep_next_byte(&mut self, place: u8) {
        let is_within_reach = |last: &&mut Stretch| {
            self.length - last.start < WIDTH && (last.cell < TWIN) == (place < TWIN)
        };
        match self.stretches.last_mut().filter(is_within_reach) {
            Some(last) => {
                last.offsets[usize::from(place - last.cell)] = (self.length - last.start) as u8
            }
            None => self.stretches.push(Stretch {
                start: self.length,
                cell: place,
                offsets: [0; WIDTH],
            }),
        }
    }
}
