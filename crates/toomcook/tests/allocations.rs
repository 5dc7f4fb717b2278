//! Which allocations an operation makes, and what it does when one of them fails.
#![allow(unsafe_code)]

#[path = "allocations/rationals.rs"]
mod rationals;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;

use num_traits::{CheckedAdd, CheckedEuclid, CheckedNeg, CheckedShr, CheckedSub};
use testkit::{Kind, Rng};
use toomcook::{Budget, Integer, Modulus, Natural, Prepared};

/// What one thread has allocated.
#[derive(Clone, Copy)]
struct Ledger {
    count: usize,
    bytes: isize,
    peak: isize,
    /// The allocations from the first of these up to the second are refused.
    refused: (usize, usize),
}

const EMPTY: Ledger = Ledger {
    count: 0,
    bytes: 0,
    peak: 0,
    refused: (0, 0),
};

thread_local! {
    static LEDGER: Cell<Ledger> = const { Cell::new(EMPTY) };
}

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

// SAFETY: it hands out what the system does, or null.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let mut ledger = LEDGER.get();
        let refused = (ledger.refused.0..ledger.refused.1).contains(&ledger.count);
        ledger.count += 1;
        ledger.bytes += if refused { 0 } else { layout.size() as isize };
        ledger.peak = ledger.peak.max(ledger.bytes);
        LEDGER.set(ledger);
        if refused {
            return ptr::null_mut();
        }
        // SAFETY: the contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        LEDGER.set(Ledger {
            bytes: LEDGER.get().bytes - layout.size() as isize,
            ..LEDGER.get()
        });
        // SAFETY: the contract is the same.
        unsafe { System.dealloc(start, layout) }
    }
}

fn watch<T>(refused: (usize, usize), work: impl FnOnce() -> T) -> (T, Ledger) {
    LEDGER.set(Ledger { refused, ..EMPTY });
    let result = work();
    (result, LEDGER.replace(EMPTY))
}

/// The ledger of a second run, as the first builds the tables that are kept.
fn ledger<T>(work: impl Fn() -> T) -> Ledger {
    work();
    watch((0, 0), work).1
}

fn on_one_thread(test: impl FnOnce() + Send) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    pool.unwrap().install(test);
}

fn random(len: usize) -> Natural {
    Natural::from_limbs(Kind::Random.limbs(&mut Rng::with_seed(len as u64), len)) | 1u8
}

/// Refuses each allocation in turn: alone, and with all that follow it.
fn survives(name: &str, work: &dyn Fn() -> Option<Integer>) {
    // Before any table is kept, so that a table's allocation fails too.
    let early = Vec::from_iter((0..6).map(|first| watch((first, usize::MAX), work).0));
    let (expected, Ledger { count, .. }) = watch((0, 0), work);
    assert!(expected.is_some(), "{name}");
    // A short result may find a buffer that the thread has kept.
    let long = expected
        .iter()
        .any(|result| result.magnitude().limbs().len() > 48);
    assert!(!long || early[0].is_none(), "{name}");
    let refusals = (0..count).flat_map(|first| [(first, first + 1), (first, usize::MAX)]);
    for result in refusals.map(|refused| watch(refused, work).0).chain(early) {
        assert!(result.is_none() || result == expected, "{name}");
    }
}

#[test]
fn each_checked_form_reports_whichever_allocation_fails() {
    on_one_thread(|| {
        for len in [5, 40, 150, 1200, 20_000] {
            let (a, b) = (
                Integer::from_parts(true, random(2 * len) << 70),
                Integer::from(random(len)),
            );
            let (near, three) = (&b + (Integer::ONE << 130), Integer::from(3));
            let (even, exponent) = (&b << 200, Integer::from(-5));
            let invertible = (2..)
                .map(|n| &even * 7 + n)
                .find(|n: &Integer| len > 1200 || n.gcd(&even) == 1)
                .unwrap();
            let prepared = Prepared::new(a.clone(), len).unwrap();
            let forms: [(&str, &dyn Fn() -> Option<Integer>); _] = [
                ("add", &|| a.checked_add(&b)),
                ("sub", &|| near.checked_sub(&b)),
                ("neg", &|| a.checked_neg()),
                ("mul", &|| a.try_mul(&b).ok()),
                ("budget", &|| Budget::new(200 * len).mul(&a, &b).ok()),
                ("prepared", &|| prepared.mul(&b).ok()),
                ("div", &|| a.checked_div(&b)),
                ("rem", &|| a.checked_rem(&b)),
                ("div_euclid", &|| a.checked_div_euclid(&b)),
                ("rem_euclid", &|| a.checked_rem_euclid(&b)),
                ("sqrt", &|| even.checked_sqrt()),
                ("shl", &|| a.checked_shl(70)),
                ("shr", &|| a.checked_shr(70)),
                ("first power", &|| a.checked_pow(1)),
                ("cube", &|| even.checked_pow(3)),
                ("power of 3", &|| three.checked_pow(40 * len as u32)),
                ("modpow", &|| a.checked_modpow(&three, &even)),
                ("inverse power", &|| {
                    invertible.checked_modpow(&exponent, &even)
                }),
            ];
            for (name, work) in &forms[..forms.len() - if len > 1200 { 2 } else { 0 }] {
                survives(&format!("{name} at {len} limbs"), work);
            }
        }
    });
}

#[test]
fn a_power_takes_no_more_memory_than_its_last_square() {
    on_one_thread(|| {
        for exponent in [100_000, 1_000_000, 4_000_000] {
            let three = Natural::from(3u8);
            let root = three.pow(exponent / 2);
            let square = ledger(|| root.square()).peak + 8 * root.limbs().len() as isize;
            let power = ledger(|| three.pow(exponent)).peak;
            assert!(power <= square + square / 8, "{power} bytes, and {square}");
        }
    });
}

#[test]
fn one_block_serves_all_the_products_of_an_operation() {
    on_one_thread(|| {
        for len in [20, 200, 700, 3000, 30_000] {
            let (a, b) = (random(2 * len), random(len));
            // Beside the block, each result is an allocation.
            let ledgers = [
                ("div_rem", 2, ledger(|| a.div_rem(&b))),
                ("remainder", 1, ledger(|| &a % &b)),
                ("quotient", 1, ledger(|| &a / &b)),
                ("sqrt", 1, ledger(|| a.sqrt())),
                ("cube root", 2, ledger(|| a.nth_root(3))),
                ("power", 1, ledger(|| b.pow(5))),
            ];
            // The block's length is an estimate, so a buffer or two may not fit in it.
            for (name, results, Ledger { count, .. }) in ledgers {
                assert!(
                    count <= results + 3,
                    "{name} at {len} limbs: {count} allocations"
                );
            }
        }
    });
}

#[test]
fn residues_of_up_to_eight_limbs_allocate_nothing() {
    for len in 1..=8 {
        let ones = (Natural::ONE << (64 * len)) - 1u8;
        for modulus in [random(len), random(len) - 1u8, ones] {
            let (modulus, number) = (Modulus::new(modulus).unwrap(), random(2 * len));
            // A new thread has kept no buffer that could hide an allocation.
            let work = || {
                let x = modulus.residue(&number);
                let y = -(x.square() + &x - &x * &x).pow(&number);
                std::hint::black_box(y.inverse() == Some(x))
            };
            let counted = std::thread::scope(|scope| scope.spawn(|| watch((0, 0), work)).join());
            assert_eq!(counted.unwrap().1.count, 0, "{modulus:?}");
        }
    }
}

#[test]
fn short_temporaries_reuse_buffers_that_the_thread_frees_when_it_ends() {
    /// Its destructor is registered before that of the buffers, and so runs after it.
    struct Last(std::sync::mpsc::SyncSender<isize>);
    impl Drop for Last {
        fn drop(&mut self) {
            drop(random(9).square());
            self.0.send(LEDGER.get().bytes).unwrap();
        }
    }
    thread_local!(static LAST: Cell<Option<Last>> = const { Cell::new(None) });
    let left_after = |lens: &'static [usize]| {
        let (sender, receiver) = std::sync::mpsc::sync_channel(1);
        std::thread::spawn(move || {
            LAST.set(Some(Last(sender)));
            drop(random(3).square());
            for &len in lens {
                let (a, b, mut sum) = (random(len), random(len + 1), random(2 * len + 2));
                let mut step = || sum += (&a * &b - &a * 7u8) % &b;
                (0..3).for_each(|_| step());
                let before = LEDGER.get().count;
                (0..100).for_each(|_| step());
                assert_eq!(LEDGER.get().count, before, "{len} limbs");
            }
        })
        .join()
        .unwrap();
        receiver.recv().unwrap()
    };
    assert_eq!(left_after(&[2, 3, 8, 15]), left_after(&[]));
}
