#include "param/shape.h"

#include "param/family.h"

#include <string.h>

static const shape_family *const families[] = {
    [SHAPE_HICKS_HENNE] = &hicks_henne_family,
    [SHAPE_BEZIER] = &bezier_family,
    [SHAPE_CST] = &cst_family,
    [SHAPE_WAGNER] = &wagner_family,
    [SHAPE_LEGENDRE] = &legendre_family,
    [SHAPE_PATCHED] = &patched_family,
    [SHAPE_FERGUSON] = &ferguson_family,
    [SHAPE_BSPLINE] = &bspline_family,
};

int shape_variables_per_surface(const shape_settings *settings)
{
    const shape_family *family = families[settings->type];
    return family->variables != NULL ? family->variables(settings) : settings->count;
}

int shape_edge_modes_per_surface(const shape_settings *settings)
{
    return families[settings->type]->edge_mode != NULL ? EDGE_MODES : 0;
}

int shape_surface_count(const shape_settings *settings, bool open)
{
    return open || settings->symmetric || settings->region.surface != SURFACE_BOTH ? 1 : 2;
}

/* What one variable is. Those of the family come first, surface by surface, and then the edge modes. */
typedef struct {
    bool lower, edge;
    int index;
} variable_role;

static variable_role role_of(const shape_basis *basis, int variable)
{
    const int each = shape_variables_per_surface(basis->settings), regular = basis->surfaces * each;
    const bool edge = variable >= regular;
    const int place = edge ? variable - regular : variable, width = edge ? EDGE_MODES : each;
    return (variable_role){place >= width || basis->settings->region.surface == SURFACE_LOWER, edge,
                           place % width};
}

/* The family is laid over the region in place of the chord. At an end that lies within the chord, the
 * family's coordinate comes to rest, so that the modes vanish to second order and do not crowd there. A
 * window adds one order more, which makes the curvature continuous. Such a start is no nose, so the square
 * root that would make it round is undone. */
static point mode_at(const shape_settings *settings, variable_role role, double x)
{
    const double from = settings->region.from, to = settings->region.to > 0 ? settings->region.to : 1;
    const double along = (x - from) / (to - from);
    if (!(along > 0 && along < 1))
        return (point){0, 0};
    double station = along, window = 1;
    if (from > 0 || to < 1) {
        const double first = from > 0 ? 0 : M_PI_2, last = to < 1 ? M_PI : M_PI_2,
                     angle = first + along * (last - first);
        const double u = (cos(first) - cos(angle)) / (cos(first) - cos(last));
        station = from > 0 ? u * u * (2 - u) : u;
        window = sin(angle);
    }
    if (!(station > 0 && station < 1))
        return (point){0, 0};
    const shape_family *family = families[settings->type];
    return point_scale(window, role.edge ? family->edge_mode(role.index, station)
                                         : family->mode(settings, role.index, station));
}

bool shape_init(shape_basis *basis, pool *memory, const shape_settings *settings, outline wall)
{
    const int surfaces = shape_surface_count(settings, outline_is_open(wall));
    const int each = shape_variables_per_surface(settings) +
                     (settings->edge_modes ? shape_edge_modes_per_surface(settings) : 0);
    const bool tilts = settings->nose_height && surfaces == 2;
    *basis = (shape_basis){settings, surfaces * each + tilts, wall.count, NULL, surfaces, tilts};
    basis->modes = POOL_ARRAY(memory, point, (size_t)basis->count * wall.count);
    for (int variable = 0; basis->modes != NULL && variable < surfaces * each; variable++) {
        const variable_role role = role_of(basis, variable);
        for (int k = 0; k < wall.count; k++) {
            const bool lower = k > wall.nose, mirrored = lower && settings->symmetric;
            if (lower != role.lower && !mirrored)
                continue;
            const point mode = mode_at(settings, role, outline_chord_fraction(wall, k));
            basis->modes[(size_t)variable * wall.count + k] = (point){mode.x, mirrored ? -mode.y : mode.y};
        }
    }
    for (int k = 0; basis->modes != NULL && tilts && k < wall.count; k++)
        basis->modes[(size_t)(basis->count - 1) * wall.count + k].y = 1 - outline_chord_fraction(wall, k);
    return basis->modes != NULL;
}

void shape_displace(const shape_basis *basis, const double *values, point *displacement)
{
    memset(displacement, 0, basis->wall_count * sizeof *displacement);
    for (int variable = 0; variable < basis->count; variable++)
        for (int k = 0; k < basis->wall_count; k++)
            displacement[k] = point_along(displacement[k], values[variable], shape_mode(basis, variable)[k]);
}

/* Many functions of the shape depend on a few nodes only, so the others are passed over. */
void shape_reverse(const shape_basis *basis, const point *by_wall, double *gradient)
{
    memset(gradient, 0, basis->count * sizeof *gradient);
    for (int k = 0; k < basis->wall_count; k++)
        for (int variable = 0; (by_wall[k].x != 0 || by_wall[k].y != 0) && variable < basis->count;
             variable++)
            gradient[variable] += point_dot(by_wall[k], shape_mode(basis, variable)[k]);
}

void shape_variable_name(const shape_basis *basis, int variable, buffer *text)
{
    static const char *const edge_names[EDGE_MODES] = {"nose", "tail_slope", "tail_curvature"};
    const shape_family *family = families[basis->settings->type];
    if (basis->tilts && variable == basis->count - 1) {
        buffer_puts(text, "nose_height");
        return;
    }
    const variable_role role = role_of(basis, variable);
    buffer_puts(text, role.lower ? "lower_" : "upper_");
    if (role.edge)
        buffer_puts(text, edge_names[role.index]);
    else if (family->name != NULL)
        family->name(basis->settings, role.index, text);
    else
        buffer_printf(text, "%d", role.index + 1);
}
