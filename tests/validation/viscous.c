/* Laminar and turbulent flows against published values, their gradients, and design in them. */
#include "base/pool.h"
#include "io/text_row.h"
#include "validation/validation.h"

#include <glob.h>
#include <string.h>

enum { MOST_MEDIUM_NODES = 30000, MOST_STEPS = 30, MOST_ROWS = 2048, DRAWN = 50, LEAST_CONVERGED = 49 };

/* The last flow that was solved. It is `sound` if it converged on a mesh of the promised size. */
static struct {
    char name[96];
    bool sound;
} current;

/* `where` is a level, or a file of the real data. False when that is missing. */
static bool solve(const char *airfoil, const char *where, const char *flow, const char *name)
{
    char keys[1200];
    const bool imported = strchr(where, '.') != NULL;
    snprintf(keys, sizeof keys, "meshes/%s", where);
    const char *path = imported ? data_file(keys) : NULL;
    if (imported && path == NULL)
        return false;
    if (imported)
        snprintf(keys, sizeof keys, "mesh: {file: '%s'}", path);
    else
        snprintf(keys, sizeof keys, "airfoil: %s, mesh: {level: %s}", airfoil, where);
    snprintf(current.name, sizeof current.name, "%s | %s", name, where);
    current.sound =
        run_into(scratch_path("flow"), "solve", NULL, "{%s, flow: {%s}}", keys, flow)->status == FOIL_OK &&
        number("residual") <= 1e-10 &&
        (strcmp(where, "medium") != 0 || number("mesh.nodes") <= MOST_MEDIUM_NODES);
    return true;
}

static void compare(const char *what, double found, double reference, double tolerance)
{
    add_row(current.sound && within(found, reference, tolerance), "%s | %s | %.5g | %.5g ± %.2g",
            current.name, what, found, reference, tolerance);
    snprintf(current.name, sizeof current.name, " | ");
}

static void limit(const char *what, double found, double most)
{
    add_row(current.sound && found <= most, "%s | %s | %.3g | at most %g", current.name, what, found, most);
    snprintf(current.name, sizeof current.name, " | ");
}

static double counts(const char *path)
{
    return 1e4 * number(path);
}

enum { X, Y, CP, MACH, CF };

/* The last flow's surface.csv, up to the nose. */
static int read_upper_surface(text_row *rows)
{
    FILE *file = fopen(scratch_path("flow/surface.csv"), "r");
    int count = 0;
    char line[256];
    while (file != NULL && count < MOST_ROWS && fgets(line, sizeof line, file) != NULL) {
        line[strcspn(line, "\r\n")] = '\0';
        rows[count] = text_row_split(line, ANY_SEPARATOR);
        if (count > 0 && rows[count].value[X] > rows[count - 1].value[X])
            break;
        count += rows[count].numbers > CF;
    }
    if (file != NULL)
        fclose(file);
    return count;
}

/* Interpolates the column `wanted` where the column `known` first falls through `value`, going forward from
 * the trailing edge. */
static double on_upper_surface(int wanted, int known, double value)
{
    static text_row rows[MOST_ROWS];
    const int count = read_upper_surface(rows);
    for (int k = 1; k < count; k++) {
        const double *a = rows[k - 1].value, *b = rows[k].value;
        if (a[known] > value && b[known] <= value)
            return a[wanted] + (b[wanted] - a[wanted]) * (value - a[known]) / (b[known] - a[known]);
    }
    return NAN;
}

static void laminar_airfoil(void)
{
    static const char flow[] = "model: laminar, mach: 0.5, reynolds: 5000",
                      name[] = "NACA 0012, M 0.5, Re 5000";
    const double share = 0.005;
    solve("naca0012", "medium", flow, name);
    compare("Counts", counts("cd"), 556, share * 556);
    compare("of pressure", counts("cd_pressure"), 228, share * 228);
    compare("of friction", counts("cd_friction"), 328, share * 328);
    compare("Separation, x", number("separation.0.x"), 0.81, 0.005);
    /* This mesh does not resolve the wake, so the reference is SU2's drag on the same mesh. */
    if (solve(NULL, "naca0012_laminar.su2", flow, name))
        compare("Counts", counts("cd"), 592, 0.025 * 592);
}

static void laminar_cylinder(void)
{
    solve("cylinder", "medium", "model: laminar, mach: 0.1, reynolds: 40", "Cylinder, M 0.1, Re 40");
    compare("cd", number("cd"), 1.51, 0.0075 * 1.51);
    compare("Separation, degrees from the nose",
            atan2(number("separation.0.y"), 0.5 - number("separation.0.x")) * 180 / M_PI, 126.3, 0.5);
    compare("Wake, diameters", number("recirculation_length"), 2.21, 0.06);
}

static void flat_plate(void)
{
    if (!solve(NULL, "flat_plate_137x97.su2", "mach: 0.2, reynolds: 5e6", "Flat plate, M 0.2, Re 5e6"))
        return;
    compare("cf at x = 0.97", on_upper_surface(CF, X, 0.97), 0.002706, 0.01 * 0.002706);
    compare("Counts, on length 2", counts("cd") / 2, 28.6, 0.286);
}

/* NASA's Turbulence Modeling Resource: CFL3D with the Spalart-Allmaras model on 897 x 257 nodes. */
typedef struct {
    double alpha, cl, counts;
} published_loads;
static const published_loads at_0_degrees = {0, 0, 81.9}, at_10_degrees = {10, 1.0909, 123.1},
                             at_15_degrees = {15, 1.5461, 212.4};

static void turbulent_naca0012(const char *where, const published_loads *reference, double cl_share,
                               double counts_tolerance)
{
    char flow[64], name[64];
    snprintf(flow, sizeof flow, "mach: 0.15, reynolds: 6e6, alpha: %g", reference->alpha);
    snprintf(name, sizeof name, "NACA 0012, M 0.15, Re 6e6, alpha %g", reference->alpha);
    if (!solve("naca0012", where, flow, name))
        return;
    if (reference->cl > 0)
        compare("cl", number("cl"), reference->cl, cl_share * reference->cl);
    compare("Counts", counts("cd"), reference->counts, counts_tolerance);
    if (strcmp(where, "medium") == 0)
        limit("y+", number("y_plus"), 0.5);
}

static void rae2822_case6(const char *where)
{
    if (!solve("rae2822", where, "mach: 0.729, alpha: 2.31, reynolds: 6.5e6", "RAE 2822, case 6"))
        return;
    const double alpha = 2.31 * M_PI / 180, sonic_cp = -0.6658;
    compare("Normal force", number("cl") * cos(alpha) + number("cd") * sin(alpha), 0.743, 0.025);
    compare("Counts", counts("cd"), 127, 8);
    compare("cm", number("cm"), -0.095, 0.008);
    compare("Shock, x", on_upper_surface(X, CP, sonic_cp), 0.55, 0.015);
    limit("Newton steps to ten orders", number("iterations"), MOST_STEPS);
}

static void check_gradients(const char *name, const char *airfoil, const char *flow)
{
    const outcome *found = run("verify", NULL,
                               "{airfoil: '%s', mesh.level: coarse, flow: {%s}, shape: {type: cst, count: "
                               "3}, gradient.verify: full}",
                               airfoil, flow);
    const double cl = number("errors.discrete.cl"), cd = number("errors.discrete.cd"),
                 cm = number("errors.discrete.cm");
    add_row(found->status == FOIL_OK && cl <= 1e-5 && cd <= 1e-5 && cm <= 1e-5, "%s | %.1e | %.1e | %.1e",
            name, cl, cd, cm);
}

static void check_polar(void)
{
    const outcome *found = run("run", "naca0012_rans_polar", "{}");
    begin_table("A polar: NACA 0012, M 0.15, Re 6e6", "alpha | cl | Counts | Newton steps");
    for (int alpha = 0; alpha <= 15; alpha++) {
        static const char *const keys[] = {"alpha", "cl", "cd", "iterations", "residual"};
        double values[COUNT_OF(keys)];
        for (int k = 0; k < COUNT_OF(keys); k++) {
            char path[64];
            snprintf(path, sizeof path, "points.%d.%s", alpha, keys[k]);
            values[k] = number(path);
        }
        add_row(found->status == FOIL_OK && values[0] == alpha && values[3] <= 15 && values[4] <= 1e-10,
                "%d | %.4f | %.1f | %.0f", alpha, fabs(values[1]), 1e4 * values[2], values[3]);
    }
}

static const char header[] = "Flow | Mesh | Measure | Found | Reference";

/* The one turbulent flow that is short enough for every run of the tests. */
void validate_rans(void)
{
    begin_table("Turbulent flow, in brief", header);
    turbulent_naca0012("medium", &at_10_degrees, 0.0025, 1.5);
}

void validate_viscous(void)
{
    begin_table("Laminar flow", header);
    laminar_airfoil();
    laminar_cylinder();
    begin_table("Turbulent flow", header);
    flat_plate();
    turbulent_naca0012("medium", &at_0_degrees, 0, 0.5);
    turbulent_naca0012("medium", &at_10_degrees, 0.0025, 1.5);
    turbulent_naca0012("medium", &at_15_degrees, 0.0025, 1.5);
    turbulent_naca0012("fine", &at_10_degrees, 0.0025, 1);
    turbulent_naca0012("fine", &at_15_degrees, 0.0025, 3);
    turbulent_naca0012("naca0012_rans_225x65.su2", &at_0_degrees, 0, 0.5);
    turbulent_naca0012("naca0012_rans_225x65.su2", &at_10_degrees, 0.01, 11);
    turbulent_naca0012("naca0012_rans_225x65.su2", &at_15_degrees, 0.025, 40);
    rae2822_case6("medium");
    rae2822_case6("rae2822_rans.su2");
    check_polar();
    begin_table("Discrete gradients against central differences: coarse mesh, 6 CST variables",
                "Flow | cl | cd | cm");
    check_gradients("NACA 2412, laminar, M 0.5, Re 1000, alpha 2", "naca2412",
                    "model: laminar, mach: 0.5, reynolds: 1000, alpha: 2");
    check_gradients("RAE 2822, case 6", "rae2822", "mach: 0.729, alpha: 2.31, reynolds: 6.5e6");
    const char *blunt = data_file("airfoils/naca4412.dat");
    if (blunt != NULL)
        check_gradients("naca4412.dat, with a base, M 0.3, Re 3e6, cl 0.8", blunt,
                        "mach: 0.3, cl: 0.8, reynolds: 3e6");
}

void validate_viscous_design(void)
{
    begin_table("ADODG case 2: RAE 2822, M 0.734, Re 6.5e6, cl 0.824", "Design | Counts | cl | cm | Area");
    const bool solved =
        run("run", "rae2822_rans_drag", "{optimize: {checks: [refined]}}")->status == FOIL_OK && is_fair();
    static const char *const designs[] = {"baseline", "optimum", "recheck"}, *const keys[] = {"cd", "cl",
                                                                                              "cm", "area"};
    for (int design = 0; design < COUNT_OF(designs); design++) {
        double values[COUNT_OF(keys)];
        for (int k = 0; k < COUNT_OF(keys); k++) {
            char path[64];
            snprintf(path, sizeof path, "%s.%s", designs[design], keys[k]);
            values[k] = number(path);
        }
        /* The recheck has other nodes, and so a slightly different polygon and flow. */
        const double slack = design == 2 ? 10 : 1;
        const bool met = values[0] <= 0.011 && values[2] >= -0.092 - slack * 1e-4 &&
                         values[3] >= number("baseline.area") - slack * 1e-6;
        add_row(solved && within(values[1], 0.824, 1e-4) && (design == 0 || met),
                "%s | %.1f | %.4f | %.4f | %.5f", designs[design], 1e4 * values[0], values[1], values[2],
                values[3]);
    }
    add_row(number("refined.holds") == 1 && number("refined.optimum.cd") <= 0.0112,
            "on the fine mesh | %.1f | %.4f | %.4f | ", 1e4 * number("refined.optimum.cd"),
            number("refined.optimum.cl"), number("refined.optimum.cm"));
}

/* A file that Euler flow refuses too is no fault of the viscous mesh. */
static void mesh_every_section(const glob_t *files)
{
    int loaded = 0, meshed = 0;
    for (size_t k = 0; k < files->gl_pathc; k++) {
        const char *path = files->gl_pathv[k];
        const bool valid =
            run("mesh", NULL, "{airfoil: '%s', flow: {reynolds: 3e6}}", path)->status == FOIL_OK &&
            number("mesh.nodes") <= MOST_MEDIUM_NODES && number("mesh.estimated_y_plus") <= 1;
        meshed += valid;
        loaded += valid || run("mesh", NULL, "{airfoil: '%s'}", path)->status == FOIL_OK;
    }
    add_row(meshed == loaded && meshed > 0, "A valid medium mesh, of those that load | %d of %d | all",
            meshed, loaded);
}

static void solve_a_draw(glob_t *files)
{
    uint64_t seed = 1;
    int converged = 0;
    double y_plus = 0;
    for (size_t k = 0; k < DRAWN && k < files->gl_pathc; k++) {
        char **drawn = &files->gl_pathv[(size_t)random_between(&seed, (double)k, (double)files->gl_pathc)];
        char *path = *drawn;
        *drawn = files->gl_pathv[k];
        files->gl_pathv[k] = path;
        const outcome *found =
            run("solve", NULL, "{airfoil: '%s', flow: {mach: 0.3, alpha: 2, reynolds: 3e6}}", path);
        if (found->status != FOIL_OK)
            fprintf(stderr, "%s: %s\n", path, found->message);
        else
            y_plus = fmax(y_plus, number("y_plus"));
        converged += found->status == FOIL_OK;
    }
    add_row(converged >= LEAST_CONVERGED, "Converge at M 0.3, alpha 2, of a seeded draw | %d of %d | %d",
            converged, DRAWN, LEAST_CONVERGED);
    add_row(y_plus <= 1, "Greatest y+ among those | %.2f | at most 1", y_plus);
}

void validate_viscous_airfoils(void)
{
    const char *pattern = data_file("airfoils/*.dat");
    if (pattern == NULL)
        return;
    glob_t files = {0};
    glob(pattern, 0, NULL, &files);
    begin_table("Real sections in turbulent flow, Re 3e6", "Measure | Found | Needed");
    mesh_every_section(&files);
    solve_a_draw(&files);
    globfree(&files);
}
