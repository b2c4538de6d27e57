/* Liou and Steffen's AUSM, and the pure splitting that carries each side's share on its own Mach number. */
#ifndef FOIL_PHYSICS_FLUX_AUSM_H
#define FOIL_PHYSICS_FLUX_AUSM_H

#include "physics/mach_split.h"

/* mach rho c (1, u, v, H) + the split pressure */
INLINE conserved ausm_part(primitive w, direction n, mach_split split, real mach)
{
    const real mass = mach * w.density * split.sound;
    return (conserved){mass, mass * w.u + split.pressure_part * n.x, mass * w.v + split.pressure_part * n.y,
                       mass * gas_enthalpy(w)};
}

INLINE conserved flux_ausm(primitive left, primitive right, direction n)
{
    const mach_split forward = split_mach(left, n, 1), backward = split_mach(right, n, -1);
    const real mach = forward.mach_part + backward.mach_part, size = smooth_abs(mach, 0.05 * 0.05);
    return conserved_add(ausm_part(left, n, forward, 0.5 * (mach + size)),
                         ausm_part(right, n, backward, 0.5 * (mach - size)));
}

INLINE conserved flux_ausm_split(primitive left, primitive right, direction n)
{
    const mach_split forward = split_mach(left, n, 1), backward = split_mach(right, n, -1);
    return conserved_add(ausm_part(left, n, forward, forward.mach_part),
                         ausm_part(right, n, backward, backward.mach_part));
}

#endif
