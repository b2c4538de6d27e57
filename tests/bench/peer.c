/* Foilsmith beside SU2, where that is on PATH. Its cases are in a folder `peer` beside that of the data. */
#include "base/pool.h"
#include "bench/bench.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_installed(const char *program)
{
    if (!isnan(time_program(1, NULL, (const char *const[]){"sh", "-c", "command -v \"$0\"", program, NULL})
                   .seconds))
        return true;
    fprintf(stderr, "%s is not on PATH, so Foilsmith is timed alone.\n", program);
    return false;
}

/* A scratch folder with a copy of the case, from which its mesh is found at ../data or at mesh.su2. NULL if
 * there is no such case. */
static const char *peer_folder(const char *config, const char *mesh)
{
    const char *source = data_path(text_of("../peer/%s", config)),
               *folder = scratch_path(text_of("%s.run", config));
    if (source == NULL || mkdir(folder, 0700) != 0)
        return source != NULL && errno == EEXIST ? folder : NULL;
    const char *data = scratch_path("data");
    const bool linked = (access(data, F_OK) == 0 || symlink(data_path("."), data) == 0) &&
                        symlink(mesh, text_of("%s/mesh.su2", folder)) == 0;
    return linked &&
                   !isnan(time_program(1, folder, (const char *const[]){"cp", source, config, NULL}).seconds)
               ? folder
               : NULL;
}

static void show(const char *name, const char *threads, timing ours, timing theirs)
{
    printf("| %s | %s | %.3g | %.0f |", name, threads, ours.seconds, ours.megabytes);
    if (isnan(theirs.seconds))
        printf(" | |\n");
    else
        printf(" %.3g | %.1f |\n", theirs.seconds, theirs.seconds / ours.seconds);
}

static const char *const header = "Case | Threads | Seconds | Peak MB | SU2's seconds | Times quicker";

void bench_peer(void)
{
    static const struct {
        const char *name, *ours, *keys, *theirs, *mesh;
        int repeats;
    } cases[] = {{"NACA 0012, Euler", "naca0012_solve", "format=1", "naca0012_flow.cfg",
                  "meshes/naca0012_euler.su2", 5},
                 {"RAE 2822, RANS", "rae2822_rans_solve", "format=1", "rae2822_rans.cfg",
                  "meshes/rae2822_rans.su2", 2},
                 {"AGARD CT5, time-spectral against dual time", "ct5_pitching", "format=1",
                  "ct5_dual_time.cfg", "meshes/naca0012_euler.su2", 1},
                 {"AGARD CT5, dual time in both", "ct5_pitching",
                  "unsteady={method: dual_time, periods: 3, steps_per_period: 32}", "ct5_dual_time.cfg",
                  "meshes/naca0012_euler.su2", 1}};
    const bool installed = is_installed("SU2_CFD");
    begin_table("Flows beside SU2", header, 6);
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const char *mesh = data_path(cases[k].mesh);
        const char *folder = installed && mesh != NULL ? peer_folder(cases[k].theirs, mesh) : NULL;
        for (int count = 1; mesh != NULL && count <= 2; count++) {
            const char *threads = text_of("%d", count);
            const timing ours = TIME(2 * cases[k].repeats + 1, "run", shipped(cases[k].ours), "--threads",
                                     threads, "--set", text_of("mesh.file=%s", mesh), "--set", cases[k].keys);
            const char *const words[] = {"SU2_CFD", "-t", threads, cases[k].theirs, NULL};
            show(cases[k].name, threads, ours,
                 folder != NULL ? time_program(cases[k].repeats, folder, words) : (timing){.seconds = NAN});
        }
    }
}

void bench_peer_design(void)
{
    const char *mesh = data_path("meshes/naca0012_euler.su2"), *config = "naca0012_optimize.cfg";
    if (mesh == NULL)
        return;
    const timing ours = TIME(3, "run", shipped("naca0012_drag"), "--threads", "1", "--set",
                             text_of("mesh.file=%s", mesh), "--set=optimize.checks=[]");
    const char *folder = is_installed("shape_optimization.py") ? peer_folder(config, mesh) : NULL;
    const char *const words[] = {"env",
                                 "OMP_NUM_THREADS=1",
                                 "shape_optimization.py",
                                 "-f",
                                 config,
                                 "-g",
                                 "CONTINUOUS_ADJOINT",
                                 "-o",
                                 "SLSQP",
                                 NULL};
    const timing theirs = folder != NULL ? time_program(1, folder, words) : (timing){.seconds = NAN};
    begin_table("A design beside SU2", header, 6);
    show(text_of("24 bumps, %.0f designs, drag cut by %.1f%%", figure(ours, "evaluations"),
                 100 * (1 - figure(ours, "optimum.cd") / figure(ours, "baseline.cd"))),
         "1", ours, theirs);
}
