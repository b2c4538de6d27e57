#include "linalg/field.h"

#include <math.h>
#include <string.h>

double field_norm(const vec *a, const double *weight, int nodes, int equations)
{
    vec squares = {0};
    for (int node = 0; node < nodes; node++)
        squares += weight[node] * weight[node] * a[node] * a[node];
    const double *tail = field_read_tail(a, nodes);
    for (int node = 0; equations > EQUATIONS && node < nodes; node++)
        squares[0] += weight[node] * weight[node] * tail[node] * tail[node];
    return sqrt(vec_sum(squares));
}

double field_dot(const vec *a, const vec *b, int count)
{
    vec products = {0};
    for (int node = 0; node < count; node++)
        products += a[node] * b[node];
    return vec_sum(products);
}

void field_add(vec *sum, double factor, const vec *a, int count)
{
    for (int node = 0; node < count; node++)
        sum[node] += factor * a[node];
}

void field_copy(vec *to, const vec *from, int count)
{
    memcpy(to, from, count * sizeof *to);
}

void field_fill(vec *a, vec value, int count)
{
    for (int node = 0; node < count; node++)
        a[node] = value;
}
