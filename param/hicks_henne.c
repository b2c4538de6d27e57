/* Hicks-Henne bumps: sin^3(pi x^(ln 0.5 / ln peak)). */
#include "param/family.h"

static point mode(const shape_settings *settings, int index, double x)
{
    const double wave = sin(M_PI * pow(x, log(0.5) / log(family_peak(settings, index))));
    return (point){0, wave * wave * wave};
}

const shape_family hicks_henne_family = {.mode = mode};
