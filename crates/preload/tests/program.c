/* A program that knows only GMP. It must print the same with libtoomcook_gmp.so as without. */
#include <fenv.h>
#include <gmp.h>
#include <string.h>

#include "../../capi/tests/check.h"

/* GMP exports these, but gmp.h does not declare them. */
void __gmpn_div_q(mp_ptr, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_ptr);
void __gmpn_powm(mp_ptr, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_ptr);
void __gmpn_mulmod_bnm1(mp_ptr, mp_size_t, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_ptr);

static void show(const char *what, const uint64_t *limbs, size_t len) {
    uint64_t hash = 0;
    for (size_t i = 0; i < len; i++)
        hash = (hash ^ hash >> 31 ^ limbs[i]) * 0x9E3779B97F4A7C15u + 1;
    printf("%s, %zu limbs: %016lx\n", what, len, hash);
}

static void show_number(const char *what, const mpz_t number) {
    show(what, mpz_limbs_read(number), mpz_size(number));
}

/* Each line takes in the limb past the end, which must stay as it was. */
static void products(size_t a_len, size_t b_len) {
    uint64_t *a = random_limbs(a_len), *b = random_limbs(b_len), *out = random_limbs(2 * a_len);
    printf("top %lx\n", mpn_mul(out, a, (mp_size_t)a_len, b, (mp_size_t)b_len));
    show("mul", out, a_len + b_len + 1);
    mpn_mul(out, a, (mp_size_t)a_len, a, (mp_size_t)b_len);
    show("mul by its own low part", out, a_len + b_len + 1);
    mpn_mul_n(out, a, b, (mp_size_t)b_len);
    show("mul_n", out, 2 * b_len + 1);
    mpn_sqr(out, a, (mp_size_t)a_len);
    show("sqr", out, 2 * a_len + 1);
    memcpy(out, a, a_len * sizeof *a);
    mpn_mul(out, out, (mp_size_t)a_len, b, 1);
    show("mul by one limb in place", out, a_len + 2);
    free(a), free(b), free(out);
}

/* The second round has a dividend whose top limb is zero, and a divisor whose top limb is small. */
static void quotients(size_t a_len, size_t len) {
    const mp_size_t a_size = (mp_size_t)a_len, size = (mp_size_t)len;
    uint64_t *a = random_limbs(a_len), *b = random_limbs(len), *scratch = random_limbs(a_len + 1);
    uint64_t *quotient = random_limbs(a_len - len + 1), *rest = random_limbs(len);
    for (int round = 0; round < 2; round++, a[a_len - 1] = 0, b[len - 1] = 3) {
        __gmpn_div_q(quotient, a, a_size, b, size, scratch);
        show("div_q", quotient, a_len - len + 2);
        mpn_tdiv_qr(quotient, rest, 0, a, a_size, b, size);
        show("tdiv_qr", quotient, a_len - len + 2), show("its remainder", rest, len + 1);
        memcpy(scratch, a, a_len * sizeof *a);
        mpn_tdiv_qr(quotient, scratch, 0, scratch, a_size, b, size);
        show("tdiv_qr in place", quotient, a_len - len + 2), show("its remainder", scratch, len);
    }
    free(a), free(b), free(scratch), free(quotient), free(rest);
}

static void gcds_and_powers(size_t a_len, size_t len) {
    uint64_t *a = random_limbs(a_len), *b = random_limbs(len), *out = random_limbs(len);
    uint64_t *exponent = random_limbs(2), *scratch = random_limbs(8 * len + 1000);
    b[0] |= 1;
    __gmpn_powm(out, a, (mp_size_t)a_len, exponent, 2, b, (mp_size_t)len, scratch);
    show("powm", out, len + 1);
    mpz_t u, v, x, y, gcd, s, t;
    mpz_inits(x, y, gcd, s, t, NULL);
    mpz_roinit_n(u, a, (mp_size_t)a_len), mpz_roinit_n(v, b, (mp_size_t)len);
    mpz_set(x, u), mpz_set(y, v);
    /* As they are, then with a common factor, and then one a multiple of the other. */
    for (int round = 0; round < 3; round++, mpz_mul(x, x, v), mpz_mul(y, v, round < 2 ? v : u)) {
        mpz_gcd(gcd, x, y), show_number("gcd", gcd);
        mpz_gcdext(gcd, s, t, x, y), show_number("cofactor", s), show_number("cofactor", t);
        printf("signs %d %d\n", mpz_sgn(s), mpz_sgn(t));
    }
    mpz_clears(x, y, gcd, s, t, NULL);
    free(a), free(b), free(out), free(exponent), free(scratch);
}

/* Random operands, then all ones and zero in turn, which give the two forms of a zero residue. */
static void wrapped_products(size_t len, size_t a_len, size_t b_len) {
    uint64_t *a = random_limbs(a_len), *b = random_limbs(b_len);
    uint64_t *out = random_limbs(len), *scratch = random_limbs(2 * len + 4);
    for (int round = 0; round < 4; round++) {
        __gmpn_mulmod_bnm1(out, (mp_size_t)len, a, (mp_size_t)a_len, b, (mp_size_t)b_len, scratch);
        show("mulmod_bnm1", out, len + 1);
        if (round % 2 == 0)
            memset(a, round ? 0 : 255, a_len * sizeof *a);
        else
            memset(b, 255, b_len * sizeof *b);
    }
    free(a), free(b), free(out), free(scratch);
}

static void work_on_products(void) {
    mpz_t x, y, z, rest;
    mpz_inits(x, y, z, rest, NULL);
    mpz_fac_ui(x, 200000), show_number("factorial", x);
    mpz_fib_ui(y, 2000000), show_number("Fibonacci", y);
    mpz_tdiv_qr(z, rest, x, y), show_number("quotient", z), show_number("remainder", rest);
    mpz_sub(z, x, rest), mpz_divexact(z, z, y), show_number("exact quotient", z);
    mpz_sqrt(z, x), show_number("root", z);
    mpz_gcdext(rest, z, NULL, z, y), show_number("cofactor", z);
    mpz_ui_pow_ui(z, 3, 9000), mpz_powm_ui(z, x, 65537, z), show_number("power", z);
    mpz_clears(x, y, z, rest, NULL);
}

static void large_product(void) { products(60000, 50000); }

int main(void) {
    const size_t lens[] = {1, 2, 3, 9, 16, 17, 64, 97, 384, 1000, 4096, 6144, 30720};
    for (size_t i = 0; i < COUNT(lens); i++) {
        for (size_t j = 0; j <= i; j++) {
            products(lens[i], lens[j]);
            quotients(lens[i], lens[j]);
            if (lens[i] < 1000)
                gcds_and_powers(lens[i], lens[j]);
            wrapped_products(lens[i], lens[i], lens[j]);
            wrapped_products(lens[i], lens[i] / 2 + 1, (lens[j] + 1) / 2);
        }
    }
    work_on_products();
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (size_t i = 0; i < COUNT(modes); i++) {
        CHECK(fesetround(modes[i]) == 0);
        products(900, 700);
        large_product();
        in_child(large_product);
        CHECK(fegetround() == modes[i]);
    }
    show_threads();
    return 0;
}
