#include "unsteady/coupled.h"

enum { NEWTON_STEPS = 200, MARCHING_STEPS = 200000 };

typedef struct {
    foil_status (*step)(spacetime *field, double cfl, int steps);
    double first_cfl, last_cfl;
} marching_method;

static const marching_method methods[] = {
    [COUPLING_BLOCK_JACOBI] = {block_jacobi_step, 2, 200},
    [COUPLING_LAGGED] = {lagged_step, 2, 50},
    [COUPLING_LU_SGS] = {spacetime_lu_sgs_step, 2, 1000},
    [COUPLING_RUNGE_KUTTA] = {spacetime_runge_kutta_step, 0.5, 2},
};

foil_status coupled_record(const spacetime *field, const coupled_plan *plan, solver_step step,
                           solver_step *total)
{
    step.time = NAN;
    step.iterations = 1;
    step.residual = field->error;
    step.values = field->mean;
    total->iterations++;
    total->linear_iterations += step.linear_iterations;
    total->cfl = step.cfl;
    return plan->observe != NULL ? plan->observe(plan->user, &step) : context_check_stop(field->context);
}

static foil_status march(spacetime *field, const coupled_plan *plan, solver_step *total)
{
    const marching_method *method = &methods[plan->solver];
    const double last_cfl = isnan(plan->most_cfl) ? method->last_cfl : plan->most_cfl;
    double cfl = fmin(method->first_cfl, last_cfl);
    for (int steps = 0; !(field->error <= plan->tolerance); steps++) {
        if (steps == plan->max_steps || !(field->error < 1e6))
            return FOIL_NOT_CONVERGED;
        foil_status status = method->step(field, cfl, steps);
        spacetime_measure(field);
        if (status == FOIL_OK)
            status = coupled_record(field, plan, (solver_step){.cfl = cfl, .accepted = 1}, total);
        if (status != FOIL_OK)
            return status;
        cfl = fmin(1.05 * cfl, last_cfl);
    }
    return FOIL_OK;
}

foil_status coupled_solve(spacetime *field, coupled_plan plan, solver_step *total)
{
    const bool newton = plan.solver == COUPLING_NEWTON;
    plan.tolerance = fmax(plan.tolerance, field->round_off / field->reference);
    plan.max_steps = plan.max_steps > 0 ? plan.max_steps : newton ? NEWTON_STEPS : MARCHING_STEPS;
    spacetime_measure(field);
    const foil_status status = newton ? coupled_newton(field, &plan, total) : march(field, &plan, total);
    total->residual = field->error;
    total->values = field->mean;
    total->accepted = status == FOIL_OK;
    return status;
}
