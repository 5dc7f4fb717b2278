//! The C types, and the macro that exports functions. `cargo xtask drop-in header` reads each use
//! of the macro, and declares its functions in `gmp.h`.

use std::ffi::c_char;

use crate::int::Mpz;
use crate::mpf::Mpf;
use crate::mpq::Mpq;

// The fields of a variable are cells, since one may be passed as an output and as an operand.
pub type Z<'a> = &'a Mpz;
pub type ZOut<'a> = &'a Mpz;
pub type Q<'a> = &'a Mpq;
pub type QOut<'a> = &'a Mpq;
pub type F<'a> = &'a Mpf;
pub type FOut<'a> = &'a Mpf;

/// `mp_limb_t`.
pub type Limb = u64;
/// `mp_srcptr`.
pub type Limbs = *const u64;
/// `mp_ptr`.
pub type LimbsOut = *mut u64;
/// An `mp_size_t` that is not negative.
pub type Len = usize;
/// An `mp_size_t` with a sign.
pub type Size = isize;
/// `mp_bitcnt_t`.
pub type Bits = u64;
/// `mp_exp_t`.
pub type Exp = i64;
pub type Str = *const c_char;
pub type StrOut = *mut c_char;
pub type File = *mut libc::FILE;

/// Exports each function, with the prefix before its name.
macro_rules! export {
    ($prefix:literal $(
        fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block
    )*) => {
        $(const _: () = {
            /// # Safety
            #[doc = concat!("That in GMP's manual of `", $prefix, stringify!($name), "`.")]
            /// Each pointer is to an initialised object or an array of the stated length, they
            /// overlap only as the manual allows, and no other thread writes to one.
            #[unsafe(export_name = concat!($prefix, stringify!($name)))]
            unsafe extern "C" fn exported($($argument: $type),*) $(-> $result)? $body
        };)*
    };
}
pub(crate) use export;

#[unsafe(export_name = "__gmp_bits_per_limb")]
static BITS_PER_LIMB: i32 = 64;

/// The release of GMP whose manual this follows.
#[unsafe(export_name = "__gmp_version")]
static VERSION: &[u8; 6] = b"6.3.0\0";
