/* What the C tests share: a check that names its line, seeded operands, a forked child, and
 * threads that work as they end. */
#include <malloc.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define CHECK(fact) ((fact) ? (void)0 : fail(__FILE__, __LINE__, #fact))

static _Noreturn void fail(const char *file, int line, const char *fact) {
    fprintf(stderr, "%s:%d: not so: %s\n", file, line, fact);
    exit(1);
}

/* The caller frees them. */
static inline uint64_t *random_limbs(size_t len) {
    static uint64_t state = 1;
    uint64_t *limbs = malloc((len + 1) * sizeof *limbs);
    CHECK(limbs);
    for (size_t i = 0; i <= len; i++) {
        state = state * 6364136223846793005u + 1442695040888963407u;
        limbs[i] = state ^ state >> 29;
    }
    return limbs;
}

/* Runs a test in a child, which is killed if it hangs. */
static inline void in_child(void (*test)(void)) {
    fflush(stdout);
    pid_t child = fork();
    CHECK(child >= 0);
    if (child == 0) {
        alarm(300);
        test();
        fflush(stdout);
        _exit(0);
    }
    int status = 1;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static inline void *set_key(void *key) {
    CHECK(pthread_setspecific(*(pthread_key_t *)key, key) == 0);
    return NULL;
}

/* Threads whose only work is in the destructor of a key must leave no memory behind. The first
 * round may fill tables. The least block that each thread could leak is 32 bytes. */
static inline void ending_threads_leak_nothing(void (*work)(void *)) {
    enum { THREADS = 200 };
    pthread_key_t key;
    CHECK(pthread_key_create(&key, work) == 0);
    size_t before = 0;
    for (int round = 0; round < 2; round++) {
        before = mallinfo2().uordblks + mallinfo2().hblkhd;
        for (int count = 0; count < THREADS; count++) {
            pthread_t thread;
            CHECK(pthread_create(&thread, NULL, set_key, &key) == 0);
            CHECK(pthread_join(thread, NULL) == 0);
        }
    }
    CHECK(mallinfo2().uordblks + mallinfo2().hblkhd < before + 16 * THREADS);
}

static inline void show_threads(void) {
    FILE *status = fopen("/proc/self/status", "r");
    CHECK(status);
    for (char line[256]; fgets(line, sizeof line, status);)
        if (strncmp(line, "Threads:", 8) == 0)
            fputs(line, stdout);
    fclose(status);
}
