#include "geometry/section.h"

#include "geometry/built_in.h"
#include "geometry/coordinate_file.h"
#include "geometry/curve.h"
#include "geometry/trailing_edge.h"

#include <stdio.h>
#include <stdlib.h>

struct section {
    char name[SECTION_NAME_SIZE];
    curve *line;
    double nose;
    taper closing;
};

bool section_is_built_in(const char *name)
{
    return built_in_matches(name);
}

static foil_status check_outline(foil_context *context, const char *source, outline shape)
{
    double length = 0;
    for (int i = 0; i < shape.count; i++) {
        const double step = point_distance(shape.points[i], shape.points[(i + 1) % shape.count]);
        if (!isfinite(step) || length + step <= length)
            return context_fail(context, FOIL_BAD_INPUT,
                                "%s: point %d of the outline is repeated or not finite. Remove it.", source,
                                i + 1);
        length += step;
    }
    point where;
    if (outline_crosses(shape, &where))
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s: the surfaces cross near x = %.3g. Correct the points there.", source,
                            where.x);
    if (outline_area(shape, NULL) <= 0)
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s: the upper surface is not above the lower. Give the section some thickness.",
                            source);
    return FOIL_OK;
}

/* `source` names the points in messages. Their two ends coincide. */
static foil_status section_create(foil_context *context, const char *source, const coordinates *list,
                                  taper closing, section **result)
{
    const foil_status status = check_outline(context, source, (outline){list->points, list->count - 1, 0});
    if (status != FOIL_OK)
        return status;
    section *airfoil = calloc(1, sizeof *airfoil);
    if (airfoil != NULL)
        airfoil->line = curve_create(list->points, list->count);
    if (airfoil == NULL || airfoil->line == NULL) {
        free(airfoil);
        return context_out_of_memory(context);
    }
    snprintf(airfoil->name, sizeof airfoil->name, "%s", list->name);
    airfoil->nose = curve_farthest(airfoil->line, list->points[0]);
    airfoil->closing = closing;
    *result = airfoil;
    return FOIL_OK;
}

static foil_status read_closed(foil_context *context, const char *path, coordinates *list, taper *closing)
{
    const foil_status status = coordinate_file_read(context, path, list);
    if (status != FOIL_OK)
        return status;
    const point *open = POOL_COPY(&list->memory, point, list->points, list->count);
    if (open == NULL)
        return context_out_of_memory(context);
    *closing = trailing_edge_close(open, list->count, list->points);
    return FOIL_OK;
}

foil_status section_load(foil_context *context, const char *name_or_path, section **result)
{
    *result = NULL;
    coordinates list = {0};
    taper closing = {0};
    foil_status status = built_in_matches(name_or_path) ? built_in_sample(context, name_or_path, &list)
                                                        : read_closed(context, name_or_path, &list, &closing);
    if (status == FOIL_OK)
        status = section_create(context, name_or_path, &list, closing, result);
    if (status == FOIL_OK && point_length(closing.gap) > 0)
        context_note(context,
                     "%s: the trailing edge is %.3g%% of the chord thick. It is closed over the last %.3g%% "
                     "for the flow, keeping the camber line.",
                     name_or_path, 100 * point_length(closing.gap), 100 * closing.length);
    pool_free(&list.memory);
    return status;
}

foil_status section_from_outline(foil_context *context, const char *name, outline shape, section **result)
{
    *result = NULL;
    coordinates list = {.count = shape.count + 1};
    list.points = POOL_ARRAY(&list.memory, point, list.count);
    if (list.points == NULL)
        return context_out_of_memory(context);
    snprintf(list.name, sizeof list.name, "%s", name);
    for (int i = 0; i < shape.count; i++)
        list.points[i] = shape.points[i];
    list.points[shape.count] = list.points[0];
    const foil_status status = section_create(context, name, &list, (taper){0}, result);
    pool_free(&list.memory);
    return status;
}

void section_free(section *airfoil)
{
    if (airfoil == NULL)
        return;
    curve_free(airfoil->line);
    free(airfoil);
}

const char *section_name(const section *airfoil)
{
    return airfoil->name;
}

double section_length(const section *airfoil)
{
    return curve_length(airfoil->line);
}

double section_nose(const section *airfoil)
{
    return airfoil->nose;
}

point section_point(const section *airfoil, double s)
{
    return curve_point(airfoil->line, s);
}

double section_curvature(const section *airfoil, double s)
{
    return curve_curvature(airfoil->line, s);
}

double section_trailing_edge_gap(const section *airfoil)
{
    return point_length(airfoil->closing.gap);
}

void section_reopen(const section *airfoil, outline shape, point *points)
{
    trailing_edge_open(airfoil == NULL ? (taper){0} : airfoil->closing, shape, points);
}
