/* The split flux A+ U_left + A- U_right, with both matrices at the mean primitive state.
 *
 * That has too little dissipation to hold a strong shock. So, after MacCormack and Candler, each matrix leans
 * to its own side as the pressure jump grows, which in smooth flow changes nothing to second order. */
#ifndef FOIL_PHYSICS_FLUX_FVS_H
#define FOIL_PHYSICS_FLUX_FVS_H

#include "physics/waves.h"

INLINE conserved fvs_part(primitive own, primitive other, real share, direction n, double side)
{
    const wave_state at = waves_at(primitive_along(own, share, primitive_along(other, -1, own)));
    return waves_apply(at, n, waves_one_way(at, n, side), gas_conserved(own));
}

INLINE conserved flux_fvs(primitive left, primitive right, direction n)
{
    const real jump = 20 * (right.pressure - left.pressure) * real_inverse(right.pressure + left.pressure);
    const real share = 0.5 * real_inverse(1 + jump * jump);
    return conserved_add(fvs_part(left, right, share, n, 1), fvs_part(right, left, share, n, -1));
}

#endif
