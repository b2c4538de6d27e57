/* Wagner's functions of theta = 2 asin(sqrt(x)). Each has a round nose and a finite slope at the tail. */
#include "param/family.h"

static point mode(const shape_settings *settings, int index, double x)
{
    (void)settings;
    const double theta = 2 * asin(sqrt(x));
    if (index == 0)
        return (point){0, (theta + sin(theta)) / M_PI - x};
    return (point){0, (sin((index + 1) * theta) / (index + 1) + sin(index * theta) / index) / M_PI};
}

const shape_family wagner_family = {.mode = mode};
