/* What one core of this machine can do. */
#ifndef FOIL_TESTS_LIMITS_H
#define FOIL_TESTS_LIMITS_H

#include <stddef.h>

/* Billions of operations a second, on independent multiply-adds. */
double arithmetic_limit(void);
/* Gigabytes a second, in reading an array of that size over and over. */
double bandwidth_limit(size_t bytes);

#endif
