/* The peak of a smooth curve through values at equal steps along the chord. The greatest of the values
 * themselves has a gradient that jumps from station to station, which stalls a quasi-Newton optimiser. That
 * of the curve does not, and since the curve is level there, the movement of the peak drops out of it. */
#ifndef FOIL_GEOMETRY_SMOOTH_PEAK_H
#define FOIL_GEOMETRY_SMOOTH_PEAK_H

enum { PEAK_STEPS = 64 };

/* The values at both ends must be zero. Fills the derivative of the peak by each value. */
double smooth_peak(const double values[PEAK_STEPS + 1], double weights[PEAK_STEPS + 1]);

#endif
