#include "io/pressure_surfaces.h"

#include "io/pressure_chord.h"

#include <math.h>
#include <stdlib.h>

static const char LABEL_CURE[] = "Put a line \"upper\" or \"lower\" above each surface, or add a column "
                                 "of those words.";

typedef struct {
    double low, high;
} interval;

static interval interval_with(interval range, double value)
{
    return (interval){fmin(range.low, value), fmax(range.high, value)};
}

static interval x_range(const pressure_reading *readings, int count)
{
    interval range = {INFINITY, -INFINITY};
    for (int i = 0; i < count; i++)
        range = interval_with(range, readings[i].x);
    return range;
}

/* Takes y from z for a cut through a wing, whose y is constant. False unless every reading has a height. */
static bool choose_heights(pressure_table *table)
{
    interval y = {INFINITY, -INFINITY}, z = y;
    for (int i = 0; i < table->count; i++) {
        y = interval_with(y, table->readings[i].y);
        z = interval_with(z, table->readings[i].z);
    }
    const bool in_z = z.high - z.low > fmax(y.high - y.low, 0);
    bool complete = in_z || y.high > y.low;
    for (int i = 0; i < table->count; i++) {
        if (in_z)
            table->readings[i].y = table->readings[i].z;
        complete &= !isnan(table->readings[i].y);
    }
    return complete;
}

typedef struct {
    int count;
    int at[2]; /* the readings at which the first two happen */
} x_reversals;

/* Where x changes direction, by more than it does round a cambered nose. */
static x_reversals find_reversals(const pressure_table *table)
{
    const pressure_reading *readings = table->readings;
    const interval range = x_range(readings, table->count);
    const double slack = 0.02 * (range.high - range.low);
    x_reversals reversals = {0};
    double direction = 0;
    for (int i = 1, farthest = 0; i < table->count; i++) {
        const double step = readings[i].x - readings[farthest].x;
        const bool reversed = direction * step <= 0 && fabs(step) > slack;
        if (reversed && direction != 0 && reversals.count++ < 2)
            reversals.at[reversals.count - 1] = farthest;
        if (reversed)
            direction = copysign(1, step);
        if (direction * step > 0)
            farthest = i;
    }
    return reversals;
}

static int count_side(const pressure_table *table, surface_side side)
{
    int count = 0;
    for (int i = 0; i < table->count; i++)
        count += table->readings[i].side == side;
    return count;
}

/* Three columns without names hold x, y and Cp, or, when x runs one way, x and the Cp of each surface. */
static foil_status unfold_three_columns(foil_context *context, pressure_table *table)
{
    const int count = table->count;
    const interval range = x_range(table->readings, count);
    double height = 0;
    int unit_steps = 0;
    for (int i = 0; i < count; i++) {
        height = fmax(height, fabs(table->readings[i].y));
        unit_steps += table->readings[i].x == i + 1;
    }
    const bool one_surface = count_side(table, SIDE_UNKNOWN) == 0;
    const bool side_by_side = find_reversals(table).count == 0 && !one_surface;
    const bool plausible = side_by_side ? height > 0.15 : height < 0.5 * fmax(range.high, 1);
    if (!plausible || unit_steps == count || (side_by_side && 2 * count > MAX_PRESSURE_READINGS))
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s:%d: cannot tell what the three columns hold. Add a header above the numbers, "
                            "such as \"x y cp\" or \"x cp_upper cp_lower\".",
                            table->path, table->readings[0].line);
    if (!side_by_side)
        return FOIL_OK;
    context_note(context,
                 "%s: the columns are taken to be x, upper Cp and lower Cp. A header can say otherwise.",
                 table->path);
    for (int i = 0; i < count; i++) {
        pressure_reading *upper = &table->readings[i], *lower = &table->readings[table->count++];
        *lower = *upper;
        lower->side = SIDE_LOWER;
        upper->side = SIDE_UPPER;
        upper->cp = table->request.negated ? -upper->y : upper->y;
        upper->y = lower->y = NAN;
    }
    return FOIL_OK;
}

/* The last two readings along a surface. */
typedef struct {
    const pressure_reading *earlier, *last;
} surface_track;

/* How far a reading is from a surface's linear extrapolation. A round nose is straight against the square
 * root of x. Cp helps where the surfaces are close. Without y, evenly spaced stations are a sign too. */
static double extrapolation_error(surface_track track, const pressure_reading *next, double nose,
                                  bool has_heights)
{
    const pressure_reading *a = track.earlier, *b = track.last;
    const double root = sqrt(fmax(b->share - nose, 0));
    const double step = root - sqrt(fmax(a->share - nose, 0)),
                 next_step = sqrt(fmax(next->share - nose, 0)) - root;
    const double ratio = fabs(step) > 1e-6 ? next_step / step : 0;
    const double cp_error = fabs(b->cp + ratio * (b->cp - a->cp) - next->cp);
    if (!has_heights)
        return fabs(next_step - step) + 0.1 * cp_error;
    return fabs(b->y + ratio * (b->y - a->y) - next->y) + 0.002 * cp_error;
}

/* Whether the reading at which a loop turns is the last of its first surface. */
static bool ends_first_surface(const pressure_table *table, int at, bool has_heights)
{
    const pressure_reading *reversal = &table->readings[at];
    const surface_track before = {reversal - (at > 1 ? 2 : 1), reversal - 1};
    const surface_track after = {reversal + (at + 2 < table->count ? 2 : 1), reversal + 1};
    const double nose = fmin(reversal->share, 0);
    return reversal[1].x == reversal->x || extrapolation_error(before, reversal, nose, has_heights) <=
                                               extrapolation_error(after, reversal, nose, has_heights);
}

/* The mean height of a surface within a range of x, or of all its readings if none of it lies there. */
static double mean_height(const pressure_reading *readings, int count, interval range)
{
    double area = 0, length = 0, sum = readings[0].y;
    for (int i = 1; i < count; i++) {
        const pressure_reading *a = &readings[i - 1], *b = &readings[i];
        const double low = fmax(fmin(a->x, b->x), range.low), high = fmin(fmax(a->x, b->x), range.high);
        sum += b->y;
        if (high > low) {
            area += (high - low) * (a->y + (b->y - a->y) * ((low + high) / 2 - a->x) / (b->x - a->x));
            length += high - low;
        }
    }
    return length > 0 ? area / length : sum / count;
}

static surface_side side_of_first_surface(const pressure_table *table, int second)
{
    const pressure_reading *readings = table->readings;
    const int rest = table->count - second;
    return mean_height(readings, second, x_range(readings + second, rest)) >=
                   mean_height(readings + second, rest, x_range(readings, second))
               ? SIDE_UPPER
               : SIDE_LOWER;
}

/* The first reading of the second surface; 0 when the order of x shows no two surfaces. */
static int find_second_surface(const pressure_table *table, x_reversals reversals, bool has_heights)
{
    const pressure_reading *reversal = &table->readings[reversals.at[0]];
    if (reversals.count == 1)
        return reversals.at[0] + ends_first_surface(table, reversals.at[0], has_heights);
    if (reversals.count != 2)
        return 0;
    /* Two blocks that run the same way, with one long step back between them. */
    const double way_back = fabs(table->readings[reversals.at[1]].x - reversal->x);
    for (int i = reversals.at[0]; i < reversals.at[1]; i++)
        if (fabs(table->readings[i + 1].x - table->readings[i].x) > 0.9 * way_back)
            return i + 1;
    return 0;
}

static int compare_x(const void *left, const void *right)
{
    const pressure_reading *a = left, *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : a->line - b->line;
}

/* Follows both surfaces from a pair of readings, one on each, to the nose or the tail. */
static void follow_surfaces(pressure_table *table, int pair, int step)
{
    pressure_reading *readings = table->readings;
    const pressure_reading *top = &readings[pair + (readings[pair].side != SIDE_UPPER)];
    const pressure_reading *bottom = &readings[pair + (readings[pair].side == SIDE_UPPER)];
    surface_track upper = {top, top}, lower = {bottom, bottom};
    const double nose = fmin(readings[0].share, 0);
    for (int i = step > 0 ? pair + 2 : pair - 1; i >= 0 && i < table->count; i += step) {
        pressure_reading *next = &readings[i];
        const bool is_upper =
            extrapolation_error(upper, next, nose, true) <= extrapolation_error(lower, next, nose, true);
        surface_track *track = is_upper ? &upper : &lower;
        next->side = is_upper ? SIDE_UPPER : SIDE_LOWER;
        if (next->x != track->last->x)
            *track = (surface_track){track->last, next};
    }
}

/* Serves readings in any order. Sorted by x, y zigzags between two surfaces but only arches along one. */
static void assign_by_height(foil_context *context, pressure_table *table)
{
    pressure_reading *readings = table->readings;
    qsort(readings, table->count, sizeof *readings, compare_x);
    interval heights = {readings[0].y, readings[0].y};
    double travel = 0;
    int widest = 0, fore = 0;
    for (int i = 1; i < table->count; i++) {
        const double jump = fabs(readings[i].y - readings[i - 1].y);
        heights = interval_with(heights, readings[i].y);
        travel += jump;
        widest = jump > fabs(readings[widest + 1].y - readings[widest].y) ? i - 1 : widest;
        fore = readings[i - 1].share < 0.02 ? i : fore;
    }
    if (travel > 3 * (heights.high - heights.low)) {
        readings[widest].side = readings[widest].y > readings[widest + 1].y ? SIDE_UPPER : SIDE_LOWER;
        readings[widest + 1].side = -readings[widest].side;
        follow_surfaces(table, widest, 1);
        follow_surfaces(table, widest, -1);
        return;
    }
    const bool upper = readings[fore].y > 0;
    for (int i = 0; i < table->count; i++)
        readings[i].side = upper ? SIDE_UPPER : SIDE_LOWER;
    context_note(context, "%s: the stations are taken to be on the %s surface alone, from the sign of y.",
                 table->path, upper ? "upper" : "lower");
}

/* The lift that the readings give if those from `first` to before `end` are the upper surface's. */
static double lift_of(const pressure_table *table, int first, int end)
{
    double lift = 0;
    for (int i = 1; i < table->count; i++) {
        const pressure_reading *a = &table->readings[i - 1], *b = &table->readings[i];
        if (i != first && i != end)
            lift += (i > first && i < end ? -0.5 : 0.5) * (a->cp + b->cp) * fabs(b->share - a->share);
    }
    return lift;
}

/* A solver's loop may start anywhere, and run either way. It turns at both the nose and the tail, and ends
 * beside its start. Its order says nothing of the surfaces, so the one with more suction is taken as upper.
 */
static bool assign_round_loop(foil_context *context, pressure_table *table, x_reversals reversals)
{
    pressure_reading *readings = table->readings;
    const pressure_reading *last = &readings[table->count - 1];
    int nose = 0, tail = 0;
    for (int i = 1; i < table->count; i++) {
        nose = readings[i].share < readings[nose].share ? i : nose;
        tail = readings[i].share > readings[tail].share ? i : tail;
    }
    const double margin =
        1e-3; /* a cambered nose or a slanted base reaches this far past an end of the list */
    if (reversals.count > 2 || readings[nose].share + margin > fmin(readings->share, last->share) ||
        readings[tail].share - margin < fmax(readings->share, last->share) ||
        fabs(last->x - readings->x) >
            2.1 * fmax(fabs(readings[1].x - readings[0].x), fabs(last[0].x - last[-1].x)))
        return false;
    const int earlier = nose < tail ? nose : tail, later = nose + tail - earlier;
    const int first = earlier + ends_first_surface(table, earlier, false),
              end = later + ends_first_surface(table, later, false);
    const surface_side middle = lift_of(table, first, end) >= 0 ? SIDE_UPPER : SIDE_LOWER;
    for (int i = 0; i < table->count; i++)
        readings[i].side = i >= first && i < end ? middle : -middle;
    context_note(context,
                 "%s: the stations from line %d to line %d are taken to be on the %s surface, so that the "
                 "lift is positive. Label the surfaces if that is wrong.",
                 table->path, readings[first].line, readings[end - 1].line,
                 middle == SIDE_UPPER ? "upper" : "lower");
    return true;
}

/* `first` is the surface that is assumed to come first in a file with no heights. */
static foil_status assign_without_labels(foil_context *context, pressure_table *table, x_reversals reversals,
                                         surface_side first)
{
    const bool has_heights = choose_heights(table);
    const int second = find_second_surface(table, reversals, has_heights);
    if (second == 0 && has_heights) {
        assign_by_height(context, table);
        return FOIL_OK;
    }
    if (!has_heights && assign_round_loop(context, table, reversals))
        return FOIL_OK;
    if (reversals.count == 0)
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s: the surfaces cannot be told apart, since x runs one way and there is no y "
                            "and no label. %s",
                            table->path, LABEL_CURE);
    if (second == 0)
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s:%d: the surfaces cannot be told apart, since x turns back %d times and there "
                            "is no y and no label. Give one distribution in a file. %s",
                            table->path, table->readings[reversals.at[1]].line, reversals.count, LABEL_CURE);
    if (has_heights)
        first = side_of_first_surface(table, second);
    const bool lifts_down = (int)first * lift_of(table, 0, second) < -0.1;
    if (!has_heights)
        context_report(context, lifts_down ? FOIL_EVENT_WARNING : FOIL_EVENT_NOTE,
                       "%s: the stations before line %d are taken to be on the %s surface%s. Label the "
                       "surfaces if that is wrong.",
                       table->path, table->readings[second].line, first == SIDE_UPPER ? "upper" : "lower",
                       lifts_down ? ", which makes the lift negative" : "");
    for (int i = 0; i < table->count; i++)
        table->readings[i].side = i < second ? first : -first;
    return FOIL_OK;
}

static foil_status assign_surfaces(foil_context *context, pressure_table *table)
{
    pressure_reading *readings = table->readings;
    const x_reversals reversals = find_reversals(table);
    int labelled = 0;
    while (labelled < table->count && readings[labelled].side == SIDE_UNKNOWN)
        labelled++;
    if (labelled == table->count)
        return assign_without_labels(context, table, reversals, SIDE_UPPER);
    /* One label above a whole loop, such as "upper surface first", is for its first part only. */
    if (count_side(table, readings[labelled].side) == table->count && reversals.count > 0) {
        const int second = find_second_surface(table, reversals, false);
        if (4 * second > table->count && 4 * second < 3 * table->count)
            return assign_without_labels(context, table, reversals, readings[0].side);
    }
    /* What has no label is the other surface, unless it is just a first point, at the nose. */
    const surface_side known = readings[labelled].side;
    for (int i = 0; i < table->count; i++)
        if (readings[i].side == SIDE_UNKNOWN)
            readings[i].side = i == 0 && labelled == 1 ? known : -known;
    return FOIL_OK;
}

static int compare_selig(const void *left, const void *right)
{
    const pressure_reading *a = left, *b = right;
    if (a->side != b->side)
        return b->side - a->side;
    return a->side == SIDE_UPPER && a->x != b->x ? compare_x(b, a) : compare_x(a, b);
}

/* Averages repeated stations. A few are jumps or repeated taps, but many mean two distributions. */
static foil_status merge_repeats(foil_context *context, pressure_table *table)
{
    pressure_reading *readings = table->readings;
    int kept = 0, conflicts = 0, conflict_line = 0;
    for (int first = 0, end; first < table->count; first = end) {
        interval values = {readings[first].cp, readings[first].cp};
        double mean = readings[first].cp, weight = readings[first].weight;
        for (end = first + 1; end < table->count && readings[end].side == readings[first].side &&
                              readings[end].x == readings[first].x;
             end++) {
            values = interval_with(values, readings[end].cp);
            weight = fmax(weight, readings[end].weight);
            mean += readings[end].cp / (end + 1 - first) - mean / (end + 1 - first);
        }
        if (values.high - values.low > 0.1 && conflicts++ == 0)
            conflict_line = readings[end - 1].line;
        readings[kept] = readings[first];
        readings[kept].weight = weight;
        readings[kept++].cp = mean;
    }
    table->count = kept;
    if (conflicts > 2 && 5 * conflicts > kept)
        return context_fail(
            context, FOIL_BAD_INPUT,
            "%s:%d: %d stations come more than once on a surface, with different Cp. Give one "
            "distribution in a file. %s",
            table->path, conflict_line, conflicts, LABEL_CURE);
    if (conflicts > 0)
        context_note(context,
                     "%s:%d: a station is repeated with a different Cp (%d in all). The mean is used.",
                     table->path, conflict_line, conflicts);
    return FOIL_OK;
}

foil_status pressure_surfaces_arrange(foil_context *context, pressure_table *table)
{
    foil_status status = table->unnamed_three ? unfold_three_columns(context, table) : FOIL_OK;
    if (status != FOIL_OK)
        return status;
    pressure_chord_guess(table);
    status = assign_surfaces(context, table);
    if (status != FOIL_OK)
        return status;
    qsort(table->readings, table->count, sizeof *table->readings, compare_selig);
    return merge_repeats(context, table);
}
