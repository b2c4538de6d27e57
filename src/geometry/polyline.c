#include "geometry/polyline.h"

#include "geometry/curve.h"

#include <string.h>

/* In radians. A smooth wall turns by about as much at a node as at its neighbours, however coarse it is, so a
 * corner is a node that turns several times as much as both. Turns below LEAST_CORNER are noise in the
 * coordinates. Above SHARP_CORNER one quiet neighbour is enough, as at the two ends of a chamfer. */
static const double LEAST_CORNER = 2 * M_PI / 180, SHARP_CORNER = 20 * M_PI / 180, CORNER_RATIO = 5;

polyline polyline_create(pool *memory, int count, int nose)
{
    const polyline line = {POOL_ARRAY(memory, point, count), POOL_ARRAY(memory, bool, count), count, nose};
    if (line.corner != NULL)
        line.corner[0] = line.corner[count - 1] = true;
    return line;
}

int polyline_span_end(polyline line, int from)
{
    int to = from + 1;
    while (!line.corner[to] && to != line.nose)
        to++;
    return to;
}

polyline_run polyline_smooth_run(polyline line, int from, int to)
{
    while (!line.corner[from])
        from--;
    while (!line.corner[to])
        to++;
    return (polyline_run){from, to - from + 1};
}

/* The angle between the sides that meet at point k. The ends have only one side, and give NaN. */
static double turn_at(polyline line, int k)
{
    if (k == 0 || k == line.count - 1)
        return NAN;
    const point before = point_subtract(line.points[k], line.points[k - 1]);
    const point after = point_subtract(line.points[k + 1], line.points[k]);
    return fabs(atan2(point_cross(before, after), point_dot(before, after)));
}

static void copy_wall(outline wall, polyline nodes)
{
    for (int k = 0; k < nodes.count; k++)
        nodes.points[k] = wall.points[(wall.base + k) % wall.count];
    for (int k = 1; k < nodes.count - 1; k++) {
        const double turn = turn_at(nodes, k), before = turn_at(nodes, k - 1), after = turn_at(nodes, k + 1);
        nodes.corner[k] = turn > fmax(LEAST_CORNER, CORNER_RATIO * fmax(before, after)) ||
                          turn > fmax(SHARP_CORNER, CORNER_RATIO * fmin(before, after));
    }
    nodes.corner[nodes.nose] |= outline_is_open(wall);
}

/* A span's claim to points: its length, or nothing when it is a single side. */
static double span_weight(polyline nodes, int from, int to)
{
    double length = 0;
    for (int k = from; k < to; k++)
        length += point_distance(nodes.points[k], nodes.points[k + 1]);
    return to - from > 1 ? length : 0;
}

/* Writes the steps - 1 points inside a span. */
static bool sample_span(polyline nodes, int from, int to, int steps, point *inside)
{
    if (steps == 1)
        return true;
    const polyline_run run = polyline_smooth_run(nodes, from, to);
    curve *line = curve_create(nodes.points + run.first, run.count);
    if (line == NULL)
        return false;
    const double start = curve_knot(line, from - run.first),
                 length = curve_knot(line, to - run.first) - start;
    for (int k = 1; k < steps; k++)
        inside[k - 1] = curve_point(line, start + length * (0.5 - 0.5 * cos(M_PI * k / steps)));
    curve_free(line);
    return true;
}

/* Each span has one step, and the `spare` steps are shared out by weight. */
static bool sample_spans(polyline nodes, int spare, double total_weight, polyline *result)
{
    double weight = 0;
    result->points[0] = nodes.points[0];
    for (int from = 0, to, spans = 1, place = 0; from < nodes.count - 1; from = to, spans++) {
        to = polyline_span_end(nodes, from);
        weight += span_weight(nodes, from, to);
        const int end = spans + (spare > 0 ? (int)lround(spare * weight / total_weight) : 0);
        if (!sample_span(nodes, from, to, end - place, result->points + place + 1))
            return false;
        place = end;
        result->points[place] = nodes.points[to];
        result->corner[place] = nodes.corner[to];
        if (to == nodes.nose)
            result->nose = place;
    }
    return true;
}

bool polyline_through_wall(pool *memory, outline wall, int count, polyline *result)
{
    const polyline nodes = polyline_create(memory, wall.count + 1 - 2 * wall.base, wall.nose - wall.base);
    if (memory->failed)
        return false;
    copy_wall(wall, nodes);
    int kept = 1;
    double weight = 0;
    for (int from = 0; from < nodes.count - 1; from = polyline_span_end(nodes, from), kept++)
        weight += span_weight(nodes, from, polyline_span_end(nodes, from));
    const int spare = weight > 0 && count > kept ? count - kept : 0;
    *result = polyline_create(memory, kept + spare, 0);
    return !memory->failed && sample_spans(nodes, spare, weight, result);
}

outline polyline_outline(polyline line, point *points)
{
    const point upper = line.points[0], lower = line.points[line.count - 1];
    const int base = point_distance(upper, lower) > 0;
    points[0] = point_scale(0.5, point_add(upper, lower));
    memcpy(points + base, line.points, line.count * sizeof *points);
    return (outline){points, line.count - 1 + 2 * base, line.nose + base, base};
}
