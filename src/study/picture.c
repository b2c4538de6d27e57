#include "study/picture.h"

#include "output/selig.h"
#include "output/vtu.h"
#include "physics/gas.h"

#include <stdio.h>

bool picture_take(study *run, int index, const char *label, picture *result)
{
    const mesh *grid = run->baseline.grid;
    const operating_point *at = &run->model->points[index];
    const int count = grid->wall_count + !outline_is_open(run->model->shape.wall);
    point *wall = POOL_ARRAY(&run->memory, point, grid->wall_count);
    *result = (picture){
        .label = label,
        .condition = at->condition,
        .values = at->values,
        .nodes = POOL_COPY(&run->memory, point, run->model->shape.volumes->position, grid->node_count),
        .wall_count = count,
        .x = study_numbers(run, count),
        .cp = study_numbers(run, count),
        .mach = study_numbers(run, grid->node_count)};
    if (run->memory.failed)
        return false;
    result->wall = mesh_outline(grid, result->nodes, wall);
    for (int node = 0; node < grid->node_count; node++)
        result->mach[node] = local_mach(at->state[node]);
    for (int k = 0; k < count; k++) {
        const int node = grid->wall[k % grid->wall_count];
        result->x[k] = result->nodes[node].x;
        result->cp[k] = pressure_coefficient(at->condition, at->state[node][PRESSURE]);
        result->greatest_mach = fmax(result->greatest_mach, result->mach[node]);
    }
    return true;
}

void picture_write_section(study *run, const point *nodes)
{
    const mesh *grid = run->baseline.grid;
    point *wall = POOL_ARRAY(&run->memory, point, 2 * grid->wall_count + 1);
    run->failed |= wall == NULL;
    if (wall == NULL)
        return;
    const bool designed = run->command == COMMAND_OPTIMIZE || run->command == COMMAND_INVERSE;
    char title[2 * NAME_SIZE];
    snprintf(title, sizeof title, "%s%s", run->name, designed ? " (redesigned)" : "");
    const outline shape = mesh_outline(grid, nodes, wall);
    section_reopen(run->baseline.airfoil, shape, wall + shape.count);
    selig_write(title, wall + shape.count, shape.count + 1 - 2 * shape.base,
                folder_file(run->folder, "airfoil.dat"));
}

static void write_surface(study *run, const picture *shown)
{
    const mesh *grid = run->baseline.grid;
    table sheet = {0};
    const table_column columns[] = {{.name = "x", .format = "%g"},
                                    {.name = "y", .format = "%g"},
                                    {.name = "cp", .format = "%g"},
                                    {.name = "mach", .format = "%g"}};
    table_add_columns(&sheet, columns, COUNT_OF(columns));
    for (int k = 0; k < shown->wall_count; k++) {
        const int node = grid->wall[k % grid->wall_count];
        table_add_numbers(&sheet,
                          (double[]){shown->x[k], shown->nodes[node].y, shown->cp[k], shown->mach[node]}, 4);
    }
    study_write_table(run, "surface.csv", &sheet);
}

static void write_field(study *run, const picture *shown)
{
    const mesh *grid = run->baseline.grid;
    const vec *state = run->model->points[0].state;
    double *density = study_numbers(run, grid->node_count), *pressure = study_numbers(run, grid->node_count);
    double *cp = study_numbers(run, grid->node_count);
    point *velocity = POOL_ARRAY(&run->memory, point, grid->node_count);
    run->failed |= run->memory.failed;
    if (run->memory.failed)
        return;
    for (int node = 0; node < grid->node_count; node++) {
        density[node] = state[node][DENSITY];
        pressure[node] = state[node][PRESSURE];
        cp[node] = pressure_coefficient(shown->condition, pressure[node]);
        velocity[node] = (point){state[node][VELOCITY_X], state[node][VELOCITY_Y]};
    }
    const vtu_field fields[] = {{"density", density, NULL},
                                {"velocity", NULL, velocity},
                                {"pressure", pressure, NULL},
                                {"cp", cp, NULL},
                                {"mach", shown->mach, NULL}};
    vtu_write(grid, shown->nodes, fields, COUNT_OF(fields), folder_file(run->folder, "flow.vtu"));
}

void picture_write_files(study *run, const picture *flow_picture)
{
    picture_write_section(run, flow_picture->nodes);
    write_surface(run, flow_picture);
    write_field(run, flow_picture);
}

plot picture_pressure_plot(const picture *before, const picture *after)
{
    plot figure = {.x = {.label = "x"},
                   .y = {.label = "C_{p}", .reversed = true},
                   .reference = {"sonic", critical_pressure_coefficient(after->condition)}};
    if (before != NULL)
        figure.series[0] = (plot_series){before->label, before->x, before->cp, .count = before->wall_count,
                                         .style = PLOT_BASELINE};
    figure.series[1] =
        (plot_series){after->label, after->x, after->cp, .count = after->wall_count, .color = PLOT_BLUE};
    return figure;
}

void picture_add_shapes(study *run, const picture *before, const picture *after)
{
    plot figure = {.x = {.label = "x"}, .y = {.label = "y"}};
    if (before != NULL)
        figure.series[0] = (plot_series){before->label, .points = before->wall.points,
                                         .count = before->wall.count, .closed = true, .style = PLOT_BASELINE};
    figure.series[1] = (plot_series){after->label, .points = after->wall.points, .count = after->wall.count,
                                     .closed = true, .color = PLOT_BLUE};
    report_add_plot(&run->page, "The section, with y magnified.", &figure);
    figure.equal_scales = true;
    report_add_plot(&run->page, "The section to scale.", &figure);
}

static field_plot contours_of(const study *run, const picture *shown)
{
    return (field_plot){.view = {.grid = run->baseline.grid, .nodes = shown->nodes},
                        .values = shown->mach,
                        .label = "Mach number",
                        .emphasis = {"sonic", 1}};
}

void picture_add_contours(study *run, const picture *before, const picture *after)
{
    field_plot last = contours_of(run, after);
    if (before != NULL) {
        field_plot first = contours_of(run, before);
        field_plot_share_range(&first, &last);
        report_add_field(&run->page, "Mach number round the baseline.", &first);
    }
    report_add_field(&run->page, before != NULL ? "Mach number round the new section." : "Mach number.",
                     &last);
}
