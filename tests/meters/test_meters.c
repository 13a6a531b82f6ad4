/* The meters' images, read off the screen. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "corners.h"
#include "random.h"
#include "trial.h"
#include "unit.h"

#define ADC_STEP_V (5.0 / 1024)
#define VOLTS_NS   (260 * LCDB_MS)  /* the reading under way, and a whole one */
#define HERTZ_NS   (2100 * LCDB_MS) /* likewise */

static trial *start(const char *app, rig_options options, trial_settings settings)
{
    options.app = app;
    return trial_start(options, settings);
}

/* The meters never rest, so wait for a moment when no number is half written. */
static const char *read_row(trial *t, lcdb_ns after, unsigned row, lcdb_screen *screen)
{
    static char text[LCDB_ROW_TEXT_SIZE];
    rig_run_for(&t->rig, after);
    assert_true(rig_wait_quiet(&t->rig, 10 * LCDB_MS, LCDB_S));
    rig_screen(&t->rig, screen);
    assert_int_equal(t->rig.module.log.total, 0);
    assert_int_equal(t->rig.module.pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
    assert_true(screen->backlight && !screen->underline);
    return lcdb_screen_row_text(screen, row, text);
}

static unsigned bar_dots(const lcdb_screen *screen)
{
    unsigned lit = 0;
    for (unsigned dot = 0; dot < screen->columns * LCDB_CELL_WIDTH; dot++) {
        uint8_t dots[LCDB_CELL_HEIGHT_MAX];
        lcdb_screen_dots(screen, 1, dot / LCDB_CELL_WIDTH, 0, dots);
        if (dots[3] & (0x10 >> dot % LCDB_CELL_WIDTH)) {
            assert_int_equal(lit++, dot);
        }
    }
    return lit;
}

TEST(the_voltmeter_reads_within_one_step_and_its_bar_to_the_dot)
{
    for (unsigned i = 0; i < CORNERS; i++) {
        const uint8_t columns = (uint8_t[]){16, 20, 8, 40}[i];
        trial *t = start("voltmeter", corner(i), (trial_settings){.columns = columns, .rows = 2});
        uint64_t seed = i;
        for (unsigned n = 0; n < 30; n++) {
            static const unsigned ends_mv[] = {4, 5, 9, 4990, 4995, 4996};
            const unsigned mv = n < COUNT(ends_mv) ? ends_mv[n] : random_below(&seed, 5001);
            lcdb_screen screen;
            lcdb_source_set_volts(&t->rig.source, mv / 1000.0);
            const double shown = strtod(read_row(t, VOLTS_NS, 0, &screen), NULL);
            if (fabs(shown - mv / 1000.0) > ADC_STEP_V) {
                fail_msg("%u mV reads as %.3f V", mv, shown);
            }
            assert_true(fabs(bar_dots(&screen) - shown * columns) <= 0.501);
        }
    }
}

TEST(the_voltmeter_shows_the_rails_as_such)
{
    lcdb_screen screen;
    trial *t = start("voltmeter", corner(0), (trial_settings){0});
    assert_string_equal(read_row(t, VOLTS_NS, 0, &screen), "0.000 V         ");
    assert_int_equal(bar_dots(&screen), 0);
    lcdb_source_set_volts(&t->rig.source, 5);
    assert_string_equal(read_row(t, VOLTS_NS, 0, &screen), "5.000 V         ");
    assert_int_equal(bar_dots(&screen), 80);
}

TEST(the_voltmeter_averages_mains_hum_away)
{
    for (unsigned hertz = 50; hertz <= 60; hertz += 10) {
        trial *t = start("voltmeter", (rig_options){0}, (trial_settings){0});
        for (lcdb_ns time = 0; time < 500 * LCDB_MS; time += 20 * LCDB_US) {
            lcdb_source_set_volts(&t->rig.source, 2 + sin(2 * M_PI * hertz * (double)time / 1e9));
            rig_run_for(&t->rig, 20 * LCDB_US);
        }
        lcdb_screen screen;
        char text[LCDB_ROW_TEXT_SIZE];
        rig_screen(&t->rig, &screen);
        assert_true(fabs(strtod(lcdb_screen_row_text(&screen, 0, text), NULL) - 2) <= ADC_STEP_V);
    }
}

static void expect_hertz(trial *t, double hertz)
{
    lcdb_screen screen;
    lcdb_source_set_hertz(&t->rig.source, hertz);
    const double shown = strtod(read_row(t, HERTZ_NS, 0, &screen), NULL);
    const double gate_s = 1 / (1 + t->rig.module.options.pic.clock_error_percent / 100);
    if (fabs(shown - hertz * gate_s) > 1) {
        fail_msg("%.1f Hz over %.3f s reads as %.0f", hertz, gate_s, shown);
    }
}

TEST(the_frequency_meter_reads_within_one_count_and_the_clock_s_error)
{
    static const double rates[] = {1, 2, 49.5, 255, 256, 1000, 65535, 65536, 123456.7};
    for (unsigned i = 0; i < COUNT(rates); i++) {
        expect_hertz(start("frequency", corner(i), (trial_settings){0}), rates[i]);
    }
}

TEST(the_frequency_meter_passes_1_mhz)
{
    expect_hertz(start("frequency", corner(1), (trial_settings){0}), 1e6);
    expect_hertz(start("frequency", (rig_options){0}, (trial_settings){0}), 4194301);
}

TEST(with_an_exact_clock_the_count_is_exact)
{
    lcdb_screen screen;
    trial *t = start("frequency", (rig_options){.hertz = 32768}, (trial_settings){0});
    assert_string_equal(read_row(t, HERTZ_NS, 0, &screen), "   32768 Hz     ");
    lcdb_source_set_hertz(&t->rig.source, 1);
    assert_string_equal(read_row(t, HERTZ_NS, 0, &screen), "       1 Hz     ");
    lcdb_source_set_hertz(&t->rig.source, 0);
    assert_string_equal(read_row(t, HERTZ_NS, 0, &screen), "       0 Hz     ");

    t = start("frequency", (rig_options){.hertz = 50}, (trial_settings){.columns = 8, .rows = 2});
    assert_string_equal(read_row(t, HERTZ_NS, 0, &screen), "      50");
    assert_string_equal(read_row(t, 0, 1, &screen), " Hz     ");
}
