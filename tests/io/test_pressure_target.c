#include "io/pressure_target.h"
#include "support/check.h"

#include <complex.h>
#include <stdio.h>
#include <string.h>

enum { PER_SIDE = 40, STATIONS = 2 * PER_SIDE };

typedef struct {
    double x, y, cp;
} sample;

/* In Selig order. No station is at the nose or the tail, so each has one surface. */
typedef struct {
    sample at[STATIONS];
} distribution;

static foil_context context;
static pressure_target target;
static buffer text;

/* The exact incompressible flow round a Joukowski section, from the circle through 1 about `centre`. */
static distribution joukowski(double complex centre, double alpha_degrees)
{
    const double alpha = alpha_degrees * M_PI / 180, radius = cabs(1 - centre), tail = carg(1 - centre);
    double nose = tail, nose_x = 2;
    for (int k = 0; k < 4000; k++) {
        const double complex z = centre + radius * cexp(I * (tail + k * M_PI / 2000));
        nose = creal(z + 1 / z) < nose_x ? tail + k * M_PI / 2000 : nose;
        nose_x = fmin(nose_x, creal(z + 1 / z));
    }
    distribution flow;
    for (int i = 0; i < STATIONS; i++) {
        const double part = (i % PER_SIDE + 0.5) / PER_SIDE;
        const double angle =
            i < PER_SIDE ? tail + part * (nose - tail) : nose + part * (2 * M_PI + tail - nose);
        const double complex z = centre + radius * cexp(I * angle),
                             place = (z + 1 / z - nose_x) / (2 - nose_x);
        const double speed = 2 * (sin(angle - alpha) + sin(alpha - tail)) / cabs(1 - 1 / (z * z));
        flow.at[i] = (sample){creal(place), cimag(place), 1 - speed * speed};
    }
    return flow;
}

static distribution ordinary(void)
{
    return joukowski(-0.1 + 0.04 * I, 2);
}

/* Appends stations `from` to `to`, either way. In the pattern X, Y and C stand for x, y and Cp, P for x in
 * percent, M and H for x and y on a chord of 0.3, N for -Cp, O for the Cp of the facing station, and S for
 * the surface. */
static void put_rows(const distribution *flow, int from, int to, const char *pattern)
{
    const int step = to >= from ? 1 : -1;
    for (int i = from; i != to + step; i += step) {
        const sample s = flow->at[i];
        const double values[] = {s.x,       s.y,      s.cp, 100 * s.x, -s.cp, flow->at[STATIONS - 1 - i].cp,
                                 0.3 * s.x, 0.3 * s.y};
        const char *const codes = "XYCPNOMH";
        for (const char *at = pattern; *at != '\0'; at++) {
            if (strchr(codes, *at) != NULL)
                buffer_printf(&text, "%.12f", values[strchr(codes, *at) - codes]);
            else if (*at == 'S')
                buffer_puts(&text, i < PER_SIDE ? "Upper surface" : "Lower surface");
            else
                buffer_append(&text, at, 1);
        }
        buffer_puts(&text, "\n");
    }
}

static void put_loop(const distribution *flow, const char *header, const char *pattern)
{
    buffer_puts(&text, header);
    put_rows(flow, 0, STATIONS - 1, pattern);
}

/* Reads what has been put since the last time. */
static foil_status read_text(pressure_request request)
{
    pool_free(&target.memory);
    target = (pressure_target){0};
    context_begin_run(&context);
    const char *path = scratch_file("cp.dat", buffer_text(&text));
    buffer_free(&text);
    return pressure_target_read(&context, path, request, &target);
}

static void assert_accepted(pressure_request request)
{
    if (read_text(request) != FOIL_OK)
        fail_msg("%s", context.message);
}

static void assert_stations(const distribution *flow)
{
    assert_int_equal(target.count, STATIONS);
    for (int i = 0; i < STATIONS; i++) {
        const sample expected = flow->at[i < PER_SIDE ? PER_SIDE - 1 - i : i];
        assert_int_equal(target.stations[i].upper, i < PER_SIDE);
        assert_near(target.stations[i].x, expected.x, 1e-9);
        assert_near(target.stations[i].cp, expected.cp, 1e-9);
    }
}

/* `note` is part of what must be said, or NULL when nothing may be. */
static void assert_reads_as(const distribution *flow, const char *note)
{
    assert_accepted((pressure_request){.mach = 0.1});
    assert_stations(flow);
    assert_string_equal(buffer_text(&context.warnings), "");
    if (note == NULL)
        assert_string_equal(buffer_text(&context.notes), "");
    else
        assert_contains(buffer_text(&context.notes), note);
}

static void assert_refused(pressure_request request, const char *cause)
{
    assert_int_equal(read_text(request), FOIL_BAD_INPUT);
    assert_contains(context.message, cause);
}

static void named_columns_come_in_any_order_and_either_direction(void **state)
{
    (void)state;
    static const char *const forms[][2] = {
        {"x,y,cp,mach\n", "X,Y,C,0.3"},
        {" NACA 2412\n Alfa =   2.00000 Re =  0.000 Xflap,Yflap = 0.0 0.0\n#    x    y    Cp\n", "  X  Y  C"},
        {"\"PointID\",\"Pressure\",\"Pressure_Coefficient\",\"y\",\"x\"\n", "7, 101325, C, Y, X"},
        {"Cp against x/c\n0.73 2.78\n\nTap;Cp [-];Surface;x/c (-)\n", "tap 7;C;S;X"},
        {",x,y,z,cp,cp_error\n", "0,X,0.5,Y,C,0.01"},
        {"cp,a,b,c,d,e,f,g,h,i,j,k,m,n,o,p,Points:0,Points:1\n", "C,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,X,Y"},
        {"VARIABLES = \"x/c\", \"y/c\", \"cp\"\nZONE T=\"run 1\", I=80\n", "X Y C"},
        {"Cp against x for a Joukowski section\n", "X\tY\tC"},
        {"TITLE = \"a\"\nVARIABLES = \"Cp\"\n\"y\"\n\"x\"\n\"Mach\"\nZONE T=\"wall\"\n I=80, J=1, "
         "ZONETYPE=Ordered\n DT=(SINGLE SINGLE )\n",
         "C Y X 0.3"},
        {"VARIABLES = x, y, p, cp\nZONE I=80\n", "X Y\n1e5 C"},
        {"side,x,cp\n", "S,X,Ce2%"},
        {"", "S X C"}};
    const distribution flow = ordinary();
    for (int k = 0; k < COUNT_OF(forms); k++) {
        put_loop(&flow, forms[k][0], forms[k][1]);
        assert_reads_as(&flow, NULL);
        buffer_puts(&text, forms[k][0]);
        put_rows(&flow, STATIONS - 1, 0, forms[k][1]);
        assert_reads_as(&flow, NULL);
    }
}

static void without_y_or_labels_the_upper_surface_is_first(void **state)
{
    (void)state;
    const distribution flow = ordinary();
    for (int way = 0; way < 4; way++) {
        buffer_puts(&text, "#  x  Cp\n");
        put_rows(&flow, way & 1 ? PER_SIDE - 1 : 0, way & 1 ? 0 : PER_SIDE - 1, "X C");
        put_rows(&flow, way & 2 ? STATIONS - 1 : PER_SIDE, way & 2 ? PER_SIDE : STATIONS - 1, "X C");
        assert_reads_as(&flow, "before line 42 are taken to be on the upper");
    }
    put_loop(&flow, "40 40\n", "P C");
    assert_reads_as(&flow, "percent");
    buffer_puts(&text, "# lower surface first\n");
    put_rows(&flow, STATIONS - 1, 0, "X C");
    assert_reads_as(&flow, "taken to be on the lower");
}

static void headings_label_the_blocks_below_them(void **state)
{
    (void)state;
    static const char *const headings[][2] = {
        {"Lower surface\nx cp\n", "\nUpper surface\nx cp\n"},
        {"x,cp\n# pressure side\n", "# suction side\n"},
        {"x cp_lower\n", "x cp_upper\n"},
        {"", "UPPER 40\n"},
        {"x cp_lower\n", "x cp\n"},
        {"((xy/key/label \"wall-bottom\")\n", ")\n\n((xy/key/label \"wall-top\")\n"},
        {"zone t=\"lower\"\n", "zone t=\"upper\"\n"}};
    const distribution flow = ordinary();
    for (int k = 0; k < COUNT_OF(headings); k++) {
        buffer_puts(&text, headings[k][0]);
        put_rows(&flow, PER_SIDE, STATIONS - 1, "X C");
        buffer_puts(&text, headings[k][1]);
        put_rows(&flow, PER_SIDE - 1, 0, "X C");
        assert_reads_as(&flow, NULL);
    }
}

static void surfaces_may_stand_side_by_side(void **state)
{
    (void)state;
    static const char *const forms[][2] = {{"x,cp_upper,cp_lower\n", "X,C,O"},
                                           {"x/c  Cp lower  Cp upper\n", "X O C"},
                                           {"Cpl;xl;Cpu;xu\n", "O;X;C;X"},
                                           {"", "X C O"}};
    const distribution flow = joukowski(-0.1, 3);
    for (int k = 0; k < COUNT_OF(forms); k++) {
        buffer_puts(&text, forms[k][0]);
        put_rows(&flow, PER_SIDE - 1, 0, forms[k][1]);
        assert_reads_as(&flow, forms[k][0][0] == '\0' ? "x, upper Cp and lower Cp" : NULL);
    }
    buffer_puts(&text, "x\tupper\tlower\n0,2\t\t-0,1\n0,4\t-0,5\tNaN\n");
    assert_accepted((pressure_request){0});
    assert_int_equal(target.count, 2);
    assert_true(target.stations[0].upper && target.stations[0].x == 0.4 && target.stations[0].cp == -0.5);
    assert_true(!target.stations[1].upper && target.stations[1].x == 0.2 && target.stations[1].cp == -0.1);
    assert_contains(context.notes.data, "cp.dat:2: a station without a Cp is left out (2 in all)");
}

static void stations_in_other_units_need_the_chord(void **state)
{
    (void)state;
    static const char *const forms[][2] = {
        {"side,x (m),cp\n", "S,M,C"},
        {"side,x_in,cp\n", "S,M,C"},
        {"side,x,cp\n,ft,-\n", "S,M,C"},
        {"", "Mmm C"},
        {"", "M C"},
        {"(title \"Cp\")\n(labels \"Position\" \"Pressure Coefficient\")\n\n((xy/key/label \"wall\")\n",
         "M\tC"}};
    const distribution flow = ordinary();
    for (int k = 0; k < COUNT_OF(forms); k++) {
        put_loop(&flow, forms[k][0], forms[k][1]);
        assert_refused((pressure_request){0}, "Set `inverse.chord` to the true chord");
        put_loop(&flow, forms[k][0], forms[k][1]);
        assert_accepted((pressure_request){.chord = 0.3});
        assert_stations(&flow);
    }
    put_loop(&flow, "", "M C");
    assert_refused((pressure_request){.chord = 0.2}, "does not lie within a chord of 0.2");
    put_loop(&flow, "x (%),cp\n", "X,C");
    assert_accepted((pressure_request){0});
    assert_contains(buffer_text(&context.warnings), "said to be in percent");

    distribution separated = flow;
    for (int i = 0; i < STATIONS; i++)
        separated.at[i].cp -= 0.3;
    put_loop(&separated, "", "M C");
    assert_accepted((pressure_request){0});
    assert_contains(buffer_text(&context.warnings), "inverse.chord");
}

static void heights_that_close_give_the_chord(void **state)
{
    (void)state;
    const distribution flow = ordinary();
    const double front = fmin(flow.at[PER_SIDE - 1].x, flow.at[PER_SIDE].x);
    for (int moved = 0; moved < 2; moved++) {
        distribution placed = flow;
        for (int i = 0; i < STATIONS; i++)
            placed.at[i].x -= 0.5 * moved;
        put_loop(&placed, "x y cp\n", "M H C");
        assert_accepted((pressure_request){0});
        assert_contains(buffer_text(&context.notes), "round a whole section");
        for (int i = 0; i < PER_SIDE; i++)
            assert_near(target.stations[PER_SIDE + i].x, flow.at[PER_SIDE + i].x - front, 1e-3);
    }
    buffer_puts(&text, "x y cp\n");
    put_rows(&flow, 20, 59, "X Y C");
    assert_accepted((pressure_request){0});
    pressure_target_note_coverage(&context, &target);
    assert_near(target.stations[target.count - 1].x, flow.at[59].x, 1e-9);
    assert_string_equal(buffer_text(&context.warnings), "");
    assert_contains(buffer_text(&context.notes), "the target covers 44% (x = 0.000 to 0.44");
}

static void a_loop_may_start_anywhere_and_run_either_way(void **state)
{
    (void)state;
    const distribution flow = ordinary();
    for (int start = 10; start < 75; start += 13) {
        put_rows(&flow, start, STATIONS - 1, "X C");
        put_rows(&flow, 0, start - 1, "X C");
        assert_reads_as(&flow, "so that the lift is positive");
        put_rows(&flow, start, 0, "X C");
        put_rows(&flow, STATIONS - 1, start + 1, "X C");
        assert_reads_as(&flow, "so that the lift is positive");
    }
    put_rows(&flow, STATIONS - 1, 0, "X C");
    assert_accepted((pressure_request){0});
    assert_contains(buffer_text(&context.warnings), "makes the lift negative");
}

static void of_xflr5s_columns_the_one_that_suits_the_model_is_read(void **state)
{
    (void)state;
    const distribution flow = ordinary();
    for (int viscous = 0; viscous < 2; viscous++) {
        put_loop(&flow, "Alpha = 2.0, Re = 100000\n\n x Cpi Cpv Qi Qv\n",
                 viscous ? "X O C 1 1" : "X C O 1 1");
        assert_accepted((pressure_request){.viscous = viscous});
        assert_stations(&flow);
        assert_contains(buffer_text(&context.notes), viscous ? "the viscous one" : "the inviscid one");
    }
}

static void tecplot_zones_may_have_blocks_and_elements(void **state)
{
    (void)state;
    static const char *const zones[] = {"I=80, DATAPACKING=BLOCK", "N=80, E=80, F=FEBLOCK, ET=LINESEG",
                                        "NODES= 80, ELEMENTS= 80, DATAPACKING=POINT, ZONETYPE=FELINESEG"};
    const distribution flow = ordinary();
    for (int k = 0; k < COUNT_OF(zones); k++) {
        buffer_printf(&text, "VARIABLES = \"x\",\"y\",\n\"Pressure_Coefficient\",\"Mach\"\nZONE %s\n",
                      zones[k]);
        for (int variable = 0; variable < 3 && k < 2; variable++)
            for (int i = 0; i < STATIONS; i++)
                buffer_printf(&text, "%.12e%c",
                              (double[]){flow.at[i].x, flow.at[i].y, flow.at[i].cp}[variable],
                              i % 5 == 4 ? '\n' : ' ');
        if (k < 2)
            buffer_puts(&text, "80*0.3\n");
        else
            put_loop(&flow, "", "X\tY\tC\t0.3\t");
        for (int i = 1; i <= STATIONS && k > 0; i++)
            buffer_printf(&text, "%d %d\n", i, i % STATIONS + 1);
        assert_reads_as(&flow, NULL);
    }
}

static bool has_station(sample expected, bool upper)
{
    for (int i = 0; i < target.count; i++)
        if (fabs(target.stations[i].x - expected.x) + fabs(target.stations[i].cp - expected.cp) < 1e-9 &&
            target.stations[i].upper == upper)
            return true;
    return false;
}

static void y_tells_shuffled_stations_of_any_section_apart(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int trial = 0; trial < 100; trial++) {
        const double thickness = random_between(&seed, 0.05, 0.2), camber = random_between(&seed, 0, 0.1);
        const distribution flow = joukowski(-thickness + camber * I, random_between(&seed, -4, 12));
        distribution shuffled = flow;
        for (int i = STATIONS - 1; i > 0; i--) {
            const int other = (int)random_between(&seed, 0, i + 1);
            const sample held = shuffled.at[i];
            shuffled.at[i] = shuffled.at[other];
            shuffled.at[other] = held;
        }
        put_loop(&shuffled, "x,y,cp\n", "X,Y,C");
        assert_accepted((pressure_request){0});
        /* In the cusp, the surfaces have the same y and the same Cp. */
        for (int i = 3; i < STATIONS - 3; i++)
            assert_true(has_station(flow.at[i], i < PER_SIDE));
    }
}

static void one_surface_or_part_of_the_chord_is_enough(void **state)
{
    (void)state;
    const distribution flow = ordinary();
    buffer_puts(&text, "lower\n");
    put_rows(&flow, 50, 59, "X C");
    put_rows(&flow, 59, 59, "X C");
    assert_accepted((pressure_request){0});
    assert_int_equal(target.count, 10);
    assert_false(target.stations[0].upper);
    buffer_puts(&text, "x y cp\n");
    put_rows(&flow, 5, 30, "X Y C");
    assert_accepted((pressure_request){0});
    assert_true(target.count == 26 && target.stations[25].upper);
    put_rows(&flow, 10, 20, "X C");
    put_rows(&flow, 45, 70, "X C");
    assert_accepted((pressure_request){0});
    assert_true(target.count == 37 && target.stations[10].upper && !target.stations[11].upper);
    buffer_puts(&text, "upper\n0.1 -1\n0.5 -1\n0.5 -0.2\n0.9 0\n");
    assert_accepted((pressure_request){0});
    assert_near(target.stations[1].cp, -0.6, 1e-15);
    assert_contains(context.notes.data, "cp.dat:4: a station is repeated");
}

/* Total over static pressure is 1.5243 at Mach 0.8, and 5.6404 behind a normal shock at Mach 2. */
static void the_limit_is_the_compressible_stagnation_pressure(void **state)
{
    (void)state;
    const double mach[] = {0, 0.8, 2}, limit[] = {1, 0.5243 / (0.7 * 0.64), 4.6404 / (0.7 * 4)};
    for (int k = 0; k < COUNT_OF(mach); k++) {
        buffer_printf(&text, "lower\n0.5 %g\n", limit[k] + 0.035);
        assert_accepted((pressure_request){.mach = mach[k]});
        buffer_printf(&text, "lower\n0.5 %g\n", limit[k] + 0.045);
        assert_refused((pressure_request){.mach = mach[k]}, "cp.dat:2: Cp = ");
    }
    distribution flow = ordinary();
    flow.at[PER_SIDE].cp = 1.1;
    put_loop(&flow, "", "X Y C");
    assert_reads_as(&flow, NULL);
    flow.at[PER_SIDE].cp = 1.3;
    put_loop(&flow, "", "X Y C");
    assert_refused((pressure_request){0}, "above the stagnation value");
    put_loop(&flow, "x,y,cp,mach\n", "X,Y,C,0");
    assert_reads_as(&flow, NULL);
}

static void the_wrong_sign_is_recognised_both_ways(void **state)
{
    (void)state;
    const distribution loaded = joukowski(-0.1, 5), mild = joukowski(-0.1, 0);
    put_loop(&loaded, "x,y,cp,mach\n", "X,Y,N,0");
    assert_refused((pressure_request){0}, "probably holds -Cp: `inverse.negate: true` flips it");
    put_loop(&loaded, "", "X Y C");
    assert_refused((pressure_request){.negated = true}, "remove `inverse.negate: true`");
    put_loop(&loaded, "x y -Cp\n", "X Y N");
    assert_accepted((pressure_request){.negated = true});
    assert_stations(&loaded);
    put_loop(&mild, "x y -Cp\n", "X Y N");
    assert_refused((pressure_request){0}, "cp.dat:1: the column is headed -Cp");
    for (int supersonic = 0; supersonic < 2; supersonic++) {
        put_loop(&mild, "", "X Y N");
        assert_accepted((pressure_request){.mach = supersonic ? 1.5 : 0.3});
        assert_contains(buffer_text(&context.warnings), "probably holds -Cp");
    }
}

static void a_stray_point_is_dropped_and_named(void **state)
{
    (void)state;
    const int places[] = {3, 20, 60, 75};
    for (int k = 0; k < COUNT_OF(places); k++) {
        distribution flow = joukowski(-0.15, 3);
        flow.at[places[k]].cp += places[k] == 60 ? 9 : -1.2;
        put_loop(&flow, "", "X Y C");
        assert_accepted((pressure_request){0});
        char place[32];
        snprintf(place, sizeof place, "cp.dat:%d: the point", places[k] + 1);
        assert_contains(buffer_text(&context.notes), place);
        assert_int_equal(target.count, STATIONS - 1);
    }
    buffer_puts(&text, "0.1 -1\n0.01 -0.5\n0.004 -0.2\n0.002 0.1\n0.001 -0.5\n0 0.7\n0.001 0.95\n0.1 0\n");
    assert_accepted((pressure_request){0});
    assert_contains(context.notes.data, "cp.dat:5: the point");
    assert_int_equal(target.count, 7);
}

static void shocks_peaks_and_stagnation_points_are_kept(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int trial = 0; trial < 300; trial++) {
        distribution flow = joukowski(-random_between(&seed, 0.03, 0.2), random_between(&seed, -8, 10));
        const int shock = (int)random_between(&seed, 10, 25), stride = 1 + trial % 7;
        for (int i = shock; i < PER_SIDE - 8; i++)
            flow.at[i].cp -= 0.8 * (PER_SIDE - 8 - i) / (PER_SIDE - 8 - shock);
        int count = 0;
        for (int i = trial % 5; i < STATIONS; i += stride, count++)
            put_rows(&flow, i, i, "X Y C");
        assert_accepted((pressure_request){0});
        assert_int_equal(target.count, count);
    }
}

static void a_mistyped_label_is_not_passed_over(void **state)
{
    (void)state;
    const char *const rows =
        "side,x,cp\nupper,0.1,-1\n,0.5,-0.5\nlwoer,0.7,0.3\nlower,0.1,0.2\nlower,0.9,0.1\n";
    buffer_puts(&text, rows);
    assert_accepted((pressure_request){0});
    assert_contains(buffer_text(&context.warnings), ":4: no word of this row names a surface");
}

static void weights_are_relative_and_are_1_where_none_is_given(void **state)
{
    (void)state;
    static const char *const files[] = {
        "side,x,cp,weight\nupper,0.1,-1,4\nupper,0.9,0,\nlower,0.1,0.2,1\nlower,0.9,0.1,1\n",
        "x Weight_upper cp_upper cp_lower\n0.1 4 -1 0.2\n0.9 1 0 0.1\n"};
    for (int k = 0; k < COUNT_OF(files); k++) {
        buffer_puts(&text, files[k]);
        assert_accepted((pressure_request){0});
        assert_int_equal(target.count, 4);
        for (int i = 0; i < target.count; i++)
            assert_near(target.stations[i].weight, i == 0 ? 1 : 0.25, 0);
        assert_int_equal(pressure_target_check_coverage(&context, "cp.dat", &target), FOIL_OK);
    }
    static const char *const empty[] = {"side,x,cp\nupper,0.3,-1\nlower,0.3,0\n",
                                        "side,x,cp,weight\nupper,0.3,-1,0\nupper,0.9,0,0\n"};
    for (int k = 0; k < COUNT_OF(empty); k++) {
        buffer_puts(&text, empty[k]);
        assert_accepted((pressure_request){0});
        assert_int_equal(pressure_target_check_coverage(&context, "cp.dat", &target), FOIL_BAD_INPUT);
    }
}

static void bad_files_are_refused_with_their_cause(void **state)
{
    (void)state;
    static const char *const files[][2] = {
        {"", "no pressures found"},
        {"0 1\n0.5 -0.3\n1 0.2\n", "cannot be told apart, since x runs one way"},
        {"0 1\n1 0\n0.2 0\n0.8 0\n0.1 0\n0.9 0\n", "cp.dat:3: the surfaces cannot be told apart"},
        {"x,y\n1,0\n0,0\n1,0\n", "cp.dat:1: no column is named"},
        {"x Cp1 Cp2\n1 0 0\n0 1 1\n", "cp.dat:1: more than one column"},
        {"x,cp\n1,0.2\n0.5,-O.3\n", "cp.dat:3: \"0.5,-O.3\" has a Cp that is not"},
        {"x,cp\n1,0.2\nO.5,-0.3\n", "cp.dat:3: \"O.5,-0.3\" has an x that is not"},
        {"1 0.2\n0.7 0\n0.5\n", "cp.dat:3: \"0.5\" does not have"},
        {"1 0.2\n0.7 0\nO.5 0.1\n", "cp.dat:3: \"O.5 0.1\" does not have"},
        {"1 0 0.2 0.3\n0 0 1 0\n", "no header says which"},
        {"1 0.9 0.2\n2 0.5 -0.3\n3 0 1\n", "cannot tell what the three columns hold"},
        {"side,x,cp\nupper,n/a,0.2\n", "cp.dat:2: \"upper,n/a,0.2\" has an x"},
        {"x,cp\n#REF!,0.2\n", "spreadsheet's error"},
        {"x,cp\n0.5,(0.2)\n", "has a Cp that is not"},
        {"side,x,cp\nu,0.1,0\nu,0.5,0\nu,0.9,0\ntotal,11,0\n", "cp.dat:5: x runs from"},
        {"300 0.2\n0 1\n300 0.2\n", "neither in chords nor in percent"},
        {"upper\n.1 0\n.2 0\n.3 0\nlower\n.1 0\nupper\n.1 -1\n.2 -1\n.3 -1\n", "come more than once"},
        {"upper\n0.1 90000\n0.2 -2000\n", "not a pressure"},
        {"1.O 0.2\n0.5 0\n0 1\n", "cp.dat:1: \"1.O 0.2\" does not have"},
        {"side,x,cp\nupper,0.1,0\nupper,O.5,O.1\n", "cp.dat:3: \"upper,O.5,O.1\" has"},
        {"x cp\n20 -0.5\n50 oops\n", "cp.dat:3: \"50 oops\" has a Cp that is not"},
        {"x,cp (kPa)\n0.5,0.1\n", "cp.dat:2: Cp is in a unit of pressure"},
        {"x,cp\n0.5,0.1\n0.6,0.2 psi\n", "cp.dat:3: Cp is in a unit of pressure"},
        {"upper\n10% 0\n20mm 0\n", "cp.dat:3: x is in both percent and millimetres"},
        {"\"PointID\",\"x\",\"y\",\"Density\",\"Momentum_x\"\n0,1.0,0.0,1.2,9.0\n",
         "WRT_RESTART_COMPACT= NO"},
        {"(labels \"Position\" \"Static Pressure\")\n", "cp.dat:1: the plot is of a pressure"},
        {"(labels \"Curve Length\" \"Pressure Coefficient\")\n", "lengths along the wall"},
        {"VARIABLES=x,cp\nZONE I=3, F=BLOCK\n1 0 1\n0 1\n", "cp.dat:2: the zone has 5 numbers, too few"},
        {"VARIABLES=x,cp\nZONE I=2, F=BLOCK\n1 0 1\n3*0\n", "cp.dat:4: the zone has more numbers"},
        {"VARIABLES=x,cp\nZONE N=4, E=1, ZONETYPE=FEQUADRILATERAL\n", "cp.dat:2: the zone is an area"},
        {"VARIABLES=x,cp\nZONE I=4\nVARLOCATION=([2]=CELLCENTERED)\n",
         "cp.dat:3: the zone does not have every"},
        {"side,x,cp,weight\nupper,0.3,-1,1\nupper,0.9,0,-2\n", "a weight that is not a number of 0 or more"},
        {"side,x,cp,weight\nupper,0.3,-1,1\nupper,0.9,0,high\n",
         "a weight that is not a number of 0 or more"}};
    for (int k = 0; k < COUNT_OF(files); k++) {
        buffer_puts(&text, files[k][0]);
        assert_refused((pressure_request){0}, files[k][1]);
    }
    for (int i = 0; i <= 20000; i++)
        buffer_puts(&text, "0.5 0\n");
    assert_refused((pressure_request){0}, "cp.dat:20001: more than the 20000 stations");
    for (int i = 0; i <= 100000; i++)
        buffer_puts(&text, "\n");
    assert_refused((pressure_request){0}, "100000 lines");
    buffer_printf(&text, "%*s", 9 << 20, "");
    assert_refused((pressure_request){0}, "8 MB");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(named_columns_come_in_any_order_and_either_direction),
        cmocka_unit_test(without_y_or_labels_the_upper_surface_is_first),
        cmocka_unit_test(headings_label_the_blocks_below_them),
        cmocka_unit_test(surfaces_may_stand_side_by_side),
        cmocka_unit_test(stations_in_other_units_need_the_chord),
        cmocka_unit_test(heights_that_close_give_the_chord),
        cmocka_unit_test(a_loop_may_start_anywhere_and_run_either_way),
        cmocka_unit_test(of_xflr5s_columns_the_one_that_suits_the_model_is_read),
        cmocka_unit_test(tecplot_zones_may_have_blocks_and_elements),
        cmocka_unit_test(y_tells_shuffled_stations_of_any_section_apart),
        cmocka_unit_test(one_surface_or_part_of_the_chord_is_enough),
        cmocka_unit_test(the_limit_is_the_compressible_stagnation_pressure),
        cmocka_unit_test(the_wrong_sign_is_recognised_both_ways),
        cmocka_unit_test(a_stray_point_is_dropped_and_named),
        cmocka_unit_test(shocks_peaks_and_stagnation_points_are_kept),
        cmocka_unit_test(a_mistyped_label_is_not_passed_over),
        cmocka_unit_test(weights_are_relative_and_are_1_where_none_is_given),
        cmocka_unit_test(bad_files_are_refused_with_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
