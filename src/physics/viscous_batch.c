#include "physics/viscous_lanes.h"

void viscous_batch_flux(medium gas, const viscous_batch *edges, viscous_outputs *terms)
{
    static const double still[VISCOUS_ROWS];
    viscous_lanes(gas, edges, still, terms);
}
