#include "support/released.h"

#include "base/pool.h"
#include "io/text_file.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_ROOM = 512, MOST_BYTES = 1 << 20 };

static pool kept;

static const char *joined(const char *first, char separator, const char *second)
{
    const size_t size = strlen(first) + strlen(second) + 2;
    char *text = POOL_ARRAY(&kept, char, size);
    snprintf(text, size, "%s%c%s", first, separator, second);
    return text;
}

const char *released_path(const char *name)
{
    return joined(FOIL_SOURCE_DIR "/tests/released/0.1.0", '/', name);
}

const char *released_text(const char *name)
{
    foil_context context = {0};
    buffer text = {0};
    if (text_file_read(&context, released_path(name), "fixture", MOST_BYTES, &text) != FOIL_OK)
        fail_msg("%s", context.message);
    const char *copy = POOL_COPY(&kept, char, buffer_text(&text), text.length + 1);
    buffer_free(&text);
    return copy;
}

static void copy_into(const char *name, const char *folder)
{
    const process_result copied =
        PROCESS_RUN("cp", "-R", "--no-preserve=mode", joined(released_path(name), '/', "."), folder);
    assert_int_equal(copied.status, 0);
}

void released_copy(const char *name, const char *folder)
{
    const process_result removed = PROCESS_RUN("rm", "-rf", scratch_path(folder));
    assert_int_equal(removed.status, 0);
    copy_into(name, folder);
}

void released_copy_inputs(void)
{
    copy_into("inputs", ".");
}

process_result released_run(const char *name, const char *folder, const char *flag)
{
    released_copy_inputs();
    return EXPECT_EXIT(0, "run", joined(released_path(name), '/', "case.yaml"), "--out", folder, UNCHECKED,
                       flag);
}

static void assert_files_remain(const char *name, const char *folder)
{
    char *rest = (char *)released_text(joined(name, '/', "files.txt"));
    for (char *file; (file = text_next_line(&rest)) != NULL;) {
        char *columns = strchr(file, ' ');
        if (columns != NULL)
            *columns++ = '\0';
        /* An unsteady flow writes a checkpoint only when it takes some seconds. */
        if (!results_exist(folder, file) && strcmp(file, "foilsmith.checkpoint") != 0)
            fail_msg("%s no longer writes %s", name, file);
        const char *table = columns != NULL ? results_text(folder, file) : NULL;
        if (table != NULL &&
            (strncmp(table, columns, strlen(columns)) != 0 || strchr(",\n", table[strlen(columns)]) == NULL))
            fail_msg("%s: %s no longer starts with the columns %s", name, file, columns);
    }
}

typedef struct {
    const char *name;
    bool searched;
    bool slow; /* an Euler flow below Mach 0.5 has a part in these values */
    double tolerance;
} comparison;

/* Whether a path such as ".points.0.cl." has any of these members. */
static bool has_member(const char *path, const char *const *members)
{
    for (; *members != NULL; members++)
        if (strstr(path, joined(joined("", '.', *members), '.', "")) != NULL)
            return true;
    return false;
}

/* An error against finite differences, and the phase of a harmonic that is nearly zero, are round-off. */
static bool is_load(const comparison *rules, const char *path)
{
    return has_member(path,
                      PROCESS_WORDS("cl", "cd", "cm", "cd_pressure", "cd_friction", "alpha", "strouhal")) &&
           !has_member(path, PROCESS_WORDS("errors", "phase")) &&
           (!rules->searched || has_member(path, PROCESS_WORDS("baseline")));
}

static json_type kind_of(const json_t *value)
{
    return json_is_number(value) ? JSON_REAL : json_is_boolean(value) ? JSON_TRUE : json_typeof(value);
}

/* Release 0.1.0 had no low-Mach correction in Euler flow, so its loads below Mach 0.5 are no reference. Their
 * keys and types are checked here, and the corrected loads are judged against XFOIL in the validation. */
static bool has_slow_euler_flow(const char *case_text)
{
    const char *mach = strstr(case_text, "mach: [");
    mach = mach != NULL ? mach : strstr(case_text, "mach: ");
    return strstr(case_text, "model: euler") != NULL && mach != NULL &&
           strtod(mach + strcspn(mach, "0123456789"), NULL) < 0.5;
}

static void compare_values(const comparison *outer, const char *path, json_t *released, json_t *found)
{
    comparison own = *outer;
    const comparison *rules = &own;
    const json_t *mach = json_object_get(released, "mach");
    own.slow = own.slow && !(json_is_number(mach) && json_number_value(mach) >= 0.5);
    if (found == NULL || (!json_is_null(released) && kind_of(found) != kind_of(released)))
        fail_msg("%s: the key %s is gone, or has another type", rules->name, path);
    if (has_member(path, PROCESS_WORDS("notes", "warnings")))
        return;
    if (json_is_string(released))
        assert_string_equal(json_string_value(found), json_string_value(released));
    if (json_is_number(released) && !rules->slow && is_load(rules, path)) {
        /* A gradient magnifies the error that the solver's tolerance leaves in the flow. */
        const double value = json_number_value(released),
                     gain = has_member(path, PROCESS_WORDS("gradients")) ? 10 : 1;
        const double room = gain * rules->tolerance * fmax(1, fabs(value));
        check_range(joined(rules->name, ' ', path), json_number_value(found), value - room, value + room,
                    __FILE__, __LINE__);
    }
    for (void *member = json_object_iter(released); member != NULL;
         member = json_object_iter_next(released, member)) {
        const char *key = json_object_iter_key(member);
        char inner[NAME_ROOM];
        snprintf(inner, sizeof inner, "%s%s.", path, key);
        compare_values(rules, inner, json_object_iter_value(member), json_object_get(found, key));
    }
    /* Another optimum may separate at fewer places. */
    const bool may_shrink = rules->searched && has_member(path, PROCESS_WORDS("separation", "reattachment"));
    for (size_t k = 0; k < json_array_size(released) && !may_shrink; k++)
        compare_values(rules, path, json_array_get(released, k), json_array_get(found, k));
}

void assert_as_released(const char *name, const char *folder, double tolerance)
{
    assert_files_remain(name, folder);
    json_t *released = json_loads(released_text(joined(name, '/', "summary.json")), 0, NULL),
           *found = json_loads(results_text(folder, "summary.json"), 0, NULL);
    assert_non_null(released);
    compare_values(&(comparison){name, json_object_get(released, "optimum") != NULL,
                                 has_slow_euler_flow(released_text(joined(name, '/', "case.yaml"))),
                                 tolerance},
                   ".", released, found);
    json_decref(released);
    json_decref(found);
}

double released_number(const char *name, const char *key)
{
    released_copy(name, "released");
    return results_number("released", key);
}
