/* Whether the instants of a method can follow a table of times. */
#ifndef FOIL_UNSTEADY_MOTION_MISS_H
#define FOIL_UNSTEADY_MOTION_MISS_H

#include "unsteady/motion.h"

/* The most by which the method's curve through its instants misses a row, over the range of the row's column.
 * NaN when out of memory. */
double motion_miss(const motion *path, const unsteady_settings *settings);
/* Warns where that is too much, and names the key to raise. */
void motion_warn_of_miss(foil_context *context, const motion *path, const unsteady_settings *settings);

#endif
