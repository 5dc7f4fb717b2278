//! The one guard for the floating-point state, which the host program may have changed.

/// Whether [`to_nearest`] is sure of the state on this target: it can set it, or there is only
/// one. Elsewhere no result may rest on floating point.
pub const GUARDS_FLOATS: bool = control::IS_KNOWN;

/// Runs `work` in the state that Rust assumes: round to nearest, every exception masked, and
/// subnormal numbers kept. The thread's own state comes back when `work` returns or unwinds.
///
/// In the usual state this costs one read, one comparison and an indirect call, and `work` may
/// leave the flag for an inexact result set. Being called indirectly, `work` has to enable its own
/// target features.
#[inline(always)]
pub fn to_nearest<R, F: FnOnce() -> R>(work: F) -> R {
    // The compiler takes arithmetic to be free of effects, and would move it across the test and
    // the change below. It cannot move it out of a function that it does not know.
    let known: fn(F) -> R = |work| work();
    // SAFETY: the pointer is to a local.
    let unknown = unsafe { (&raw const known).read_volatile() };
    match control::is_default() {
        true => unknown(work),
        false => in_default_state(unknown, work),
    }
}

/// Never inlined, so that none of the caller's arithmetic lands between the two changes.
#[cold]
#[inline(never)]
fn in_default_state<F, R>(call: fn(F) -> R, work: F) -> R {
    let _saved = control::Saved::and_reset();
    call(work)
}

/// MXCSR, which governs SSE and AVX.
#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse",
    not(miri)
))]
mod mxcsr {
    use core::arch::asm;
    use core::mem::MaybeUninit;

    #[cfg(target_arch = "x86_64")]
    pub const IS_KNOWN: bool = true;
    const DEFAULT: u32 = 0x1F80;
    /// The exceptions that have occurred, which govern nothing.
    const FLAGS: u32 = 0x3F;

    #[inline(always)]
    fn read() -> u32 {
        let mut bits = MaybeUninit::<u32>::uninit();
        // SAFETY: the instruction writes the four bytes of `bits`.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) bits.as_mut_ptr(), options(nostack, preserves_flags));
            bits.assume_init()
        }
    }

    #[inline(always)]
    pub fn is_default() -> bool {
        read() & !FLAGS == DEFAULT
    }

    pub struct Saved(u32);

    impl Saved {
        pub fn and_reset() -> Saved {
            let saved = Saved(read());
            // SAFETY: this is the state that Rust assumes.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &DEFAULT, options(nostack)) };
            saved
        }
    }

    impl Drop for Saved {
        fn drop(&mut self) {
            // SAFETY: this is the state that the thread came with.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &self.0, options(nostack)) };
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse", not(miri)))]
use mxcsr as control;

/// The x87 unit, which 32-bit code uses for conversions even beside SSE.
#[cfg(all(target_arch = "x86", not(miri)))]
mod control {
    use core::arch::asm;

    /// Without SSE2, doubles are rounded twice.
    pub const IS_KNOWN: bool = cfg!(target_feature = "sse2");

    #[inline(always)]
    pub fn is_default() -> bool {
        // The rounding, the masks, and a precision of at least 53 bits: systems differ above that.
        const GOVERNING: u16 = 0x0E3F;
        const DEFAULT: u16 = 0x023F;
        let mut word = 0u16;
        // SAFETY: the instruction writes the two bytes of `word`.
        unsafe { asm!("fnstcw [{}]", in(reg) &mut word, options(nostack, preserves_flags)) };
        #[cfg(target_feature = "sse")]
        if !super::mxcsr::is_default() {
            return false;
        }
        word & GOVERNING == DEFAULT
    }

    /// The flags too: one that is set would trap as soon as it was unmasked.
    pub struct Saved {
        environment: [u32; 7],
        #[cfg(target_feature = "sse")]
        _mxcsr: super::mxcsr::Saved,
    }

    impl Saved {
        pub fn and_reset() -> Saved {
            let mut environment = [0; 7];
            // SAFETY: the first instruction writes the 28 bytes of `environment`. The second sets
            // the default state, and empties a register stack that the clobbers leave empty.
            unsafe { asm!("fnstenv [{}]", "fninit", in(reg) &mut environment, clobber_abi("C")) };
            Saved {
                environment,
                #[cfg(target_feature = "sse")]
                _mxcsr: super::mxcsr::Saved::and_reset(),
            }
        }
    }

    impl Drop for Saved {
        fn drop(&mut self) {
            // SAFETY: this is the state that the thread came with, and its register stack is empty.
            unsafe { asm!("fldenv [{}]", in(reg) &self.environment, clobber_abi("C")) };
        }
    }
}

/// FPCR, in which every default is a zero.
#[cfg(all(neon, not(miri)))]
mod control {
    use core::arch::asm;

    pub const IS_KNOWN: bool = true;

    #[inline(always)]
    fn read() -> u64 {
        let bits;
        // SAFETY: it only reads the register.
        unsafe { asm!("mrs {}, fpcr", out(reg) bits, options(nostack, preserves_flags)) };
        bits
    }

    #[inline(always)]
    pub fn is_default() -> bool {
        read() == 0
    }

    pub struct Saved(u64);

    impl Saved {
        pub fn and_reset() -> Saved {
            let saved = Saved(read());
            // SAFETY: this is the state that Rust assumes.
            unsafe { asm!("msr fpcr, xzr", options(nostack)) };
            saved
        }
    }

    impl Drop for Saved {
        fn drop(&mut self) {
            // SAFETY: this is the state that the thread came with.
            unsafe { asm!("msr fpcr, {}", in(reg) self.0, options(nostack)) };
        }
    }
}

/// WebAssembly and Miri have one state. That of other targets is left as it is.
#[cfg(any(
    miri,
    not(any(
        target_arch = "x86",
        all(target_arch = "x86_64", target_feature = "sse"),
        neon
    ))
))]
mod control {
    pub const IS_KNOWN: bool = cfg!(any(miri, target_family = "wasm"));

    pub fn is_default() -> bool {
        true
    }

    pub struct Saved;

    impl Saved {
        pub fn and_reset() -> Saved {
            Saved
        }
    }
}

#[cfg(all(test, target_os = "linux", not(miri)))]
#[cfg(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"))]
mod tests {
    use core::hint::black_box;

    use super::to_nearest;

    unsafe extern "C" {
        fn fesetround(mode: i32) -> i32;
        safe fn fegetround() -> i32;
    }

    /// Four results that between them tell every mode from the default.
    fn probe(odd: u64, tenth: f64) -> [u64; 4] {
        [odd as f64, (odd + 2) as f64, tenth / 3.0, tenth / 7.0].map(f64::to_bits)
    }

    #[test]
    fn work_rounds_to_nearest_and_the_mode_comes_back_even_after_a_panic() {
        let shift = if cfg!(target_arch = "aarch64") {
            22
        } else {
            10
        };
        let expected = probe((1 << 53) + 1, 0.1);
        for mode in (1..4).map(|mode| mode << shift) {
            // SAFETY: the probes are the only arithmetic until the mode is restored.
            unsafe { fesetround(mode) };
            // The same operands on both sides invite the compiler to reuse the results.
            let (odd, tenth) = black_box(((1 << 53) + 1, 0.1));
            let outside = black_box(probe(odd, tenth));
            let inside = to_nearest(|| probe(odd, tenth));
            let unwind = || std::panic::resume_unwind(std::boxed::Box::new(()));
            let unwound: Result<(), _> = std::panic::catch_unwind(|| to_nearest(unwind));
            let after = (
                fegetround(),
                black_box(probe(black_box(odd), black_box(tenth))),
            );
            // SAFETY: this is the default.
            unsafe { fesetround(0) };
            assert!(outside != expected && unwound.is_err());
            assert_eq!((inside, after), (expected, (mode, outside)));
        }
    }
}
