//! What the kernels of both transforms share: their entry, limbs as bytes, and huge pages.

#![allow(unsafe_code)]

use alloc::borrow::Cow;

/// Calls a generic loop on the token in `$on`, with its instructions enabled.
macro_rules! enter {
    ($on:expr, $loop:path, $($argument:expr),*) => {{
        let v = $on.0;
        v.enter(
            #[inline(always)]
            move || $loop(v, $($argument),*),
        )
    }};
}
pub(super) use enter;

/// Asks for huge pages under `words`, if they span any. Faulting in small ones would take a third
/// of a large product's time.
#[inline]
pub fn advise_huge_pages(words: &mut [u64]) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = words.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
    let bytes = size_of_val(words).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        #[cfg(all(target_os = "linux", not(miri)))]
        // SAFETY: the range is within `words`, and the advice changes no contents. It may be
        // refused, which costs only time.
        unsafe {
            let start = words.as_mut_ptr().byte_add(skipped);
            libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE);
        }
    }
}

/// The bytes of a number, least significant first.
#[inline]
pub fn as_bytes(limbs: &[u64]) -> Cow<'_, [u8]> {
    if cfg!(target_endian = "big") {
        return limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
    }
    // SAFETY: limbs have no padding, and bytes need no alignment.
    Cow::Borrowed(unsafe { core::slice::from_raw_parts(limbs.as_ptr().cast(), size_of_val(limbs)) })
}

/// The memory of some limbs.
#[inline]
pub fn as_bytes_mut(limbs: &mut [u64]) -> &mut [u8] {
    // SAFETY: limbs have no padding, any bytes are a limb, and bytes need no alignment.
    unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), size_of_val(limbs)) }
}
