/* What printing and scanning share: a string that grows, from the memory functions. */
#include <gmp.h>
#include <langinfo.h>
#include <stdbool.h>
#include <string.h>

/* All zeros is empty. Once it has a block, a null byte follows its end. */
struct text {
    char *bytes;
    size_t len, room;
};

static inline void release(void *block, size_t size) {
    void (*function)(void *, size_t);
    mp_get_memory_functions(NULL, NULL, &function);
    if (block)
        function(block, size);
}

static inline void resize(struct text *text, size_t room) {
    void *(*allocate)(size_t), *(*reallocate)(void *, size_t, size_t);
    mp_get_memory_functions(&allocate, &reallocate, NULL);
    text->bytes = text->bytes ? reallocate(text->bytes, text->room, room) : allocate(room);
    text->room = room;
}

/* Lengthens the text, and returns where the new bytes are to go. */
static inline char *extend(struct text *text, size_t count) {
    if (text->len + count >= text->room)
        resize(text, text->len + count + text->room / 2 + 120);
    text->len += count;
    text->bytes[text->len] = 0;
    return text->bytes + text->len - count;
}

static inline void append(struct text *text, const char *bytes, size_t count) {
    memcpy(extend(text, count), bytes, count);
}

static inline const char *decimal_point(void) { return nl_langinfo(RADIXCHAR); }

/* Whether a byte that is not null is one of a set. */
static inline bool is_one_of(int byte, const char *set) { return byte > 0 && strchr(set, byte); }

/* Stores the count of a `%n`. The types `hh` and `ll` are `H` and `q`. */
static inline void store_count(void *place, char type, size_t count) {
    if (type == 'Z')
        mpz_set_ui(place, count);
    else if (type == 'Q')
        mpq_set_ui(place, count, 1);
    else if (type == 'F')
        mpf_set_ui(place, count);
    else if (type == 'H')
        *(signed char *)place = (signed char)count;
    else if (type == 'h')
        *(short *)place = (short)count;
    else if (type)
        memcpy(place, &count, sizeof count);
    else
        *(int *)place = (int)count;
}

/* The body of a variadic function, given the call of its form on a `va_list`. */
#define WITH_ARGUMENTS(call)                                                                       \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    int result = call;                                                                             \
    va_end(arguments);                                                                             \
    return result
