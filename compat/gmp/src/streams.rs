//! Numbers in C's streams. Each function returns the count of bytes, or 0 for an error.

use std::io::Write;

use crate::export::*;
use crate::int::{Int, Mpz, Place};
use crate::memory::Arena;
use crate::mpf::text::{self as float_text, decimal_point, significant_digits};
use crate::mpz::words::Format;
use crate::text::{self, Alphabet, digit_value, is_space, radix_of_prefix};

unsafe extern "C" {
    static stdin: File;
    static stdout: File;
    fn getc(file: File) -> i32;
}

export! { "__gmpz_"
    fn out_str(file: File, base: i32, a: Z) -> usize {
        write_fraction(file, base, (a.get(), Int::ONE))
    }
    fn inp_str(r: ZOut, file: File, base: i32) -> usize {
        read(file, |reader| reader.integer(r, base))
    }
    fn out_raw(file: File, a: Z) -> usize {
        let (a, len) = (a.get(), a.get().bits().div_ceil(8));
        let Ok(size) = i32::try_from(len) else { return 0 };
        Arena::with(|arena| {
            let bytes = arena.bytes(len as usize);
            Format::BIG_ENDIAN_BYTES.write(bytes, a.limbs());
            write(file, &[&(if a.is_negative() { -size } else { size }).to_be_bytes(), bytes])
        })
    }
    fn inp_raw(r: ZOut, file: File) -> usize {
        read_raw(r, if file.is_null() { stdin } else { file }).unwrap_or(0)
    }
}

export! { "__gmpq_"
    fn out_str(file: File, base: i32, a: Q) -> usize { write_fraction(file, base, a.get()) }
    fn inp_str(r: QOut, file: File, base: i32) -> usize {
        r.denominator.set_limb(1, false);
        read(file, |reader| {
            reader.integer(&r.numerator, base)?;
            if reader.take(|byte| (byte == b'/').then_some(())).is_some() {
                reader.integer(&r.denominator, base).or_else(|| {
                    r.numerator.keep(Int::ZERO);
                    None
                })?;
            }
            Some(())
        })
    }
}

export! { "__gmpf_"
    fn out_str(file: File, base: i32, count: usize, a: F) -> usize {
        let Some(alphabet) = Alphabet::of(base) else { return 0 };
        Arena::with(|arena| {
            let (digits, exponent) = significant_digits(arena, a, alphabet, count);
            let start: &[u8] = if a.get().is_negative() { b"-0" } else { b"0" };
            let mut end = std::io::Cursor::new([0; 24]);
            let _fits = write!(end, "{}{exponent}", if base > 10 { '@' } else { 'e' });
            write(
                file,
                &[start, decimal_point(), digits, &end.get_ref()[..end.position() as usize]],
            )
        })
    }
    fn inp_str(r: FOut, file: File, base: i32) -> usize {
        read(file, |reader| {
            Arena::with(|arena| {
                float_text::parse(
                    r,
                    reader.run(arena, |byte| (!is_space(byte)).then_some(byte)),
                    base,
                )
            })
        })
    }
}

/// # Safety
/// `file` is null or open.
unsafe fn write(file: File, parts: &[&[u8]]) -> usize {
    let file = if file.is_null() { stdout } else { file };
    let is_written =
        |part: &&[u8]| libc::fwrite(part.as_ptr().cast(), 1, part.len(), file) == part.len();
    match parts.iter().all(is_written) && libc::ferror(file) == 0 {
        true => parts.iter().map(|part| part.len()).sum(),
        false => 0,
    }
}

/// # Safety
/// `file` is null or open, and both parts of `fraction` are live.
unsafe fn write_fraction(file: File, base: i32, fraction: (Int, Int)) -> usize {
    Alphabet::of(base).map_or(0, |alphabet| {
        Arena::with(|arena| {
            let text = arena.bytes(alphabet.room_for(fraction));
            let len = alphabet.print_fraction(text, fraction);
            write(file, &[&text[..len]])
        })
    })
}

/// # Safety
/// `r` is writable, and `file` is open.
unsafe fn read_raw(r: &Mpz, file: File) -> Option<usize> {
    let fill = |bytes: &mut [u8]| {
        (libc::fread(bytes.as_mut_ptr().cast(), 1, bytes.len(), file) == bytes.len()).then_some(())
    };
    let mut header = [0; 4];
    fill(&mut header)?;
    let size = i32::from_be_bytes(header);
    Arena::with(|arena| {
        let bytes = arena.bytes(size.unsigned_abs() as usize);
        fill(bytes)?;
        r.keep(Format::BIG_ENDIAN_BYTES.read(r, bytes).with_sign(size < 0));
        Some(header.len() + bytes.len())
    })
}

/// Runs `parse` after any white space, and puts back the byte that it stopped at.
///
/// # Safety
/// `file` is null or open.
unsafe fn read(file: File, parse: impl FnOnce(&mut Reader) -> Option<()>) -> usize {
    let file = if file.is_null() { stdin } else { file };
    let (next, count) = (getc(file), 0);
    let mut reader = Reader { file, next, count };
    while reader.take(|byte| is_space(byte).then_some(())).is_some() {}
    let outcome = parse(&mut reader);
    libc::ungetc(reader.next, file);
    outcome.map_or(0, |()| reader.count)
}

/// A stream, the byte that has been looked at, and the count of those before it.
struct Reader {
    file: File,
    next: i32,
    count: usize,
}

impl Reader {
    /// Takes the next byte, if `meaning` has one for it.
    ///
    /// # Safety
    /// Its stream is open.
    #[inline]
    unsafe fn take<T>(&mut self, meaning: impl Fn(u8) -> Option<T>) -> Option<T> {
        let value = meaning(self.next.try_into().ok()?)?;
        (self.next, self.count) = (getc(self.file), self.count + 1);
        Some(value)
    }

    /// The meanings of all the bytes that have one, from here on.
    ///
    /// # Safety
    /// Its stream is open, and the slice is not used once the arena has ended.
    unsafe fn run<'a>(
        &mut self,
        arena: &Arena,
        meaning: impl Fn(u8) -> Option<u8>,
    ) -> &'a mut [u8] {
        let (mut bytes, mut len) = (arena.bytes(256), 0);
        while let Some(byte) = self.take(&meaning) {
            if len == bytes.len() {
                let longer = arena.bytes(2 * len);
                longer[..len].copy_from_slice(bytes);
                bytes = longer;
            }
            (bytes[len], len) = (byte, len + 1);
        }
        &mut bytes[..len]
    }

    /// # Safety
    /// Its stream is open, and `r` is writable.
    unsafe fn integer(&mut self, r: &Mpz, base: i32) -> Option<()> {
        let is = |wanted: u8| move |byte: u8| (byte == wanted).then_some(());
        let negative = self.take(is(b'-')).is_some();
        let has_prefix = base == 0 && self.take(is(b'0')).is_some();
        let radix = match base {
            0 if has_prefix => self.take(radix_of_prefix).unwrap_or(8),
            0 => 10,
            2..=62 => base as u32,
            _ => return None,
        };
        Arena::with(|arena| {
            let digits = self.run(arena, |byte| digit_value(byte, radix));
            (has_prefix || !digits.is_empty())
                .then(|| _ = text::parse_values(r, digits, radix, negative))
        })
    }
}
