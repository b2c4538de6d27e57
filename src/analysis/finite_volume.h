/* The steady and the periodic model, and what they share: a finite-volume solver, and a state that starts
 * with the primitive variables at the nodes. */
#ifndef FOIL_ANALYSIS_FINITE_VOLUME_H
#define FOIL_ANALYSIS_FINITE_VOLUME_H

#include "analysis/model.h"
#include "flow/flow.h"

extern const model_operations steady_model, periodic_model;

/* The `data` of both models starts with this. */
typedef struct {
    flow_solver *solver;
    const int *mirror; /* the image of each node on a symmetric design, or else NULL */
} finite_volume;

/* Allocates the model's `data`, of that size, and its solver. */
foil_status finite_volume_init(analysis_model *model, size_t size);
/* Returns the solver, set to the model's options and holding the solution unless that is NULL. */
flow_solver *finite_volume_load(const analysis_model *model, const solution *flow);
solve_result finite_volume_result(const flow_solver *solver);

/* These serve as both models' operations of the same names. */
double finite_volume_wall_cp(const analysis_model *model, const solution *flow, int k);
bool finite_volume_wall(const analysis_model *model, const solution *flow, pool *memory, wall_values *result);
volume_field finite_volume_field(const analysis_model *model, const solution *flow);

#endif
