/* Design with Bezier curves: the cases of Dimos (2021), and airfoil.bez read back as an airfoil. */
#include "validation/validation.h"

/* Its grids A to D are set beside our levels of about as many nodes. C has no such level. */
enum { GRIDS = 4 };
static const char *const levels[GRIDS] = {"coarse", "medium", NULL, "fine"};

typedef struct {
    const char *name, *numerics;
    bool second_order;
    double cl[GRIDS], counts[GRIDS];
} published_scheme;

/* Every mesh must have less false drag than the published one. Only second order has converged in lift, from
 * grid B on. */
static void add_scheme(const char *config, const int nodes[GRIDS], const published_scheme *scheme)
{
    for (int grid = 0; grid < GRIDS; grid++) {
        char published[64];
        snprintf(published, sizeof published, "%s | %c | %d | %.4f | %.1f", scheme->name, 'A' + grid,
                 nodes[grid], scheme->cl[grid], scheme->counts[grid]);
        if (levels[grid] == NULL) {
            printf("| %s | | | | | |\n", published);
            continue;
        }
        const outcome *found =
            run("solve", config, "{mesh: {level: %s}, numerics: %s}", levels[grid], scheme->numerics);
        add_row(found->status == FOIL_OK && fabs(1e4 * number("cd")) < scheme->counts[grid] &&
                    (!scheme->second_order || grid == 0 || within(number("cl") / scheme->cl[grid], 1, 0.025)),
                "%s | %s | %.0f | %.4f | %.1f", published, levels[grid], number("mesh.nodes"), number("cl"),
                1e4 * number("cd"));
    }
}

static void compare_baselines(void)
{
    static const char header[] =
        "Order | Dimos's grid | Nodes | cl | Counts | Our mesh | Nodes | cl | Counts";
    static const char first[] = "{order: 1}", unlimited[] = "{limiter: none}";
    static const published_scheme naca[] = {
        {"1", first, false, {0.4948, 0.6188, 0.6587, 0.6849}, {1235, 534.4, 340.2, 275.9}},
        {"2", unlimited, true, {0.7231, 0.7891, 0.7803, 0.7851}, {145.4, 37.88, 30.78, 30.55}},
        {"2, limited",
         "{limiter: van_albada}",
         true,
         {0.6463, 0.7871, 0.7779, 0.7840},
         {317.4, 54.16, 34.33, 32.83}}};
    static const published_scheme rae[] = {
        {"1", first, false, {0.4320, 0.4911, 0.5364, 0.5500}, {1062, 463.2, 311.5, 268.8}},
        {"2", unlimited, true, {0.5496, 0.6258, 0.6282, 0.6261}, {232.2, 51.87, 37.04, 36.18}}};
    begin_table("NACA 4412 at M 0.3, alpha 2, beside Table 4.2 of Dimos (2021)", header);
    for (size_t k = 0; k < sizeof naca / sizeof *naca; k++)
        add_scheme("naca4412_lift", (const int[]){858, 8979, 23317, 39632}, &naca[k]);
    begin_table("RAE 2822 at M 0.2, alpha 3, beside Table 4.5 of Dimos (2021)", header);
    for (size_t k = 0; k < sizeof rae / sizeof *rae; k++)
        add_scheme("rae2822_lift", (const int[]){864, 9345, 14674, 40448}, &rae[k]);
}

void validate_lift(void)
{
    static const struct {
        const char *config;
        double published_start, cl;
    } targets[] = {{"rae2822_lift", 0.625, 0.75},  {"rae2822_lift", 0.625, 0.87},
                   {"naca4412_lift", 0.789, 0.94}, {"naca4412_lift", 0.789, 1.10},
                   {"fauvel_lift", 0.161, 0.20},   {"fauvel_lift", 0.161, 0.22}};
    begin_table("Lift targets",
                "Case | Dimos's baseline | Ours | Target | Reached | Recheck | Flow solves | airfoil.bez");
    for (size_t k = 0; k < sizeof targets / sizeof *targets; k++) {
        const outcome *found = run_into(scratch_path("lift"), "run", targets[k].config,
                                        "{optimize: {target: {cl: %g}}}", targets[k].cl);
        const double start = number("baseline.cl"), reached = number("optimum.cl"),
                     recheck = number("recheck.cl"), solves = number("flow_solves");
        const bool met = found->status == FOIL_OK && within(reached, targets[k].cl, 1e-4) &&
                         within(recheck, targets[k].cl, 1e-3) && solves <= 12;
        run("solve", targets[k].config, "{airfoil: '%s'}", scratch_path("lift/airfoil.bez"));
        add_row(met && within(number("cl"), reached, 0.005),
                "%s | %.3f | %.4f | %g | %.5f | %.4f | %.0f | %.4f", targets[k].config,
                targets[k].published_start, start, targets[k].cl, reached, recheck, solves, number("cl"));
    }
}

/* Lowers the drag for a few steps with the lift and area held, and solves the file that the run wrote. */
static void add_read_back(const char *name, double mach, double alpha, const char *shape)
{
    char file[64];
    snprintf(file, sizeof file, "airfoils/%s.dat", name);
    const char *path = data_file(file);
    if (path == NULL)
        return;
    run_into(scratch_path(name), "run", "naca0012_drag",
             "{airfoil: '%s', flow: {mach: %g, alpha: %g}, shape: {type: bezier, count: 8, %s}, optimize: "
             "{max_evaluations: 6}}",
             path, mach, alpha, shape);
    const double before = number("baseline.cd"), cd = number("optimum.cd"), cl = number("optimum.cl"),
                 error = number("bezier.optimum.error"), camber = number("bezier.camber");
    snprintf(file, sizeof file, "%s/airfoil.bez", name);
    const outcome *found =
        run("solve", NULL, "{airfoil: '%s', flow: {mach: %g, alpha: %g}}", scratch_path(file), mach, alpha);
    add_row(found->status == FOIL_OK && cd < before && within(number("cl"), cl, 0.005),
            "%s | %g | %g | %s | %.1e | %.1e | %.4f | %.4f | %.1f | %.1f", name, mach, alpha, shape, error,
            camber, cl, number("cl"), 1e4 * cd, 1e4 * number("cd"));
}

void validate_bezier(void)
{
    compare_baselines();
    begin_table(
        "airfoil.bez read back",
        "Section | M | alpha | Shape | Error | Camber | Optimum's cl | File's | Optimum's counts | File's");
    add_read_back("rae2822", 0.73, 2, "move: y");
    add_read_back("sc20706", 0.78, 0, "move: y");
    add_read_back("tasopt-c120", 0.74, 1, "move: y");
    add_read_back("n64215", 0.72, 1, "move: y");
    add_read_back("sc1095r8", 0.72, 2, "move: y");
    add_read_back("kc135b", 0.76, 1.5, "move: xy");
    add_read_back("naca64210", 0.76, 1, "region: {from: 0.1, to: 0.8}");
}
