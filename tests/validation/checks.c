/* The stall check, which takes few flows, against a polar that takes many. */
#include "validation/validation.h"

#define FLOW "mesh.level: coarse, flow.mach: 0.2, flow.reynolds: 6e6"

static void compare_with_polar(const char *name, const char *airfoil, double greatest_lift)
{
    run("polar", NULL, "{airfoil: '%s', " FLOW ", polar.alpha: {from: 8, to: 19, step: 0.5}}", airfoil);
    add_row(within(greatest_lift, number("cl_max"), 0.02), "%s | %.3f | %.3f ± 0.02", name, greatest_lift,
            number("cl_max"));
}

void validate_stall_check(void)
{
    begin_table("The stall check: NACA 2412, M 0.2, Re 6e6", "Section | Greatest lift | By a polar");
    run_into(scratch_path("thinned"), "optimize", NULL,
             "{airfoil: naca2412, " FLOW ", flow.cl: 0.4, shape: {type: cst, count: 3}, optimize: {minimize: cd, "
             "max_evaluations: 8, checks: off_design, constraints: [{function: thickness, min: 75%%}]}}");
    const double baseline = number("off_design.stall.baseline.cl_max"),
                 optimum = number("off_design.stall.optimum.cl_max");
    const bool warned = number("off_design.stall.lost") == 1;
    compare_with_polar("Baseline", "naca2412", baseline);
    compare_with_polar("Thinned for least drag", scratch_path("thinned/airfoil.dat"), warned ? optimum : NAN);
}
