#include "geometry/naca.h"

#include <string.h>

/* The 5-digit mean lines for a design lift of 0.3, by third and second digit. */
static const struct {
    double joint, k1, k2_over_k1;
} cubic_lines[2][6] = {
    {[1] = {0.0580, 361.4, 0},
     {0.1260, 51.64, 0},
     {0.2025, 15.957, 0},
     {0.2900, 6.643, 0},
     {0.3910, 3.230, 0}},
    {[2] = {0.1300, 51.99, 0.000764},
     {0.2170, 15.793, 0.00677},
     {0.3180, 6.520, 0.0303},
     {0.4410, 3.191, 0.1355}},
};

static const char *parse_five_digits(const char *digits, naca_shape *shape)
{
    const int lift = digits[0] - '0', place = digits[1] - '0', reflexed = digits[2] - '0';
    if (reflexed > 1 || place > 5 || cubic_lines[reflexed][place].k1 == 0)
        return "the second and third digits of a 5-digit code are 10, 20, 30, 40 or 50, or 21, 31, 41 or 51 "
               "for a reflexed mean line";
    shape->cubic = true;
    shape->joint = cubic_lines[reflexed][place].joint;
    shape->camber = cubic_lines[reflexed][place].k1 * lift / 2;
    shape->reflex = cubic_lines[reflexed][place].k2_over_k1;
    return NULL;
}

const char *naca_parse(const char *digits, naca_shape *shape)
{
    const size_t count = strlen(digits);
    if (strspn(digits, "0123456789") != count || count < 4 || count > 5)
        return "a NACA code has 4 or 5 digits";
    *shape = (naca_shape){.thickness = (10 * (digits[count - 2] - '0') + (digits[count - 1] - '0')) / 100.0};
    if (shape->thickness == 0)
        return "the last two digits give it no thickness";
    if (count == 5)
        return parse_five_digits(digits, shape);
    shape->camber = (digits[0] - '0') / 100.0;
    shape->joint = (digits[1] - '0') / 10.0;
    return shape->camber > 0 && shape->joint == 0 ? "a cambered section needs a second digit above 0" : NULL;
}

typedef struct {
    double height, slope;
} mean_line;

static mean_line parabolic_line(const naca_shape *shape, double x)
{
    const double span = x < shape->joint ? shape->joint : 1 - shape->joint, u = (x - shape->joint) / span;
    return (mean_line){shape->camber * (1 - u * u), -2 * shape->camber * u / span};
}

/* y = k1/6 (k (x - m)^3 - (k2/k1) (1 - m)^3 x + m^3 (1 - x)), with k = 1 ahead of m and k2/k1 behind. */
static mean_line cubic_line(const naca_shape *shape, double x)
{
    const double m = shape->joint, u = x - m, k = u < 0 ? 1 : shape->reflex;
    const double front = m * m * m, rear = shape->reflex * pow(1 - m, 3), scale = shape->camber / 6;
    return (mean_line){scale * (k * u * u * u - rear * x + front * (1 - x)),
                       scale * (3 * k * u * u - rear - front)};
}

point naca_point(const naca_shape *shape, double x, double side)
{
    const double half =
        5 * shape->thickness * (0.2969 * sqrt(x) + x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
    const mean_line mean = shape->cubic ? cubic_line(shape, x) : parabolic_line(shape, x);
    const point normal = {-mean.slope, 1};
    return point_along((point){x, mean.height}, side * half / point_length(normal), normal);
}
