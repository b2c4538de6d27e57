#include "case/case.h"

#include "optim/design_points.h"

#include <math.h>

flow_condition case_point(const foil_case *job, int index)
{
    const point_settings *given = &job->optimize.points[index];
    flow_condition condition = job->condition;
    if (!isnan(given->alpha) || !isnan(given->cl)) {
        condition.alpha = isnan(given->alpha) ? 0 : given->alpha;
        condition.fixed_lift = !isnan(given->cl);
        condition.cl = given->cl;
    }
    condition.mach = isnan(given->mach) ? condition.mach : given->mach;
    condition.reynolds = given->reynolds;
    condition.free_flap = isinf(given->flap);
    condition.flap = isfinite(given->flap) ? given->flap : condition.flap;
    return condition;
}

void case_list_points(const foil_case *job, point_list *list)
{
    const int count = job->optimize.point_count;
    list->count = count > 0 ? count : 1;
    for (int index = 0; index < list->count; index++) {
        list->conditions[index] = count > 0 ? case_point(job, index) : job->condition;
        list->weights[index] = count > 0 ? job->optimize.points[index].weight : 1;
    }
    point_list_add_bands(list, &job->optimize);
}
