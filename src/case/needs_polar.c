#include "case/needs_polar.h"

#include "case/keys.h"
#include "io/aero_table_file.h"
#include "mesh/channel.h"

#include <math.h>

typedef struct {
    double least, greatest;
} number_range;

/* The range of a list, or `otherwise` when it is empty. */
static number_range range_of(const number_list *list, double otherwise)
{
    number_range range = {otherwise, otherwise};
    for (int k = 0; k < list->count; k++)
        range = (number_range){k == 0 ? list->value[k] : fmin(range.least, list->value[k]),
                               k == 0 ? list->value[k] : fmax(range.greatest, list->value[k])};
    return range;
}

/* The lifts that are asked for, or NaN when alpha is given. */
static number_range given_lifts(const foil_case *job)
{
    return range_of(&job->polar.cl, job->polar.alpha.count > 0 ? NAN : job->condition.cl);
}

void polar_reynolds_range(const foil_case *job, double *least, double *highest)
{
    const bool fixed_lift = job->polar.type == POLAR_FIXED_LIFT;
    const number_range given = range_of(&job->polar.reynolds, fixed_lift ? job->flow.reynolds : NAN);
    number_range lifts = fixed_lift ? given_lifts(job) : (number_range){1, 1};
    if (!(lifts.least > 0))
        lifts = (number_range){POLAR_LEAST_LIFT, 1};
    *least = given.least / sqrt(lifts.greatest);
    *highest = given.greatest / sqrt(lifts.least);
}

static foil_status check_fixed_lift(const foil_case *job)
{
    double least, highest;
    polar_reynolds_range(job, &least, &highest);
    if (isnan(highest))
        return case_fail(job, "polar.type",
                         "fixed_lift changes the Reynolds number, and the case has none. Give Re sqrt(cl) as "
                         "flow.reynolds or polar.reynolds.");
    if (given_lifts(job).least <= 0)
        return case_fail(job, job->polar.cl.count > 0 ? "polar.cl" : "flow.cl",
                         "a lift of %g carries no weight at any speed, so a fixed_lift polar has no Reynolds "
                         "number for it. Give lifts above 0.",
                         given_lifts(job).least);
    const double allowed = key_find(case_keys, "flow.reynolds")->high;
    if (highest > allowed)
        return case_fail(job, "polar.type",
                         "at its least lift the polar reaches a Reynolds number of %.3g, and %g is allowed. "
                         "Give polar.cl, with higher lifts.",
                         highest, allowed);
    return FOIL_OK;
}

static foil_status check_channels(const foil_case *job)
{
    const bool is_channel = channel_bump_height(job->airfoil) > 0;
    for (int k = 1; k < case_airfoil_count(job); k++)
        if ((channel_bump_height(job->airfoils[k]) > 0) != is_channel)
            return case_fail(job, "airfoil", "the list holds both channels and sections. Keep one kind.");
    if (is_channel && job->polar.flap.count > 0)
        return case_fail(job, "polar.flap", "a channel has no flap. Leave the flap out.");
    return FOIL_OK;
}

foil_status needs_of_polar(const foil_case *job)
{
    const int counts[] = {job->polar.alpha.count + job->polar.cl.count, job->polar.mach.count,
                          job->polar.reynolds.count, job->polar.flap.count};
    bool sweeps = case_airfoil_count(job) > 1;
    double points = fmax(1, case_airfoil_count(job));
    for (int k = 0; k < COUNT_OF(counts); k++) {
        sweeps = sweeps || counts[k] > 0;
        points *= fmax(1, counts[k]);
    }
    if (!sweeps)
        return case_fail(job, "polar",
                         "there is nothing to sweep. Add a line such as \"alpha: {from: -2, to: 8, step: "
                         "1}\" under polar.");
    if (points > MAX_AERO_TABLE_POINTS)
        return case_fail(job, "polar", "the lists make %.0f points, and %d are allowed. Shorten them.",
                         points, MAX_AERO_TABLE_POINTS);
    const foil_status status = check_channels(job);
    return status == FOIL_OK && job->polar.type == POLAR_FIXED_LIFT ? check_fixed_lift(job) : status;
}
