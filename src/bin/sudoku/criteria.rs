//! The options that describe a kind of puzzle, to find or to make.

use std::{ops::RangeInclusive, str::FromStr};

use sudoku_search::{
    ask::Criterion,
    explain::{Level, Score, Technique},
    generate::Recipe,
};

use crate::options::one_of;

#[derive(Debug, clap::Args)]
pub(crate) struct Criteria {
    /// How many clues: 24, 24..28, ..24 or 30..
    #[arg(long, value_name = "N", value_parser = clues)]
    pub clues: Option<RangeInclusive<usize>>,
    /// easy, medium, hard, expert or extreme; generate takes several, as in easy,hard
    #[arg(long = "level", value_name = "LEVEL", value_delimiter = ',', value_parser = one_of(Level::ALL), hide_possible_values = true)]
    pub levels: Vec<Level>,
    /// The hardest that is needed, such as x-wing
    #[arg(long, value_name = "NAME", value_parser = Technique::from_str)]
    technique: Option<Technique>,
    /// Sudoku Explainer's ER: 7.2, 7..8.5, ..3 or 9..
    #[arg(long, value_name = "ER", value_parser = ratings)]
    rating: Option<RangeInclusive<Score>>,
}

impl Criteria {
    /// What it asks of the difficulty, each with the name of its option; the cheapest first.
    pub(crate) fn difficulties(&self) -> impl Iterator<Item = (&'static str, Criterion)> {
        let level = self.levels.first().map(|&level| ("level", Criterion::Level(level)));
        let technique = self.technique.map(|hardest| ("technique", Criterion::Technique(hardest)));
        let rating = self.rating.clone().map(|range| ("rating", Criterion::Rating(range)));
        [level, technique, rating].into_iter().flatten()
    }

    /// Adds all but the levels, each of which needs a recipe of its own.
    pub(crate) fn add_to(&self, mut recipe: Recipe) -> Recipe {
        if let Some(clues) = &self.clues {
            recipe = recipe.clues(clues.clone());
        }
        if let Some(rating) = &self.rating {
            recipe = recipe.rating(rating.clone());
        }
        if let Some(technique) = self.technique {
            recipe = recipe.technique(technique);
        }
        recipe
    }
}

fn clues(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    range(text, 0..=usize::MAX)
        .ok_or("expected a number, or a range such as 24..28 with the lower first")
}

fn ratings(text: &str) -> Result<RangeInclusive<Score>, &'static str> {
    range(text, Score::MIN..=Score::MAX)
        .ok_or("expected a rating such as 7.2, or a range such as 7..8.5 with the lower first")
}

/// One value, or `LOW..HIGH` with both included. An end that is left out is that of `all`.
fn range<T: FromStr + Ord + Copy>(text: &str, all: RangeInclusive<T>) -> Option<RangeInclusive<T>> {
    let Some((low, high)) = text.split_once("..") else {
        return text.parse().ok().map(|value| value..=value);
    };
    let end =
        |text: &str, default: T| if text.is_empty() { Some(default) } else { text.parse().ok() };
    let high = end(high.strip_prefix('=').unwrap_or(high), *all.end())?;
    Some(end(low, *all.start())?..=high).filter(|range| !range.is_empty())
}
