/* A formula as a design problem poses it at one of its points: each symbol stands for one of the problem's
 * functions, or for a number that the case gives. */
#ifndef FOIL_OPTIM_POSED_FORMULA_H
#define FOIL_OPTIM_POSED_FORMULA_H

#include "optim/design_points.h"
#include "optim/formula.h"

typedef struct {
    int place;    /* in the problem's list of functions; -1 where no design can change the symbol, */
    double given; /* which then has this value */
} formula_operand;

typedef struct {
    const char *text;
    const formula *code;
    int point;                 /* the analysis's point that bare symbols are of; -1 when there are none */
    band_member member;        /* of each named point's band */
    double weight;             /* in the objective */
    formula_operand *operands; /* of each symbol */
    bool needs_flow, is_fixed; /* whether an operand is a function of the flow, and whether all are given */
} posed_formula;

/* Fills the operands, and appends the functions that they need to an array of those. */
void posed_formula_bind(posed_formula *posed, const design_analysis *analysis, pool *memory,
                        buffer *functions);

/* The value, from the values of the problem's functions. Fills the derivative by each operand, with 0 for
 * those that are given. */
double posed_formula_value(const posed_formula *posed, const double *values, double by_operand[MAX_SYMBOLS]);

#endif
