#include "support/drawing.h"

#include "support/check.h"

#include <stdlib.h>
#include <string.h>

void drawn_path_read(const char *svg, const char *marker, drawn_path *path)
{
    assert_contains(svg, marker);
    char *text = strstr(strstr(svg, marker), " d=\"") + 4;
    point at = {0, 0};
    path->count = path->moves = 0;
    while (*text != '"') {
        if (strncmp(text, "h0", 2) == 0) {
            text += 2;
            continue;
        }
        assert_true(path->count < MOST_PATH_POINTS);
        const bool starts = *text == 'm';
        at.x += strtod(text + starts, &text);
        at.y += strtod(text, &text);
        path->moves += starts;
        path->starts[path->count] = starts;
        path->points[path->count++] = at;
    }
}

bool drawn_path_covers(const drawn_path *path, point at)
{
    bool inside = false;
    for (int i = 1; i < path->count; i++) {
        const point a = path->points[i - 1], b = path->points[i];
        if (!path->starts[i] && (a.y > at.y) != (b.y > at.y))
            inside ^= at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return inside;
}

double drawn_path_length(const drawn_path *path)
{
    double length = 0;
    for (int i = 1; i < path->count; i++)
        length += path->starts[i] ? 0 : point_distance(path->points[i - 1], path->points[i]);
    return length;
}

void assert_well_formed(const char *markup)
{
    const char *open[16] = {NULL};
    int depth = 0;
    for (const char *tag = strchr(markup, '<'); tag != NULL; tag = strchr(tag + 1, '<')) {
        const char *end = strpbrk(tag + 1, "<>");
        assert_true(end != NULL && *end == '>');
        if (tag[1] == '/') {
            assert_true(depth > 0);
            assert_memory_equal(open[--depth], tag + 2, strcspn(tag + 2, ">"));
        } else if (end[-1] != '/' && tag[1] != '?') {
            assert_true(depth < COUNT_OF(open));
            open[depth++] = tag + 1;
        }
    }
    assert_int_equal(depth, 0);
    assert_null(strstr(markup, "nan"));
    assert_null(strstr(markup, "inf"));
    assert_null(strstr(markup, "9223372036854775808")); /* a rounded NaN */
}

mesh *shaken_square(int n, uint64_t *seed)
{
    const int row = n + 1;
    mesh *grid = mesh_create(row * row, 2 * n * n, 4 * n);
    assert_non_null(grid);
    grid->cell_count = 0;
    for (int node = 0; node < row * row; node++) {
        const int i = node % row, j = node / row;
        const double shake = i % n == 0 || j % n == 0 ? 0 : 0.2;
        grid->nodes[node].x = (i + random_between(seed, -shake, shake)) / n;
        grid->nodes[node].y = (j + random_between(seed, -shake, shake)) / n;
        if (i == n || j == n)
            continue;
        const bool split = random_between(seed, 0, 1) < 0.5;
        grid->cells[grid->cell_count++] =
            (mesh_cell){split ? 3 : 4, {node, node + 1, node + row + 1, node + row}};
        if (split)
            grid->cells[grid->cell_count++] = (mesh_cell){3, {node, node + row + 1, node + row}};
    }
    const int steps[] = {1, row, -1, -row};
    for (int i = 0, node = 0; i < 4 * n; node += steps[i++ / n])
        grid->segments[i] = (mesh_segment){node, node + steps[i / n], BOUNDARY_FARFIELD};
    return grid;
}
