/* FLINT's timing loop is in C because its small products are dispatched by inline functions. */

#include <flint/mpn_extras.h>

#if !FLINT_HAVE_FFT_SMALL
#error "FLINT was built without fft_small, and would only be GMP again. It needs AVX2 or NEON."
#endif

/* Like Rust's black_box: keeps the dispatch inside the loop. */
#define OPAQUE(value) __asm__ volatile("" : "+r"(value) : : "memory")

/* Needs a_len >= b_len >= 1. A null b asks for the square of a. */
void peers_flint_repeat(mp_ptr out, mp_srcptr a, mp_size_t a_len, mp_srcptr b, mp_size_t b_len,
                        int threads, ulong times)
{
    if (flint_get_num_threads() != threads)
        flint_set_num_threads(threads);

    if (b == NULL)
        while (times--) {
            OPAQUE(a_len);
            flint_mpn_sqr(out, a, a_len);
        }
    else if (a_len == b_len)
        while (times--) {
            OPAQUE(a_len);
            flint_mpn_mul_n(out, a, b, a_len);
        }
    else
        while (times--) {
            OPAQUE(a_len);
            flint_mpn_mul(out, a, a_len, b, b_len);
        }
}
