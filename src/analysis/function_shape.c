#include "analysis/function_shape.h"

#include "geometry/camber.h"
#include "geometry/curvature.h"
#include "geometry/outline_ends.h"

#include <string.h>

/* Between stations this far apart, the thickness of an ordinary section strays by less than 1e-4. */
static const double station_spacing = 0.025;
/* Without a range, curvature leaves out the nose, which would always have the greatest, and the very tail. */
static const double usual_curvature_from = 0.1, usual_curvature_to = 0.95;
/* A station whose curvature is 0.1 less than another's weighs a seventh as much in the greatest. */
static const double curvature_sharpness = 20;

static double station_x(const design *shape, double fraction)
{
    return chord_point(shape->grid->chord, fraction).x;
}

/* Fills fractions of the chord that include both ends of the range, and returns their number. Those of
 * curvature have a cosine spacing, as it changes fastest near the edges. */
static int station_fractions(function of, double *fractions)
{
    const bool cosine = of.kind == FUNCTION_CURVATURE;
    const double from = function_has_range(of) ? of.from : usual_curvature_from;
    const double to = function_has_range(of) ? of.to : usual_curvature_to;
    const double first = cosine ? cosine_angle(from) : from, last = cosine ? cosine_angle(to) : to;
    const int steps = (int)fmax(1, ceil((last - first) / (cosine ? CURVATURE_STEP : station_spacing) - 1e-9));
    for (int k = 0; k <= steps; k++) {
        const double place = first + (last - first) * k / steps;
        fractions[k] = k == 0 ? from : k == steps ? to : cosine ? 0.5 * (1 - cos(place)) : place;
    }
    return steps + 1;
}

int function_stations(const design *shape, function of, function stations[MAX_STATIONS])
{
    const function_traits *traits = &function_properties[of.kind];
    const bool spread = traits->takes_station && isnan(of.at) && function_has_range(of);
    if (!spread && !traits->takes_surface) {
        stations[0] = of;
        return 1;
    }
    double fractions[MAX_STATIONS / 2] = {of.at};
    const int places = isnan(of.at) ? station_fractions(of, fractions) : 1;
    surface_choice first = of.surface, last = of.surface;
    if (traits->takes_surface && of.surface == SURFACE_BOTH) {
        first = SURFACE_UPPER;
        last = outline_is_open(shape->wall) ? SURFACE_UPPER : SURFACE_LOWER;
    }
    int count = 0;
    for (surface_choice surface = first; surface <= last; surface++)
        for (int k = 0; k < places; k++)
            stations[count++] = (function){of.kind, of.index, fractions[k], .surface = surface};
    return count;
}

static double curvature_at(const design *shape, function of, double weight, point *by_wall)
{
    return outline_curvature_at(shape->wall, of.surface == SURFACE_UPPER, station_x(shape, of.at), weight,
                                by_wall);
}

/* The Boltzmann mean, sum c exp(k c) / sum exp(k c), is a smooth maximum that is exact where the stations
 * tie, as the two surfaces of a symmetric section do. */
static double greatest_curvature(const design *shape, function of, point *by_wall)
{
    function stations[MAX_STATIONS];
    double values[MAX_STATIONS], weights[MAX_STATIONS], greatest = -INFINITY, total = 0, mean = 0;
    const int count = function_stations(shape, of, stations);
    for (int k = 0; k < count; k++) {
        values[k] = curvature_at(shape, stations[k], 0, NULL);
        greatest = fmax(greatest, values[k]);
    }
    for (int k = 0; k < count; k++) {
        weights[k] = exp(curvature_sharpness * (values[k] - greatest));
        total += weights[k];
    }
    for (int k = 0; k < count; k++)
        mean += weights[k] / total * values[k];
    for (int k = 0; by_wall != NULL && k < count; k++)
        curvature_at(shape, stations[k], weights[k] / total * (1 + curvature_sharpness * (values[k] - mean)),
                     by_wall);
    return mean;
}

double function_of_wall(const design *shape, function of, point *by_wall)
{
    const outline wall = shape->wall;
    if (by_wall != NULL)
        memset(by_wall, 0, wall.count * sizeof *by_wall);
    switch (of.kind) {
    case FUNCTION_AREA:
        return function_has_range(of)
                   ? outline_area_between(wall, station_x(shape, of.from), station_x(shape, of.to), by_wall)
                   : outline_area(wall, by_wall);
    case FUNCTION_CAMBER:
        return isnan(of.at) ? outline_max_camber(wall, by_wall)
                            : outline_camber_at(wall, station_x(shape, of.at), by_wall);
    case FUNCTION_CURVATURE:
        return greatest_curvature(shape, of, by_wall);
    case FUNCTION_NOSE_RADIUS:
        return outline_nose_radius(wall, by_wall);
    case FUNCTION_TAIL_ANGLE:
        return outline_tail_angle(wall, by_wall);
    default:
        return isnan(of.at) ? outline_max_thickness(wall, by_wall)
                            : outline_thickness_at(wall, station_x(shape, of.at), by_wall);
    }
}
