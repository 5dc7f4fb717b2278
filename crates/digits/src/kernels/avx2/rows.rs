//! Rows of a strip on MULX, with the low and the high halves on the two carry chains of ADX.

use core::arch::asm;

use crate::kernels::strips::{Rows, Window};

/// Expands `$row!(last; (0 1) (1 2) ..)`, with the neighbouring pairs of a window of `WIDTH`.
macro_rules! for_width {
    ($width:expr, $row:ident) => {
        match $width {
            1 => $row!(0;),
            2 => $row!(1; (0 1)),
            3 => $row!(2; (0 1) (1 2)),
            4 => $row!(3; (0 1) (1 2) (2 3)),
            5 => $row!(4; (0 1) (1 2) (2 3) (3 4)),
            6 => $row!(5; (0 1) (1 2) (2 3) (3 4) (4 5)),
            7 => $row!(6; (0 1) (1 2) (2 3) (3 4) (4 5) (5 6)),
            8 => $row!(7; (0 1) (1 2) (2 3) (3 4) (4 5) (5 6) (6 7)),
            _ => unreachable!("a strip is 1 to 8 limbs wide"),
        }
    };
}

pub struct Mulx;

impl Rows for Mulx {
    #[inline(always)]
    unsafe fn first<const WIDTH: usize>(window: &mut Window, a: *const u64, factor: u64) -> u64 {
        let done;
        macro_rules! row {
            ($last:literal; $(($below:literal $i:literal))*) => {
                asm!(
                    "xor {low:e}, {low:e}",
                    "mulx {0}, {done}, [{a}]",
                    $(
                        concat!("mulx {", $i, "}, {low}, [{a} + 8 * ", $i, "]"),
                        concat!("adc {", $below, "}, {low}"),
                    )*
                    concat!("adc {", $last, "}, 0"),
                    out(reg) window[0],
                    $(out(reg) window[$i],)*
                    a = in(reg) a,
                    done = out(reg) done,
                    low = out(reg) _,
                    in("rdx") factor,
                    options(pure, readonly, nostack),
                )
            };
        }
        // SAFETY: it reads `WIDTH` limbs at `a`, and the CPU has BMI2.
        unsafe { for_width!(WIDTH, row) };
        done
    }

    #[inline(always)]
    unsafe fn next<const WIDTH: usize, const ADD: bool>(
        window: &mut Window,
        a: *const u64,
        factor: u64,
        addend: u64,
    ) -> u64 {
        let done;
        // Each high half lands in the register that was just consumed, so the window moves down a
        // limb with no copying.
        macro_rules! row {
            ($last:literal; $(($below:literal $i:literal))*) => {
                asm!(
                    "xor {done:e}, {done:e}",
                    "mov {done}, {0}",
                    ".if {add}",
                    "adox {done}, {low}",
                    ".endif",
                    "mulx {0}, {low}, [{a}]",
                    "adcx {done}, {low}",
                    $(
                        concat!("adox {", $below, "}, {", $i, "}"),
                        concat!("mulx {", $i, "}, {low}, [{a} + 8 * ", $i, "]"),
                        concat!("adcx {", $below, "}, {low}"),
                    )*
                    "mov {low:e}, 0",
                    concat!("adox {", $last, "}, {low}"),
                    concat!("adcx {", $last, "}, {low}"),
                    inout(reg) window[0],
                    $(inout(reg) window[$i],)*
                    a = in(reg) a,
                    done = out(reg) done,
                    low = inout(reg) addend => _,
                    add = const ADD as u8,
                    in("rdx") factor,
                    options(pure, readonly, nostack),
                )
            };
        }
        // SAFETY: it reads `WIDTH` limbs at `a`, and the CPU has BMI2 and ADX.
        unsafe { for_width!(WIDTH, row) };
        done
    }

    #[inline(always)]
    unsafe fn add_diagonal(out: *mut u64, a: &[u64]) {
        // SAFETY: it touches two limbs of `out` for each of `a`, which is not empty, and the CPU
        // has BMI2 and ADX.
        unsafe {
            asm!(
                "xor edx, edx",
                "2:",
                "mov rdx, [{a}]",
                "mulx rdx, {low}, rdx",
                "mov {limb}, [{out}]",
                "adcx {limb}, {limb}",
                "adox {limb}, {low}",
                "mov [{out}], {limb}",
                "mov {limb}, [{out} + 8]",
                "adcx {limb}, {limb}",
                "adox {limb}, rdx",
                "mov [{out} + 8], {limb}",
                "lea {a}, [{a} + 8]",
                "lea {out}, [{out} + 16]",
                "lea rcx, [rcx - 1]",
                "jrcxz 3f",
                "jmp 2b",
                "3:",
                a = inout(reg) a.as_ptr() => _,
                out = inout(reg) out => _,
                low = out(reg) _,
                limb = out(reg) _,
                inout("rcx") a.len() => _,
                out("rdx") _,
                options(nostack),
            );
        }
    }
}
