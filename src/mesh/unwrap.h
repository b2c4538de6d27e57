/* A Karman-Trefftz map that opens a section's trailing edge and nose into a near circle of radius about 1:
 *
 *     (z - tail) / (z - focus) = ((zeta - 1) / (zeta + 1))^power
 *
 * It keeps angles, so a mesh that is orthogonal round the near circle is orthogonal round the section. */
#ifndef FOIL_MESH_UNWRAP_H
#define FOIL_MESH_UNWRAP_H

#include "geometry/outline.h"

typedef struct {
    point tail, focus; /* the trailing edge, and a point inside the nose */
    double power;      /* the angle of the fluid at the trailing edge, over pi */
} unwrap_map;

/* Halfway to the centre of the largest circle that touches the nose from inside: the focus of a parabola. The
 * first `tip` of the chord is not heeded. */
point unwrap_focus(outline shape, double tip);
/* Fits the map to a finely sampled outline, and fills `image` with the outline's shape.count points. */
unwrap_map unwrap_outline(outline shape, double tip, point *image);
/* From the plane of the near circle back to the section's. */
point unwrap_back(const unwrap_map *map, point zeta);
/* Far away, lengths in the section's plane over those in the near circle's. */
double unwrap_scale(const unwrap_map *map);

#endif
