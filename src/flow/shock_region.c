#include "flow/shock_region.h"

#include "flow/state.h"
#include "physics/viscous.h"

#include <complex.h>

/* The sensor is full in a flow that is this much faster than sound. */
static const double supersonic_margin = 0.1;
/* It starts at this Mach number normal to the isobars, and is full at 1. A captured oblique shock is smeared,
 * and does not reach the 1 that a true one exceeds. */
static const double least_normal_mach = 0.8;
/* A pressure that rises by less than this share of itself in a chord is no shock. */
static const double least_pressure_slope = 0.1;
/* Averaging the sensor so many times leaves `full_spread` about five cells from a shock, which is as far as
 * its wiggles in entropy reach. With fewer, the drag is up to 5% too high. */
static const int spreading_passes = 10;
static const double full_spread = 0.01;
/* A boundary layer starts where nu_tilde is this many times the free stream's. */
static const double layer_nu_tilde = 5;

/* The sensor depends on a node's state, and then on the gradient of its pressure. */
enum { PRESSURE_BY_X = EQUATIONS, PRESSURE_BY_Y, SENSOR_INPUTS };

static double complex smooth_step(double complex s)
{
    return creal(s) <= 0 ? 0 : creal(s) >= 1 ? 1 : s * s * s * (10 + s * (6 * s - 15));
}

static double smooth_step_slope(double s)
{
    return s <= 0 || s >= 1 ? 0 : 30 * s * s * (1 - s) * (1 - s);
}

/* Lovely and Haimes's sensor is the Mach number along the pressure gradient, which exceeds 1 on the upstream
 * side of a shock. It is complex so that the complex step can differentiate it. */
static double complex sensor(const double complex *at)
{
    const double complex u = at[VELOCITY_X], v = at[VELOCITY_Y];
    const double complex by_x = at[PRESSURE_BY_X], by_y = at[PRESSURE_BY_Y];
    const double complex least = least_pressure_slope * at[PRESSURE];
    const double complex sound = csqrt(GAMMA * at[PRESSURE] / at[DENSITY]);
    const double complex normal_mach =
        (u * by_x + v * by_y) / (sound * csqrt(by_x * by_x + by_y * by_y + least * least));
    return smooth_step((csqrt(u * u + v * v) / sound - 1) / supersonic_margin) *
           smooth_step((normal_mach - least_normal_mach) / (1 - least_normal_mach));
}

/* Returns the sensor at a node. Fills its inputs wherever it is not zero. */
static double sensor_at(const shock_region *region, int node, double complex *inputs)
{
    const dual *volumes = region->space->volumes;
    const vec here = region->state[node];
    if (local_mach(here) <= 1)
        return 0;
    point gradient = {0};
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++)
        gradient = point_along(gradient, region->state[volumes->links.node[link]][PRESSURE] - here[PRESSURE],
                               volumes->gradient_weight[link]);
    for (int k = 0; k < EQUATIONS; k++)
        inputs[k] = here[k];
    inputs[PRESSURE_BY_X] = gradient.x;
    inputs[PRESSURE_BY_Y] = gradient.y;
    return creal(sensor(inputs));
}

/* Replaces each value by the mean of itself and its neighbours, again and again, or applies the transpose of
 * that. */
static void spread_values(const shock_region *region, bool transposed, double *values)
{
    const graph *links = &region->space->volumes->links;
    for (int pass = 0; pass < spreading_passes; pass++) {
        for (int node = 0; node < links->count; node++)
            region->work[node] =
                values[node] / (transposed ? links->start[node + 1] - links->start[node] + 1 : 1);
        for (int node = 0; node < links->count; node++) {
            double sum = region->work[node];
            for (int link = links->start[node]; link < links->start[node + 1]; link++)
                sum += region->work[links->node[link]];
            values[node] = sum / (transposed ? 1 : links->start[node + 1] - links->start[node] + 1);
        }
    }
}

/* 1 outside a turbulent boundary layer and 0 within it. Fills its derivative by nu_tilde. */
static double outside_layer(const shock_region *region, int node, double *by_nu_tilde)
{
    *by_nu_tilde = 0;
    if (region->space->model != MODEL_RANS)
        return 1;
    const double edge = layer_nu_tilde * free_stream_nu_tilde(discretisation_medium(region->space));
    const double ratio = nu_tilde_at(region->space, region->state, node) / edge;
    const double outside = 1 / (1 + pow(ratio, 4));
    *by_nu_tilde = -4 * pow(ratio, 3) * outside * outside / edge;
    return outside;
}

bool shock_region_find(shock_region *region, pool *memory, const discretisation *space, const vec *state)
{
    const int count = space->volumes->node_count;
    *region = (shock_region){space, state, POOL_ARRAY(memory, double, count),
                             POOL_ARRAY(memory, double, count), POOL_ARRAY(memory, double, count)};
    if (memory->failed)
        return false;
    double complex inputs[SENSOR_INPUTS];
    for (int node = 0; node < count; node++)
        region->spread[node] = sensor_at(region, node, inputs);
    spread_values(region, false, region->spread);
    for (int node = 0; node < count; node++)
        if (region->spread[node] > 0)
            region->weight[node] = creal(smooth_step(region->spread[node] / full_spread)) *
                                   outside_layer(region, node, &(double){0});
    return true;
}

/* `by_link` is room for the derivatives by the gradient weights of all links. */
static void reverse_sensor(const shock_region *region, int node, double by_sensor, point *by_link,
                           function_partials *partials)
{
    const double step = 1e-30;
    double complex inputs[SENSOR_INPUTS];
    if (sensor_at(region, node, inputs) == 0)
        return;
    double by[SENSOR_INPUTS];
    for (int k = 0; k < SENSOR_INPUTS; k++) {
        inputs[k] += step * I;
        by[k] = by_sensor * cimag(sensor(inputs)) / step;
        inputs[k] = creal(inputs[k]);
    }
    const dual *volumes = region->space->volumes;
    const point by_gradient = {by[PRESSURE_BY_X], by[PRESSURE_BY_Y]};
    partials->by_state[node] += (vec){by[DENSITY], by[VELOCITY_X], by[VELOCITY_Y], by[PRESSURE]};
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
        const int other = volumes->links.node[link];
        const double by_difference = point_dot(by_gradient, volumes->gradient_weight[link]);
        partials->by_state[other][PRESSURE] += by_difference;
        partials->by_state[node][PRESSURE] -= by_difference;
        by_link[link] =
            point_scale(region->state[other][PRESSURE] - region->state[node][PRESSURE], by_gradient);
    }
    dual_weights_reverse(volumes, node, by_link + volumes->links.start[node], partials->by_node);
}

bool shock_region_reverse(const shock_region *region, double *by_weight, function_partials *partials)
{
    const dual *volumes = region->space->volumes;
    pool scratch = {0};
    point *by_link = POOL_ARRAY(&scratch, point, 2 * volumes->edge_count);
    if (by_link == NULL)
        return false;
    for (int node = 0; node < volumes->node_count; node++) {
        const double share = region->spread[node] / full_spread;
        double by_nu_tilde;
        const double outside = outside_layer(region, node, &by_nu_tilde);
        nu_tilde_add(region->space, partials->by_state, node,
                     by_weight[node] * creal(smooth_step(share)) * by_nu_tilde);
        by_weight[node] *= outside * smooth_step_slope(share) / full_spread;
    }
    spread_values(region, true, by_weight);
    for (int node = 0; node < volumes->node_count; node++)
        reverse_sensor(region, node, by_weight[node], by_link, partials);
    pool_free(&scratch);
    return true;
}
