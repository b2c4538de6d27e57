/* The heights of a viscous mesh's layers. */
#ifndef FOIL_MESH_LAYERS_H
#define FOIL_MESH_LAYERS_H

#include "mesh/settings.h"

/* The length nu / u_tau at which y+ is 1, at a distance `run` along a flat plate. */
double viscous_length(boundary_layer flow, double run);

/* Fills height[0 .. count], from 0 to `last`, with a slope of `first` a layer at the wall. The growth is
 * steady near the wall and quickens far out; `haste`, from 0 to 1, is the share of it that is left to there.
 * Doubling the count and halving `first` keeps every height. */
void layer_heights(double first, double last, double haste, int count, double *height);

#endif
