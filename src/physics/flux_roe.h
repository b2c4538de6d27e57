/* Roe's flux: (F(left) + F(right)) / 2 - |A| (U_right - U_left) / 2. */
#ifndef FOIL_PHYSICS_FLUX_ROE_H
#define FOIL_PHYSICS_FLUX_ROE_H

#include "physics/waves.h"

INLINE wave_state roe_average(primitive left, primitive right)
{
    const real ratio = real_sqrt(right.density * real_inverse(left.density));
    const real share = real_inverse(1 + ratio), rest = 1 - share;
    const real u = share * left.u + rest * right.u, v = share * left.v + rest * right.v;
    const real enthalpy = share * gas_enthalpy(left) + rest * gas_enthalpy(right);
    return (wave_state){u, v, enthalpy, real_sqrt((GAMMA - 1) * (enthalpy - 0.5 * (u * u + v * v)))};
}

INLINE conserved flux_roe(primitive left, primitive right, direction n)
{
    const wave_state mean = roe_average(left, right);
    const conserved jump = conserved_subtract(gas_conserved(right), gas_conserved(left));
    const conserved central = conserved_add(gas_flux(left, n), gas_flux(right, n));
    return conserved_scale(0.5,
                           conserved_subtract(central, waves_apply(mean, n, waves_unsigned(mean, n), jump)));
}

#endif
