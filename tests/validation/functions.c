/* The functions beyond the loads: their values against something independent, and their gradients. */
#include "base/pool.h"
#include "validation/validation.h"

/* All the drag of inviscid flow is wave drag, once the mesh is fine enough. */
static void compare_wave_drag_with_drag(void)
{
    static const struct {
        const char *airfoil;
        double mach, alpha;
    } flows[] = {
        {"naca0012", 0.75, 1.25}, {"naca0012", 0.8, 0}, {"naca0012", 0.8, 1.25}, {"rae2822", 0.73, 2}};
    begin_table("Wave drag in inviscid flow, in counts", "Flow | Coarse | Medium | cd, fine mesh");
    for (int k = 0; k < COUNT_OF(flows); k++) {
        static const char *const levels[] = {"coarse", "medium", "fine"};
        double counts[3];
        for (int level = 0; level < 3; level++) {
            run("solve", NULL, "{airfoil: %s, mesh: {level: %s}, flow: {mach: %g, alpha: %g}}",
                flows[k].airfoil, levels[level], flows[k].mach, flows[k].alpha);
            counts[level] = 1e4 * number(level < 2 ? "cd_wave" : "cd");
        }
        add_row(within(counts[0], counts[2], 0.13 * counts[2]) &&
                    within(counts[1], counts[2], 0.04 * counts[2]),
                "%s, M %g, alpha %g | %.1f | %.1f | %.1f", flows[k].airfoil, flows[k].mach, flows[k].alpha,
                counts[0], counts[1], counts[2]);
    }
}

/* The moment about the hinge of Glauert's load behind it, per radian of alpha or of the flap. */
static double thin_airfoil_hinge_moment(double hinge, bool of_flap)
{
    enum { STEPS = 1000 };
    const double start = acos(1 - 2 * hinge), step = (M_PI - start) / STEPS;
    double moment = 0;
    for (int k = 0; k < STEPS; k++) {
        const double t = start + (k + 0.5) * step, plate = 4 / tan(0.5 * t);
        const double flap =
            (1 - start / M_PI) * plate + 4 / M_PI * log(sin(0.5 * (t + start)) / sin(0.5 * (t - start)));
        moment -= (of_flap ? flap : plate) * (0.5 * (1 - cos(t)) - hinge) * 0.5 * sin(t) * step;
    }
    return moment;
}

static void compare_hinge_moment_with_theory(void)
{
    static const double hinges[] = {0.6, 0.75};
    begin_table("Hinge moment per radian against thin-airfoil theory: NACA 0004, M 0.05",
                "Hinge | Of alpha | Theory | Of the flap | Theory");
    for (int k = 0; k < COUNT_OF(hinges); k++) {
        double found[2], theory[2];
        bool passed = true;
        for (int of_flap = 0; of_flap < 2; of_flap++) {
            run("gradient", NULL,
                "{airfoil: naca0004, flow: {mach: 0.05, %s: 2, hinge: %g}, gradient: {functions: "
                "[hinge_moment]}}",
                of_flap ? "flap" : "alpha", hinges[k]);
            found[of_flap] = number("functions.hinge_moment") * 90 / M_PI;
            theory[of_flap] = thin_airfoil_hinge_moment(hinges[k], of_flap);
            passed &= within(found[of_flap], theory[of_flap], 0.07 * fabs(theory[of_flap]));
        }
        add_row(passed, "%g | %.4f | %.4f | %.4f | %.4f", hinges[k], found[0], theory[0], found[1],
                theory[1]);
    }
}

static void compare_separation_with_its_point(void)
{
    static const double angles[] = {0, 10, 15, 17};
    begin_table("Separation: NACA 4412, M 0.2, Re 3e6, coarse mesh",
                "Alpha | separation | Chord behind the point where the friction changes sign");
    for (int k = 0; k < COUNT_OF(angles); k++) {
        run("gradient", NULL,
            "{airfoil: naca4412, mesh: {level: coarse}, flow: {mach: 0.2, reynolds: 3e6, alpha: %g}, "
            "gradient: {functions: [separation]}}",
            angles[k]);
        const double start = number("separation.0.x"), behind = isnan(start) ? 0 : 1 - start;
        add_row(within(number("functions.separation"), behind, 0.01 + 0.05 * behind), "%g | %.3f | %.3f",
                angles[k], number("functions.separation"), behind);
    }
}

static const char *const names[] = {"alpha",     "cd_wave", "cd_pressure", "hinge_moment", "max_mach",
                                    "curvature", "camber",  "cd_friction", "separation"};
enum { INVISCID_COUNT = 7, VARIABLES = 4 };

/* Fills the error of the discrete adjoint for the first `count` functions. */
static void measure_errors(const char *flow, int count, double *errors)
{
    static const char *const methods[] = {"discrete", "finite_difference"};
    char list[256] = "", path[64];
    for (int f = 0, length = 0; f < count; f++)
        length += snprintf(list + length, sizeof list - length, "%s%s", f > 0 ? ", " : "", names[f]);
    double gradients[2][COUNT_OF(names)][VARIABLES];
    for (int m = 0; m < 2; m++) {
        run("gradient", NULL,
            "{airfoil: rae2822, shape: {type: cst, count: 2}, %s, gradient: {method: %s, functions: [%s]}}",
            flow, methods[m], list);
        for (int k = 0; k < count * VARIABLES; k++) {
            snprintf(path, sizeof path, "gradients.%s.%d", names[k / VARIABLES], k % VARIABLES);
            gradients[m][k / VARIABLES][k % VARIABLES] = number(path);
        }
    }
    for (int f = 0; f < count; f++) {
        double difference = 0, size = 0;
        for (int k = 0; k < VARIABLES; k++) {
            difference = hypot(difference, gradients[0][f][k] - gradients[1][f][k]);
            size = hypot(size, gradients[1][f][k]);
        }
        errors[f] = difference / size;
    }
}

static void compare_gradients_with_differences(void)
{
    double inviscid[INVISCID_COUNT], turbulent[COUNT_OF(names)];
    measure_errors("flow: {mach: 0.734, cl: 0.824}", INVISCID_COUNT, inviscid);
    measure_errors("mesh: {level: coarse}, flow: {mach: 0.734, cl: 0.824, reynolds: 6.5e6}", COUNT_OF(names),
                   turbulent);
    begin_table(
        "The discrete adjoint against central differences: RAE 2822, M 0.734, cl 0.824, 4 CST variables",
        "Function | Euler | RANS, coarse mesh");
    for (int f = 0; f < COUNT_OF(names); f++)
        if (f < INVISCID_COUNT)
            add_row(inviscid[f] <= 1e-5 && turbulent[f] <= 1e-5, "%s | %.0e | %.0e", names[f], inviscid[f],
                    turbulent[f]);
        else
            add_row(turbulent[f] <= 1e-5, "%s | | %.0e", names[f], turbulent[f]);
}

void validate_functions(void)
{
    compare_wave_drag_with_drag();
    compare_hinge_moment_with_theory();
    compare_separation_with_its_point();
    compare_gradients_with_differences();
}
