/* For valgrind, which reports each branch and address that depends on an undefined value. Every bit
 * of the operands is marked so, but the lowest of the modulus, which must be 1.
 *
 * With an argument it calls `mpz_powm`, which valgrind must object to. */
#include <gmp.h>
#include <valgrind/memcheck.h>

#include "../../../crates/capi/tests/check.h"

int main(int count, char **words) {
    (void)words;
    CHECK(RUNNING_ON_VALGRIND);
    /* The lengths of the base, the exponent and the modulus: each routine, and each window. */
    const mp_size_t shapes[][3] = {{1, 1, 1},  {5, 2, 2},  {0, 1, 3},   {-3, 9, 3},
                                   {4, 49, 4}, {-2, 2, 5}, {40, 1, 17}, {33, 1, 33}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        mpz_t operands[3], expected, power;
        uint64_t *limbs[3];
        for (size_t j = 0; j < 3; j++) {
            limbs[j] = random_limbs((size_t)labs(shapes[i][j]));
            limbs[j][0] |= j == 2;
            mpz_roinit_n(operands[j], limbs[j], shapes[i][j]);
        }
        mpz_inits(expected, power, NULL);
        mpz_powm(expected, operands[0], operands[1], operands[2]);
        for (size_t j = 0; j < 3; j++)
            VALGRIND_MAKE_MEM_UNDEFINED(limbs[j], 8 * (size_t)labs(shapes[i][j]));
        const uint64_t all_but_lowest = ~(uint64_t)1;
        CHECK(VALGRIND_SET_VBITS(limbs[2], &all_but_lowest, 8) == 1);

        (count > 1 ? mpz_powm : mpz_powm_sec)(power, operands[0], operands[1], operands[2]);

        VALGRIND_MAKE_MEM_DEFINED(power, sizeof power);
        VALGRIND_MAKE_MEM_DEFINED(mpz_limbs_read(power), 8 * mpz_size(power));
        CHECK(mpz_cmp(power, expected) == 0);
        mpz_clears(expected, power, NULL);
        free(limbs[0]), free(limbs[1]), free(limbs[2]);
    }
    return 0;
}
