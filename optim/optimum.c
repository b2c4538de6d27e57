#include "optim/optimum.h"

static foil_status recheck_loaded(optimum_choice *optimum)
{
    optimum->rechecked = optimum->search->loaded;
    return recheck_solve(optimum->search->analysis, &optimum->recheck);
}

/* Lets only the designs from `earliest` on be the best: 0 for the first search, or the start of the one on
 * the other branch. */
static void select_search(design_search *search, int earliest)
{
    search->earliest = earliest;
    search->cold = earliest > 0;
}

/* After an interrupt, merit decides. The search approaches its constraints from outside, so the baseline may
 * still be the only design that meets them. */
static evaluation *best_design(const design_search *search, bool interrupted)
{
    return interrupted ? search_best(search) : optimiser_choice(search);
}

static foil_status load_best(optimum_choice *optimum, bool interrupted)
{
    design_search *search = optimum->search;
    optimum->choice = best_design(search, interrupted);
    optimum->choice->accepted = true;
    recheck_forget(&optimum->recheck);
    optimum->rechecked = search->loaded = NULL;
    search->context->finishing = true;
    const foil_status status = search_load(search, optimum->choice);
    search->context->finishing = false;
    return status != FOIL_OK || interrupted ? status : recheck_loaded(optimum);
}

/* Rejects the best designs, but never the baseline. Says whether there was any other. */
static bool reject_best(design_search *search, bool interrupted, int count)
{
    design_history_entry(&search->history, 0)->rejected = false;
    for (int k = 0; k < count; k++) {
        evaluation *best = best_design(search, interrupted);
        if (best->number == 0)
            return k > 0;
        best->rejected = true;
        if (optimiser_choice(search) == NULL)
            select_search(search, 0);
    }
    return true;
}

/* A search solves its flows loosely, each from a near neighbour, so its best may not be solvable again in
 * full. The designs next to that one usually fail too, and slowly, so each try passes over twice as many. */
foil_status optimum_load_converged(optimum_choice *optimum, bool interrupted)
{
    design_search *search = optimum->search;
    const evaluation *best = best_design(search, interrupted);
    foil_status status = load_best(optimum, interrupted);
    for (int count = 1; status == FOIL_NOT_CONVERGED && reject_best(search, interrupted, count); count *= 2) {
        /* The baseline is known to converge from uniform flow. */
        search->cold |= best_design(search, interrupted)->number == 0;
        status = load_best(optimum, interrupted);
    }
    if (optimum->choice != best && optimum->unsolvable == NULL)
        optimum->unsolvable = best;
    return status;
}

/* Bisects the path of the search for its last reproducible design. That is left out if it has less than half
 * of the whole gain. */
static foil_status bisect_path(optimum_choice *optimum, evaluation **result)
{
    design_search *search = optimum->search;
    evaluation **path = pool_allocate(&search->memory, search->history.count, sizeof(void *));
    if (path == NULL)
        return context_out_of_memory(search->context);
    const int last = optimiser_improvements(search, path) - 1;
    int good = 0, bad = last;
    while (bad - good > 1 &&
           search_merit(search, path[good]) - search_merit(search, path[bad]) > search_least_gain(search)) {
        const int middle = (good + bad) / 2;
        foil_status status = search_load(search, path[middle]);
        if (status == FOIL_OK)
            status = recheck_loaded(optimum);
        if (status != FOIL_OK && status != FOIL_NOT_CONVERGED)
            return status;
        *(status == FOIL_OK && recheck_agrees(search->analysis, &optimum->recheck) ? &good : &bad) = middle;
    }
    const double halfway = 0.5 * (search_merit(search, design_history_entry(&search->history, 0)) +
                                  search_merit(search, path[last]));
    *result = good > 0 && search_merit(search, path[good]) < halfway ? path[good] : NULL;
    return FOIL_OK;
}

/* Searches on from the flow that the recheck found. Gives the last reproducible design of that search, or
 * NULL. */
static foil_status search_other_branch(optimum_choice *optimum, evaluation **result)
{
    foil_status status = optimiser_search_cold(optimum->search, optimum->choice, optimum->algorithm);
    if (status == FOIL_OK)
        status = load_best(optimum, false);
    if (status == FOIL_OK && recheck_agrees(optimum->search->analysis, &optimum->recheck))
        *result = optimum->choice;
    else if (status == FOIL_OK)
        status = bisect_path(optimum, result);
    return status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
}

/* Gives the last reproducible design of the first search, or NULL. Where the recheck differs in drag alone,
 * the claimed design may still be the better one even at the recheck's drag, and is then kept. */
static foil_status search_backward(optimum_choice *optimum, design_figures claimed, design_figures found,
                                   evaluation **result)
{
    const foil_status status = bisect_path(optimum, result);
    /* A smaller change in lift or alpha than these accounts for little of a difference in drag. */
    const bool same_lift = fabs(found.cl - claimed.cl) < 0.01 && fabs(found.alpha - claimed.alpha) < 0.1;
    if (*result != NULL && same_lift &&
        (optimum->search->task.objective != FUNCTION_CD || (*result)->figures.cd > found.cd))
        *result = NULL;
    return status;
}

static double merit_of(const design_search *search, const evaluation *entry)
{
    return entry != NULL ? search_merit(search, entry) : INFINITY;
}

/* The other branch usually gives back all the gain that was claimed. Only where it does not is the path of
 * the first search tried too. */
static foil_status find_reproducible(optimum_choice *optimum, evaluation **result)
{
    design_search *search = optimum->search;
    const evaluation *claimed = optimum->choice;
    const design_figures found = optimum->recheck.figures;
    const int designs = search->history.count;
    evaluation *later = NULL, *earlier = NULL;
    foil_status status = FOIL_OK;
    if (!isnan(found.cl) && !problem_is_fit(&search->task))
        status = search_other_branch(optimum, &later);
    for (int number = later != NULL ? later->number + 1 : designs; number < search->history.count; number++)
        design_history_entry(&search->history, number)->rejected = true;
    select_search(search, 0);
    if (status == FOIL_OK && merit_of(search, later) - merit_of(search, claimed) > search_least_gain(search))
        status = search_backward(optimum, claimed->figures, found, &earlier);
    *result = merit_of(search, later) < merit_of(search, earlier) ? later : earlier;
    if (status == FOIL_OK && later != NULL && *result == later)
        select_search(search, designs);
    return status;
}

foil_status optimum_replace(optimum_choice *optimum, bool *loaded)
{
    design_search *search = optimum->search;
    const evaluation *claimed = optimum->choice;
    const bool recheck_failed = isnan(optimum->recheck.figures.cl);
    evaluation *other = NULL;
    foil_status status = find_reproducible(optimum, &other);
    if (status == FOIL_OK && other != NULL) {
        context_note(
            search->context,
            "design %d has %.1f counts at cl %.3f, but from uniform flow %s. The result is %s design, from "
            "number %d, whose flow a cold start finds again. It lies near the jump between the two, so check "
            "it with a polar, or design at several points.",
            claimed->number + 1, 1e4 * claimed->figures.cd, claimed->figures.cl,
            recheck_failed ? "it does not converge" : "it reaches another solution",
            other->number < claimed->number ? "an earlier" : "a later", other->number + 1);
        status = optimiser_roll_back(search, other);
    }
    *loaded = status == FOIL_OK && search->cold && search->loaded == optimum->choice &&
              optimum->rechecked == optimum->choice && optimiser_choice(search) == optimum->choice;
    return status;
}

static bool same_group(const problem *task, const constraint *a, const constraint *b)
{
    return a->source == b->source && constraint_centre(task, a) == constraint_centre(task, b);
}

int optimum_group_constraints(const problem *task, const double *values, const double *multipliers,
                              constraint_group *groups)
{
    int count = 0;
    for (int k = 0; k < task->constraint_count; k++) {
        const constraint *row = &task->constraints[k];
        if (k == 0 || !same_group(task, row - 1, row))
            groups[count++] = (constraint_group){row, .satisfied = true};
        constraint_group *group = &groups[count - 1];
        if (constraint_excess(row, values) > constraint_excess(group->tightest, values))
            group->tightest = row;
        group->multiplier += multipliers != NULL ? multipliers[k] : NAN;
        group->active |= constraint_is_active(task, row, values);
        group->satisfied &=
            constraint_violation(row, values) <= RESULT_TOLERANCES * constraint_tolerance(task, row, values);
    }
    return count;
}
