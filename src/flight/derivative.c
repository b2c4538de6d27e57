#include "flight/derivative.h"

#include "physics/gas.h"

/* Plunge is along y, so only cos(alpha) of its speed lies across the stream. */
double plunge_incidence(double reduced_frequency, double alpha)
{
    return 2 * reduced_frequency * cos(alpha * RADIANS_PER_DEGREE) / RADIANS_PER_DEGREE;
}

void linear_flow_free(linear_flow *kept)
{
    lfd_free(kept->linear);
    *kept = (linear_flow){0};
}

/* The angle goes as sin(omega t). Sinking raises the incidence, so the height then goes as cos(omega t). */
static motion motion_of(const oscillation *swing, double degrees)
{
    pose amplitude = {{0}};
    amplitude.of[swing->moved] = degrees;
    if (swing->moved == FREEDOM_PLUNGE)
        amplitude.of[FREEDOM_PLUNGE] /=
            plunge_incidence(swing->reduced_frequency, swing->about.of[AXIS_ALPHA]);
    return motion_sinusoid(swing->reduced_frequency, (pose){.of[FREEDOM_FLAP] = swing->about.of[AXIS_FLAP]},
                           amplitude, (pose){.of[FREEDOM_PLUNGE] = 90});
}

static foil_status respond_linearly(foil_context *context, const unsteady_setup *setup,
                                    const oscillation *swing, const motion *path, linear_flow *kept,
                                    load_response *response)
{
    if (!kept->held || !regimes_match(kept->about, swing->about)) {
        linear_flow_free(kept);
        kept->status = lfd_create(context, setup, path->mean, &kept->linear);
        kept->about = swing->about;
        kept->held = true;
    }
    if (kept->status != FOIL_OK)
        return kept->status;
    return lfd_respond(kept->linear, swing->reduced_frequency, path->amplitude, path->phase, response);
}

/* A plunge turns the wind, and the part of it that lies along the stream changes the dynamic pressure.
 * Neither is a change in the coefficients. */
static loads slope_in_wind_axes(derivative_set found, double alpha)
{
    loads slope = loads_along(found.slope, -2 * tan(alpha * RADIANS_PER_DEGREE), found.mean);
    slope.of[LOAD_LIFT] -= found.mean.of[LOAD_DRAG];
    slope.of[LOAD_DRAG] += found.mean.of[LOAD_LIFT];
    return slope;
}

foil_status derivatives_find(foil_context *context, unsteady_setup setup, const unsteady_settings *numerics,
                             const oscillation *swing, linear_flow *kept, derivative_set *found)
{
    setup.condition =
        (flow_condition){.mach = swing->about.of[AXIS_MACH], .alpha = swing->about.of[AXIS_ALPHA]};
    const bool linear = swing->method == TIME_LINEAR_FREQUENCY;
    const double degrees = linear ? 1 : swing->amplitude, radians = degrees * RADIANS_PER_DEGREE;
    const motion path = motion_of(swing, degrees);
    load_response response;
    const foil_status status = linear ? respond_linearly(context, &setup, swing, &path, kept, &response)
                                      : response_find(context, &setup, numerics, &path, &response);
    *found = (derivative_set){NO_LOADS, NO_LOADS, NO_LOADS, NAN, NAN};
    if (status != FOIL_OK)
        return status;
    *found = (derivative_set){
        response.mean, loads_along((loads){{0}}, 1 / radians, response.in_phase),
        loads_along((loads){{0}}, 1 / (swing->reduced_frequency * radians), response.quadrature),
        response.disturbance_growth, response.drift};
    if (swing->moved == FREEDOM_PLUNGE)
        found->slope = slope_in_wind_axes(*found, setup.condition.alpha);
    return FOIL_OK;
}
