/* A design analysis on a small conformal mesh, for tests of functions and their gradients. */
#ifndef FOIL_TESTS_ANALYSES_H
#define FOIL_TESTS_ANALYSES_H

#include "analysis/function.h"

/* An analysis with all that it points to. */
typedef struct {
    foil_context *context;
    mesh *grid;
    flow_settings flow;
    design_analysis *analysis;
} analysis_fixture;

/* Takes over the mesh, and gives the request that and the flow's settings. The design is solved to round-off
 * and away from the baseline, so that the mesh is deformed and a flap turns a wall that has already moved. */
design_analysis *fixture_solve(analysis_fixture *test, mesh *grid, flow_settings flow,
                               analysis_request request, int threads);
void fixture_free(analysis_fixture *test);

/* The gradients of the functions, one after another. They last as long as the analysis. */
const double *gradients_of(design_analysis *analysis, const function *list, int count,
                           gradient_method method);

#endif
