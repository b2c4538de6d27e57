#include "param/shaped_outline.h"

bool shaped_outline_init(shaped_outline *shape, pool *memory, const shape_settings *settings,
                         outline baseline)
{
    *shape = (shaped_outline){.baseline = baseline, .wall = baseline};
    shape->baseline.points = POOL_COPY(memory, point, baseline.points, baseline.count);
    shape->wall.points = shape->points = POOL_COPY(memory, point, baseline.points, baseline.count);
    return !memory->failed && shape_init(&shape->basis, memory, settings, baseline);
}

outline shaped_outline_move(shaped_outline *shape, const double *values)
{
    shape_displace(&shape->basis, values, shape->points);
    for (int k = 0; k < shape->wall.count; k++)
        shape->points[k] = point_add(shape->baseline.points[k], shape->points[k]);
    return shape->wall;
}
