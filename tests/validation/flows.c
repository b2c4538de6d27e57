/* Steady flows against published values, and across schemes and conditions. */
#include "validation/validation.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_STEPS = 16, MOST_MEDIUM_NODES = 13000 };

/* The NACA 0012 formula with its usual last coefficient, continued to where it closes. */
static const char *vassberg_jameson(void)
{
    static const char *path;
    if (path != NULL)
        return path;
    enum { SIDE = 200 };
    path = scratch_path("vassberg_jameson.dat");
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "Vassberg-Jameson\n");
    for (int k = -SIDE; k <= SIDE; k++) {
        const double x = 1.0089304115 * (0.5 - 0.5 * cos(M_PI * k / SIDE));
        const double half =
            0.6 * (0.2969 * sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1015 * x))));
        fprintf(file, "%.12f %.12f\n", x, k * k == SIDE * SIDE ? 0 : copysign(half, -k));
    }
    fclose(file);
    return path;
}

typedef struct {
    const char *name, *file, *level; /* a file of the real data, or NULL for a section that is built here */
    double mach, alpha;
    double cl, cl_tolerance, counts, counts_tolerance; /* a drag tolerance of 0: not compared */
} reference_flow;

static const reference_flow references[] = {
    {"Vassberg-Jameson", NULL, "medium", 0.5, 1.25, 0.18, 0.001, 0, 1.5},
    {"Vassberg-Jameson", NULL, "fine", 0.5, 1.25, 0.18, 0.001, 0, 0.5},
    {"Vassberg-Jameson", NULL, "medium", 0.8, 0, 0, 1e-6, 83.42, 1.2},
    {"Vassberg-Jameson", NULL, "fine", 0.8, 0, 0, 1e-6, 83.42, 0.5},
    {"Vassberg-Jameson", NULL, "medium", 0.8, 1.25, 0.352, 0.008, 225.7, 4.5},
    {"rae2822", NULL, "medium", 0.2, 3, 0.629, 0.004, 0, 0},
    {"naca4412.dat", "airfoils/naca4412.dat", "medium", 0.2, 2, 0.77, 0.006, 0, 0},
    {"naca0012_euler.su2", "meshes/naca0012_euler.su2", NULL, 0.8, 1.25, 0.333, 0.004, 224, 7},
    {"naca0012_euler.su2", "meshes/naca0012_euler.su2", NULL, 0.5, 2, 0.277, 0.003, 0, 0},
    {"naca0012_euler.su2", "meshes/naca0012_euler.su2", NULL, 0.85, 1, 0.349, 0.012, 571, 9},
    {"naca0012_euler.su2", "meshes/naca0012_euler.su2", NULL, 1.2, 7, 0.519, 0.003, 1549, 3},
};

static void compare_flow(const reference_flow *flow, const char *source)
{
    const outcome *found =
        flow->level != NULL
            ? run("solve", NULL, "{airfoil: '%s', mesh: {level: %s}, flow: {mach: %g, alpha: %g}}", source,
                  flow->level, flow->mach, flow->alpha)
            : run("solve", NULL, "{mesh: {file: '%s'}, flow: {mach: %g, alpha: %g}}", source, flow->mach,
                  flow->alpha);
    const double counts = 1e4 * number("cd");
    char drag[64] = "";
    if (flow->counts_tolerance > 0)
        snprintf(drag, sizeof drag, "%g ± %g", flow->counts, flow->counts_tolerance);
    const bool small = flow->level == NULL || strcmp(flow->level, "medium") != 0 ||
                       number("mesh.nodes") <= MOST_MEDIUM_NODES;
    add_row(found->status == FOIL_OK && small && number("iterations") <= MOST_STEPS &&
                number("residual") <= 1e-10 && within(number("cl"), flow->cl, flow->cl_tolerance) &&
                (flow->counts_tolerance == 0 || within(counts, flow->counts, flow->counts_tolerance)),
            "%s | %.0f | %g | %g | %.4f | %g ± %g | %.1f | %s | %.0f", flow->name, number("mesh.nodes"),
            flow->mach, flow->alpha, number("cl"), flow->cl, flow->cl_tolerance, counts, drag,
            number("iterations"));
}

/* Fills the Cp at the trailing edge, and returns the least on the wall. */
static double read_least_cp(const char *path, double *trailing_edge)
{
    FILE *file = fopen(path, "r");
    double least = NAN;
    char line[256];
    *trailing_edge = NAN;
    for (int row = 0; file != NULL && fgets(line, sizeof line, file) != NULL; row++) {
        const double cp = row > 0 ? strtod(strchr(strchr(line, ',') + 1, ',') + 1, NULL) : NAN;
        *trailing_edge = row == 1 ? cp : *trailing_edge;
        least = fmin(least, cp);
    }
    if (file != NULL)
        fclose(file);
    return least;
}

/* The references are those of inviscid XFOIL 6.99, on 240 panels of the same coordinates. */
static void compare_slow_flows(void)
{
    static const double rows[][2] = {{0.01, -0.8361}, {0.03, -0.8366}, {0.1, -0.8420}, {0.3, -0.8945}};
    begin_table("Slow flow: NACA 2412 at alpha 2",
                "M | Least Cp | XFOIL | Trailing edge's Cp | Counts | Newton steps");
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        const outcome *found = run_into(scratch_path("slow"), "solve", NULL,
                                        "{airfoil: naca2412, flow: {mach: %g, alpha: 2}}", rows[k][0]);
        double trailing_edge;
        const double least = read_least_cp(scratch_path("slow/surface.csv"), &trailing_edge),
                     counts = 1e4 * number("cd");
        add_row(found->status == FOIL_OK && within(least, rows[k][1], 0.015) && trailing_edge > 0.1 &&
                    within(counts, 0.5, 1) && number("iterations") <= MOST_STEPS,
                "%g | %.3f | %.3f ± 0.015 | %.2f | %.1f | %.0f", rows[k][0], least, rows[k][1], trailing_edge,
                counts, number("iterations"));
    }
}

void validate_euler(void)
{
    begin_table("Lift and drag",
                "Section | Nodes | M | alpha | cl | Reference | Counts | Reference | Newton steps");
    for (size_t k = 0; k < sizeof references / sizeof *references; k++) {
        const reference_flow *flow = &references[k];
        const char *built = strcmp(flow->name, "Vassberg-Jameson") == 0 ? vassberg_jameson() : flow->name;
        const char *source = flow->file != NULL ? data_file(flow->file) : built;
        if (source != NULL)
            compare_flow(flow, source);
    }
    compare_slow_flows();
}

static void study_reference(const reference_flow *flow)
{
    const outcome *found =
        run("solve", NULL, "{airfoil: '%s', mesh: {study: true}, flow: {mach: %g, alpha: %g}}",
            vassberg_jameson(), flow->mach, flow->alpha);
    const double counts = 1e4 * number("extrapolated.cd"), bar = 1e4 * number("uncertainty.cd");
    add_row(found->status == FOIL_OK && within(counts, flow->counts, bar) && bar <= 3,
            "%g | %g | %.2f, %.2f, %.2f | %.2f | %.2f ± %.2f | %g | %.4f ± %.4f", flow->mach, flow->alpha,
            1e4 * number("study.levels.0.cd"), 1e4 * number("study.levels.1.cd"),
            1e4 * number("study.levels.2.cd"), number("study.order.cd"), counts, bar, flow->counts,
            number("extrapolated.cl"), number("uncertainty.cl"));
}

void validate_mesh_study(void)
{
    begin_table("Mesh study: the Vassberg-Jameson section",
                "M | alpha | Counts on three levels | Order | Extrapolated | Reference | cl");
    for (size_t k = 0; k < sizeof references / sizeof *references; k++)
        if (strcmp(references[k].name, "Vassberg-Jameson") == 0 && strcmp(references[k].level, "medium") == 0)
            study_reference(&references[k]);
}

/* Without lift there is no vortex for the far field to misjudge, so all the drag is the scheme's error. */
void validate_order(void)
{
    static const char *const levels[] = {"coarse", "medium", "fine", "finer"};
    begin_table("Order of accuracy: false drag at M 0.5, alpha 0", "Mesh | Nodes | Counts | Order");
    double before = NAN;
    for (int level = 0; level < 4; level++) {
        const outcome *found =
            run("solve", NULL, "{airfoil: naca0012, mesh: {level: %s}, flow: {mach: 0.5}}", levels[level]);
        const double order = log2(before / number("cd"));
        char text[16] = "";
        if (level > 0)
            snprintf(text, sizeof text, "%.2f", order);
        add_row(found->status == FOIL_OK && (level == 0 || order >= 2), "%s | %.0f | %.3f | %s",
                levels[level], number("mesh.nodes"), 1e4 * number("cd"), text);
        before = number("cd");
    }
}

static const char *const fluxes[] = {"roe", "fvs", "steger_warming", "van_leer", "ausm", "ausm_split", "jst"};
enum { FLUXES = sizeof fluxes / sizeof *fluxes };

static void converge_every_flux(void)
{
    static const struct {
        const char *airfoil;
        double mach, alpha;
    } cases[] = {{"naca0012", 0.85, 1}, {"naca0012", 1.2, 7}, {"rae2822", 0.75, 3}, {"bump10", 0.5, 0},
                 {"bump10", 0.675, 0},  {"bump4", 1.4, 0},    {"bump4", 2, 0}};
    begin_table("Newton steps to ten orders, by flux",
                "Case | roe | fvs | steger_warming | van_leer | ausm | ausm_split | jst");
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        char cells[256] = "";
        bool converged = true;
        for (int flux = 0; flux < FLUXES; flux++) {
            converged &=
                run("solve", NULL, "{airfoil: %s, flow: {mach: %g, alpha: %g}, numerics: {flux: %s}}",
                    cases[k].airfoil, cases[k].mach, cases[k].alpha, fluxes[flux])
                        ->status == FOIL_OK &&
                number("iterations") <= MOST_STEPS;
            snprintf(cells + strlen(cells), sizeof cells - strlen(cells), " | %.0f", number("iterations"));
        }
        add_row(converged, "%s, M %g, alpha %g%s", cases[k].airfoil, cases[k].mach, cases[k].alpha, cells);
    }
}

void validate_fluxes(void)
{
    converge_every_flux();
    static const char *const levels[] = {"coarse", "medium", "fine"};
    begin_table("Spread between the fluxes: NACA 0012, M 0.8, alpha 1.25", "Mesh | cl | Counts");
    double before[2] = {INFINITY, INFINITY};
    for (int level = 0; level < 3; level++) {
        double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
        bool closer = true;
        for (int flux = 0; flux < FLUXES; flux++) {
            closer &= run("solve", "naca0012_solve", "{mesh: {level: %s}, numerics: {flux: %s}}",
                          levels[level], fluxes[flux])
                          ->status == FOIL_OK;
            const double values[2] = {number("cl"), 1e4 * number("cd")};
            for (int k = 0; k < 2; k++) {
                low[k] = fmin(low[k], values[k]);
                high[k] = fmax(high[k], values[k]);
            }
        }
        for (int k = 0; k < 2; k++) {
            closer &= high[k] - low[k] < before[k];
            before[k] = high[k] - low[k];
        }
        add_row(closer, "%s | %.4f to %.4f | %.1f to %.1f", levels[level], low[0], high[0], low[1], high[1]);
    }
}

void validate_envelope(void)
{
    static const double machs[] = {0.1, 0.3, 0.5, 0.7, 0.8, 0.85, 0.95, 1.2, 2}, alphas[] = {0, 2, 5};
    begin_table("Newton steps from uniform flow: NACA 0012", "M | alpha 0 | alpha 2 | alpha 5");
    for (size_t k = 0; k < sizeof machs / sizeof *machs; k++) {
        double steps[3];
        bool converged = true;
        for (int a = 0; a < 3; a++) {
            converged &=
                run("solve", NULL, "{airfoil: naca0012, flow: {mach: %g, alpha: %g}}", machs[k], alphas[a])
                        ->status == FOIL_OK &&
                number("iterations") <= MOST_STEPS;
            steps[a] = number("iterations");
        }
        add_row(converged, "%g | %.0f | %.0f | %.0f", machs[k], steps[0], steps[1], steps[2]);
    }
}
