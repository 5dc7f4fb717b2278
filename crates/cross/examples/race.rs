//! Products in WebAssembly, beside Node's BigInt and num-bigint: `cargo xtask cross --bench`.
//!
//! With the argument `methods` it races the multiplier's methods instead, for its table.

use std::hint::black_box;
use std::time::Duration;

use digits::kernels::Kernels;
use num_bigint::BigUint;
use testkit::{Kind, Rng};
use toomcook::Natural;
use toomcook::internal::measure::{self, Pace};
use toomcook::internal::{BUILTIN_ROUTINES, Method, MethodThresholds, Setup};

const PACE: Pace = Pace {
    turn: Duration::from_millis(1),
    total: Duration::ZERO,
    least_rounds: 7,
};

/// Makes so many products, and returns their time.
type Entrant<'a> = Box<dyn FnMut(u64) -> Duration + 'a>;

fn repeat<'a, R>(mut product: impl FnMut() -> R + 'a) -> Entrant<'a> {
    Box::new(move |calls| measure::repeat(calls, || drop(black_box(product()))))
}

/// The median nanoseconds of each entrant.
fn race(mut entrants: Vec<Entrant>) -> Vec<f64> {
    let count = entrants.len();
    let times = measure::race(count, PACE, |index, calls| entrants[index](calls));
    Vec::from_iter((0..count).map(|index| 1e9 * times.seconds(index)))
}

/// The engine's own product of these numbers, which `node/run.mjs` supplies.
#[cfg(target_family = "wasm")]
#[allow(unsafe_code)]
fn bigint(factors: [&Natural; 2]) -> Option<Entrant<'static>> {
    #[link(wasm_import_module = "bigint")]
    unsafe extern "C" {
        fn set(index: usize, text: *const u8, len: usize);
        safe fn multiply(calls: u32);
    }
    for (index, factor) in factors.into_iter().enumerate() {
        let text = format!("{factor:#x}");
        // SAFETY: it only reads the text.
        unsafe { set(index, text.as_ptr(), text.len()) };
    }
    Some(Box::new(|calls| {
        measure::repeat(1, || multiply(calls as u32))
    }))
}

#[cfg(not(target_family = "wasm"))]
fn bigint(_: [&Natural; 2]) -> Option<Entrant<'static>> {
    None
}

fn peers(len: usize, a: &Natural, b: &Natural) {
    let [x, y] = [a, b].map(|n| BigUint::from_bytes_le(&n.to_bytes_le()));
    assert!((a * b).to_bytes_le() == (&x * &y).to_bytes_le());
    let mut entrants = vec![repeat(|| black_box(a) * b), repeat(|| black_box(&x) * &y)];
    entrants.extend(bigint([a, b]));
    let times = race(entrants);
    print!("| {len} | {:.0} |", times[0]);
    for time in &times[1..] {
        print!(" {:.2} |", time / times[0]);
    }
    println!();
}

/// Shows the fastest few first steps of a product.
fn methods(a: &[u64], b: &[u64]) {
    let kernels = Kernels::active();
    let committed = MethodThresholds::of(kernels.set());
    let mut methods = vec![Method::Fft, Method::Ntt];
    methods.extend((b.len() < 500).then_some(Method::Basecase));
    for routine in BUILTIN_ROUTINES {
        match (routine.split(), a.len() / b.len()) {
            ((2, 2) | (3, 3) | (5, 5) | (8, 8), 1) | ((4, 2), 2) => {
                methods.push(Method::Split(routine))
            }
            ((3, 2), 2..) => methods.push(Method::Iterate(routine)),
            _ => {}
        }
    }
    let entrant = |&method: &Method| {
        let with_step = |row: &[(usize, Method)]| -> &[_] {
            let below = row.iter().copied().filter(|&(from, _)| from < b.len());
            Vec::from_iter(below.chain([(b.len(), method)])).leak()
        };
        let thresholds = MethodThresholds {
            squares: with_step(committed.squares),
            products: committed.products.map(with_step),
            ..*committed
        };
        let mut out = vec![0; a.len() + b.len()];
        repeat(move || Setup::with_thresholds(kernels, &thresholds).mul(&mut out, a, b))
    };
    let times = race(methods.iter().map(entrant).collect());
    let mut results = Vec::from_iter(times.into_iter().zip(methods));
    results.sort_by(|x, y| x.0.total_cmp(&y.0));
    match std::ptr::eq(a, b) {
        true => print!("{} squared:", a.len()),
        false => print!("{} by {}:", a.len(), b.len()),
    }
    for (time, method) in results.iter().take(3) {
        print!(" {method} {time:.0} ns;");
    }
    println!();
}

fn main() -> Result<(), std::num::ParseIntError> {
    let mut args = Vec::from_iter(std::env::args().skip(1));
    let of_methods = args.extract_if(.., |arg| arg == "methods").count() > 0;
    let mut lens = (args.iter().map(|arg| arg.parse())).collect::<Result<Vec<usize>, _>>()?;
    if lens.is_empty() {
        lens = vec![1, 2, 4, 8, 16, 32, 64, 128, 256, 1024, 4096, 16_384, 65_536];
    }
    println!("kernels: {}", Kernels::active().set());
    if !of_methods {
        println!("| limbs | ns | over num-bigint | over BigInt |\n|--:|--:|--:|--:|");
    }
    let mut rng = Rng::with_seed(1);
    for len in lens.into_iter().filter(|&len| len > 0) {
        let [a, b] = [len, 8 * len].map(|len| Kind::Random.limbs(&mut rng, len));
        if of_methods {
            methods(&a, &a);
            for ratio in [1, 2, 8]
                .into_iter()
                .filter(|&ratio| ratio == 1 || len < 500)
            {
                methods(&b[..ratio * len], &a);
            }
        } else {
            let b = Natural::from_limbs(b[..len].to_vec());
            peers(len, &Natural::from_limbs(a), &b);
        }
    }
    Ok(())
}
