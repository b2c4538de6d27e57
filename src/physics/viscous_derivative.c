#define FOIL_COMPLEX
#include "physics/viscous_lanes.h"

void viscous_batch_derivatives(medium gas, const viscous_batch *edges, span rows, viscous_outputs *by_row)
{
    for (int row = rows.begin; row < rows.end; row++) {
        double rates[VISCOUS_ROWS] = {0};
        rates[row] = 1;
        if (gas.turbulent || row >= VISCOUS_OFFSET || row % MOST_EQUATIONS != EQUATIONS)
            viscous_lanes(gas, edges, rates, &by_row[row]);
        else
            by_row[row] = (viscous_outputs){0};
    }
}
