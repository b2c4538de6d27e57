#include "flow/wall_shear.h"

int wall_shear_stagnation(const double *cp, const double *cf, int count)
{
    int best = count;
    for (int k = 2; k < count - 1; k++)
        if (cf[k - 1] < 0 && cf[k] >= 0 && (best == count || cp[k] > cp[best]))
            best = k;
    return best;
}

int wall_shear_read(const point *points, const double *cp, double *cf, int count, shear_turn *turns)
{
    const int lower = wall_shear_stagnation(cp, cf, count);
    for (int k = 0; k < lower; k++)
        cf[k] = -cf[k];
    int found = 0;
    for (int step = -1; step <= 1; step += 2) {
        const int first = step > 0 ? lower : lower < count ? lower - 1 : count - 2;
        for (int k = first, next = k + step; next > 1 && next < count - 2; k = next, next += step) {
            if ((cf[k] < 0) == (cf[next] < 0))
                continue;
            const point side = point_subtract(points[next], points[k]);
            turns[found++] = (shear_turn){point_along(points[k], cf[k] / (cf[k] - cf[next]), side), step < 0,
                                          cf[next] < 0};
        }
    }
    return found;
}
