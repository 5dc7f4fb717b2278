//! Division, roots and decimal text against GMP, on each side of every threshold and far above.

use digits::internal::Multiply;
use rug::Complete;
use testkit::{Kind, Rng, any_limbs, to_gmp};
use toomcook::{Automatic, Natural};

fn ours(value: &rug::Integer) -> Natural {
    Natural::from_limbs(value.to_digits(rug::integer::Order::Lsf))
}

/// The lengths round each threshold and its double, and a sweep through the multiplier's own.
fn lengths(thresholds: &[usize]) -> impl Iterator<Item = usize> {
    let near = thresholds
        .iter()
        .flat_map(|&len| [len - 1, len, len + 1, 2 * len, 2 * len + 1]);
    let sweep = std::iter::successors(Some(3), |len| Some(len * 3 / 2));
    near.chain(sweep.take_while(|&len| len < 25_000))
}

#[test]
fn division_matches_gmp() {
    let limits = Automatic::with_context(|cx| *cx.thresholds);
    let mut rng = Rng::with_seed(1);
    for len in lengths(&[
        limits.recursive_division,
        limits.newton_division,
        limits.newton_reciprocal,
    ]) {
        for quotient_len in [len, len + 1, len / 7 + 1, len * 2 / 3, 3 * len] {
            let kind = if rng.bool() {
                Kind::Random
            } else {
                Kind::ALL[rng.usize(..6)]
            };
            let d = to_gmp(&kind.limbs(&mut rng, len)) + 1u8;
            let q = to_gmp(&any_limbs(&mut rng, quotient_len));
            let r = match rng.u8(..3) {
                0 => rug::Integer::ZERO,
                1 => d.clone() - 1u8,
                _ => to_gmp(&Kind::Random.limbs(&mut rng, len)) % &d,
            };
            let [a, d, q, r] = [q.clone() * &d + &r, d, q, r].each_ref().map(ours);
            assert!(
                &a / &d == q && a.div_rem(&d) == (q, r),
                "{quotient_len} limbs times {len}"
            );
        }
    }
}

#[test]
fn decimal_text_matches_gmp() {
    let limits = Automatic::with_context(|cx| *cx.thresholds);
    let mut rng = Rng::with_seed(2);
    for len in lengths(&[
        limits.parse_whole,
        limits.print_whole,
        limits.print_fractions,
        limits.parallel,
    ]) {
        let power = rug::Integer::u_pow_u(10, len as u32 * 19 + 5).complete();
        let [random, any] = [Kind::Random.limbs(&mut rng, len), any_limbs(&mut rng, len)];
        for x in [to_gmp(&random), to_gmp(&any), power.clone() - 1u8, power] {
            let (value, text) = (ours(&x), x.to_string());
            assert!(value.to_string() == text, "printing {len} limbs");
            assert!(text.parse() == Ok(value), "parsing {len} limbs");
        }
    }
}

#[test]
fn other_radixes_match_gmp_on_any_number_of_threads() {
    let x = to_gmp(&Kind::Runs.limbs(&mut Rng::with_seed(3), 20_000));
    for (radix, threads) in [(3, 1), (10, 8), (24, 2), (32, 1), (35, 8)] {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let text = x.to_string_radix(radix as i32);
        pool.install(|| {
            assert!(
                ours(&x).to_string_radix(radix).unwrap() == text,
                "radix {radix}"
            );
            assert!(
                Natural::from_str_radix(&text, radix) == Ok(ours(&x)),
                "radix {radix}"
            );
        });
    }
}

#[test]
fn roots_and_powers_match_gmp() {
    let mut rng = Rng::with_seed(4);
    for len in lengths(&[]) {
        let x = to_gmp(&any_limbs(&mut rng, len));
        let (root, remainder) = x.sqrt_rem_ref().complete();
        assert!(
            ours(&x).sqrt_rem() == (ours(&root), ours(&remainder)),
            "{len} limbs"
        );
        assert!(ours(&x).nth_root(5) == ours(&x.root(5)), "{len} limbs");
        let power = rug::Integer::u_pow_u(12, 17 * len as u32).complete();
        assert!(
            Natural::from(12u8).pow(17 * len as u32) == ours(&power),
            "{len} limbs"
        );
    }
}
