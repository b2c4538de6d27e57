#include "linalg/dense.h"
#include "linalg/field.h"
#include "linalg/ilu.h"
#include "linalg/linear_solver.h"
#include "support/check.h"
#include "support/fields.h"

#include <stdlib.h>

static pool memory;
static uint64_t seed;

static int reset(void **state)
{
    (void)state;
    pool_free(&memory);
    seed = 1;
    return 0;
}

static vec *random_vectors(int count)
{
    return random_field(&memory, count, (vec){0}, 1, &seed);
}

static block random_block(void)
{
    return *(const block *)random_vectors(EQUATIONS);
}

/* A grid numbered column by column, with a diagonal across about half of its squares. */
static graph lattice(int columns, int rows)
{
    node_pair *pairs = POOL_ARRAY(&memory, node_pair, 3 * columns * rows);
    int count = 0;
    for (int node = 0; node < columns * rows; node++) {
        const bool up = (node + 1) % rows > 0, right = node + rows < columns * rows;
        if (up)
            pairs[count++] = (node_pair){node, node + 1};
        if (right)
            pairs[count++] = (node_pair){node + rows, node};
        if (up && right && random_between(&seed, 0, 1) < 0.5)
            pairs[count++] = (node_pair){node, node + rows + 1};
    }
    graph links;
    assert_true(graph_from_pairs(&memory, columns * rows, pairs, count, &links));
    return links;
}

static block_matrix random_matrix(graph links, int distance, double diagonal)
{
    block_matrix matrix;
    assert_true(block_matrix_init(&matrix, &memory, &links, distance));
    for (int slot = 0; slot < matrix.pattern.start[links.count]; slot++)
        matrix.value[slot] = random_block();
    for (int row = 0; row < links.count; row++)
        for (int k = 0; k < EQUATIONS; k++)
            matrix.value[matrix.diagonal[row]].column[k][k] += diagonal;
    return matrix;
}

static double entry(const block_matrix *matrix, int row, int column)
{
    const int slot = graph_find(&matrix->pattern, row / EQUATIONS, column / EQUATIONS);
    return slot < 0 ? 0 : matrix->value[slot].column[column % EQUATIONS][row % EQUATIONS];
}

static void a_block_times_its_inverse_is_the_identity(void **state)
{
    (void)state;
    for (int trial = 0; trial < 200; trial++) {
        block a = random_block();
        for (int k = 0; k < EQUATIONS && trial % 2 == 0; k++)
            a.column[k][k] = 0; /* which only pivoting gets past */
        const block inverse = block_inverse(a), product = block_product(&a, &inverse);
        const double tolerance = 1e-14 * field_largest(inverse.column, EQUATIONS);
        for (int row = 0; row < EQUATIONS; row++)
            for (int k = 0; k < EQUATIONS; k++)
                assert_near(product.column[k][row], row == k, tolerance);
    }
    const block singular = block_inverse((block){0});
    assert_false(isfinite(field_largest(singular.column, EQUATIONS)));
}

static void block_products_are_sums_over_indices(void **state)
{
    (void)state;
    const block a = random_block(), b = random_block(), product = block_product(&a, &b);
    for (int row = 0; row < EQUATIONS; row++)
        for (int column = 0; column < EQUATIONS; column++) {
            double plain = 0, transposed = 0;
            for (int k = 0; k < EQUATIONS; k++) {
                plain += a.column[k][row] * b.column[column][k];
                transposed += a.column[row][k] * b.column[column][k];
            }
            assert_near(product.column[column][row], plain, 1e-15);
            assert_near(block_apply_transposed(&a, b.column[column])[row], transposed, 1e-15);
        }
}

static void a_sparse_product_equals_the_dense_one(void **state)
{
    (void)state;
    const block_matrix matrix = random_matrix(lattice(5, 4), 2, 0);
    const vec *x = random_vectors(20), *y = matrix_times(&memory, &matrix, x);
    for (int row = 0; row < 20 * EQUATIONS; row++) {
        double sum = 0;
        for (int k = 0; k < 20 * EQUATIONS; k++)
            sum += entry(&matrix, row, k) * x[k / EQUATIONS][k % EQUATIONS];
        assert_near(y[row / EQUATIONS][row % EQUATIONS], sum, 1e-13);
    }
}

static void transposing_in_place_swaps_every_entry(void **state)
{
    (void)state;
    for (int parts = 1; parts <= 3; parts += 2) {
        const block_matrix matrix = random_matrix(lattice(5, 4), 2, 0);
        block_matrix transposed = matrix;
        transposed.value = POOL_COPY(&memory, block, matrix.value, matrix.pattern.start[20]);
        block_matrix_transpose(&transposed, parts);
        for (int row = 0; row < 20 * EQUATIONS; row++)
            for (int k = 0; k < 20 * EQUATIONS; k++)
                assert_near(entry(&transposed, row, k), entry(&matrix, k, row), 0);
    }
}

static void graphs_reach_exactly_two_links(void **state)
{
    (void)state;
    const graph near = lattice(6, 5);
    graph far;
    assert_true(graph_within(&memory, &near, 2, &far));
    for (int a = 0; a < near.count; a++)
        for (int b = 0; b < near.count; b++) {
            bool reached = graph_find(&near, a, b) >= 0;
            for (int via = 0; via < near.count; via++)
                reached |= graph_find(&near, a, via) >= 0 && graph_find(&near, via, b) >= 0;
            assert_int_equal(graph_find(&far, a, b) >= 0, reached);
        }
}

static void band_order_straightens_shuffled_chains(void **state)
{
    (void)state;
    const node_pair pairs[] = {{4, 0}, {0, 6}, {6, 2}, {6, 0}, {1, 5}, {5, 3}};
    graph links;
    int rank[8], seen = 0;
    assert_true(graph_from_pairs(&memory, 8, pairs, COUNT_OF(pairs), &links));
    assert_int_equal(links.start[8], 10);
    assert_true(graph_band_order(&links, 4, rank));
    assert_int_equal(rank[4], 7);
    for (int node = 0; node < 8; node++)
        seen |= 1 << rank[node];
    assert_int_equal(seen, 255);
    for (int k = 0; k < COUNT_OF(pairs); k++)
        assert_int_equal(abs(rank[pairs[k].first] - rank[pairs[k].second]), 1);
}

static void no_row_holds_two_columns_of_one_colour(void **state)
{
    (void)state;
    for (int distance = 1; distance <= 2; distance++) {
        const graph pattern = random_matrix(lattice(20, 15), distance, 0).pattern;
        int colour[300];
        const int count = graph_colour_columns(&pattern, colour);
        assert_in_range(count, 5, distance == 1 ? 14 : 40);
        for (int row = 0; row < pattern.count; row++) {
            assert_in_range(colour[row], 0, count - 1);
            for (int a = pattern.start[row]; a < pattern.start[row + 1]; a++)
                for (int b = pattern.start[row]; b < a; b++)
                    assert_int_not_equal(colour[pattern.node[a]], colour[pattern.node[b]]);
        }
    }
}

static double ilu_error(const block_matrix *matrix, int fill, int parts)
{
    const int count = matrix->pattern.count;
    const vec *x = random_vectors(count);
    vec *b = matrix_times(&memory, matrix, x);
    vec32 *work = POOL_ARRAY(&memory, vec32, count);
    narrow_matrix narrow;
    assert_true(narrow_matrix_init(&narrow, &memory, &matrix->pattern));
    narrow_matrix_copy(&narrow, matrix, parts);
    ilu *factors = ilu_create(&memory, &matrix->pattern, fill, parts);
    ilu_factor(factors, &narrow);
    ilu_factor(factors, &narrow); /* nothing of the first may linger */
    for (int row = 0; row < count; row++)
        work[row] = VEC_NARROW(b[row]);
    ilu_solve(factors, work, work);
    for (int row = 0; row < count; row++)
        b[row] = VEC_WIDEN(work[row]);
    return field_error(b, x, count);
}

static void incomplete_factors_become_exact_with_fill(void **state)
{
    (void)state;
    const block_matrix matrix = random_matrix(lattice(12, 5), 1, 6),
                       chain = random_matrix(lattice(30, 1), 1, 6);
    for (int parts = 1; parts <= 3; parts++) {
        assert_below(ilu_error(&matrix, 60, parts), 1e-6);
        assert_below(ilu_error(&matrix, 2, parts), 0.3 * ilu_error(&matrix, 0, parts));
    }
    assert_below(ilu_error(&chain, 0, 1), 1e-6);
}

static void exact_factors_find_a_known_solution(void **state)
{
    (void)state;
    const graph links = lattice(7, 6);
    block_matrix matrix = random_matrix(links, 2, 0);
    sparse_lu *factors = sparse_lu_create(&matrix.pattern, EQUATIONS);
    for (int trial = 0; trial < 2; trial++) {
        matrix.value = random_matrix(links, 2, 3).value;
        const vec *x = random_vectors(links.count);
        vec *found = random_vectors(links.count);
        assert_int_equal(sparse_lu_factor(factors, (const double *)matrix.value), LU_FACTORED);
        sparse_lu_solve(factors, (const double *)matrix_times(&memory, &matrix, x), (double *)found);
        assert_below(field_error(found, x, links.count), 1e-9);
    }
    block_matrix_clear(&matrix, (span){3, 4});
    assert_int_equal(sparse_lu_factor(factors, (const double *)matrix.value), LU_SINGULAR);
    sparse_lu_free(factors);
}

static double true_residual(const block_matrix *matrix, const double *weight, const vec *b, const vec *x)
{
    const int count = matrix->pattern.count;
    vec *miss = matrix_times(&memory, matrix, x);
    field_add(miss, -1, b, count);
    return field_norm(miss, weight, count) / field_norm(b, weight, count);
}

static void check_solver(int columns, int threads)
{
    const graph links = lattice(columns, 9);
    const int count = links.count;
    const block_matrix matrix = random_matrix(links, 2, 10), compact = random_matrix(links, 1, 14);
    double *weight = POOL_ARRAY(&memory, double, count);
    for (int row = 0; row < count; row++)
        weight[row] = random_between(&seed, 0.5, 2);
    linear_solver *solver = linear_solver_create(&matrix, &compact, NULL, threads);
    linear_solver_approximate(solver);
    const vec *x = random_vectors(count), *b = matrix_times(&memory, &matrix, x);
    vec *found = random_vectors(count);
    linear_goal goal = {.weight = weight, .tolerance = 0.01, .max_iterations = 3, .rough = true};
    assert_int_equal(linear_solver_solve(solver, goal, b, found).iterations, 3);
    goal.max_iterations = 500;
    const linear_outcome rough = linear_solver_solve(solver, goal, b, found);
    assert_below(rough.residual, 0.01);
    assert_near(rough.residual, true_residual(&matrix, weight, b, found), 1e-5);
    goal = (linear_goal){.weight = weight, .tolerance = 1e-12, .max_iterations = 500};
    assert_below(linear_solver_solve(solver, goal, b, found).residual, 1e-12);
    assert_below(field_error(found, x, count), 1e-10);
    assert_int_equal(linear_solver_solve(solver, goal, b, found).iterations, 0);
    assert_near(linear_solver_solve(solver, goal, POOL_ARRAY(&memory, vec, count), found).residual, 0, 0);
    assert_near(field_largest(found, count), 0, 0);
    assert_int_equal(linear_solver_factor(solver), LU_FACTORED);
    assert_int_equal(linear_solver_solve(solver, goal, b, found).iterations, 1);
    assert_below(field_error(found, x, count), 1e-12);
    linear_solver_free(solver);
}

static void gmres_and_umfpack_find_a_known_solution(void **state)
{
    (void)state;
    check_solver(3, 1);
    check_solver(61, 1);
    check_solver(340, 2);
}

static void cholesky_solves_a_positive_system(void **state)
{
    (void)state;
    enum { SIZE = 2 * EQUATIONS };
    const double *root = (const double *)random_vectors(2 * SIZE), *x = (const double *)random_vectors(2);
    double matrix[SIZE * SIZE], b[SIZE] = {0};
    for (int i = 0; i < SIZE; i++)
        for (int j = 0; j < SIZE; j++) {
            matrix[i * SIZE + j] = dense_dot(&root[i * SIZE], &root[j * SIZE], SIZE) + (i == j);
            b[i] += matrix[i * SIZE + j] * x[j];
        }
    dense_cholesky(matrix, SIZE);
    dense_solve_lower(matrix, SIZE, b);
    dense_solve_upper(matrix, SIZE, b);
    assert_below(relative_error(b, x, SIZE), 1e-13);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_block_times_its_inverse_is_the_identity, reset),
        cmocka_unit_test_setup(block_products_are_sums_over_indices, reset),
        cmocka_unit_test_setup(a_sparse_product_equals_the_dense_one, reset),
        cmocka_unit_test_setup(transposing_in_place_swaps_every_entry, reset),
        cmocka_unit_test_setup(graphs_reach_exactly_two_links, reset),
        cmocka_unit_test_setup(band_order_straightens_shuffled_chains, reset),
        cmocka_unit_test_setup(no_row_holds_two_columns_of_one_colour, reset),
        cmocka_unit_test_setup(incomplete_factors_become_exact_with_fill, reset),
        cmocka_unit_test_setup(exact_factors_find_a_known_solution, reset),
        cmocka_unit_test_setup(gmres_and_umfpack_find_a_known_solution, reset),
        cmocka_unit_test_setup(cholesky_solves_a_positive_system, reset),
    };
    return cmocka_run_group_tests(tests, NULL, reset);
}
