/* The files that hand a section on to other programs. */
#ifndef FOIL_REPORT_SECTION_H
#define FOIL_REPORT_SECTION_H

#include "geometry/polyline.h"
#include "report/report.h"

/* Writes airfoil.dat. */
void report_section(report *out, const char *title, polyline line);

#endif
