/* Calls each function of the GMP that it is linked with, and the same function of another libgmp.
 *
 *     versus LIBRARY check            compares their results, on operands of every shape
 *     versus LIBRARY time [PATTERN]   prints the other's time over GMP's, on random operands
 *
 * Every argument but a double is passed as a long, which the 64-bit ABIs of Linux allow. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fnmatch.h>
#include <gmp.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>
#include <time.h>

#include "../../../crates/capi/tests/check.h"
#include "functions.h"

enum { MOST_ARGUMENTS = 7, OPERAND_SETS = 16 };

typedef long Function(long, long, long, long, long, long, long, double);
typedef double DoubleFunction(long, long);

struct argument {
    mpz_t z;
    mpq_t q;
    mpf_t f;
    mp_ptr block;
    long size;
};

struct call {
    struct argument arguments[MOST_ARGUMENTS];
    long words[MOST_ARGUMENTS];
    double real;
};

static gmp_randstate_t state;
/* Operands that are timed are positive, and of just the length. */
static bool timing;

static unsigned long below(unsigned long bound) { return gmp_urandomm_ui(state, bound); }

static void random_integer(mpz_t z, size_t len, bool is_signed, bool may_be_zero) {
    unsigned long bits = timing ? 64 * len - below(8) : below(4) ? below(64 * len + 1) : 64 * len;
    switch (timing ? 0 : below(6)) {
    case 0:
    case 1:
        mpz_urandomb(z, state, bits);
        if (timing)
            mpz_setbit(z, bits - 1);
        break;
    case 2:
        mpz_set_ui(z, 1), mpz_mul_2exp(z, z, bits ? bits - 1 : 0), mpz_sub_ui(z, z, below(2));
        break;
    case 3:
        mpz_set_ui(z, below(4));
        break;
    default:
        mpz_rrandomb(z, state, bits);
    }
    if (!may_be_zero && mpz_sgn(z) == 0)
        mpz_set_ui(z, 1);
    if (is_signed && !timing && below(2))
        mpz_neg(z, z);
}

static bool is_one_of(char letter, const char *set) { return letter && strchr(set, letter); }

static size_t block_size(size_t len) { return 8 * (3 * len + 32); }

/* The word for an argument that is no variable and no array. */
static long random_word(char letter, mpz_t spare, size_t len) {
    random_integer(spare, 1, false, letter != 'v');
    double bits = 64.0 * (double)len, part = timing ? 1 : (double)below(101) / 100;
    switch (letter) {
    case 'b':
        return (long)(timing ? below(64 * len) : below(4) ? below(64 * len + 130) : 64 * below(4));
    case 's':
        return 1 + (long)below(63);
    case 'k':
        return timing ? 5 : (long)below(20);
    case 'j':
        return timing ? 3 : 2 + (long)below(9);
    case 'K':
        return (long)(part * bits / (log2(bits) - 2.8));
    case 'I':
        return (long)(part * 1.44 * bits);
    case '#':
    case '2':
        return (long)len * (letter == '2' ? 2 : 1);
    case '-':
        return -1;
    case '0':
    case '1':
    case '8':
        return letter - '0';
    default:
        return (long)mpz_get_ui(spare);
    }
}

static void prepare(struct call *call, const char *letters, size_t len) {
    int base = timing || below(2) ? 10 : 2 + (int)below(61);
    *call = (struct call){0};
    for (size_t i = strlen(letters); i-- > 0;) {
        struct argument *it = &call->arguments[i];
        char letter = letters[i];
        mpz_init(it->z), mpq_init(it->q), mpf_init2(it->f, 64 * len);
        long *word = &call->words[i];
        if (is_one_of(letter, "ZAzwndoex")) {
            size_t own_len = letter == 'w' ? 2 * len : letter == 'e' && !timing ? 3 : len;
            random_integer(it->z, own_len, !is_one_of(letter, "noe"), !is_one_of(letter, "doe"));
            if (letter == 'o' || (letter == 'd' && timing))
                mpz_setbit(it->z, 0);
            if (letter == 'x' && letters[i + 1] == 'd')
                mpz_mul(it->z, it->z, it[1].z);
            else if (letter == 'x')
                mpz_mul_ui(it->z, it->z, (unsigned long)word[1]);
            *word = (long)it->z;
        } else if (is_one_of(letter, "Qqr")) {
            random_integer(mpq_numref(it->q), len, true, letter != 'r');
            random_integer(mpq_denref(it->q), len, false, false);
            mpq_canonicalize(it->q);
            *word = (long)it->q;
        } else if (is_one_of(letter, "Ffgh")) {
            random_integer(it->z, len + 1, letter != 'h', letter != 'g');
            mpf_set_z(it->f, it->z);
            mpf_div_2exp(it->f, it->f, 64 * (timing ? len : below(len + 4)));
            *word = (long)it->f;
        } else if (is_one_of(letter, "LMlW")) {
            size_t own_len = letter == 'W' ? 2 * len : len;
            random_integer(it->z, own_len, false, false);
            *word = (long)(it->block = calloc(1, block_size(len)));
            mpz_export(it->block, NULL, -1, 8, 0, 0, it->z);
            it->block[own_len - 1] += it->block[own_len - 1] == 0;
        } else if (is_one_of(letter, "Tt")) {
            random_integer(it->z, len, true, true);
            *word = (long)(it->block = malloc(8 * block_size(len)));
            mpz_get_str((char *)it->block, base, it->z);
        } else if (letter == 'D') {
            random_integer(it->z, 1, true, true);
            call->real = ldexp(mpz_get_d(it->z), timing ? -9 : (int)below(260) - 130);
        } else {
            *word = letter == 'P'   ? (long)&it->size
                    : letter == 'B' ? base
                                    : random_word(letter, it->z, len);
        }
    }
}

static void release(struct call *call, const char *letters) {
    for (struct argument *it = call->arguments; *letters++; it++)
        mpz_clear(it->z), mpq_clear(it->q), mpf_clear(it->f), free(it->block);
}

static long run(void *function, char result, const struct call *call) {
    const long *w = call->words;
    if (result == 'D') {
        double real = (*(DoubleFunction **)&function)(w[0], w[1]);
        return *(long *)memcpy(&(long){0}, &real, sizeof real);
    }
    return (*(Function **)&function)(w[0], w[1], w[2], w[3], w[4], w[5], w[6], call->real);
}

/* Makes an output be one of the inputs of its type, or two inputs the same. */
static void share_arguments(struct call *call, const char *letters) {
    static const char *const PAIRS[][2] = {{"Z", "zwndoex"}, {"Q", "qr"}, {"F", "fgh"},
                                           {"Azw", "zdo"},   {"q", "qr"}, {"f", "fg"}};
    size_t first = below(strlen(letters)), second = below(strlen(letters));
    for (size_t i = 0; i < COUNT(PAIRS); i++)
        if (is_one_of(letters[first], PAIRS[i][0]) && is_one_of(letters[second], PAIRS[i][1]))
            call->words[first] = call->words[second];
}

/* Floats may differ in what lies past their precision. */
static bool floats_agree(mpf_srcptr a, mpf_srcptr b) {
    mpf_t error;
    mpf_init(error);
    mpf_reldiff(error, a, b), mpf_abs(error, error),
        mpf_mul_2exp(error, error, mpf_get_prec(a) - 6);
    bool agree = mpf_cmp_ui(error, 1) < 0;
    mpf_clear(error);
    return agree;
}

static bool agree(const char *signature, struct call calls[2], long a, long b, size_t len) {
    char result = *signature++;
    int x = (int)a, y = (int)b;
    bool same = result == '-'             ? true
                : result == 'i'           ? x == y
                : result == 'c'           ? (x > 0) == (y > 0) && (x < 0) == (y < 0)
                : is_one_of(result, "py") ? !x == !y
                : result == 'S'           ? strcmp((char *)a, (char *)b) == 0
                                          : a == b;
    for (size_t i = 0; signature[i] && (result != 'y' || x); i++) {
        void *p = (void *)calls[0].words[i], *q = (void *)calls[1].words[i];
        char letter = signature[i];
        if (is_one_of(letter, "ZAzwndoex"))
            same &= mpz_cmp(p, q) == 0;
        else if (is_one_of(letter, "Qqr"))
            same &= mpq_equal(p, q) != 0;
        else if (is_one_of(letter, "Ffgh"))
            same &= floats_agree(p, q);
        else if (is_one_of(letter, "LMlWP"))
            same &= memcmp(p, q, letter == 'P' ? sizeof(long) : block_size(len)) == 0;
    }
    return same;
}

static void describe(const struct function *function, const struct call *call) {
    printf("mp%s differs, with these afterwards:", function->name);
    for (size_t i = 0; function->signature[i + 1]; i++) {
        char letter = function->signature[i + 1];
        gmp_printf(is_one_of(letter, "ZAzwndoex") ? " %#Zx"
                   : is_one_of(letter, "Qqr")     ? " %#Qx"
                   : is_one_of(letter, "Ffgh")    ? " %Fa"
                   : is_one_of(letter, "Tt")      ? " %s"
                                                  : " %#lx",
                   call->words[i]);
    }
    printf(" (%a)\n", call->real);
}

static bool check(const struct function *function, void *both[2]) {
    static const size_t LENS[][2] = {{1, 400}, {2, 400}, {3, 300}, {5, 200}, {10, 100},
                                     {30, 30}, {140, 8}, {300, 3}, {1100, 1}};
    const char *letters = function->signature + 1;
    for (size_t i = 0; i < COUNT(LENS) && LENS[i][0] <= function->most; i++) {
        for (size_t round = 0, len = LENS[i][0]; round < LENS[i][1]; round++) {
            struct call calls[2];
            long results[2];
            gmp_randstate_t before;
            gmp_randinit_set(before, state);
            for (int side = 0; side < 2; side++) {
                gmp_randclear(state), gmp_randinit_set(state, before);
                prepare(&calls[side], letters, len);
                share_arguments(&calls[side], letters);
                results[side] = run(both[side], *function->signature, &calls[side]);
            }
            if (!agree(function->signature, calls, results[0], results[1], len))
                return describe(function, &calls[0]), describe(function, &calls[1]), false;
            release(&calls[0], letters), release(&calls[1], letters), gmp_randclear(before);
        }
    }
    return true;
}

static double nanoseconds(void *function, char result, struct call *calls, size_t sets,
                          long count) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (long round = 0; round < count; round++)
        for (size_t set = 0; set < sets; set++)
            run(function, result, &calls[set]);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return 1e9 * (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec);
}

/* For each length, the least of twenty turns of each library. */
static void print_times(const struct function *function, void *both[2]) {
    static const size_t LENS[] = {1, 2, 3, 4, 8, 32, 100, 1000};
    const char *letters = function->signature + 1;
    printf("| mp%s |", function->name);
    for (size_t i = 0; i < COUNT(LENS) && LENS[i] <= function->most; i++) {
        size_t sets = LENS[i] < 100 ? OPERAND_SETS : 2;
        struct call calls[OPERAND_SETS];
        for (size_t set = 0; set < sets; set++)
            prepare(&calls[set], letters, LENS[i]);
        double least[2] = {INFINITY, INFINITY};
        nanoseconds(both[0], *function->signature, calls, sets, 1);
        long count = 1 + (long)(1e5 / nanoseconds(both[0], *function->signature, calls, sets, 1));
        for (int turn = 0; turn < 40; turn++) {
            double time = nanoseconds(both[turn % 2], *function->signature, calls, sets, count);
            least[turn % 2] = fmin(least[turn % 2], time);
        }
        printf(" %.2f (%.0f) |", least[1] / least[0], least[0] / (double)count / (double)sets);
        for (size_t set = 0; set < sets; set++)
            release(&calls[set], letters);
    }
    puts("");
}

int main(int count, char **words) {
    CHECK(count >= 3);
    void *other = dlopen(words[1], RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    CHECK(other);
    if ((timing = strcmp(words[2], "time") == 0))
        puts("| our time over GMP's (its ns) | 1 limb | 2 | 3 | 4 | 8 | 32 | 100 | 1,000 |\n"
             "|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    gmp_randinit_default(state);
    bool all_agree = true;
    for (const struct function *it = FUNCTIONS; it < FUNCTIONS + COUNT(FUNCTIONS); it++) {
        if (count > 3 && fnmatch(words[3], it->name, FNM_EXTMATCH) != 0)
            continue;
        char symbol[40];
        snprintf(symbol, sizeof symbol, "__gmp%s", it->name);
        void *both[2] = {dlsym(RTLD_DEFAULT, symbol), dlsym(other, symbol)};
        CHECK(both[0] && both[1] && both[0] != both[1]);
        if (timing)
            print_times(it, both);
        else
            all_agree &= check(it, both);
    }
    return !all_agree;
}
