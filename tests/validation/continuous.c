/* The separately discretised continuous adjoint: its accuracy on triangles, and searches on it alone. The
 * gates of each search are those of the shipped case that it is named after. */
#include "validation/validation.h"

#define GRADIENT_KEYS "adjoint_scheme: roe_nonconservative, verify: full"

static void add_verified(const char *path, const char *shape)
{
    bool passed = run("verify", NULL,
                      "{mesh: {file: '%s'}, flow: {mach: 0.8, alpha: 1.25}, shape: {type: %s}, gradient: "
                      "{" GRADIENT_KEYS "}}",
                      path, shape)
                      ->status == FOIL_OK;
    const double errors[] = {number("errors.esi.cl"), number("errors.esi.cd"), number("errors.esi.cm")};
    for (int f = 0; f < 3; f++)
        passed &= errors[f] <= 0.03;
    add_row(passed, "%s | %.1e | %.1e | %.1e", shape, errors[0], errors[1], errors[2]);
}

static bool ran_alone(const char *config, const char *keys)
{
    return run("run", config, "%s", keys)->status == FOIL_OK && number("gradient_methods.esi") > 0 &&
           isnan(number("gradient_methods.discrete")) && isnan(number("gradient_methods.direct"));
}

static void add_search(bool passed, const char *config, const char *measure, const char *before,
                       const char *after)
{
    add_row(passed, "%s | %s | %.5f | %.5f | %.0f | %.0f", config, measure, number(before), number(after),
            number("gradient_methods.esi"), number("flow_solves"));
}

static void add_drag(const char *config)
{
    const bool alone = ran_alone(config, "{optimize: {checks: [refined]}}");
    add_search(alone && is_fair() && number("refined.holds") == 1 && number("refined.optimum.cd") <= 6e-4 &&
                   number("optimum.area") > number("baseline.area") - 1e-6,
               config, "cd", "baseline.cd", "optimum.cd");
}

static void add_lift(const char *config, double target)
{
    const bool alone = ran_alone(config, "{}");
    add_search(alone && within(number("optimum.cl"), target, 1e-4) &&
                   within(number("recheck.cl"), target, 1e-3) && number("flow_solves") <= 12,
               config, "cl", "baseline.cl", "optimum.cl");
}

static void add_inverse(const char *config)
{
    const bool alone = ran_alone(config, "{}");
    add_search(alone && number("cp_rms.baseline") >= 25 * number("cp_rms.optimum") &&
                   number("shape_error") <= 5e-4,
               config, "RMS miss in Cp", "cp_rms.baseline", "cp_rms.optimum");
}

void validate_continuous(void)
{
    const char *path = data_file("meshes/naca0012_euler.su2");
    if (path != NULL) {
        begin_table("roe_nonconservative against central differences: naca0012_euler.su2, M 0.8, alpha 1.25",
                    "Shape | cl | cd | cm");
        add_verified(path, "bezier");
        add_verified(path, "hicks_henne");
    }
    begin_table("Searches on the continuous adjoint alone",
                "Case | Measure | Before | After | Gradients | Flow solves");
    add_drag("naca0012_cruise_continuous");
    add_lift("naca4412_lift_continuous", 0.94);
    add_inverse("inverse_rae2822_continuous");
}
