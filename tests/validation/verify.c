/* `verify` on every shipped design case, as it stands. */
#include "validation/validation.h"

#include "base/text_format.h"

#include <glob.h>
#include <string.h>

static bool is_design_case(const char *path)
{
    FILE *file = fopen(path, "r");
    bool found = false;
    for (char line[256]; file != NULL && !found && fgets(line, sizeof line, file) != NULL;)
        found = strcmp(line, "task: optimize\n") == 0 || strcmp(line, "task: inverse\n") == 0;
    if (file != NULL)
        fclose(file);
    return found;
}

static double worst_constraint_error(void)
{
    double worst = 0;
    for (int k = 0; !isnan(number(FORMATTED("constraints.%d.failed", k))); k++)
        worst = fmax(worst, number(FORMATTED("constraints.%d.errors.discrete", k)));
    return worst;
}

static void verify_case(const char *name)
{
    const bool passed = run("verify", name, "{}")->status == FOIL_OK;
    const double esi = number("objective.errors.esi"), order = number("objective.taylor_order");
    add_row(passed && within(order, 2, 0.3), "%s | %.0e | %s | %.0e | %.2f", name,
            number("objective.errors.discrete"), isnan(esi) ? "none" : FORMATTED("%.0e", esi),
            worst_constraint_error(), order);
}

void validate_verify(void)
{
    begin_table("`verify` on every shipped design case",
                "Case | Objective, discrete | Objective, E-SI | Worst constraint, discrete | Taylor order");
    glob_t cases = {0};
    if (glob(FOIL_SOURCE_DIR "/configs/*.yaml", 0, NULL, &cases) != 0)
        add_row(false, "No case was found | | | |");
    for (size_t k = 0; k < cases.gl_pathc; k++) {
        const char *name = strrchr(cases.gl_pathv[k], '/') + 1;
        if (is_design_case(cases.gl_pathv[k]))
            verify_case(FORMATTED("%.*s", (int)strcspn(name, "."), name));
    }
    globfree(&cases);
}
