/* A flow as it is shown: a copy that outlasts the analysis's next move, its files and its figures. */
#ifndef FOIL_STUDY_PICTURE_H
#define FOIL_STUDY_PICTURE_H

#include "study/study.h"

typedef struct {
    const char *label;
    flow_condition condition;
    loads values;
    const point *nodes;
    outline wall;
    int wall_count;       /* with the trailing edge at both ends, unless the wall is open */
    double *x, *cp;       /* along the wall */
    double *mach;         /* at every node */
    double greatest_mach; /* on the wall */
} picture;

/* Of one of run->model's points. Lives as long as the study; false when out of memory. */
bool picture_take(study *run, int index, const char *label, picture *result);

/* airfoil.dat, surface.csv and flow.vtu, from run->model's first point. */
void picture_write_files(study *run, const picture *flow_picture);
/* The section alone, at these nodes of the baseline mesh. */
void picture_write_section(study *run, const point *nodes);

/* These take one picture, or those of before and after. `before` may be NULL. */
plot picture_pressure_plot(const picture *before, const picture *after);
void picture_add_shapes(study *run, const picture *before, const picture *after);
void picture_add_contours(study *run, const picture *before, const picture *after);

#endif
