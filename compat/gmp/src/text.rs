//! Integers and rationals as text.

use std::ffi::{CStr, c_char};
use std::ptr;
use std::slice::{from_raw_parts, from_raw_parts_mut};

use digits::kernels::slices;
use digits::limbs::radix::{self, Radix, values};
use gmp_shared::limbs::store;

use crate::export::*;
use crate::int::{Int, Mpz, Place};
use crate::memory::{self, Arena, run};
use crate::mpq::Mpq;

export! { "__gmpz_"
    fn set_str(r: ZOut, text: Str, base: i32) -> i32 {
        status(parse(r, CStr::from_ptr(text).to_bytes(), base))
    }
    fn init_set_str(r: ZOut, text: Str, base: i32) -> i32 {
        status(parse(r.init(), CStr::from_ptr(text).to_bytes(), base))
    }
    fn get_str(out: StrOut, base: i32, a: Z) -> StrOut { to_string(out, base, (a.get(), Int::ONE)) }
    fn sizeinbase(a: Z, base: i32) -> usize {
        values::digits_for(a.get().limbs(), base.unsigned_abs())
    }
}

export! { "__gmpq_"
    fn set_str(r: QOut, text: Str, base: i32) -> i32 {
        status(parse_fraction(r, CStr::from_ptr(text).to_bytes(), base))
    }
    fn get_str(out: StrOut, base: i32, a: Q) -> StrOut { to_string(out, base, a.get()) }
}

export! { "__gmpn_"
    fn sizeinbase(a: Limbs, len: Len, base: i32) -> usize {
        values::digits_for(from_raw_parts(a, len), base as u32)
    }
    fn get_str(out: *mut u8, base: i32, a: LimbsOut, len: Len) -> usize {
        let (a, radix) = (slices::trim(from_raw_parts(a, len)), base as u32);
        print_values(from_raw_parts_mut(out, values::digits_for(a, radix)), a, radix)
    }
    fn set_str(r: LimbsOut, digits: *const u8, count: usize, base: i32) -> Len {
        Arena::with(|arena| {
            let copy = arena.bytes(count);
            copy.copy_from_slice(from_raw_parts(digits, count));
            // Callers read the lowest limb of zero.
            *r = 0;
            store(r, parse_values(arena, copy, base as u32, false).limbs())
        })
    }
}

pub fn status<T>(outcome: Option<T>) -> i32 {
    outcome.map_or(-1, |_| 0)
}

/// The digits that a `base` argument asks to be written.
#[derive(Clone, Copy)]
pub struct Alphabet {
    pub radix: u32,
    /// Whether the digits from 10 to 35 are capitals.
    upper: bool,
}

impl Alphabet {
    #[inline]
    pub fn of(base: i32) -> Option<Alphabet> {
        let (radix, upper) = match base {
            -1..=1 => (10, false),
            -36..=62 => (base.unsigned_abs(), !(0..=36).contains(&base)),
            _ => return None,
        };
        Some(Alphabet { radix, upper })
    }

    /// Turns values into characters.
    pub fn spell(self, digits: &mut [u8]) {
        let ten = if self.upper { b'A' } else { b'a' };
        for digit in digits {
            *digit += match *digit {
                ..10 => b'0',
                10..36 => ten - 10,
                _ => b'a' - 36,
            };
        }
    }

    /// The most characters of a fraction, whose denominator is left out if it is 1.
    ///
    /// # Safety
    /// `n` and `d` are live.
    #[inline]
    pub unsafe fn room_for(self, (n, d): (Int, Int)) -> usize {
        let room =
            |a: Int| usize::from(a.is_negative()) + values::digits_for(a.limbs(), self.radix);
        room(n) + if d.is_one() { 0 } else { 1 + room(d) }
    }

    /// Writes a fraction in its room, and returns its length.
    ///
    /// # Safety
    /// `n` and `d` are live.
    #[inline]
    pub unsafe fn print_fraction(self, out: &mut [u8], (n, d): (Int, Int)) -> usize {
        let len = self.print(out, n);
        if d.is_one() {
            return len;
        }
        out[len] = b'/';
        len + 1 + self.print(&mut out[len + 1..], d)
    }

    /// # Safety
    /// `a` is live.
    unsafe fn print(self, out: &mut [u8], a: Int) -> usize {
        let sign_len = usize::from(a.is_negative());
        out[0] = b'-';
        let out = &mut out[sign_len..][..values::digits_for(a.limbs(), self.radix)];
        let len = match (Radix::new(self.radix), a.limbs()) {
            (_, &[limb]) if self.radix == 10 => {
                let (digits, len) = (radix::decimal(limb), limb.ilog10() as usize + 1);
                out[..len].copy_from_slice(&digits.as_flattened()[24 - len..]);
                len
            }
            (Ok(radix), limbs @ [_, ..]) => {
                run(|cx| radix::print(cx, out, limbs, radix));
                if self.upper {
                    out.make_ascii_uppercase();
                }
                without_leading(out, b'0')
            }
            (_, limbs) => {
                let len = print_values(out, limbs, self.radix);
                self.spell(&mut out[..len]);
                len
            }
        };
        sign_len + len
    }
}

/// Drops the one zero that may lead, and returns the length.
#[inline]
fn without_leading(digits: &mut [u8], zero: u8) -> usize {
    if digits.len() == 1 || digits[0] != zero {
        return digits.len();
    }
    digits.copy_within(1.., 0);
    digits.len() - 1
}

/// Writes the values of the digits, in the room that `digits_for` gives, and returns their count.
pub fn print_values(out: &mut [u8], limbs: &[u64], radix: u32) -> usize {
    match limbs {
        [] => out.fill(0),
        _ => run(|cx| values::print_values(cx, out, limbs, radix)),
    }
    without_leading(out, 0)
}

/// The string that `write` makes in `room` bytes: at `out`, or if that is null in a block of just
/// its size.
///
/// # Safety
/// `out` is null or has room for `room + 1` bytes, and `write` returns at most `room`.
#[inline(always)]
pub unsafe fn with_string(
    out: *mut c_char,
    room: usize,
    write: impl FnOnce(&mut [u8]) -> usize,
) -> *mut c_char {
    let start = if out.is_null() {
        memory::allocate(room + 1)
    } else {
        out
    };
    let len = write(from_raw_parts_mut(start.cast(), room));
    *start.add(len) = 0;
    match out.is_null() && len != room {
        true => memory::reallocate(start, room + 1, len + 1),
        false => start,
    }
}

/// # Safety
/// Both parts of `fraction` are live. `out` is null, or has room for [`Alphabet::room_for`] bytes
/// and one more.
#[inline(always)]
unsafe fn to_string(out: *mut c_char, base: i32, fraction: (Int, Int)) -> *mut c_char {
    Alphabet::of(base).map_or(ptr::null_mut(), |alphabet| {
        let room = alphabet.room_for(fraction);
        with_string(out, room, |out| alphabet.print_fraction(out, fraction))
    })
}

/// White space in the C locale.
#[inline]
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

#[inline]
pub fn digit_value(byte: u8, radix: u32) -> Option<u8> {
    let value = match byte {
        b'0'..=b'9' => byte - b'0',
        b'A'..=b'Z' => byte - b'A' + 10,
        b'a'..=b'z' => byte - b'a' + if radix > 36 { 36 } else { 10 },
        _ => return None,
    };
    (u32::from(value) < radix).then_some(value)
}

/// Whether a minus sign follows the white space, and the text after both.
#[inline]
pub fn after_sign(text: &[u8]) -> (bool, &[u8]) {
    match &text[text.iter().take_while(|&&byte| is_space(byte)).count()..] {
        [b'-', rest @ ..] => (true, rest),
        rest => (false, rest),
    }
}

/// The radix that a letter after a leading zero stands for, where the base is 0.
#[inline]
pub fn radix_of_prefix(letter: u8) -> Option<u32> {
    match letter {
        b'x' | b'X' => Some(16),
        b'b' | b'B' => Some(2),
        _ => None,
    }
}

/// The number of digits that are values, which it uses up.
///
/// # Safety
/// `place` is writable.
pub unsafe fn parse_values(place: impl Place, digits: &mut [u8], radix: u32, minus: bool) -> Int {
    let zeros = digits.iter().take_while(|&&digit| digit == 0).count();
    let digits @ [_, ..] = &mut digits[zeros..] else {
        return place.keep(Int::ZERO);
    };
    place.fill(values::limbs_for(digits.len(), radix), [], |out| {
        run(|cx| values::parse_values(cx, out, digits, radix));
        Int::of(out, minus)
    })
}

/// Sets `r`, unless the text is no number.
///
/// # Safety
/// `r` is writable.
unsafe fn parse(r: &Mpz, text: &[u8], base: i32) -> Option<Int> {
    let (negative, text) = after_sign(text);
    let (radix, digits) = match (base, text) {
        (0, [b'0', letter, rest @ ..]) if let Some(radix) = radix_of_prefix(*letter) => {
            (radix, rest)
        }
        (0, [b'0', ..]) => (8, text),
        (0, _) => (10, text),
        (2..=62, _) => (base as u32, text),
        _ => return None,
    };
    digit_value(*text.first()?, radix)?;
    if let Ok(radix) = Radix::new(radix) {
        if let Some(value) = radix::parse_short(digits, radix) {
            return Some(r.set_pair(value, negative));
        }
        if !digits.is_empty() && radix.accepts(digits) {
            return Some(r.fill(radix.max_limbs(digits.len()), [], |out| {
                run(|cx| radix::parse(cx, out, digits, radix));
                Int::of(out, negative)
            }));
        }
    }
    Arena::with(|arena| {
        let (values, mut len) = (arena.bytes(digits.len()), 0);
        for &byte in digits.iter().filter(|&&byte| !is_space(byte)) {
            (values[len], len) = (digit_value(byte, radix)?, len + 1);
        }
        Some(parse_values(r, &mut values[..len], radix, negative))
    })
}

/// # Safety
/// `r` is writable.
unsafe fn parse_fraction(r: &Mpq, text: &[u8], base: i32) -> Option<Int> {
    let mut parts = text.splitn(2, |&byte| byte == b'/');
    parse(&r.numerator, parts.next()?, base)?;
    match parts.next() {
        Some(denominator) => parse(&r.denominator, denominator, base),
        None => Some(r.denominator.set_limb(1, false)),
    }
}
