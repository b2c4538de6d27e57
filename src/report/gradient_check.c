#include "report/gradient_check.h"

#include "optim/progress.h"
#include "report/gradient_check_figures.h"
#include "report/gradients.h"

#include <string.h>

/* An error that is not judged, but is greater than this, keeps the banner from being green. */
static const double notable_error = 0.05;

static const char *function_name(const gradient_check *check, int row)
{
    return function_kind_name(check->rows[row].of.kind);
}

static bool is_at_point(const gradient_check *check, int row, int index)
{
    return check->rows[row].of.index == index;
}

static bool is_only_shown(const gradient_check *check, const gradient_trial *trial, int row)
{
    return trial->outcomes[row].taken && !outcome_is_judged(trial->outcomes[row]) && !check->rows[row].given;
}

static void add_error_cell(table *sheet, row_outcome outcome)
{
    if (outcome.taken)
        table_add_number_as(sheet, outcome_is_judged(outcome) ? "%.1e" : "(%.1e)", outcome.error);
    else
        table_add_text(sheet, "%s", "");
}

/* The outcomes on one line of a table. */
typedef struct {
    bool judged, failed;
    buffer unjudged; /* the headings of the cells that are only shown */
} line_verdict;

static void weigh_outcome(line_verdict *verdict, row_outcome outcome, const char *heading)
{
    verdict->judged |= outcome_is_judged(outcome);
    verdict->failed |= outcome_has_failed(outcome);
    if (outcome.taken && !outcome_is_judged(outcome))
        buffer_printf(&verdict->unjudged, "%s%s", verdict->unjudged.length > 0 ? ", " : "", heading);
}

static void add_verdict_cell(table *sheet, line_verdict *verdict)
{
    if (verdict->failed || !verdict->judged || verdict->unjudged.length == 0)
        table_add_text(sheet, "%s", verdict->failed ? "FAILED" : verdict->judged ? "passed" : "not judged");
    else
        table_add_text(sheet, "%s not judged; the rest passed", buffer_text(&verdict->unjudged));
    buffer_free(&verdict->unjudged);
}

static void describe_part(const gradient_check *check, const checked_part *part, buffer *text)
{
    static const char *const own_constraints[] = {
        [-SOURCE_LEAST] = "shape.min",           [-SOURCE_GREATEST] = "shape.max",
        [-SOURCE_PINNED] = "pinned variables",   [-SOURCE_FLAP] = "flap travel",
        [-SOURCE_GUARD] = "surfaces kept apart", [-SOURCE_FAIR] = "fairness"};
    const problem *task = check->asked.task;
    if (part->first == NULL && strcmp(problem_objective_name(task), "objective") == 0)
        buffer_puts(text, "objective");
    else if (part->first == NULL)
        buffer_printf(text, "objective: %s", problem_objective_name(task));
    else if (part->first->source < 0)
        buffer_puts(text, own_constraints[-part->first->source]);
    else if (part->count > 1)
        buffer_puts(text, constraint_name(task, part->first));
    else
        constraint_describe_function(task, part->first, text);
    if (part->count > 1)
        buffer_printf(text, ", worst of %d", part->count);
}

static void add_part(report *out, table *sheet, const gradient_check *check, const checked_part *part)
{
    const checked_row *row = &check->rows[part->row];
    json_t *entry = json_object();
    buffer name = {0};
    line_verdict verdict = {0};
    describe_part(check, part, &name);
    table_add_text(sheet, "%s", buffer_text(&name));
    report_set(out, entry, "name", summary_text(buffer_text(&name)));
    report_set(out, entry, "not_judged", json_array());
    for (int t = TRIAL_DISCRETE; t < check->trial_count; t++) {
        const gradient_trial *trial = &check->trials[t];
        if (t != TRIAL_DISCRETE && t != check->own_trial)
            continue;
        add_error_cell(sheet, trial->outcomes[part->row]);
        weigh_outcome(&verdict, trial->outcomes[part->row], trial->name);
        report_set(out, entry, FORMATTED("errors.%s", trial->name),
                   summary_number(trial->outcomes[part->row].error));
        if (is_only_shown(check, trial, part->row))
            out->failed |=
                json_array_append_new(json_object_get(entry, "not_judged"), json_string(trial->name));
    }
    const double order = part->count == 1 ? row->order : NAN;
    table_add_if_known(sheet, order);
    report_set(out, entry, "taylor_order", summary_number(order));
    report_set(out, entry, "failed", json_boolean(verdict.failed));
    add_verdict_cell(sheet, &verdict);
    if (part->first == NULL)
        report_put(out, entry, "objective");
    else
        report_append(out, entry, "constraints");
    buffer_free(&name);
}

static void add_problem(report *out, const gradient_check *check)
{
    table sheet = table_create("Objective or constraint, discrete %.1e");
    if (check->own_trial != TRIAL_DISCRETE)
        table_add_columns(&sheet, FORMATTED("%s %%.1e", check->trials[check->own_trial].name));
    table_add_columns(&sheet, "Taylor order %.2f, Verdict");
    for (const checked_part *part = check->parts; part < check->parts + check->part_count; part++)
        if (!check->rows[part->row].given)
            add_part(out, &sheet, check, part);
    report_show_table(out, &sheet);
}

static bool takes_point(const gradient_check *check, const gradient_trial *trial, int index)
{
    for (int row = 0; row < check->listed; row++)
        if (is_at_point(check, row, index) && trial->outcomes[row].taken)
            return true;
    return false;
}

static bool has_column(const gradient_check *check, int row, int index)
{
    return is_at_point(check, row, index) && !check->rows[row].given;
}

/* A method's time is that of all the points together, so it is shown once. */
static void add_method_line(table *sheet, const gradient_check *check, const gradient_trial *trial, int index)
{
    const bool reference = trial == &check->trials[TRIAL_DIFFERENCES];
    line_verdict verdict = {0};
    table_add_text(sheet, "%s%s", trial->name, trial->one_variable && !reference ? ", one variable" : "");
    for (int row = 0; row < check->listed; row++) {
        if (!has_column(check, row, index))
            continue;
        add_error_cell(sheet, trial->outcomes[row]);
        weigh_outcome(&verdict, trial->outcomes[row], function_name(check, row));
    }
    if (index == 0)
        TABLE_ADD(sheet, trial->seconds);
    if (reference)
        table_add_text(sheet, "reference");
    else
        add_verdict_cell(sheet, &verdict);
}

static void add_point_table(report *out, const gradient_check *check, int index)
{
    table sheet = table_create("Method");
    for (int row = 0; row < check->listed; row++)
        if (has_column(check, row, index))
            table_add_columns(&sheet, FORMATTED("%s %%.1e", function_name(check, row)));
    table_add_columns(&sheet, index == 0 ? "Seconds %.2f, Verdict" : "Verdict");
    for (int t = 0; t < check->trial_count; t++)
        if (t == TRIAL_DIFFERENCES ? index == 0 : takes_point(check, &check->trials[t], index))
            add_method_line(&sheet, check, &check->trials[t], index);
    table_add_text(&sheet, "Taylor order");
    for (int row = 0; row < check->listed; row++)
        if (has_column(check, row, index))
            table_add_number_as(&sheet, "%.2f", check->rows[row].order);
    for (int cell = 0; cell < (index == 0 ? 2 : 1); cell++)
        table_add_text(&sheet, "%s", "");
    report_show_table(out, &sheet);
}

/* A function that the case fixes keeps its place under `errors`, where it is the noise of its differences. */
static void put_point_keys(report *out, json_t *object, const gradient_check *check, int index)
{
    json_t *unjudged = json_array();
    for (int row = 0; row < check->listed; row++) {
        if (!is_at_point(check, row, index))
            continue;
        const char *name = function_name(check, row);
        for (const gradient_trial *trial = check->trials; trial < check->trials + check->trial_count;
             trial++) {
            if (!trial->outcomes[row].taken)
                continue;
            report_set(out, object, FORMATTED("errors.%s.%s", trial->name, name),
                       summary_number(trial->outcomes[row].error));
            if (!outcome_is_judged(trial->outcomes[row]))
                out->failed |= json_array_append_new(unjudged, json_sprintf("%s.%s", trial->name, name));
        }
        if (check->rows[row].given)
            continue;
        report_set(out, object, FORMATTED("taylor.remainders.%s", name),
                   summary_numbers(check->rows[row].remainders, TAYLOR_STEPS));
        report_set(out, object, FORMATTED("taylor.orders.%s", name), summary_number(check->rows[row].order));
    }
    report_set(out, object, "taylor.steps", summary_numbers(check->taylor_steps, TAYLOR_STEPS));
    report_set(out, object, "not_judged", unjudged);
}

static void introduce_point(report *out, const gradient_check *check, int index)
{
    const flow_condition condition = analysis_result(check->asked.analysis, index)->condition;
    const double cl = analysis_result(check->asked.analysis, index)->values.of[LOAD_LIFT];
    json_t *entry = json_object();
    buffer name = {0};
    design_point_describe(check->asked.task->settings, check->asked.analysis, index, &name);
    report_say(out, "At %s, with Mach %g, alpha %.2f and cl %.4f:",
               index >= design_point_count(check->asked.analysis)
                   ? FORMATTED("a band's end (%s)", buffer_text(&name))
               : name.length > 0 ? buffer_text(&name)
                                 : "the design point",
               condition.mach, condition.alpha, cl);
    report_set(out, entry, "name", summary_text(buffer_text(&name)));
    report_set(out, entry, "mach", summary_number(condition.mach));
    report_set(out, entry, "alpha", summary_number(condition.alpha));
    report_set(out, entry, "cl", summary_number(cl));
    put_point_keys(out, entry, check, index);
    report_append(out, entry, "points");
    buffer_free(&name);
}

static void say_what_errors_mean(report *out, const gradient_check *check)
{
    const bool continuous = check->asked.analysis->model.can.continuous_adjoint;
    const char *brackets = continuous ? " An error in brackets is shown but not judged." : "";
    if (check->asked.full)
        report_say(
            out, "Each error is the 2-norm of the difference from central differences, over their 2-norm.%s",
            brackets);
    else
        report_say(out,
                   "Each error is a share of the gradient's 2-norm. The discrete adjoint is compared with "
                   "central differences along %d random directions%s. Set gradient.verify to full for a "
                   "difference in every variable.%s",
                   DIRECTIONS, continuous ? ", and the continuous adjoints with it" : "", brackets);
}

static void say_what_is_left_out(report *out, const gradient_check *check)
{
    const bool continuous = check->asked.analysis->model.can.continuous_adjoint;
    bool said[FUNCTION_KINDS] = {0};
    for (const checked_row *row = check->rows; row < check->rows + check->listed; row++) {
        const function_kind kind = row->of.kind;
        const bool spurious = kind == FUNCTION_CD && check->spurious_drag[row->of.index];
        if (said[kind] || !(row->given || spurious || (continuous && !function_properties[kind].continuous)))
            continue;
        said[kind] = true;
        if (row->given)
            report_say(out, "Where the case fixes %s, its gradient is zero, and is left out.",
                       function_kind_name(kind));
        else if (spurious)
            report_say(out,
                       "Where a flow has no shock to speak of, its drag is discretisation error. Only the "
                       "exact methods can differentiate that, and the continuous adjoints are not judged "
                       "on drag.");
        else
            report_say(
                out,
                "The continuous adjoints have no formula for %s, so only the exact methods are shown there.",
                function_kind_name(kind));
    }
}

/* A pass names the worst gradient of the case's own method that it does not cover. */
static void add_pass(report *out, const gradient_check *check)
{
    const gradient_trial *own = &check->trials[check->own_trial];
    const char *passed = "Every gradient that is judged is within its limit.";
    page_add_verdict(&out->page, false, passed);
    buffer_printf(&out->text, "\nPassed. %s\n", passed);
    int worst = -1;
    for (int row = 0; row < check->listed; row++)
        if (is_only_shown(check, own, row) &&
            (worst < 0 || !(own->outcomes[row].error <= own->outcomes[worst].error)))
            worst = row;
    if (worst < 0)
        return;
    buffer text = {0};
    buffer_printf(&text, "That does not cover the %s gradient of ", own->name);
    gradient_check_describe(check, worst, &text);
    buffer_printf(&text, ", which is %.1f%% out.", 100 * own->outcomes[worst].error);
    page_add_verdict(&out->page, !(own->outcomes[worst].error <= notable_error), buffer_text(&text));
    buffer_printf(&out->text, "%s\n", buffer_text(&text));
    buffer_free(&text);
}

static void put_common_keys(report *out, const gradient_check *check)
{
    report_variables(out, check->asked.analysis);
    report_put(out, summary_text(check->asked.full ? "full" : "quick"), "verify");
    for (int t = 0; t < check->trial_count; t++)
        report_put_number(out, check->trials[t].seconds, "method_seconds.%s", check->trials[t].name);
    put_point_keys(out, out->summary, check, 0);
    report_put(out, json_integer(check->variable), "step_sweep.variable");
    report_put(out, summary_numbers(check->sweep_steps, SWEEP_STEPS), "step_sweep.steps");
    for (int row = 0; row < check->listed && is_at_point(check, row, 0); row++)
        report_put(out, summary_numbers(check->rows[row].sweep, SWEEP_STEPS), "step_sweep.errors.%s",
                   function_name(check, row));
}

void report_gradient_check(report *out, const gradient_check *check, bool passed)
{
    const int points = check->asked.analysis->point_count;
    put_common_keys(out, check);
    page_add_heading(&out->page, "Errors");
    say_what_errors_mean(out, check);
    if (check->asked.task != NULL)
        add_problem(out, check);
    for (int index = 0; index < points; index++) {
        if (check->asked.task != NULL && points > 1)
            introduce_point(out, check, index);
        add_point_table(out, check, index);
    }
    say_what_is_left_out(out, check);
    if (passed)
        add_pass(out, check);
    report_gradient_check_figures(out, check);
    report_gradient_check_file(out, check);
}
