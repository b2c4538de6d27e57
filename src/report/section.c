#include "report/section.h"

#include "io/selig.h"

void report_section(report *out, const char *title, polyline line)
{
    selig_write(title, line.points, line.count, folder_file(out->folder, "airfoil.dat"));
}
