/* A plain flap on a steady flow: against theory, against a mesh of the deflected section, and on real ones.
 */
#include "base/pool.h"
#include "validation/validation.h"

#include <glob.h>

enum { DRAWN = 12 };

static const char *const turbulent = "mach: 0.2, reynolds: 6e6, alpha: 2";

/* With the hinge at x = (1 - cos t) / 2, a radian of flap gives the lift of (pi - t + sin t) / pi radians of
 * alpha, and a moment of -sin t (1 - cos t) / 2. */
static void compare_with_thin_airfoil_theory(void)
{
    static const double hinges[] = {0.6, 0.75, 0.9};
    begin_table("A flap of 2 degrees against thin-airfoil theory: NACA 0004, M 0.05",
                "Hinge | Lift over that of as much alpha | Theory | cm per radian | Theory");
    run("solve", NULL, "{airfoil: naca0004, flow: {mach: 0.05, alpha: 2}}");
    const double pitched = number("cl");
    for (int k = 0; k < COUNT_OF(hinges); k++) {
        const double t = acos(1 - 2 * hinges[k]);
        const double lift_theory = (M_PI - t + sin(t)) / M_PI, moment_theory = -0.5 * sin(t) * (1 - cos(t));
        run("solve", NULL, "{airfoil: naca0004, flow: {mach: 0.05, flap: 2, hinge: %g}}", hinges[k]);
        const double lift = number("cl") / pitched, moment = number("cm") * 90 / M_PI;
        add_row(within(lift, lift_theory, 0.01) && within(moment, moment_theory, 0.03),
                "%g | %.3f | %.3f | %.3f | %.3f", hinges[k], lift, lift_theory, moment, moment_theory);
    }
}

/* At 25 degrees the flow over the flap has separated, and its drag depends more on the mesh. */
static void compare_with_a_fresh_mesh(void)
{
    static const double angles[] = {-10, 10, 25}, drag_shares[] = {0.01, 0.01, 0.05};
    begin_table(
        "The deformed mesh against one made for the deflected section: NACA 2412, M 0.2, Re 6e6, alpha 2",
        "Flap | cl | On its own mesh | cd, counts | On its own mesh");
    for (int k = 0; k < COUNT_OF(angles); k++) {
        const bool solved = run_into(scratch_path("bent"), "solve", NULL,
                                     "{airfoil: naca2412, flow: {%s, flap: %g}}", turbulent, angles[k])
                                ->status == FOIL_OK;
        const double lift = number("cl"), drag = 1e4 * number("cd");
        const bool again =
            run("solve", NULL, "{airfoil: '%s', flow: {%s}}", scratch_path("bent/airfoil.dat"), turbulent)
                ->status == FOIL_OK;
        add_row(solved && again && within(lift, number("cl"), 0.01) &&
                    within(drag, 1e4 * number("cd"), drag_shares[k] * drag),
                "%g | %.4f | %.4f | %.1f | %.1f", angles[k], lift, number("cl"), drag, 1e4 * number("cd"));
    }
}

static void solve_real_sections(void)
{
    static const double angles[] = {-10, 10, 25};
    const char *pattern = data_file("airfoils/*.dat");
    if (pattern == NULL)
        return;
    glob_t files = {0};
    glob(pattern, 0, NULL, &files);
    begin_table("Real sections with a flap: M 0.2, Re 6e6, alpha 2, coarse mesh", "Flap | Converge | Needed");
    for (int k = 0; k < COUNT_OF(angles) && files.gl_pathc > 0; k++) {
        int converged = 0;
        for (size_t drawn = 0; drawn < DRAWN; drawn++)
            converged += run("solve", NULL, "{airfoil: '%s', mesh: {level: coarse}, flow: {%s, flap: %g}}",
                             files.gl_pathv[(2 * drawn + 1) * files.gl_pathc / (2 * (size_t)DRAWN)],
                             turbulent, angles[k])
                             ->status == FOIL_OK;
        add_row(converged == DRAWN, "%g | %d of %d | all", angles[k], converged, DRAWN);
    }
    globfree(&files);
}

void validate_flaps(void)
{
    compare_with_thin_airfoil_theory();
    compare_with_a_fresh_mesh();
    solve_real_sections();
}
