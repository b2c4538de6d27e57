/* Committed files that are derived from the source, in whole or in part. */
#ifndef FOIL_TESTS_GENERATED_H
#define FOIL_TESTS_GENERATED_H

/* Given --refresh, the assertions below rewrite a stale file instead of failing. */
void generated_take_arguments(int count, char *const *words);

/* Names are relative to the source folder. */
void assert_generated_file(const char *name, const char *text);
/* The part lies between the first `opening` and the `closing` that follows it. */
void assert_generated_part(const char *name, const char *opening, const char *text, const char *closing);

#endif
