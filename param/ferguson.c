/* One Ferguson (cubic Hermite) spline on each surface. Its variables are the changes in its end tangents: the
 * upright one at the nose, and both components of the one at the tail, which hold its length and angle. */
#include "param/family.h"

/* With a tail tangent of length 1, the spline has x = 2 u^2 - u^3. */
static point mode(const shape_settings *settings, int index, double x)
{
    (void)settings;
    const double u = round_nose_parameter(x), tail = u * u * (u - 1);
    if (index == 0)
        return (point){0, u * (1 - u) * (1 - u)};
    return index == 1 ? (point){tail, 0} : (point){0, tail};
}

static int variables(const shape_settings *settings)
{
    (void)settings;
    return 3;
}

static void name(const shape_settings *settings, int index, buffer *text)
{
    (void)settings;
    static const char *const names[] = {"nose_y", "tail_x", "tail_y"};
    buffer_puts(text, names[index]);
}

const shape_family ferguson_family = {.mode = mode, .variables = variables, .name = name};
