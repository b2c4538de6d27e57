#include "case/keys.h"
#include "support/check.h"

#include <stdio.h>
#include <string.h>

static void set(foil_case *job, const char *key, const char *value)
{
    if (foil_case_set(job, key, value) != FOIL_OK)
        fail_msg("%s", job->context->message);
}

/* Writes a case and reads the text back as another. */
static foil_case *rewrite(foil_case *job)
{
    assert_int_equal(case_validate(job, COMMAND_CHECK), FOIL_OK);
    buffer text = {0}, again = {0};
    case_write_yaml(job, &text);
    foil_case *copy = foil_case_create(job->context);
    if (foil_case_load(copy, scratch_file("case.yaml", text.data)) != FOIL_OK ||
        case_validate(copy, COMMAND_CHECK) != FOIL_OK)
        fail_msg("%s\n%s", job->context->message, text.data);
    case_write_yaml(copy, &again);
    assert_string_equal(again.data, text.data);
    buffer_free(&text);
    buffer_free(&again);
    return copy;
}

static void a_case_is_written_as_a_person_would(void **state)
{
    (void)state;
    foil_context context = {0};
    foil_case *job = foil_case_create(&context);
    set(job, "airfoil", "naca0012");
    set(job, "flow.mach", "0.80");
    set(job, "optimize", "{target: {cl: 1}, constraints: [{function: area, min: 7%, max: 100%}]}");
    buffer text = {0};
    case_write_yaml(job, &text);
    assert_contains(text.data, "format: 1\nairfoil: naca0012\nmesh:\n  level: medium\n  study: false\n  "
                               "deformation: laplacian\nflow:\n");
    assert_contains(text.data, "  mach: 0.8\n  alpha: 0\n");
    assert_contains(text.data, "  tolerance: 1.0e-10\nshape:\n  type: hicks_henne\n  count: 12\n");
    assert_contains(text.data, "optimize:\n  target:\n    cl: 1\n    drag_weight: 0\n  constraints:\n"
                               "    - {function: area, min: 7%, max: baseline}\n");
    buffer_free(&text);
    foil_case_free(job);
}

static void assert_same_values(const case_key *table, const void *record, const void *copy)
{
    static const size_t sizes[] = {
        [KEY_NUMBER] = sizeof(double), [KEY_INTEGER] = sizeof(int),     [KEY_BOOLEAN] = sizeof(bool),
        [KEY_CHOICE] = sizeof(int),    [KEY_CHOICE_LIST] = sizeof(int), [KEY_NUMBER_LIST] = sizeof(double)};
    for (const case_key *key = table; key->name != NULL; key++) {
        const bool list = key_is_list(key) || key->type == KEY_MAP_LIST;
        const int count = list ? key_item_count(key, record) : 1;
        assert_int_equal(list ? key_item_count(key, copy) : 1, count);
        for (int i = 0; i < count; i++) {
            const void *was = list ? key_item(key, record, i) : key_value(key, record);
            const void *now = list ? key_item(key, copy, i) : key_value(key, copy);
            const bound *first = was, *second = now;
            if (key->type == KEY_MAP_LIST)
                assert_same_values(key->item_keys, was, now);
            else if (key->type == KEY_BOUND)
                assert_true(first->kind == second->kind && first->value == second->value);
            else if (sizes[key->type] > 0)
                assert_memory_equal(was, now, sizes[key->type]);
            else
                assert_string_equal(was, now);
        }
    }
}

static void a_case_of_every_kind_reads_back_the_same(void **state)
{
    (void)state;
    static const char *const cases[] = {
        "{task: solve, airfoil: rae2822, flow: {mach: 0.7, cl: 0.5}, numerics: {flux: ausm, order: 1}}",
        "{task: mesh, mesh: {file: a.su2, wall: [a, b], symmetry: c, inlet: d, outlet: e, farfield: f}}",
        "{task: polar, airfoil: fauvel, polar: {mach: {from: 0.3, to: 0.6, step: 0.1}, cl: [0, 0.5]}}",
        "{task: jacobian, airfoil: bump10, flow.mach: 0.5, solver: {jacobian: numerical, jacobian_step: "
        "1e-7}}",
        "{task: gradient, airfoil: naca0012, flow.mach: 2, gradient: {method: direct, functions: cp_min}}",
        "{task: verify, airfoil: naca0012, flow.mach: 2, shape: {type: bezier, move: xy}, gradient.step: "
        "1e-5}",
        "{task: inverse, airfoil: naca0012, flow.mach: 0.5, inverse: {target: cp.csv, negate: true}}",
        "{task: inverse, airfoil: a.dat, flow.mach: 0.5, inverse: {target_airfoil: b.dat, algorithm: mma}}",
        "{task: optimize, airfoil: naca0012, shape: {peaks: [0.3, 0.6], symmetric: true, min: -1, max: [1, "
        "2]},"
        " optimize: {maximize: cl_over_cd, free_alpha: true, recheck_level: fine,"
        "  points: [{mach: 0.7, cl: 0.5}, {mach: 0.8, alpha: 0, weight: 0}],"
        "  constraints: [{function: cm, equals: 0, point: 2}, {function: thickness, min: 90%, everywhere: "
        "true}]}}",
        "task: optimize\nairfoil: naca0012\nflow.mach: 0.3\noptimize:\n  minimize: >\n    max(a.cd,\n    cd) "
        "* 2\n"
        "  points: [{name: a}]\n  constraints:\n  - {function: -cm, max: 1}\n  - {function: a.cl, min: 0}\n"
        "  - {function: curvature, max: 2, from: 0.1, surface: both}",
        "{task: optimize, airfoil: naca0012, flow: {mach: 0.3, cl: 1}, optimize: {minimize: cd, robust: {cl: "
        "0.1},"
        "  points: [{name: take-off, reynolds: 3e6, flap: Free}, {name: 'a, b', reynolds: 5e6, flap: -2, "
        "robust: no}],"
        "  constraints: [{function: cm, min: 0, point: [take-off, 2.0]}, {function: cm, max: 1, point: 'a, "
        "b'}]}}",
    };
    foil_context context = {0};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        foil_case *job = foil_case_create(&context);
        assert_int_equal(foil_case_load(job, scratch_file("kind.yaml", cases[i])), FOIL_OK);
        foil_case *copy = rewrite(job);
        assert_same_values(case_keys, job, copy);
        foil_case_free(copy);
        foil_case_free(job);
    }
}

static void numbers_come_back_to_the_last_bit(void **state)
{
    (void)state;
    uint64_t seed = 1;
    foil_context context = {0};
    for (int trial = 0; trial < 200; trial++) {
        foil_case *job = foil_case_create(&context);
        const double percent = random_between(&seed, -300, 300);
        char constraint[128];
        snprintf(constraint, sizeof constraint, "[{function: cm, min: %.17g%%, max: %.17g}]", percent,
                 1 / percent);
        set(job, "airfoil", "naca0012");
        set(job, "optimize.constraints", constraint);
        job->condition.mach = random_between(&seed, 0.01, 5);
        job->shape.values.count = 2 * job->shape.count;
        for (int i = 0; i < job->shape.values.count; i++)
            job->shape.values.value[i] =
                random_between(&seed, -1, 1) * pow(10, random_between(&seed, -30, 0));

        foil_case *copy = rewrite(job);
        assert_true(copy->condition.mach == job->condition.mach);
        assert_memory_equal(copy->shape.values.value, job->shape.values.value,
                            sizeof job->shape.values.value);
        assert_true(copy->optimize.constraints[0].min.value == percent / 100);
        assert_true(copy->optimize.constraints[0].max.value == 1 / percent);
        foil_case_free(copy);
        foil_case_free(job);
    }
}

static void any_text_comes_back_as_it_was(void **state)
{
    (void)state;
    static const char *const pieces[] = {
        "a",        "null",         "~",           " ", ": ", " #", "\"", "'", "\\",  "[",        "}",
        ",",        "*x",           "&",           "!", "%",  "-",  "1",  "|", "---", "\xC3\xA9", "\xC2\x85",
        "\xC2\xA0", "\xE2\x80\xA8", "\xEF\xBF\xBF"};
    uint64_t seed = 2;
    foil_context context = {0};
    for (int trial = 0; trial < 300; trial++) {
        buffer name = {0};
        for (int i = 0; i <= trial % 5; i++)
            buffer_puts(&name, pieces[(int)random_between(&seed, 0, COUNT_OF(pieces))]);
        foil_case *job = foil_case_create(&context);
        name_list *walls = &job->mesh.names.of_kind[BOUNDARY_WALL];
        snprintf(walls->name[walls->count++], NAME_SIZE, "%s", name.data);
        snprintf(job->mesh.file, PATH_SIZE, "/%s", name.data);

        foil_case *copy = rewrite(job);
        assert_string_equal(copy->mesh.file, job->mesh.file);
        assert_string_equal(copy->mesh.names.of_kind[BOUNDARY_WALL].name[0], name.data);
        foil_case_free(copy);
        foil_case_free(job);
        buffer_free(&name);
    }
}

/* Whatever is made of a valid case by damage is refused with its line, or is a case that can be written. */
static void a_damaged_file_is_refused_or_read_whole(void **state)
{
    (void)state;
    static const char sound[] =
        "airfoil: naca0012\nflow: &f {mach: 0.8}\nshape:\n  peaks: [0.2, 0.6]\noptimize:\n"
        "  constraints:\n  - &c {function: thickness, min: 90%, at: 0.5}\n  - *c\n";
    static const char marks[] = "{}[]:,-?&*!|>'\"%#~. \n0a";
    uint64_t seed = 3;
    foil_context context = {0};
    for (int trial = 0; trial < 1000; trial++) {
        char text[sizeof sound];
        memcpy(text, sound, sizeof sound);
        for (int i = 0; i <= trial % 3; i++)
            text[(int)random_between(&seed, 0, sizeof text - 1)] =
                marks[(int)random_between(&seed, 0, sizeof marks)];
        foil_case *job = foil_case_create(&context);
        if (foil_case_load(job, scratch_file("case.yaml", text)) == FOIL_OK &&
            case_validate(job, COMMAND_CHECK) == FOIL_OK)
            foil_case_free(rewrite(job));
        else
            assert_contains(context.message, "case.yaml:");
        foil_case_free(job);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_case_is_written_as_a_person_would),
        cmocka_unit_test(a_case_of_every_kind_reads_back_the_same),
        cmocka_unit_test(numbers_come_back_to_the_last_bit),
        cmocka_unit_test(any_text_comes_back_as_it_was),
        cmocka_unit_test(a_damaged_file_is_refused_or_read_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
