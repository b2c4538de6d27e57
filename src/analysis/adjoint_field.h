/* The adjoint fields of a steady flow, an array for each equation, for output. */
#ifndef FOIL_ANALYSIS_ADJOINT_FIELD_H
#define FOIL_ANALYSIS_ADJOINT_FIELD_H

#include "analysis/analysis.h"

/* A unit source in one equation at a node lowers the function by that equation's adjoint there. */
typedef struct {
    function_kind kind;
    double *mass, *energy;
    point *momentum;
    const double *nu_tilde; /* NULL unless the flow is turbulent */
    gradient_method method; /* for which it was last solved */
} adjoint_field;

typedef struct {
    int count;
    adjoint_field item[ADJOINT_FUNCTIONS];
} adjoint_fields;

/* Takes every adjoint that has been solved at a point, for gradients that were asked for by that method, and
 * none when the airfoil moves. The arrays come from the pool. False when out of memory. */
bool adjoint_fields_of_point(const design_analysis *analysis, int index, gradient_method asked, pool *memory,
                             adjoint_fields *result);

#endif
