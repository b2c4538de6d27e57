/* What every test includes: cmocka, comparisons of doubles, seeded random numbers and scratch files. */
#ifndef FOIL_TESTS_CHECK_H
#define FOIL_TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_near(actual, expected, tolerance)                                                             \
    check_range(#actual, actual, (expected) - (tolerance), (expected) + (tolerance), __FILE__, __LINE__)
#define assert_below(actual, limit) check_range(#actual, actual, -INFINITY, limit, __FILE__, __LINE__)
#define assert_above(actual, limit) check_range(#actual, actual, limit, INFINITY, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

void check_range(const char *what, double actual, double low, double high, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);

/* Uniform in [low, high). Advances the seed. */
double random_between(uint64_t *seed, double low, double high);

/* A path in a folder that is removed when the test program ends. It stays valid until then. */
const char *scratch_path(const char *name);
const char *scratch_bytes(const char *name, const void *bytes, size_t count);
const char *scratch_file(const char *name, const char *text);

#endif
