#include "case/case.h"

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
    return condition;
}
