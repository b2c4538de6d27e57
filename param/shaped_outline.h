/* An outline that follows the design variables. It needs no mesh, so it can be as fine as a file or a measure
 * of curvature needs. */
#ifndef FOIL_PARAM_SHAPED_OUTLINE_H
#define FOIL_PARAM_SHAPED_OUTLINE_H

#include "param/shape.h"

typedef struct {
    shape_basis basis;
    outline baseline, wall; /* `wall` is that of the last move */
    point *points;          /* of `wall` */
} shaped_outline;

/* Copies the baseline's points, and starts there. The settings must outlive it. False when out of memory. */
bool shaped_outline_init(shaped_outline *shape, pool *memory, const shape_settings *settings,
                         outline baseline);
/* Returns shape->wall, moved to these values of the variables. */
outline shaped_outline_move(shaped_outline *shape, const double *values);

#endif
