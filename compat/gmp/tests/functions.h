/* The functions that `versus.c` calls. A signature is a letter for the result, and then one for
 * each argument.
 *
 * results    - none   i int   c its sign   p whether it is zero   u long   D double   S string
 *            y whether it is zero, and the outputs only if not
 * mpz        Z output   A input and output   z any   w twice as long   n not negative   d not zero
 *            o odd and positive   e positive, of a few limbs at most   x a multiple of the next
 * mpq        Q output   q any   r not zero
 * mpf        F output   f any   g not zero   h not negative
 * mpn        L output   M input and output   l input   W twice as long   # the length
 *            2 twice that   P a place for a size
 * others     u any long   v not zero   b a count of bits   s a shift   k small   j small, from 2
 *            K an index whose factorial has the length   I one whose Fibonacci number has
 *            B a base   T text in it   t room for text   0, 1, 8   - minus one   D a double
 *
 * `most` is the greatest length in limbs, for a function that takes long. */
static const struct function {
    const char *name, *signature;
    size_t most;
} FUNCTIONS[] = {
#define ANY(name, signature) {name, signature, SIZE_MAX}
#define DIVISIONS(r)                                                                               \
    ANY("z_" r "div_q", "-Zwd"), ANY("z_" r "div_r", "-Zwd"), ANY("z_" r "div_qr", "-ZZwd"),       \
        ANY("z_" r "div_q_ui", "uZzv"), ANY("z_" r "div_r_ui", "uZzv"),                            \
        ANY("z_" r "div_qr_ui", "uZZzv"), ANY("z_" r "div_ui", "uzv"),                             \
        ANY("z_" r "div_q_2exp", "-Zzb"), ANY("z_" r "div_r_2exp", "-Zzb")
    // clang-format off
    ANY("z_set", "-Zz"), ANY("z_set_ui", "-Zu"), ANY("z_set_si", "-Zu"), ANY("z_set_d", "-ZD"),
    ANY("z_set_q", "-Zq"), ANY("z_set_f", "-Zf"), ANY("z_neg", "-Zz"), ANY("z_abs", "-Zz"),
    ANY("z_get_ui", "uz"), ANY("z_get_si", "uz"), ANY("z_get_d", "Dz"), ANY("z_get_d_2exp", "DPz"),
    ANY("z_fits_slong_p", "pz"), ANY("z_fits_ulong_p", "pz"), ANY("z_fits_sint_p", "pz"),
    ANY("z_get_str", "StBz"), ANY("z_set_str", "iZTB"), ANY("z_sizeinbase", "uzB"),
    ANY("z_import", "-Z#-800l"), ANY("z_export", "-LP-800z"),
    ANY("z_cmp", "czz"), ANY("z_cmp_ui", "czu"), ANY("z_cmp_si", "czu"), ANY("z_cmp_d", "czD"),
    ANY("z_cmpabs", "czz"), ANY("z_cmpabs_ui", "czu"), ANY("z_cmpabs_d", "czD"),
    ANY("z_add", "-Zzz"), ANY("z_sub", "-Zzz"), ANY("z_add_ui", "-Zzu"), ANY("z_sub_ui", "-Zzu"),
    ANY("z_ui_sub", "-Zuz"), ANY("z_mul", "-Zzz"), ANY("z_mul_ui", "-Zzu"), ANY("z_mul_si", "-Zzu"),
    ANY("z_addmul", "-Azz"), ANY("z_submul", "-Azz"), ANY("z_addmul_ui", "-Azu"),
    ANY("z_submul_ui", "-Azu"), ANY("z_mul_2exp", "-Zzb"),
    DIVISIONS("t"), DIVISIONS("f"), DIVISIONS("c"), ANY("z_mod", "-Zwd"),
    ANY("z_divexact", "-Zxd"), ANY("z_divexact_ui", "-Zxv"), ANY("z_divisible_p", "pwz"),
    ANY("z_divisible_ui_p", "pzu"), ANY("z_divisible_2exp_p", "pzb"), ANY("z_congruent_p", "pwzz"),
    ANY("z_congruent_ui_p", "pzuu"), ANY("z_congruent_2exp_p", "pzzb"),
    ANY("z_and", "-Zzz"), ANY("z_ior", "-Zzz"), ANY("z_xor", "-Zzz"), ANY("z_com", "-Zz"),
    ANY("z_popcount", "uz"), ANY("z_hamdist", "uzz"), ANY("z_scan0", "uzb"), ANY("z_scan1", "uzb"),
    ANY("z_tstbit", "izb"), ANY("z_setbit", "-Ab"), ANY("z_clrbit", "-Ab"), ANY("z_combit", "-Ab"),
    {"z_powm", "-Zznd", 32}, {"z_powm_ui", "-Zzud", 100}, {"z_powm_sec", "-Zzeo", 100},
    {"z_pow_ui", "-Zzk", 1000}, ANY("z_ui_pow_ui", "-ZjI"),
    ANY("z_sqrt", "-Zn"), ANY("z_sqrtrem", "-ZZn"), ANY("z_root", "pZnj"),
    ANY("z_rootrem", "-ZZnj"), ANY("z_perfect_square_p", "pz"), ANY("z_perfect_power_p", "pz"),
    ANY("z_gcd", "-Zzz"), ANY("z_gcd_ui", "uZzu"), ANY("z_gcdext", "-ZZZzz"), ANY("z_lcm", "-Zzz"),
    ANY("z_lcm_ui", "-Zzu"), ANY("z_invert", "yZzd"), ANY("z_jacobi", "izz"),
    ANY("z_kronecker_si", "izu"), ANY("z_kronecker_ui", "izu"), ANY("z_si_kronecker", "iuz"),
    ANY("z_ui_kronecker", "iuz"), {"z_remove", "uZzd", 1000},
    {"z_probab_prime_p", "poj", 16}, {"z_nextprime", "-Zz", 4},
    ANY("z_fac_ui", "-ZK"), ANY("z_2fac_ui", "-ZK"), ANY("z_mfac_uiui", "-ZKj"),
    ANY("z_primorial_ui", "-ZK"), {"z_bin_ui", "-Zzk", 100}, ANY("z_bin_uiui", "-ZIK"),
    ANY("z_fib_ui", "-ZI"), ANY("z_fib2_ui", "-ZZI"), ANY("z_lucnum_ui", "-ZI"),
    ANY("z_lucnum2_ui", "-ZZI"),

    ANY("q_set", "-Qq"), ANY("q_set_z", "-Qz"), ANY("q_set_d", "-QD"), ANY("q_set_f", "-Qf"),
    ANY("q_set_si", "-Quv"), ANY("q_get_d", "Dq"), ANY("q_get_str", "StBq"), ANY("q_add", "-Qqq"),
    ANY("q_sub", "-Qqq"), ANY("q_mul", "-Qqq"), ANY("q_div", "-Qqr"), ANY("q_inv", "-Qr"),
    ANY("q_neg", "-Qq"), ANY("q_mul_2exp", "-Qqb"), ANY("q_div_2exp", "-Qqb"), ANY("q_cmp", "cqq"),
    ANY("q_cmp_z", "cqz"), ANY("q_cmp_ui", "cquv"), ANY("q_cmp_si", "cquv"), ANY("q_equal", "pqq"),

    ANY("f_set", "-Ff"), ANY("f_set_si", "-Fu"), ANY("f_set_d", "-FD"), ANY("f_set_z", "-Fz"),
    ANY("f_set_q", "-Fq"), ANY("f_set_str", "iFTB"), ANY("f_get_d", "Df"), ANY("f_get_ui", "uf"),
    ANY("f_get_si", "uf"), ANY("f_get_d_2exp", "DPf"), ANY("f_get_str", "StPB8f"),
    ANY("f_add", "-Fff"), ANY("f_sub", "-Fff"), ANY("f_add_ui", "-Ffu"), ANY("f_ui_sub", "-Fuf"),
    ANY("f_sub_ui", "-Ffu"),
    ANY("f_mul", "-Fff"), ANY("f_mul_ui", "-Ffu"), ANY("f_div", "-Ffg"), ANY("f_div_ui", "-Ffv"),
    ANY("f_ui_div", "-Fug"), ANY("f_sqrt", "-Fh"), ANY("f_sqrt_ui", "-Fu"), ANY("f_pow_ui", "-Ffk"),
    ANY("f_mul_2exp", "-Ffb"), ANY("f_div_2exp", "-Ffb"), ANY("f_floor", "-Ff"),
    ANY("f_ceil", "-Ff"), ANY("f_trunc", "-Ff"), ANY("f_reldiff", "-Fgf"), ANY("f_cmp", "cff"),
    ANY("f_cmp_si", "cfu"), ANY("f_cmp_d", "cfD"), ANY("f_cmp_z", "cfz"), ANY("f_eq", "pffv"),
    ANY("f_integer_p", "pf"), ANY("f_fits_slong_p", "pf"), ANY("f_fits_ulong_p", "pf"),

    ANY("n_add_n", "uLll#"), ANY("n_sub_n", "uLll#"), ANY("n_add_1", "uLl#u"),
    ANY("n_sub_1", "uLl#u"), ANY("n_add", "uLW2l#"), ANY("n_sub", "uLW2l#"), ANY("n_neg", "uLl#"),
    ANY("n_mul_1", "uLl#u"), ANY("n_addmul_1", "uMl#u"), ANY("n_submul_1", "uMl#u"),
    ANY("n_mul", "uLW2l#"), ANY("n_mul_n", "-Lll#"), ANY("n_sqr", "-Ll#"),
    ANY("n_tdiv_qr", "-LL0W2l#"), ANY("n_divrem_1", "uLkl#v"), ANY("n_mod_1", "ul#v"),
    ANY("n_divexact_by3c", "uLl#1"), ANY("n_gcd_1", "ul#v"), ANY("n_sqrtrem", "pL0l#"),
    ANY("n_lshift", "uLl#s"), ANY("n_rshift", "uLl#s"), ANY("n_cmp", "cll#"),
    ANY("n_popcount", "ul#"), ANY("n_hamdist", "ull#"), ANY("n_and_n", "-Lll#"),
    ANY("n_xnor_n", "-Lll#"), ANY("n_com", "-Ll#"), ANY("n_copyi", "-Ll#"), ANY("n_zero", "-L#"),
    // clang-format on
};
