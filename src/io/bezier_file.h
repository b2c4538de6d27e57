/* A section that is given as the control points of two Bezier curves, as in Xoptfoil2's .bez files. */
#ifndef FOIL_IO_BEZIER_FILE_H
#define FOIL_IO_BEZIER_FILE_H

#include "geometry/coordinates.h"
#include "io/coordinate_lines.h"
#include "io/selig_order.h"

/* Whether the points stand below "Top Start", and are control points: the file's name ends in .bez, or the
 * second point is straight above the first, which makes the nose round. */
bool bezier_file_matches(const char *path, coordinate_lines lines);
/* Sets list->curves, and lists points on both of them. All live in list->memory. `listed` has only its path.
 */
foil_status bezier_file_sample(foil_context *context, coordinate_lines lines, coordinates *list,
                               listed_points *listed);

/* Xoptfoil2 needs the title on the first line, and the four markers exactly as they are spelt here. */
void bezier_file_write(const char *title, const bezier_pair *curves, buffer *out);

#endif
