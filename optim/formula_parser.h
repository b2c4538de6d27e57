/* Reads the text of a formula. */
#ifndef FOIL_OPTIM_FORMULA_PARSER_H
#define FOIL_OPTIM_FORMULA_PARSER_H

#include "base/text_format.h"
#include "optim/formula.h"

enum { MAX_FORMULA_DEPTH = 32 };

typedef struct {
    int column;             /* in characters of the formula, from 1 */
    char cause[LABEL_SIZE]; /* and the cure, as whole sentences */
} formula_mistake;

/* The message for a mistake, from its column, the formula and its cause. */
#define FORMULA_MISTAKE "at column %d of \"%s\": %s"

/* `text` must be shorter than FORMULA_SIZE, and may name the points of `settings`. Returns false at the first
 * mistake. */
bool formula_parse(const char *text, const optimize_settings *settings, formula *code,
                   formula_mistake *mistake);
/* Looks for the mistakes that show while the points may still be missing from `settings`. */
bool formula_check_early(const char *text, const optimize_settings *settings, formula_mistake *mistake);

#endif
