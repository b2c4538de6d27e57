/* Wave drag, separation and the hinge moment, on states whose answers are known. */
#include "flow/hinge_moment.h"
#include "flow/separation.h"
#include "flow/state.h"
#include "flow/wave_drag.h"
#include "physics/boundary_flux.h"
#include "support/check.h"
#include "support/flows.h"
#include "support/meshes.h"

static flow_rig uniform_rig(mesh *grid, flow_settings settings, double mach)
{
    flow_rig rig = rig_create(grid, settings, 1);
    rig_scatter(&rig, (flow_condition){.mach = mach}, 0, &(uint64_t){1});
    return rig;
}

static double wave_drag_of(const flow_rig *rig)
{
    return wave_drag(&rig->flow->space, rig->grid, rig->flow->state, NULL);
}

/* A normal shock at Mach 1.3 multiplies the density by 1.5157 and the pressure by 1.8050, and keeps 0.97937
 * of the total pressure (NACA Report 1135). The square is a chord high. */
static void a_normal_shock_has_the_drag_of_its_loss_in_total_pressure(void **state)
{
    (void)state;
    const double mach = 0.8;
    flow_rig rig = uniform_rig(patch_mesh(40, 12, 1), usual_flow_settings(), mach);
    for (int node = 0; node < rig.nodes; node++)
        rig.flow->state[node] = node < rig.nodes / 2 ? (vec){1, 1.3, 0, 1 / GAMMA}
                                                     : (vec){1.5157, 1.3 / 1.5157, 0, 1.8050 / GAMMA};
    const double speed = sqrt(1 - 5 / (mach * mach) * (pow(0.97937, -1 / 3.5) - 1));
    const double expected = 2 * 1.3 / mach * (1 - speed);
    assert_near(wave_drag_of(&rig), expected, 0.002 * expected);
    rig_free(&rig);
}

static void entropy_that_no_shock_made_is_not_wave_drag(void **state)
{
    (void)state;
    flow_rig rig = uniform_rig(patch_mesh(20, 12, 1), usual_flow_settings(), 0.8);
    for (int node = 0; node < rig.nodes; node++) {
        const double x = rig.grid->nodes[node].x;
        rig.flow->state[node] = (vec){1, 0.8, 0, (1 + x) / GAMMA};
    }
    assert_true(wave_drag_of(&rig) == 0);
    for (int node = 0; node < rig.nodes; node++) {
        const double x = rig.grid->nodes[node].x;
        rig.flow->state[node] = (vec){1 - 0.5 * x, 1.5, 0, (1 - 0.2 * x) / GAMMA};
    }
    assert_true(wave_drag_of(&rig) == 0);
    rig_free(&rig);
}

/* Gives the lower surface the friction of a flat plate, and the upper one a friction that falls steadily
 * along the chord, to zero at `x`. */
static double share_with_separation_at(flow_rig *rig, double x)
{
    const discretisation *space = &rig->flow->space;
    const mesh *grid = rig->grid;
    const double slip = 1.328 / sqrt(space->reynolds) * dynamic_pressure(space->condition) /
                        no_slip_penalty(discretisation_medium(space));
    for (int k = 1; k < grid->wall_count; k++) {
        const point along = point_subtract(grid->nodes[grid->wall[(k + 1) % grid->wall_count]],
                                           grid->nodes[grid->wall[k - 1]]);
        const double friction = k < grid->nose ? 2 * (grid->nodes[grid->wall[k]].x - x) : 1;
        const point velocity = point_scale(friction * slip / point_length(along), along);
        rig->flow->state[grid->wall[k]] = (vec){1, velocity.x, velocity.y, FREE_STREAM_PRESSURE};
    }
    return separated_share(space, grid, rig->flow->state, NULL);
}

static void separation_is_the_reversed_share_and_is_felt_before_it_comes(void **state)
{
    (void)state;
    flow_rig rig = uniform_rig(conformal_mesh((karman_trefftz){{-0.05, 0}, 10}, 96, 8),
                               viscous_flow_settings(MODEL_LAMINAR), 0.3);
    for (int k = 0; k < 20; k++)
        assert_near(share_with_separation_at(&rig, 0.5 + 0.013 * k), 0.5 - 0.013 * k, 3e-3);
    const double far = share_with_separation_at(&rig, 1.5), near = share_with_separation_at(&rig, 1.05);
    assert_below(near, 0.01);
    assert_above(near, 3 * far);
    rig_free(&rig);
}

/* Suction of Cp = -1 on the floor behind a hinge on it has the moment of half the flap's chord squared. */
static void uniform_suction_lifts_a_flap(void **state)
{
    (void)state;
    flow_rig rig = uniform_rig(patch_mesh(60, 4, 1), usual_flow_settings(), 0.5);
    for (int node = 0; node < rig.nodes; node++)
        rig.flow->state[node][PRESSURE] -= dynamic_pressure(rig.flow->space.condition);
    assert_near(hinge_moment(&rig.flow->space, rig.grid, rig.flow->state, (point){0.713, 0}, NULL),
                -0.5 * 0.287 * 0.287, 1e-4);
    rig_free(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_normal_shock_has_the_drag_of_its_loss_in_total_pressure),
        cmocka_unit_test(entropy_that_no_shock_made_is_not_wave_drag),
        cmocka_unit_test(separation_is_the_reversed_share_and_is_felt_before_it_comes),
        cmocka_unit_test(uniform_suction_lifts_a_flap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
