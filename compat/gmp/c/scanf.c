/* Formatted input, with one byte of lookahead. Each conversion of a standard type is the C
 * library's. */
#include <ctype.h>
#include <stdlib.h>

#include "text.h"

/* A file, or else a string; and the count of the bytes that have been taken. */
struct input {
    FILE *file;
    const char *string;
    size_t count;
};

/* A conversion that fails does so at the end of the input, or at a byte that does not fit. */
enum outcome { MATCHED, MISMATCHED, ENDED };

static int peek(struct input *in) {
    if (!in->file)
        return in->string[in->count] ? (unsigned char)in->string[in->count] : EOF;
    return ungetc(getc(in->file), in->file);
}

static void advance(struct input *in) {
    if (in->file)
        getc(in->file);
    in->count++;
}

static void skip_space(struct input *in) {
    while (isspace(peek(in)))
        advance(in);
}

/* A field of a GMP type: where its width ends, and the bytes that are kept of it. */
struct field {
    struct input *in;
    size_t end;
    struct text kept;
};

/* Takes the next byte if it is one of the set, and returns it; or else returns 0. */
static char take(struct field *field, const char *set) {
    int byte = field->in->count < field->end ? peek(field->in) : EOF;
    if (!is_one_of(byte, set))
        return 0;
    advance(field->in);
    return (char)byte;
}

static void keep(struct field *field, char byte) { append(&field->kept, &byte, 1); }

static void keep_sign(struct field *field) {
    if (take(field, "+-") == '-')
        keep(field, '-');
}

static size_t keep_digits(struct field *field, int base) {
    const char *digits = base == 8    ? "01234567"
                         : base == 10 ? "0123456789"
                                      : "0123456789abcdefABCDEF";
    size_t count = 0;
    for (char digit; (digit = take(field, digits)); count++)
        keep(field, digit);
    return count;
}

/* The number may be null. A base of 0 is that of the prefix. */
static bool scan_integer(struct field *field, int base, mpz_ptr number) {
    field->kept.len = 0;
    keep_sign(field);
    size_t count = 0;
    if (base == 0 && take(field, "0")) {
        keep(field, '0');
        base = take(field, "xX") ? 16 : 8;
        count = base == 8;
    }
    base = base ? base : 10;
    count += keep_digits(field, base);
    return count > 0 && (!number || mpz_set_str(number, field->kept.bytes, base) == 0);
}

static bool scan_fraction(struct field *field, int base, mpq_ptr number) {
    mpq_t read;
    mpq_init(read);
    bool works = scan_integer(field, base, mpq_numref(read));
    if (works && take(field, "/"))
        works = !is_one_of(peek(field->in), "+-") && scan_integer(field, base, mpq_denref(read));
    if (works && number)
        mpq_set(number, read);
    mpq_clear(read);
    return works;
}

static bool scan_float(struct field *field, mpf_ptr number) {
    keep_sign(field);
    keep(field, '0');
    size_t count = take(field, "0") != 0;
    bool hex = count && take(field, "xX");
    int base = hex ? 16 : 10;
    count = (hex ? 0 : count) + keep_digits(field, base);
    const char *point = decimal_point();
    size_t matched = 0;
    while (point[matched] && take(field, (char[]){point[matched], 0}))
        keep(field, point[matched++]);
    if (matched && point[matched])
        return false;
    if ((matched ? count + keep_digits(field, base) : count) == 0)
        return false;
    size_t mark = field->kept.len;
    if (take(field, hex ? "pP" : "eE")) {
        keep(field, '@');
        keep_sign(field);
        if (keep_digits(field, 10) == 0)
            return false;
    }
    if (!number)
        return true;
    /* The exponent of a hexadecimal float is one of two. */
    long twos = hex && mark < field->kept.len ? strtol(field->kept.bytes + mark + 1, NULL, 10) : 0;
    if (hex)
        field->kept.bytes[mark] = 0;
    if (mpf_set_str(number, field->kept.bytes, base) != 0)
        return false;
    if (twos >= 0)
        mpf_mul_2exp(number, number, (mp_bitcnt_t)twos);
    else
        mpf_div_2exp(number, number, -(mp_bitcnt_t)twos);
    return true;
}

/* The place is null if the field is not to be stored, and the width 0 if it has none. */
static enum outcome scan_number(struct input *in, char type, char letter, size_t width,
                                void *place) {
    skip_space(in);
    if (peek(in) == EOF)
        return ENDED;
    struct field field = {in, width ? in->count + width : (size_t)-1, {0}};
    int base = letter == 'i' ? 0 : letter == 'o' ? 8 : is_one_of(letter, "xX") ? 16 : 10;
    bool works = type == 'F'   ? scan_float(&field, place)
                 : type == 'Q' ? scan_fraction(&field, base, place)
                               : scan_integer(&field, base, place);
    release(field.kept.bytes, field.kept.room);
    return works ? MATCHED : MISMATCHED;
}

/* Hands the library one conversion, of `len` bytes. */
static enum outcome scan_standard(struct input *in, const char *conversion, size_t len,
                                  void *place) {
    struct text format = {0};
    append(&format, conversion, len);
    append(&format, "%n", 2);
    int count = -1;
    void *first = place ? place : &count;
    int result = in->file ? fscanf(in->file, format.bytes, first, &count)
                          : sscanf(in->string + in->count, format.bytes, first, &count);
    release(format.bytes, format.room);
    if (count < 0)
        return result == EOF ? ENDED : MISMATCHED;
    in->count += (size_t)count;
    return MATCHED;
}

/* Runs the conversion that starts at a percent sign, and counts the fields that it stores. */
static enum outcome convert(struct input *in, const char **format, va_list *arguments,
                            int *stored) {
    const char *start = (*format)++;
    bool stores = true;
    size_t width = 0;
    char type = 0, letter;
    for (; is_one_of(letter = **format, "*'0123456789hljLqtzFQZ") ||
           (is_one_of(letter, "am") && is_one_of((*format)[1], "sS["));
         ++*format) {
        stores &= letter != '*';
        if (isdigit((unsigned char)letter))
            width = 10 * width + (size_t)(letter - '0');
        else if (isalpha((unsigned char)letter))
            type = type == 'h' && letter == 'h' ? 'H' : letter;
    }
    if (letter == '[') {
        /* A bracket at the start of a set is one of its members. */
        const char *first = *format + 1 + ((*format)[1] == '^');
        *format = *first ? strchr(first + 1, ']') : NULL;
    }
    if (!letter || !*format)
        return MISMATCHED;
    ++*format;
    void *place = stores ? va_arg(*arguments, void *) : NULL;
    if (letter == 'n') {
        if (stores)
            store_count(place, type, in->count);
        return MATCHED;
    }
    enum outcome outcome = is_one_of(type, "ZQF")
                               ? scan_number(in, type, letter, width, place)
                               : scan_standard(in, start, (size_t)(*format - start), place);
    *stored += outcome == MATCHED && stores;
    return outcome;
}

static int scan(struct input in, const char *format, va_list given) {
    enum outcome outcome = MATCHED;
    int stored = 0;
    va_list arguments;
    va_copy(arguments, given);
    while (outcome == MATCHED && *format) {
        if (isspace((unsigned char)*format)) {
            skip_space(&in);
            format++;
        } else if (*format == '%' && format[1] != '%') {
            outcome = convert(&in, &format, &arguments, &stored);
        } else {
            format += *format == '%';
            int byte = peek(&in);
            outcome = byte == (unsigned char)*format++ ? MATCHED : byte == EOF ? ENDED : MISMATCHED;
            if (outcome == MATCHED)
                advance(&in);
        }
    }
    va_end(arguments);
    return outcome == ENDED && stored == 0 ? EOF : stored;
}

int gmp_vfscanf(FILE *file, const char *format, va_list arguments) {
    return scan((struct input){.file = file}, format, arguments);
}

int gmp_vsscanf(const char *string, const char *format, va_list arguments) {
    return scan((struct input){.string = string}, format, arguments);
}

int gmp_vscanf(const char *format, va_list arguments) {
    return gmp_vfscanf(stdin, format, arguments);
}

int gmp_scanf(const char *format, ...) { WITH_ARGUMENTS(gmp_vscanf(format, arguments)); }

int gmp_fscanf(FILE *file, const char *format, ...) {
    WITH_ARGUMENTS(gmp_vfscanf(file, format, arguments));
}

int gmp_sscanf(const char *string, const char *format, ...) {
    WITH_ARGUMENTS(gmp_vsscanf(string, format, arguments));
}
