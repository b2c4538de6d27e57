#include "geometry/reversals.h"

#include "geometry/ordinate.h"

static const double spacing = 0.02;

double convexity_station(int station)
{
    return spacing * (station + 2);
}

double outline_convexity(outline shape, bool upper, int station, double weight, point *gradient)
{
    const double chord = shape.points[0].x - shape.points[shape.nose].x;
    double sum = 0;
    for (int offset = -1; offset <= 1; offset++) {
        const double factor = (offset == 0 ? 2 : -1) * (upper ? 1 : -1) / (spacing * spacing * chord);
        sum += factor *
               outline_ordinate(shape, upper, convexity_station(station + offset), weight * factor, gradient);
    }
    return sum;
}

int outline_lobes(outline shape, bool upper, int peaks[CONVEXITY_STATIONS])
{
    int count = 0;
    double strongest = 0;
    for (int station = 0; station < CONVEXITY_STATIONS; station++) {
        const double convexity = outline_convexity(shape, upper, station, 0, NULL);
        if (!(fabs(convexity) > FLAT_CONVEXITY))
            continue;
        const bool new_lobe = convexity * strongest <= 0;
        count += new_lobe;
        if (new_lobe || fabs(convexity) > fabs(strongest)) {
            strongest = convexity;
            peaks[count - 1] = station;
        }
    }
    return count;
}

int outline_reversals(outline shape, bool upper)
{
    int peaks[CONVEXITY_STATIONS];
    const int lobes = outline_lobes(shape, upper, peaks);
    return lobes > 0 ? lobes - 1 : 0;
}
