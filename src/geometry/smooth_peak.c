#include "geometry/smooth_peak.h"

#include <math.h>

static double cubic_b_spline(double u)
{
    const double outer = fmax(2 - fabs(u), 0), inner = fmax(1 - fabs(u), 0);
    return (outer * outer * outer - 4 * inner * inner * inner) / 6;
}

/* The weight of a station u steps away in a curve that is twice differentiable and exact for cubics. */
static double station_weight(double u)
{
    return (8 * cubic_b_spline(u) - cubic_b_spline(u - 1) - cubic_b_spline(u + 1)) / 6;
}

static int first_station_near(double place)
{
    return place < 3 ? 1 : (int)place - 2;
}

static double smooth_value(const double *values, double place)
{
    double sum = 0;
    for (int k = first_station_near(place); k < PEAK_STEPS && k < place + 3; k++)
        sum += station_weight(place - k) * values[k];
    return sum;
}

/* The place within a step of station k where the curve is greatest, by bisection on its slope. */
static double peak_near(const double *values, int k)
{
    const double nudge = 1e-4;
    double low = k - 1, high = k + 1;
    while (high - low > 1e-10) {
        const double middle = 0.5 * (low + high);
        if (smooth_value(values, middle + nudge) > smooth_value(values, middle - nudge))
            low = middle;
        else
            high = middle;
    }
    return 0.5 * (low + high);
}

static double highest_peak(const double *values)
{
    double best = 0.5 * PEAK_STEPS;
    for (int k = 1; k < PEAK_STEPS; k++) {
        if (values[k] < values[k - 1] || values[k] < values[k + 1])
            continue;
        const double place = peak_near(values, k);
        if (smooth_value(values, place) > smooth_value(values, best))
            best = place;
    }
    return best;
}

double smooth_peak(const double values[PEAK_STEPS + 1], double weights[PEAK_STEPS + 1])
{
    const double peak = highest_peak(values);
    for (int k = 0; k <= PEAK_STEPS; k++)
        weights[k] = k > 0 && k < PEAK_STEPS && fabs(peak - k) < 3 ? station_weight(peak - k) : 0;
    return smooth_value(values, peak);
}
