#include "optim/gradient_use.h"

bool gradient_use_at(const design_search *run, optimiser_kind algorithm, const evaluation *entry,
                     gradient_method *method)
{
    const bool direct = algorithm == ALGORITHM_GAUSS_NEWTON;
    *method = direct ? GRADIENT_DIRECT : entry->method;
    return entry->has_gradients && !(direct && entry->number + 1 == run->history.count);
}

bool gradient_use_is_mixed(const design_search *run, optimiser_kind algorithm)
{
    for (int k = 0; algorithm == ALGORITHM_GAUSS_NEWTON && k < run->task.constraint_count; k++)
        if (constraint_needs_flow(&run->task, &run->task.constraints[k]))
            return run->gradient.method != GRADIENT_DIRECT;
    return false;
}

int gradient_use_count(const design_search *run, optimiser_kind algorithm, gradient_method method)
{
    if (algorithm != ALGORITHM_GAUSS_NEWTON)
        return run->history.gradient_count[method];
    if (method != GRADIENT_DIRECT)
        return gradient_use_is_mixed(run, algorithm) ? run->history.gradient_count[method] : 0;
    int count = 0;
    for (int number = 0; number < run->history.count; number++)
        count += gradient_use_at(run, algorithm, design_history_entry(&run->history, number), &method);
    return count;
}

static gradient_method source_of(const design_search *run, optimiser_kind algorithm, int number)
{
    return algorithm == ALGORITHM_GAUSS_NEWTON ? GRADIENT_DIRECT
                                               : design_history_entry(&run->history, number)->source;
}

bool gradient_use_next(const design_search *run, optimiser_kind algorithm, design_range *range)
{
    const design_history *history = &run->history;
    int first = range->last + 1;
    while (first < history->count && !design_history_entry(history, first)->has_source)
        first++;
    if (first >= history->count)
        return false;
    *range = (design_range){source_of(run, algorithm, first), first, first};
    while (range->last + 1 < history->count && source_of(run, algorithm, range->last + 1) == range->method)
        range->last++;
    return true;
}
