//! What constraints remember from one run to the next, so that each run does only the new work.

/// Words that go back to their old values when a guess is taken back.
#[derive(Clone, Debug, Default)]
pub(super) struct Memory {
    words: Vec<u32>,
    /// Each word that has changed, with what it was.
    trail: Vec<(u32, u32)>,
}

impl Memory {
    /// Adds words that start with these values, and says where they begin.
    pub(super) fn reserve(&mut self, values: impl IntoIterator<Item = u32>) -> usize {
        let start = self.words.len();
        self.words.extend(values);
        start
    }

    #[inline(always)]
    pub(super) fn get(&self, word: usize) -> u32 {
        self.words[word]
    }

    #[inline(always)]
    pub(super) fn slice(&self, first: usize, count: usize) -> &[u32] {
        &self.words[first..][..count]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, word: usize, value: u32) {
        let old = std::mem::replace(&mut self.words[word], value);
        if old != value {
            self.trail.push((word as u32, old));
        }
    }

    /// A moment to [go back](Self::undo) to.
    #[inline(always)]
    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    #[inline(always)]
    pub(super) fn undo(&mut self, mark: usize) {
        for &(word, old) in self.trail[mark..].iter().rev() {
            self.words[word as usize] = old;
        }
        self.trail.truncate(mark);
    }

    /// Becomes a copy of `first`, in the room that it already has.
    pub(super) fn reset_to(&mut self, first: &Self) {
        self.words.clone_from(&first.words);
        self.trail.clear();
    }
}
