#include "case/rules_flow.h"

#include "analysis/models.h"
#include "case/needs_polar.h"
#include "case/origin.h"
#include "mesh/channel.h"

#include <math.h>
#include <stdio.h>

/* The Reynolds numbers that one key lists, for the task that it belongs to. */
typedef struct {
    const char *key;
    command_kind task;
    double least, highest; /* NaN when it lists none */
    int first_without;     /* the first item that gives none, or -1 */
} reynolds_list;

static void add_reynolds(reynolds_list *list, double reynolds)
{
    list->least = fmin(list->least, reynolds);
    list->highest = fmax(list->highest, reynolds);
}

static reynolds_list reynolds_of_points(const foil_case *job)
{
    reynolds_list list = {"optimize.points", COMMAND_OPTIMIZE, NAN, NAN, -1};
    for (int index = 0; index < job->optimize.point_count; index++) {
        const double reynolds = case_point(job, index).reynolds;
        if (reynolds > 0)
            add_reynolds(&list, reynolds);
        else if (list.first_without < 0)
            list.first_without = index;
    }
    return list;
}

static reynolds_list reynolds_of_polar(const foil_case *job)
{
    reynolds_list list = {job->polar.reynolds.count > 0 ? "polar.reynolds" : "flow.reynolds", COMMAND_POLAR,
                          NAN, NAN, -1};
    polar_reynolds_range(job, &list.least, &list.highest);
    return list;
}

/* `mesh` makes the mesh that the case's own task would use. */
static command_kind task_of(const foil_case *job, command_kind command)
{
    const bool of_case = command == COMMAND_RUN || command == COMMAND_CHECK || command == COMMAND_MESH;
    return case_posed_task(job, of_case ? job->task : command);
}

/* A Reynolds number selects RANS, unless the same source or a later one names the model. A later one drops
 * flow.reynolds, but a list would lose its meaning, so that is refused. */
static foil_status select_viscous(foil_case *job, const char *key, bool can_be_dropped)
{
    const int model_source = origin_source(job, "flow.model"), source = origin_source(job, key);
    if (model_capabilities_of(&job->flow, false).viscous)
        return FOIL_OK;
    if (model_source < source) {
        job->flow.model = MODEL_RANS;
        return FOIL_OK;
    }
    if (model_source == source || !can_be_dropped)
        return case_fail(job, key,
                         "Euler flow has no viscosity. Remove %s, or set flow.model to rans or laminar.",
                         can_be_dropped ? "this" : "the Reynolds numbers");
    origin_forget(job, key);
    job->flow.reynolds = NAN;
    return FOIL_OK;
}

static foil_status refuse_missing_reynolds(const foil_case *job, reynolds_list own)
{
    if (!isnan(own.highest)) {
        char label[KEY_SIZE];
        snprintf(label, sizeof label, "%s[%d]", own.key, own.first_without);
        return case_fail(
            job, label,
            "this point has no Reynolds number, but another has, and all are solved by one model. "
            "Give it `reynolds`, or give flow.reynolds for the points that have none.");
    }
    return case_fail(job, origin_source(job, "flow.model") > 0 ? "flow.model" : "flow.reynolds",
                     "%s flow needs a Reynolds number. Add a line such as \"reynolds: %s\" under flow, or "
                     "give --reynolds.",
                     case_choice_name("flow.model", job->flow.model),
                     model_capabilities_of(&job->flow, false).turbulent ? "6.5e6" : "5000");
}

/* Where only a list gives Reynolds numbers, flow.reynolds takes the highest, so that it is never absent from
 * a viscous case. */
static foil_status set_reynolds_range(foil_case *job, reynolds_list own)
{
    flow_settings *flow = &job->flow;
    const bool needs_common = isnan(own.highest) || own.first_without >= 0;
    if (needs_common && isnan(flow->reynolds))
        return refuse_missing_reynolds(job, own);
    if (needs_common)
        add_reynolds(&own, flow->reynolds);
    flow->least_reynolds = own.least;
    flow->highest_reynolds = own.highest;
    flow->reynolds = isnan(flow->reynolds) ? own.highest : flow->reynolds;
    return FOIL_OK;
}

foil_status rules_resolve_model(foil_case *job, command_kind command)
{
    /* An earlier validation may have filled these in. */
    if (origin_source(job, "flow.model") == 0)
        job->flow.model = MODEL_EULER;
    if (origin_source(job, "flow.reynolds") == 0)
        job->flow.reynolds = NAN;
    job->flow.least_reynolds = job->flow.highest_reynolds = 0;

    const command_kind task = task_of(job, command);
    const reynolds_list lists[] = {reynolds_of_points(job), reynolds_of_polar(job)};
    reynolds_list own = {.least = NAN, .highest = NAN};
    foil_status status = FOIL_OK;
    for (int k = 0; k < COUNT_OF(lists) && status == FOIL_OK; k++) {
        if (isnan(lists[k].highest))
            continue;
        status = select_viscous(job, lists[k].key, false);
        own = task == lists[k].task || (task == COMMAND_NONE && isnan(own.highest)) ? lists[k] : own;
    }
    if (status == FOIL_OK && !isnan(job->flow.reynolds))
        status = select_viscous(job, "flow.reynolds", true);
    if (status != FOIL_OK || !model_capabilities_of(&job->flow, false).viscous)
        return status;
    return set_reynolds_range(job, own);
}

/* The later source wins. A written case holds both keys, so either can then be overridden alone. */
static foil_status resolve_hinge(foil_case *job)
{
    double *steady = &job->flow.hinge, *moving = &job->unsteady.joints.hinge;
    const int steady_source = origin_source(job, "flow.hinge"),
              moving_source = origin_source(job, "motion.flap.hinge");
    if (job->unsteady.method == TIME_NONE || *steady == *moving)
        return FOIL_OK;
    if (steady_source == moving_source)
        return case_fail(
            job, "flow.hinge",
            "is %g, but motion.flap.hinge is %g, and the section has one flap. Remove one of them.", *steady,
            *moving);
    *steady = *moving = steady_source > moving_source ? *steady : *moving;
    if (steady_source > 0 && moving_source > 0)
        context_note(job->context, "flow.hinge and motion.flap.hinge name one hinge, which is now at %g.",
                     *steady);
    return FOIL_OK;
}

/* A key that deflects the flap of a steady flow in this task, or NULL. */
static const char *flap_key(const foil_case *job, command_kind task)
{
    if (job->condition.flap != 0)
        return "flow.flap";
    for (int index = 0; task == COMMAND_OPTIMIZE && index < job->optimize.point_count; index++)
        if (case_point(job, index).flap != 0 || case_point(job, index).free_flap)
            return "optimize.points";
    return NULL;
}

/* What to use in place of a steady flow's flap; NULL where the task honours that. */
static const char *flap_substitute(const foil_case *job, command_kind task)
{
    const bool moves = unsteady_is_asked(&job->unsteady);
    if (task == COMMAND_TABLE)
        return "table.flap, which may list a single angle";
    if (task == COMMAND_UNSTEADY && !moves)
        return "as `airfoil` the deflected section that the solve command writes";
    const bool on_means = task == COMMAND_GRADIENT || task == COMMAND_VERIFY || task == COMMAND_OPTIMIZE;
    if (task != COMMAND_UNSTEADY && task != COMMAND_DERIVATIVES && task != COMMAND_REPLAY &&
        !(on_means && moves))
        return NULL;
    return *job->unsteady.table != '\0' ? "a flap column in motion.table" : "motion.flap.mean";
}

foil_status rules_resolve_flap(foil_case *job, command_kind command)
{
    const command_kind task = command == COMMAND_MESH ? command : task_of(job, command);
    const char *key = flap_key(job, task), *substitute = flap_substitute(job, task);
    if (key != NULL && channel_bump_height(job->airfoil) > 0)
        return case_fail(job, key, "a channel has no flap. Leave the flap out.");
    if (key != NULL && substitute != NULL)
        return case_fail(job, key, "%s cannot take its flap from here%s. Remove the flap, and give %s.",
                         case_choice_name("task", task),
                         unsteady_is_asked(&job->unsteady) ? " when there is a motion" : "", substitute);
    return resolve_hinge(job);
}
