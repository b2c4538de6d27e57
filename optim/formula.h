/* A formula such as "0.7 * cruise.cd + 0.3 * climb.cd / climb.cl^1.5", as a list of steps, and its value and
 * exact derivatives. */
#ifndef FOIL_OPTIM_FORMULA_H
#define FOIL_OPTIM_FORMULA_H

#include "analysis/function_kind.h"
#include "optim/settings.h"

typedef enum {
    STEP_NUMBER,
    STEP_SYMBOL,
    STEP_NEGATE,
    STEP_ADD,
    STEP_SUBTRACT,
    STEP_MULTIPLY,
    STEP_DIVIDE,
    STEP_POWER,
    STEP_SQRT,
    STEP_ABS,
    STEP_EXP,
    STEP_LOG,
    STEP_MIN,
    STEP_MAX
} step_kind;

/* `left` and `right` are earlier steps, and the same one for an operation on one value. For a symbol both are
 * its place among the symbols. */
typedef struct {
    step_kind kind;
    int left, right;
    double number;
} formula_step;

typedef enum { SYMBOL_FUNCTION, SYMBOL_MACH, SYMBOL_REYNOLDS, SYMBOL_FLAP } symbol_kind;

/* The `point` of a symbol that names none. */
enum { EACH_POINT = -1, NO_POINT = -2 };

typedef struct {
    symbol_kind kind;
    function of; /* without its point; FUNCTION_NONE for the other kinds */
    int point; /* an item of optimize.points; EACH_POINT for a bare one, or NO_POINT if it is of the shape */
} formula_symbol;

/* A step takes at least one character of the text, and a symbol at least two. */
enum { MAX_STEPS = FORMULA_SIZE, MAX_SYMBOLS = FORMULA_SIZE / 2 };

typedef struct {
    int step_count, symbol_count;
    formula_step steps[MAX_STEPS]; /* the last gives the result */
    formula_symbol symbols[MAX_SYMBOLS];
} formula;

/* The value for these values of the symbols. Fills its derivative by each. At a corner of abs, min or max the
 * derivative is that of one side. */
double formula_evaluate(const formula *code, const double *symbols, double *by_symbol);

/* Whether a symbol has this `point`. */
bool formula_has_point(const formula *code, int owner);
/* Whether two functions are of one kind, point and place on the wall. */
bool functions_match(function a, function b);
/* Each says whether the case fixes this at the condition, so that no design changes it, and gives its value
 * if so. */
bool function_is_given(function_kind kind, flow_condition condition, bool free_alpha, double *value);
bool symbol_is_given(formula_symbol symbol, flow_condition condition, bool free_alpha, double *value);

#endif
