#include "param/family.h"

#include <gsl/gsl_poly.h>
#include <gsl/gsl_randist.h>

double family_peak(const shape_settings *settings, int index)
{
    if (settings->peaks.count > 0)
        return settings->peaks.value[index];
    return 0.5 - 0.5 * cos(M_PI * (index + 1) / (settings->count + 1));
}

double round_nose_parameter(double x)
{
    double below = 0, u = 0, above = 0;
    gsl_poly_solve_cubic(-2, 0, x, &below, &u, &above);
    return u;
}

double bernstein(int index, int degree, double t)
{
    return gsl_ran_binomial_pdf((unsigned)index, t, (unsigned)degree);
}
