#include "report/section.h"

#include "io/selig.h"
#include "io/step.h"

const char *section_title(char title[LABEL_SIZE], const char *name, double flap)
{
    return flap != 0 ? format_label(title, "%s, flap %g", name, flap) : format_label(title, "%s", name);
}

void report_section(report *out, const char *name, double flap, polyline line, double millimetres)
{
    char title[LABEL_SIZE];
    section_title(title, name, flap);
    selig_write(title, line.points, line.count, folder_file(out->folder, "airfoil.dat"));
    bspline_loop loop;
    if (bspline_loop_through(&out->memory, line, &loop))
        step_write(title, loop, millimetres, folder_file(out->folder, "airfoil.step"));
    else
        out->failed = true;
}
