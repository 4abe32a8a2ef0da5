//! The steps of variants, and those of classic puzzles that no rating counts on.

use fastrand::Rng;
use sudoku_search::explain::{Explanation, Level, Step, Technique};
use sudoku_search::generate::{Recipe, Variant};
use sudoku_search::rule::Rule;
use sudoku_search::{Board, Budget, Cell, Digit, Shape, Solver};

use crate::any_rule::{empty, rules, some_solution, typed, with};

/// Whether the cells can be filled from their candidates without a clash, and keep the puzzle's rules.
fn can_fill(grid: &mut Board, cells: &[Cell], candidates: &Board) -> bool {
    let is_sound = grid.clashes().next().is_none() && grid.broken_rule().is_none();
    let Some((&cell, rest)) = cells.split_first().filter(|_| is_sound) else { return is_sound };
    let can = candidates.candidates(cell).iter().any(|digit| {
        grid.set(cell, Some(digit)).unwrap();
        can_fill(grid, rest, candidates)
    });
    grid.set(cell, None).unwrap();
    can
}

/// Follows the steps. Those that come from a rule are confirmed by its plain test alone.
fn checked_steps(puzzle: &Board) -> Vec<Step> {
    let Ok(Explanation::Unique(steps)) = Solver::new().explain(puzzle) else { panic!("{puzzle}") };
    let solution = steps.solution().clone();
    let groups = puzzle.groups();
    let mut sheet = puzzle.clone();
    let strike = |sheet: &mut Board, cell, digit: Digit| {
        sheet.restrict(cell, puzzle.shape().digits() - digit.into()).unwrap();
    };
    let place = |sheet: &mut Board, (cell, digit): (Cell, Digit)| {
        sheet.set(cell, Some(digit)).unwrap();
        let peers = groups.iter().filter(|group| group.contains(&cell)).flatten();
        for &peer in peers.filter(|&&peer| peer != cell) {
            strike(sheet, peer, digit);
        }
    };
    for clue in puzzle.clues() {
        place(&mut sheet, clue);
    }
    let blank = Board::empty(puzzle.shape().clone()).under_rules_of(puzzle).unwrap();
    for step in steps.clone() {
        let sentence = step.sentence(Default::default());
        let what = format!("{puzzle}: {sentence}");
        assert!(step.placed.is_some() || !step.removed.is_empty(), "{what}");
        let mut named = puzzle.rules().iter().map(Rule::cells).filter(|cells| !cells.is_empty());
        let is_of_a_rule = matches!(step.technique, Technique::Rule | Technique::CageCombination)
            && named.any(|cells| {
                cells.iter().all(|cell| step.cells.contains(cell))
                    && step.cells.iter().all(|cell| cells.contains(cell))
            });
        for &(cell, digit) in &step.removed {
            assert!(
                solution.get(cell) != Some(digit) && sheet.candidates(cell).contains(digit),
                "{what}"
            );
            let mut supposed = sheet.clone();
            supposed.restrict(cell, digit.into()).unwrap();
            let is_local =
                is_of_a_rule && !["maximum", "minimum"].contains(&puzzle.rules()[0].name());
            assert!(!is_local || !can_fill(&mut blank.clone(), &step.cells, &supposed), "{what}");
            // Trying every way to fill a whole unit, or many cells, would take too long.
            if matches!(step.technique, Technique::JoinedRules | Technique::RequiredDigit)
                && !sentence.contains("a place for")
            {
                let mut scope = [&step.cells[..], &step.details.area].concat();
                let named =
                    puzzle.shape().cells().filter(|cell| sentence.contains(&cell.to_string()));
                scope.extend(named);
                scope.sort();
                scope.dedup();
                let is_small = scope.len() <= 7;
                assert!(!is_small || !can_fill(&mut blank.clone(), &scope, &supposed), "{what}");
            }
        }
        for &(cell, digit) in &step.removed {
            strike(&mut sheet, cell, digit);
        }
        if let Some((cell, digit)) = step.placed {
            assert_eq!(solution.get(cell), Some(digit), "{what}");
            assert!(
                step.technique != Technique::NakedSingle || sheet.candidates(cell).len() == 1,
                "{what}"
            );
            place(&mut sheet, (cell, digit));
        }
    }
    assert_eq!(sheet.values(), solution.values(), "{puzzle}");
    steps.collect()
}

#[test]
fn every_rule_is_explained_by_steps_that_its_plain_test_confirms() {
    let mut rng = Rng::with_seed(7);
    let mut rule_steps = 0;
    let grids =
        ["size 6", "size 4 & digits 0-4", "size 4x6", "size 4 & extra r6c1-r6c3"].map(empty);
    for (rule, grid) in
        rules().into_iter().flat_map(|rule| grids.iter().map(move |grid| (rule, grid)))
    {
        let Some(frame) = (0..8).find_map(|_| with(grid, &typed(rule, grid, &mut rng))) else {
            continue;
        };
        let Some(solution) = some_solution(&frame, &mut rng) else { continue };
        let mut puzzle = solution.under_rules_of(&frame).unwrap();
        let mut cells = Vec::from_iter(grid.shape().cells());
        rng.shuffle(&mut cells);
        for cell in cells {
            puzzle.set(cell, None).unwrap();
            puzzle
                .set(cell, solution.get(cell).filter(|_| crate::support::count(&puzzle, 2) > 1))
                .unwrap();
        }
        let steps = checked_steps(&puzzle);
        assert!(steps.iter().all(|step| step.technique != Technique::Guess), "{puzzle}");
        rule_steps += steps.iter().filter(|step| step.technique == Technique::Rule).count();
    }
    assert!(rule_steps > 200, "{rule_steps}");
}

#[test]
fn killers_and_jigsaws_get_their_own_techniques_and_any_level() {
    let mut used = Vec::new();
    let budget = Budget::unlimited();
    let recipe = Recipe::new(Shape::CLASSIC, 8);
    for variant in [Variant::default().killer(), Variant::default().jigsaw()] {
        for (number, level) in (0..6).zip([Level::Medium, Level::Easy, Level::Expert].repeat(2)) {
            let puzzle =
                recipe.level(level).generate_variant(&variant, number, &budget).unwrap().puzzle;
            assert_eq!(Solver::new().rate(&puzzle).unwrap().level, level);
            used.extend(checked_steps(&puzzle).iter().map(|step| step.technique));
        }
    }
    use Technique::*;
    for technique in [CageCombination, InniesAndOuties, CageOverlap, LawOfLeftovers, RuleOf45] {
        assert!(used.contains(&technique), "{technique}");
    }
}

#[test]
fn a_classic_puzzle_needs_no_guess() {
    let recipe = Recipe::new(Shape::CLASSIC, 9);
    let hardest = recipe.level(Level::Extreme).generate(0..2, &Budget::unlimited());
    let all = hardest.into_iter().chain(recipe.generate(0..60, &Budget::unlimited()));
    let used = Vec::from_iter(
        all.flat_map(|made| checked_steps(&made.unwrap().puzzle)).map(|it| it.technique),
    );
    assert!(used.contains(&Technique::ForcingChain) && used.contains(&Technique::UniqueRectangle));
    assert!(!used.contains(&Technique::Guess));
}

#[test]
fn a_chaos_construction_speaks_of_regions_and_never_of_their_label_cells() {
    use sudoku_search::generate::{Recipe, Variant};
    let draft = Variant::default().completing(crate::rules::ruled(
        "size 4 & chaos-construction & chaos-count r2c2 & chaos-count r3c3",
    ));
    let mut text = String::new();
    for number in 0..6 {
        let recipe = Recipe::new(sudoku_search::Shape::CLASSIC, 1);
        let puzzle = recipe
            .generate_variant(&draft, number, &sudoku_search::Budget::unlimited())
            .unwrap()
            .puzzle;
        let steps = crate::reasons::steps(sudoku_search::ask::Explain::IN_FULL, &puzzle);
        text.extend(steps.iter().map(|step| step.sentence(Default::default())));
    }
    assert!(
        text.contains(" is in region ") && !text.contains("r6c") && !text.contains("the number of"),
        "{text}"
    );
}

#[test]
fn a_rule_of_the_whole_grid_is_not_located_by_its_exceptions() {
    let dots = Variant::default().marked(sudoku_search::generate::Mark::Kropki);
    let recipe = Recipe::new(Shape::with_side(6).unwrap(), 1);
    let puzzle = recipe.generate_variant(&dots, 0, &Budget::unlimited()).unwrap().puzzle;
    let steps = checked_steps(&puzzle);
    let text = String::from_iter(steps.iter().map(|step| step.sentence(Default::default())));
    assert!(
        text.contains("the non-consecutive rule at r") && !text.contains("consecutive from"),
        "{text}"
    );
}
