#include "support/stopping.h"

#include "support/results.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    stopping_plan plan;
    stopping_outcome outcome;
} listener;

static bool count_designs(foil_event event, const char *text, void *user)
{
    listener *self = user;
    self->outcome.designs += event == FOIL_EVENT_PROGRESS && strncmp(text, "design ", 7) == 0;
    return self->plan.designs == 0 || self->outcome.designs < self->plan.designs || self->plan.polls-- > 0;
}

stopping_outcome stopping_run(stopping_plan plan)
{
    listener observer = {plan};
    foil_context *context = foil_context_create();
    foil_context_set_listener(context, count_designs, &observer);
    foil_context_set_threads(context, plan.threads > 0 ? plan.threads : 1);
    foil_case *job = foil_case_create(context);
    assert_int_equal(foil_case_load(job, scratch_file("stopped.yaml", plan.text)), FOIL_OK);
    assert_int_equal(foil_case_set(job, "optimize.checks", "[]"), FOIL_OK);
    foil_result *result;
    observer.outcome.status =
        (plan.resume ? foil_resume : foil_run)(job, "run", scratch_path(plan.folder), &result);
    snprintf(observer.outcome.message, MESSAGE_SIZE, "%s", foil_context_message(context));
    snprintf(observer.outcome.notes, MESSAGE_SIZE, "%s", buffer_text(&context->notes));
    foil_result_free(result);
    foil_case_free(job);
    foil_context_free(context);
    return observer.outcome;
}

void assert_stops_change_nothing(const char *text, int stride)
{
    const stopping_outcome whole = stopping_run((stopping_plan){"unbroken", text});
    assert_above(whole.designs, stride + 1);
    uint64_t seed = 5;
    stopping_outcome part = {FOIL_INTERRUPTED};
    int designs = 0;
    for (int stops = 0; part.status == FOIL_INTERRUPTED; stops++) {
        part = stopping_run((stopping_plan){"broken", text, stops > 0, .designs = stride,
                                            .polls = (int)random_between(&seed, 0, 5)});
        assert_true(stops > 0 || part.status == FOIL_INTERRUPTED);
        designs += part.designs;
        assert_below(designs, whole.designs);
    }
    assert_int_equal(part.status, whole.status);
    assert_string_equal(results_text("broken", "history.csv"), results_text("unbroken", "history.csv"));
    assert_string_equal(results_text("broken", "airfoil.dat"), results_text("unbroken", "airfoil.dat"));
}
