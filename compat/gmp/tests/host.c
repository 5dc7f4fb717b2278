/* GMP's terms with its host, which the preload and our libgmp must both keep. */
#include <gmp.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>

#include "../../../crates/capi/tests/check.h"

/* glibc's own, under the `malloc` of this program. */
void *__libc_malloc(size_t);

static _Thread_local volatile int watching, in_host;
static size_t exposed_calls, guarded_calls, held_bytes, most_bytes;
static jmp_buf *on_allocation;

/* A signal could leave this by `longjmp`, unless the host or a mask holds it back. */
void *malloc(size_t size) {
    if (watching && !in_host) {
        sigset_t mask;
        pthread_sigmask(SIG_BLOCK, NULL, &mask);
        ++*(sigismember(&mask, SIGINT) ? &guarded_calls : &exposed_calls);
    }
    return __libc_malloc(size);
}

/* Each block starts with its size, which the caller must give back. */
static void *allocate(size_t size) {
    if (on_allocation)
        longjmp(*on_allocation, 1);
    in_host = 1;
    size_t *block = malloc(size + sizeof size);
    in_host = 0;
    CHECK(block);
    held_bytes += *block = size;
    most_bytes = held_bytes > most_bytes ? held_bytes : most_bytes;
    return block + 1;
}

static void release(void *start, size_t size) {
    size_t *block = (size_t *)start - 1;
    CHECK(*block == size);
    held_bytes -= size;
    free(memset(block, 0xA5, size + sizeof size));
}

static void *reallocate(void *start, size_t size, size_t new_size) {
    void *moved = memcpy(allocate(new_size), start, size < new_size ? size : new_size);
    release(start, size);
    return moved;
}

static void work(unsigned long limbs) {
    mpz_t a, b, c, d;
    mpz_inits(a, b, c, d, NULL);
    mpz_ui_pow_ui(a, 3, 40 * limbs), mpz_ui_pow_ui(b, 7, 20 * limbs);
    mpz_mul(c, a, b), mpz_add_ui(c, c, 5), mpz_tdiv_qr(c, d, c, a);
    CHECK(mpz_cmp(c, b) == 0 && mpz_cmp_ui(d, 5) == 0);
    if (limbs < 5000) {
        mpz_gcdext(c, d, NULL, a, b), mpz_set_ui(d, 65537), mpz_powm(c, b, d, a);
        mpz_fac_ui(c, 8 * limbs), mpz_fib_ui(d, 90 * limbs), mpz_gcd(c, c, d);
    }
    mpz_clears(a, b, c, d, NULL);
}

/* The lengths take every method, and each first use of a transform builds its tables. */
static void only_tables_are_not_the_hosts_and_signals_wait_for_them(void) {
    mp_set_memory_functions(allocate, reallocate, release);
    watching = 1;
    for (unsigned long limbs = 1; limbs < 300000; limbs *= 4)
        work(limbs);
    watching = 0;
    CHECK(held_bytes == 0 && exposed_calls == 0 && guarded_calls > 0);
}

static void scratch_is_the_hosts_and_its_error_leaves_us_working(void) {
    enum { LEN = 20000 };
    uint64_t *a = random_limbs(LEN), *out = random_limbs(2 * LEN);
    mp_set_memory_functions(allocate, reallocate, release);
    mpn_sqr(out, a, LEN);
    CHECK(most_bytes > LEN * sizeof *a && held_bytes == 0);
    static jmp_buf error;
    if (setjmp(error) == 0) {
        on_allocation = &error;
        mpn_sqr(out, a, LEN);
        CHECK(!"the allocator was called");
    }
    on_allocation = NULL;
    work(LEN);
}

static void short_and_long_work(void *unused) {
    (void)unused;
    work(3), work(40), work(400);
}

int main(void) {
    in_child(only_tables_are_not_the_hosts_and_signals_wait_for_them);
    in_child(scratch_is_the_hosts_and_its_error_leaves_us_working);
    ending_threads_leak_nothing(short_and_long_work);
    return 0;
}
