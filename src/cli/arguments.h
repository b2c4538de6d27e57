/* The command line, read and explained. */
#ifndef FOIL_CLI_ARGUMENTS_H
#define FOIL_CLI_ARGUMENTS_H

#include "foilsmith/foilsmith.h"

#include <stdio.h>

/* One key of the case with its value as YAML, from --set or a shorthand. Both texts are owned. */
typedef struct {
    char *key, *value;
} override;

typedef struct {
    const char *command, *case_path, *folder; /* NULL when not given */
    int threads;
    bool resume, quiet, help, version;
    int override_count;
    override *overrides; /* in the order given */
} arguments;

/* Says on standard error why it fails. Free the arguments in either case. */
foil_status arguments_parse(int count, char *const *words, arguments *parsed);
void arguments_free(arguments *parsed);
void arguments_print_help(FILE *stream);

#endif
