#include "unsteady/time_operator.h"

#include <math.h>

bool time_operator_init(time_operator *rule, pool *memory, operator_kind kind, int count)
{
    static const int known[] = {[OPERATOR_FOURIER] = 0, [OPERATOR_CHEBYSHEV] = 1, [OPERATOR_BACKWARD] = 2};
    *rule = (time_operator){.kind = kind,
                            .count = count,
                            .known = known[kind],
                            .time = POOL_ARRAY(memory, double, count),
                            .weight = POOL_ARRAY(memory, double, count *count)};
    return !memory->failed;
}

void time_operator_fourier(time_operator *rule, double start, double period)
{
    const int count = rule->count;
    rule->duration = period;
    for (int n = 0; n < count; n++)
        rule->time[n] = start + period * n / count;
    for (int gap = 1; 2 * gap < count; gap++) {
        const double angle = M_PI * gap / count;
        const double size = M_PI / period / (count % 2 == 0 ? tan(angle) : sin(angle));
        for (int n = 0; n < count; n++) {
            const int later = (n + gap) % count;
            rule->weight[n * count + later] = gap % 2 == 1 ? size : -size;
            rule->weight[later * count + n] = -rule->weight[n * count + later];
        }
    }
}

/* 1 over the product of an instant's distances from the others, up to a common factor. */
static double barycentric_weight(const time_operator *rule, int n)
{
    double product = 1;
    for (int j = 0; j < rule->count; j++)
        product *= j == n ? 1 : 4 * (rule->time[n] - rule->time[j]) / rule->duration;
    return 1 / product;
}

static void differentiate_polynomial(time_operator *rule)
{
    for (int n = 0; n < rule->count; n++) {
        double *row = rule->weight + (size_t)n * rule->count, sum = 0;
        const double own = barycentric_weight(rule, n);
        for (int j = 0; j < rule->count; j++) {
            row[j] = j == n ? 0 : barycentric_weight(rule, j) / (own * (rule->time[n] - rule->time[j]));
            sum += row[j];
        }
        row[n] = -sum;
    }
}

void time_operator_chebyshev(time_operator *rule, double start, double duration)
{
    rule->duration = duration;
    for (int n = 0; n < rule->count; n++)
        rule->time[n] = start + 0.5 * duration * (1 - cos(M_PI * n / (rule->count - 1)));
    differentiate_polynomial(rule);
}

void time_operator_backward(time_operator *rule, double end, double before, double step)
{
    /* The weights are taken near time 0, so that a long run loses no digits of its steps. */
    rule->duration = step;
    rule->time[0] = -step - before;
    rule->time[1] = -step;
    rule->time[2] = 0;
    differentiate_polynomial(rule);
    for (int n = 0; n < rule->count; n++)
        rule->time[n] += end;
}

static double fourier_share(const time_operator *rule, double offset)
{
    double sum = 1;
    for (int harmonic = 1; 2 * harmonic <= rule->count; harmonic++)
        sum += (2 * harmonic == rule->count ? 1 : 2) * cos(2 * M_PI * harmonic * offset / rule->duration);
    return sum / rule->count;
}

static double lagrange_share(const time_operator *rule, int n, double time)
{
    double product = 1;
    for (int j = 0; j < rule->count; j++)
        product *= j == n ? 1 : (time - rule->time[j]) / (rule->time[n] - rule->time[j]);
    return product;
}

void time_operator_interpolate(const time_operator *rule, double time, double *share)
{
    for (int n = 0; n < rule->count; n++)
        share[n] = rule->kind == OPERATOR_FOURIER ? fourier_share(rule, time - rule->time[n])
                                                  : lagrange_share(rule, n, time);
}
