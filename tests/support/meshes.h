/* Small meshes whose geometry is known exactly. The caller frees each with mesh_free. */
#ifndef FOIL_TESTS_MESHES_H
#define FOIL_TESTS_MESHES_H

#include "mesh/mesh.h"

#include <stdint.h>

/* The unit square, in a random mix of triangles and quadrilaterals with its inner nodes shaken. The floor is
 * an open wall, the roof a symmetry line, and the sides an inlet and an outlet. Nodes run column by column.
 */
mesh *patch_mesh(int columns, int rows, uint64_t seed);
/* A small patch whose floor is a parabola 5% high. */
mesh *bump_mesh(void);

/* The image of the circle about `centre` through (1, 0), with a wedge of `tail_angle` degrees at its tail. */
typedef struct {
    point centre;
    double tail_angle;
} karman_trefftz;

/* Its conformal O-mesh, with the tail at (1, 0), a chord of about 1, and the far field 100 chords away. */
mesh *conformal_mesh(karman_trefftz airfoil, int around, int layers);
/* Its lift coefficient in incompressible flow, at `alpha` degrees. */
double karman_trefftz_lift(karman_trefftz airfoil, double alpha);

/* `count` points with each coordinate uniform in [-size, size). */
point *random_points(pool *memory, int count, double size, uint64_t *seed);
double points_dot(const point *a, const point *b, int count);
/* base + factor change */
point *points_along(pool *memory, const point *base, double factor, const point *change, int count);

#endif
