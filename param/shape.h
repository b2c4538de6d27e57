/* The displacement of a wall's nodes, which is linear in the design variables, and its transpose. */
#ifndef FOIL_PARAM_SHAPE_H
#define FOIL_PARAM_SHAPE_H

#include "base/pool.h"
#include "geometry/outline.h"
#include "param/settings.h"

typedef struct {
    const shape_settings *settings;
    int count, wall_count;
    point *modes; /* variable by variable, the displacement of each wall node */
    int surfaces; /* that have variables of their own */
    bool tilts;   /* the last variable is the height of the nose */
} shape_basis;

/* The first leaves the edge modes out, and the second counts them whether or not they are in use. */
int shape_variables_per_surface(const shape_settings *settings);
int shape_edge_modes_per_surface(const shape_settings *settings);
/* How many surfaces have variables of their own. An open wall has an upper surface only. */
int shape_surface_count(const shape_settings *settings, bool open);

/* False when out of memory. */
bool shape_init(shape_basis *basis, pool *memory, const shape_settings *settings, outline wall);

static inline const point *shape_mode(const shape_basis *basis, int variable)
{
    return basis->modes + (size_t)variable * basis->wall_count;
}

void shape_displace(const shape_basis *basis, const double *values, point *displacement);
/* Turns a function's derivative by the wall's nodes into its gradient by the variables. */
void shape_reverse(const shape_basis *basis, const point *by_wall, double *gradient);
/* Appends a name such as "upper_3". */
void shape_variable_name(const shape_basis *basis, int variable, buffer *text);

#endif
