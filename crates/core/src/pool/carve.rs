//! Cutting slices into parts that tasks can own.

/// Takes the first `len` limbs off `space`.
#[inline]
pub fn carve<'a>(space: &mut &'a mut [u64], len: usize) -> &'a mut [u64] {
    let taken;
    (taken, *space) = core::mem::take(space).split_at_mut(len);
    taken
}

/// Ranges of `share` limbs that cover the first of `parts`: where each starts, and as much of that
/// range as each part has.
#[inline]
pub fn shares<const N: usize>(
    mut parts: [&mut [u64]; N],
    share: usize,
) -> impl Iterator<Item = (usize, [&mut [u64]; N])> {
    (0..parts[0].len()).step_by(share).map(move |start| {
        let rests = parts.each_mut();
        (start, rests.map(|rest| carve(rest, share.min(rest.len()))))
    })
}
