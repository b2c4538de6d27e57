/* A polar's files for other programs. Those hold curves of alpha or lift only. */
#ifndef FOIL_REPORT_POLAR_EXPORT_H
#define FOIL_REPORT_POLAR_EXPORT_H

#include "report/polar_result.h"

/* The files that hold a curve. Each is NULL where there is none. */
typedef struct {
    const char *xfoil, *aerodyn;
} curve_files;

/* Writes the files, and fills `files`, which has a zeroed item for each curve. */
void report_polar_export(report *out, const polar_result *polar, curve_files *files);

#endif
