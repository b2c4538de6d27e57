/* An airfoil section as a smooth curve whose ends meet at the trailing edge, or are the corners of its base.
 */
#ifndef FOIL_GEOMETRY_SECTION_H
#define FOIL_GEOMETRY_SECTION_H

#include "base/context.h"
#include "geometry/outline.h"

typedef struct section section;

/* Whether the text names a built-in section (or is meant as a NACA code) rather than a file. */
bool section_is_built_in(const char *name);

/* A built-in section or a coordinate file. A blunt trailing edge is closed, with a note. */
foil_status section_load(foil_context *context, const char *name_or_path, section **result);
/* Likewise, but a base is kept, unless it is as thin as the rounding of a file's ordinates. */
foil_status section_load_with_base(foil_context *context, const char *name_or_path, section **result);
/* The curve through the points of an outline's two surfaces. */
foil_status section_from_outline(foil_context *context, const char *name, outline shape, section **result);
void section_free(section *airfoil);

const char *section_name(const section *airfoil);

/* The parameter s is close to arc length. It runs in Selig order from 0 at the trailing edge, through
 * section_nose at the leading edge, to section_length at the trailing edge again. */
double section_length(const section *airfoil);
double section_nose(const section *airfoil);
point section_point(const section *airfoil, double s);

/* The distance between the curve's ends. */
double section_base(const section *airfoil);
/* Writes shape.count + 1 - 2 shape.base points in Selig order, with both ends of the trailing edge, and gives
 * back the thickness that closing took from `airfoil`. With NULL for `airfoil` the ends coincide. */
void section_reopen(const section *airfoil, outline shape, point *points);

#endif
