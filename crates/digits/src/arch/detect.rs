//! The one place that asks the CPU what it can run.

use core::fmt;
use core::sync::atomic::{AtomicU8, Ordering};

/// A family of kernels for one level of instruction set. A CPU runs every set up to its best.
///
/// `Neon` and `Simd128` exist only on their own targets, where no CPU has the sets that follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum KernelSet {
    /// Plain Rust, for every CPU.
    Portable,
    /// The carry flag and the vectors of AArch64.
    #[cfg(neon)]
    Neon,
    /// The vectors of WebAssembly, which a module has only if it is built with them.
    #[cfg(simd128)]
    Simd128,
    /// AVX2, FMA, BMI2 and ADX.
    Avx2,
    /// Also AVX-512 F, BW, DQ, VL, VBMI, VBMI2 and IFMA.
    Avx512,
}

impl KernelSet {
    /// Every set, slowest first.
    pub const ALL: [KernelSet; KernelSet::Avx512 as usize + 1] = [
        KernelSet::Portable,
        #[cfg(neon)]
        KernelSet::Neon,
        #[cfg(simd128)]
        KernelSet::Simd128,
        KernelSet::Avx2,
        KernelSet::Avx512,
    ];

    /// The name that `TOOMCOOK_KERNEL` takes.
    pub const fn name(self) -> &'static str {
        match self {
            KernelSet::Portable => "portable",
            #[cfg(neon)]
            KernelSet::Neon => "neon",
            #[cfg(simd128)]
            KernelSet::Simd128 => "simd128",
            KernelSet::Avx2 => "avx2",
            KernelSet::Avx512 => "avx512",
        }
    }

    /// The set of that name, in either case.
    pub fn from_name(name: &str) -> Option<KernelSet> {
        let name = name.trim();
        Self::ALL
            .into_iter()
            .find(|set| set.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for KernelSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A kernel set that this CPU is known to run. Holding one is what makes its kernels safe to call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernels(KernelSet);

impl Kernels {
    /// The kernels of `set`, unless the CPU lacks them.
    pub fn new(set: KernelSet) -> Option<Kernels> {
        (set <= best_supported()).then_some(Kernels(set))
    }

    /// The best kernels that the CPU has and `TOOMCOOK_KERNEL` allows, chosen once.
    #[inline]
    pub fn active() -> Kernels {
        static CHOSEN: AtomicU8 = AtomicU8::new(u8::MAX);

        #[cold]
        fn choose() -> Kernels {
            let set = best_supported().min(cap());
            CHOSEN.store(set as u8, Ordering::Relaxed);
            Kernels(set)
        }

        match KernelSet::ALL.get(usize::from(CHOSEN.load(Ordering::Relaxed))) {
            Some(&set) => Kernels(set),
            None => choose(),
        }
    }

    /// Every set that the CPU has, for tests. Names the others on standard error.
    #[cfg(any(feature = "std", test))]
    pub fn available() -> impl Iterator<Item = Kernels> {
        use std::io::Write;
        KernelSet::ALL.into_iter().filter_map(|set| {
            let kernels = Kernels::new(set);
            if kernels.is_none() {
                // Not `eprintln!`, which the test harness hides when a test passes.
                let _ = writeln!(
                    std::io::stderr(),
                    "skipped: this CPU lacks the {set} kernels"
                );
            }
            kernels
        })
    }

    /// Which set this is.
    #[inline]
    pub const fn set(self) -> KernelSet {
        self.0
    }
}

/// The cap from the environment. An unknown name caps nothing; the command reports it.
fn cap() -> KernelSet {
    #[cfg(feature = "std")]
    if let Ok(name) = std::env::var("TOOMCOOK_KERNEL")
        && let Some(set) = KernelSet::from_name(&name)
    {
        return set;
    }
    KernelSet::Avx512
}

#[cfg(x86_64)]
fn best_supported() -> KernelSet {
    // Without `std` nothing says whether the system saves vector state, so trust the build flags.
    macro_rules! has {
        ($($feature:tt),*) => {{
            #[cfg(feature = "std")]
            let found = $(std::arch::is_x86_feature_detected!($feature))&&*;
            #[cfg(not(feature = "std"))]
            let found = cfg!(all($(target_feature = $feature),*));
            found
        }};
    }
    let avx2 = has!("avx2", "fma", "bmi2", "adx", "popcnt");
    let avx512 = has!("avx512f", "avx512bw", "avx512dq", "avx512vl");
    let ifma = has!("avx512ifma", "avx512vbmi", "avx512vbmi2");
    match (avx2, avx512 && ifma) {
        (true, true) => KernelSet::Avx512,
        (true, false) => KernelSet::Avx2,
        (false, _) => KernelSet::Portable,
    }
}

/// The set below `Avx2`: if the target has one of its own, the build already rests on its features.
#[cfg(not(x86_64))]
fn best_supported() -> KernelSet {
    KernelSet::ALL[KernelSet::Avx2 as usize - 1]
}
