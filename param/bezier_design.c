#include "param/bezier_design.h"

#include "param/bezier_fit.h"

/* When no curve is that close, more points or a rougher polygon must come this many times nearer. */
static const double WORTHWHILE_GAIN = 1.25;
/* In chords. The weight of a miss grows towards the tail, and levels off over this length. */
static const double TAIL_LENGTH = 0.05;
/* In chords. No mesh feels the lift of a kink that is nearer to the tail than about this. */
static const double TAIL_CELL = 0.002;
/* The excess turning that a polygon may have, in radians. With the first it is nearly as fair as its curve,
 * and beyond the last it starts to zigzag. */
static const double TURNINGS[] = {0.1, 0.25, 0.5};
enum { LEAST_POINTS = 5 };

typedef struct {
    int count;
    double turning;
} curve_form;

/* One surface, from the nose to the tail. */
typedef struct {
    int count;
    point *before, *after;
    double chord, *fraction;
    bezier_sample *shape, *displacement;
    const bezier_curve *given;
    bezier_curve offsets; /* has no points unless the displacement is exactly this curve */
} surface_data;

static void take_points(const bezier_request *request, bool lower, surface_data *surface)
{
    const int nose = request->baseline.nose;
    surface->count = lower ? request->baseline.count - nose : nose + 1;
    for (int k = 0; k < surface->count; k++) {
        surface->before[k] = request->baseline.points[lower ? nose + k : nose - k];
        surface->after[k] = request->optimum.points[lower ? nose + k : nose - k];
    }
    surface->chord = surface->before[surface->count - 1].x - surface->before[0].x;
    for (int k = 0; k < surface->count; k++)
        surface->fraction[k] =
            fmax(0, fmin(1, (surface->before[k].x - surface->before[0].x) / surface->chord));
}

/* With x = (1 - cos a) / 2, thin-airfoil theory gives a change dy of one surface the lift of the integral of
 * dy / (1 - x) over a. The tail thus counts most, and is fitted more closely. The miss is taken normal to the
 * surface. */
static void take_samples(surface_data *surface)
{
    for (int k = 0; k < surface->count; k++) {
        const int back = k > 0 ? k - 1 : k, ahead = k + 1 < surface->count ? k + 1 : k;
        const double x = surface->fraction[k];
        const double step =
            0.5 * fabs(cosine_angle(surface->fraction[ahead]) - cosine_angle(surface->fraction[back]));
        const point side = point_subtract(surface->before[ahead], surface->before[back]);
        const double level = side.x * side.x / point_dot(side, side);
        const double t =
            surface->given != NULL ? bezier_nearest(surface->given, surface->before[k], sqrt(x)) : sqrt(x);
        surface->shape[k] = (bezier_sample){t,
                                            {0, surface->before[k].y},
                                            step / M_PI * level / (1 - x + TAIL_LENGTH),
                                            step / (1 - x + TAIL_CELL)};
        surface->displacement[k] = surface->shape[k];
        surface->displacement[k].shift = point_subtract(surface->after[k], surface->before[k]);
    }
}

static void take_surface(const bezier_request *request, int side, bool given, surface_data *surface)
{
    surface->given = given ? &request->given->surfaces[side] : NULL;
    take_points(request, side == 1, surface);
    take_samples(surface);
}

/* The Bezier coefficients of t^2 are i (i - 1) / (n (n - 1)). */
static double square_law(const bezier_curve *line, int i)
{
    const int n = line->count - 1;
    return line->control[0].x + (line->control[n].x - line->control[0].x) * i * (i - 1) / (n * (n - 1));
}

static bool follows_square_law(const bezier_curve *line)
{
    bool follows = line->count > 2;
    for (int i = 1; follows && i < line->count - 1; i++)
        follows = fabs(line->control[i].x - square_law(line, i)) < 1e-8;
    return follows;
}

/* The variables of a surface as the curve that it is displaced by, unless a region bends their modes. */
static bezier_curve offsets_of(const bezier_request *request, bool lower)
{
    const shape_settings *settings = request->settings;
    const shape_region region = settings->region;
    if (region.surface == (lower ? SURFACE_UPPER : SURFACE_LOWER) && !settings->symmetric)
        return (bezier_curve){.count = 2};
    if (region.from > 0 || (region.to > 0 && region.to < 1) || settings->count + 2 > BEZIER_DESIGN_MAX_POINTS)
        return (bezier_curve){0};
    const int each = settings->move == MOVE_XY ? 2 : 1;
    const bool second = lower && !settings->symmetric && region.surface == SURFACE_BOTH;
    const double *values = request->values + (second ? each * settings->count : 0);
    const double sign = lower && settings->symmetric ? -1 : 1;
    bezier_curve offsets = {.count = settings->count + 2};
    for (int i = 1; i <= settings->count; i++, values += each)
        offsets.control[i] = (point){each == 2 ? values[0] : 0, sign * values[each - 1]};
    return offsets;
}

static bezier_curve baseline_curve(const surface_data *surface, curve_form form)
{
    const int count = form.count;
    if (surface->given != NULL) {
        bezier_curve line = *surface->given;
        bezier_elevate(&line, count);
        return line;
    }
    const double nose = surface->before[0].x;
    bezier_curve axis = {count, {{nose, 0}}};
    axis.control[count - 1].x = nose + surface->chord;
    for (int i = 1; i < count - 1; i++)
        axis.control[i].x = square_law(&axis, i);
    return bezier_fit(&axis, surface->shape, surface->count, form.turning);
}

/* `line` has at least as many points as `offsets`. */
static bezier_curve curve_sum(const bezier_curve *line, bezier_curve offsets)
{
    bezier_elevate(&offsets, line->count);
    for (int i = 0; i < line->count; i++)
        offsets.control[i] = point_add(line->control[i], offsets.control[i]);
    return offsets;
}

static bezier_curve optimum_curve(const surface_data *surface, const bezier_curve *baseline, curve_form form)
{
    return surface->offsets.count > 0
               ? curve_sum(baseline, surface->offsets)
               : bezier_fit(baseline, surface->displacement, surface->count, form.turning);
}

/* Returns the greatest distance as y, and its station as x. The nose is left out: it ends the curve. */
static point greatest_miss(const surface_data *surface, const point *points, const bezier_curve *line)
{
    point worst = {0, 0};
    for (int k = 1; k < surface->count; k++) {
        const point nearest = bezier_point(line, bezier_nearest(line, points[k], surface->shape[k].t));
        const double miss = point_distance(nearest, points[k]) / surface->chord;
        worst = miss > worst.y ? (point){surface->fraction[k], miss} : worst;
    }
    return worst;
}

/* How many times too far such curves are from what is wanted, and at least 1. Variables that zigzag count
 * too, since more points smooth their polygon. */
static double shortfall(const surface_data *surface, curve_form form)
{
    const bezier_curve before = baseline_curve(surface, form), after = optimum_curve(surface, &before, form);
    const double error = fmax(greatest_miss(surface, surface->before, &before).y,
                              greatest_miss(surface, surface->after, &after).y);
    const double added_turning = bezier_excess_turning(&after) - bezier_excess_turning(&before);
    return fmax(1, error / BEZIER_WANTED_ERROR) * fmax(1, added_turning / TURNINGS[COUNT_OF(TURNINGS) - 1]);
}

/* The forms are tried in the order of preference: the smoothest polygon first, and then the fewest points. */
static curve_form choose_form(const surface_data *surface)
{
    const int own = surface->given != NULL ? surface->given->count : 0;
    const int fewest = (int)fmax(LEAST_POINTS, fmax(own, surface->offsets.count));
    curve_form forms[COUNT_OF(TURNINGS) * BEZIER_DESIGN_MAX_POINTS] = {{0}};
    double found[COUNT_OF(forms)] = {0}, least = INFINITY;
    int tried = 0, chosen = 0;
    for (int level = 0; level < COUNT_OF(TURNINGS); level++)
        for (int count = fewest; count <= BEZIER_DESIGN_MAX_POINTS; count++, tried++) {
            forms[tried] = (curve_form){count, TURNINGS[level]};
            found[tried] = shortfall(surface, forms[tried]);
            if (found[tried] == 1)
                return forms[tried];
            least = fmin(least, found[tried]);
        }
    while (found[chosen] > WORTHWHILE_GAIN * least)
        chosen++;
    return forms[chosen];
}

static void note_miss(bezier_section *result, point miss)
{
    if (miss.y > result->error) {
        result->error = miss.y;
        result->error_at = miss.x;
    }
}

/* Curves that were read do not serve if the section has since been moved or scaled, or has its nose
 * elsewhere. */
static bool given_curves_serve(const bezier_request *request, surface_data *surface)
{
    bool serve = request->given != NULL;
    for (int side = 0; serve && side < 2; side++) {
        take_surface(request, side, true, surface);
        serve = surface->given->count <= BEZIER_DESIGN_MAX_POINTS &&
                greatest_miss(surface, surface->before, surface->given).y <= BEZIER_WANTED_ERROR;
    }
    return serve;
}

static bool allocate_surface(pool *memory, int room, surface_data *surface)
{
    *surface = (surface_data){.before = POOL_ARRAY(memory, point, room),
                              .after = POOL_ARRAY(memory, point, room),
                              .fraction = POOL_ARRAY(memory, double, room),
                              .shape = POOL_ARRAY(memory, bezier_sample, room),
                              .displacement = POOL_ARRAY(memory, bezier_sample, room)};
    return !memory->failed;
}

static void measure_errors(const surface_data *surface, int side, bezier_design *result)
{
    note_miss(&result->baseline,
              greatest_miss(surface, surface->before, &result->baseline.curves.surfaces[side]));
    note_miss(&result->optimum,
              greatest_miss(surface, surface->after, &result->optimum.curves.surfaces[side]));
}

bool bezier_design_find(pool *memory, const bezier_request *request, bezier_design *result)
{
    surface_data surface;
    if (!allocate_surface(memory, request->baseline.count, &surface))
        return false;
    *result = (bezier_design){.given = given_curves_serve(request, &surface), .exact = true};
    for (int side = 0; side < 2; side++) {
        take_surface(request, side, result->given, &surface);
        surface.offsets = offsets_of(request, side == 1);
        if (surface.given != NULL && surface.offsets.count > 2 && !follows_square_law(surface.given))
            surface.offsets.count = 0;
        result->exact = result->exact && surface.offsets.count > 0;
        const curve_form form = choose_form(&surface);
        const bezier_curve before = baseline_curve(&surface, form);
        result->baseline.curves.surfaces[side] = before;
        result->optimum.curves.surfaces[side] = optimum_curve(&surface, &before, form);
        measure_errors(&surface, side, result);
    }
    return true;
}

/* The camber is the curve 4 t^3 (1 - t), whose peak is 27/64. It leaves the nose's radius alone. */
bool bezier_design_add_camber(pool *memory, const bezier_request *request, double height,
                              bezier_design *result)
{
    surface_data surface;
    if (!allocate_surface(memory, request->baseline.count, &surface))
        return false;
    result->camber += height;
    result->exact = result->exact && !result->given;
    result->baseline.error = result->optimum.error = 0;
    for (int side = 0; side < 2; side++) {
        take_surface(request, side, result->given, &surface);
        const bezier_curve camber = {LEAST_POINTS, {[3] = {0, height * surface.chord * 64 / 27}}};
        bezier_curve *before = &result->baseline.curves.surfaces[side],
                     *after = &result->optimum.curves.surfaces[side];
        *before = result->given ? *before : curve_sum(before, camber);
        *after = curve_sum(after, camber);
        measure_errors(&surface, side, result);
    }
    return true;
}
