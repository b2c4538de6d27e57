#include "support/analyses.h"

#include "analysis/gradient.h"
#include "support/check.h"

design_analysis *fixture_solve(analysis_fixture *test, mesh *grid, flow_settings flow,
                               analysis_request request, int threads)
{
    *test = (analysis_fixture){foil_context_create(), grid, flow, NULL};
    foil_context_set_threads(test->context, threads);
    test->flow.solver.tolerance = 1e-12;
    test->flow.hinge = 0.7;
    request.grid = test->grid;
    request.flow = &test->flow;
    assert_int_equal(analysis_create(test->context, &request, &test->analysis), FOIL_OK);
    uint64_t seed = 2;
    for (int k = 0; k < test->analysis->shape.basis.count; k++)
        test->analysis->x[k] = random_between(&seed, -0.004, 0.004);
    assert_int_equal(analysis_solve(test->analysis, test->analysis->x), FOIL_OK);
    return test->analysis;
}

void fixture_free(analysis_fixture *test)
{
    analysis_free(test->analysis);
    mesh_free(test->grid);
    foil_context_free(test->context);
}

const double *gradients_of(design_analysis *analysis, const function *list, int count, gradient_method method)
{
    double *gradients = POOL_ARRAY(&analysis->memory, double, count * analysis->variable_count);
    const gradient_request request = {.settings = {method, ADJOINT_CONSISTENT, 1e-6},
                                      .tolerance = 1e-12,
                                      .functions = list,
                                      .count = count};
    analysis_forget_adjoints(analysis);
    assert_int_equal(analysis_gradients(analysis, &request, gradients), FOIL_OK);
    return gradients;
}
