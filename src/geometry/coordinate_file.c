#include "geometry/coordinate_file.h"

#include "base/text_file.h"

#include <stdio.h>
#include <stdlib.h>

static void add_point(coordinates *list, point next)
{
    if (list->count == 0 || point_distance(next, list->points[list->count - 1]) > 0)
        list->points[list->count++] = next;
}

/* Lednicer files give the two surfaces' counts, then each surface from nose to tail. */
static void order_points(const point *rows, int count, coordinates *list)
{
    const bool lednicer = count > 0 && rows[0].x > 1.5 && rows[0].x < count && rows[0].y > 1.5;
    const int upper = lednicer ? (int)rows[0].x : 0;
    for (int i = upper; i > 0; i--)
        add_point(list, rows[i]);
    for (int i = lednicer ? upper + 1 : 0; i < count; i++)
        add_point(list, rows[i]);
}

foil_status coordinate_file_read(foil_context *context, const char *path, coordinates *list)
{
    buffer text = {0};
    const foil_status status = text_file_read(context, path, "coordinate file", 16 << 20, &text);
    if (status != FOIL_OK)
        return status;
    point *rows = POOL_ARRAY(&list->memory, point, text.length / 3 + 1);
    list->points = POOL_ARRAY(&list->memory, point, text.length / 3 + 1);
    int count = 0;
    char *rest = text.data;
    for (char *line; !list->memory.failed && (line = text_next_line(&rest)) != NULL;) {
        char *middle, *end;
        rows[count].x = strtod(line, &middle);
        rows[count].y = strtod(middle, &end);
        if (end != middle)
            count++;
        else if (list->name[0] == '\0')
            snprintf(list->name, sizeof list->name, "%s", line);
    }
    buffer_free(&text);
    if (list->memory.failed)
        return context_out_of_memory(context);
    order_points(rows, count, list);
    if (list->count < 5)
        return context_fail(context, FOIL_BAD_INPUT, "%s: no coordinates. Give x and y on each line.", path);
    return FOIL_OK;
}
