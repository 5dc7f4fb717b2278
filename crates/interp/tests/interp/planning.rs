//! The planner: its plans are right, and as cheap as the best known.

use interp::{Cost, CostModel, Effort, Integer, Plan, Planner, Point, Program, Step};
use testkit::Rng;

use crate::{any_integer, any_scheme, convolution, plan, scheme};

fn thorough(text: &str, model: CostModel) -> Cost {
    let planner = Planner::new().effort(Effort::Thorough).cost_model(model);
    planner.plan(&scheme(text)).interpolation().cost()
}

fn counts(cost: Cost) -> [u64; 4] {
    [
        cost.add_sub,
        cost.shifts,
        cost.multiplications,
        cost.divisions,
    ]
}

/// Runs a program one step at a time, and asserts that each value keeps within its headroom.
fn run_within_headroom(program: &Program, inputs: &[Integer], bits: u64) -> Vec<Integer> {
    let mut registers = inputs.to_vec();
    assert!(
        inputs
            .iter()
            .all(|input| input.bits() <= bits + program.headroom_bits())
    );
    registers.resize(program.registers(), Integer::default());
    for (step, &headroom) in program.steps().iter().zip(program.step_headroom_bits()) {
        let term = |term: &interp::Term| &term.factor * &registers[term.register];
        let value = match step {
            Step::Combine { left, right, .. } => term(left) + term(right),
            Step::Scale { source, .. } => term(source),
            Step::Divide {
                source, divisor, ..
            } => &registers[*source] / divisor,
        };
        assert!(value.bits() <= bits + headroom && headroom <= program.headroom_bits());
        registers[step.target()] = value;
    }
    program
        .outputs()
        .iter()
        .map(|&r| registers[r].clone())
        .collect()
}

fn assert_multiplies(plan: &Plan, rng: &mut Rng) {
    let scheme = plan.scheme();
    for largest in [false, true] {
        let mut chunk = || match largest {
            true => Integer::from(u64::MAX),
            false => any_integer(rng, 1),
        };
        let [x, y] = [scheme.kx(), scheme.ky()].map(|k| Vec::from_iter((0..k).map(|_| chunk())));
        let p = run_within_headroom(plan.evaluate_x(), &x, 64);
        let q = run_within_headroom(plan.evaluate_y(), &y, 64);
        let products: Vec<Integer> = p.iter().zip(&q).map(|(p, q)| p * q).collect();
        let coefficients = run_within_headroom(plan.interpolation(), &products, 128);
        assert_eq!(coefficients, convolution(&x, &y), "{scheme}");
    }
}

#[test]
fn toom3_reproduces_the_worked_step() {
    let plan = plan("toom3");
    let p = plan
        .evaluate_x()
        .run(&[7932384i64, 2653589, 314159])
        .unwrap();
    let q = plan
        .evaluate_y()
        .run(&[452353i64, 1828459, 271828])
        .unwrap();
    assert_eq!(p, [7932384, 10900132, 5592954, 14496198, 314159]);
    assert_eq!(q, [452353, 2552640, -1104278, 5196583, 271828]);
    let products: Vec<i64> = p.iter().zip(q).map(|(p, q)| p * q).collect();
    assert_eq!(
        plan.interpolation().run(&products).unwrap(),
        [
            3588237699552,
            15704397861173,
            7150333533430,
            1295746641673,
            85397212652
        ]
    );
}

#[test]
fn plans_for_any_points_and_prices_multiply() {
    let mut rng = Rng::with_seed(5);
    for round in 0..600 {
        let mut price = || [0, 1, 10, u32::MAX][rng.usize(..4)];
        let model = (CostModel::default()
            .with_add_sub(price())
            .with_shift(price()))
        .with_multiplication(price())
        .with_division(price());
        let effort = if round % 8 == 0 {
            Effort::Quick
        } else {
            Effort::Minimal
        };
        let scheme = any_scheme(&mut rng, [4, 6, 9][round % 3]);
        let planner = Planner::new().cost_model(model).effort(effort);
        assert_multiplies(&planner.plan(&scheme), &mut rng);
    }
}

#[test]
fn the_largest_schemes_multiply() {
    let big = format!("{}1", "7".repeat(999));
    let huge_points = format!("3,3:{big},-{big},1/{big},2{big},3");
    for text in ["cook32", "32,33", "63,2", &huge_points] {
        assert_multiplies(&plan(text), &mut Rng::with_seed(6));
    }
}

#[test]
fn small_schemes_match_the_hand_made_interpolations_even_quickly() {
    let found = |text| counts(plan(text).interpolation().cost());
    assert_eq!(found("karatsuba"), [2, 0, 0, 0]);
    assert_eq!(found("toom2.5"), [4, 1, 0, 0]);
    assert_eq!(found("toom3"), [8, 3, 0, 1]);
}

#[test]
fn toom4_matches_the_hand_made_interpolation() {
    let cost = thorough("toom4", CostModel::default());
    assert!(cost.add_sub <= 18 && cost.divisions <= 3, "{cost}");
}

#[test]
fn large_schemes_use_opposite_and_reciprocal_points() {
    // Plain elimination takes 182 additions, and 104 once opposite points are paired.
    let cost = plan("8,8").interpolation().cost();
    assert!(cost.add_sub <= 90, "{cost}");
}

#[test]
fn evaluation_shares_work_between_points() {
    let found = |text| counts(plan(text).evaluate_x().cost());
    assert_eq!(found("toom3"), [5, 1, 0, 0]);
    assert_eq!(found("toom4")[0], 11);
    let plan = plan("8,8");
    assert!(plan.evaluate_x().registers() <= 8 + 13 + 1);
    assert_eq!(plan.interpolation().registers(), 15);
}

/// Modulo a prime, the matrix loses one rank for each point that coincides with an earlier one,
/// and each division wins back at most one. So no plan has fewer divisions than this.
fn fewest_divisions(text: &str) -> u64 {
    let scheme = scheme(text);
    let points = scheme.points();
    let coinciding = |prime: u32| {
        let same = |p: &Point, q: &Point| {
            (p.numerator() * q.denominator() - q.numerator() * p.denominator()) % prime == 0
        };
        let repeats = |&j: &usize| points[..j].iter().any(|p| same(p, &points[j]));
        (0..points.len()).filter(repeats).count() as u64
    };
    [3, 5, 7].map(coinciding).into_iter().max().unwrap()
}

#[test]
fn default_points_take_the_fewest_divisions_possible() {
    for text in ["3,3", "4,3", "4,4", "5,5", "6,6", "7,7", "8,8", "9,8"] {
        let cost = plan(text).interpolation().cost();
        assert_eq!(cost.divisions, fewest_divisions(text), "{text}");
    }
}

#[test]
fn dear_divisions_are_traded_for_other_steps() {
    let (text, model) = ("3,3:1,2,3,1/2,1/3", CostModel::default());
    let [cheap, dear] = [1, 10_000].map(|price| thorough(text, model.with_division(price)));
    assert_eq!(dear.divisions, fewest_divisions(text));
    assert!(dear.divisions < cheap.divisions && dear.add_sub > cheap.add_sub);
}

#[test]
fn evenly_spaced_points_are_interpolated_by_differences() {
    // Plain elimination takes over 150 multiplications.
    assert!(plan("cook8").interpolation().cost().multiplications < 80);
}

#[test]
fn more_effort_never_gives_a_dearer_plan() {
    for scheme in ["5,4", "cook4", "3,3:0,1,-1,100,-100"].map(scheme) {
        let prices = [Effort::Thorough, Effort::Quick, Effort::Minimal].map(|effort| {
            let plan = Planner::new().effort(effort).plan(&scheme);
            plan.price(&CostModel::default())
        });
        assert!(prices.is_sorted(), "{scheme}: {prices:?}");
    }
}

#[test]
fn the_order_of_the_points_does_not_change_the_price() {
    let price = |text| plan(text).price(&CostModel::default());
    assert_eq!(price("4,4:1/2,inf,-2,1,0,2,-1"), price("toom4"));
    assert_eq!(price("3,3:3,0,4,2,1"), price("cook3"));
}

#[test]
fn planning_twice_gives_the_same_plan() {
    assert_eq!(plan("5,4"), plan("5,4"));
}

#[test]
fn the_primes_are_those_of_the_divisors() {
    let primes = |text| plan(text).divisor_primes().to_string();
    assert_eq!(primes("karatsuba"), "none");
    assert_eq!(primes("toom2.5"), "2");
    assert_eq!(primes("toom3"), "2, 3");
    assert_eq!(primes("2,2:0,inf,4294967291"), "4294967291");
    // 65521 is the last prime tried, and the next two primes are just past it.
    let point = 65521u64 * 65521 * 65537 * 65539;
    assert_eq!(
        primes(&format!("2,2:0,inf,{point}")),
        "65521, those of 4295229443"
    );
}
