/* Designs as a user would release them: fair, and judged from airfoil.dat on meshes and at conditions that
 * the search did not see. */
#include "validation/validation.h"

bool is_fair(void)
{
    return number("reversals.upper") <= fmax(1, number("reversals.baseline.upper")) &&
           number("reversals.lower") <= fmax(1, number("reversals.baseline.lower"));
}

/* The design knows nothing of friction, so turbulent flow is a model that did not make it. */
static void compare_in_turbulent_flow(const char *optimum)
{
    const char *const keys =
        "{airfoil: '%s', mesh: {level: coarse}, flow: {mach: 0.8, cl: 0.35, reynolds: 2e7}}";
    begin_table("The main case in turbulent flow: M 0.8, cl 0.35, Re 2e7, coarse mesh",
                "NACA 0012, counts | The optimum");
    const bool solved = run("solve", NULL, keys, "naca0012")->status == FOIL_OK;
    const double before = 1e4 * number("cd");
    const outcome *found = run("solve", NULL, keys, optimum);
    add_row(solved && found->status == FOIL_OK && number("cd") <= 0.0135, "%.0f | %.0f", before,
            1e4 * number("cd"));
}

void validate_cruise(void)
{
    begin_table("The main case on the fine mesh, at cl 0.35: counts",
                "Section | M 0.79 | 0.795 | 0.8 | 0.805 | 0.81");
    const outcome *found =
        run_into(scratch_path("cruise"), "run", "naca0012_cruise", "{optimize: {checks: null}}");
    const bool sound = found->status == FOIL_OK && is_fair() && number("refined.holds") == 1 &&
                       number("off_design.holds") == 1;
    const char *const names[] = {"NACA 0012", "The optimum"}, *const files[] = {
                                                                  "naca0012",
                                                                  scratch_path("cruise/airfoil.dat")};
    for (int k = 0; k < 2; k++) {
        found = run("polar", NULL,
                    "{airfoil: '%s', mesh: {level: fine}, flow: {cl: 0.35}, polar: {mach: [0.79, 0.795, 0.8, "
                    "0.805, 0.81]}}",
                    files[k]);
        const double counts[] = {1e4 * number("points.0.cd"), 1e4 * number("points.1.cd"),
                                 1e4 * number("points.2.cd"), 1e4 * number("points.3.cd"),
                                 1e4 * number("points.4.cd")};
        const double worst = fmax(fmax(fmax(counts[0], counts[1]), fmax(counts[2], counts[3])), counts[4]);
        add_row(found->status == FOIL_OK && (k == 0 || (sound && worst <= 6)),
                "%s | %.1f | %.1f | %.1f | %.1f | %.1f", names[k], counts[0], counts[1], counts[2], counts[3],
                counts[4]);
    }
    compare_in_turbulent_flow(files[1]);
}

static double greatest_lift(const char *airfoil)
{
    run("polar", NULL,
        "{airfoil: '%s', mesh: {level: coarse}, flow: {mach: 0.2, reynolds: 8e6}, polar: {alpha: {from: 8, "
        "to: 18, step: 1}}}",
        airfoil);
    return number("cl_max");
}

/* `point` and `constraint` are added to those of the cruise. Returns the share of the drag that was cut. */
static double design_transport(const char *airfoil, const char *point, const char *constraint)
{
    const outcome *found = run_into(
        scratch_path("transport"), "optimize", NULL,
        "{airfoil: '%s', mesh: {level: coarse}, flow: {reynolds: 2e7}, shape: {type: cst, count: 10}, "
        "optimize: {minimize: cd, max_evaluations: 45, "
        "points: [{mach: 0.78, cl: 0.7, weight: 2}, {mach: 0.76, cl: 0.78}, {mach: 0.8, cl: 0.62}%s], "
        "constraints: [{function: cm, min: -0.14, point: 1}, {function: thickness, min: baseline}, "
        "{function: thickness, min: baseline, at: 0.15}, {function: thickness, min: baseline, at: 0.62}, "
        "{function: leading_edge_radius, min: 90%%}%s]}}",
        airfoil, point, constraint);
    return found->status == FOIL_OK && is_fair() ? 1 - number("optimum.cd") / number("baseline.cd") : NAN;
}

void validate_transport(void)
{
    const char *airfoil = data_file("airfoils/sc20710.dat"), *optimum = scratch_path("transport/airfoil.dat");
    if (airfoil == NULL)
        return;
    begin_table("A transport section from the SC(2)-0710", "Design | Cruise counts | Cut | Greatest lift");
    const double first_lift = greatest_lift(airfoil);
    double cut = design_transport(airfoil, "", ""), counts = 1e4 * number("optimum.cd");
    add_row(first_lift > 0, "Baseline | %.1f | | %.2f", 1e4 * number("baseline.cd"), first_lift);
    add_row(cut > 0 && counts <= 124, "For cruise alone | %.1f | %.1f%% | %.2f", counts, 100 * cut,
            greatest_lift(optimum));
    cut = design_transport(airfoil, ", {mach: 0.2, cl: 1.6, reynolds: 8e6, weight: 0}",
                           ", {function: separation, max: baseline, point: 4}");
    counts = 1e4 * number("optimum.cd");
    const double lift = greatest_lift(optimum);
    add_row(cut >= 0.08 && lift >= first_lift - 0.05, "With the landing point | %.1f | %.1f%% | %.2f", counts,
            100 * cut, lift);
}

void validate_worked_cases(void)
{
    static const char *const names[] = {"transport_section", "rotor_section"};
    begin_table("The worked cases",
                "Case | Counts before | After | On the medium mesh, before | After | Evaluations");
    for (int k = 0; k < 2; k++) {
        const outcome *found = run("run", names[k], "{optimize: {checks: null}}");
        add_row(found->status == FOIL_OK && is_fair() && number("refined.holds") == 1 &&
                    number("off_design.holds") == 1,
                "%s | %.1f | %.1f | %.1f | %.1f | %.0f", names[k], 1e4 * number("baseline.objective"),
                1e4 * number("optimum.objective"), 1e4 * number("refined.baseline.objective"),
                1e4 * number("refined.optimum.objective"), number("evaluations"));
    }
}
