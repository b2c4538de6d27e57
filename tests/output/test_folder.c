#include "base/text_file.h"
#include "output/folder.h"
#include "support/check.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static foil_context context;

static output_folder *open_folder(const char *name)
{
    output_folder *folder;
    assert_int_equal(folder_open(&context, &(folder_request){.path = scratch_path(name)}, &folder), FOIL_OK);
    return folder;
}

static void write_earlier_run(const char *name)
{
    output_folder *folder = open_folder(name);
    buffer_puts(folder_file(folder, "summary.json"), "old summary");
    buffer_puts(folder_file(folder, "airfoil.dat"), "old airfoil");
    buffer_puts(folder_file(folder, "case.yaml"), "old case");
    assert_int_equal(folder_commit(&context, folder), FOIL_OK);
    folder_close(folder);
}

static void assert_holds(const char *name, const char *expected)
{
    buffer text = {0};
    assert_int_equal(text_file_read(&context, scratch_path(name), "result", 100, &text), FOIL_OK);
    assert_string_equal(text.data, expected);
    buffer_free(&text);
}

static int count_files(const char *name)
{
    DIR *listing = opendir(scratch_path(name));
    assert_non_null(listing);
    int count = -2; /* for . and .. */
    while (readdir(listing) != NULL)
        count++;
    closedir(listing);
    return count;
}

static void assert_refused(const folder_request *request, foil_status status, const char *cause)
{
    output_folder *folder;
    assert_int_equal(folder_open(&context, request, &folder), status);
    assert_null(folder);
    assert_contains(context.message, cause);
    assert_contains(context.message, "--out");
}

static void a_commit_replaces_the_earlier_run_and_nothing_else(void **state)
{
    (void)state;
    write_earlier_run("deep/er/run/");
    scratch_file("deep/er/run/notes.txt", "mine");
    scratch_file("deep/er/run/.flow.vtu.partial", "left by a killed run");
    output_folder *folder = open_folder("deep/er/run");
    buffer_puts(folder_file(folder, "summary.json"), "new ");
    buffer_puts(folder_file(folder, "summary.json"), "summary");
    assert_holds("deep/er/run/summary.json", "old summary");
    assert_int_equal(folder_commit(&context, folder), FOIL_OK);
    folder_close(folder);
    assert_holds("deep/er/run/summary.json", "new summary");
    assert_holds("deep/er/run/notes.txt", "mine");
    assert_int_equal(count_files("deep/er/run"), 2);
}

static void an_abandoned_run_removes_only_the_folders_it_made(void **state)
{
    (void)state;
    assert_int_equal(mkdir(scratch_path("kept"), 0777), 0);
    output_folder *folder = open_folder("kept/a//b/");
    buffer_puts(folder_file(folder, "summary.json"), "never written");
    folder_close(folder);
    folder_close(open_folder("kept"));
    assert_int_equal(count_files("kept"), 0);
}

static void two_runs_cannot_share_a_folder(void **state)
{
    (void)state;
    output_folder *first = open_folder("shared");
    assert_refused(&(folder_request){.path = scratch_path("shared/.")}, FOIL_BAD_INPUT, "another run");
    assert_int_equal(folder_commit(&context, first), FOIL_OK);
    folder_close(first);
    folder_close(open_folder("shared"));
}

static void an_unwritable_folder_is_found_on_opening(void **state)
{
    (void)state;
    assert_refused(&(folder_request){.path = scratch_file("plain", "")}, FOIL_FAULT, "Not a directory");
    assert_refused(&(folder_request){.path = scratch_path("plain/run")}, FOIL_FAULT, "Not a directory");
    assert_refused(&(folder_request){.path = ""}, FOIL_BAD_INPUT, "no name");
    write_earlier_run("blocked/flow.vtu");
    assert_refused(&(folder_request){.path = scratch_path("blocked")}, FOIL_FAULT, "flow.vtu");
}

static void a_failed_write_leaves_the_earlier_run(void **state)
{
    (void)state;
    write_earlier_run("full");
    output_folder *folder = open_folder("full");
    buffer_puts(folder_file(folder, "airfoil.dat"), "new airfoil");
    buffer_printf(folder_file(folder, "flow.vtu"), "%2000s", "too long");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max});
    const foil_status status = folder_commit(&context, folder);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_int_equal(status, FOIL_FAULT);
    assert_contains(context.message, "flow.vtu: cannot write");

    folder_file(folder, "report.html")->failed = true;
    assert_int_equal(folder_commit(&context, folder), FOIL_FAULT);
    assert_contains(context.message, "out of memory");
    folder_close(folder);
    assert_holds("full/airfoil.dat", "old airfoil");
    assert_holds("full/summary.json", "old summary");
    assert_int_equal(count_files("full"), 3);
}

static void an_input_is_protected_under_any_name(void **state)
{
    (void)state;
    write_earlier_run("own");
    const char *inputs[] = {NULL, scratch_path("alias.dat")};
    assert_int_equal(symlink(scratch_path("own/airfoil.dat"), inputs[1]), 0);
    assert_refused(&(folder_request){.path = scratch_path("own"), .inputs = inputs, .input_count = 2},
                   FOIL_BAD_INPUT, "alias.dat: this input would be lost");
    assert_holds("own/airfoil.dat", "old airfoil");
}

static void a_case_may_be_run_again_in_place_only_unchanged(void **state)
{
    (void)state;
    write_earlier_run("again");
    const char *input = scratch_path("again/case.yaml");
    folder_request request = {.path = scratch_path("again"), .inputs = &input, .input_count = 1};
    const char *changed[] = {NULL, "old", "old case, changed"};
    for (int i = 0; i < 3; i++) {
        request.case_text = changed[i];
        assert_refused(&request, FOIL_BAD_INPUT, "case.yaml");
    }
    request.case_text = "old case";
    struct stat before, after;
    output_folder *folder;
    assert_int_equal(stat(input, &before), 0);
    assert_int_equal(folder_open(&context, &request, &folder), FOIL_OK);
    assert_int_equal(folder_commit(&context, folder), FOIL_OK);
    folder_close(folder);
    assert_int_equal(stat(input, &after), 0);
    assert_int_equal(before.st_ino, after.st_ino);
}

static void a_run_may_write_nowhere(void **state)
{
    (void)state;
    output_folder *folder;
    assert_int_equal(folder_open(&context, &(folder_request){.case_text = "a: 1"}, &folder), FOIL_OK);
    assert_string_equal(folder_file(folder, "case.yaml")->data, "a: 1");
    assert_int_equal(folder_commit(&context, folder), FOIL_OK);
    folder_close(folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_commit_replaces_the_earlier_run_and_nothing_else),
        cmocka_unit_test(an_abandoned_run_removes_only_the_folders_it_made),
        cmocka_unit_test(two_runs_cannot_share_a_folder),
        cmocka_unit_test(an_unwritable_folder_is_found_on_opening),
        cmocka_unit_test(a_failed_write_leaves_the_earlier_run),
        cmocka_unit_test(an_input_is_protected_under_any_name),
        cmocka_unit_test(a_case_may_be_run_again_in_place_only_unchanged),
        cmocka_unit_test(a_run_may_write_nowhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
