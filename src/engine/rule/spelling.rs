//! A rule in words: a name, perhaps a word, some numbers and some cells.

use std::{fmt, sync::LazyLock};

use rustc_hash::FxHashMap;

use super::{Kind, Rule, description::Spelling, kinds::SPELLINGS};

impl Spelling {
    /// Every spelling of every kind.
    pub(crate) fn all() -> impl Iterator<Item = &'static Self> {
        SPELLINGS.iter().copied().flatten()
    }

    /// The spellings that have one of our own names, without its aliases.
    pub(crate) fn of(name: &str) -> &'static [&'static Self] {
        static BY_NAME: LazyLock<FxHashMap<&str, Vec<&Spelling>>> = LazyLock::new(|| {
            let mut by_name = FxHashMap::<_, Vec<_>>::default();
            for spelling in Spelling::all().filter(|own| !matches!(own, Spelling::Alias(..))) {
                by_name.entry(spelling.name()).or_default().push(spelling);
            }
            by_name
        });
        BY_NAME.get(name).map_or(&[], Vec::as_slice)
    }

    /// Our own name for the rule.
    pub(crate) fn name(&self) -> &'static str {
        match *self {
            Self::Plain(name, _)
            | Self::Numbered(name, _)
            | Self::Numbers(name, _)
            | Self::Worded(name, _)
            | Self::Nesting(name, _)
            | Self::Several(name, _)
            | Self::Alias(_, name) => name,
        }
    }

    /// The kind that the name and these numbers stand for.
    fn with_numbers(&self, numbers: &[i32]) -> Option<Kind> {
        match (self, numbers) {
            (Self::Plain(_, kind), []) => Some(kind.clone()),
            (Self::Numbered(_, make), &[number]) => Some(make(number.try_into().ok()?)),
            (Self::Numbers(_, make), _) => make(numbers),
            _ => None,
        }
    }
}

impl Kind {
    /// The kind that has this name, if it takes these numbers.
    pub(crate) fn named(name: &str, numbers: &[i32]) -> Option<Self> {
        Spelling::of(name).iter().find_map(|own| own.with_numbers(numbers))
    }

    /// Its name, and the word and the numbers that follow that.
    fn spelled(&self) -> (&'static str, Option<String>, Vec<i64>) {
        self.described(|kind| {
            let spellings = kind.spellings();
            let numbers = kind.numbers();
            let is_plain =
                |own: &&Spelling| matches!(own, Spelling::Plain(_, plain) if plain == self);
            if let Some(plain) = spellings.iter().find(is_plain) {
                return (plain.name(), None, Vec::new());
            }
            let typed: Vec<_> = numbers.iter().map(|&number| number as i32).collect();
            let reads_back = |own: &&Spelling| own.with_numbers(&typed).as_ref() == Some(self);
            let spelling = spellings.iter().find(reads_back).or(spellings.first());
            (spelling.map_or("custom", Spelling::name), kind.word(), numbers)
        })
    }
}

impl Rule {
    /// Each name that stands by itself for rules of the whole grid, such as `diagonal`, with the
    /// kinds of those rules.
    #[doc(hidden)]
    pub fn of_whole_grid() -> impl Iterator<Item = (&'static str, &'static [Kind])> {
        Spelling::all().filter_map(|spelling| match spelling {
            Spelling::Plain(name, kind) if kind.is_global() => {
                Some((*name, std::slice::from_ref(kind)))
            }
            Spelling::Several(name, kinds) => Some((*name, *kinds)),
            _ => None,
        })
    }

    /// Its name in the text form, such as `cage`.
    pub fn name(&self) -> &'static str {
        self.kind.spelled().0
    }

    /// Its few numbers in brackets after a space, or else nothing.
    pub(crate) fn numbers_in_words(&self) -> String {
        let numbers = Vec::from_iter(self.kind.spelled().2.iter().map(i64::to_string));
        // A table of pairs is typed as masks, which tell a person nothing.
        let is_a_table = matches!(self.kind, Kind::Pairs(_) | Kind::AllPairs(_));
        if (1..=12).contains(&numbers.len()) && !is_a_table {
            format!(" ({})", numbers.join(" "))
        } else {
            String::new()
        }
    }

    /// `shorten` may put another word in the place of an automaton.
    fn spell(
        &self,
        out: &mut impl fmt::Write,
        shorten: &mut dyn FnMut(String) -> String,
    ) -> fmt::Result {
        let (name, word, numbers) = self.kind.spelled();
        out.write_str(name)?;
        match (word, &self.kind) {
            (Some(word), Kind::Automaton(_)) => write!(out, " {}", shorten(word))?,
            (Some(word), _) => write!(out, " {word}")?,
            (None, Kind::AnyOf(rules) | Kind::AllOf(rules)) => {
                for rule in rules {
                    out.write_char(' ')?;
                    rule.spell(out, shorten)?;
                }
                out.write_str(" end")?;
            }
            (None, _) => {}
        }
        numbers.iter().try_for_each(|number| write!(out, " {number}"))?;
        for cell in &self.cells {
            out.write_char(' ')?;
            cell.spell(out)?;
        }
        Ok(())
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spell(f, &mut |word| word)
    }
}

/// The rules of one puzzle, as they are displayed. An automaton is long, so it is spelled only once:
/// after that, the Nth is `@N`.
pub(crate) fn spell_all(rules: &[Rule]) -> impl Iterator<Item = String> {
    let mut known: Vec<String> = Vec::new();
    rules.iter().map(move |rule| {
        let mut shorten = |word: String| match known.iter().position(|own| *own == word) {
            Some(at) => format!("@{}", at + 1),
            None => {
                known.push(word.clone());
                word
            }
        };
        let mut text = String::with_capacity(16 + 7 * rule.cells.len());
        rule.spell(&mut text, &mut shorten).expect("a string takes any text");
        text
    })
}
