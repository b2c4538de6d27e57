/* Keeps the key reference of docs/case-files.md equal to the table of keys. With --refresh, rewrites it. */
#include "case/document.h"
#include "case/keys.h"
#include "support/check.h"
#include "support/generated.h"

static const char opening[] = "<!-- Generated from src/case/key_table.c by `make docs`. -->\n";
static const char closing[] = "<!-- End of the generated part. -->\n";

static void write_row(const case_key *key, buffer *text)
{
    buffer_printf(text, "| `%s` | ", key->name);
    key_describe(key, text);
    if (key->preset != NULL)
        buffer_printf(text, " | `%s` | %s", key->preset, key->help);
    else
        buffer_printf(text, " | %s| %s", key->required ? "required " : "", key->help);
    if (key->only_as != NULL)
        buffer_printf(text, " Only with `%s: %s`.", key->only_with, key->only_as);
    else if (key->only_with != NULL)
        buffer_printf(text, " Only with `%s`.", key->only_with);
    if (key->excludes != NULL)
        buffer_printf(text, " Not with `%s`.", key->excludes);
    if (key->most > 0)
        buffer_printf(text, " At most %d items.", key->most);
    buffer_puts(text, " |\n");
}

static void write_table(const case_key *table, buffer *text)
{
    buffer_puts(text, "\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n");
    for (const case_key *key = table; key->name != NULL; key++)
        write_row(key, text);
}

static void write_reference(buffer *text)
{
    write_table(case_keys, text);
    for (const case_key *key = case_keys; key->name != NULL; key++) {
        if (key->item_keys != NULL) {
            buffer_printf(text, "\nEach item of `%s`:\n", key->name);
            write_table(key->item_keys, text);
        }
    }
    buffer_printf(
        text,
        "\nA case file may hold up to %d MB, %d levels of nesting, %d anchors, and %d values with its\n"
        "aliases written out.\n\n",
        MAX_CASE_BYTES >> 20, MAX_YAML_DEPTH, MAX_YAML_ANCHORS, MAX_YAML_NODES);
}

static void the_docs_hold_the_table_of_keys(void **state)
{
    (void)state;
    buffer text = {0};
    write_reference(&text);
    assert_generated_part("docs/case-files.md", opening, buffer_text(&text), closing);
    buffer_free(&text);
}

static void check_rows(const case_key *table)
{
    for (const case_key *key = table; key->name != NULL; key++) {
        assert_ptr_equal(key_find(table, key->name), key);
        assert_non_null(key->help);
        assert_true(key->excludes == NULL || key_find(table, key->excludes) != NULL);
        assert_true(key->only_with == NULL || key_find(table, key->only_with) != NULL);
        assert_int_equal(key->choices != NULL, key->type == KEY_CHOICE || key->type == KEY_CHOICE_LIST);
        assert_int_equal(key->low < key->high, key->type == KEY_NUMBER || key->type == KEY_INTEGER ||
                                                   key->type == KEY_NUMBER_LIST ||
                                                   (key->type == KEY_LABEL && key_takes_several(key)));
        assert_int_equal(key->most > 0,
                         key->type == KEY_NUMBER_LIST || key->type == KEY_MAP_LIST || key_takes_several(key));
    }
}

static void every_row_is_complete_and_has_room_for_its_origins(void **state)
{
    (void)state;
    int origins = 0;
    check_rows(case_keys);
    for (const case_key *key = case_keys; key->name != NULL; key++) {
        origins++;
        if (key->item_keys == NULL)
            continue;
        check_rows(key->item_keys);
        origins += key->most;
        for (const case_key *item_key = key->item_keys; item_key->name != NULL; item_key++)
            origins += key->most;
    }
    assert_below(origins, MAX_ORIGINS);
}

int main(int count, char **words)
{
    generated_take_arguments(count, words);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_docs_hold_the_table_of_keys),
        cmocka_unit_test(every_row_is_complete_and_has_room_for_its_origins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
