/* Steger and Warming's splitting: A+ U at the left state, and A- U at the right. */
#ifndef FOIL_PHYSICS_FLUX_STEGER_WARMING_H
#define FOIL_PHYSICS_FLUX_STEGER_WARMING_H

#include "physics/waves.h"

INLINE conserved steger_warming_part(primitive w, direction n, double side)
{
    const wave_state at = waves_at(w);
    return waves_apply(at, n, waves_one_way(at, n, side), gas_conserved(w));
}

INLINE conserved flux_steger_warming(primitive left, primitive right, direction n)
{
    return conserved_add(steger_warming_part(left, n, 1), steger_warming_part(right, n, -1));
}

#endif
