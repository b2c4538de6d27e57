/* Optimisations with known outcomes. Round-off changes the path of a transonic search, so a gate on drag lies
 * one or two counts above the result in docs/validation.md. */
#include "validation/validation.h"

static const char *const drag_header =
    "Case | Counts before | After | Recheck | Cut | cl before | After | Recheck | Evaluations";

static double cut_of(const char *path)
{
    return 1 - number(path) / number("baseline.cd");
}

static void add_drag_row(const char *name, bool passed)
{
    add_row(passed, "%s | %.1f | %.1f | %.1f | %.1f%% | %.4f | %.4f | %.4f | %.0f", name,
            1e4 * number("baseline.cd"), 1e4 * number("optimum.cd"), 1e4 * number("recheck.cd"),
            100 * cut_of("optimum.cd"), fabs(number("baseline.cl")), fabs(number("optimum.cl")),
            fabs(number("recheck.cl")), number("evaluations"));
}

static bool holds_lift(const outcome *found)
{
    return found->status == FOIL_OK && number("optimum.cl") > number("baseline.cl") - 1e-4;
}

static bool holds_lift_and_area(const outcome *found)
{
    return holds_lift(found) && number("optimum.area") > number("baseline.area") - 1e-6;
}

void validate_main(void)
{
    begin_table("The classical case", drag_header);
    const outcome *found = run("run", "naca0012_drag", "{}");
    add_drag_row("naca0012_drag", holds_lift_and_area(found) && cut_of("optimum.cd") >= 0.985 &&
                                      cut_of("recheck.cd") >= 0.98 &&
                                      within(number("recheck.cl"), number("baseline.cl"), 0.005));
}

void validate_drag(void)
{
    begin_table("Drag minimisation", drag_header);
    const char *path = data_file("airfoils/rae2822.dat");
    if (path != NULL) {
        const outcome *found =
            run("run", "naca0012_drag", "{airfoil: '%s', flow: {mach: 0.73, alpha: 2}}", path);
        add_drag_row("rae2822.dat, M 0.73, alpha 2",
                     holds_lift_and_area(found) && cut_of("optimum.cd") >= 0.925);
    }
    path = data_file("meshes/naca0012_euler.su2");
    if (path != NULL) {
        const outcome *found = run("run", "naca0012_drag", "{mesh: {file: '%s'}}", path);
        add_drag_row("naca0012_euler.su2", holds_lift_and_area(found) && cut_of("optimum.cd") >= 0.935);
    }
    const outcome *found = run("run", "naca64a010_ferguson", "{}");
    add_drag_row("naca64a010_ferguson", holds_lift(found) && cut_of("optimum.cd") >= 0.94);
    found = run("run", "adodg1", "{}");
    add_drag_row("adodg1", found->status == FOIL_OK && number("recheck.cd") <= 0.009);
    found = run("run", "rae2822_constraints", "{}");
    add_drag_row("rae2822_constraints", found->status == FOIL_OK && cut_of("optimum.cd") >= 0.95);
}

/* Solves a section on a fresh mesh at the three Mach numbers. The mean drag must be below `to_beat` counts.
 */
static void add_mean_drag(const char *name, const char *airfoil, double to_beat)
{
    const outcome *found =
        run("polar", NULL, "{airfoil: '%s', flow: {cl: 0.7}, polar: {mach: [0.7, 0.73, 0.75]}}", airfoil);
    const double counts[] = {1e4 * number("points.0.cd"), 1e4 * number("points.1.cd"),
                             1e4 * number("points.2.cd")};
    const double mean = (counts[0] + counts[1] + counts[2]) / 3;
    add_row(found->status == FOIL_OK && mean < to_beat, "%s | %.1f | %.1f | %.1f | %.1f", name, counts[0],
            counts[1], counts[2], mean);
}

void validate_multipoint(void)
{
    begin_table("RAE 2822 at cl 0.7, area held: counts", "Design | M 0.70 | M 0.73 | M 0.75 | Mean");
    add_mean_drag("Baseline", "rae2822", 34);
    run_into(scratch_path("one"), "run", "rae2822_multipoint", "{optimize: {points: [{mach: 0.73}]}}");
    add_mean_drag("For M 0.73", scratch_path("one/airfoil.dat"), 32);
    run_into(scratch_path("three"), "run", "rae2822_multipoint", "{}");
    add_mean_drag("For all three", scratch_path("three/airfoil.dat"), 4.5);
}
