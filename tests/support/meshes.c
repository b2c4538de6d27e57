#include "support/meshes.h"

#include "mesh/topology.h"
#include "support/check.h"

#include <complex.h>

static void fill_square(mesh *grid, int corner, int stride, uint64_t *seed)
{
    const int a = corner, b = corner + stride, c = b + 1, d = a + 1;
    const double choice = random_between(seed, 0, 4);
    if (choice < 2) {
        grid->cells[grid->cell_count++] = (mesh_cell){4, {a, b, c, d}};
        return;
    }
    grid->cells[grid->cell_count++] = (mesh_cell){3, {a, b, choice < 3 ? c : d}};
    grid->cells[grid->cell_count++] = (mesh_cell){3, {choice < 3 ? a : b, c, d}};
}

static void bound_patch(mesh *grid, int columns, int rows)
{
    const int stride = rows + 1;
    mesh_segment *side = grid->segments;
    for (int i = 0; i < columns; i++) {
        *side++ = (mesh_segment){i * stride, (i + 1) * stride, BOUNDARY_WALL};
        *side++ = (mesh_segment){(i + 1) * stride + rows, i * stride + rows, BOUNDARY_SYMMETRY};
    }
    for (int j = 0; j < rows; j++) {
        *side++ = (mesh_segment){j + 1, j, BOUNDARY_INLET};
        *side++ = (mesh_segment){columns * stride + j, columns * stride + j + 1, BOUNDARY_OUTLET};
    }
    grid->nose = columns;
    grid->wall_count = columns + 1;
    for (int k = 0; k <= columns; k++)
        grid->wall[k] = (columns - k) * stride;
}

mesh *patch_mesh(int columns, int rows, uint64_t seed)
{
    mesh *grid = mesh_create((columns + 1) * (rows + 1), 2 * columns * rows, 2 * (columns + rows));
    assert_non_null(grid);
    grid->cell_count = 0;
    for (int i = 0; i <= columns; i++)
        for (int j = 0; j <= rows; j++) {
            const double shake = i > 0 && i < columns && j > 0 && j < rows ? 0.2 : 0;
            const double x = i + random_between(&seed, -shake, shake);
            const double y = j + random_between(&seed, -shake, shake);
            grid->nodes[i * (rows + 1) + j] = (point){x / columns, y / rows};
            if (i < columns && j < rows)
                fill_square(grid, i * (rows + 1) + j, rows + 1, &seed);
        }
    bound_patch(grid, columns, rows);
    return grid;
}

mesh *bump_mesh(void)
{
    mesh *grid = patch_mesh(12, 6, 1);
    for (point *at = grid->nodes; at < grid->nodes + grid->node_count; at++)
        at->y += 0.2 * at->x * (1 - at->x) * (1 - at->y);
    return grid;
}

/* z = n (1 + r^n) / (1 - r^n) with r = (zeta - 1) / (zeta + 1), which tends to zeta far away. */
static double complex mapped(karman_trefftz airfoil, double complex zeta)
{
    const double power = 2 - airfoil.tail_angle / 180;
    const double complex ratio = cpow((zeta - 1) / (zeta + 1), power);
    return power * (1 + ratio) / (1 - ratio);
}

static double mapped_chord(karman_trefftz airfoil)
{
    return 2 - airfoil.tail_angle / 180 - creal(mapped(airfoil, 2 * airfoil.centre.x - 1));
}

double karman_trefftz_lift(karman_trefftz airfoil, double alpha)
{
    const point radius = {1 - airfoil.centre.x, airfoil.centre.y};
    return 8 * M_PI * point_length(radius) * sin(alpha * M_PI / 180 + atan2(radius.y, radius.x)) /
           mapped_chord(airfoil);
}

static void join_rings(mesh *grid, int around)
{
    const int outer = grid->cell_count;
    for (int i = 0; i < around; i++) {
        const int next = (i + 1) % around;
        for (int ring = 0; ring < outer; ring += around)
            grid->cells[ring + i] =
                (mesh_cell){4, {ring + i, ring + around + i, ring + around + next, ring + next}};
        grid->segments[i] = (mesh_segment){next, i, BOUNDARY_WALL};
        grid->segments[around + i] = (mesh_segment){outer + i, outer + next, BOUNDARY_FARFIELD};
        grid->wall[i] = i;
    }
    grid->wall_count = around;
}

mesh *conformal_mesh(karman_trefftz airfoil, int around, int layers)
{
    mesh *grid = mesh_create(around * (layers + 1), around * layers, 2 * around);
    assert_non_null(grid);
    const double complex centre = airfoil.centre.x + airfoil.centre.y * I;
    const double chord = mapped_chord(airfoil), tail = 2 - airfoil.tail_angle / 180;
    grid->nodes[0] = (point){1, 0};
    for (int node = 1; node < grid->node_count; node++) {
        const int layer = node / around;
        const double growth = log(400) * expm1(3.5 * layer / layers) / expm1(3.5);
        const double complex zeta = centre + (1 - centre) * cexp(growth + 2 * M_PI * I * node / around);
        const double complex z = (mapped(airfoil, zeta) - tail) / chord;
        grid->nodes[node] = (point){1 + creal(z), cimag(z)};
    }
    join_rings(grid, around);
    grid->nose = farthest_point(grid->nodes, around, grid->nodes[0]);
    assert_true(mesh_renumber(grid));
    return grid;
}

point *random_points(pool *memory, int count, double size, uint64_t *seed)
{
    point *points = POOL_ARRAY(memory, point, count);
    for (int k = 0; k < count; k++) {
        points[k].x = random_between(seed, -size, size);
        points[k].y = random_between(seed, -size, size);
    }
    return points;
}

double points_dot(const point *a, const point *b, int count)
{
    double sum = 0;
    for (int k = 0; k < count; k++)
        sum += point_dot(a[k], b[k]);
    return sum;
}

point *points_along(pool *memory, const point *base, double factor, const point *change, int count)
{
    point *points = POOL_ARRAY(memory, point, count);
    for (int k = 0; k < count; k++)
        points[k] = point_along(base[k], factor, change[k]);
    return points;
}
