/* Our libgmp through our header: what `versus.c` and `host.c` cannot see. */
#include <fenv.h>
#include <gmp.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>

#include "../../../crates/capi/tests/check.h"

#if !TOOMCOOK_LIBGMP
#error "this is not our header"
#endif

static mpz_t x, y, zero;
static mpq_t q;
static mpf_t f;

/* Runs a statement in a child, which must end by the signal, having written the message. */
#define ENDS_BY(signal, message, statement)                                                        \
    do {                                                                                           \
        int ends[2], status = 0;                                                                   \
        char written[200] = "";                                                                    \
        CHECK(pipe(ends) == 0);                                                                    \
        if (fork() == 0) {                                                                         \
            setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});                                        \
            dup2(ends[1], 2);                                                                      \
            statement;                                                                             \
            _exit(0);                                                                              \
        }                                                                                          \
        CHECK(wait(&status) > 0 && WIFSIGNALED(status) && WTERMSIG(status) == signal);             \
        CHECK(close(ends[1]) == 0 && read(ends[0], written, sizeof written - 1) >= 0);             \
        CHECK(close(ends[0]) == 0 && strstr(written, message));                                    \
    } while (0)

static void faults_end_the_process_as_in_gmp(void) {
    mpz_set_si(x, -6), mpz_set_ui(y, 4);
    ENDS_BY(SIGFPE, "", mpz_tdiv_q(x, x, zero));
    ENDS_BY(SIGFPE, "", mpz_fdiv_qr(x, y, x, zero));
    ENDS_BY(SIGFPE, "", mpz_mod(x, x, zero));
    ENDS_BY(SIGFPE, "", mpz_cdiv_ui(x, 0));
    ENDS_BY(SIGFPE, "", mpz_divexact(x, x, zero));
    ENDS_BY(SIGFPE, "", mpz_powm(x, x, y, zero));
    ENDS_BY(SIGFPE, "", mpz_powm(x, y, x, y));
    ENDS_BY(SIGFPE, "", mpz_powm_sec(x, x, y, y));
    ENDS_BY(SIGFPE, "", mpz_sqrt(x, x));
    ENDS_BY(SIGFPE, "", mpz_root(x, x, 4));
    ENDS_BY(SIGFPE, "", mpz_set_d(x, 1e308 * 10));
    ENDS_BY(SIGFPE, "", mpq_inv(q, q));
    ENDS_BY(SIGFPE, "", mpf_div_ui(f, f, 0));
    ENDS_BY(SIGABRT, "overflows", mpz_mul_2exp(x, x, ULONG_MAX));
    ENDS_BY(SIGABRT, "overflows", mpz_setbit(y, 1UL << 40));
    ENDS_BY(SIGABRT, "overflows", mpz_pow_ui(x, x, 1UL << 40));
    ENDS_BY(SIGABRT, "overflows", mpz_ui_pow_ui(x, 4, ULONG_MAX));
    ENDS_BY(SIGABRT, "overflows", mpz_fac_ui(x, 1UL << 40));
    ENDS_BY(SIGABRT, "overflows", mpf_set_prec(f, ULONG_MAX));
    ENDS_BY(SIGABRT, "not enough memory",
            (setrlimit(RLIMIT_AS, &(struct rlimit){0, 0}), mpz_setbit(y, 1UL << 36)));
}

#define PRINTS(expected, ...)                                                                      \
    do {                                                                                           \
        char text[200];                                                                            \
        int len = gmp_snprintf(text, sizeof text, __VA_ARGS__);                                    \
        CHECK(strcmp(text, expected) == 0 && len == (int)strlen(expected));                        \
    } while (0)

static void text_goes_out_and_comes_back(void) {
    int word = 0, count = 0;
    CHECK(gmp_sscanf("-0x1F 7 010/0x10 0x1.8p-2", "%Zi %d %Qi %Ff%n", x, &word, q, f, &count) == 4);
    PRINTS("-31 7 8/16 0.375 25", "%Zd %d %Qd %.Ff %d", x, word, q, f, count);
    PRINTS("-0X001F|-37  |3.8e-01|0|0x6p-4|+0.3750", "%#07ZX|%-5Zo|%.1Fe|%.0Ff|%Fa|%+#.4Fg", x, x,
           f, f, f, f);
    CHECK(gmp_sscanf("", "%Zd", x) == EOF && gmp_sscanf("1e+", "%Ff", f) == 0);
    /* Each rounds once, whether or not its first digits carry. */
    const char *cases[][2] = {{"0.9949", "0.99"}, {"0.9951", "1.00"},   {"0.00499", "0.00"},
                              {"0.0051", "0.01"}, {"99.9949", "99.99"}, {"0.00096", "0.00"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CHECK(mpf_set_str(f, cases[i][0], 10) == 0);
        PRINTS(cases[i][1], "%.2Ff", f);
    }
    FILE *file = tmpfile();
    mpz_ui_pow_ui(x, 7, 900), mpz_neg(x, x);
    size_t len = mpz_out_str(file, 62, x);
    CHECK(fputc(';', file) == ';' && mpz_out_raw(file, x) == 4 + 316 && fseek(file, 0, 0) == 0);
    CHECK(mpz_inp_str(y, file, 62) == len && mpz_cmp(x, y) == 0 && getc(file) == ';');
    CHECK(mpz_inp_raw(y, file) == 4 + 316 && mpz_cmp(x, y) == 0 && mpz_inp_raw(y, file) == 0);
    fclose(file);
}

/* Past base 62, only `mpn` has digits. Horner's rule gives their value. */
static void digits_in_every_base_have_their_value(void) {
    enum { LEN = 70 };
    unsigned char digits[64 * LEN + 1];
    for (int base = 2; base <= 256; base++) {
        uint64_t *limbs = random_limbs(LEN), back[LEN + 1];
        mpz_t view;
        mpz_set(x, mpz_roinit_n(view, limbs, LEN)), mpz_set_ui(y, 0);
        size_t count = mpn_get_str(digits, base, limbs, LEN);
        for (size_t i = 0; i < count; i++)
            mpz_mul_si(y, y, base), mpz_add_ui(y, y, digits[i]);
        mpz_roinit_n(view, back, mpn_set_str(back, digits, count, base));
        CHECK(mpz_cmp(x, y) == 0 && mpz_cmp(x, view) == 0);
        free(limbs);
    }
}

/* PARI lends an output just the limbs that the result takes, on a stack of its own. */
static void a_block_that_fits_the_result_is_kept(void) {
    mp_limb_t limbs[200];
    mpz_t lent = {{200, 0, limbs}}, product;
    mpz_init(product);
    mpz_ui_pow_ui(x, 2, 64 * 200), mpz_sub_ui(x, x, 1), mpz_ui_pow_ui(y, 3, 100);
    mpz_mul(product, x, y), mpz_divexact(lent, product, y);
    CHECK(mpz_limbs_read(lent) == limbs && mpz_cmp(lent, x) == 0);
    mpz_clear(product);
}

/* Views that start at the same limbs are no square: 5 divides 3 + 2 B, and 3 divides 5 + 4 B. */
static void views_and_empty_arrays_are_operands(void) {
    const mp_limb_t top[] = {3, 2}, bottom[] = {5, 4};
    mpq_t views[2], product;
    for (int i = 0; i < 2; i++) {
        mpz_roinit_n(mpq_numref(views[i]), top, i + 1);
        mpz_roinit_n(mpq_denref(views[i]), bottom, i + 1);
    }
    mpq_init(product), mpq_mul(product, views[0], views[1]);
    PRINTS("6666666666666667/15555555555555557", "%Qx", product);
    mpq_clear(product);
    mpz_set_ui(x, 1), mpz_import(x, 0, -1, 8, 0, 0, NULL);
    CHECK(mpz_sgn(x) == 0);
    mp_limb_t root[2], square[4] = {7, 0, 0, 4};
    CHECK(mpn_sqrtrem(root, square, square, 4) == 1 && square[0] == 7 && root[1] == 1UL << 33);
}

/* The random operands of `versus.c` are seldom multiples, or nearly so. */
static void multiples_are_told_from_their_neighbours(void) {
    gmp_randstate_t state;
    gmp_randinit_default(state);
    mpz_t d;
    mpz_init(d);
    for (unsigned long round = 0; round < 3000; round++) {
        mpz_rrandomb(d, state, 1 + gmp_urandomm_ui(state, round % 10 ? 400 : 4500));
        mpz_mul_2exp(d, d, round % 3 ? 0 : gmp_urandomm_ui(state, 130));
        mpz_rrandomb(x, state, gmp_urandomm_ui(state, 400)), mpz_mul(x, x, d);
        CHECK(mpz_divisible_p(x, d));
        mpz_mul_ui(d, d, 2 + round % 2), mpz_tdiv_r(y, x, d);
        CHECK(!mpz_divisible_p(x, d) == (mpz_sgn(y) != 0) && mpz_congruent_p(y, x, d));
    }
    mpz_clear(d), gmp_randclear(state);
}

/* Every index, across the ends of the tables and of the short methods. */
static void sequences_keep_their_recurrences(void) {
    mpz_t before;
    mpz_init(before);
    for (unsigned long n = 2; n < 1000; n++) {
        mpz_fac_ui(x, n), mpz_fac_ui(y, n - 1), mpz_mul_ui(y, y, n);
        CHECK(mpz_cmp(x, y) == 0);
        mpz_2fac_ui(y, n), mpz_2fac_ui(before, n - 1), mpz_mul(y, y, before);
        CHECK(mpz_cmp(x, y) == 0);
        mpz_fib2_ui(x, before, n), mpz_fib_ui(y, n);
        CHECK(mpz_cmp(x, y) == 0 && (mpz_fib_ui(y, n - 1), mpz_cmp(before, y) == 0));
        mpz_lucnum2_ui(x, before, n), mpz_lucnum_ui(y, n);
        CHECK(mpz_cmp(x, y) == 0 && (mpz_lucnum_ui(y, n - 1), mpz_cmp(before, y) == 0));
    }
    mpz_clear(before);
}

static void long_arguments_and_previous_primes_are_right(void) {
    mpz_mfac_uiui(x, 3UL << 32, 1UL << 32), mpz_tdiv_q_2exp(x, x, 96);
    mpz_bin_uiui(y, 1UL << 40, (1UL << 40) - 1);
    PRINTS("6 10000000000", "%Zd %Zx", x, y);
    CHECK(mpz_root(x, y, 1UL << 40) == 0 && mpz_cmp_ui(x, 1) == 0 && mpz_prevprime(y, x) == 0);
    mpz_ui_pow_ui(x, 2, 127);
    CHECK(mpz_prevprime(y, x) == 1 && mpz_popcount(y) == 127 && mpz_probab_prime_p(y, 40) == 1);
}

/* In 64,000 fair bits, a count of ones that is out by 1,000 is eight standard deviations. */
static void random_numbers_are_in_range_and_repeat(void) {
    gmp_randstate_t states[2], copy;
    gmp_randinit_default(states[0]);
    CHECK(gmp_randinit_lc_2exp_size(states[1], 100) && !gmp_randinit_lc_2exp_size(copy, 129));
    for (size_t i = 0; i < COUNT(states); i++) {
        gmp_randseed_ui(states[i], 5), gmp_randinit_set(copy, states[i]);
        mpz_urandomb(x, states[i], 64000), mpz_urandomb(y, copy, 64000);
        CHECK(mpz_cmp(x, y) == 0 && labs((long)mpz_popcount(x) - 32000) < 1000);
        gmp_randseed_ui(copy, 6), mpz_urandomb(y, copy, 64000);
        CHECK(labs((long)mpz_hamdist(x, y) - 32000) < 1000);
        for (unsigned long bits = 1; bits < 200; bits++) {
            mpz_rrandomb(x, copy, bits), mpz_urandomm(y, copy, x), mpf_urandomb(f, copy, bits);
            CHECK(mpz_sizeinbase(x, 2) == bits && mpz_cmp(y, x) < 0 && mpf_cmp_ui(f, 1) < 0);
        }
        gmp_randclear(states[i]), gmp_randclear(copy);
    }
}

static void long_work_is_right(void) {
    mpz_ui_pow_ui(x, 3, 1000000), mpz_mul(y, x, x), mpz_add(y, y, x), mpz_sqrt(y, y);
    CHECK(mpz_cmp(x, y) == 0 && mpz_fdiv_ui(x, 1000000007) == 64935414);
    mpz_set_ui(x, ULONG_MAX);
    CHECK(mpz_get_d(x) == 0x1.fffffffffffffp63);
}

static void any_rounding_mode_and_a_fork_change_nothing(void) {
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (size_t i = 0; i < COUNT(modes); i++) {
        CHECK(fesetround(modes[i]) == 0);
        long_work_is_right(), in_child(long_work_is_right);
        CHECK(fegetround() == modes[i]);
    }
}

int main(void) {
    mpz_inits(x, y, zero, NULL), mpq_init(q), mpf_init2(f, 128);
    faults_end_the_process_as_in_gmp();
    text_goes_out_and_comes_back();
    digits_in_every_base_have_their_value();
    a_block_that_fits_the_result_is_kept();
    views_and_empty_arrays_are_operands();
    multiples_are_told_from_their_neighbours();
    sequences_keep_their_recurrences();
    long_arguments_and_previous_primes_are_right();
    random_numbers_are_in_range_and_repeat();
    any_rounding_mode_and_a_fork_change_nothing();
    printf("%s ", gmp_version);
    show_threads();
    return 0;
}
