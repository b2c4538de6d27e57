/* Whether a design meets a constraint of its problem. */
#include "optim/problem.h"

bool constraint_needs_flow(const problem *task, const constraint *row)
{
    const posed_formula *posed = problem_formula(task, row->function);
    return posed != NULL ? posed->needs_flow : function_needs_flow(task->functions[row->function].kind);
}

int constraint_centre(const problem *task, const constraint *row)
{
    const posed_formula *posed = problem_formula(task, row->function);
    const function of = task->functions[row->function];
    const int index = posed != NULL ? posed->point : function_needs_flow(of.kind) ? of.index : -1;
    return index >= 0 ? task->analysis->points[index].centre : -1;
}

bool constraint_is_fixed(const problem *task, const constraint *row, double *value)
{
    const posed_formula *posed = problem_formula(task, row->function);
    if (posed != NULL) {
        *value = posed->is_fixed ? problem_present_value(task, row->function) : NAN;
        return posed->is_fixed;
    }
    if (!constraint_needs_flow(task, row))
        return false;
    const function of = task->functions[row->function];
    const operating_point *at = &task->analysis->points[of.index];
    return function_is_given(of.kind, at->condition, at->alpha_variable >= 0, value);
}

void problem_set_flow_bounds(problem *task, const double *baseline)
{
    for (constraint *row = task->constraints; row < task->constraints + task->constraint_count; row++)
        if (row->asked.kind == BOUND_SHARE && constraint_needs_flow(task, row))
            row->bound = row->asked.value * (baseline != NULL ? baseline[row->function]
                                                              : problem_present_value(task, row->function));
}

double constraint_excess(const constraint *row, const double *values)
{
    return row->side * (values[row->function] - row->bound);
}

double constraint_violation(const constraint *row, const double *values)
{
    const double excess = constraint_excess(row, values);
    return !row->equality && excess < 0 ? 0 : fabs(excess);
}

double constraint_uncertainty(const problem *task, const constraint *row, const double *values,
                              double (*of_kind)(function_kind))
{
    const posed_formula *posed = problem_formula(task, row->function);
    if (posed == NULL)
        return of_kind(task->functions[row->function].kind);
    double by_operand[MAX_SYMBOLS], sum = 0;
    posed_formula_value(posed, values, by_operand);
    for (int k = 0; k < posed->code->symbol_count; k++)
        if (posed->operands[k].place >= 0)
            sum += fabs(by_operand[k]) * of_kind(task->functions[posed->operands[k].place].kind);
    return sum;
}

static double tolerance_of_kind(function_kind kind)
{
    return function_properties[kind].tolerance;
}

/* A guard only has to keep the surfaces apart, which half of its thickness does. A formula may have no slope,
 * and is then allowed the round-off in its bound. */
double constraint_tolerance(const problem *task, const constraint *row, const double *values)
{
    if (row->source == SOURCE_GUARD)
        return 0.5 * fabs(row->bound) + 1e-9;
    const double tolerance = constraint_uncertainty(task, row, values, tolerance_of_kind);
    return problem_formula(task, row->function) != NULL ? fmax(tolerance, 1e-12 * (1 + fabs(row->bound)))
                                                        : tolerance;
}

/* A search stops short of the exact optimum, so a design within 100 tolerances counts as on the bound. */
bool constraint_is_active(const problem *task, const constraint *row, const double *values)
{
    const double reach = row->source == SOURCE_GUARD ? 0.05 : row->source == SOURCE_FAIR ? 1 : 100;
    return row->equality || constraint_excess(row, values) > -reach * constraint_tolerance(task, row, values);
}

double problem_infeasibility(const problem *task, const double *values)
{
    double worst = 0;
    for (const constraint *row = task->constraints; row < task->constraints + task->constraint_count; row++)
        worst = fmax(worst, constraint_violation(row, values) / constraint_tolerance(task, row, values));
    return worst;
}
