#include "io/bezier_file.h"

#include "base/text_format.h"
#include "io/delimited_file.h"
#include "io/selig.h"
#include "io/words.h"

#include <string.h>
#include <strings.h>

/* The place of the line that has those words, or the count of lines. */
static int find_marker(coordinate_lines lines, const char *joined_words)
{
    int i = 0;
    while (i < lines.count &&
           (lines.rows[i].numbers > 0 || strcmp(words_of(lines.rows[i].text).joined, joined_words) != 0))
        i++;
    return i;
}

bool bezier_file_matches(const char *path, coordinate_lines lines)
{
    const int start = find_marker(lines, "topstart");
    const char *extension = strrchr(path, '.');
    return start + 2 < lines.count && ((extension != NULL && strcasecmp(extension, ".bez") == 0) ||
                                       lines.rows[start + 1].value[0] == lines.rows[start + 2].value[0]);
}

static foil_status sample_curve(foil_context *context, coordinate_lines lines, bool top, bezier_curve *line,
                                listed_points *listed)
{
    const int first = find_marker(lines, top ? "topstart" : "bottomstart") + 1;
    const int count = find_marker(lines, top ? "topend" : "bottomend") - first;
    const char *name = top ? "Top" : "Bottom";
    if (count < 2 || count > BEZIER_MAX_POINTS || first + count == lines.count)
        return context_fail(context, FOIL_BAD_INPUT,
                            "%s: a Bezier curve is missing or cut short. Give 2 to %d control points between "
                            "the lines \"%s Start\" and \"%s End\".",
                            listed->path, BEZIER_MAX_POINTS, name, name);
    const coordinate_row *controls = &lines.rows[first];
    for (int i = 0; i < count; i++)
        if (controls[i].count != 2 || controls[i].numbers != 2 || controls[i].bracketed > 0)
            return delimited_file_refuse_row(
                &(delimited_file){context, listed->path, .text = controls[i].text, .line = controls[i].line},
                "is not the two numbers of a control point");
    line->count = count;
    for (int i = 0; i < count; i++)
        line->control[i] = (point){controls[i].value[0], controls[i].value[1]};
    for (int k = 0; k <= BEZIER_SECTION_STEPS; k++) {
        listed->points[listed->count] = bezier_point(line, (double)k / BEZIER_SECTION_STEPS);
        listed->lines[listed->count++] = controls[k * (count - 1) / BEZIER_SECTION_STEPS].line;
    }
    return FOIL_OK;
}

foil_status bezier_file_sample(foil_context *context, coordinate_lines lines, coordinates *list,
                               listed_points *listed)
{
    bezier_pair *curves = POOL_ARRAY(&list->memory, bezier_pair, 1);
    list->curves = curves;
    if (curves == NULL || !listed_points_reserve(listed, &list->memory, 2 * (BEZIER_SECTION_STEPS + 1)))
        return context_out_of_memory(context);
    foil_status status = sample_curve(context, lines, true, &curves->surfaces[0], listed);
    if (status == FOIL_OK)
        status = sample_curve(context, lines, false, &curves->surfaces[1], listed);
    if (status == FOIL_OK)
        context_note(context, "%s: the points are read as the control points of two Bezier curves.",
                     listed->path);
    return status;
}

void bezier_file_write(const char *title, const bezier_pair *curves, buffer *out)
{
    selig_put_title(title, out);
    for (int side = 0; side < 2; side++) {
        const char *name = side == 0 ? "Top" : "Bottom";
        const bezier_curve *line = &curves->surfaces[side];
        buffer_printf(out, "\n%s Start\n", name);
        for (int i = 0; i < line->count; i++) {
            text_put_number(out, "% .10f", line->control[i].x);
            buffer_puts(out, " ");
            text_put_number(out, "% .10f", line->control[i].y);
            buffer_puts(out, "\n");
        }
        buffer_printf(out, "%s End", name);
    }
    buffer_puts(out, "\n");
}
