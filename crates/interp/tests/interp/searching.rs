//! The search over sets of points.

use std::collections::HashSet;

use interp::{CostModel, Effort, Plan, Planner, SchemeError, Search};

use crate::scheme;

fn sifter() -> Planner {
    Planner::new().effort(Effort::Minimal)
}

fn price(plan: &Plan) -> u64 {
    plan.price(&CostModel::default())
}

#[test]
fn a_search_yields_every_set_once_and_none_beats_toom3() {
    let search = Search::new(3, 3, sifter()).unwrap();
    assert_eq!((search.pool().len(), search.set_count()), (22, 1540));
    let plans: Vec<Plan> = search.collect();
    let schemes: HashSet<_> = plans.iter().map(Plan::scheme).collect();
    assert_eq!((plans.len(), schemes.len()), (1540, 1540));
    let toom3 = price(&sifter().plan(&scheme("toom3")));
    assert!(plans.iter().map(price).min().unwrap() <= toom3);
}

#[test]
fn a_search_follows_the_prices_away_from_the_default_points() {
    let model = CostModel::default().with_shift(1000);
    let mut search = Search::new(5, 5, sifter().cost_model(model)).unwrap();
    let first = search.next().unwrap();
    assert_eq!(first.scheme(), &scheme("5,5"));
    let best = search.take(200).map(|plan| plan.price(&model)).min();
    assert!(best.unwrap() < first.price(&model));
}

#[test]
fn the_largest_split_can_be_searched_and_no_larger() {
    let mut search = Search::new(32, 33, sifter()).unwrap();
    assert_eq!(search.set_count(), 9_440_350_920);
    assert_eq!(search.nth(1).unwrap().scheme().points().len(), 64);
    let too_large = Search::new(33, 33, sifter());
    assert!(matches!(too_large, Err(SchemeError::TooManyPoints { .. })));
}
