#include "case/case.h"
#include "support/check.h"
#include "support/process.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

/* Few machines have a locale with a decimal comma installed, so the test compiles its own. */
static bool enter_comma_locale(void)
{
    scratch_file("letters", "<code_set_name> TEST\nCHARMAP\n<U002C> \\x2c\n<U002E> \\x2e\nEND CHARMAP\n");
    scratch_file("rules",
                 "LC_NUMERIC\ndecimal_point \"<U002C>\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
    PROCESS_RUN("localedef", "--force", "--charmap=./letters", "--inputfile=./rules", "./comma");
    setenv("LOCPATH", scratch_path("."), 1);
    const bool entered = setlocale(LC_NUMERIC, "comma") != NULL;
    unsetenv("LOCPATH");
    return entered;
}

static void a_host_with_decimal_commas_changes_no_number(void **state)
{
    (void)state;
    if (!enter_comma_locale())
        skip();
    foil_context context = {0};
    foil_case *job = foil_case_create(&context);
    assert_int_equal(foil_case_load(job, scratch_file("case.yaml", "flow: {mach: 0.75}")), FOIL_OK);
    assert_int_equal(foil_case_set(job, "flow.alpha", "1.25"), FOIL_OK);
    assert_true(job->condition.mach == 0.75 && job->condition.alpha == 1.25);
    buffer text = {0};
    case_write_yaml(job, &text);
    buffer_printf(&text, "the host's %g", 0.5);
    assert_contains(text.data, "mach: 0.75\n  alpha: 1.25\n");
    assert_contains(text.data, "the host's 0,5");
    buffer_free(&text);
    foil_case_free(job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_host_with_decimal_commas_changes_no_number)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
