/* Keeps the lists of the man page and of the completion equal to the program's help and the table of keys.
 * With --refresh, rewrites them. */
#include "case/keys.h"
#include "support/check.h"
#include "support/generated.h"
#include "support/process.h"

#include <stdio.h>
#include <string.h>

enum { HELP_INDENT = 2, HELP_COLUMN = 20 };

/* A line of the help, such as "  --out DIR         The output folder". */
typedef struct {
    char name[HELP_COLUMN], value[HELP_COLUMN], purpose[160];
} help_row;

typedef void row_writer(const help_row *row, buffer *text);

static void write_rows(const char *heading, row_writer *write_row, buffer *text)
{
    const process_result help = PROCESS_RUN(FOIL_PROGRAM, "--help");
    assert_contains(help.out, heading);
    const char *line = strstr(help.out, heading) + strlen(heading);
    for (; *line == ' '; line += strcspn(line, "\n") + 1) {
        assert_true(strcspn(line, "\n") > HELP_COLUMN && line[HELP_COLUMN - 1] == ' ');
        help_row row;
        const char *name = line + HELP_INDENT, *value = name + strcspn(name, " ") + 1;
        snprintf(row.name, sizeof row.name, "%.*s", (int)strcspn(name, " "), name);
        snprintf(row.value, sizeof row.value, "%.*s", (int)strcspn(value, " "), value);
        snprintf(row.purpose, sizeof row.purpose, "%.*s", (int)strcspn(line, "\n") - HELP_COLUMN,
                 line + HELP_COLUMN);
        write_row(&row, text);
    }
}

/* A bare hyphen may be typeset as a character that no shell takes for one. */
static void write_roff(const char *string, buffer *text)
{
    for (; *string != '\0'; string++)
        buffer_printf(text, *string == '-' ? "\\%c" : "%c", *string);
}

static void write_man_row(const help_row *row, buffer *text)
{
    buffer_puts(text, *row->value != '\0' ? ".TP\n.BI " : ".TP\n.B ");
    write_roff(row->name, text);
    if (*row->value != '\0')
        buffer_printf(text, " \" %s\"", row->value);
    buffer_puts(text, "\n");
    write_roff(strcmp(row->name, "--help") == 0 ? "A summary of the commands and options" : row->purpose,
               text);
    buffer_puts(text, ".\n");
}

static void the_man_page_holds_the_help(void **state)
{
    (void)state;
    buffer text = {0};
    buffer_puts(&text, ".SH COMMANDS\n");
    write_rows("Commands:\n", write_man_row, &text);
    buffer_puts(&text, ".SH OPTIONS\n");
    write_rows("Options:\n", write_man_row, &text);
    assert_generated_part("share/foilsmith.1", "by `make docs`.\n", buffer_text(&text),
                          ".\\\" End of the generated part.\n");
    buffer_free(&text);
}

static void write_bash_row(const help_row *row, buffer *text)
{
    buffer_printf(text, "    [%s]='%s'\n", row->name, row->value);
}

static void write_bash_command(const help_row *row, buffer *text)
{
    buffer_printf(text, " %s", row->name);
}

static void write_bash_key(const case_key *key, buffer *text)
{
    buffer_printf(text, "    [%s]='", key->name);
    if (key->type == KEY_BOOLEAN)
        buffer_puts(text, "true false");
    if (key->type == KEY_PATH || key->type == KEY_AIRFOIL)
        buffer_puts(text, "FILE");
    for (const key_choice *choice = key->choices; choice != NULL && choice->name != NULL; choice++)
        if (key_choice_name(key, choice->value) == choice->name)
            buffer_printf(text, "%s%s", choice == key->choices ? "" : " ", choice->name);
    buffer_puts(text, "'\n");
}

static void the_completion_holds_the_help_and_the_keys(void **state)
{
    (void)state;
    buffer text = {0};
    buffer_puts(&text, "declare -ga _foilsmith_commands=(");
    write_rows("Commands:\n", write_bash_command, &text);
    buffer_puts(&text, " )\ndeclare -gA _foilsmith_options=(\n");
    write_rows("Options:\n", write_bash_row, &text);
    buffer_puts(&text, ")\ndeclare -gA _foilsmith_keys=(\n");
    for (const case_key *key = case_keys; key->name != NULL; key++)
        write_bash_key(key, &text);
    buffer_puts(&text, ")\n");
    assert_generated_part("share/foilsmith.bash", "by `make docs`.\n", buffer_text(&text),
                          "# End of the generated part.\n");
    buffer_free(&text);
}

static void the_completion_offers_what_fits(void **state)
{
    (void)state;
    /* Outside a terminal there is no completion whose options could be set. */
    static const char script[] = "source \"$0\"; compopt() { :; }; COMP_LINE=$1 COMP_POINT=${#1};"
                                 "_foilsmith foilsmith \"${1##*[ =]}\"; printf %s \"${COMPREPLY[*]}\"";
    static const char path[] = FOIL_SOURCE_DIR "/share/foilsmith.bash";
    static const char *const offers[][2] = {
        {"foilsmith so", "solve"},
        {"foilsmith --threads 2 po", "polar"},
        {"foilsmith solve --ma", "--mach"},
        {"foilsmith solve --mach ", ""},
        {"foilsmith solve --set flow.ma", "flow.mach="},
        {"foilsmith solve --set=mesh.le", "mesh.level="},
        {"foilsmith solve --set mesh.level=f", "fine finer"},
        {"foilsmith solve --set=shape.symmetric=", "true false"},
        {"foilsmith solve --set no.key=", ""},
        {"foilsmith solve --set =", ""},
        {"foilsmith solve --set inverse.target=wing.d", "wing.dat"},
        {"foilsmith solve --airfoil wing.d", "wing.dat"},
        {"foilsmith solve --out wi", ""},
        {"foilsmith --quiet run wi", "wing one.yaml"},
    };
    scratch_file("wing one.yaml", "");
    scratch_file("wing.dat", "");
    for (int i = 0; i < COUNT_OF(offers); i++) {
        const process_result run = PROCESS_RUN("/usr/bin/env", "bash", "-c", script, path, offers[i][0]);
        assert_string_equal(run.err, "");
        assert_string_equal(run.out, offers[i][1]);
    }
}

int main(int count, char **words)
{
    generated_take_arguments(count, words);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_man_page_holds_the_help),
        cmocka_unit_test(the_completion_holds_the_help_and_the_keys),
        cmocka_unit_test(the_completion_offers_what_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
