#include "param/family.h"

#include <gsl/gsl_randist.h>

double family_peak(const shape_settings *settings, int index)
{
    if (settings->peaks.count > 0)
        return settings->peaks.value[index];
    return 0.5 - 0.5 * cos(M_PI * (index + 1) / (settings->count + 1));
}

double bernstein(int index, int degree, double t)
{
    return gsl_ran_binomial_pdf((unsigned)index, t, (unsigned)degree);
}
