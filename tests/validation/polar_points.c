/* A polar starts each point from the last. On real sections, that must lose no point that `solve` converges.
 */
#include "validation/validation.h"

#include <glob.h>

enum { SECTIONS = 30, SWEEPS = 4, POINTS = 4 };

typedef struct {
    const char *title, *flow, *key;
    double values[POINTS];
} sweep;

typedef struct {
    int polars, converged, lost;
} tally;

/* Each section gets one inviscid sweep and one turbulent one, by angle and by lift in turn. */
static const sweep sweeps[SWEEPS] = {
    {"Euler, M 0.75, alpha 0 to 3", "mach: 0.75", "alpha", {0, 1, 2, 3}},
    {"Euler, M 0.7, cl 0.3 to 0.9", "mach: 0.7", "cl", {0.3, 0.5, 0.7, 0.9}},
    {"RANS, M 0.2, Re 6e6, alpha 0 to 9", "mach: 0.2, reynolds: 6e6", "alpha", {0, 3, 6, 9}},
    {"RANS, M 0.6, Re 6e6, cl 0.4 to 0.85", "mach: 0.6, reynolds: 6e6", "cl", {0.4, 0.55, 0.7, 0.85}},
};

static void compare_with_solve(const char *path, const sweep *line, tally *count)
{
    const double *values = line->values;
    run("polar", NULL, "{airfoil: '%s', mesh: {level: coarse}, flow: {%s}, polar: {%s: [%g, %g, %g, %g]}}",
        path, line->flow, line->key, values[0], values[1], values[2], values[3]);
    bool converged[POINTS];
    for (int k = 0; k < POINTS; k++) {
        char name[32];
        snprintf(name, sizeof name, "points.%d.cd", k);
        converged[k] = isfinite(number(name));
    }
    count->polars++;
    for (int k = 0; k < POINTS; k++) {
        count->converged += converged[k];
        if (converged[k])
            continue;
        const bool lost = run("solve", NULL, "{airfoil: '%s', mesh: {level: coarse}, flow: {%s, %s: %g}}",
                              path, line->flow, line->key, values[k])
                              ->status == FOIL_OK;
        fprintf(stderr, "%s: %s: the polar fails at %g, and solve %s\n", path, line->title, values[k],
                lost ? "converges" : "fails too");
        count->lost += lost;
    }
}

void validate_polar_points(void)
{
    const char *pattern = data_file("airfoils/*.dat");
    if (pattern == NULL)
        return;
    glob_t files = {0};
    glob(pattern, 0, NULL, &files);
    tally counts[SWEEPS] = {0};
    uint64_t seed = 2;
    for (size_t k = 0; k < SECTIONS && k < files.gl_pathc; k++) {
        char **drawn = &files.gl_pathv[(size_t)random_between(&seed, (double)k, (double)files.gl_pathc)];
        char *path = *drawn;
        *drawn = files.gl_pathv[k];
        files.gl_pathv[k] = path;
        for (size_t line = k % 2; line < SWEEPS; line += 2)
            compare_with_solve(path, &sweeps[line], &counts[line]);
    }
    globfree(&files);
    begin_table("Polars of a seeded draw of real sections, on the coarse mesh",
                "Sweep | Sections | Points converged | Lost, of those that solve converges");
    for (int line = 0; line < SWEEPS; line++)
        add_row(counts[line].converged > 0 && counts[line].lost == 0, "%s | %d | %d of %d | %d",
                sweeps[line].title, counts[line].polars, counts[line].converged, POINTS * counts[line].polars,
                counts[line].lost);
}
