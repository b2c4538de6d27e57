/* The files and figures of one flow, or of the flows before and after a redesign. */
#ifndef FOIL_REPORT_FLOW_H
#define FOIL_REPORT_FLOW_H

#include "analysis/flow_snapshot.h"
#include "report/report.h"

/* Writes a VTU file. It keeps no other memory, so it suits the many frames of a series. */
void report_field(report *out, const volume_field *field, const char *file);
/* Writes surface.csv and flow.vtu, from a snapshot and the field that it was taken of. */
void report_flow_files(report *out, const flow_snapshot *flow, const volume_field *field);

/* Puts the y+, the recirculation and the separation points in the summary, with `prefix` before each key. */
void report_friction_keys(report *out, const wall_friction *wall, const char *prefix);
/* Says the same in words, which start with `whose`, such as "The". */
void report_boundary_layer(report *out, const wall_friction *wall, bool turbulent, const char *whose);

/* In these, `before` is NULL for a flow that is shown alone. Inviscid flow has no plot of friction. */
plot pressure_plot(const flow_snapshot *before, const flow_snapshot *after);
plot friction_plot(const flow_snapshot *before, const flow_snapshot *after);

field_plot mach_contours(mesh_view view, const double *mach);

/* These show the steady flow that an analysis has just solved: its numbers and files, and its figures. */
void report_steady_flow(report *out, const design_analysis *analysis, const flow_snapshot *flow);
void report_steady_figures(report *out, const flow_snapshot *flow);
void report_steady_convergence(report *out, const design_analysis *analysis);

#endif
