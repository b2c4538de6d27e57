#include "support/check.h"
#include "support/process.h"

#include <stdlib.h>
#include <string.h>

static double counts_after(const char *text, const char *label)
{
    assert_contains(text, label);
    return strtod(strstr(text, label) + strlen(label), NULL);
}

static void the_example_reduces_drag_and_writes_nothing(void **state)
{
    (void)state;
    const process_result run = PROCESS_RUN(FOIL_EXAMPLE);
    assert_int_equal(run.status, 0);
    assert_below(counts_after(run.out, "step 2:"), 0.9 * counts_after(run.out, "step 0:"));
    assert_string_equal(run.err, "");
    const process_result listing = PROCESS_RUN("ls", "-A");
    assert_string_equal(listing.out, "stderr\nstdout\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_example_reduces_drag_and_writes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
