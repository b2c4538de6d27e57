#include "geometry/camber.h"

#include "geometry/ordinate.h"
#include "geometry/smooth_peak.h"

/* A section with less camber than this, in chords, is all but symmetric. */
static const double slight_camber = 1e-4;

static double camber_at(outline shape, double x, double weight, point *gradient)
{
    const point nose = shape.points[shape.nose], tail = shape.points[0];
    const double along = (x - nose.x) / (tail.x - nose.x);
    double sum = -(1 - along) * nose.y - along * tail.y;
    for (int upper = 0; upper < 2; upper++)
        sum += 0.5 *
               outline_ordinate(shape, upper, outline_fraction_at(shape, upper, x), 0.5 * weight, gradient);
    if (gradient != NULL) {
        gradient[shape.nose].y -= weight * (1 - along);
        gradient[0].y -= weight * along;
    }
    return sum;
}

double outline_camber_at(outline shape, double x, point *gradient)
{
    return camber_at(shape, x, 1, gradient);
}

/* A symmetric section has no peak, and so the peak has no derivative there. As the camber vanishes, the value
 * therefore passes smoothly to the camber at mid-chord. */
double outline_max_camber(outline shape, point *gradient)
{
    const double front = shape.points[shape.nose].x, chord = shape.points[0].x - front;
    double camber[PEAK_STEPS + 1] = {0}, weights[PEAK_STEPS + 1], extreme = 0;
    for (int k = 1; k < PEAK_STEPS; k++) {
        camber[k] = camber_at(shape, front + chord * k / PEAK_STEPS, 0, NULL);
        extreme = fabs(camber[k]) > fabs(extreme) ? camber[k] : extreme;
    }
    const double sign = copysign(1, extreme), middle = camber[PEAK_STEPS / 2];
    for (int k = 1; k < PEAK_STEPS; k++)
        camber[k] *= sign;
    const double peak = sign * smooth_peak(camber, weights);
    const double ratio = peak / (slight_camber * chord), rest = 1 / (1 + pow(ratio, 4));
    const double by_peak =
        1 - rest + (peak - middle) * 4 * pow(ratio, 3) * rest * rest / (slight_camber * chord);
    for (int k = 1; gradient != NULL && k < PEAK_STEPS; k++)
        camber_at(shape, front + chord * k / PEAK_STEPS, by_peak * weights[k] + (2 * k == PEAK_STEPS) * rest,
                  gradient);
    return peak + rest * (middle - peak);
}
