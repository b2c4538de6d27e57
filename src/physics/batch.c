#include "physics/batch_lanes.h"

INLINE void extrapolate_lanes(limiter_kind limiter, edge_batch *edges)
{
    for (int k = 0; k < EQUATIONS; k++) {
        double *first = edges->row[ROW_FIRST + k], *second = edges->row[ROW_SECOND + k];
        for (int lane = 0; lane < BATCH; lane++) {
            const double a = first[lane], b = second[lane];
            first[lane] = extrapolate(limiter, k, a, b, edges->row[ROW_FIRST_SLOPE + k][lane]);
            second[lane] = extrapolate(limiter, k, b, a, -edges->row[ROW_SECOND_SLOPE + k][lane]);
        }
    }
}

VECTORISED static void extrapolate_any(limiter_kind limiter, edge_batch *edges)
{
    if (limiter == LIMITER_VAN_ALBADA)
        extrapolate_lanes(LIMITER_VAN_ALBADA, edges);
    else if (limiter == LIMITER_KOREN)
        extrapolate_lanes(LIMITER_KOREN, edges);
    else
        extrapolate_lanes(LIMITER_NONE, edges);
}

void batch_extrapolate(scheme numerics, edge_batch *edges)
{
    if (scheme_extrapolates(numerics))
        extrapolate_any(numerics.limiter, edges);
}

void batch_flux(flux_kind kind, const edge_batch *edges, flux_batch *flux)
{
    static const batch_rates still;
    lanes_of_any_flux(kind, edges, &still, flux);
}
