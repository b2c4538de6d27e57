/* One flow on three levels of mesh, and what its loads would be on an infinitely fine one. */
#ifndef FOIL_REPORT_MESH_STUDY_H
#define FOIL_REPORT_MESH_STUDY_H

#include "analysis/grid_convergence.h"
#include "mesh/settings.h"
#include "report/report.h"

/* The quantities are the loads, and then alpha. */
enum { STUDY_ALPHA = LOAD_KINDS, STUDY_QUANTITIES };
extern const char *const study_quantity_names[STUDY_QUANTITIES];

typedef struct {
    mesh_level coarsest;
    int nodes[STUDY_LEVELS];
    int quantity_count; /* alpha is one only at a fixed lift */
    double values[STUDY_QUANTITIES][STUDY_LEVELS];
    grid_estimate estimates[STUDY_QUANTITIES];
    bool converges; /* no quantity is in doubt by an amount that matters */
} mesh_study;

void report_mesh_study(report *out, const mesh_study *result);

#endif
