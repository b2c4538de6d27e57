/* Fluxes through boundary faces. Their normals carry the face's length. */
#ifndef FOIL_PHYSICS_BOUNDARY_FLUX_H
#define FOIL_PHYSICS_BOUNDARY_FLUX_H

#include "physics/flux.h"

/* A slip wall carries pressure alone, which does work as the wall moves. */
INLINE conserved solid_flux(primitive inside, direction normal, real sweep)
{
    return (conserved){0, inside.pressure * normal.x, inside.pressure * normal.y, inside.pressure * sweep};
}

/* Upwinding takes the incoming waves from outside and lets the others leave, at any Mach number. */
INLINE conserved open_flux(primitive inside, primitive outside, direction normal, real sweep)
{
    const real length = direction_length(normal);
    const edge_stencil sides = {.first = inside, .second = outside};
    return conserved_scale(length, face_flux(FLUX_ROE, sides, face_of(normal, sweep, length)));
}

#endif
