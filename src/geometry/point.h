/* Points and vectors in the plane. */
#ifndef FOIL_GEOMETRY_POINT_H
#define FOIL_GEOMETRY_POINT_H

#include <math.h>

typedef struct {
    double x, y;
} point;

static inline point point_add(point a, point b)
{
    return (point){a.x + b.x, a.y + b.y};
}

static inline point point_subtract(point a, point b)
{
    return (point){a.x - b.x, a.y - b.y};
}

static inline point point_scale(double factor, point a)
{
    return (point){factor * a.x, factor * a.y};
}

/* a + factor b */
static inline point point_along(point a, double factor, point b)
{
    return (point){a.x + factor * b.x, a.y + factor * b.y};
}

static inline double point_dot(point a, point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double point_cross(point a, point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double point_length(point a)
{
    return sqrt(point_dot(a, a));
}

static inline double point_distance(point a, point b)
{
    return point_length(point_subtract(a, b));
}

/* Turned a quarter clockwise: the outward normal of a side of an anticlockwise polygon. */
static inline point point_right(point a)
{
    return (point){a.y, -a.x};
}

#endif
