#include "flow/wave_drag.h"

#include "flow/shock_region.h"
#include "flow/state.h"

/* The share of the free stream's speed that gas has lost once it is back at the free stream's pressure. */
typedef struct {
    double value;
    vec by_state;
} velocity_deficit;

/* To second order in the entropy s / R. */
static velocity_deficit deficit_of(vec state, double mach)
{
    const double entropy =
        (log(state[PRESSURE] / FREE_STREAM_PRESSURE) - GAMMA * log(state[DENSITY])) / (GAMMA - 1);
    const double first = 1 / (GAMMA * mach * mach);
    const double second = 0.5 * (1 + (GAMMA - 1) * mach * mach) * first * first;
    const vec by_state = {-GAMMA / state[DENSITY], 0, 0, 1 / state[PRESSURE]};
    return (velocity_deficit){(first + second * entropy) * entropy,
                              (first + 2 * second * entropy) / (GAMMA - 1) * by_state};
}

static point momentum_of(vec state)
{
    return (point){state[DENSITY] * state[VELOCITY_X], state[DENSITY] * state[VELOCITY_Y]};
}

/* The derivatives of the drag by what it is summed from. */
typedef struct {
    double *by_weight;
    point *by_normal;
    vec *by_state;
} edge_sum_partials;

/* The drag is 2 / M times the integral of weight (momentum . grad deficit). An edge's share is its mass flow
 * times the rise in the deficit along it. */
static double edge_drag(const shock_region *region, int index, const edge_sum_partials *by)
{
    const node_pair edge = region->space->volumes->edges[index];
    const double weight = 0.5 * (region->weight[edge.first] + region->weight[edge.second]);
    if (weight == 0)
        return 0;
    const double mach = region->space->condition.mach, scale = 2 / mach;
    const int node[2] = {edge.first, edge.second};
    const vec state[2] = {region->state[node[0]], region->state[node[1]]};
    const velocity_deficit deficit[2] = {deficit_of(state[0], mach), deficit_of(state[1], mach)};
    const point normal = region->space->volumes->normal[index];
    const point momentum = point_scale(0.5, point_add(momentum_of(state[0]), momentum_of(state[1])));
    const double mass_flow = point_dot(momentum, normal), rise = deficit[1].value - deficit[0].value;
    for (int end = 0; by != NULL && end < 2; end++) {
        const vec at = state[end];
        const vec mass_by_state = {at[VELOCITY_X] * normal.x + at[VELOCITY_Y] * normal.y,
                                   at[DENSITY] * normal.x, at[DENSITY] * normal.y, 0};
        by->by_weight[node[end]] += 0.5 * scale * mass_flow * rise;
        by->by_state[node[end]] +=
            scale * weight * (0.5 * rise * mass_by_state + (2 * end - 1) * mass_flow * deficit[end].by_state);
    }
    if (by != NULL)
        by->by_normal[index] = point_scale(scale * weight * rise, momentum);
    return scale * weight * mass_flow * rise;
}

static double sum_edges(const shock_region *region, const edge_sum_partials *by)
{
    double sum = 0;
    for (int index = 0; index < region->space->volumes->edge_count; index++)
        sum += edge_drag(region, index, by);
    return sum;
}

static bool differentiate(const shock_region *region, const mesh *grid, pool *scratch,
                          function_partials *partials)
{
    const dual *volumes = region->space->volumes;
    const edge_sum_partials by = {POOL_ARRAY(scratch, double, volumes->node_count),
                                  POOL_ARRAY(scratch, point, volumes->edge_count), partials->by_state};
    if (scratch->failed)
        return false;
    sum_edges(region, &by);
    dual_edge_reverse(volumes, grid, by.by_normal, partials->by_node);
    return shock_region_reverse(region, by.by_weight, partials);
}

static bool is_anywhere_supersonic(const discretisation *space, const vec *state)
{
    for (int node = 0; node < space->volumes->node_count; node++)
        if (local_mach(state[node]) > 1)
            return true;
    return false;
}

double wave_drag(const discretisation *space, const mesh *grid, const vec *state, function_partials *partials)
{
    if (space->condition.mach >= 1)
        return pressure_drag(space, grid, state, partials);
    if (!is_anywhere_supersonic(space, state))
        return 0;
    if (space->model == MODEL_LAMINAR)
        return NAN;
    pool scratch = {0};
    shock_region region;
    double drag = shock_region_find(&region, &scratch, space, state) ? sum_edges(&region, NULL) : NAN;
    if (drag > 0 && partials != NULL && !differentiate(&region, grid, &scratch, partials))
        drag = NAN;
    pool_free(&scratch);
    /* A shock too weak to resolve can leave a hundredth of a count of either sign. */
    return drag < 0 ? 0 : drag;
}
