/* Which method's gradients a search took, and which designs they led to. */
#ifndef FOIL_OPTIM_GRADIENT_USE_H
#define FOIL_OPTIM_GRADIENT_USE_H

#include "optim/search.h"

/* Gauss-Newton steps on direct sensitivities. It asks the search's own method only for its scales and for the
 * gradients of constraints. */

/* Gives the method by which gradients were taken at a design. False when none were. */
bool gradient_use_at(const design_search *run, optimiser_kind algorithm, const evaluation *entry,
                     gradient_method *method);
/* How many gradients a method gave. One gradient is that of all the problem's functions at one design. */
int gradient_use_count(const design_search *run, optimiser_kind algorithm, gradient_method method);
/* Whether the search's own method steered Gauss-Newton too, through a constraint on the flow. */
bool gradient_use_is_mixed(const design_search *run, optimiser_kind algorithm);

/* Successive designs that came from the gradients of one method. */
typedef struct {
    gradient_method method;
    int first, last;
} design_range;

/* Moves on to the next such range, from {0}. False when there are no more. */
bool gradient_use_next(const design_search *run, optimiser_kind algorithm, design_range *range);

#endif
