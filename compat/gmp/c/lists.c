/* The variadic functions that neither print nor scan. */
#include <gmp.h>

/* Calls `each` on every variable of a list that ends in a null pointer. */
#define FOR_LIST(name, type, each)                                                                 \
    void name(type first, ...) {                                                                   \
        va_list others;                                                                            \
        va_start(others, first);                                                                   \
        for (type variable = first; variable; variable = va_arg(others, type))                     \
            each(variable);                                                                        \
        va_end(others);                                                                            \
    }

FOR_LIST(mpz_inits, mpz_ptr, mpz_init)
FOR_LIST(mpq_inits, mpq_ptr, mpq_init)
FOR_LIST(mpf_inits, mpf_ptr, mpf_init)
FOR_LIST(mpz_clears, mpz_ptr, mpz_clear)
FOR_LIST(mpq_clears, mpq_ptr, mpq_clear)
FOR_LIST(mpf_clears, mpf_ptr, mpf_clear)

int gmp_errno;

void gmp_randinit(gmp_randstate_ptr state, gmp_randalg_t algorithm, ...) {
    va_list size;
    va_start(size, algorithm);
    if (algorithm != GMP_RAND_ALG_LC)
        gmp_errno |= GMP_ERROR_UNSUPPORTED_ARGUMENT;
    else if (!gmp_randinit_lc_2exp_size(state, va_arg(size, unsigned long)))
        gmp_errno |= GMP_ERROR_INVALID_ARGUMENT;
    va_end(size);
}
