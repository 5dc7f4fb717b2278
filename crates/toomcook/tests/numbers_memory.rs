//! What the number types allocate. The counts are the whole process's, so this is a single test.

use num_integer::Integer as _;
use peak_alloc::PeakAlloc;
use testkit::{Kind, Rng};
use toomcook::{Integer, Natural};

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// The result of `work`, and the most bytes that it had allocated at once.
fn peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATOR.current_usage();
    ALLOCATOR.reset_peak_usage();
    let result = std::hint::black_box(work());
    (result, ALLOCATOR.peak_usage().saturating_sub(before))
}

fn two_limbs_do_not_allocate() {
    let work = || {
        let a: Integer = "-170141183460469231731687303715884105727".parse().unwrap();
        let b = Integer::from_signed_bytes_be(&[0x80; 16]) >> 70;
        let c = (&a / &b * 3 + (&a % &b).pow(2) - (b.clone() << 9)) ^ a.gcd(&b);
        (c.abs().sqrt() + &a, (1..=30u8).product::<Natural>())
    };
    work();
    assert_eq!(peak(work).1, 0);
}

/// Only the cofactor of the limb is long.
fn a_long_number_and_a_limb_allocate_only_their_result() {
    let long = Integer::from((Natural::ONE << 256) - 189u8);
    for limb in [3, 65_537, u64::MAX - 58].map(Integer::from) {
        let (extended, bytes) = peak(|| long.extended_gcd(&limb));
        assert!(bytes <= 32, "{bytes} bytes with {limb}");
        assert_eq!(&long * extended.x + &limb * extended.y, 1);
        let (inverse, bytes) = peak(|| limb.magnitude().modinv(long.magnitude()));
        assert!(bytes <= 32, "{bytes} bytes with {limb}");
        assert_eq!(inverse.unwrap() * limb.magnitude() % long.magnitude(), 1u8);
        assert_eq!(peak(|| long.magnitude().modinv(limb.magnitude())).1, 0);
    }
}

fn conversions_keep_their_bounds(len: usize, radix: u32) {
    let number = Natural::from_limbs(Kind::Random.limbs(&mut Rng::with_seed(1), len));
    // The multiplier's shared tables are built by the first use, and kept.
    let text = number.to_string_radix(radix).unwrap();
    let printing = peak(|| number.to_string_radix(radix)).1;
    let parsing = peak(|| Natural::from_str_radix(&text, radix)).1;
    for (name, used, bound) in [
        ("printing", printing, Natural::print_memory(len, radix)),
        ("parsing", parsing, Natural::parse_memory(text.len(), radix)),
    ] {
        let case = format!("{name} {len} limbs in radix {radix}: {used} bytes of {bound}");
        println!("{case}");
        assert!(used <= bound, "{case}");
        assert!(len < 20_000 || bound <= 4 * used, "too loose: {case}");
    }
}

#[test]
fn allocation_stays_within_what_is_promised() {
    two_limbs_do_not_allocate();
    a_long_number_and_a_limb_allocate_only_their_result();
    for threads in [1, 2] {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        // A thread allocates as it starts.
        pool.broadcast(|_| ());
        for len in [3, 20, 90, 400, 2500, 21_000, 70_000] {
            for radix in [10, 16, 7] {
                pool.install(|| conversions_keep_their_bounds(len, radix));
            }
        }
    }
    assert_eq!(Natural::print_memory(usize::MAX, 10), usize::MAX);
    assert_eq!(Natural::parse_memory(usize::MAX, 10), usize::MAX);
}
