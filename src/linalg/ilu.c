#include "linalg/ilu.h"

#include "linalg/ilu_pattern.h"

#include <string.h>

/* A = (L + D)(I + U), with D kept inverted. */
struct ilu {
    ilu_pattern pattern;
    block32 *lower, *upper, *inverse_diagonal;
    vec32 *work;
    block32 **in_row; /* for each part: where each column of the row being factored lives, or NULL */
};

ilu *ilu_create(pool *memory, const graph *pattern, int fill, int parts)
{
    const int count = pattern->count;
    ilu *factors = POOL_ARRAY(memory, ilu, 1);
    if (factors == NULL || !ilu_pattern_init(&factors->pattern, memory, pattern, fill, parts))
        return NULL;
    factors->lower = POOL_ARRAY(memory, block32, factors->pattern.lower.start[count]);
    factors->upper = POOL_ARRAY(memory, block32, factors->pattern.upper.start[count]);
    factors->inverse_diagonal = POOL_ARRAY(memory, block32, count);
    factors->work = POOL_ARRAY(memory, vec32, count);
    factors->in_row = pool_allocate(memory, (size_t)count * parts, sizeof(void *));
    return memory->failed ? NULL : factors;
}

INLINE block32 inverse32(const block32 *a)
{
    block wide;
    for (int k = 0; k < EQUATIONS; k++)
        wide.column[k] = VEC_WIDEN(a->column[k]);
    wide = block_inverse(wide);
    return block_narrow(&wide);
}

INLINE void open_row(const graph *links, int row, block32 *values, block32 **in_row)
{
    for (int link = links->start[row]; link < links->start[row + 1]; link++) {
        in_row[links->node[link]] = &values[link];
        values[link] = (block32){0};
    }
}

INLINE void close_row(const graph *links, int row, block32 **in_row)
{
    for (int link = links->start[row]; link < links->start[row + 1]; link++)
        in_row[links->node[link]] = NULL;
}

INLINE void eliminate(ilu *factors, int row, block32 *const *in_row)
{
    const graph *lower = &factors->pattern.lower, *upper = &factors->pattern.upper;
    for (int link = lower->start[row]; link < lower->start[row + 1]; link++) {
        const int pivot = lower->node[link];
        const block32 multiplier = factors->lower[link];
        for (int above = upper->start[pivot]; above < upper->start[pivot + 1]; above++) {
            block32 *target = in_row[upper->node[above]];
            if (target == NULL)
                continue;
            for (int k = 0; k < EQUATIONS; k++)
                target->column[k] -= block32_apply(&multiplier, &factors->upper[above].column[k]);
        }
    }
    const block32 inverse = inverse32(&factors->inverse_diagonal[row]);
    factors->inverse_diagonal[row] = inverse;
    for (int link = upper->start[row]; link < upper->start[row + 1]; link++)
        for (int k = 0; k < EQUATIONS; k++)
            factors->upper[link].column[k] = block32_apply(&inverse, &factors->upper[link].column[k]);
}

VECTORISED static void factor_rows(ilu *factors, const narrow_matrix *matrix, span rows, block32 **in_row)
{
    const ilu_pattern *pattern = &factors->pattern;
    for (int row = rows.begin; row < rows.end; row++) {
        open_row(&pattern->lower, row, factors->lower, in_row);
        open_row(&pattern->upper, row, factors->upper, in_row);
        in_row[row] = &factors->inverse_diagonal[row];
        const int original = pattern->original[row];
        for (int slot = matrix->pattern->start[original]; slot < matrix->pattern->start[original + 1]; slot++)
            *in_row[pattern->rank[matrix->pattern->node[slot]]] = matrix->value[slot];
        eliminate(factors, row, in_row);
        close_row(&pattern->lower, row, in_row);
        close_row(&pattern->upper, row, in_row);
        in_row[row] = NULL;
    }
}

void ilu_factor(ilu *factors, const narrow_matrix *matrix)
{
    const ilu_pattern *pattern = &factors->pattern;
    FOR_EACH_PART(part, pattern->parts)
    factor_rows(factors, matrix, pattern->rows[part], factors->in_row + (size_t)part * pattern->lower.count);
    factor_rows(factors, matrix, pattern->rows[pattern->parts], factors->in_row);
}

VECTORISED static void solve_lower(ilu *factors, span rows, const vec32 *b)
{
    const graph *lower = &factors->pattern.lower;
    vec32 *work = factors->work;
    for (int row = rows.begin; row < rows.end; row++) {
        vec32 sum = b[factors->pattern.original[row]];
        for (int link = lower->start[row]; link < lower->start[row + 1]; link++)
            sum -= block32_apply(&factors->lower[link], &work[lower->node[link]]);
        work[row] = block32_apply(&factors->inverse_diagonal[row], &sum);
    }
}

VECTORISED static void solve_upper(ilu *factors, span rows, vec32 *x)
{
    const graph *upper = &factors->pattern.upper;
    vec32 *work = factors->work;
    for (int row = rows.end - 1; row >= rows.begin; row--) {
        vec32 sum = work[row];
        for (int link = upper->start[row + 1] - 1; link >= upper->start[row]; link--)
            sum -= block32_apply(&factors->upper[link], &work[upper->node[link]]);
        work[row] = sum;
        x[factors->pattern.original[row]] = sum;
    }
}

void ilu_solve(ilu *factors, const vec32 *b, vec32 *x)
{
    const ilu_pattern *pattern = &factors->pattern;
    FOR_EACH_PART(part, pattern->parts)
    solve_lower(factors, pattern->rows[part], b);
    solve_lower(factors, pattern->rows[pattern->parts], b);
    solve_upper(factors, pattern->rows[pattern->parts], x);
    FOR_EACH_PART(part, pattern->parts)
    solve_upper(factors, pattern->rows[part], x);
}
