#include "analysis/fairness.h"

#include "geometry/ordinate.h"
#include "geometry/reversals.h"
#include "param/shaped_outline.h"

#include <string.h>

/* The outline's points, and the intervals of the cosine spacing on which y''' is taken. */
enum { OUTLINE_POINTS = 201, RIPPLE_INTERVALS = 36, RIPPLE_STENCIL = 4 };

/* A surface may bend this far the wrong way, which is half of what counts as a reversal. */
static const double allowed_convexity = 0.5 * FLAT_CONVEXITY;

/* The change in y''' may reach the first figure, which is about the greatest on the aft half of a
 * supercritical section, plus the y''' of the second times sqrt(x), which is the nose of a NACA 0012. */
static const double greatest_ripple = 12, greatest_nose_change = 0.18;

/* The least thickness near the ends, over the section's area. These are about two thirds of a NACA 4-digit
 * nose, which is under half its radius, and a wedge of 5 degrees on a section of 12%. A baseline that is
 * already near them may lose a tenth. */
static const struct {
    double at, least;
} end_thicknesses[] = {{0.005, 0.2}, {0.02, 0.4},  {0.8, 0.2},  {0.86, 0.14},
                       {0.9, 0.1},   {0.94, 0.06}, {0.98, 0.02}};
static const double kept_thickness = 0.9;

typedef enum { REVERSAL_BEHIND, REVERSAL_AHEAD, RIPPLE, END_THICKNESS } condition_kind;

/* A measure of the shape that may not exceed `limit`. */
typedef struct {
    condition_kind kind;
    bool upper;
    int station;
    int end;  /* of the stretch in which a reversal is sought */
    int sign; /* of the convexity at the start of that stretch, or of the y''' that is limited */
    double limit, scale;
} condition;

struct fairness {
    shaped_outline shape;
    int count;
    condition *conditions;
    double *values; /* at which the shape stands */
    double convexity[2][CONVEXITY_STATIONS];
    point *by_point;
};

enum { MOST_CONDITIONS = 2 * (2 * CONVEXITY_STATIONS + 2 * RIPPLE_INTERVALS) + COUNT_OF(end_thicknesses) };

static void measure_convexity(fairness *fair)
{
    for (int upper = outline_is_open(fair->shape.wall); upper <= 1; upper++)
        for (int station = 0; station < CONVEXITY_STATIONS; station++)
            fair->convexity[upper][station] = outline_convexity(fair->shape.wall, upper, station, 0, NULL);
}

/* A stretch of surface may turn once, from its first sign of convexity k to the other. It turns back when k
 * is negative at one station and positive at a later one, and min(-k_early, k_late) says how clearly. This is
 * the worst of those pairs that the condition's station belongs to. The minimum is concave, so its
 * linearisation errs on the safe side, and the one turn is left free to move. */
static double reversal(const fairness *fair, const condition *of, point *gradient)
{
    const double *convexity = fair->convexity[of->upper];
    const int step = of->kind == REVERSAL_BEHIND ? 1 : -1, sign = step * of->sign;
    int other = of->end;
    for (int station = of->station + step; station != of->end; station += step)
        if (sign * convexity[station] > sign * convexity[other])
            other = station;
    const bool own = -sign * convexity[of->station] <= sign * convexity[other];
    const int weaker = own ? of->station : other, factor = own ? -sign : sign;
    if (gradient != NULL)
        outline_convexity(fair->shape.wall, of->upper, weaker, factor, gradient);
    return factor * convexity[weaker];
}

static double ripple_station(int station)
{
    return 0.5 - 0.5 * cos(M_PI * (station + 1) / RIPPLE_INTERVALS);
}

/* The weight of one point of a stencil in y''', which is 3! times Newton's divided difference. */
static double ripple_weight(int first, int station)
{
    double weight = 6;
    for (int other = first; other < first + RIPPLE_STENCIL; other++)
        weight /= other != station ? ripple_station(station) - ripple_station(other) : 1;
    return weight;
}

static double ripple(outline wall, const condition *of, point *gradient)
{
    const double chord = wall.points[0].x - wall.points[wall.nose].x;
    double sum = 0;
    for (int station = of->station; station < of->station + RIPPLE_STENCIL; station++) {
        const double weight = of->sign * ripple_weight(of->station, station) / chord;
        sum += weight * outline_ordinate(wall, of->upper, ripple_station(station), weight, gradient);
    }
    return sum;
}

/* Minus the thickness over the area, on a chord of 1. */
static double thinness(outline wall, const condition *of, point *gradient)
{
    const double at = end_thicknesses[of->station].at;
    const double chord = wall.points[0].x - wall.points[wall.nose].x;
    const double area = outline_area(wall, gradient) / chord;
    const double ratio =
        (outline_ordinate(wall, true, at, 0, NULL) - outline_ordinate(wall, false, at, 0, NULL)) / area;
    for (int k = 0; gradient != NULL && k < wall.count; k++)
        gradient[k] = point_scale(ratio / (area * chord), gradient[k]);
    outline_ordinate(wall, true, at, -1 / area, gradient);
    outline_ordinate(wall, false, at, 1 / area, gradient);
    return -ratio;
}

/* `gradient` must be zero, or NULL. */
static double measure(const fairness *fair, const condition *of, point *gradient)
{
    if (of->kind == RIPPLE)
        return ripple(fair->shape.wall, of, gradient);
    return of->kind == END_THICKNESS ? thinness(fair->shape.wall, of, gradient)
                                     : reversal(fair, of, gradient);
}

static void add_reversal(fairness *fair, condition of)
{
    of.limit = fmax(allowed_convexity, measure(fair, &of, NULL));
    of.scale = 1;
    fair->conditions[fair->count++] = of;
}

/* Each stretch holds one of the baseline's reversals, and runs between the peaks of the lobes beside it. A
 * surface with none is one stretch, which may turn from convex to concave. */
static void add_reversals(fairness *fair, bool upper)
{
    int peaks[CONVEXITY_STATIONS];
    const int lobes = outline_lobes(fair->shape.wall, upper, peaks), stretches = lobes > 1 ? lobes - 1 : 1;
    for (int stretch = 0; stretch < stretches; stretch++) {
        const int first = stretch > 0 ? peaks[stretch] : 0;
        const int last = stretch + 1 < stretches ? peaks[stretch + 1] : CONVEXITY_STATIONS - 1;
        const int sign = lobes > 1 && fair->convexity[upper][peaks[stretch]] < 0 ? -1 : 1;
        for (int station = first; station < last; station++) {
            add_reversal(fair, (condition){REVERSAL_BEHIND, upper, station, last, .sign = sign});
            add_reversal(fair, (condition){REVERSAL_AHEAD, upper, station + 1, first, .sign = sign});
        }
    }
}

/* The limit is on the change from the baseline, whose own waves may be smoothed away beyond that. */
static void add_ripples(fairness *fair, bool upper)
{
    for (int first = 0; first + RIPPLE_STENCIL <= RIPPLE_INTERVALS; first++) {
        double of_root = 0;
        for (int station = first; station < first + RIPPLE_STENCIL; station++)
            of_root += ripple_weight(first, station) * sqrt(ripple_station(station));
        for (int sign = -1; sign <= 1; sign += 2) {
            condition of = {RIPPLE, upper, first, .sign = sign};
            of.scale = greatest_ripple + greatest_nose_change * of_root;
            of.limit = fmax(0, measure(fair, &of, NULL)) + of.scale;
            fair->conditions[fair->count++] = of;
        }
    }
}

static void add_end_thicknesses(fairness *fair)
{
    for (int station = 0; station < COUNT_OF(end_thicknesses); station++) {
        condition of = {END_THICKNESS, .station = station, .scale = end_thicknesses[station].least};
        of.limit = fmax(-of.scale, kept_thickness * measure(fair, &of, NULL));
        fair->conditions[fair->count++] = of;
    }
}

fairness *fairness_create(pool *memory, const shape_settings *settings, const section *airfoil, outline wall)
{
    point points[OUTLINE_POINTS + 1];
    const outline baseline =
        airfoil != NULL ? section_sample_reopened(airfoil, OUTLINE_POINTS, points) : wall;
    fairness *fair = pool_allocate(memory, 1, sizeof *fair);
    if (fair == NULL || !shaped_outline_init(&fair->shape, memory, settings, baseline))
        return NULL;
    fair->conditions = POOL_ARRAY(memory, condition, MOST_CONDITIONS);
    fair->values = POOL_ARRAY(memory, double, fair->shape.basis.count);
    fair->by_point = POOL_ARRAY(memory, point, baseline.count);
    if (memory->failed)
        return NULL;
    measure_convexity(fair);
    for (int upper = 1; upper >= outline_is_open(baseline); upper--) {
        add_reversals(fair, upper);
        add_ripples(fair, upper);
    }
    if (!outline_is_open(baseline))
        add_end_thicknesses(fair);
    return fair;
}

int fairness_count(const fairness *fair)
{
    return fair->count;
}

static void move_to(fairness *fair, const double *values)
{
    const size_t size = fair->shape.basis.count * sizeof *values;
    if (memcmp((const char *)fair->values, (const char *)values, size) == 0)
        return;
    shaped_outline_move(&fair->shape, memcpy(fair->values, values, size));
    measure_convexity(fair);
}

double fairness_value(fairness *fair, int index, const double *values, double *gradient)
{
    const condition *of = &fair->conditions[index];
    move_to(fair, values);
    point *by_point =
        gradient != NULL ? memset(fair->by_point, 0, fair->shape.wall.count * sizeof(point)) : NULL;
    const double value = measure(fair, of, by_point);
    if (gradient != NULL)
        shape_reverse(&fair->shape.basis, by_point, gradient);
    for (int k = 0; gradient != NULL && k < fair->shape.basis.count; k++)
        gradient[k] /= of->scale;
    return (value - of->limit) / of->scale;
}

void fairness_describe(const fairness *fair, int index, buffer *text)
{
    const condition *of = &fair->conditions[index];
    const char *surface = of->upper ? "upper" : "lower";
    if (of->kind == END_THICKNESS)
        buffer_puts(text, end_thicknesses[of->station].at < 0.5 ? "pinched nose" : "razor-thin tail");
    else if (of->kind == RIPPLE)
        buffer_printf(text, "abrupt change of curvature in the %s surface near x = %.2f", surface,
                      0.5 * (ripple_station(of->station + 1) + ripple_station(of->station + 2)));
    else
        buffer_printf(text, "new wave in the %s surface near x = %.2f", surface,
                      convexity_station(of->station));
}
