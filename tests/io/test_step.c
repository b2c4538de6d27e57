/* Reads the written text back, and evaluates its B-splines with GSL's basis. */
#include "io/step.h"
#include "support/check.h"

#include <gsl/gsl_bspline.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { POINTS = 201, SAMPLES = 500 };

static const double millimetres = 250;

/* NACA 0012 at the angle t of a cosine spacing, with a base of that thickness. */
static point section_at(double t, double base)
{
    const double x = 0.5 + 0.5 * cos(t);
    const double half = 0.6 * (0.2969 * sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
    return (point){x, (t < M_PI ? 1 : -1) * (half + 0.5 * base * x)};
}

static buffer write_section(const char *title, double base)
{
    pool memory = {0};
    const polyline line = polyline_create(&memory, POINTS, POINTS / 2);
    for (int k = 0; k < POINTS; k++)
        line.points[k] = section_at(2 * M_PI * k / (POINTS - 1), base);
    bspline_loop loop;
    assert_true(bspline_loop_through(&memory, line, &loop));
    buffer text = {0};
    step_write(title, loop, millimetres, &text);
    pool_free(&memory);
    return text;
}

/* Reads the next list in brackets, of numbers or of references, and moves past it. */
static int read_list(const char **text, double *items)
{
    int count = 0;
    for (*text = strchr(*text, '('); **text != ')';) {
        char *end;
        items[count++] = strtod(*text + strspn(*text, "(,#\n "), &end);
        *text = end;
    }
    return count;
}

/* What follows the empty name of an entity, which must be of that type. */
static const char *entity(const char *file, double number, const char *type)
{
    char start[80];
    snprintf(start, sizeof start, "\n#%.0f=%s('',", number, type);
    assert_contains(file, start);
    return strstr(file, start) + strlen(start);
}

static point point_of(const char *file, double number)
{
    const char *text = entity(file, number, "CARTESIAN_POINT");
    double place[3];
    assert_int_equal(read_list(&text, place), 3);
    assert_near(place[2], 0, 0);
    return (point){place[0] / millimetres, place[1] / millimetres};
}

static double reference(const char *text, int skipped)
{
    for (int k = 0; k <= skipped; k++)
        text = strchr(text, '#') + 1;
    return strtod(text, NULL);
}

static void sample_spline(const char *file, double number, point samples[SAMPLES])
{
    const char *text = entity(file, number, "B_SPLINE_CURVE_WITH_KNOTS");
    const int order = (int)strtol(text, NULL, 10) + 1;
    double references[POINTS], repeats[POINTS], knots[POINTS], weights[POINTS];
    const int count = read_list(&text, references), knot_count = read_list(&text, repeats);
    assert_int_equal(read_list(&text, knots), knot_count);
    assert_int_equal(count, knot_count + order - 2);
    for (int k = 0; k < knot_count; k++)
        assert_near(repeats[k], k == 0 || k == knot_count - 1 ? order : 1, 0);
    point control[POINTS];
    for (int k = 0; k < count; k++)
        control[k] = point_of(file, references[k]);
    gsl_bspline_workspace *basis = gsl_bspline_alloc(order, knot_count);
    gsl_vector_view breaks = gsl_vector_view_array(knots, knot_count),
                    row = gsl_vector_view_array(weights, count);
    gsl_bspline_knots(&breaks.vector, basis);
    for (int i = 0; i < SAMPLES; i++) {
        gsl_bspline_eval(knots[knot_count - 1] * (0.5 - 0.5 * cos(M_PI * i / (SAMPLES - 1))), &row.vector,
                         basis);
        samples[i] = (point){0, 0};
        for (int k = 0; k < count; k++)
            samples[i] = point_along(samples[i], weights[k], control[k]);
    }
    gsl_bspline_free(basis);
}

/* By a ternary search, since the distance has one minimum along a surface. */
static double distance_to_surface(point at, double base)
{
    double low = at.y > 0 ? 0 : M_PI, high = low + M_PI;
    while (high - low > 1e-10) {
        const double a = (2 * low + high) / 3, b = (low + 2 * high) / 3;
        if (point_distance(at, section_at(a, base)) < point_distance(at, section_at(b, base)))
            high = b;
        else
            low = a;
    }
    return point_distance(at, section_at(low, base));
}

static void assert_face_follows_section(double base, int expected_edges)
{
    buffer text = write_section("NACA 0012", base);
    const char *file = buffer_text(&text), *loop = strstr(file, "EDGE_LOOP('',") + strlen("EDGE_LOOP(");
    double edges[8] = {0};
    assert_int_equal(read_list(&loop, edges), expected_edges);
    double first_vertex = 0, last_vertex = 0;
    for (int k = 0; k < expected_edges; k++) {
        const char *edge = entity(file, reference(entity(file, edges[k], "ORIENTED_EDGE"), 0), "EDGE_CURVE");
        point samples[SAMPLES];
        sample_spline(file, reference(edge, 2), samples);
        for (int end = 0; end < 2; end++) {
            const point vertex =
                point_of(file, reference(entity(file, reference(edge, end), "VERTEX_POINT"), 0));
            assert_below(point_distance(vertex, samples[end == 0 ? 0 : SAMPLES - 1]), 1e-12);
        }
        for (int i = 0; i < SAMPLES; i++)
            assert_below(k < 2 ? distance_to_surface(samples[i], base) : fabs(samples[i].x - 1), 1e-6);
        assert_true(k == 0 || reference(edge, 0) == last_vertex);
        first_vertex = k == 0 ? reference(edge, 0) : first_vertex;
        last_vertex = reference(edge, 1);
    }
    assert_near(last_vertex, first_vertex, 0);
    assert_contains(file, "SI_UNIT(.MILLI.,.METRE.)");
    buffer_free(&text);
}

static void the_face_is_closed_and_follows_the_section(void **state)
{
    (void)state;
    assert_face_follows_section(0, 2);
    assert_face_follows_section(1e-7, 2);
    assert_face_follows_section(0.0025, 3);
    assert_face_follows_section(0.1, 3);
}

static void a_title_stays_text(void **state)
{
    (void)state;
    buffer text = write_section("a');\n\\ \"\xC3\xA9\xE7\xBF\xBC\xF0\x9F\x98\x80\xFF", 0);
    assert_contains(text.data, "PRODUCT('airfoil','a\\X2\\0027\\X0\\); \\X2\\005C\\X0\\ \"\\X2\\00E9\\X0\\"
                               "\\X2\\7FFC\\X0\\\\X4\\0001F600\\X0\\\\X2\\FFFD\\X0\\',''");
    buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_face_is_closed_and_follows_the_section),
        cmocka_unit_test(a_title_stays_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
