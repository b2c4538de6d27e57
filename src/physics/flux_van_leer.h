/* Van Leer's splitting. */
#ifndef FOIL_PHYSICS_FLUX_VAN_LEER_H
#define FOIL_PHYSICS_FLUX_VAN_LEER_H

#include "physics/mach_split.h"

/* Written as the mass flux times (1, u, v, H - a defect) plus the split pressure, which equals Van Leer's
 * form below Mach 1 and the whole flux above it. */
INLINE conserved van_leer_part(primitive w, direction n, double side)
{
    const mach_split split = split_mach(w, n, side);
    const real mass = w.density * split.sound * split.mach_part;
    const real shortfall = split.sound * (split.subsonic_mach - side);
    return (conserved){mass, mass * w.u + split.pressure_part * n.x, mass * w.v + split.pressure_part * n.y,
                       mass * (gas_enthalpy(w) - shortfall * shortfall * (1 / (GAMMA + 1)))};
}

INLINE conserved flux_van_leer(primitive left, primitive right, direction n)
{
    return conserved_add(van_leer_part(left, n, 1), van_leer_part(right, n, -1));
}

#endif
