/* A section for CAD, as a STEP file: ISO 10303-21, with the schema of application protocol 214. */
#ifndef FOIL_IO_STEP_H
#define FOIL_IO_STEP_H

#include "base/buffer.h"
#include "geometry/bspline_curve.h"

/* Writes the loop as the edge of a flat face in the plane z = 0. Its coordinates are multiplied by
 * `millimetres`, the length of the chord in the file's unit. */
void step_write(const char *title, bspline_loop loop, double millimetres, buffer *out);

#endif
