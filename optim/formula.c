/* Derivatives are taken in the reverse mode of automatic differentiation. */
#include "optim/formula.h"

#include <string.h>

/* A step's value, and its derivatives by its two operands. */
typedef struct {
    double value, by_left, by_right;
} step_value;

/* Unlike fmin and fmax, this passes a NaN on. */
static step_value choose(bool left, double a, double b)
{
    return (step_value){isnan(a) || isnan(b) ? NAN : left ? a : b, left, !left};
}

static step_value power(double base, double exponent)
{
    const double value = pow(base, exponent);
    return (step_value){isnan(base) || isnan(exponent) ? NAN : value,
                        exponent != 0 ? exponent * pow(base, exponent - 1) : 0,
                        value != 0 ? value * log(base) : 0};
}

static step_value operate(step_kind kind, double a, double b)
{
    switch (kind) {
    case STEP_NEGATE:
        return (step_value){-a, -1, 0};
    case STEP_ADD:
        return (step_value){a + b, 1, 1};
    case STEP_SUBTRACT:
        return (step_value){a - b, 1, -1};
    case STEP_MULTIPLY:
        return (step_value){a * b, b, a};
    case STEP_DIVIDE:
        return (step_value){a / b, 1 / b, -a / b / b};
    case STEP_POWER:
        return power(a, b);
    case STEP_SQRT:
        return (step_value){sqrt(a), 0.5 / sqrt(a), 0};
    case STEP_ABS:
        return (step_value){fabs(a), copysign(1, a), 0};
    case STEP_EXP:
        return (step_value){exp(a), exp(a), 0};
    case STEP_LOG:
        return (step_value){log(a), 1 / a, 0};
    default:
        return choose(kind == STEP_MIN ? a <= b : a >= b, a, b);
    }
}

/* A step that the result does not depend on passes nothing back, even where its own slope is infinite. */
static void propagate(const formula *code, const step_value *found, double *by_symbol)
{
    double adjoint[MAX_STEPS] = {0};
    adjoint[code->step_count - 1] = 1;
    memset(by_symbol, 0, code->symbol_count * sizeof *by_symbol);
    for (int k = code->step_count - 1; k >= 0; k--) {
        const formula_step step = code->steps[k];
        if (step.kind == STEP_SYMBOL) {
            by_symbol[step.left] += adjoint[k];
        } else if (step.kind != STEP_NUMBER && adjoint[k] != 0) {
            adjoint[step.left] += found[k].by_left != 0 ? adjoint[k] * found[k].by_left : 0;
            adjoint[step.right] += found[k].by_right != 0 ? adjoint[k] * found[k].by_right : 0;
        }
    }
}

double formula_evaluate(const formula *code, const double *symbols, double *by_symbol)
{
    step_value found[MAX_STEPS] = {{0}};
    for (int k = 0; k < code->step_count; k++) {
        const formula_step step = code->steps[k];
        if (step.kind == STEP_NUMBER || step.kind == STEP_SYMBOL)
            found[k].value = step.kind == STEP_NUMBER ? step.number : symbols[step.left];
        else
            found[k] = operate(step.kind, found[step.left].value, found[step.right].value);
    }
    propagate(code, found, by_symbol);
    return found[code->step_count - 1].value;
}

bool formula_has_point(const formula *code, int owner)
{
    for (int k = 0; k < code->symbol_count; k++)
        if (code->symbols[k].point == owner)
            return true;
    return false;
}

bool functions_match(function a, function b)
{
    return a.kind == b.kind && a.index == b.index && (a.at == b.at || (isnan(a.at) && isnan(b.at))) &&
           a.from == b.from && a.to == b.to && a.surface == b.surface;
}

bool function_is_given(function_kind kind, flow_condition condition, bool free_alpha, double *value)
{
    *value = condition.fixed_lift ? condition.cl : condition.alpha;
    return condition.fixed_lift ? kind == FUNCTION_CL : kind == FUNCTION_ALPHA && !free_alpha;
}

bool symbol_is_given(formula_symbol symbol, flow_condition condition, bool free_alpha, double *value)
{
    if (symbol.kind == SYMBOL_MACH || symbol.kind == SYMBOL_REYNOLDS) {
        *value = symbol.kind == SYMBOL_MACH ? condition.mach : condition.reynolds;
        return true;
    }
    if (symbol.kind == SYMBOL_FLAP) {
        *value = condition.flap;
        return !condition.free_flap;
    }
    return function_is_given(symbol.of.kind, condition, free_alpha, value);
}
