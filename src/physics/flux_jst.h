/* The central flux of Jameson, Schmidt and Turkel: second differences at shocks and fourth differences
 * elsewhere, on the spectral radius. The slopes stand in for the nodes beyond the edge's ends. */
#ifndef FOIL_PHYSICS_FLUX_JST_H
#define FOIL_PHYSICS_FLUX_JST_H

#include "physics/stencil.h"

INLINE conserved flux_jst(edge_stencil edge, direction n)
{
    const double second_order = 1, fourth_order = 1.0 / 64;
    const primitive mean = primitive_mean(edge.first, edge.second);
    const primitive jump = primitive_along(edge.second, -1, edge.first);
    /* The sensor is the second difference of pressure over its sum, at each end. */
    const real scale = 0.5 * real_inverse(mean.pressure);
    const real at_first = scale * (jump.pressure - edge.first_slope.pressure);
    const real at_second = scale * (jump.pressure - edge.second_slope.pressure);
    const real sensor = at_first * at_first + at_second * at_second;
    const real shock = second_order * sensor * real_inverse(real_sqrt(sensor + 0.01 * 0.01));
    const real background =
        fourth_order * real_inverse(1 + shock * shock * (1 / (fourth_order * fourth_order)));
    /* The third difference is 4 (mean slope - jump). */
    const primitive excess = primitive_along(jump, -1, primitive_mean(edge.first_slope, edge.second_slope));
    conserved damped = conserved_add(conserved_scale(shock, gas_conserved_change(mean, jump)),
                                     conserved_scale(4 * background, gas_conserved_change(mean, excess)));
    damped.energy += shock * jump.pressure + 4 * background * excess.pressure; /* rho H, to keep H constant */
    const real sound_squared = gas_sound_squared(mean);
    const real radius =
        smooth_abs(gas_normal_velocity(mean, n), 0.05 * 0.05 * sound_squared) + real_sqrt(sound_squared);
    const conserved central = conserved_add(gas_flux(edge.first, n), gas_flux(edge.second, n));
    return conserved_subtract(conserved_scale(0.5, central), conserved_scale(radius, damped));
}

#endif
