#include "geometry/front.h"

double front_of_points(point before, point foremost, point after)
{
    const point a = point_subtract(before, foremost), b = point_subtract(after, foremost);
    if (!(a.y * b.y < 0))
        return foremost.x;
    const double bend = (a.x / a.y - b.x / b.y) / (a.y - b.y), slope = a.x / a.y - bend * a.y;
    const double lead = slope * slope / (4 * bend);
    return bend > 0 && lead <= fmax(a.x, b.x) ? foremost.x - lead : foremost.x;
}

int outline_foremost(outline shape)
{
    int foremost = shape.nose;
    for (int k = 0; k < shape.count; k++)
        foremost = shape.points[k].x < shape.points[foremost].x ? k : foremost;
    return foremost;
}

double outline_front(outline shape)
{
    const int foremost = outline_foremost(shape);
    const point *at = &shape.points[foremost];
    return foremost > 0 && foremost + 1 < shape.count ? front_of_points(at[-1], *at, at[1]) : at->x;
}
