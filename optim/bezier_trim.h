/* The Bezier curves of a design, trimmed to its lift. A fit adds no lift by thin-airfoil theory, but in
 * transonic flow a miss of 1e-4 chords can still be worth 0.005. A camber of at most twice that miss gives it
 * back. */
#ifndef FOIL_OPTIM_BEZIER_TRIM_H
#define FOIL_OPTIM_BEZIER_TRIM_H

#include "optim/bezier_check.h"

typedef struct {
    bezier_design design;
    bezier_check check;
} bezier_result;

/* Fits the curves and checks them. If they need a trim, that takes up to two more checks. Works in `memory`.
 * An interrupt leaves a result that is whole but for its flows. */
foil_status bezier_trim_run(pool *memory, const bezier_request *request, const bezier_reference *reference,
                            bezier_result *result);

#endif
