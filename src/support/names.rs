//! From a name that a person typed to the value that it stands for.

use std::fmt::Display;

/// A name that no value of the type has. Its message lists those that there are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("found {found:?}, expected one of: {expected}")]
pub struct UnknownName {
    found: String,
    expected: String,
}

/// The value that is displayed as `name`, in either case and with any of ` -_` between words.
pub(crate) fn find<T: Copy + Display>(name: &str, values: &[T]) -> Result<T, UnknownName> {
    let spell = |name: &str| name.to_ascii_lowercase().replace([' ', '_'], "-");
    let spellings: Vec<_> = values.iter().map(|value| spell(&value.to_string())).collect();
    match spellings.iter().position(|spelling| *spelling == spell(name)) {
        Some(index) => Ok(values[index]),
        None => Err(UnknownName { found: name.into(), expected: spellings.join(", ") }),
    }
}

/// `a, b and c`.
pub(crate) fn list(items: impl IntoIterator<Item = impl Display>, last_joint: &str) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {last_joint} {last}", items.join(", ")) }
}
