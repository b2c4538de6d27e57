/* Gradients against finite differences, and the numerical Jacobian against the analytical one. */
#include "validation/validation.h"

static const char *const functions[] = {"cl", "cd", "cm"};

static double error_of(const char *method, int function)
{
    char path[128];
    snprintf(path, sizeof path, "errors.%s.%s", method, functions[function]);
    return number(path);
}

static void add_method(const char *method, const double allowed[3], bool passed)
{
    for (int f = 0; f < 3; f++)
        passed &= error_of(method, f) <= allowed[f];
    add_row(passed, "%s | %.1e | %.1e | %.1e", method, error_of(method, 0), error_of(method, 1),
            error_of(method, 2));
}

/* Subsonic drag is all discretisation error, so only the exact methods are held to it. */
static void verify_case(const char *shape, double mach, double alpha)
{
    char title[128];
    snprintf(title, sizeof title,
             "Error against central differences: NACA 0012, M %g, alpha %g, 24 %s variables", mach, alpha,
             shape);
    begin_table(title, "Method | cl | cd | cm");
    const bool passed =
        run("verify", NULL,
            "{airfoil: naca0012, flow: {mach: %g, alpha: %g}, shape: {type: %s}, gradient: {verify: full}}",
            mach, alpha, shape)
            ->status == FOIL_OK;
    const bool transonic = mach > 0.7;
    add_method("discrete", (double[]){1e-6, transonic ? 1e-6 : 1e-5, 1e-6}, passed);
    add_method("esi", (double[]){0.003, transonic ? 0.003 : INFINITY, 0.003}, passed);
    add_method("esi_roe_nonconservative", (double[]){0.008, transonic ? 0.008 : INFINITY, 0.008}, passed);
    add_method("si_roe_nonconservative", (double[]){INFINITY, INFINITY, INFINITY},
               error_of("esi_roe_nonconservative", 0) < error_of("si_roe_nonconservative", 0));
}

enum { VARIABLES = 24 };

static void take_gradients(const char *method, double gradients[3][VARIABLES])
{
    run("gradient", "naca0012_solve", "{gradient: {method: %s}}", method);
    for (int f = 0; f < 3; f++)
        for (int k = 0; k < VARIABLES; k++) {
            char path[64];
            snprintf(path, sizeof path, "gradients.%s.%d", functions[f], k);
            gradients[f][k] = number(path);
        }
}

static void compare_methods(const char *method, const char *other, double allowed)
{
    double a[3][VARIABLES], b[3][VARIABLES], errors[3];
    take_gradients(method, a);
    take_gradients(other, b);
    bool passed = true;
    for (int f = 0; f < 3; f++) {
        double difference = 0, size = 0;
        for (int k = 0; k < VARIABLES; k++) {
            difference = hypot(difference, a[f][k] - b[f][k]);
            size = hypot(size, b[f][k]);
        }
        errors[f] = difference / size;
        passed &= errors[f] <= allowed;
    }
    add_row(passed, "%s and %s | %.0e | %.0e | %.0e", method, other, errors[0], errors[1], errors[2]);
}

void validate_gradients(void)
{
    verify_case("hicks_henne", 0.8, 1.25);
    verify_case("bezier", 0.8, 1.25);
    verify_case("hicks_henne", 0.3, 2);
    verify_case("bezier", 0.3, 2);
    begin_table("Methods that should agree: NACA 0012, M 0.8, alpha 1.25", "Methods | cl | cd | cm");
    compare_methods("direct", "discrete", 1e-10);
    compare_methods("complex_step", "discrete", 1e-10);
    compare_methods("fi", "esi", 1e-13);
}

void validate_jacobian(void)
{
    begin_table("The numerical Jacobian: first-order flow over a bump", "Measure | Found | Expected");
    const bool passed = run("run", "bump_jacobian", "{}")->status == FOIL_OK;
    const double in_double = number("double.best_step"), in_single = number("single.best_step");
    add_row(passed && fabs(log(in_double / 3e-8)) <= log(3), "Best step, double precision | %.1e | 3e-08",
            in_double);
    add_row(passed && fabs(log(in_single / 7e-4)) <= log(3), "Best step, single precision | %.1e | 7e-04",
            in_single);
    add_row(within(number("double.iterations"), number("analytic_iterations"), 1),
            "Newton steps at the best step | %.0f | %.0f", number("double.iterations"),
            number("analytic_iterations"));
}
