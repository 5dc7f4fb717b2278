/* libtoomcook as a C program meets it. GMP is the oracle. */
#include <gmp.h>
#include <pthread.h>
#include <string.h>
#include <sys/resource.h>
#include <toomcook.h>

#include "check.h"

enum { LARGE = 70000 };

static void check_product(const uint64_t *out, const uint64_t *a, size_t a_len, const uint64_t *b,
                          size_t b_len) {
    mpz_t x, y, ours, theirs;
    mpz_init(theirs);
    mpz_mul(theirs, mpz_roinit_n(x, a, (mp_size_t)a_len), mpz_roinit_n(y, b, (mp_size_t)b_len));
    CHECK(mpz_cmp(mpz_roinit_n(ours, out, (mp_size_t)(a_len + b_len)), theirs) == 0);
    mpz_clear(theirs);
}

static void multiply(size_t a_len, size_t b_len) {
    uint64_t *a = random_limbs(a_len), *b = random_limbs(b_len);
    uint64_t *out = random_limbs(a_len + b_len), *square = random_limbs(2 * a_len);
    uint64_t past_end = out[a_len + b_len];
    CHECK(toomcook_mul(out, a, a_len, b, b_len) == TOOMCOOK_OK);
    CHECK(out[a_len + b_len] == past_end);
    check_product(out, a, a_len, b, b_len);
    CHECK(toomcook_sqr(square, a, a_len) == TOOMCOOK_OK);
    check_product(square, a, a_len, a, a_len);
    free(a), free(b), free(out), free(square);
}

static void products_of_every_shape_are_right(void) {
    const size_t lens[] = {0, 1, 2, 7, 16, 17, 90, 700, 9000, LARGE};
    for (size_t i = 0; i < COUNT(lens); i++)
        for (size_t j = 0; j < COUNT(lens); j++)
            multiply(lens[i], lens[j]);
}

static void bad_arguments_are_refused(void) {
    uint64_t room[8] = {1, 2, 3, 4, 5, 6, 7, 8}, before[8];
    memcpy(before, room, sizeof room);
    const uint64_t *misaligned = (const uint64_t *)((uintptr_t)room + 1);
    CHECK(toomcook_mul(NULL, room, 1, room, 1) == TOOMCOOK_ERROR_POINTER);
    CHECK(toomcook_mul(room + 4, NULL, 1, room, 1) == TOOMCOOK_ERROR_POINTER);
    CHECK(toomcook_mul(room + 4, room, 1, misaligned, 1) == TOOMCOOK_ERROR_POINTER);
    CHECK(toomcook_mul(room + 4, room, SIZE_MAX, room, 2) == TOOMCOOK_ERROR_LENGTH);
    CHECK(toomcook_sqr(room + 4, room, SIZE_MAX / 16) == TOOMCOOK_ERROR_LENGTH);
    CHECK(toomcook_sqr(room + 1, room, 2) == TOOMCOOK_ERROR_OVERLAP);
    CHECK(toomcook_mul(room, room + 6, 1, room + 2, 2) == TOOMCOOK_ERROR_OVERLAP);
    CHECK(memcmp(before, room, sizeof room) == 0);

    CHECK(toomcook_mul(NULL, NULL, 0, NULL, 0) == TOOMCOOK_OK);
    CHECK(toomcook_mul(room + 2, room, 2, NULL, 0) == TOOMCOOK_OK && !room[2] && !room[3]);
    CHECK(toomcook_sqr(room + 2, room + 1, 1) == TOOMCOOK_OK && room[2] == 4);
    CHECK(strstr(toomcook_strerror(TOOMCOOK_ERROR_OVERLAP), "overlaps"));
    CHECK(strstr(toomcook_strerror(-1), "not a code"));
}

static void lack_of_memory_is_an_error(void) {
    const size_t len = 8 << 20;
    uint64_t *a = random_limbs(len), *out = malloc(2 * len * sizeof *out);
    const struct rlimit none = {0, 0};
    CHECK(out && toomcook_set_threads(1) == TOOMCOOK_OK && setrlimit(RLIMIT_AS, &none) == 0);
    CHECK(toomcook_sqr(out, a, len) == TOOMCOOK_ERROR_MEMORY);
    free(a), free(out);
}

static void child_works_alone_until_it_sets_threads(void) {
    CHECK(toomcook_threads() == 1);
    multiply(LARGE, LARGE);
    CHECK(toomcook_set_threads(2) == TOOMCOOK_OK && toomcook_threads() == 2);
    multiply(LARGE, LARGE);
}

static void *change_threads(void *unused) {
    for (size_t round = 0; round < 40; round++)
        CHECK(toomcook_set_threads(round % 4) == TOOMCOOK_OK && usleep(500) == 0);
    return unused;
}

static void threads_are_as_set(void) {
    size_t by_default = toomcook_threads();
    for (size_t count = 1; count <= 3; count++) {
        CHECK(toomcook_set_threads(count) == TOOMCOOK_OK && toomcook_threads() == count);
        multiply(LARGE, LARGE);
        in_child(child_works_alone_until_it_sets_threads);
    }
    CHECK(toomcook_set_threads(SIZE_MAX) == TOOMCOOK_ERROR_THREADS && toomcook_threads() == 3);
    CHECK(toomcook_set_threads(0) == TOOMCOOK_OK && toomcook_threads() == by_default);

    pthread_t other;
    CHECK(pthread_create(&other, NULL, change_threads, NULL) == 0);
    multiply(LARGE, LARGE);
    CHECK(pthread_join(other, NULL) == 0);
}

static void products_of_each_method(void *unused) {
    (void)unused;
    multiply(3, 2), multiply(90, 90), multiply(1500, 1500);
}

int main(void) {
    in_child(lack_of_memory_is_an_error);
    bad_arguments_are_refused();
    products_of_every_shape_are_right();
    ending_threads_leak_nothing(products_of_each_method);
    threads_are_as_set();
    puts(toomcook_version());
    return 0;
}
