/* Hicks-Henne bumps: sin^3(pi x^(ln 0.5 / ln peak)). */
#include "param/family.h"

static point mode(const shape_settings *settings, int index, double x)
{
    const double wave = sin(M_PI * pow(x, log(0.5) / log(family_peak(settings, index))));
    return (point){0, wave * wave * wave};
}

/* A bump has neither slope nor curvature at the tail, and changes the nose only with a ripple. These give the
 * radius of the nose, and the slope and the curvature of the tail. Each is x^a (1 - x)^b, scaled to a peak of
 * 1 as the bumps are. */
static point edge_mode(int index, double x)
{
    static const double powers[EDGE_MODES][2] = {{0.5, 4}, {3, 1}, {4, 2}};
    const double a = powers[index][0], b = powers[index][1], peak = a / (a + b);
    return (point){0, pow(x / peak, a) * pow((1 - x) / (1 - peak), b)};
}

const shape_family hicks_henne_family = {.mode = mode, .edge_mode = edge_mode};
