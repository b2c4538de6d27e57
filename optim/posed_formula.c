#include "optim/posed_formula.h"

static int point_of(const posed_formula *posed, const design_analysis *analysis, formula_symbol symbol)
{
    if (symbol.point == NO_POINT)
        return 0;
    return symbol.point == EACH_POINT ? posed->point
                                      : design_point_in_band(analysis, symbol.point, posed->member);
}

/* A fixed lift is taken as given, since the flow's own would bring only the solver's error with it. */
void posed_formula_bind(posed_formula *posed, const design_analysis *analysis, pool *memory,
                        buffer *functions)
{
    posed->operands = POOL_ARRAY(memory, formula_operand, posed->code->symbol_count);
    posed->is_fixed = true;
    for (int k = 0; posed->operands != NULL && k < posed->code->symbol_count; k++) {
        const formula_symbol symbol = posed->code->symbols[k];
        function of = symbol.of;
        of.index = point_of(posed, analysis, symbol);
        const operating_point *at = &analysis->points[of.index];
        posed->operands[k].place = -1;
        if (symbol_is_given(symbol, at->condition, at->alpha_variable >= 0, &posed->operands[k].given))
            continue;
        if (symbol.kind == SYMBOL_FLAP)
            of = function_of(FUNCTION_VARIABLE, at->flap_variable);
        posed->operands[k].place = (int)(functions->length / sizeof of);
        buffer_append(functions, &of, sizeof of);
        posed->needs_flow |= function_needs_flow(of.kind);
        posed->is_fixed = false;
    }
}

double posed_formula_value(const posed_formula *posed, const double *values, double by_operand[MAX_SYMBOLS])
{
    const formula_operand *operands = posed->operands;
    double symbols[MAX_SYMBOLS] = {0};
    for (int k = 0; k < posed->code->symbol_count; k++)
        symbols[k] = operands[k].place >= 0 ? values[operands[k].place] : operands[k].given;
    const double value = formula_evaluate(posed->code, symbols, by_operand);
    for (int k = 0; k < posed->code->symbol_count; k++)
        by_operand[k] = operands[k].place >= 0 ? by_operand[k] : 0;
    return value;
}
