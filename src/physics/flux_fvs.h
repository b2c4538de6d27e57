/* The split flux A+ U_left + A- U_right, with both matrices at the mean primitive state. */
#ifndef FOIL_PHYSICS_FLUX_FVS_H
#define FOIL_PHYSICS_FLUX_FVS_H

#include "physics/waves.h"

INLINE conserved flux_fvs(primitive left, primitive right, direction n)
{
    const wave_state mean = waves_at(primitive_mean(left, right));
    return conserved_add(waves_apply(mean, n, waves_one_way(mean, n, 1), gas_conserved(left)),
                         waves_apply(mean, n, waves_one_way(mean, n, -1), gas_conserved(right)));
}

#endif
