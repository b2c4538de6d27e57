/* The operating points of a design, in words. */
#ifndef FOIL_REPORT_REDESIGN_CAPTIONS_H
#define FOIL_REPORT_REDESIGN_CAPTIONS_H

#include "base/text_format.h"
#include "report/redesign_result.h"

/* Such as "6.5e6". */
const char *reynolds_text(char text[LABEL_SIZE], double reynolds);
#define REYNOLDS_TEXT(reynolds) reynolds_text((char[LABEL_SIZE]){0}, reynolds)

/* One of the case's own points: "cruise", "point 2", or "the design point" when there is no other. */
const char *point_title(char text[LABEL_SIZE], const redesign_result *result, int centre);
#define POINT_TITLE(result, centre) point_title((char[LABEL_SIZE]){0}, result, centre)

/* The optimum's flow at such a point, such as "point 2 (Mach 0.73, Re 6.5e6, cl 0.700, alpha 2.31)". */
const char *point_caption(char text[LABEL_SIZE], const redesign_result *result, int index);
#define POINT_CAPTION(result, index) point_caption((char[LABEL_SIZE]){0}, result, index)

#endif
