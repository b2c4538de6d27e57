/* How steady flows, gradients and designs scale with the mesh, the threads and the variables. */
#include "bench/bench.h"

#define FLOW(repeats, command, threads, ...)                                                                 \
    TIME(repeats, command, shipped("naca0012_solve"), "--threads", threads, __VA_ARGS__)

enum { COARSE, MEDIUM, PAIRED, FINE, THREADED, FINER, FACTORED, FLOWS, ROUNDS = 7 };

/* The flows take turns, so that a slow spell of the machine does not fall on one side of a ratio. */
static void time_flows(timing best[FLOWS])
{
    static const struct {
        const char *name, *threads, *setting;
        int repeats;
    } flows[FLOWS] = {{"Coarse, 1 thread", "1", "mesh.level=coarse", ROUNDS},
                      {"Medium, 1 thread", "1", "mesh.level=medium", ROUNDS},
                      {"Medium, 2 threads", "2", "mesh.level=medium", ROUNDS},
                      {"Fine, 1 thread", "1", "mesh.level=fine", ROUNDS},
                      {"Fine, 2 threads", "2", "mesh.level=fine", ROUNDS},
                      {"Finer, 1 thread", "1", "mesh.level=finer", 3},
                      {"Medium, by UMFPACK", "1", "solver.linear=umfpack", 1}};
    for (int round = 0; round < ROUNDS; round++)
        for (int k = 0; k < FLOWS && round < flows[k].repeats; k++) {
            const timing run = FLOW(1, "solve", flows[k].threads, "--set", flows[k].setting);
            best[k] = round == 0 || run.seconds < best[k].seconds ? run : best[k];
        }
    begin_table("One flow", "Mesh | Nodes | Newton steps | Seconds | Peak MB", 5);
    for (int k = 0; k < FLOWS; k++)
        printf("| %s | %.0f | %.0f | %.2f | %.0f |\n", flows[k].name, figure(best[k], "mesh.nodes"),
               figure(best[k], "iterations"), best[k].seconds, best[k].megabytes);
}

static double gradient_seconds(int repeats, const char *count, const char *method)
{
    double least = INFINITY;
    for (int repeat = 0; repeat < repeats; repeat++)
        least = fmin(least,
                     figure(FLOW(1, "gradient", "1", "--set", count, "--set", method), "gradient_seconds"));
    return least;
}

void bench_scaling(void)
{
    timing best[FLOWS] = {0};
    time_flows(best);
    const timing medium = best[MEDIUM], finer = best[FINER];
    const timing shared = time_foilsmith(
        3, 2, (const char *const[]){"solve", shipped("naca0012_solve"), "--threads", "2", NULL});
    const double usual = gradient_seconds(7, "shape.count=12", "gradient.method=esi");

    begin_table("Ratios", "Ratio | Value", 2);
    printf("| Gradients of cl, cd and cm, over a flow | %.2f |\n", usual / medium.seconds);
    printf("| Gradients for 200 variables, over those for 10 | %.2f |\n",
           gradient_seconds(5, "shape.count=100", "gradient.method=esi") /
               gradient_seconds(5, "shape.count=5", "gradient.method=esi"));
    printf("| One more direct sensitivity, over a flow by UMFPACK | %.4f |\n",
           (gradient_seconds(1, "shape.count=26", "gradient.method=direct") -
            gradient_seconds(1, "shape.count=1", "gradient.method=direct")) /
               50 / best[FACTORED].seconds);
    printf("| The finer mesh over the medium, for %.0f times the nodes | %.1f |\n",
           figure(finer, "mesh.nodes") / figure(medium, "mesh.nodes"), finer.seconds / medium.seconds);
    printf("| Kilobytes a node on the finer mesh | %.1f |\n",
           1024 * finer.megabytes / figure(finer, "mesh.nodes"));
    printf("| One thread over two, on the fine mesh | %.2f |\n", best[FINE].seconds / best[THREADED].seconds);
    printf("| Two runs of two threads at once, over one | %.2f |\n", shared.seconds / best[PAIRED].seconds);
}

void bench_design(void)
{
    begin_table("The classical benchmark, on two threads",
                "Variables | Evaluations | Counts | On the recheck | Seconds | Peak MB", 6);
    for (int count = 12; count <= 50; count += 38) {
        const timing run = TIME(1, "run", shipped("naca0012_drag"), "--threads", "2", "--set",
                                text_of("shape.count=%d", count), "--set=optimize.checks=[]");
        printf("| %d | %.0f | %.1f | %.1f | %.1f | %.0f |\n", 2 * count, figure(run, "evaluations"),
               1e4 * figure(run, "optimum.cd"), 1e4 * figure(run, "recheck.cd"), run.seconds, run.megabytes);
    }
}
