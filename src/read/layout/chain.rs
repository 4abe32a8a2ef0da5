//! The interface of a layout.

/// Signs that a record has ended, the weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) enum Break {
    /// A blank line, a rule or a title.
    Gap,
    /// A writer that has stopped to wait for its answer.
    Pause,
    /// The end of the rows.
    End,
}
