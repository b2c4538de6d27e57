#include "io/pressure_target.h"

#include "geometry/front.h"
#include "io/pressure_chord.h"
#include "io/pressure_surfaces.h"
#include "physics/gas.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

enum { NAMED_OUTLIERS = 5 };

static const double NOISE = 0.04;     /* in Cp: the scatter of a wind tunnel's taps */
static const double OVERSHOOT = 1.15; /* of a solver's Cp at a stagnation point, over the true value */
static const double NOSE = 0.1;       /* the share of the chord that holds stagnation and suction peaks */

/* A gap that was left on purpose is wider than a fifth of the chord at its middle, and than this many times
 * the mean gap of its surface. */
static const double OPEN_GAP = 0.4, OPEN_RATIO = 4;

/* Isentropic below Mach 1. Above it, the total pressure behind a normal shock (Rayleigh's pitot formula). */
static double stagnation_cp(double mach)
{
    const double g = GAMMA, m2 = mach * mach;
    if (mach < 1e-3)
        return 1;
    const double shock = mach > 1 ? (2 * g * m2 - (g - 1)) / (g + 1) : 1;
    const double rise = mach > 1 ? (g + 1) / 2 * m2 / shock : 1 + (g - 1) / 2 * m2;
    return (shock * pow(rise, g / (g - 1)) - 1) / (g / 2 * m2);
}

typedef struct {
    const pressure_reading *least, *greatest;
} cp_extremes;

static cp_extremes find_extremes(const pressure_table *table)
{
    cp_extremes extremes = {table->readings, table->readings};
    for (int i = 1; i < table->count; i++) {
        const pressure_reading *reading = &table->readings[i];
        extremes.least = reading->cp < extremes.least->cp ? reading : extremes.least;
        extremes.greatest = reading->cp > extremes.greatest->cp ? reading : extremes.greatest;
    }
    return extremes;
}

/* Whether a reading lies far outside the range of its two neighbours, while they and the readings beyond
 * them are level or, round the nose, on one steady slope. The flanks of a true peak lean towards it, and a
 * shock has a level on each side. */
static bool is_outlier(const pressure_table *table, int i)
{
    const pressure_reading *here = &table->readings[i], *before = here - 1, *after = here + 1;
    const double excess =
        fmax(here->cp - fmax(before->cp, after->cp), fmin(before->cp, after->cp) - here->cp);
    const double gap = fabs((int)before->side * before->share - (int)after->side * after->share);
    if (excess < 0.25 || gap > 0.21)
        return false;
    const double across = after->cp - before->cp;
    const double lead_in = i > 1 ? before->cp - before[-1].cp : 0;
    const double lead_out = i + 2 < table->count ? after[1].cp - after->cp : 0;
    if (fmax(fabs(across), fmax(fabs(lead_in), fabs(lead_out))) < excess / 3)
        return true;
    const double trend = copysign(1, across);
    return gap < 0.02 && here->share < NOSE && fmin(trend * lead_in, trend * lead_out) > excess / 5;
}

/* With few stations, the stagnation point or the suction peak may be one reading with no flanks. */
static bool may_be_peak(const pressure_reading *reading, cp_extremes extremes, double stagnation)
{
    return reading->share < NOSE && ((reading == extremes.greatest && reading->cp < OVERSHOOT * stagnation) ||
                                     (reading == extremes.least && reading->cp > -20));
}

static foil_status drop_outliers(foil_context *context, pressure_table *table, double stagnation,
                                 pool *memory)
{
    pressure_reading *kept = POOL_ARRAY(memory, pressure_reading, table->count);
    if (kept == NULL)
        return context_out_of_memory(context);
    const cp_extremes extremes = find_extremes(table);
    int count = 0, outliers = 0;
    for (int i = 0; i < table->count; i++) {
        const pressure_reading *reading = &table->readings[i];
        if (i == 0 || i + 1 == table->count || may_be_peak(reading, extremes, stagnation) ||
            !is_outlier(table, i))
            kept[count++] = *reading;
        else if (++outliers <= NAMED_OUTLIERS)
            context_note(
                context,
                "%s:%d: the point at x = %g is far out of line with its neighbours, and is left out.",
                table->path, reading->line, reading->x);
    }
    if (outliers > NAMED_OUTLIERS)
        context_warn(context, "%s: %d stray points are left out in all. Check the file.", table->path,
                     outliers);
    table->readings = kept;
    table->count = count;
    return FOIL_OK;
}

/* The mean Cp along a surface between two shares of the chord. NAN unless stations cover half of that. */
static double mean_cp(const pressure_table *table, surface_side side, double from, double to)
{
    double area = 0, length = 0;
    for (int i = 1; i < table->count; i++) {
        const pressure_reading *a = &table->readings[i - 1], *b = &table->readings[i];
        const double step = fmin(fmax(a->share, b->share), to) - fmax(fmin(a->share, b->share), from);
        if (a->side == side && b->side == side && step > 0) {
            area += step * (a->cp + b->cp) / 2;
            length += step;
        }
    }
    return length >= (to - from) / 2 ? area / length : NAN;
}

/* Thickness speeds a subsonic flow up, and lift cancels between the surfaces, so the mean Cp at mid-chord is
 * negative. Nearer Mach 1 and beyond it, the sure sign is the compression round the nose. */
static bool looks_negated(const pressure_table *table, double mach)
{
    if (mach >= 0.9)
        return mean_cp(table, SIDE_UPPER, 0, 0.02) + mean_cp(table, SIDE_LOWER, 0, 0.02) < -0.2;
    const double upper = mean_cp(table, SIDE_UPPER, 0.15, 0.6), lower = mean_cp(table, SIDE_LOWER, 0.15, 0.6);
    return isnan(lower) ? upper > 0.15 : (upper + lower) / 2 > NOISE;
}

static const char *sign_advice(bool negated)
{
    return negated ? "The file probably holds Cp itself, not -Cp: remove `inverse.negate: true`."
                   : "The file probably holds -Cp: `inverse.negate: true` flips it.";
}

/* The highest reading that is further above the stagnation value than noise or a solver can explain. */
static const pressure_reading *find_impossible(const pressure_table *table, double stagnation, bool suspect)
{
    const double overshoot = table->own_surface ? 10 : OVERSHOOT;
    const pressure_reading *worst = NULL;
    for (int i = 0; i < table->count; i++) {
        const pressure_reading *reading = &table->readings[i];
        const bool may_stagnate = !suspect && (fabs(reading->share - 0.5) > 0.5 - NOSE || table->own_surface);
        if (reading->cp > (may_stagnate ? overshoot * stagnation : stagnation + NOISE) &&
            (worst == NULL || reading->cp > worst->cp))
            worst = reading;
    }
    return worst;
}

static foil_status check_sign(foil_context *context, const pressure_table *table, pressure_request request)
{
    const double stagnation = stagnation_cp(request.mach);
    const bool suspect = looks_negated(table, request.mach);
    const pressure_reading *impossible = find_impossible(table, stagnation, suspect);
    if (impossible != NULL) {
        const bool either_way = -find_extremes(table).least->cp > OVERSHOOT * stagnation;
        return context_fail(
            context, FOIL_BAD_INPUT, "%s:%d: Cp = %g%s is above the stagnation value, %.3f at Mach %g. %s%s",
            table->path, impossible->line, impossible->cp, request.negated ? ", once flipped," : "",
            stagnation, request.mach, sign_advice(request.negated),
            either_way ? " It is too high with the other sign too, so check `flow.mach`, and "
                         "that the column is a coefficient and not a pressure."
                       : "");
    }
    if (table->minus_cp_line > 0 && !request.negated)
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s:%d: the column is headed -Cp. `inverse.negate: true` flips it.", table->path,
                            table->minus_cp_line);
    if (suspect)
        context_warn(context, "%s: the target has %s. %s", table->path,
                     request.mach < 0.9 ? "pressure at mid-chord, where an airfoil has suction"
                                        : "suction round the nose, where an airfoil has pressure",
                     sign_advice(request.negated));
    return FOIL_OK;
}

/* Heights show where the section begins, if the stations run closely round its nose. */
static void find_front(const pressure_table *table, pressure_target *target)
{
    const pressure_reading *at = table->readings;
    for (int i = 1; i < table->count; i++)
        at = table->readings[i].share < at->share ? &table->readings[i] : at;
    if (at == table->readings || at == &table->readings[table->count - 1])
        return;
    const point before = {at[-1].share, at[-1].y}, after = {at[1].share, at[1].y};
    target->knows_front = (before.y - at->y) * (after.y - at->y) < 0 && fmax(before.x, after.x) < 0.1 * NOSE;
    target->front = front_of_points(before, (point){at->share, at->y}, after);
}

static foil_status list_stations(foil_context *context, const pressure_table *table, pressure_target *target)
{
    target->stations = POOL_ARRAY(&target->memory, pressure_station, table->count);
    if (target->stations == NULL)
        return context_out_of_memory(context);
    double heaviest = DBL_MIN;
    for (int i = 0; i < table->count; i++)
        heaviest = fmax(heaviest, table->readings[i].weight);
    int uppers = 0;
    while (uppers < table->count && table->readings[uppers].side == SIDE_UPPER)
        uppers++;
    for (int i = 0; i < table->count; i++) {
        const pressure_reading *reading = &table->readings[i < uppers ? uppers - 1 - i : i];
        const pressure_station *last = &target->stations[target->count - (target->count > 0)];
        if (i == 0 || i == uppers ||
            reading->share > last->x) /* dividing by the chord may round two into one */
            target->stations[target->count++] =
                (pressure_station){reading->share, reading->cp, i < uppers, reading->weight / heaviest,
                                   STATION_GIVEN,  .doubt = 0};
    }
    find_front(table, target);
    return FOIL_OK;
}

foil_status pressure_target_check_coverage(foil_context *context, const char *path,
                                           const pressure_target *target)
{
    for (int index = 0; index < target->count; index++)
        if (pressure_target_covers(target, index) &&
            target->stations[index].weight + target->stations[index + 1].weight > 0)
            return FOIL_OK;
    return context_fail(context, FOIL_BAD_INPUT,
                        "%s: the stations cover no stretch of the chord. Give at least two on one surface, "
                        "with a weight above 0.",
                        path);
}

foil_status pressure_target_read(foil_context *context, const char *path, pressure_request request,
                                 pressure_target *target)
{
    pool scratch = {0};
    pressure_table table = {.path = path, .request = request};
    foil_status status = pressure_table_read(context, &scratch, &table);
    for (int i = 0; i < table.count && request.negated; i++)
        table.readings[i].cp = -table.readings[i].cp;
    if (status == FOIL_OK)
        status = pressure_surfaces_arrange(context, &table);
    if (status == FOIL_OK)
        status = pressure_chord_measure(context, &table);
    if (status == FOIL_OK)
        status = drop_outliers(context, &table, stagnation_cp(request.mach), &scratch);
    if (status == FOIL_OK)
        status = check_sign(context, &table, request);
    if (status == FOIL_OK)
        status = list_stations(context, &table, target);
    pool_free(&scratch);
    return status;
}

double station_gap(const pressure_target *target, int index)
{
    if (index < 0 || index + 1 >= target->count)
        return 0;
    const pressure_station *here = &target->stations[index];
    return here[1].upper != here->upper ? 0 : fmax(1e-6, cosine_angle(here[1].x) - cosine_angle(here->x));
}

bool pressure_target_covers(const pressure_target *target, int index)
{
    const double gap = station_gap(target, index);
    if (gap < OPEN_GAP)
        return gap > 0;
    double length = 0;
    int gaps = -1;
    for (int k = 0; k < target->count; k++)
        if (target->stations[k].upper == target->stations[index].upper) {
            length += station_gap(target, k);
            gaps++;
        }
    return gap * gaps < OPEN_RATIO * length;
}

void pressure_target_note_coverage(foil_context *context, const pressure_target *target)
{
    char covered[2][64] = {"none", "none"};
    for (int first = 0, last = 0; first < target->count; first = ++last) {
        const pressure_station *stations = target->stations;
        double open = 0;
        for (; station_gap(target, last) > 0; last++)
            open += pressure_target_covers(target, last) ? 0 : stations[last + 1].x - stations[last].x;
        const double from = fmax(stations[first].x, 0), to = fmin(stations[last].x, 1);
        snprintf(covered[stations[first].upper], sizeof covered[0], "%.0f%% (x = %.3f to %.3f%s)",
                 100 * fmax(to - from - open, 0), from, to, open > 0 ? ", in parts" : "");
    }
    context_note(context, "the target covers %s of the chord on the upper surface, and %s on the lower.",
                 covered[1], covered[0]);
}
