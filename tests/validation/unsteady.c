/* Unsteady flows against published values and against each other, and a design for a moving section. */
#include "validation/validation.h"

#include <string.h>

typedef struct {
    bool converged;
    double amplitude, phase; /* of the lift */
    double drag, seconds;
} response;

static response response_of(const outcome *result)
{
    return (response){result->status == FOIL_OK, number("harmonics.cl.amplitude.0"),
                      number("harmonics.cl.phase.0"), number("harmonics.cd.mean"), number("solve_seconds")};
}

static response add_ct5(const char *name, const char *mesh, const char *method)
{
    const response lift =
        response_of(run("run", "ct5_pitching", "{mesh: {%s}, unsteady: {method: %s}}", mesh, method));
    const double moment = number("harmonics.cm.amplitude.0"), lag = number("harmonics.cm.phase.0");
    /* A period that starts well from the coarser levels takes about eight Newton steps. */
    const bool started_well = strcmp(method, "time_spectral") != 0 || number("iterations") <= 10;
    add_row(lift.converged && started_well && within(lift.amplitude, 0.354, 0.03 * 0.354) &&
                within(lift.phase, -20, 2) && within(moment, 0.0121, 0.05 * 0.0121) && within(lag, -109, 8) &&
                within(lift.drag, 0.0068, 2e-4),
            "%s | %s | %.4f at %.1f | %.4f at %.0f | %.1f | %.1f", name, method, lift.amplitude, lift.phase,
            moment, lag, 1e4 * lift.drag, lift.seconds);
    return lift;
}

static void add_agreement(const char *name, response found, response reference, double share, double degrees)
{
    const double miss = found.amplitude / reference.amplitude - 1, lead = found.phase - reference.phase;
    add_row(found.converged && reference.converged && fabs(miss) <= share && fabs(lead) <= degrees,
            "%s | %.1e | %.1e | %g, %g", name, miss, lead, share, degrees);
}

static void compare_methods(const char *name, const char *keys, const char *method, const char *reference,
                            double share, double degrees)
{
    const response found = response_of(run("run", "ct5_pitching", "{%s, unsteady: {%s}}", keys, method));
    add_agreement(name, found,
                  response_of(run("run", "ct5_pitching", "{%s, unsteady: {%s}}", keys, reference)), share,
                  degrees);
}

static void validate_slope(void)
{
    const response slow = response_of(run(
        "run", "ct5_pitching",
        "{motion: {reduced_frequency: 1e-5, mesh: rigid, pitch: {amplitude: 1}}, unsteady: {method: lfd}}"));
    run("solve", NULL, "{airfoil: naca0012, flow: {mach: 0.755, alpha: 0.026}}");
    const double above = number("cl");
    const bool converged =
        run("solve", NULL, "{airfoil: naca0012, flow: {mach: 0.755, alpha: 0.006}}")->status == FOIL_OK;
    add_agreement("LFD at k 1e-5, and the steady slope", slow,
                  (response){converged, (above - number("cl")) / 0.02}, 5e-4, 0.03);
}

static void validate_ct5(void)
{
    char mesh[1200] = "level: medium";
    const char *file = data_file("meshes/naca0012_euler.su2");
    begin_table("AGARD CT5: reference cl 0.354 at -20 degrees, cm 0.0121 at -109, 68 counts",
                "Mesh | Method | cl | cm | Mean drag, counts | Seconds");
    response spectral = add_ct5("medium", mesh, "time_spectral");
    if (file != NULL) {
        snprintf(mesh, sizeof mesh, "file: '%s'", file);
        spectral = add_ct5("public", mesh, "time_spectral");
    }
    const response marched = add_ct5(file != NULL ? "public" : "medium", mesh, "dual_time");

    begin_table("Unsteady methods against each other, by the first harmonic of lift",
                "Comparison | Amplitude | Phase, degrees | Allowed");
    add_agreement("CT5: 7 instants, and dual time", spectral, marched, 0.002, 0.1);
    add_agreement("CT5: CFL held to 1,000, and free",
                  response_of(run("run", "ct5_pitching", "{mesh: {%s}, unsteady: {cfl: 1000}}", mesh)),
                  spectral, 1e-7, 1e-5);
    compare_methods("Amplitude 0.01: LFD, and 3 instants", "motion: {pitch: {amplitude: 0.01}}",
                    "method: lfd", "instants: 3", 5e-4, 0.03);
    validate_slope();
    compare_methods("CT5, coarse: Chebyshev, and 9 instants", "mesh: {level: coarse}",
                    "method: chebyshev, periods: 3", "instants: 9", 0.002, 0.1);
    compare_methods("Flap and plunge, deforming, coarse: 7 instants, and dual time",
                    "mesh: {level: coarse}, flow: {mach: 0.6}, motion: {mesh: deforming, pitch: {amplitude: "
                    "0}, flap: {amplitude: 5}, plunge: {amplitude: 0.1, phase: 45}}",
                    "instants: 7", "method: dual_time, periods: 3", 0.002, 0.1);
    compare_methods("Laminar, M 0.5, Re 5000, coarse: 5 instants, and dual time",
                    "mesh: {level: coarse}, flow: {model: laminar, reynolds: 5000, mach: 0.5}, motion: "
                    "{reduced_frequency: 0.05, pitch: {amplitude: 1.51}}",
                    "instants: 5", "method: dual_time, periods: 2", 0.002, 0.1);
    compare_methods("CT5, RANS, coarse: 5 instants, and dual time",
                    "mesh: {level: coarse}, flow: {reynolds: 5.5e6}", "instants: 5",
                    "method: dual_time, steps_per_period: 32, periods: 2", 0.002, 0.1);
}

static void validate_instants(void)
{
    static const int counts[] = {3, 7, 15};
    begin_table("Ten orders on NACA 64A010, M 0.796, k 0.202",
                "Instants | Newton steps | Linear iterations | Residual | Seconds an instant");
    for (int k = 0; k < 3; k++) {
        const bool converged =
            run("unsteady", "naca64a010_pitching_drag", "{unsteady: {instants: %d}}", counts[k])->status ==
            FOIL_OK;
        add_row(converged && number("iterations") <= 12 && number("residual") <= 1e-10,
                "%d | %.0f | %.0f | %.0e | %.2f", counts[k], number("iterations"),
                number("linear_iterations"), number("residual"), number("solve_seconds") / counts[k]);
    }
}

void validate_unsteady(void)
{
    validate_ct5();
    validate_instants();
}

static void add_verification(const char *name, double allowed, const char *keys)
{
    const bool passed =
        run("verify", "naca64a010_pitching_drag", "{shape.fair: false, gradient.verify: full, %s}", keys)
            ->status == FOIL_OK;
    const double cl = number("errors.discrete.cl"), cd = number("errors.discrete.cd"),
                 cm = number("errors.discrete.cm");
    add_row(passed && cl <= allowed && cd <= allowed && cm <= allowed, "%s | %.0e | %.0e | %.0e", name, cl,
            cd, cm);
}

void validate_unsteady_design(void)
{
    begin_table("The time-spectral adjoint against central differences: NACA 64A010, coarse",
                "Case | cl | cd | cm");
    add_verification("Pitch, 5 instants, 12 variables", 1e-7, "mesh: {level: coarse}, shape: {count: 6}");
    add_verification("Pitch and flap at a fixed mean lift, 4 instants, 4 variables", 1e-7,
                     "mesh: {level: coarse}, shape: {count: 2}, flow: {cl: 0.2}, motion: {flap: {amplitude: "
                     "1, phase: 90}}, unsteady: {instants: 4}");
    add_verification(
        "RANS, 3 instants, 2 variables", 1e-5,
        "mesh: {level: coarse}, shape: {count: 1}, flow: {reynolds: 12.5e6}, unsteady: {instants: 3}");

    begin_table("The least mean drag of a pitching NACA 64A010",
                "Judged by | Baseline, counts | Optimum, counts | Mean cl | Evaluations | Seconds");
    const bool passed =
        run_into(scratch_path("pitching"), "run", "naca64a010_pitching_drag", "{optimize.checks: []}")
            ->status == FOIL_OK;
    add_row(passed && number("optimum.cd") <= 0.2 * number("baseline.cd") && number("recheck.agrees") == 1,
            "The search | %.1f | %.1f | %.4f to %.4f | %.0f | %.0f", 1e4 * number("baseline.cd"),
            1e4 * number("optimum.cd"), number("baseline.cl"), number("optimum.cl"), number("evaluations"),
            number("seconds"));
    const char *const marched = "unsteady: {method: dual_time, steps_per_period: 32, periods: 6}";
    const response before = response_of(run("unsteady", "naca64a010_pitching_drag", "{%s}", marched));
    const double lift = number("cl");
    const response after = response_of(run("unsteady", "naca64a010_pitching_drag", "{airfoil: '%s', %s}",
                                           scratch_path("pitching/airfoil.dat"), marched));
    add_row(before.converged && after.converged && after.drag <= 0.21 * before.drag &&
                number("cl") >= lift - 0.003,
            "Dual time, on a fresh mesh | %.1f | %.1f | %.4f to %.4f | | %.0f", 1e4 * before.drag,
            1e4 * after.drag, lift, number("cl"), after.seconds);
}

static void add_shedding(const char *name, const char *keys)
{
    const response wake = response_of(run("run", "cylinder_shedding", "%s", keys));
    add_row(wake.converged && within(number("strouhal"), 0.1918, 0.02 * 0.1918) &&
                within(wake.drag, 1.336, 0.01 * 1.336),
            "%s | %.4f | %.3f | %.3f | %.0f", name, number("strouhal"), wake.drag, wake.amplitude,
            wake.seconds);
}

void validate_shedding(void)
{
    begin_table("A cylinder at M 0.2, Re 180: reference Strouhal number 0.1918, mean cd 1.336",
                "Method | Strouhal number | Mean cd | Lift amplitude | Seconds");
    add_shedding("Time-spectral, from a guess of 0.1", "{unsteady: {strouhal: 0.1}}");
    add_shedding("Dual time, from a guess of 0.4",
                 "{unsteady: {method: dual_time, strouhal: 0.4, periods: 3}}");
}
