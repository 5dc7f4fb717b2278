//! The linear passes on carry flags, which the compiler cannot keep alive across a loop.

use core::arch::asm;

use crate::arch::avx2::with_features;
use crate::kernels::portable;

/// Covers `len` limbs in rounds of one, of four and of eight. `single` does the limb at byte `\limb`
/// of each pointer, `pair` the two there, and `close` ends a round. Both flags are clear at
/// `before`. The loop keeps the carry flag, and clears the overflow flag.
///
/// Each pointer moves, since a MULX with an index register runs at as little as half speed on Zen 3.
macro_rules! flag_loop {
    ($len:expr, pointers [$($pointer:ident),*] before [$($before:expr),*] single [$($single:expr),*]
     pair [$($pair:expr),*] close [$($close:expr),*] after [$($after:expr),*] $($operands:tt)*) => {
        asm!(
            "xor {low:e}, {low:e}",
            $($before,)*
            "jrcxz 3f",
            "2:",
            ".irp limb, 0", $($single,)* ".endr",
            $($close,)*
            $(advance!($pointer, 8),)*
            "dec rcx",
            "jnz 2b",
            "3:",
            "dec {fours}",
            "js 4f",
            ".irp limb, 0, 16", $($pair,)* ".endr",
            $($close,)*
            $(advance!($pointer, 32),)*
            "4:",
            "dec {eights}",
            "js 6f",
            "5:",
            ".irp limb, 0, 16, 32, 48", $($pair,)* ".endr",
            $($close,)*
            $(advance!($pointer, 64),)*
            "dec {eights}",
            "jns 5b",
            "6:",
            $($after,)*
            low = out(reg) _,
            fours = inout(reg) $len / 4 % 2 => _,
            eights = inout(reg) $len / 8 => _,
            $($operands)*
            inout("rcx") $len % 4 => _,
            options(nostack),
        )
    };
}

/// Moves a pointer on, and leaves the flags.
#[rustfmt::skip]
macro_rules! advance {
    ($pointer:ident, $bytes:literal) => {
        concat!("lea {", stringify!($pointer), "}, [{", stringify!($pointer), "} + ", $bytes, "]")
    };
}

/// The limb at byte `\limb + $offset` of a sum or a difference.
#[rustfmt::skip]
macro_rules! carry_step {
    ($offset:literal, $instruction:literal) => {
        concat!(
            "mov {low}, [{a} + \\limb + ", $offset, "]\n",
            $instruction, " {low}, [{b} + \\limb + ", $offset, "]\n",
            "mov [{out} + \\limb + ", $offset, "], {low}"
        )
    };
}

macro_rules! carry_pass {
    ($name:ident, $instruction:literal) => {
        /// # Safety
        /// That of a pass, in `kernels/linear.rs`, but any x86-64 CPU will do.
        #[inline]
        pub unsafe fn $name(out: *mut u64, a: *const u64, b: *const u64, len: usize) -> u64 {
            let mut carry = 0;
            // SAFETY: the loop touches `len` limbs of each pointer, and reads one before writing it.
            unsafe {
                flag_loop!(len,
                    pointers [out, a, b]
                    before []
                    single [carry_step!(0, $instruction)]
                    pair [carry_step!(0, $instruction), carry_step!(8, $instruction)]
                    close []
                    after ["setc {carry:l}"]
                    out = inout(reg) out => _, a = inout(reg) a => _, b = inout(reg) b => _,
                    carry = inout(reg) carry,
                );
            }
            carry
        }
    };
}
carry_pass!(add, "adc");
carry_pass!(sub, "sbb");

/// The limb at byte `\limb + $offset` of a product: `$add` adds the high half before it, `$rest`
/// does what else the pass needs, and the new high half is left in `$high`.
#[rustfmt::skip]
macro_rules! product_step {
    ($offset:literal, $before:literal, $high:literal, $add:literal, $rest:literal) => {
        concat!(
            "mulx ", $high, ", {low}, [{a} + \\limb + ", $offset, "]\n",
            $add, " {low}, ", $before, "\n",
            ".irp place, \"[{out} + \\limb + ", $offset, "]\"\n",
            $rest, "\n",
            "mov \\place, {low}\n",
            ".endr"
        )
    };
}

/// A pass of such steps, in which the high halves take turns in two registers.
macro_rules! product_pass {
    ($out:expr, $a:expr, $len:expr, $factor:expr, $carry:expr, before $before:tt
     add $add:literal rest $rest:literal close $close:tt after $after:tt) => {{
        let mut carry: u64 = $carry;
        flag_loop!($len,
            pointers [out, a]
            before $before
            single [product_step!(0, "{carry}", "{high}", $add, $rest), "mov {carry}, {high}"]
            pair [product_step!(0, "{carry}", "{high}", $add, $rest),
                  product_step!(8, "{high}", "{carry}", $add, $rest)]
            close $close
            after $after
            out = inout(reg) $out => _, a = inout(reg) $a => _, high = out(reg) _,
            carry = inout(reg) carry, in("rdx") $factor,
        );
        carry
    }};
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
#[inline]
pub unsafe fn mul_limb(out: *mut u64, a: *const u64, len: usize, factor: u64, addend: u64) -> u64 {
    // SAFETY: the loop touches `len` limbs of each pointer, and the CPU has BMI2.
    unsafe {
        product_pass!(out, a, len, factor, addend,
            before []
            add "adc" rest "" close []
            after ["adc {carry}, 0"])
    }
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
#[inline]
pub unsafe fn add_mul_limb(acc: *mut u64, a: *const u64, len: usize, factor: u64) -> u64 {
    // SAFETY: the loop touches `len` limbs of each pointer, and the CPU has BMI2 and ADX.
    unsafe {
        product_pass!(acc, a, len, factor, 0,
            before []
            add "adox" rest r"adcx {low}, \place"
            close ["mov {low:e}, 0", "adox {carry}, {low}"]
            after ["adc {carry}, 0"])
    }
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
#[inline]
pub unsafe fn sub_mul_limb(acc: *mut u64, a: *const u64, len: usize, factor: u64) -> u64 {
    // No subtraction spares the overflow flag, so this adds the complement and one.
    // SAFETY: the loop touches `len` limbs of each pointer, and the CPU has BMI2 and ADX.
    unsafe {
        product_pass!(acc, a, len, factor, 0,
            before ["stc"]
            add "adox" rest "not {low}\n adcx {low}, \\place"
            close ["mov {low:e}, 0", "adox {carry}, {low}"]
            after ["sbb {carry}, -1"])
    }
}

with_features! {
    /// # Safety
    /// That of a pass, in `kernels/linear.rs`, and `bits` is 1 to 63.
    pub unsafe fn shl(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
        // SAFETY: the contract is the same.
        unsafe { portable::linear::shl(out, a, len, bits) }
    }

    /// # Safety
    /// That of a pass, in `kernels/linear.rs`, and `bits` is 1 to 63.
    pub unsafe fn shr(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
        // SAFETY: the contract is the same.
        unsafe { portable::linear::shr(out, a, len, bits) }
    }
}

/// # Safety
/// The CPU must have the set.
#[target_feature(enable = "bmi2")]
pub unsafe fn with_mulx<T>(work: impl FnOnce() -> T) -> T {
    work()
}
