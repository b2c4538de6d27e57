#include "mesh/channel.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { COARSE_ROWS = 16, MOST_PERCENT = 30 };

double channel_bump_height(const char *name)
{
    if (strncasecmp(name, "bump", 4) != 0 || strspn(name + 4, "0123456789") != strlen(name + 4))
        return 0;
    const long percent = strtol(name + 4, NULL, 10);
    return percent <= MOST_PERCENT ? (double)percent / 100 : 0;
}

/* t runs from -0.5 at the inlet to 1.5 at the outlet. Half the columns lie on the bump, and the rest widen
 * smoothly away from it. */
static point floor_point(double height, double t)
{
    const double beyond = fmax(-t, t - 1);
    if (beyond >= 0)
        return (point){t + copysign(12 * beyond * beyond * beyond, t), 0};
    const double radius = (0.25 + height * height) / (2 * height);
    return (point){t, sqrt(radius * radius - (t - 0.5) * (t - 0.5)) - radius + height};
}

static void connect_columns(mesh *grid, int columns, int rows)
{
    const int stride = rows + 1;
    mesh_segment *side = grid->segments;
    for (int i = 0; i < columns; i++) {
        const int left = i * stride, right = left + stride;
        for (int j = 0; j < rows; j++)
            grid->cells[i * rows + j] = (mesh_cell){4, {left + j, right + j, right + j + 1, left + j + 1}};
        *side++ = (mesh_segment){left, right, i >= rows && i < 3 * rows ? BOUNDARY_WALL : BOUNDARY_SYMMETRY};
        *side++ = (mesh_segment){right + rows, left + rows, BOUNDARY_SYMMETRY};
    }
    for (int j = 0; j < rows; j++) {
        *side++ = (mesh_segment){j + 1, j, BOUNDARY_INLET};
        *side++ = (mesh_segment){columns * stride + j, columns * stride + j + 1, BOUNDARY_OUTLET};
    }
    grid->nose = 2 * rows;
    grid->wall_count = grid->nose + 1;
    for (int k = 0; k < grid->wall_count; k++)
        grid->wall[k] = (3 * rows - k) * stride;
}

foil_status channel_generate(foil_context *context, double height, mesh_level level, mesh **result)
{
    const int rows = COARSE_ROWS << level, columns = 4 * rows;
    mesh *grid = *result = mesh_create((columns + 1) * (rows + 1), columns * rows, 2 * (columns + rows));
    if (grid == NULL)
        return context_out_of_memory(context);
    for (int i = 0; i <= columns; i++) {
        const point base = floor_point(height, 2.0 * i / columns - 0.5);
        for (int j = 0; j <= rows; j++) {
            const double t = (double)j / rows;
            grid->nodes[i * (rows + 1) + j] = (point){base.x, base.y + (1 - base.y) * 0.5 * t * (1 + t)};
        }
    }
    connect_columns(grid, columns, rows);
    return FOIL_OK;
}
