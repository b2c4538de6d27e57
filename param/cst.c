/* Kulfan's class-shape transformation: sqrt(x) (1 - x) times Bernstein polynomials. */
#include "param/family.h"

static point mode(const shape_settings *settings, int index, double x)
{
    return (point){0, sqrt(x) * (1 - x) * bernstein(index, settings->count - 1, x)};
}

const shape_family cst_family = {.mode = mode};
