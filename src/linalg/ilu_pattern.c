#include "linalg/ilu_pattern.h"

#include "base/buffer.h"

#include <limits.h>

static void order_rows(ilu_pattern *result, const graph *pattern)
{
    int placed = 0;
    for (int part = 0; part < result->parts; part++) {
        const span rows = span_part(pattern->count, part, result->parts);
        result->rows[part].begin = placed;
        for (int k = rows.begin; k < rows.end; k++) {
            /* The last part runs backwards, so that it too ends at its separator and makes little fill. */
            const bool backwards = part > 0 && part == result->parts - 1;
            const int row = backwards ? rows.begin + rows.end - 1 - k : k;
            const bool separates = pattern->node[pattern->start[row]] < rows.begin;
            result->rank[row] = separates ? -1 : placed++;
        }
        result->rows[part].end = placed;
    }
    result->rows[result->parts] = (span){placed, pattern->count};
    for (int row = 0; row < pattern->count; row++) {
        if (result->rank[row] < 0)
            result->rank[row] = placed++;
        result->original[result->rank[row]] = row;
    }
}

/* The row being filled is a linked list in rising order of column, with its head at next[count]. */
typedef struct {
    int count;
    int *next, *level;
    buffer lower, upper, upper_level; /* of ints */
} fill_work;

/* Adds a column, searching from an entry before it, or lowers its level. */
static void include(fill_work *work, int before, int column, int level)
{
    while (work->next[before] < column)
        before = work->next[before];
    if (work->next[before] != column) {
        work->next[column] = work->next[before];
        work->next[before] = column;
        work->level[column] = INT_MAX;
    }
    if (level < work->level[column])
        work->level[column] = level;
}

/* level(i, j) = min over k of level(i, k) + level(k, j) + 1 */
static void fill_row(fill_work *work, ilu_pattern *result, const graph *pattern, int row, int fill)
{
    const int head = work->count, original = result->original[row];
    work->next[head] = INT_MAX;
    for (int link = pattern->start[original]; link < pattern->start[original + 1]; link++)
        if (fill >= 0 || pattern->node[link] == original)
            include(work, head, result->rank[pattern->node[link]], 0);
    const int *upper = (const int *)work->upper.data, *upper_level = (const int *)work->upper_level.data;
    for (int pivot = work->next[head]; pivot < row; pivot = work->next[pivot]) {
        buffer_append(&work->lower, &pivot, sizeof pivot);
        int before = pivot;
        for (int link = result->upper.start[pivot]; link < result->upper.start[pivot + 1]; link++) {
            const int level = work->level[pivot] + upper_level[link] + 1;
            if (level <= fill) {
                include(work, before, upper[link], level);
                before = upper[link];
            }
        }
    }
    for (int column = work->next[row]; column != INT_MAX; column = work->next[column]) {
        buffer_append(&work->upper, &column, sizeof column);
        buffer_append(&work->upper_level, &work->level[column], sizeof(int));
    }
    result->lower.start[row + 1] = (int)(work->lower.length / sizeof(int));
    result->upper.start[row + 1] = (int)(work->upper.length / sizeof(int));
}

bool ilu_pattern_init(ilu_pattern *result, pool *memory, const graph *pattern, int fill, int parts)
{
    const int count = pattern->count;
    pool scratch = {0};
    fill_work work = {.count = count,
                      .next = POOL_ARRAY(&scratch, int, count + 1),
                      .level = POOL_ARRAY(&scratch, int, count)};
    *result = (ilu_pattern){.parts = parts,
                            .original = POOL_ARRAY(memory, int, count),
                            .rank = POOL_ARRAY(memory, int, count),
                            .lower = {.count = count, .start = POOL_ARRAY(memory, int, count + 1)},
                            .upper = {.count = count, .start = POOL_ARRAY(memory, int, count + 1)}};
    buffer_puts(&work.upper, "");
    buffer_puts(&work.upper_level, "");
    bool failed = memory->failed || scratch.failed || work.upper.failed || work.upper_level.failed;
    if (!failed)
        order_rows(result, pattern);
    for (int row = 0; row < count && !failed; row++) {
        fill_row(&work, result, pattern, row, fill);
        failed = work.lower.failed || work.upper.failed || work.upper_level.failed;
    }
    if (!failed) {
        result->lower.node = POOL_COPY(memory, int, work.lower.data, result->lower.start[count]);
        result->upper.node = POOL_COPY(memory, int, work.upper.data, result->upper.start[count]);
    }
    buffer_free(&work.lower);
    buffer_free(&work.upper);
    buffer_free(&work.upper_level);
    pool_free(&scratch);
    return !failed && !memory->failed;
}
