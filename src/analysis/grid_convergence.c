/* Richardson extrapolation with Roache's grid convergence index, by the rules of Oberkampf and Roy,
 * "Verification and Validation in Scientific Computing" (2010), section 8.6. */
#include "analysis/grid_convergence.h"

#include <math.h>

/* The lesser factor of safety needs an observed order within a tenth of the formal one. */
static const double asymptotic_safety = 1.25, general_safety = 3, order_margin = 0.1, least_order = 0.5;

/* An observed order above the scheme's own is chance, and would make the error look too small. */
static grid_estimate extrapolate(double finest, double last_change, double order, double formal_order)
{
    const double trusted = fmax(least_order, fmin(order, formal_order));
    const double error = last_change / (exp2(trusted) - 1);
    const double safety =
        fabs(order - formal_order) <= order_margin * formal_order ? asymptotic_safety : general_safety;
    return (grid_estimate){CONVERGENCE_MONOTONE, order, finest + error, safety * fabs(error)};
}

/* Shocks and corners add an error of first order, which can cancel that of second order and make two fine
 * values agree by chance. The bar therefore also reaches the limit of a h + b h^2 through the three values
 * (Roy, 2003). For values that do not settle there is no bound, and three times their spread is the guess of
 * Eca and Hoekstra (2006). */
grid_estimate grid_convergence_estimate(const double values[STUDY_LEVELS], double formal_order, double noise)
{
    const double first = values[1] - values[0], last = values[2] - values[1];
    const double spread = fmax(fabs(first + last), fmax(fabs(first), fabs(last)));
    if (spread <= noise)
        return (grid_estimate){CONVERGENCE_UNCHANGED, NAN, values[2], noise};
    if (fabs(last) >= fabs(first))
        return (grid_estimate){CONVERGENCE_DIVERGENT, NAN, values[2], general_safety * spread};
    grid_estimate result = first * last > 0 ? extrapolate(values[2], last, log2(first / last), formal_order)
                                            : (grid_estimate){CONVERGENCE_OSCILLATORY, NAN, values[2], 0};
    const double mixed_order_limit = values[2] + (5 * last - first) / 3;
    result.uncertainty = fmax(result.uncertainty, fabs(mixed_order_limit - result.extrapolated));
    return result;
}
