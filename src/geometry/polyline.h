/* A section as points of a curve that is smooth between its corners. */
#ifndef FOIL_GEOMETRY_POLYLINE_H
#define FOIL_GEOMETRY_POLYLINE_H

#include "base/pool.h"
#include "geometry/outline.h"

/* Selig order, with both ends of the trailing edge. The ends are corners. */
typedef struct {
    point *points;
    bool *corner;
    int count, nose;
} polyline;

/* Room for the points, with no corners but the ends. The caller checks the pool. */
polyline polyline_create(pool *memory, int count, int nose);

/* The corners and the nose divide the line into spans. This gives the end of the one that starts at `from`.
 */
int polyline_span_end(polyline line, int from);

/* The points from corner to corner that hold a span. One spline goes through them, a round nose included. */
typedef struct {
    int first, count;
} polyline_run;
polyline_run polyline_smooth_run(polyline line, int from, int to);

/* Samples cubic splines through the nodes of a mesh's wall. The wall's corners and its nose are kept, with a
 * cosine spacing between them, and a side that joins two corners stays straight. There are `count` points,
 * unless the corners alone are more. False when out of memory. */
bool polyline_through_wall(pool *memory, outline wall, int count, polyline *result);

/* The outline of a polyline, whose points are copied to `points`. That needs room for one more, which is the
 * middle of a base. */
outline polyline_outline(polyline line, point *points);

#endif
