//! Floats as text.

use std::ffi::CStr;

use digits::limbs::radix::values;

use super::float::Float;
use super::{Mpf, bits_of};
use crate::export::*;
use crate::memory::Arena;
use crate::text::{self, Alphabet, digit_value, is_space, with_string};

export! { "__gmpf_"
    fn set_str(r: FOut, text: Str, base: i32) -> i32 {
        text::status(parse(r, CStr::from_ptr(text).to_bytes(), base))
    }
    fn init_set_str(r: FOut, text: Str, base: i32) -> i32 {
        text::status(parse(r.init_default(), CStr::from_ptr(text).to_bytes(), base))
    }
    fn get_str(out: StrOut, exponent: *mut Exp, base: i32, count: usize, a: F) -> StrOut {
        let Some(alphabet) = Alphabet::of(base) else { return std::ptr::null_mut() };
        Arena::with(|arena| {
            let (digits, point) = significant_digits(arena, a, alphabet, count);
            let sign_len = usize::from(a.get().is_negative());
            *exponent = point;
            with_string(out, sign_len + digits.len(), |out| {
                out[..sign_len].fill(b'-');
                out[sign_len..].copy_from_slice(digits);
                out.len()
            })
        })
    }
}

/// That of the locale.
///
/// # Safety
/// The locale does not change while the slice is used.
pub unsafe fn decimal_point<'a>() -> &'a [u8] {
    CStr::from_ptr(libc::nl_langinfo(libc::RADIXCHAR)).to_bytes()
}

/// At most `count` digits, or for 0 all that the precision warrants, rounded to nearest and with no
/// zeros at the end; and how many digits the point lies after their start.
///
/// # Safety
/// `variable` is initialised, and the digits are not used once the arena has ended.
pub unsafe fn significant_digits<'a>(
    arena: &Arena,
    variable: &Mpf,
    alphabet: Alphabet,
    count: usize,
) -> (&'a [u8], i64) {
    let (a, radix) = (variable.get().with_sign(false), alphabet.radix);
    if a.is_zero() {
        return (&[], 0);
    }
    let most = 2 + values::digits_in(
        bits_of(variable.precision()) - u64::from(radix.is_power_of_two()),
        radix,
    ) as usize;
    let count = if count == 0 { most } else { count.min(most) };

    // The estimate of the exponent is out by at most 2, and a part in `2^55`.
    let bits = a.bits();
    let estimate = bits.signum() * values::digits_in(bits.unsigned_abs(), radix) as i64;
    let wanted = count + 4 + (bits.unsigned_abs() >> 54) as usize;
    let scale = (wanted as i64).wrapping_sub(estimate);
    let len = values::limbs_for(wanted, radix) + 2;
    let whole = a.times_power(arena, radix, scale, len).whole_part(arena);
    let digits = arena.bytes(values::digits_for(whole.limbs(), radix));
    let len = text::print_values(digits, whole.limbs(), radix);
    let mut exponent = (len as i64).wrapping_sub(scale);

    let (kept, rest) = digits[..len].split_at_mut(count.min(len));
    let rounds_up = rest
        .first()
        .is_some_and(|&digit| 2 * u32::from(digit) >= radix);
    let dropped = if rounds_up { radix as u8 - 1 } else { 0 };
    let last = kept.iter().rposition(|&digit| digit != dropped);
    match last {
        Some(last) => kept[last] += u8::from(rounds_up),
        None => (kept[0], exponent) = (1, exponent.wrapping_add(1)),
    }
    let kept = &mut kept[..=last.unwrap_or(0)];
    alphabet.spell(kept);
    (kept, exponent)
}

/// Sets `r`, unless the text is no number.
///
/// # Safety
/// `r` is writable, and no other thread changes the locale.
pub unsafe fn parse(r: &Mpf, text: &[u8], base: i32) -> Option<()> {
    let radix = match base.unsigned_abs() {
        0 => 10,
        radix @ 2..=62 => radix,
        _ => return None,
    };
    let (negative, text) = text::after_sign(text);
    let is_mark = |byte: &u8| *byte == b'@' || radix <= 10 && byte.eq_ignore_ascii_case(&b'e');
    let (mut rest, exponent) = match text.iter().rposition(is_mark) {
        Some(mark) => (&text[..mark], Some(&text[mark + 1..])),
        None => (text, None),
    };
    let point = decimal_point();
    digit_value(*rest.strip_prefix(point).unwrap_or(rest).first()?, radix)?;

    Arena::with(|arena| {
        let (digits, mut len, mut whole_len) = (arena.bytes(rest.len()), 0, None);
        while let [byte, after @ ..] = rest {
            if let Some(value) = digit_value(*byte, radix) {
                (digits[len], len, rest) = (value, len + 1, after);
            } else if whole_len.is_none()
                && let Some(after) = rest.strip_prefix(point)
            {
                (whole_len, rest) = (Some(len), after);
            } else {
                rest = is_space(*byte).then_some(after)?;
            }
        }
        let Some(first) = digits[..len].iter().position(|&digit| digit != 0) else {
            r.set(Float::ZERO);
            return Some(());
        };
        let exponent_radix = if base > 0 { radix } else { 10 };
        let exponent = exponent.map_or(Some(0), |text| parse_exponent(text, exponent_radix))?;
        // Digits past the precision and two limbs more change nothing that is kept.
        let precision = r.precision() + 1;
        let end =
            len.min(first + 2 + values::digits_in(64 * (precision as u64 + 2), radix) as usize);
        let scale = exponent.checked_add(whole_len.unwrap_or(len) as i64 - end as i64)?;
        let mantissa = text::parse_values(arena, &mut digits[first..end], radix, negative);
        r.set(Float::of(mantissa).times_power(arena, radix, scale, precision));
        Some(())
    })
}

/// As in GMP, whatever follows the digits is ignored.
fn parse_exponent(text: &[u8], radix: u32) -> Option<i64> {
    let (sign, text) = match text {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, text),
    };
    let mut digits = text.iter().map_while(|&byte| digit_value(byte, radix));
    let first = i64::from(digits.next()?);
    let push = |sum: i64, digit: u8| sum.checked_mul(radix.into())?.checked_add(digit.into());
    Some(sign * digits.try_fold(first, push)?)
}
