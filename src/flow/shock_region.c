#include "flow/shock_region.h"

#include "flow/state.h"
#include "physics/viscous.h"

#include <complex.h>

/* The sensor rises from 0 to 1 as the Mach number normal to the isobars rises between these. */
static const double normal_mach_low = 1, normal_mach_high = 1.1;
/* A pressure that rises by less than this share of itself in a chord is no shock. */
static const double least_pressure_slope = 0.5;
/* Averaging the sensor so many times leaves at least `full_spread` three cells from a shock, which is as far as
 * its wiggles in entropy reach. */
static const int spreading_passes = 6;
static const double full_spread = 0.03;
/* A boundary layer starts where nu_tilde is this many times the free stream's. */
static const double layer_nu_tilde = 10;

/* The sensor depends on a node's state, and then on the state's derivatives by x and by y. */
enum { BY_X = EQUATIONS, BY_Y = 2 * EQUATIONS, SENSOR_INPUTS = 3 * EQUATIONS };

static double complex smooth_step(double complex s)
{
    return creal(s) <= 0 ? 0 : creal(s) >= 1 ? 1 : s * s * s * (10 + s * (6 * s - 15));
}

static double smooth_step_slope(double s)
{
    return s <= 0 || s >= 1 ? 0 : 30 * s * s * (1 - s) * (1 - s);
}

/* Lovely and Haimes's sensor is the Mach number along the pressure gradient, which exceeds 1 on the upstream
 * side of a shock. Ducros's factor, the share of dilatation beside vorticity, keeps it out of shear layers. It
 * is complex so that the complex step can differentiate it. */
static double complex sensor(const double complex *at)
{
    const double complex *by_x = at + BY_X, *by_y = at + BY_Y;
    const double complex least = least_pressure_slope * at[PRESSURE];
    const double complex steepness =
        by_x[PRESSURE] * by_x[PRESSURE] + by_y[PRESSURE] * by_y[PRESSURE] + least * least;
    const double complex normal_mach = (at[VELOCITY_X] * by_x[PRESSURE] + at[VELOCITY_Y] * by_y[PRESSURE]) /
                                       csqrt(steepness * GAMMA * at[PRESSURE] / at[DENSITY]);
    if (creal(normal_mach) <= normal_mach_low)
        return 0;
    const double complex dilatation = by_x[VELOCITY_X] + by_y[VELOCITY_Y];
    const double complex vorticity = by_x[VELOCITY_Y] - by_y[VELOCITY_X];
    return smooth_step((normal_mach - normal_mach_low) / (normal_mach_high - normal_mach_low)) * dilatation *
           dilatation / (dilatation * dilatation + vorticity * vorticity + 1e-30);
}

/* Fills the sensor's inputs at a node, and returns its value. */
static double sensor_at(const shock_region *region, int node, double complex *inputs)
{
    const dual *volumes = region->space->volumes;
    const vec here = region->state[node];
    if (local_mach(here) <= normal_mach_low)
        return 0;
    vec_gradient gradient = {0};
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
        const vec difference = region->state[volumes->links.node[link]] - here;
        gradient.x += volumes->gradient_weight[link].x * difference;
        gradient.y += volumes->gradient_weight[link].y * difference;
    }
    for (int k = 0; k < EQUATIONS; k++) {
        inputs[k] = here[k];
        inputs[BY_X + k] = gradient.x[k];
        inputs[BY_Y + k] = gradient.y[k];
    }
    return creal(sensor(inputs));
}

/* Replaces each value by the mean of itself and its neighbours, again and again, or applies the transpose of
 * that. */
static void spread_values(const shock_region *region, bool transposed, double *values)
{
    const graph *links = &region->space->volumes->links;
    for (int pass = 0; pass < spreading_passes; pass++) {
        for (int node = 0; node < links->count; node++)
            region->work[node] = values[node] / (transposed ? links->start[node + 1] - links->start[node] + 1 : 1);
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
    *region = (shock_region){space, state, POOL_ARRAY(memory, double, count), POOL_ARRAY(memory, double, count),
                             POOL_ARRAY(memory, double, count)};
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
    vec by[SENSOR_INPUTS / EQUATIONS];
    for (int k = 0; k < SENSOR_INPUTS; k++) {
        inputs[k] += step * I;
        by[k / EQUATIONS][k % EQUATIONS] = by_sensor * cimag(sensor(inputs)) / step;
        inputs[k] = creal(inputs[k]);
    }
    const dual *volumes = region->space->volumes;
    const vec_gradient by_gradient = {by[BY_X / EQUATIONS], by[BY_Y / EQUATIONS]};
    partials->by_state[node] += by[0];
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
        const int other = volumes->links.node[link];
        const vec by_difference = gradient_along(&by_gradient, volumes->gradient_weight[link]);
        const vec difference = region->state[other] - region->state[node];
        partials->by_state[other] += by_difference;
        partials->by_state[node] -= by_difference;
        by_link[link] = (point){vec_dot(by_gradient.x, difference), vec_dot(by_gradient.y, difference)};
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
