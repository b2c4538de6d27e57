/* The stall check, which takes few flows, against a polar that takes many. */
#include "validation/validation.h"

#define FLOW "mesh.level: coarse, flow.mach: 0.2, flow.reynolds: 6e6"

/* Returns the polar's greatest lift. */
static double compare_with_polar(const char *name, const char *airfoil, double greatest_lift)
{
    run("polar", NULL, "{airfoil: '%s', " FLOW ", polar.alpha: {from: 14, to: 19, step: 0.5}}", airfoil);
    add_row(within(greatest_lift, number("cl_max"), 0.02), "%s | %.3f | %.3f ± 0.02", name, greatest_lift,
            number("cl_max"));
    return number("cl_max");
}

void validate_stall_check(void)
{
    begin_table("The stall check: NACA 2412, M 0.2, Re 6e6", "Section | Greatest lift | By a polar");
    run_into(scratch_path("design"), "optimize", NULL,
             "{airfoil: naca2412, " FLOW
             ", flow.cl: 0.4, shape: {type: cst, count: 3}, optimize: {minimize: cd, "
             "max_evaluations: 8, checks: off_design, constraints: [{function: thickness, min: 75%%}]}}");
    const double baseline = number("off_design.stall.baseline.cl_max"),
                 optimum = number("off_design.stall.optimum.cl_max");
    const double lost = number("off_design.stall.lost");
    const double before = compare_with_polar("Baseline", "naca2412", baseline);
    const double loss =
        before - compare_with_polar("For least drag", scratch_path("design/airfoil.dat"), optimum);
    add_row(lost == (loss > 0.05), "Margin lost | %s | %s", lost == 1 ? "yes" : "no",
            loss > 0.05 ? "yes" : "no");
}
