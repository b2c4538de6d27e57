/* What every fuzz target includes. Each hands libFuzzer's bytes to one reader, and asserts what that
 * reader's header promises. */
#ifndef FOIL_TESTS_FUZZ_TARGET_H
#define FOIL_TESTS_FUZZ_TARGET_H

#include "base/context.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

/* The path of a nameless file that holds those bytes until the next call. */
const char *target_file(const void *bytes, size_t count);
/* Whether a reader took its file. The only other outcome allowed is bad input, with a message. */
bool target_accepted(const foil_context *context, foil_status status);

#endif
