/* Van Leer's polynomials, which split a Mach number and a pressure into a forward (side = 1) and a backward
 * (side = -1) part. They join the supersonic branches with a continuous slope. */
#ifndef FOIL_PHYSICS_MACH_SPLIT_H
#define FOIL_PHYSICS_MACH_SPLIT_H

#include "physics/gas.h"

typedef struct {
    real sound, mach; /* the whole Mach number along the normal */
    real mach_part, pressure_part;
    real subsonic_mach; /* held within [-1, 1] */
} mach_split;

INLINE mach_split split_mach(primitive w, direction n, double side)
{
    const real sound = real_sqrt(gas_sound_squared(w));
    const real mach = gas_normal_velocity(w, n) * real_inverse(sound);
    const double value = real_value(mach), inside = fabs(value) < 1 ? 1 : 0;
    const real held = inside * mach + (1 - inside) * copysign(1, value);
    const real square = 0.25 * (held + side) * (held + side);
    const double beyond = side * value >= 1 ? 1 : 0;
    return (mach_split){sound, mach, side * square + beyond * (mach - side),
                        w.pressure * square * (2 - side * held), held};
}

#endif
