/* Runs the program as a user would, and reads what it leaves in the scratch folder. */
#ifndef FOIL_TESTS_RESULTS_H
#define FOIL_TESTS_RESULTS_H

#include "support/check.h"
#include "support/process.h"

#include <stdbool.h>

/* Saves time in a search whose checks are not what is being tested. */
#define UNCHECKED "--set=optimize.checks=[]"

/* Gives the result of a run that must end with that exit status. */
#define EXPECT_EXIT(status, ...)                                                                             \
    results_expect(status, PROCESS_WORDS(FOIL_PROGRAM, "--threads=1", __VA_ARGS__), __FILE__, __LINE__)
process_result results_expect(int status, const char *const *words, const char *file, int line);

bool results_exist(const char *folder, const char *name);
/* The text stays valid until the test program ends. */
const char *results_text(const char *folder, const char *name);
/* A number of summary.json by its path, which must be there. True and false count as 1 and 0. */
double results_number(const char *folder, const char *path);
/* That summary.json has a member with this text, at any depth. */
void assert_summary_says(const char *folder, const char *key, const char *text);

#endif
