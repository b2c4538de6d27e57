#include "mesh/layers.h"

double viscous_length(boundary_layer flow, double run)
{
    const double reynolds = run * flow.reynolds;
    const double blasius = 0.664 / sqrt(reynolds), prandtl = 0.027 * pow(reynolds, -1.0 / 7);
    return 1 / (flow.reynolds * sqrt(0.5 * (flow.turbulent ? fmax(blasius, prandtl) : blasius)));
}

/* height = last (e^(b u) - 1) / (e^b - 1), with u = (1 - haste) t + haste t^8 and t from 0 to 1. */
void layer_heights(double first, double last, double haste, int count, double *height)
{
    double b = 10;
    for (int pass = 0; pass < 60; pass++)
        b = log1p(b * (1 - haste) * last / (first * count));
    for (int layer = 0; layer <= count; layer++) {
        const double t = (double)layer / count;
        height[layer] = last * expm1(b * ((1 - haste) * t + haste * pow(t, 8))) / expm1(b);
    }
}
