/* Derivatives by the complex step, vectorised across edges. Every flux and limiter gets an exact Jacobian
 * from the one formula that it is written in. */
#define FOIL_COMPLEX
#include "physics/batch_lanes.h"

#include <string.h>

void batch_flux_by_speed(flux_kind kind, const edge_batch *edges, flux_batch *rate)
{
    lanes_of_any_flux(kind, edges, &(batch_rates){.speed = 1}, rate);
}

void batch_flux_by_turn(flux_kind kind, const edge_batch *edges, flux_batch *rate)
{
    lanes_of_any_flux(kind, edges, &(batch_rates){.turn = 1}, rate);
}

static void flux_by_rows(flux_kind kind, const edge_batch *edges, int rows, flux_batch *by_row)
{
    for (int row = 0; row < rows; row++) {
        batch_rates rates = {0};
        rates.row[row] = 1;
        lanes_of_any_flux(kind, edges, &rates, &by_row[row]);
    }
}

/* The derivatives of one side's extrapolated value of one variable. */
typedef struct {
    double by_own[BATCH], by_other[BATCH], by_slope[BATCH];
} side_rates;

INLINE void side_lanes(limiter_kind limiter, int k, const double *restrict own, const double *restrict other,
                       const double *restrict slope, double sign, side_rates *restrict side)
{
    for (int lane = 0; lane < BATCH; lane++) {
        const double a = own[lane], b = other[lane], s = sign * slope[lane];
        side->by_own[lane] = real_rate(extrapolate(limiter, k, real_seed(a, 1), b, s));
        side->by_other[lane] = real_rate(extrapolate(limiter, k, a, real_seed(b, 1), s));
        side->by_slope[lane] = real_rate(extrapolate(limiter, k, a, b, real_seed(s, sign)));
    }
}

VECTORISED static void differentiate_side(limiter_kind limiter, int k, const double *own, const double *other,
                                          const double *slope, double sign, side_rates *side)
{
    if (limiter == LIMITER_VAN_ALBADA)
        side_lanes(LIMITER_VAN_ALBADA, k, own, other, slope, sign, side);
    else if (limiter == LIMITER_KOREN)
        side_lanes(LIMITER_KOREN, k, own, other, slope, sign, side);
    else
        side_lanes(LIMITER_NONE, k, own, other, slope, sign, side);
}

VECTORISED static void chain(const side_rates *restrict left, const side_rates *restrict right, int k,
                             jacobian_batch *restrict jacobian)
{
    for (int row = 0; row < EQUATIONS; row++)
        for (int lane = 0; lane < BATCH; lane++) {
            const double by_left = jacobian->compact[ROW_FIRST + k].equation[row][lane];
            const double by_right = jacobian->compact[ROW_SECOND + k].equation[row][lane];
            flux_batch *by = jacobian->by_row + k;
            by[ROW_FIRST].equation[row][lane] =
                by_left * left->by_own[lane] + by_right * right->by_other[lane];
            by[ROW_SECOND].equation[row][lane] =
                by_left * left->by_other[lane] + by_right * right->by_own[lane];
            by[ROW_FIRST_SLOPE].equation[row][lane] = by_left * left->by_slope[lane];
            by[ROW_SECOND_SLOPE].equation[row][lane] = by_right * right->by_slope[lane];
        }
}

static void muscl_jacobian(scheme numerics, edge_batch *edges, jacobian_batch *jacobian)
{
    side_rates left[EQUATIONS], right[EQUATIONS];
    for (int k = 0; k < EQUATIONS; k++) {
        const double *first = edges->row[ROW_FIRST + k], *second = edges->row[ROW_SECOND + k];
        differentiate_side(numerics.limiter, k, first, second, edges->row[ROW_FIRST_SLOPE + k], 1, &left[k]);
        differentiate_side(numerics.limiter, k, second, first, edges->row[ROW_SECOND_SLOPE + k], -1,
                           &right[k]);
    }
    batch_extrapolate(numerics, edges);
    flux_by_rows(numerics.flux, edges, 2 * EQUATIONS, jacobian->compact);
    for (int k = 0; k < EQUATIONS; k++)
        chain(&left[k], &right[k], k, jacobian);
}

void batch_jacobian(scheme numerics, edge_batch *edges, jacobian_batch *jacobian)
{
    if (scheme_extrapolates(numerics)) {
        muscl_jacobian(numerics, edges, jacobian);
    } else if (numerics.flux == FLUX_JST) {
        flux_by_rows(FLUX_JST, edges, STENCIL_ROWS, jacobian->by_row);
        flux_by_rows(FLUX_ROE, edges, 2 * EQUATIONS, jacobian->compact);
    } else {
        flux_by_rows(numerics.flux, edges, 2 * EQUATIONS, jacobian->compact);
        memcpy(jacobian->by_row, jacobian->compact, sizeof jacobian->compact);
        memset(jacobian->by_row + ROW_FIRST_SLOPE, 0, sizeof jacobian->compact);
    }
}
