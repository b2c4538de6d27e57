/* Inverse designs whose answers are known, and the kinds of target that users bring. */
#include "base/text_format.h"
#include "validation/validation.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WALL_NODES = 1024 };

/* Copies the header of the scratch folder's target/surface.csv, and one row in so many. */
static const char *thinned_target(int stride)
{
    FILE *whole = fopen(scratch_path("target/surface.csv"), "r");
    const char *path = scratch_path("thinned.csv");
    FILE *thinned = fopen(path, "w");
    assert_non_null(whole);
    assert_non_null(thinned);
    char line[256];
    for (int row = 0; fgets(line, sizeof line, whole) != NULL; row++)
        if (row == 0 || (row - 1) % stride == 0)
            fputs(line, thinned);
    fclose(whole);
    fclose(thinned);
    return path;
}

static void add_inverse_row(const char *name, bool passed)
{
    char distance[32] = "";
    if (!isnan(number("shape_error")))
        snprintf(distance, sizeof distance, "%.1e", number("shape_error"));
    add_row(passed, "%s | %.4f | %.4f | %.0f | %s | %.0f", name, number("cp_rms.baseline"),
            number("cp_rms.optimum"), number("cp_rms.baseline") / number("cp_rms.optimum"), distance,
            number("flow_solves"));
}

static bool fell(const outcome *found, double factor)
{
    return found->status == FOIL_OK && number("cp_rms.baseline") >= factor * number("cp_rms.optimum");
}

void validate_inverse(void)
{
    begin_table("From NACA 0012 to the pressure of RAE 2822",
                "Case | RMS miss in Cp | After | Ratio | Distance from RAE 2822 | Flow solves");
    const outcome *found = run("run", "inverse_rae2822", "{}");
    add_inverse_row("hicks_henne, as shipped",
                    fell(found, 25) && number("shape_error") <= 5e-4 && number("flow_solves") <= 12);
    found = run("run", "inverse_rae2822", "{shape: {type: cst, count: 16}, inverse: {algorithm: slsqp}}");
    add_inverse_row("cst, by SLSQP", fell(found, 25));
    static const struct {
        const char *name;
        double factor;
        bool fair;
    } families[] = {{"bezier", 23, true},   {"wagner", 25, true},    {"patched", 19, true},
                    {"cst", 25, true},      {"legendre", 2.5, true}, {"legendre", 4, false},
                    {"ferguson", 4.2, true}};
    for (size_t k = 0; k < sizeof families / sizeof *families; k++) {
        found = run("run", "inverse_rae2822", "{shape: {type: %s, count: 16, fair: %s}}", families[k].name,
                    families[k].fair ? "true" : "false");
        add_inverse_row(FORMATTED("%s%s", families[k].name, families[k].fair ? "" : ", not kept fair"),
                        fell(found, families[k].factor));
    }
    const char *path = data_file("measured/rae2822_case6_cp.dat");
    if (path == NULL)
        return;
    const char *const tunnel =
        "{shape: {type: cst, count: 16, fair: %s}, flow: {mach: 0.729, alpha: 2.31}, inverse: "
        "{target: '%s', negate: %s}}";
    found = run("run", "inverse_rae2822", tunnel, "true", path, "false");
    const bool recognised = found->status == FOIL_BAD_INPUT && strstr(found->message, "-Cp") != NULL;
    found = run("run", "inverse_rae2822", tunnel, "true", path, "true");
    add_inverse_row("cst, wind tunnel",
                    recognised && fell(found, 4) && is_fair() && number("recheck.agrees") == 1);
    found = run("run", "inverse_rae2822", tunnel, "false", path, "true");
    add_inverse_row("cst, wind tunnel, not kept fair", fell(found, 5) && number("recheck.agrees") == 1);
}

static void add_thinned_row(const char *airfoil, const char *flow)
{
    run_into(scratch_path("target"), "gradient", NULL,
             "{airfoil: %s, flow: %s, gradient: {functions: [area]}}", airfoil, flow);
    const double area = number("functions.area"), cl = number("cl");
    const outcome *found = run("inverse", NULL, "{airfoil: naca0012, flow: %s, inverse: {target: '%s'}}",
                               flow, thinned_target(3));
    add_row(fell(found, 25) && within(number("optimum.area"), area, 3e-4) &&
                within(number("optimum.cl"), cl, 0.005),
            "%s, every third station | The miss falls %.0f-fold; area is out by %.1e, and lift by %.4f | 25; "
            "3e-4, 0.005",
            airfoil, number("cp_rms.baseline") / number("cp_rms.optimum"),
            fabs(number("optimum.area") - area), fabs(number("optimum.cl") - cl));
}

static void add_own_pressure_row(const char *name, const char *flow)
{
    run_into(scratch_path("target"), "solve", NULL, "{airfoil: naca2412, flow: %s}", flow);
    const outcome *found = run("inverse", NULL, "{airfoil: naca2412, flow: %s, inverse: {target: '%s'}}",
                               flow, thinned_target(1));
    add_row(found->status == FOIL_OK && number("evaluations") == 1,
            "NACA 2412's own pressure, %s | A miss of %.0e, after %.0f design | The baseline is returned",
            name, number("cp_rms.optimum"), number("evaluations"));
}

/* Fills x and Cp at each node of the wall, and returns their number. */
static int read_wall(const char *name, double wall[MOST_WALL_NODES][2])
{
    FILE *file = fopen(scratch_path(name), "r");
    int count = -1;
    char line[256], *rest;
    for (; file != NULL && count < MOST_WALL_NODES && fgets(line, sizeof line, file) != NULL; count++) {
        if (count < 0)
            continue;
        wall[count][0] = strtod(line, &rest);
        wall[count][1] = strtod(strchr(rest + 1, ',') + 1, NULL);
    }
    if (file != NULL)
        fclose(file);
    return count;
}

static void add_transonic_rows(void)
{
    static double was[MOST_WALL_NODES][2], now[MOST_WALL_NODES][2];
    const char *const fit = "{airfoil: rae2822, flow: {mach: 0.73, alpha: 2}, inverse: {target: '%s'}}";
    run_into(scratch_path("before"), "solve", NULL, "{airfoil: rae2822, flow: {mach: 0.73, alpha: 2}}");
    const outcome *found =
        run_into(scratch_path("after"), "inverse", NULL, fit, data_file("faults/cases/patch.csv"));
    const int count = read_wall("before/surface.csv", was);
    double change = count > 0 && read_wall("after/surface.csv", now) == count ? 0 : INFINITY;
    for (int k = 0; k < count; k++)
        change = fabs(was[k][0] - 0.5) > 0.4 ? fmax(change, fabs(now[k][1] - was[k][1])) : change;
    add_row(fell(found, 5) && change <= 0.1,
            "A patch of the upper surface | Cp changes by %.3f ahead of x = 0.1 and behind 0.9 | 0.1",
            change);
    found = run("inverse", NULL, fit, data_file("faults/cases/noshock.csv"));
    const double ratio = number("optimum.leading_edge_radius") / number("baseline.leading_edge_radius");
    add_row(fell(found, 5) && is_fair() && within(ratio, 1, 0.25),
            "A shock that is smoothed away | %s, with %.2f of the nose's radius | Fair; 0.75 to 1.25",
            is_fair() ? "Fair" : "Wavy", ratio);
}

static void add_slow_rows(void)
{
    const char *const fit = "{airfoil: naca2412, flow: {mach: 0.1, alpha: 4}, inverse: {target: '%s'}}";
    const outcome *found = run("inverse", NULL, fit, data_file("faults/cases/e387_inviscid.cp"));
    add_row(found->status == FOIL_OK && within(number("optimum.thickness"), 0.0907, 0.002),
            "XFOIL's pressure on the E387 | A thickness of %.4f | 0.0907 ± 0.002",
            number("optimum.thickness"));
    found = run("inverse", NULL, fit, data_file("faults/cases/hand.csv"));
    add_row(fell(found, 5) && is_fair(), "16 points, drawn by hand | %s, with a miss of %.4f | Fair",
            is_fair() ? "Fair" : "Wavy", number("cp_rms.optimum"));
}

void validate_targets(void)
{
    begin_table("Inverse design with no settings", "Target | Found | Needed");
    add_thinned_row("rae2822", "{mach: 0.73, alpha: 2.78}");
    add_thinned_row("naca2410", "{mach: 0.7, alpha: 1}");
    add_own_pressure_row("Euler", "{mach: 0.5, alpha: 2}");
    add_own_pressure_row("RANS", "{mach: 0.5, alpha: 2, reynolds: 3e6}");
    if (data_file("faults/cases/patch.csv") == NULL)
        return;
    add_transonic_rows();
    add_slow_rows();
}
