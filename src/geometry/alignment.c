#include "geometry/alignment.h"

/* A round nose has no point that marks the chord's end sharply, so the chords of two like sections may still
 * differ by this many radians. The best angle within that is found by golden sections. */
static const double chord_play = 0.005;
enum { GOLDEN_SECTIONS = 14 };

static point chord_of(outline shape)
{
    return point_subtract(shape.points[shape.nose], shape.points[0]);
}

static double distance_turned(outline shape, outline other, double angle, point *work)
{
    const double scale = point_length(chord_of(shape)) / point_length(chord_of(other));
    const double cosine = scale * cos(angle), sine = scale * sin(angle);
    for (int k = 0; k < other.count; k++) {
        const point arm = point_subtract(other.points[k], other.points[0]);
        work[k] = point_along(point_along(shape.points[0], cosine, arm), -sine, point_right(arm));
    }
    other.points = work;
    return outline_distance(shape, other);
}

double aligned_distance(outline shape, outline other, point *work)
{
    const double golden = 0.5 * (sqrt(5) - 1);
    const double between =
        atan2(point_cross(chord_of(other), chord_of(shape)), point_dot(chord_of(other), chord_of(shape)));
    double low = between - chord_play, high = between + chord_play;
    for (int round = 0; round < GOLDEN_SECTIONS; round++) {
        const double left = high - golden * (high - low), right = low + golden * (high - low);
        if (distance_turned(shape, other, left, work) < distance_turned(shape, other, right, work))
            high = right;
        else
            low = left;
    }
    return distance_turned(shape, other, 0.5 * (low + high), work) / point_length(chord_of(shape));
}

double outline_tilt(outline shape)
{
    return atan2(chord_of(shape).y, -chord_of(shape).x) * 180 / M_PI;
}
