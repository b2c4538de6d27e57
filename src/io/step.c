/* Many CAD programs pass over loose curves when they import a file, so the curves are given as the edges of a
 * face, which all of them keep. */
#include "io/step.h"

#include "base/text_format.h"

/* The entities that every file has. The product's name is written apart, as #1. */
static const char frame[] =
    "#2=PRODUCT_CONTEXT('',#3,'mechanical');\n"
    "#3=APPLICATION_CONTEXT('core data for automotive mechanical design processes');\n"
    "#4=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#3);\n"
    "#5=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#1));\n"
    "#6=PRODUCT_DEFINITION_FORMATION('','',#1);\n"
    "#7=PRODUCT_DEFINITION_CONTEXT('part definition',#3,'design');\n"
    "#8=PRODUCT_DEFINITION('design','',#6,#7);\n"
    "#9=PRODUCT_DEFINITION_SHAPE('','',#8);\n"
    "#10=SHAPE_DEFINITION_REPRESENTATION(#9,#11);\n"
    "#11=MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',(#17,#21),#12);\n"
    "#12=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#16))\n"
    "  GLOBAL_UNIT_ASSIGNED_CONTEXT((#13,#14,#15))REPRESENTATION_CONTEXT('','3D'));\n"
    "#13=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n"
    "#14=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));\n"
    "#15=(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT());\n"
    "#16=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),#13,'distance_accuracy_value','');\n"
    "#17=AXIS2_PLACEMENT_3D('',#18,#19,#20);\n"
    "#18=CARTESIAN_POINT('',(0.,0.,0.));\n"
    "#19=DIRECTION('',(0.,0.,1.));\n"
    "#20=DIRECTION('',(1.,0.,0.));\n"
    "#21=SHELL_BASED_SURFACE_MODEL('',(#22));\n"
    "#22=OPEN_SHELL('',(#23));\n"
    "#23=ADVANCED_FACE('',(#25),#24,.T.);\n"
    "#24=PLANE('',#17);\n"
    "#25=FACE_OUTER_BOUND('',#26,.T.);\n";

/* Each curve has four entities, which follow the loop's. All the control points come after those. */
enum { LOOP_ENTITY = 26 };
enum { ORIENTED_EDGE, EDGE, START_VERTEX, SPLINE, ENTITIES_PER_CURVE };

static int entity_of(int curve, int part)
{
    return LOOP_ENTITY + 1 + curve * ENTITIES_PER_CURVE + part;
}

/* Reads one character of valid UTF-8, and moves past it. */
static unsigned next_character(const char **text)
{
    const unsigned char lead = (unsigned char)*(*text)++;
    const int trailing = lead < 0x80 ? 0 : lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    unsigned code = trailing == 0 ? lead : lead & (0x3FU >> trailing);
    for (int k = 0; k < trailing; k++)
        code = code << 6 | ((unsigned char)*(*text)++ & 0x3FU);
    return code;
}

/* A string holds printable ASCII only, and gives any other character by its code. The apostrophe goes that
 * way too, since OpenCASCADE takes the doubled form for the string's end when a comma or a bracket follows.
 */
static void put_string(buffer *out, const char *text)
{
    buffer line = {0};
    text_put_line(&line, text);
    out->failed |= line.failed;
    buffer_puts(out, "'");
    for (const char *rest = line.failed ? "" : buffer_text(&line); *rest != '\0';) {
        const unsigned code = next_character(&rest);
        if (code > 0xFFFF)
            buffer_printf(out, "\\X4\\%08X\\X0\\", code);
        else if (code > '~' || code == '\'' || code == '\\')
            buffer_printf(out, "\\X2\\%04X\\X0\\", code);
        else
            buffer_printf(out, "%c", (int)code);
    }
    buffer_puts(out, "'");
    buffer_free(&line);
}

/* Starts item k of a list, and a new line after every few. */
static void begin_item(buffer *out, int k, int per_line)
{
    buffer_puts(out, k == 0 ? "" : k % per_line == 0 ? ",\n  " : ",");
}

static void put_spline(buffer *out, const bspline_curve *spline, int first_point, double scale)
{
    buffer_printf(out, "B_SPLINE_CURVE_WITH_KNOTS('',%d,\n  (", spline->degree);
    for (int k = 0; k < bspline_control_count(spline); k++) {
        begin_item(out, k, 12);
        buffer_printf(out, "#%d", first_point + k);
    }
    buffer_puts(out, "),\n  .UNSPECIFIED.,.F.,.F.,\n  (");
    for (int k = 0; k < spline->knot_count; k++) {
        begin_item(out, k, 36);
        buffer_printf(out, "%d", k == 0 || k == spline->knot_count - 1 ? spline->degree + 1 : 1);
    }
    buffer_puts(out, "),\n  (");
    for (int k = 0; k < spline->knot_count; k++) {
        begin_item(out, k, 4);
        text_put_number(out, "%.12E", scale * spline->knots[k]);
    }
    buffer_puts(out, "),\n  .UNSPECIFIED.);\n");
}

static void put_edge(buffer *out, bspline_loop loop, int index, int first_point, double scale)
{
    const bspline_curve *spline = &loop.curves[index];
    const int edge = entity_of(index, EDGE), vertex = entity_of(index, START_VERTEX);
    buffer_printf(out, "#%d=ORIENTED_EDGE('',*,*,#%d,.T.);\n", entity_of(index, ORIENTED_EDGE), edge);
    buffer_printf(out, "#%d=EDGE_CURVE('',#%d,#%d,#%d,.T.);\n", edge, vertex,
                  entity_of((index + 1) % loop.count, START_VERTEX), entity_of(index, SPLINE));
    buffer_printf(out, "#%d=VERTEX_POINT('',#%d);\n#%d=", vertex, first_point, entity_of(index, SPLINE));
    put_spline(out, spline, first_point, scale);
    for (int k = 0; k < bspline_control_count(spline); k++) {
        buffer_printf(out, "#%d=CARTESIAN_POINT('',(", first_point + k);
        text_put_number(out, "%.12E", scale * spline->control[k].x);
        buffer_puts(out, ",");
        text_put_number(out, "%.12E", scale * spline->control[k].y);
        buffer_puts(out, ",0.));\n");
    }
}

/* The time stamp is left empty, so that the same section always gives the same bytes. */
static void put_header(buffer *out, const char *title, double millimetres)
{
    buffer_printf(out,
                  "ISO-10303-21;\nHEADER;\n"
                  "FILE_DESCRIPTION(('An airfoil section with a chord of %g mm'),'2;1');\nFILE_NAME(",
                  millimetres);
    put_string(out, title);
    buffer_puts(out, ",'',(''),(''),'Foilsmith','Foilsmith','');\n"
                     "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\n");
}

void step_write(const char *title, bspline_loop loop, double millimetres, buffer *out)
{
    put_header(out, title, millimetres);
    buffer_puts(out, "DATA;\n#1=PRODUCT('airfoil',");
    put_string(out, title);
    buffer_printf(out, ",'',(#2));\n%s#%d=EDGE_LOOP('',(", frame, LOOP_ENTITY);
    for (int index = 0; index < loop.count; index++) {
        begin_item(out, index, 12);
        buffer_printf(out, "#%d", entity_of(index, ORIENTED_EDGE));
    }
    buffer_puts(out, "));\n");
    for (int index = 0, first_point = entity_of(loop.count, 0); index < loop.count; index++) {
        put_edge(out, loop, index, first_point, millimetres);
        first_point += bspline_control_count(&loop.curves[index]);
    }
    buffer_puts(out, "ENDSEC;\nEND-ISO-10303-21;\n");
}
