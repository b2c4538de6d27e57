#include "analysis/gradient_check.h"

#include "linalg/dense.h"

enum { LEAST_STEP_POWER = -10 };

/* A gradient shorter than this is zero but for the noise in its differences, as that of a fixed lift is. */
static const double least_norm = 1e-5;
/* The differences converge their flows to round-off, so exact methods on a looser flow would seem wrong. */
static const double loosest_tolerance = 1e-10;

static void add_trial(gradient_check *check, gradient_settings asked, gradient_method method,
                      adjoint_scheme scheme_kind)
{
    check->trials[check->count++] = (gradient_trial){.settings = {method, scheme_kind, asked.step},
                                                     .other_scheme = scheme_kind != asked.scheme_kind};
}

static void list_trials(gradient_check *check, gradient_settings asked)
{
    static const gradient_method methods[] = {GRADIENT_FINITE_DIFFERENCE,
                                              GRADIENT_DISCRETE,
                                              GRADIENT_DIRECT,
                                              GRADIENT_COMPLEX_STEP,
                                              GRADIENT_ESI,
                                              GRADIENT_FI,
                                              GRADIENT_SI};
    const model_capabilities can = check->analysis->model.can;
    for (int k = 0; k < COUNT_OF(methods); k++)
        if (k < 2 || (gradient_is_continuous(methods[k]) ? can.continuous_adjoint : can.tangent))
            add_trial(check, asked, methods[k], asked.scheme_kind);
    for (adjoint_scheme other = ADJOINT_CONSISTENT; can.continuous_adjoint && other <= ADJOINT_FVS; other++) {
        if (other != asked.scheme_kind)
            add_trial(check, asked, GRADIENT_ESI, other);
        if (other != asked.scheme_kind && other == ADJOINT_ROE_NONCONSERVATIVE)
            add_trial(check, asked, GRADIENT_SI, other);
    }
}

foil_status gradient_check_begin(gradient_check *check, design_analysis *analysis, gradient_settings settings,
                                 const flow_snapshot *flow, bool coarse_mesh)
{
    /* Wave drag grows as the cube of the excess Mach number, and is under a count up to about 1.1. */
    const bool shock_free = flow->wall.greatest_mach < 1.1;
    /* The scheme is of second order, and leaves a count or two of spurious drag on the medium mesh. */
    const double coarseness = coarse_mesh ? 4 : 1;
    *check = (gradient_check){.analysis = analysis,
                              .shock_free = shock_free,
                              .spurious_drag = shock_free || flow->values.of[LOAD_DRAG] < 4e-4 * coarseness,
                              .coarseness = coarseness};
    list_trials(check, settings);
    if (analysis->tolerance <= loosest_tolerance)
        return FOIL_OK;
    analysis->tolerance = loosest_tolerance;
    return analysis_solve(analysis, analysis->x);
}

/* The error that a method must stay within, or infinity where it is only shown. A numerical Jacobian passes
 * its own error on to the exact methods that use it. */
static double allowed_error(const gradient_check *check, const gradient_trial *trial, function_kind kind)
{
    const gradient_settings settings = trial->settings;
    const bool numerical = check->analysis->model.settings->solver.jacobian == JACOBIAN_NUMERICAL;
    if (!gradient_is_continuous(settings.method))
        return numerical && settings.method != GRADIENT_COMPLEX_STEP ? 1e-3 : 1e-5;
    const bool is_drag = kind == FUNCTION_CD || kind == FUNCTION_PRESSURE_DRAG || kind == FUNCTION_CL_OVER_CD;
    if (settings.method == GRADIENT_SI || !function_needs_flow(kind) || (is_drag && check->spurious_drag) ||
        kind == FUNCTION_LEAST_CP)
        return INFINITY;
    if (settings.scheme_kind == ADJOINT_CONSISTENT)
        return 0.01 * check->coarseness;
    /* That scheme is least accurate at the trailing edge, which has the longest arm about a hinge. */
    if (settings.scheme_kind == ADJOINT_ROE_NONCONSERVATIVE && !trial->other_scheme &&
        kind != FUNCTION_HINGE_MOMENT)
        return (check->shock_free ? 0.02 : 0.04) * check->coarseness;
    return INFINITY;
}

static double relative_error(const double *found, const double *truth, int count)
{
    double squares = 0;
    for (int k = 0; k < count; k++)
        squares += (found[k] - truth[k]) * (found[k] - truth[k]);
    const double norm = dense_norm(truth, count);
    return sqrt(squares) / (norm > least_norm ? norm : 1);
}

void gradient_check_judge(const gradient_check *check, gradient_trial *trial)
{
    const gradient_table *truth = &check->trials[0].gradients;
    for (int f = 0; f < truth->count; f++) {
        trial->error[f] =
            relative_error(gradient_row(&trial->gradients, f), gradient_row(truth, f), truth->variables);
        const double allowed = allowed_error(check, trial, truth->functions[f].kind);
        if (!gradient_trial_covers(trial, f) || isinf(allowed) || trial->verdict == TRIAL_FAILED)
            continue;
        trial->verdict = trial->error[f] <= allowed ? TRIAL_PASSED : TRIAL_FAILED;
        trial->failed_function = f;
        trial->allowed = allowed;
    }
}

foil_status gradient_check_steps(const gradient_check *check, const gradient_table *scratch,
                                 step_errors *result)
{
    const gradient_table *exact = &check->trials[1].gradients;
    int variable = 0;
    for (int k = 1; k < exact->variables; k++)
        variable = fabs(exact->values[k]) > fabs(exact->values[variable]) ? k : variable;
    result->variable = variable;
    gradient_request request = {
        check->trials[0].settings, 0, exact->functions, exact->count, {variable, variable + 1}};
    for (int s = 0; s < TRIED_STEPS; s++) {
        result->step[s] = request.settings.step = pow(10, LEAST_STEP_POWER + s);
        const foil_status status = analysis_gradients(check->analysis, &request, scratch->values);
        if (status != FOIL_OK && status != FOIL_NOT_CONVERGED)
            return status;
        for (int f = 0; f < exact->count; f++) {
            const double ratio = gradient_row(scratch, f)[variable] / gradient_row(exact, f)[variable];
            result->error[f][s] = status == FOIL_OK ? fabs(ratio - 1) : NAN;
        }
    }
    return FOIL_OK;
}
