#include "flow/flat_block.h"

/* Unrolled, this is a transposition that the compiler does with shuffles. */
VECTORISED static void to_narrow(const flux_batch *restrict columns, const double *restrict scale,
                                 lane_blocks *restrict blocks)
{
    for (int lane = 0; lane < BATCH; lane++)
#pragma GCC unroll 16
        for (int k = 0; k < ENTRIES; k++)
            blocks->narrow[lane][k] =
                (float)(scale[lane] * columns[k / EQUATIONS].equation[k % EQUATIONS][lane]);
}

void lanes_to_blocks(bool wide, const flux_batch *columns, const double *scale, lane_blocks *blocks)
{
    if (!wide)
        to_narrow(columns, scale, blocks);
    for (int lane = 0; wide && lane < BATCH; lane++)
        for (int k = 0; k < ENTRIES; k++)
            blocks->wide[lane][k] = scale[lane] * columns[k / EQUATIONS].equation[k % EQUATIONS][lane];
}
