#include "case/rules_shape.h"

#include "case/origin.h"
#include "mesh/channel.h"
#include "param/shape.h"

/* A mesh has too few nodes on a shorter stretch of wall to feel its modes apart. */
static const double shortest_region = 0.05;

static foil_status check_region(const foil_case *job)
{
    const shape_region region = job->shape.region;
    if (region.to - region.from < shortest_region - 1e-12)
        return case_fail(job, region.to < 1 ? "shape.region.to" : "shape.region.from",
                         "the region runs from %g to %g. Make `to` at least %g more than `from`.",
                         region.from, region.to, shortest_region);
    if (region.surface != SURFACE_BOTH && job->shape.symmetric)
        return case_fail(job, "shape.region.surface",
                         "a symmetric shape moves both surfaces. Remove this, or shape.symmetric.");
    return FOIL_OK;
}

static foil_status check_per_variable(const foil_case *job, const char *name, const number_list *list,
                                      bool fits, int variables)
{
    if (list->count == 0 || list->count == variables || fits)
        return FOIL_OK;
    return case_fail(job, name,
                     "lists %d values, but a count of %d makes %d variables. Give one value for each, upper "
                     "surface first.",
                     list->count, job->shape.count, variables);
}

foil_status case_check_variables(const foil_case *job, bool open)
{
    const shape_settings *shape = &job->shape;
    if (open && shape->region.surface == SURFACE_LOWER)
        return case_fail(job, "shape.region.surface", "this wall has an upper surface only. Remove this.");
    const int surfaces = shape_surface_count(shape, open),
              regular = surfaces * shape_variables_per_surface(shape);
    const int with_edges = regular + (shape->edge_modes ? surfaces * shape_edge_modes_per_surface(shape) : 0);
    const int variables = with_edges + (shape->nose_height && surfaces == 2);
    foil_status status =
        check_per_variable(job, "shape.values", &shape->values,
                           shape->values.count == regular || shape->values.count == with_edges,
                           shape->values.count > regular ? variables : regular);
    if (status == FOIL_OK)
        status = check_per_variable(job, "shape.min", &shape->min, shape->min.count == 1, variables);
    if (status == FOIL_OK)
        status = check_per_variable(job, "shape.max", &shape->max, shape->max.count == 1, variables);
    for (int k = 0; status == FOIL_OK && shape->min.count > 0 && shape->max.count > 0 && k < variables; k++)
        if (shape->min.value[k % shape->min.count] > shape->max.value[k % shape->max.count])
            return case_fail(job, "shape.min", "is above shape.max for variable %d. Swap them.", k + 1);
    return status;
}

/* Nothing else switches fairness off without the key. */
bool case_resumes_release(const foil_case *job)
{
    return !job->shape.fair && origin_source(job, "shape.fair") == 0;
}

/* Whether a list has a number for each variable, with so many edge modes on each surface. The wall of an
 * imported mesh has not been read yet, and may be open. */
static bool lists_each(const foil_case *job, const number_list *list, int edge_modes)
{
    const int regular = shape_variables_per_surface(&job->shape);
    const int surfaces = shape_surface_count(&job->shape, channel_bump_height(job->airfoil) > 0);
    const bool fits_open_wall =
        *job->mesh.file != '\0' && list->count == regular + edge_modes && list->count != surfaces * regular;
    return fits_open_wall || list->count == surfaces * (regular + edge_modes);
}

/* A fair search needs the edge modes, and so does an inverse design. Each goes without them only where the
 * case bounds each variable, and has no bounds for them. Any other run has them when one of its lists does.
 */
static bool has_edge_modes(const foil_case *job, command_kind task)
{
    const shape_settings *shape = &job->shape;
    const int edges = shape_edge_modes_per_surface(shape);
    if (lists_each(job, &shape->values, edges) || lists_each(job, &shape->min, edges) ||
        lists_each(job, &shape->max, edges))
        return true;
    const bool needed =
        task == COMMAND_INVERSE ? !case_resumes_release(job) : shape->fair && task == COMMAND_OPTIMIZE;
    return needed && shape->min.count <= 1 && shape->max.count <= 1;
}

/* A target pressure fixes the section's incidence too, which its nose must be free to follow unless alpha is.
 * In an optimisation that would only be a change of alpha in disguise. Any run has the variable when one of
 * its lists does. */
static bool has_nose_height(const foil_case *job, command_kind task)
{
    const shape_settings *shape = &job->shape;
    const int edges = shape_edge_modes_per_surface(shape),
              variables = 2 * (shape_variables_per_surface(shape) + edges) + 1;
    if (edges == 0 || shape_surface_count(shape, channel_bump_height(job->airfoil) > 0) < 2 ||
        shape->region.from > 0 || shape->region.to < 1)
        return false;
    if (shape->values.count == variables || shape->min.count == variables || shape->max.count == variables)
        return true;
    return task == COMMAND_INVERSE && shape->edge_modes && shape->min.count <= 1 && shape->max.count <= 1 &&
           !job->condition.fixed_lift && !job->optimize.free_alpha;
}

foil_status rules_of_shape(foil_case *job, command_kind task)
{
    number_list *values = &job->shape.values;
    for (int k = values->count; k < MAX_VARIABLES; k++)
        values->value[k] = 0;
    job->shape.edge_modes = has_edge_modes(job, task);
    job->shape.nose_height = has_nose_height(job, task);
    job->shape.edge_modes |= job->shape.nose_height;
    const foil_status status = check_region(job);
    /* The wall of an imported mesh may have one surface or two, so its lists are judged once it is read. */
    if (status != FOIL_OK || *job->mesh.file != '\0')
        return status;
    return case_check_variables(job, channel_bump_height(job->airfoil) > 0);
}
