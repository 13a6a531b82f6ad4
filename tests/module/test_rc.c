#include "random.h"
#include "tools.h"
#include "unit.h"

#include <lcdbench/rc.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define STEPS 12

typedef struct {
    lcdb_level pin;
    lcdb_ns length;
} step;

static void pass_crossings(lcdb_rc *rc, lcdb_ns until)
{
    while (rc->due <= until) {
        lcdb_rc_cross(rc);
    }
}

static void write_switch(FILE *deck, const char *name, const step *steps, lcdb_level closed_for)
{
    lcdb_ns time = 0;
    fprintf(deck, "V%s %s 0 PWL(", name, name);
    for (size_t i = 0; i < STEPS; i++) {
        const int closed = steps[i].pin == closed_for;
        fprintf(deck, "\n+ %g %d %.9g %d", i ? 1e-9 * (double)(time + 1) : 0, closed,
                1e-9 * (double)(time + steps[i].length), closed);
        time += steps[i].length;
    }
    fprintf(deck, ")\n");
}

/* The circuit itself, not our formula: two switches, two pull-ups that stop at VCC, R and C. */
static const char *run_spice(const lcdb_rc_values *values, bool direct_pull_up, const step *steps)
{
    scratch deck;
    scratch_open(&deck);
    fprintf(deck.file, "one network\nVcc vcc 0 %g\n", values->supply_volts);
    write_switch(deck.file, "up", steps, LCDB_HIGH);
    write_switch(deck.file, "down", steps, LCDB_LOW);
    fprintf(deck.file,
            "Sup vcc pin up 0 upper\n.model upper SW(vt=0.5 ron=%g roff=1e12)\n"
            "Sdown pin 0 down 0 lower\n.model lower SW(vt=0.5 ron=%g roff=1e12)\n"
            "R1 pin node %g\nC1 node 0 %g ic=0\n"
            "Bnode vcc node I=%g*tanh(v(vcc,node)/5m)\nBpin vcc pin I=%g*tanh(v(vcc,pin)/5m)\n",
            values->output_high_ohms, values->output_low_ohms, values->ohms, values->farads,
            values->pull_up_amps, direct_pull_up ? values->pull_up_amps : 0);
    lcdb_ns time = 0;
    for (size_t i = 0; i < STEPS; i++) {
        time += steps[i].length;
        fprintf(deck.file, ".meas tran end%zu FIND v(node) AT=%.9g\n", i, 1e-9 * (double)time);
    }
    fprintf(deck.file,
            ".meas tran leaves WHEN v(node)=%g RISE=1\n.meas tran arrives WHEN v(node)=%g RISE=1\n"
            ".meas tran direct WHEN v(pin)=%g FALL=1 TD=241u\n"
            ".tran 100n %g uic\n.end\n",
            values->low_volts, values->high_volts, values->low_volts, 1e-9 * (double)time + 1e-6);
    return scratch_judge(&deck, "ngspice -b -n");
}

static double measurement(const char *output, const char *name)
{
    char start[32];
    snprintf(start, sizeof start, "\n%s ", name);
    const char *line = strstr(output, start);
    if (!line) {
        fail_msg("no %s in:\n%s", name, output);
        return 0;
    }
    return strtod(strchr(line, '=') + 1, NULL);
}

static void assert_near(double ours, double theirs, double tolerance)
{
    if (fabs(ours - theirs) > tolerance) {
        fail_msg("%g against %g", ours, theirs);
    }
}

TEST(voltages_and_crossings_agree_with_ngspice)
{
    static const struct {
        double ohms, farads, supply_volts, pull_up_amps;
        bool direct_pull_up;
    } cases[] = {
        {1000, 22e-9, 5.0, 250e-6, true},   {1000, 22e-9, 5.0, 250e-6, false},
        {1050, 19.8e-9, 5.5, 250e-6, true}, {950, 24.2e-9, 4.5, 50e-6, true},
        {4700, 10e-9, 5.0, 250e-6, false},  {520, 47e-9, 5.5, 250e-6, true},
    };
    static const step steps[STEPS] = {
        {LCDB_LOW, 120000}, {LCDB_HIGH, 1000},  {LCDB_HIGH, 120000},     {LCDB_LOW, 1000},
        {LCDB_LOW, 120000}, {LCDB_HIGH, 8000},  {LCDB_LOW, 30000},       {LCDB_FLOATING, 50000},
        {LCDB_HIGH, 10000}, {LCDB_LOW, 100000}, {LCDB_FLOATING, 900000}, {LCDB_LOW, 20000},
    };
    for (size_t c = 0; c < COUNT(cases); c++) {
        lcdb_rc_values values = lcdb_rc_defaults();
        values.ohms = cases[c].ohms;
        values.farads = cases[c].farads;
        values.supply_volts = cases[c].supply_volts;
        values.pull_up_amps = cases[c].pull_up_amps;
        const char *output = run_spice(&values, cases[c].direct_pull_up, steps);

        lcdb_rc rc;
        lcdb_rc_init(&rc, &values, cases[c].direct_pull_up, 0);
        lcdb_ns time = 0;
        size_t crossings = 0;
        for (size_t i = 0; i < STEPS; i++) {
            lcdb_rc_drive(&rc, time, steps[i].pin);
            if (i == 3) { /* the pin falls, against a charged capacitor */
                assert_near(fmax((double)rc.direct_due, (double)time),
                            1e9 * measurement(output, "direct"), 20);
            }
            time += steps[i].length;
            for (; rc.due <= time; lcdb_rc_cross(&rc)) {
                if (crossings < 2) {
                    const char *name = crossings++ ? "arrives" : "leaves";
                    assert_near((double)rc.due, 1e9 * measurement(output, name), 20);
                }
            }
            char name[16];
            snprintf(name, sizeof name, "end%zu", i);
            assert_near(lcdb_curve_volts(&rc.curve, time), measurement(output, name), 0.005);
        }
        assert_int_equal(crossings, 2);
    }
}

TEST(the_level_is_always_that_of_the_voltage)
{
    uint64_t seed = 1;
    for (unsigned round = 0; round < 200; round++) {
        lcdb_rc_values values = lcdb_rc_defaults();
        values.ohms = 100 + random_below(&seed, 12000);
        values.farads = 1e-9 * (1 + random_below(&seed, 100));
        lcdb_rc rc;
        lcdb_rc_init(&rc, &values, round & 1, 0);
        lcdb_ns time = 0;
        for (unsigned i = 0; i < 200; i++) {
            lcdb_rc_drive(&rc, time, random_below(&seed, 3));
            time += 1 + random_below(&seed, 1U << random_below(&seed, 20));
            pass_crossings(&rc, time);
            const double volts = lcdb_curve_volts(&rc.curve, time);
            assert_int_equal(rc.level, volts <= 0.6   ? LCDB_LOW
                                       : volts >= 2.2 ? LCDB_HIGH
                                                      : LCDB_UNDEFINED);
        }
    }
}

TEST(values_out_of_range_are_refused)
{
    const double bad[] = {0, -1, NAN, INFINITY, 1e8};
    const lcdb_rc_values good = lcdb_rc_defaults();
    assert_true(lcdb_rc_values_valid(&good));
    for (size_t i = 0; i < COUNT(bad); i++) {
        lcdb_rc_values values[3] = {good, good, good};
        values[0].ohms = values[1].farads = values[2].supply_volts = bad[i];
        for (size_t v = 0; v < COUNT(values); v++) {
            assert_false(lcdb_rc_values_valid(&values[v]));
        }
    }
}
