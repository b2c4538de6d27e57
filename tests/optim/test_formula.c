/* Formulas against the C compiler's arithmetic, and against random trees that are differentiated by the
 * complex step. */
#include "base/pool.h"
#include "optim/formula_parser.h"
#include "support/check.h"

#include <complex.h>
#include <string.h>

static const optimize_settings settings = {
    .point_count = 3, .points = {{.name = "cruise"}, {.name = "take-off"}, {.name = "take"}}};

static formula parsed(const char *text)
{
    formula code;
    formula_mistake mistake;
    if (!formula_parse(text, &settings, &code, &mistake))
        fail_msg(FORMULA_MISTAKE, mistake.column, text, mistake.cause);
    return code;
}

/* `of_kind` holds cl, cd and cm, and `slopes` gets the derivative by each. */
static double value_of(const char *text, const double of_kind[3], double slopes[3])
{
    const formula code = parsed(text);
    double symbols[MAX_SYMBOLS], by_symbol[MAX_SYMBOLS];
    for (int k = 0; k < code.symbol_count; k++)
        symbols[k] = of_kind[code.symbols[k].of.kind];
    const double value = formula_evaluate(&code, symbols, by_symbol);
    memset(slopes, 0, 3 * sizeof *slopes);
    for (int k = 0; k < code.symbol_count; k++)
        slopes[code.symbols[k].of.kind] += by_symbol[k];
    return value;
}

static void operators_bind_as_in_mathematics(void **state)
{
    (void)state;
    const double cl = 1.1, cd = 0.02, cm = -0.3;
    const struct {
        const char *text;
        double value;
    } rows[] = {{"0.7 * cd + 0.3 * cd / cl^1.5", 0.7 * cd + 0.3 * cd / pow(cl, 1.5)},
                {"cl - cd - cm", cl - cd - cm},
                {"cl / cd / cm", cl / cd / cm},
                {"cl/cd*cm", cl / cd * cm},
                {"-cl^2", -(cl * cl)},
                {"cm^2", cm * cm},
                {"cl^3^2", pow(cl, 9)},
                {"cl**-2*cd", cd / (cl * cl)},
                {"cl--cm", cl + cm},
                {"+(cl + cd) * (cl - cd)", cl * cl - cd * cd},
                {"1e4*CD-2.5E-1+.5+3.", 1e4 * cd + 3.25},
                {"max(cd, cl, cm) + min(cd, cl, cm)", cl + cm},
                {" sqrt (abs(cm)) * exp(log(cl)) * ln(cl) ", sqrt(-cm) * cl * log(cl)}};
    for (int k = 0; k < COUNT_OF(rows); k++)
        assert_near(value_of(rows[k].text, (double[]){cl, cd, cm}, (double[3]){0}), rows[k].value,
                    1e-14 * fabs(rows[k].value));
}

static void symbols_name_their_points_and_stations(void **state)
{
    (void)state;
    const formula code = parsed(
        "take-off.cd + take.cd * cd - take-off.cd + cruise.mach + thickness(0.7) / area(0, 0.6) + thickness");
    assert_int_equal(code.symbol_count, 7);
    const formula_symbol *is = code.symbols;
    assert_true(is[0].point == 1 && is[1].point == 2 && is[2].point == EACH_POINT &&
                is[2].of.kind == FUNCTION_CD);
    assert_true(is[3].kind == SYMBOL_MACH && is[3].point == 0);
    assert_true(is[4].of.kind == FUNCTION_THICKNESS && is[4].of.at == 0.7 && is[4].point == NO_POINT);
    assert_true(is[5].of.kind == FUNCTION_AREA && is[5].of.from == 0 && is[5].of.to == 0.6);
    assert_true(isnan(is[6].of.at));
}

enum { SUM, PRODUCT, SIGNED, OPERAND };

typedef struct {
    uint64_t seed;
    double complex of_kind[3];
    buffer text;
    bool singular; /* it divides by next to nothing, as by cd - cd, which leaves nothing to compare */
} random_formula;

static double complex grow(random_formula *tree, int depth, int least_rank);

static double complex grow_call(random_formula *tree, const char *opening, int depth, const char *closing)
{
    buffer_puts(&tree->text, opening);
    const double complex inside = grow(tree, depth - 1, SUM);
    buffer_puts(&tree->text, closing);
    return inside;
}

static double complex absolute(double complex z)
{
    return creal(z) < 0 ? -z : z;
}

static double complex grow_operand(random_formula *tree, int depth)
{
    static const char *const names[] = {"cl", "cd", "cm"};
    const int choice = (int)random_between(&tree->seed, 0, depth > 0 ? 9 : 4);
    if (choice < 4) {
        buffer_puts(&tree->text, choice < 3 ? names[choice] : "1.25");
        return choice < 3 ? tree->of_kind[choice] : 1.25;
    }
    if (choice == 4)
        return csqrt(1 + absolute(grow_call(tree, "sqrt(1+abs(", depth, "))")));
    if (choice == 5)
        return clog(2 + absolute(grow_call(tree, "log(2+abs(", depth, "))")));
    if (choice == 6)
        return cexp(-absolute(grow_call(tree, "exp(-abs(", depth, "))")));
    const double complex a = grow_call(tree, choice == 7 ? "min(" : "max(", depth, ","),
                         b = grow_call(tree, "", depth, ")");
    return (choice == 7 ? creal(a) <= creal(b) : creal(a) >= creal(b)) ? a : b;
}

static double complex grow_rank(random_formula *tree, int depth, int rank)
{
    const bool first = random_between(&tree->seed, 0, 1) < 0.5;
    if (rank == OPERAND)
        return grow_operand(tree, depth);
    if (rank == SIGNED) {
        buffer_puts(&tree->text, first ? "-" : "cl^");
        const double complex rest = grow(tree, depth - 1, SIGNED);
        return first ? -rest : cexp(rest * clog(tree->of_kind[FUNCTION_CL]));
    }
    const double complex a = grow(tree, depth - 1, rank);
    buffer_puts(&tree->text, rank == SUM ? (first ? " + " : "-") : (first ? "*" : " / "));
    const double complex b = grow(tree, depth - 1, rank + 1);
    tree->singular |= rank == PRODUCT && !first && fabs(creal(b)) < 0.01;
    return rank == SUM ? (first ? a + b : a - b) : (first ? a * b : a / b);
}

/* Writes a random formula with no more parentheses than its place needs, and returns its value. */
static double complex grow(random_formula *tree, int depth, int least_rank)
{
    const int rank = depth > 0 ? (int)random_between(&tree->seed, 0, OPERAND + 1) : OPERAND;
    buffer_puts(&tree->text, rank < least_rank ? "(" : "");
    const double complex value = grow_rank(tree, depth, rank);
    buffer_puts(&tree->text, rank < least_rank ? ")" : "");
    return value;
}

static void random_formulas_have_their_values_and_derivatives(void **state)
{
    (void)state;
    const double step = 1e-30;
    uint64_t seed = 1;
    int compared = 0;
    for (int trial = 0; trial < 3000; trial++) {
        const double at[] = {random_between(&seed, 0.5, 1.5), random_between(&seed, 0.2, 1),
                             random_between(&seed, -1, -0.2)};
        random_formula tree = {seed, {at[0], at[1], at[2]}, {0}, false};
        tree.of_kind[trial % 3] += step * I;
        const double complex truth = grow_call(&tree, "0*cl+", 5, "");
        seed = tree.seed;
        double slopes[3];
        const double value = value_of(buffer_text(&tree.text), at, slopes), slope = cimag(truth) / step;
        if (!tree.singular) {
            assert_near(value, creal(truth), 1e-10 * (1 + fabs(creal(truth))));
            assert_near(slopes[trial % 3], slope, 1e-10 * (1 + fabs(slope)));
            compared++;
        }
        buffer_free(&tree.text);
    }
    assert_above(compared, 2850);
}

static void what_is_undefined_stays_so_unless_it_is_not_used(void **state)
{
    (void)state;
    const double at[] = {0, 0.02, -0.3};
    double slopes[3];
    assert_true(isnan(value_of("max(cd, sqrt(cm))", at, slopes)));
    assert_true(isnan(value_of("min(log(cm), cd)", at, slopes)));
    assert_true(isnan(value_of("sqrt(cm)^0", at, slopes)));
    assert_near(value_of("max(cd, sqrt(cl)) + cl^2 + cm^3", at, slopes), 0.02 - 0.027, 1e-16);
    assert_true(slopes[FUNCTION_CL] == 0 && slopes[FUNCTION_CD] == 1);
    assert_near(slopes[FUNCTION_CM], 0.27, 1e-15);
}

static void a_mistake_has_its_column_and_its_cure(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        int column;
        const char *cause;
    } rows[] = {{"0.7 * cruise.cdd", 14, "Did you mean cd?"},
                {"cd + cruse.cd", 6, "Did you mean cruise?"},
                {"hover.cd", 1, "Add \"name: hover\""},
                {"cd / sqr(cl)", 6, "Did you mean sqrt?"},
                {"cd + thicknes", 6, "Did you mean thickness?"},
                {"zzz", 1, "Use one such as"},
                {"cruise * 2", 1, "as in cruise.cd"},
                {"cruise.area", 8, "without a point"},
                {"cruise.", 8, "ends where a function"},
                {"2.cd", 1, "by its name"},
                {"cd +", 5, "ends where a number"},
                {"cd * / cl", 6, "\"/\" stands where a number"},
                {"2 cd", 3, "one of + - * / ^"},
                {"0x10 * cd", 2, "one of + - * / ^"},
                {"cd \xC3\x97 cl", 4, "\"\xC3\x97\" stands"},
                {"0,7 * cd", 2, "not a comma"},
                {"cd < 1", 4, "min, max or equals"},
                {"2 * (cd + cl", 5, "never closed"},
                {"cd + cl)", 8, "closes nothing"},
                {"sqrt cl", 6, "needs parentheses"},
                {"max(cl)", 7, "two values or more"},
                {"abs(cl, cd)", 7, "one value"},
                {"thickness(70)", 11, "from 0 to 1"},
                {"thickness(0.2, 0.6)", 11, "one station"},
                {"area(0.6, 0.2)", 6, "two stations"},
                {"1e999 * cd", 1, "too large"},
                {"1 + 2", 1, "names no function"}};
    for (int k = 0; k < COUNT_OF(rows); k++) {
        formula code;
        formula_mistake mistake;
        assert_false(formula_parse(rows[k].text, &settings, &code, &mistake));
        assert_contains(mistake.cause, rows[k].cause);
        assert_int_equal(mistake.column, rows[k].column);
    }
}

static void the_longest_and_deepest_formulas_are_bounded(void **state)
{
    (void)state;
    char text[FORMULA_SIZE] = "cl";
    for (size_t length = 2; length + 2 < sizeof text; length += 2)
        memcpy(text + length, "+1", 3);
    assert_near(value_of(text, (double[]){0.5, 0, 0}, (double[3]){0}), 0.5 + (FORMULA_SIZE - 4) / 2.0, 0);
    for (const char *mark = "(-"; *mark != '\0'; mark++) {
        memset(text, *mark, sizeof text - 1);
        formula code;
        formula_mistake mistake;
        assert_false(formula_parse(text, &settings, &code, &mistake));
        assert_contains(mistake.cause, "nested more than");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_in_mathematics),
        cmocka_unit_test(symbols_name_their_points_and_stations),
        cmocka_unit_test(random_formulas_have_their_values_and_derivatives),
        cmocka_unit_test(what_is_undefined_stays_so_unless_it_is_not_used),
        cmocka_unit_test(a_mistake_has_its_column_and_its_cure),
        cmocka_unit_test(the_longest_and_deepest_formulas_are_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
