#include "adjoint/adjoint.h"
#include "adjoint/sensitivity.h"
#include "adjoint/shock_switch.h"
#include "flow/boundary.h"
#include "flow/state.h"
#include "flow/variants.h"
#include "linalg/dense.h"
#include "physics/flux.h"
#include "support/check.h"
#include "support/fields.h"
#include "support/flows.h"
#include "support/meshes.h"

static const flow_condition transonic = {.mach = 0.9, .alpha = 7};
static uint64_t seed;

static flow_rig scattered_patch(flow_model model, scheme numerics, double spread)
{
    flow_settings settings = viscous_flow_settings(model);
    settings.numerics = numerics;
    flow_rig rig = rig_create(patch_mesh(7, 6, 4), settings, 1);
    seed = 11;
    rig_scatter(&rig, transonic, spread, &seed);
    return rig;
}

static vec *random_vectors(flow_rig *rig)
{
    return rig_random_field(rig, &seed);
}

/* change . (adjoint operator) psi */
static double adjoint_form(flow_rig *rig, adjoint_scheme kind, const vec *psi, const vec *change)
{
    assert_int_equal(adjoint_prepare(rig->flow, kind, 0), FOIL_OK);
    return field_dot(change, matrix_times(&rig->memory, &rig->flow->jacobian.exact, psi), rig->length);
}

static void the_consistent_operator_is_the_transposed_jacobian(void **state)
{
    (void)state;
    for (flow_model model = MODEL_EULER; model <= MODEL_RANS; model++) {
        flow_rig rig = scattered_patch(model, usual_flow_settings().numerics, 0.15);
        discretisation_gradients(&rig.flow->space, rig.flow->state);
        const vec *psi = random_vectors(&rig), *change = random_vectors(&rig);
        vec *rate = random_vectors(&rig);
        assert_true(residual_rate(&rig.flow->space, rig.flow->state, &(flow_change){.state = change}, rate));
        assert_near(adjoint_form(&rig, ADJOINT_CONSISTENT, psi, change), field_dot(psi, rate, rig.length),
                    1e-12);
        rig_free(&rig);
    }
}

/* The change in Roe's flux through an edge's face, with |A| held. */
static vec frozen_flux_change(const flow_solver *flow, int index, const vec *change)
{
    const node_pair edge = flow->space.volumes->edges[index];
    const point normal = flow->space.volumes->normal[index];
    const vec left = flow->state[edge.first], right = flow->state[edge.second];
    const block by_left = euler_jacobian(left, normal), by_right = euler_jacobian(right, normal);
    const conserved jump =
        conserved_subtract(gas_conserved_change(state_primitive(right), state_primitive(change[edge.second])),
                           gas_conserved_change(state_primitive(left), state_primitive(change[edge.first])));
    const wave_state mean = roe_average(state_primitive(left), state_primitive(right));
    const double length = point_length(normal);
    const direction n = {normal.x / length, normal.y / length};
    return 0.5 * (block_apply(&by_left, change[edge.first]) + block_apply(&by_right, change[edge.second]) -
                  length * conserved_value(waves_apply(mean, n, waves_unsigned(mean, n), jump)));
}

static void first_order_nonconservative_roe_is_the_transpose_with_frozen_dissipation(void **state)
{
    (void)state;
    flow_rig rig = scattered_patch(MODEL_EULER, (scheme){FLUX_ROE, 1, LIMITER_NONE}, 0.15);
    const vec *psi = random_vectors(&rig), *change = random_vectors(&rig);
    double expected = 0;
    for (int index = 0; index < rig.volumes->edge_count; index++) {
        const node_pair edge = rig.volumes->edges[index];
        expected += vec_dot(psi[edge.first] - psi[edge.second], frozen_flux_change(rig.flow, index, change));
    }
    for (int index = 0; index < rig.volumes->face_count; index++) {
        const dual_face *face = &rig.volumes->faces[index];
        const boundary_change along = {.state = change[face->node]};
        expected +=
            vec_dot(psi[face->node], boundary_rate(&rig.flow->space, face, rig.flow->state, along).flow);
    }
    assert_near(adjoint_form(&rig, ADJOINT_ROE_NONCONSERVATIVE, psi, change), expected, 1e-12);
    rig_free(&rig);
}

static void the_continuous_schemes_agree_in_uniform_flow(void **state)
{
    (void)state;
    flow_rig rig = scattered_patch(MODEL_EULER, usual_flow_settings().numerics, 0);
    const vec *psi = random_vectors(&rig), *change = random_vectors(&rig);
    const double expected = adjoint_form(&rig, ADJOINT_ROE_NONCONSERVATIVE, psi, change);
    assert_near(adjoint_form(&rig, ADJOINT_ROE_CONSERVATIVE, psi, change), expected, 1e-12);
    assert_near(adjoint_form(&rig, ADJOINT_FVS, psi, change), expected, 1e-12);
    rig_free(&rig);
}

static double switch_at(const flow_rig *rig, const double *smoothness, double x)
{
    const point *at = rig->volumes->position;
    int nearest = 0;
    for (int node = 0; node < rig->nodes; node++)
        nearest = fabs(at[node].x - x) < fabs(at[nearest].x - x) ? node : nearest;
    return smoothness[nearest];
}

static void the_shock_switch_acts_at_a_jump_and_not_on_a_slope(void **state)
{
    (void)state;
    flow_rig rig = scattered_patch(MODEL_EULER, usual_flow_settings().numerics, 0);
    double low = INFINITY, high = -INFINITY, *smoothness = POOL_ARRAY(&rig.memory, double, rig.nodes);
    for (int node = 0; node < rig.nodes; node++) {
        low = fmin(low, rig.volumes->position[node].x);
        high = fmax(high, rig.volumes->position[node].x);
    }
    for (int jump = 0; jump < 2; jump++) {
        for (int node = 0; node < rig.nodes; node++) {
            const double along = (rig.volumes->position[node].x - low) / (high - low);
            rig.flow->state[node][PRESSURE] = 1 + along + jump * (along > 0.75);
        }
        discretisation_gradients(&rig.flow->space, rig.flow->state);
        shock_switch_measure(rig.flow, smoothness);
        assert_near(switch_at(&rig, smoothness, low), 1, 1e-10);
        assert_near(switch_at(&rig, smoothness, low + 0.75 * (high - low)), 1 - jump, 0.01);
    }
    rig_free(&rig);
}

static double moved_lagrangian(flow_rig *rig, const vec *psi, double step, const point *move)
{
    dual_move(rig->volumes, rig->grid, points_along(&rig->memory, rig->grid->nodes, step, move, rig->nodes));
    residual_evaluate(&rig->flow->space, rig->flow->state, rig->flow->residual);
    return field_dot(psi, rig->flow->residual, rig->length);
}

static void the_discrete_sensitivity_matches_a_moved_mesh_for_every_flux(void **state)
{
    (void)state;
    for (int index = 0; index < 2 * (FLUX_JST + 1); index++) {
        flow_rig rig = scattered_patch(index % 4 % 3, (scheme){index / 2, 1 + index % 2, index % 3}, 0.15);
        const vec *psi = random_vectors(&rig);
        const point *move = random_points(&rig.memory, rig.nodes, 1, &seed);
        point *by_node = POOL_ARRAY(&rig.memory, point, rig.nodes);
        discretisation_gradients(&rig.flow->space, rig.flow->state);
        assert_true(sensitivity_discrete(&rig.flow->space, rig.flow->state, rig.grid, psi, by_node, NULL));
        const double difference =
            (moved_lagrangian(&rig, psi, 1e-7, move) - moved_lagrangian(&rig, psi, -1e-7, move)) / 2e-7;
        assert_near(points_dot(by_node, move, rig.nodes), difference, 1e-6);
        rig_free(&rig);
    }
}

static double *random_numbers(flow_rig *rig, int count)
{
    return (double *)random_points(&rig->memory, count, 1, &seed);
}

/* Every way in which the mesh can change at once, on one that already moves. */
static void sensitivities_match_the_complex_step_on_a_moving_mesh(void **state)
{
    (void)state;
    for (int index = 0; index < 4; index++) { /* each model, and then Euler flow with its low-Mach flux */
        flow_rig rig = scattered_patch(index % 3, usual_flow_settings().numerics, 0.15);
        discretisation *space = &rig.flow->space;
        space->condition.mach = index < 3 ? space->condition.mach : 0.2;
        const int edges = rig.volumes->edge_count, faces = rig.volumes->face_count;
        rig_slide(&rig, (point){0.2, -0.1});
        discretisation_gradients(space, rig.flow->state);
        point *normal = POOL_ARRAY(&rig.memory, point, edges),
              *face_normal = POOL_ARRAY(&rig.memory, point, faces);
        const flow_change change = {.position = random_points(&rig.memory, rig.nodes, 1, &seed),
                                    .normal = normal,
                                    .face_normal = face_normal,
                                    .grid_flux = random_numbers(&rig, edges),
                                    .face_grid_flux = random_numbers(&rig, faces),
                                    .face_velocity = random_points(&rig.memory, faces, 1, &seed)};
        dual_edge_normals(rig.volumes, rig.grid, change.position, normal);
        for (int face = 0; face < faces; face++)
            face_normal[face] = dual_face_normal(&rig.grid->segments[face / 2], change.position);
        const vec *psi = random_vectors(&rig);
        point *by_node = POOL_ARRAY(&rig.memory, point, rig.nodes);
        const motion_partials by = {POOL_ARRAY(&rig.memory, double, edges),
                                    POOL_ARRAY(&rig.memory, double, faces),
                                    POOL_ARRAY(&rig.memory, point, faces)};
        assert_true(sensitivity_discrete(space, rig.flow->state, rig.grid, psi, by_node, &by));
        assert_true(residual_rate(space, rig.flow->state, &change, rig.flow->trial));
        assert_near(points_dot(by_node, change.position, rig.nodes) +
                        dense_dot(by.by_grid_flux, change.grid_flux, edges) +
                        dense_dot(by.by_face_grid_flux, change.face_grid_flux, faces) +
                        points_dot(by.by_face_velocity, change.face_velocity, faces),
                    field_dot(psi, rig.flow->trial, rig.length), 1e-10);
        rig_free(&rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_consistent_operator_is_the_transposed_jacobian),
        cmocka_unit_test(first_order_nonconservative_roe_is_the_transpose_with_frozen_dissipation),
        cmocka_unit_test(the_continuous_schemes_agree_in_uniform_flow),
        cmocka_unit_test(the_shock_switch_acts_at_a_jump_and_not_on_a_slope),
        cmocka_unit_test(sensitivities_match_the_complex_step_on_a_moving_mesh),
        cmocka_unit_test(the_discrete_sensitivity_matches_a_moved_mesh_for_every_flux),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
