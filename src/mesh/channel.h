/* The built-in channel: one chord high and five long, with a circular-arc bump on its floor. */
#ifndef FOIL_MESH_CHANNEL_H
#define FOIL_MESH_CHANNEL_H

#include "mesh/settings.h"

/* The height in chords that a name such as "bump10" or "bump4" gives in percent; 0 for any other name. */
double channel_bump_height(const char *name);

/* The bump is the wall, from x = 0 to 1. The rest of the floor and the roof are symmetry lines. */
foil_status channel_generate(foil_context *context, double height, mesh_level level, mesh **result);

#endif
