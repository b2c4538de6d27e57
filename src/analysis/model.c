#include "analysis/model.h"

/* Over a greater change in Mach number the shock moves so far that a cold start is the quicker. */
static const double warm_mach_range = 0.05;

static bool can_start_from(const solution *flow, flow_condition condition)
{
    return flow->result.converged && fabs(condition.mach - flow->result.condition.mach) < warm_mach_range;
}

static foil_status solve_from(analysis_model *model, solution *flow, bool warm, flow_condition condition,
                              double tolerance, solve_result *reached)
{
    const solve_result *last = &flow->result;
    if (warm && condition.fixed_lift)
        condition.alpha = last->condition.alpha;
    const foil_status status = model->does->solve(model, warm ? flow : NULL, condition, tolerance, reached);
    reached->converged = status == FOIL_OK;
    if (reached->converged || !last->converged) {
        flow->result = *reached;
        model->does->store(model, flow->state);
    }
    return status;
}

foil_status model_solve(analysis_model *model, solution *flow, flow_condition condition, double tolerance,
                        solve_result *reached)
{
    return solve_from(model, flow, can_start_from(flow, condition), condition, tolerance, reached);
}

foil_status model_solve_or_restart(analysis_model *model, solution *flow, flow_condition condition,
                                   double tolerance, solve_result *reached)
{
    const bool warm = can_start_from(flow, condition);
    const foil_status status = solve_from(model, flow, warm, condition, tolerance, reached);
    return warm && status == FOIL_NOT_CONVERGED
               ? solve_from(model, flow, false, condition, tolerance, reached)
               : status;
}

function_derivative *model_create_derivatives(analysis_model *model)
{
    return POOL_ARRAY(&model->memory, function_derivative, FLOW_FUNCTIONS);
}

bool model_want_derivative(analysis_model *model, function_derivative *of)
{
    pool *memory = &model->memory;
    const int nodes = model->shape->wall.count;
    if (of->row == NULL)
        *of = (function_derivative){.by_cp = POOL_ARRAY(memory, double, nodes),
                                    .by_x = POOL_ARRAY(memory, double, nodes),
                                    .row = POOL_ARRAY(memory, double, model_row_length(model->shape)),
                                    .by_wall = POOL_ARRAY(memory, point, nodes)};
    return of->wanted = !memory->failed;
}
