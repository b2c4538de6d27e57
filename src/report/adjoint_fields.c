#include "report/adjoint_fields.h"

#include "adjoint/description.h"
#include "analysis/function_kind.h"

enum { ADJOINT_ARRAYS = 4, NAME_ROOM = 48 };

static void write_file(report *out, const volume_field *flow, const adjoint_fields *fields, pool *scratch)
{
    static const char *const equations[ADJOINT_ARRAYS] = {"mass", "momentum", "energy", "nu_tilde"};
    char names[ADJOINT_FUNCTIONS][ADJOINT_ARRAYS][NAME_ROOM];
    vtu_field arrays[MAX_FIELD_ARRAYS + ADJOINT_FUNCTIONS * ADJOINT_ARRAYS];
    int count = volume_field_arrays(flow, scratch, arrays);
    for (int f = 0; f < fields->count; f++) {
        const adjoint_field *psi = &fields->item[f];
        for (int k = 0; k < ADJOINT_ARRAYS; k++)
            snprintf(names[f][k], NAME_ROOM, "adjoint_%s_%s", function_kind_name(psi->kind), equations[k]);
        arrays[count++] = (vtu_field){names[f][0], psi->mass, NULL};
        arrays[count++] = (vtu_field){names[f][1], NULL, psi->momentum};
        arrays[count++] = (vtu_field){names[f][2], psi->energy, NULL};
        if (psi->nu_tilde != NULL)
            arrays[count++] = (vtu_field){names[f][3], psi->nu_tilde, NULL};
    }
    buffer *file = folder_file(out->folder, "flow.vtu");
    buffer_free(file);
    vtu_write(flow->grid, flow->space.volumes->position, arrays, count, file);
}

/* An adjoint is singular at a sharp trailing edge, and its peak there would leave the rest in one colour. So
 * the scale ends at three times the root mean square, by area, of what the window shows. */
static field_plot contours_of(const volume_field *flow, const double *values, const char *label)
{
    const dual *volumes = flow->space.volumes;
    const mesh_view view = mesh_view_framed(&(mesh_view){.grid = flow->grid, .nodes = volumes->position});
    double sum = 0, area = 0;
    for (int node = 0; node < volumes->node_count; node++)
        if (point_length(point_subtract(volumes->position[node], view.centre)) < 0.5 * view.width) {
            sum += volumes->volume[node] * values[node] * values[node];
            area += volumes->volume[node];
        }
    const double reach = 3 * sqrt(sum / area);
    return (field_plot){.view = view, .values = values, .label = label, .low = -reach, .high = reach};
}

static void draw(report *out, const volume_field *flow, const adjoint_field *psi, adjoint_scheme scheme_kind,
                 double *work)
{
    const char *name = function_kind_name(psi->kind), *kind = gradient_field_name(psi->method, scheme_kind);
    for (int node = 0; node < flow->grid->node_count; node++)
        work[node] = psi->momentum[node].y;
    const field_plot mass = contours_of(flow, psi->mass, "Adjoint of mass"),
                     momentum = contours_of(flow, work, "Adjoint of y-momentum");
    page_begin_row(&out->page);
    page_add_plot(&out->page, &mass, "The %s adjoint of %s, for the mass equation.", kind, name);
    page_add_plot(&out->page, &momentum, "The %s adjoint of %s, for the y-momentum equation.", kind, name);
}

void report_adjoint_fields(report *out, const volume_field *flow, const adjoint_fields *fields,
                           adjoint_scheme scheme_kind)
{
    if (fields->count == 0)
        return;
    pool scratch = {0};
    write_file(out, flow, fields, &scratch);
    double *work = POOL_ARRAY(&scratch, double, flow->grid->node_count);
    page_add_heading(&out->page, "Adjoint fields");
    page_add_paragraph(&out->page,
                       "An adjoint shows where the flow matters to a function. At a fixed alpha, a source of "
                       "mass or an upward force lowers the function where its adjoint is red, and raises it "
                       "where that is blue. The peaks lie beyond the scale.");
    for (int f = 0; f < fields->count && work != NULL; f++)
        draw(out, flow, &fields->item[f], scheme_kind, work);
    out->failed |= scratch.failed;
    pool_free(&scratch);
}
