/* The error of each gradient of a check, and how great it may be. */
#include "optim/gradient_check.h"

#include "linalg/dense.h"

/* A gradient shorter than this is zero but for the noise in its differences, so its error is absolute. */
static const double least_norm = 1e-5;
/* What exact methods are allowed, for the error of the differences themselves. A numerical Jacobian passes
 * its own error on to the methods that use it. */
static const double exact_limit = 1e-5, numerical_jacobian_limit = 1e-3;

static double error_scale(double norm)
{
    return norm > least_norm ? norm : 1;
}

static const double *reference_gradient(const gradient_check *check, int row)
{
    return trial_gradient(check, &check->trials[check->asked.full ? TRIAL_DIFFERENCES : TRIAL_DISCRETE], row);
}

static double row_scale(const gradient_check *check, int row)
{
    return error_scale(dense_norm(reference_gradient(check, row), check->asked.analysis->variable_count));
}

/* Along random directions of unit length, the mean square of e.d is |e|^2 over the number of variables. */
static double error_along_directions(const gradient_check *check, const double *gradient, int row)
{
    const design_analysis *analysis = check->asked.analysis;
    const int size = analysis->variable_count;
    double miss = 0;
    for (int number = 0; number < DIRECTIONS; number++)
        miss = hypot(miss,
                     dense_dot(gradient, check->directions[number], size) - check->rows[row].slopes[number]);
    return miss * sqrt((double)size / DIRECTIONS) / error_scale(gradient_step_norm(analysis, gradient));
}

static double relative_error(const gradient_check *check, const gradient_trial *trial, int row)
{
    const double *found = trial_gradient(check, trial, row), *truth = reference_gradient(check, row);
    if (trial->one_variable) {
        const double difference =
            trial_gradient(check, &check->trials[TRIAL_DIFFERENCES], row)[check->variable];
        return fabs(found[check->variable] - difference) / row_scale(check, row);
    }
    if (!check->asked.full && !gradient_is_continuous(trial->settings.method))
        return error_along_directions(check, found, row);
    double miss = 0;
    for (int k = 0; k < check->asked.analysis->variable_count; k++)
        miss = hypot(miss, found[k] - truth[k]);
    return miss / row_scale(check, row);
}

/* The scheme is of second order, so its errors are four times as great on the coarse mesh. */
static double continuous_limit(const gradient_check *check, const gradient_trial *trial, function of)
{
    const gradient_settings settings = trial->settings;
    const double coarseness = check->asked.coarse_mesh ? 4 : 1;
    const bool is_drag =
        of.kind == FUNCTION_CD || of.kind == FUNCTION_PRESSURE_DRAG || of.kind == FUNCTION_CL_OVER_CD;
    if (settings.method == GRADIENT_SI || (is_drag && check->spurious_drag[of.index]) ||
        of.kind == FUNCTION_LEAST_CP)
        return INFINITY;
    if (settings.scheme_kind == ADJOINT_CONSISTENT)
        return 0.01 * coarseness;
    /* That scheme is least accurate at the trailing edge, which has the longest arm about a hinge. */
    if (settings.scheme_kind == ADJOINT_ROE_NONCONSERVATIVE && !trial->other_scheme &&
        of.kind != FUNCTION_HINGE_MOMENT)
        return (check->shock_free[of.index] ? 0.02 : 0.04) * coarseness;
    return INFINITY;
}

/* The gradient of a function of the shape is exact, whatever the method. */
static double function_limit(const gradient_check *check, const gradient_trial *trial, int row)
{
    const function of = check->rows[row].of;
    const gradient_method method = trial->settings.method;
    const bool numerical = check->asked.analysis->model.settings->solver.jacobian == JACOBIAN_NUMERICAL;
    if (!function_needs_flow(of.kind))
        return exact_limit;
    if (gradient_is_continuous(method))
        return continuous_limit(check, trial, of);
    return numerical && method != GRADIENT_COMPLEX_STEP ? numerical_jacobian_limit : exact_limit;
}

/* The error that the problem's function at this place may pass on to a row that depends on it. */
static double inherited_limit(const gradient_check *check, const gradient_trial *trial, int place,
                              double derivative)
{
    const int row = check->listed + place;
    if (derivative == 0 || check->rows[row].given)
        return 0;
    return fabs(derivative) * trial->outcomes[row].allowed * row_scale(check, row);
}

/* A formula or an objective is allowed the sum of what its terms are, so it is judged only if they all are.
 */
static double composite_limit(const gradient_check *check, const gradient_trial *trial, int row,
                              const double *values, double *by_value)
{
    const problem *task = check->asked.task;
    double sum = 0;
    if (row == check->listed + task->function_count) {
        problem_objective(task, values, by_value);
        for (int place = 0; place < task->function_count; place++)
            sum += inherited_limit(check, trial, place, by_value[place]);
    } else {
        const posed_formula *posed = problem_formula(task, row - check->listed);
        double by_operand[MAX_SYMBOLS];
        posed_formula_value(posed, values, by_operand);
        for (int k = 0; k < posed->code->symbol_count; k++)
            sum += inherited_limit(check, trial, posed->operands[k].place, by_operand[k]);
    }
    return fmax(exact_limit, sum / row_scale(check, row));
}

static void judge_trial(const gradient_check *check, gradient_trial *trial)
{
    for (int row = 0; row < check->row_count; row++) {
        row_outcome *outcome = &trial->outcomes[row];
        if (!outcome->taken)
            continue;
        outcome->error = relative_error(check, trial, row);
        if (check->rows[row].of.kind == FUNCTION_FORMULA)
            outcome->allowed = composite_limit(check, trial, row, check->values + check->listed,
                                               check->values + check->row_count);
        else
            outcome->allowed = check->rows[row].given ? INFINITY : function_limit(check, trial, row);
    }
}

static void list_parts(gradient_check *check)
{
    const problem *task = check->asked.task;
    const row_outcome *outcomes = check->trials[TRIAL_DISCRETE].outcomes;
    check->part_count = 0;
    if (check->asked.has_objective)
        check->parts[check->part_count++] = (checked_part){NULL, 1, check->row_count - 1};
    for (const constraint *each = task->constraints; each < task->constraints + task->constraint_count;
         each++) {
        const bool follows = each > task->constraints && each[-1].source == each->source;
        const int row = check->listed + each->function;
        if (follows && each[-1].function == each->function)
            continue;
        if (!follows || constraint_needs_flow(task, each))
            check->parts[check->part_count++] = (checked_part){each, 0, row};
        checked_part *part = &check->parts[check->part_count - 1];
        part->count++;
        if (isnan(outcomes[row].error) || outcomes[row].error > outcomes[part->row].error)
            part->row = row;
    }
}

void gradient_check_judge(gradient_check *check)
{
    for (int t = TRIAL_DISCRETE; t < check->trial_count; t++)
        judge_trial(check, &check->trials[t]);
    if (check->asked.task != NULL)
        list_parts(check);
}

int gradient_check_failed_row(const gradient_check *check, const gradient_trial *trial)
{
    for (int row = 0; row < check->row_count; row++)
        if (outcome_has_failed(trial->outcomes[row]))
            return row;
    return -1;
}
