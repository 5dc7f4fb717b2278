/* Formatted output. The whole text is made first, and then goes to its place. Each conversion of a
 * standard type is the C library's. */
#include <ctype.h>
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <wchar.h>
#ifdef __GLIBC__
#include <obstack.h>
#endif

#include "text.h"

enum { NO_PRECISION = -1, EMPTY_PRECISION = -2 };

/* One conversion. The types `hh` and `ll` are kept as `H` and `q`. */
struct conversion {
    bool left, zeros, alternate, grouped;
    char sign, type, letter;
    int width, precision;
};

static void repeat(struct text *out, char byte, long count) {
    if (count > 0)
        memset(extend(out, (size_t)count), byte, (size_t)count);
}

static void append_string(struct text *out, const char *string) {
    append(out, string, strlen(string));
}

static int read_number(const char **format, va_list *arguments) {
    if (**format == '*')
        return ++*format, va_arg(*arguments, int);
    long number = 0;
    for (; isdigit((unsigned char)**format); ++*format)
        number = number > INT_MAX ? number : 10 * number + (**format - '0');
    return number > INT_MAX ? INT_MAX : (int)number;
}

/* Reads what follows a percent sign. */
static struct conversion read_conversion(const char **format, va_list *arguments) {
    struct conversion it = {.precision = NO_PRECISION};
    for (;;) {
        char byte = **format;
        if (byte == '*' || (isdigit((unsigned char)byte) && byte != '0')) {
            it.width = read_number(format, arguments);
            it.left |= it.width < 0;
            it.width = it.width == INT_MIN ? INT_MAX : abs(it.width);
            continue;
        }
        if (byte == '.') {
            bool given = *++*format == '*' || isdigit((unsigned char)**format);
            int number = read_number(format, arguments);
            it.precision = !given ? EMPTY_PRECISION : number < 0 ? NO_PRECISION : number;
            continue;
        }
        *format += byte != 0;
        if (is_one_of(byte, "hl") && it.type == byte) {
            it.type = byte == 'h' ? 'H' : 'q';
        } else if (is_one_of(byte, "hljLqtzFQMNZ")) {
            it.type = byte;
        } else if (is_one_of(byte, "+ ")) {
            it.sign = it.sign == '+' ? '+' : byte;
        } else if (is_one_of(byte, "-0#'")) {
            it.left |= byte == '-', it.zeros |= byte == '0';
            it.alternate |= byte == '#', it.grouped |= byte == '\'';
        } else {
            it.letter = byte;
            return it;
        }
    }
}

/* Pads the field from `start` on to its width. Zeros go at `digits`, after its sign and prefix. */
static void pad(struct text *out, const struct conversion *it, size_t start, size_t digits) {
    size_t len = out->len, width = (size_t)it->width;
    if (len - start >= width)
        return;
    size_t count = width - (len - start), place = it->left ? len : it->zeros ? digits : start;
    extend(out, count);
    memmove(out->bytes + place + count, out->bytes + place, len - place);
    memset(out->bytes + place, it->zeros && !it->left ? '0' : ' ', count);
}

/* Writes a base's prefix and the digits of a magnitude. Returns where the digits start. */
static size_t print_magnitude(struct text *out, const struct conversion *it, mpz_srcptr number,
                              int precision) {
    int base = it->letter == 'x' ? 16 : it->letter == 'X' ? -16 : it->letter == 'o' ? 8 : 10;
    if (it->alternate && base != 10 && mpz_sgn(number) != 0)
        append_string(out, base == 8 ? "0" : base == 16 ? "0x" : "0X");
    size_t start = out->len;
    mpz_t magnitude;
    mpz_roinit_n(magnitude, mpz_limbs_read(number), (mp_size_t)mpz_size(number));
    mpz_get_str(extend(out, mpz_sizeinbase(magnitude, abs(base)) + 1), base, magnitude);
    bool is_blank = precision == 0 && mpz_sgn(number) == 0 && !(it->alternate && base == 8);
    out->len = start + (is_blank ? 0 : strlen(out->bytes + start));
    if (precision > 0)
        pad(out, &(struct conversion){.zeros = true, .width = precision}, start, start);
    return start;
}

/* The denominator may be null. */
static void print_fraction(struct text *out, struct conversion it, mpz_srcptr numerator,
                           mpz_srcptr denominator) {
    size_t start = out->len;
    repeat(out, mpz_sgn(numerator) < 0 ? '-' : it.sign, mpz_sgn(numerator) < 0 || it.sign);
    size_t digits = print_magnitude(out, &it, numerator, it.precision);
    if (denominator && mpz_cmp_ui(denominator, 1) != 0) {
        append_string(out, mpz_sgn(denominator) < 0 ? "/-" : "/");
        print_magnitude(out, &it, denominator, NO_PRECISION);
    }
    pad(out, &it, start, digits);
}

/* The digits of a magnitude, with the point `exponent` places after their start. */
struct digits {
    char *block;
    const char *start;
    long len;
    mp_exp_t exponent;
};

static struct digits digits_of(mpf_srcptr number, int base, long count) {
    struct digits it;
    it.block = mpf_get_str(NULL, &it.exponent, base, (size_t)count, number);
    it.start = it.block + (*it.block == '-');
    it.len = (long)strlen(it.start);
    return it;
}

static void release_digits(struct digits it) { release(it.block, strlen(it.block) + 1); }

/* The decimal digits, rounded at so many places after the point. */
static struct digits digits_to_place(mpf_srcptr number, long places) {
    struct digits it = digits_of(number, 10, 1);
    /* Rounding may have carried into the exponent. More digits then show a lower one. */
    for (mp_exp_t exponent = it.exponent;; exponent = it.exponent) {
        long count = exponent + places;
        if (count < 0)
            return it.len = it.exponent = 0, it;
        release_digits(it);
        it = digits_of(number, 10, count);
        if (it.exponent >= exponent && count == 0) {
            bool rounds_up = it.len > 0 && *it.start >= '5';
            return (struct digits){it.block, "1", rounds_up, rounds_up ? exponent + 1 : 0};
        }
        if (it.exponent > exponent || (it.exponent == exponent && strcmp(it.start, "1") != 0))
            return it;
        if (it.exponent == exponent) {
            /* A lone 1 may be such a carry, which one digit more would not make. */
            struct digits longer = digits_of(number, 10, count + 1);
            if (longer.exponent == exponent)
                return release_digits(longer), it;
            release_digits(it);
            it = longer;
        }
    }
}

/* Writes the digits from place `from` to place `to`, with zeros beyond both their ends. */
static void print_places(struct text *out, struct digits digits, long from, long to) {
    long first = from < 0 ? 0 : from, last = to < digits.len ? to : digits.len;
    repeat(out, '0', (to < 0 ? to : 0) - from);
    if (first < last)
        append(out, digits.start + first, (size_t)(last - first));
    repeat(out, '0', to - (first < last ? last : first));
}

static void print_float(struct text *out, struct conversion it, mpf_srcptr number) {
    char style = (char)tolower(it.letter);
    bool upper = style != it.letter, hex = style == 'a';
    /* Below zero, it asks for all the digits that there are. */
    long places = it.precision == NO_PRECISION && !hex ? 6 : it.precision;
    long count = places < 0 ? 0 : style != 'g' ? places + 1 : places ? places : 1;
    struct digits digits = style == 'f' && places >= 0 ? digits_to_place(number, places)
                                                       : digits_of(number,
                                                                   !hex    ? 10
                                                                   : upper ? -16
                                                                           : 16,
                                                                   count);
    long exponent = digits.len ? digits.exponent - 1 : 0;
    bool fixed = style == 'f';
    if (style == 'g') {
        /* The digits of `mpf_get_str`: log10(2) is 0.30103 to that many places. */
        count = count ? count : 2 + (long)(mpf_get_prec(number) * 30103 / 100000);
        fixed = exponent >= -4 && exponent < count;
        places = it.alternate ? count - 1 - (fixed ? exponent : 0) : -1;
    }
    long point = fixed ? exponent + 1 : 1;
    if (places < 0)
        places = digits.len > point ? digits.len - point : 0;

    size_t start = out->len;
    repeat(out, mpf_sgn(number) < 0 ? '-' : it.sign, mpf_sgn(number) < 0 || it.sign);
    append_string(out, !hex ? "" : upper ? "0X" : "0x");
    size_t body = out->len;
    repeat(out, '0', point <= 0);
    print_places(out, digits, 0, point > 0 ? point : 0);
    if (places > 0 || (it.alternate && !(hex && it.precision == NO_PRECISION)))
        append_string(out, decimal_point());
    print_places(out, digits, point, point + places);
    if (!fixed) {
        char end[32];
        snprintf(end, sizeof end, "%c%+0*ld", hex ? "pP"[upper] : "eE"[upper], hex ? 2 : 3,
                 hex ? 4 * exponent : exponent);
        append_string(out, end);
    }
    pad(out, &it, start, body);
    release_digits(digits);
}

/* Appends what the C library prints. Returns whether that worked. */
static bool print_by_library(struct text *out, const char *format, ...) {
    for (size_t room = 100, start = out->len;;) {
        va_list arguments;
        va_start(arguments, format);
        int len = vsnprintf(extend(out, room), room + 1, format, arguments);
        va_end(arguments);
        out->len = start + (len >= 0 && (size_t)len <= room ? (size_t)len : 0);
        if (len < 0 || (size_t)len <= room)
            return len >= 0;
        room = (size_t)len;
    }
}

/* `error` is the `errno` that the caller had, for `%m`. */
static bool print_standard(struct text *out, struct conversion it, va_list *arguments, int error) {
    bool is_integer = is_one_of(it.letter, "diouxX"), is_float = is_one_of(it.letter, "aAeEfgG");
    /* Every type that is wider than an `int` is as wide as a `long`. */
    bool is_long = is_one_of(it.type, is_integer ? "ljLqtzM" : is_float ? "L" : "l");
    const char *type = it.type == 'H' ? "hh" : it.type == 'h' ? "h" : "";
    char format[16], sign[] = {it.sign, 0};
    snprintf(format, sizeof format, "%%%s%s%s%s%s*.*%s%c", it.left ? "-" : "", it.zeros ? "0" : "",
             it.alternate ? "#" : "", it.grouped ? "'" : "", sign,
             !is_long   ? type
             : is_float ? "L"
                        : "l",
             it.letter);
    int precision = it.precision == EMPTY_PRECISION ? 0 : it.precision;
#define PRINT(type) print_by_library(out, format, it.width, precision, va_arg(*arguments, type))
    if (is_integer)
        return is_long ? PRINT(long) : PRINT(int);
    if (is_float)
        return is_long ? PRINT(long double) : PRINT(double);
    if (it.letter == 'c')
        return PRINT(int);
    if (is_one_of(it.letter, "sp"))
        return PRINT(void *);
    errno = error;
    return it.letter == 'm' && print_by_library(out, format, it.width, precision);
}

static void store_limbs(mp_ptr limbs, mp_size_t size, size_t count) {
    for (mp_size_t index = 0; index < labs(size); index++)
        limbs[index] = index == 0 ? count : 0;
}

static bool print_conversion(struct text *out, struct conversion it, va_list *arguments,
                             int error) {
    if (it.letter == '%') {
        append_string(out, "%");
    } else if (it.letter == 'n') {
        void *place = va_arg(*arguments, void *);
        if (it.type == 'N')
            store_limbs(place, va_arg(*arguments, mp_size_t), out->len);
        else
            store_count(place, it.type, out->len);
    } else if (!is_one_of(it.type, "ZQNF")) {
        return print_standard(out, it, arguments, error);
    } else if (!is_one_of(it.letter, it.type == 'F' ? "aAeEfgG" : "diouxX")) {
        return false;
    } else if (it.type == 'F') {
        print_float(out, it, va_arg(*arguments, mpf_srcptr));
    } else if (it.type == 'Q') {
        mpq_srcptr number = va_arg(*arguments, mpq_srcptr);
        print_fraction(out, it, mpq_numref(number), mpq_denref(number));
    } else if (it.type == 'Z') {
        print_fraction(out, it, va_arg(*arguments, mpz_srcptr), NULL);
    } else {
        mpz_t view;
        mp_srcptr limbs = va_arg(*arguments, mp_srcptr);
        print_fraction(out, it, mpz_roinit_n(view, limbs, va_arg(*arguments, mp_size_t)), NULL);
    }
    return true;
}

/* Makes the text, which always gets a block. Returns its length, or -1. */
static int print(struct text *out, const char *format, va_list given) {
    int error = errno;
    bool works = true;
    va_list arguments;
    va_copy(arguments, given);
    while (works) {
        size_t plain = strcspn(format, "%");
        append(out, format, plain);
        if (!format[plain])
            break;
        format += plain + 1;
        works = print_conversion(out, read_conversion(&format, &arguments), &arguments, error);
    }
    va_end(arguments);
    return works && out->len <= INT_MAX ? (int)out->len : -1;
}

int gmp_vfprintf(FILE *file, const char *format, va_list arguments) {
    struct text text = {0};
    int len = print(&text, format, arguments);
    if (len >= 0 && fwrite(text.bytes, 1, text.len, file) != text.len)
        len = -1;
    release(text.bytes, text.room);
    return len;
}

int gmp_vsnprintf(char *out, size_t size, const char *format, va_list arguments) {
    struct text text = {0};
    int len = print(&text, format, arguments);
    if (size > 0) {
        size_t kept = text.len < size ? text.len : size - 1;
        memcpy(out, text.bytes, kept);
        out[kept] = 0;
    }
    release(text.bytes, text.room);
    return len;
}

int gmp_vasprintf(char **out, const char *format, va_list arguments) {
    struct text text = {0};
    int len = print(&text, format, arguments);
    text.bytes[text.len] = 0;
    resize(&text, text.len + 1);
    *out = text.bytes;
    return len;
}

int gmp_vprintf(const char *format, va_list arguments) {
    return gmp_vfprintf(stdout, format, arguments);
}

int gmp_vsprintf(char *out, const char *format, va_list arguments) {
    return gmp_vsnprintf(out, SIZE_MAX, format, arguments);
}

int gmp_printf(const char *format, ...) { WITH_ARGUMENTS(gmp_vprintf(format, arguments)); }

int gmp_fprintf(FILE *file, const char *format, ...) {
    WITH_ARGUMENTS(gmp_vfprintf(file, format, arguments));
}

int gmp_sprintf(char *out, const char *format, ...) {
    WITH_ARGUMENTS(gmp_vsprintf(out, format, arguments));
}

int gmp_snprintf(char *out, size_t size, const char *format, ...) {
    WITH_ARGUMENTS(gmp_vsnprintf(out, size, format, arguments));
}

int gmp_asprintf(char **out, const char *format, ...) {
    WITH_ARGUMENTS(gmp_vasprintf(out, format, arguments));
}

#ifdef __GLIBC__
int gmp_obstack_vprintf(struct obstack *stack, const char *format, va_list arguments) {
    struct text text = {0};
    int len = print(&text, format, arguments);
    if (len > 0) {
        obstack_blank(stack, len);
        memcpy((char *)obstack_next_free(stack) - len, text.bytes, text.len);
    }
    release(text.bytes, text.room);
    return len;
}

int gmp_obstack_printf(struct obstack *stack, const char *format, ...) {
    WITH_ARGUMENTS(gmp_obstack_vprintf(stack, format, arguments));
}
#endif
