#include "optim/design_history.h"

#include "analysis/mismatch.h"

#include <string.h>

design_figures figures_measure(const design_analysis *analysis)
{
    design_figures sum = {.area = outline_area(analysis->shape.wall, NULL),
                          .thickness = outline_max_thickness(analysis->shape.wall, NULL)};
    for (const operating_point *at = analysis->points; at < analysis->points + analysis->point_count; at++) {
        sum.cl += at->weight * at->flow.result.values.of[LOAD_LIFT];
        sum.cd += at->weight * at->flow.result.values.of[LOAD_DRAG];
        sum.cm += at->weight * at->flow.result.values.of[LOAD_MOMENT];
        sum.alpha += at->weight * at->flow.result.condition.alpha;
    }
    sum.cp_rms = mismatch_is_objective(analysis) ? mismatch_rms(analysis, analysis->points, NULL) : NAN;
    return sum;
}

void design_history_free(design_history *history)
{
    buffer_free(&history->entries);
    pool_free(&history->memory);
    history->count = 0;
}

evaluation *design_history_entry(const design_history *history, int number)
{
    return ((evaluation *const *)history->entries.data)[number];
}

evaluation *design_history_find(const design_history *history, int first, const double *x)
{
    for (int number = first; number < history->count; number++)
        if (memcmp((const char *)design_history_entry(history, number)->x, (const char *)x,
                   history->variable_count * sizeof *x) == 0)
            return design_history_entry(history, number);
    return NULL;
}

evaluation *design_history_add(design_history *history, const double *x)
{
    const evaluation blank = {.number = history->count,
                              .x = POOL_COPY(&history->memory, double, x, history->variable_count),
                              .values = POOL_ARRAY(&history->memory, double, history->function_count),
                              .objective = NAN,
                              .infeasibility = NAN,
                              .wave_drag = NAN,
                              .figures = NO_FIGURES,
                              .has_source = history->gradient_count[history->latest] > 0,
                              .source = history->latest};
    evaluation *entry = POOL_COPY(&history->memory, evaluation, &blank, 1);
    buffer_append(&history->entries, &entry, sizeof(void *));
    if (history->memory.failed || history->entries.failed)
        return NULL;
    history->count++;
    return entry;
}

bool design_history_make_room_for_gradients(design_history *history, evaluation *entry)
{
    if (entry->gradients == NULL)
        entry->gradients =
            POOL_ARRAY(&history->memory, double, (size_t)history->function_count * history->variable_count);
    return entry->gradients != NULL;
}

void design_history_note_gradients(design_history *history, evaluation *entry, gradient_method method,
                                   bool succeeded)
{
    entry->has_gradients = succeeded;
    entry->method = method;
    history->gradient_count[method] += succeeded;
    history->latest = succeeded ? method : history->latest;
}
