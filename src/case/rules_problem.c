#include "case/rules_problem.h"

#include "analysis/models.h"
#include "optim/formula_parser.h"

static foil_status read_formula(const foil_case *job, const char *key, const char *text, formula *code)
{
    formula_mistake mistake;
    if (!formula_parse(text, &job->optimize, code, &mistake))
        return case_fail(job, key, FORMULA_MISTAKE, mistake.column, text, mistake.cause);
    for (int k = 0; k < code->symbol_count; k++)
        if (code->symbols[k].kind == SYMBOL_REYNOLDS && !model_capabilities_of(&job->flow, false).viscous)
            return case_fail(job, key,
                             "the formula names reynolds, but the flow has none. Give flow.reynolds.");
    return FOIL_OK;
}

static bool can_change(const foil_case *job, const point_list *list, formula_symbol symbol)
{
    for (int index = 0; index < list->count; index++) {
        const bool counts = symbol.point == EACH_POINT ? list->weights[index] > 0 : symbol.point == index;
        if (counts &&
            !symbol_is_given(symbol, list->conditions[index], job->optimize.free_alpha, &(double){0}))
            return true;
    }
    return symbol.point == NO_POINT;
}

static void note_idle_weights(const foil_case *job, const formula *code)
{
    bool weighted = false;
    for (int index = 0; index < job->optimize.point_count; index++)
        weighted |= job->optimize.points[index].weight != 0 && job->optimize.points[index].weight != 1;
    if (weighted && !formula_has_point(code, EACH_POINT))
        context_note(job->context,
                     "the points' weights do not enter the objective, whose formula has no bare "
                     "function of the flow. They only weigh the means that are reported.");
}

static foil_status check_objective(const foil_case *job, command_kind task)
{
    const optimize_settings *settings = &job->optimize;
    const bool minimises = settings->minimize != FUNCTION_NONE;
    const function_kind kind = minimises ? settings->minimize : settings->maximize;
    const char *key = minimises ? "optimize.minimize" : "optimize.maximize";
    if (kind == FUNCTION_NONE)
        return FOIL_OK;
    formula code;
    const foil_status status = read_formula(
        job, key, kind == FUNCTION_FORMULA ? settings->formula : function_kind_name(kind), &code);
    if (status != FOIL_OK || task != COMMAND_OPTIMIZE)
        return status;
    if (kind == FUNCTION_FORMULA)
        note_idle_weights(job, &code);
    point_list list;
    case_list_points(job, &list);
    for (int k = 0; k < code.symbol_count; k++)
        if (can_change(job, &list, code.symbols[k]))
            return FOIL_OK;
    return case_fail(job, key,
                     "the case fixes all that this depends on, so no design can change it. A point given by "
                     "its cl has an alpha to optimise, and one given by its alpha has a cl.");
}

/* Refuses a key of a constraint that its function does not take, and names the functions that do. */
static foil_status refuse_station_key(const foil_case *job, int index, const char *name, const char *takers)
{
    const bool is_formula = job->optimize.constraints[index].function == FUNCTION_FORMULA;
    return case_fail(job, FORMATTED("optimize.constraints[%d].%s", index, name),
                     "applies only when function is %s. Remove it%s.", takers,
                     is_formula ? ". A formula holds its own stations, as in thickness(0.7) or area(0.2, 0.6)"
                                : ", or change function");
}

static foil_status check_stations(const foil_case *job, int index)
{
    const constraint_settings *given = &job->optimize.constraints[index];
    const function_traits *traits = &function_properties[given->function];
    const char *end = !isnan(given->from) ? "from" : !isnan(given->to) ? "to" : NULL;
    if (!isnan(given->at) && !traits->takes_station)
        return refuse_station_key(job, index, "at", "thickness, camber or curvature");
    if (end != NULL && !traits->takes_range)
        return refuse_station_key(job, index, end, "thickness, area, camber or curvature");
    if ((int)given->surface >= 0 && !traits->takes_surface)
        return refuse_station_key(job, index, "surface", "curvature");
    if (end == NULL)
        return FOIL_OK;
    const char *key = FORMATTED("optimize.constraints[%d].%s", index, end);
    if (given->everywhere)
        return case_fail(job, key, "contradicts everywhere. A range already holds at each of its stations.");
    if ((isnan(given->from) ? 0 : given->from) >= (isnan(given->to) ? 1 : given->to))
        return case_fail(job, key, "the range is empty. Put `from` ahead of `to`, in chords from the nose.");
    return FOIL_OK;
}

static foil_status check_bounds(const foil_case *job, int index)
{
    const constraint_settings *given = &job->optimize.constraints[index];
    const bound low = given->min, high = given->max;
    const char *label = FORMATTED("optimize.constraints[%d]", index);
    if (low.kind == BOUND_NONE && high.kind == BOUND_NONE && given->equals.kind == BOUND_NONE)
        return case_fail(job, label, "there is no bound. Add min, max or equals.");
    /* Shares of a negative baseline run the other way, so they compare only where it must be positive. */
    const bool positive = function_properties[given->function].positive;
    const bool comparable =
        low.kind == high.kind && (low.kind == BOUND_ABSOLUTE || (low.kind == BOUND_SHARE && positive));
    if (comparable && low.value > high.value)
        return case_fail(job, label, "min is above max, so no shape can meet it. Swap them.");
    return FOIL_OK;
}

static foil_status check_function(const foil_case *job, int index)
{
    const constraint_settings *given = &job->optimize.constraints[index];
    bool has_points = function_needs_flow(given->function);
    if (given->function == FUNCTION_FORMULA) {
        formula code;
        const foil_status status =
            read_formula(job, FORMATTED("optimize.constraints[%d].function", index), given->formula, &code);
        if (status != FOIL_OK)
            return status;
        has_points = formula_has_point(&code, EACH_POINT);
    }
    if (has_points || *given->points[0] == '\0')
        return FOIL_OK;
    return case_fail(job, FORMATTED("optimize.constraints[%d].point", index),
                     "`point` goes with a function of the flow that names no point of its own. Remove it.");
}

foil_status rules_of_problem(const foil_case *job, command_kind task)
{
    foil_status status = check_objective(job, task);
    for (int index = 0; index < job->optimize.constraint_count && status == FOIL_OK; index++) {
        status = check_function(job, index);
        if (status == FOIL_OK)
            status = check_stations(job, index);
        if (status == FOIL_OK)
            status = check_bounds(job, index);
    }
    return status;
}
