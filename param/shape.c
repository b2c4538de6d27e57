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
};

int shape_variables_per_surface(const shape_settings *settings)
{
    const shape_family *family = families[settings->type];
    return family->variables != NULL ? family->variables(settings) : settings->count;
}

bool shape_init(shape_basis *basis, pool *memory, const shape_settings *settings, outline wall)
{
    const int each = shape_variables_per_surface(settings);
    const bool both = !settings->symmetric && !outline_is_open(wall);
    *basis = (shape_basis){settings, both ? 2 * each : each, wall.count, NULL};
    basis->modes = POOL_ARRAY(memory, point, (size_t)basis->count * wall.count);
    if (basis->modes == NULL)
        return false;
    for (int k = 0; k < wall.count; k++) {
        const double x = outline_chord_fraction(wall, k);
        const bool lower = k > wall.nose;
        for (int index = 0; index < each && x > 0 && x < 1; index++) {
            point mode = families[settings->type]->mode(settings, index, x);
            mode.y *= lower && settings->symmetric ? -1 : 1;
            basis->modes[(size_t)(lower && both ? each + index : index) * wall.count + k] = mode;
        }
    }
    return true;
}

void shape_displace(const shape_basis *basis, const double *values, point *displacement)
{
    memset(displacement, 0, basis->wall_count * sizeof *displacement);
    for (int variable = 0; variable < basis->count; variable++)
        for (int k = 0; k < basis->wall_count; k++)
            displacement[k] = point_along(displacement[k], values[variable], shape_mode(basis, variable)[k]);
}

void shape_reverse(const shape_basis *basis, const point *by_wall, double *gradient)
{
    for (int variable = 0; variable < basis->count; variable++) {
        double sum = 0;
        for (int k = 0; k < basis->wall_count; k++)
            sum += point_dot(by_wall[k], shape_mode(basis, variable)[k]);
        gradient[variable] = sum;
    }
}

void shape_variable_name(const shape_basis *basis, int variable, buffer *text)
{
    const shape_family *family = families[basis->settings->type];
    const int each = shape_variables_per_surface(basis->settings);
    buffer_puts(text, variable < each ? "upper_" : "lower_");
    if (family->name != NULL)
        family->name(basis->settings, variable % each, text);
    else
        buffer_printf(text, "%d", variable % each + 1);
}
