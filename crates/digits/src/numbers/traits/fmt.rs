//! Formatting and `FromStr`, with the flags of the built-in integers.
//!
//! A negative number is a sign and a magnitude in every radix: it has no width for two's
//! complement to fill.

use alloc::format;
use core::fmt::{self, Formatter};
use core::str::FromStr;

use super::Parts;
use crate::context::Multiply;
use crate::error::ParseError;
use crate::limbs::radix::Radix;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;
use crate::numbers::text;

fn positional<M: Multiply>(
    (negative, magnitude): (bool, &Natural<M>),
    f: &mut Formatter<'_>,
    radix: &Radix,
    prefix: &str,
    upper_case: bool,
) -> fmt::Result {
    let mut digits = text::print::<M>(false, magnitude.limbs(), radix);
    if upper_case {
        digits.make_ascii_uppercase();
    }
    f.pad_integral(!negative, prefix, &digits)
}

/// `d.ddde12`: all the significant digits, or as many as the precision asks, rounded half to even.
fn scientific<M: Multiply>(
    (negative, magnitude): (bool, &Natural<M>),
    f: &mut Formatter<'_>,
    marker: char,
) -> fmt::Result {
    let mut digits = text::print::<M>(false, magnitude.limbs(), Radix::DECIMAL);
    let mut exponent = digits.len() - 1;
    digits.truncate(digits.trim_end_matches('0').len().max(1));

    let wanted = f
        .precision()
        .map_or(digits.len(), |precision| precision + 1);
    if let Some(dropped) = digits.get(wanted..) {
        // With its trailing zeros gone, a fraction compares as its text does.
        let odd = digits.as_bytes()[wanted - 1] % 2 == 1;
        let round_up = dropped > "5" || (dropped == "5" && odd);
        digits.truncate(wanted);
        if round_up {
            digits.truncate(digits.trim_end_matches('9').len());
            let last = digits.pop();
            exponent += usize::from(last.is_none());
            digits.push(char::from(last.unwrap_or('0') as u8 + 1));
        }
    }
    digits.extend(core::iter::repeat_n('0', wanted - digits.len()));

    let (whole, fraction) = digits.split_at(1);
    let point = if fraction.is_empty() { "" } else { "." };
    f.pad_integral(
        !negative,
        "",
        &format!("{whole}{point}{fraction}{marker}{exponent}"),
    )
}

macro_rules! formats {
    ($Number:ident: $($Trait:ident => $write:ident($($argument:expr),*);)*) => {$(
        impl<M: Multiply> fmt::$Trait for $Number<M> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                $write(self.parts(), f, $($argument),*)
            }
        }
    )*};
}

macro_rules! text_traits {
    ($($Number:ident)*) => {$(
        formats! { $Number:
            Display => positional(Radix::DECIMAL, "", false);
            Binary => positional(Radix::BINARY, "0b", false);
            Octal => positional(Radix::OCTAL, "0o", false);
            LowerHex => positional(Radix::HEX, "0x", false);
            UpperHex => positional(Radix::HEX, "0x", true);
            LowerExp => scientific('e');
            UpperExp => scientific('E');
        }

        impl<M: Multiply> fmt::Debug for $Number<M> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                #[expect(deprecated, reason = "nothing else tells `{:x?}` and `{:X?}` from `{:?}`")]
                match f.flags() >> 4 & 0b11 {
                    0b01 => fmt::LowerHex::fmt(self, f),
                    0b10 => fmt::UpperHex::fmt(self, f),
                    _ => fmt::Display::fmt(self, f),
                }
            }
        }

        impl<M: Multiply> FromStr for $Number<M> {
            type Err = ParseError;

            #[inline]
            fn from_str(text: &str) -> Result<Self, ParseError> {
                Self::from_str_radix(text, 10)
            }
        }
    )*};
}

text_traits!(Natural Integer);
