/* Times whole runs of the program, the best of a few, and prints ratios within this one run. */
#include "output/summary.h"
#include "support/check.h"

#include <fcntl.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_WORDS = 32 };

typedef struct {
    double seconds, megabytes;
    double nodes, gradient_seconds;
} timing;

/* `words` are the command, a shipped case, the threads, and then settings, ending in NULL. */
static pid_t start(const char *const *words, const char *folder)
{
    char config[1024];
    snprintf(config, sizeof config, "%s/configs/%s.yaml", FOIL_SOURCE_DIR, words[1]);
    const char *line[MOST_WORDS] = {FOIL_PROGRAM, words[0], config,  "--quiet",
                                    "--threads",  words[2], "--out", folder};
    int count = 8;
    for (words += 3; *words != NULL; words++) {
        line[count++] = "--set";
        line[count++] = *words;
    }
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execv(FOIL_PROGRAM, (char *const *)line);
        _exit(127);
    }
    return child;
}

/* Returns the peak memory in megabytes. */
static double finish(pid_t child)
{
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
        fprintf(stderr, "A run failed.\n");
        exit(1);
    }
    return (double)usage.ru_maxrss / 1024;
}

static timing measure(int repeats, int copies, const char *const *words)
{
    const char *const folders[] = {scratch_path("a"), scratch_path("b")};
    timing best = {.seconds = INFINITY, .gradient_seconds = INFINITY};
    for (int repeat = 0; repeat < repeats; repeat++) {
        const double began = omp_get_wtime();
        const pid_t first = start(words, folders[0]);
        if (copies > 1)
            finish(start(words, folders[1]));
        best.megabytes = finish(first);
        best.seconds = fmin(best.seconds, omp_get_wtime() - began);
        json_t *summary = json_load_file(scratch_path("a/summary.json"), 0, NULL);
        best.nodes = summary_find_number(summary, "mesh.nodes");
        best.gradient_seconds = fmin(best.gradient_seconds, summary_find_number(summary, "gradient_seconds"));
        json_decref(summary);
    }
    return best;
}

#define MEASURE(repeats, ...) measure(repeats, 1, (const char *const[]){__VA_ARGS__, NULL})

static timing show(const char *name, timing run)
{
    printf("| %s | %.0f | %.2f | %.0f |\n", name, run.nodes, run.seconds, run.megabytes);
    return run;
}

int main(void)
{
    const char *const flow = "naca0012_solve";
    printf("| Run | Nodes | Seconds | Peak MB |\n|---|---|---|---|\n");
    show("The main case, 2 threads", MEASURE(1, "run", "naca0012_drag", "2"));
    show("Flow, coarse, 1 thread", MEASURE(5, "solve", flow, "1", "mesh.level=coarse"));
    const timing medium = show("Flow, medium, 1 thread", MEASURE(5, "solve", flow, "1"));
    const timing paired = show("Flow, medium, 2 threads", MEASURE(5, "solve", flow, "2"));
    const timing fine = show("Flow, fine, 1 thread", MEASURE(3, "solve", flow, "1", "mesh.level=fine"));
    const timing threaded = show("Flow, fine, 2 threads", MEASURE(3, "solve", flow, "2", "mesh.level=fine"));
    const timing finer = show("Flow, finer, 1 thread", MEASURE(1, "solve", flow, "1", "mesh.level=finer"));
    const timing factored =
        show("Flow, medium, by UMFPACK", MEASURE(1, "solve", flow, "1", "solver.linear=umfpack"));
    const timing shared = measure(3, 2, (const char *const[]){"solve", flow, "2", NULL});
    const timing few = MEASURE(5, "gradient", flow, "1", "shape.count=5");
    const timing many = MEASURE(5, "gradient", flow, "1", "shape.count=100");
    const timing direct_few = MEASURE(1, "gradient", flow, "1", "shape.count=1", "gradient.method=direct");
    const timing direct_many = MEASURE(1, "gradient", flow, "1", "shape.count=26", "gradient.method=direct");

    printf("\n| Ratio | Value |\n|---|---|\n");
    printf("| Gradients for 200 variables, over those for 10 | %.2f |\n",
           many.gradient_seconds / few.gradient_seconds);
    printf("| Gradients of cl, cd and cm by E-SI, over a flow | %.2f |\n",
           few.gradient_seconds / medium.seconds);
    printf("| One more direct sensitivity, over a flow by UMFPACK | %.4f |\n",
           (direct_many.gradient_seconds - direct_few.gradient_seconds) / 50 / factored.seconds);
    printf("| The finer mesh over the medium, for %.0f times the nodes | %.1f |\n",
           finer.nodes / medium.nodes, finer.seconds / medium.seconds);
    printf("| Kilobytes a node on the finer mesh | %.1f |\n", 1024 * finer.megabytes / finer.nodes);
    printf("| One thread over two, on the fine mesh | %.2f |\n", fine.seconds / threaded.seconds);
    printf("| Two runs of two threads at once, over one | %.2f |\n", shared.seconds / paired.seconds);
    return 0;
}
