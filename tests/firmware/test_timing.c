/* How long the firmware takes, in simulated time. The figures are printed for docs/figures.md. */
#include <inttypes.h>
#include <lcd675_protocol.h>

#include "corners.h"
#include "trial.h"
#include "unit.h"

typedef struct {
    lcdb_ns since;
    lcdb_ns previous;
    lcdb_ns longest;
    unsigned count;
} intervals;

static void note_character(void *user, const lcdb_hd44780_event *event)
{
    intervals *seen = user;
    if (event->access == LCDB_HD44780_WRITE_DATA && seen->previous > seen->since) {
        const lcdb_ns interval = event->time - seen->previous;
        seen->longest = interval > seen->longest ? interval : seen->longest;
        seen->count++;
    }
    seen->previous = event->access == LCDB_HD44780_WRITE_DATA ? event->time : 0;
}

/* The text arrives during a healing clear, so it is all waiting when the line falls idle. */
TEST(a_character_takes_at_most_175_us_on_ufpb_and_330_on_lplex)
{
    static const lcdb_ns limit_us[BOARDS] = {175, 330};
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start((rig_options){.board = corner(i).board}, (trial_settings){0});
        trial_pause(t);
        TRIAL_SEND(t, "\xC1seventh");
        intervals seen = {.since = t->rig.module.now};
        lcdb_observer observer = {.user = &seen, .event = note_character};
        lcdb_module_observe(&t->rig.module, &observer);
        rig_run_for(&t->rig, 20 * LCDB_MS);
        print_message("%s: at most %" PRIu64 " us a character\n",
                      lcdb_board_describe(corner(i).board)->name, seen.longest / LCDB_US);
        assert_int_equal(seen.count, 6);
        assert_in_range(seen.longest, 1, limit_us[i] * LCDB_US);
    }
}

TEST(the_display_is_left_alone_while_idle)
{
    for (unsigned i = 0; i < BOARDS; i++) {
        trial *t = trial_start(corner(i), (trial_settings){0});
        TRIAL_SEND(t, "\x95still");
        rig_run_for(&t->rig, 2 * LCDB_MS);
        const lcdb_ns last = t->rig.module.last_activity;
        rig_run_for(&t->rig, 10 * LCDB_S);
        assert_int_equal(t->rig.module.last_activity, last);
        assert_int_equal(t->rig.module.pic.resets[LCDB_PIC_RESET_WATCHDOG], 0);
    }
}
