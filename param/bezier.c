/* The inner control points of a Bezier curve in t = sqrt(x). That parameter makes the curve's nose round, so
 * the first point sets the leading-edge radius. */
#include "param/family.h"

static int directions(const shape_settings *settings)
{
    return settings->move == MOVE_XY ? 2 : 1;
}

static bool moves_along_x(const shape_settings *settings, int index)
{
    return settings->move == MOVE_XY && index % 2 == 0;
}

static point mode(const shape_settings *settings, int index, double x)
{
    const double weight = bernstein(index / directions(settings) + 1, settings->count + 1, sqrt(x));
    return moves_along_x(settings, index) ? (point){weight, 0} : (point){0, weight};
}

static int variables(const shape_settings *settings)
{
    return settings->count * directions(settings);
}

static void name(const shape_settings *settings, int index, buffer *text)
{
    buffer_printf(text, "%c%d", moves_along_x(settings, index) ? 'x' : 'y', index / directions(settings) + 1);
}

const shape_family bezier_family = {.mode = mode, .variables = variables, .name = name};
