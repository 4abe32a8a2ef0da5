//! Sets of puzzles, in which equivalents are one.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use super::{CanonError, canonical};
use crate::Board;

/// A table needs half as much again while it grows, so there are many small ones.
const TABLES: usize = 64;

/// A whole canonical form in 36 bytes. Equivalent puzzles have the same one, and no others do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Form([u32; 9]);

impl Form {
    /// That of a puzzle.
    pub fn of(puzzle: &Board) -> Result<Self, CanonError> {
        // Each row is a decimal number. A grid under 9x9 has a spare one, for its shape.
        let least = canonical(puzzle)?;
        let mut rows = [u32::MAX - puzzle.shape().box_rows() as u32; 9];
        for (number, row) in rows.iter_mut().zip(least.values().chunks(puzzle.shape().side())) {
            *number = row.iter().fold(0, |number, &value| 10 * number + u32::from(value));
        }
        Ok(Self(rows))
    }
}

/// A set of [`Form`]s, at 42 to 52 bytes each.
#[derive(Clone, Debug)]
pub struct Forms {
    tables: Vec<Shard>,
    hasher: RandomState,
}

/// Half of a hash table may be empty, so it holds only the places of the forms in a list.
#[derive(Clone, Debug, Default)]
struct Shard {
    forms: Vec<Form>,
    places: HashTable<u32>,
}

impl Forms {
    /// An empty set.
    pub fn new() -> Self {
        Self { tables: vec![Shard::default(); TABLES], hasher: RandomState::new() }
    }

    /// Adds a form, and says whether it was new.
    pub fn insert(&mut self, form: Form) -> bool {
        let hash = self.hasher.hash_one(form);
        let table = &mut self.tables[table_for(hash)];
        if table.contains(&form, hash) {
            return false;
        }
        let Shard { forms, places } = table;
        let rehash = |&place: &u32| self.hasher.hash_one(forms[place as usize]);
        places.insert_unique(hash, forms.len() as u32, rehash);
        if forms.len() == forms.capacity() {
            // Doubling would waste what the list saves.
            forms.reserve_exact(forms.len() / 8 + 16);
        }
        forms.push(form);
        true
    }

    /// Whether it has the form.
    pub fn contains(&self, form: &Form) -> bool {
        let hash = self.hasher.hash_one(form);
        self.tables[table_for(hash)].contains(form, hash)
    }
}

impl Shard {
    fn contains(&self, form: &Form, hash: u64) -> bool {
        self.places.find(hash, |&place| self.forms[place as usize] == *form).is_some()
    }
}

/// A table itself goes by the lowest and the highest bits.
fn table_for(hash: u64) -> usize {
    (hash >> 40) as usize % TABLES
}

impl Default for Forms {
    fn default() -> Self {
        Self::new()
    }
}
