/* The files that hand a section on to other programs. */
#ifndef FOIL_REPORT_SECTION_H
#define FOIL_REPORT_SECTION_H

#include "geometry/polyline.h"
#include "report/report.h"

/* The title of a section with its flap at that angle. XFLR5 and QBlade match a polar to its section by this.
 */
const char *section_title(char title[LABEL_SIZE], const char *name, double flap);

/* Writes airfoil.dat, and airfoil.step with a chord of that many millimetres. */
void report_section(report *out, const char *name, double flap, polyline line, double millimetres);

#endif
