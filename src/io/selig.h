/* A section's coordinates as XFOIL and CAD tools read them. */
#ifndef FOIL_IO_SELIG_H
#define FOIL_IO_SELIG_H

#include "base/buffer.h"
#include "geometry/point.h"

/* Appends a title on one line, in a form that XFOIL cannot take for a point. */
void selig_put_title(const char *title, buffer *out);

/* A title line, then the points as given: in Selig order, with both ends of the trailing edge. */
void selig_write(const char *title, const point *points, int count, buffer *out);

#endif
