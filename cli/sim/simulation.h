/* One run of `lcd675 sim`: a rig, and the output that watches it. */
#ifndef CLI_SIM_SIMULATION_H
#define CLI_SIM_SIMULATION_H

#include "library.h"
#include "module_watch.h"
#include "output/output.h"
#include "sim/bare_utf8.h"
#include "sim/recording.h"
#include "sim/settings.h"

/* The PIC's, when the verdict was concluded. */
typedef struct {
    uint64_t cycles;
    uint64_t deepest_stack;
    uint64_t watchdog_resets;
    uint64_t eeprom_writes;
} sim_counts;

/* It points into itself, so it must not be copied or moved. */
typedef struct {
    sim_settings settings;
    sim_recording recording;
    lcd_rig rig;
    rig_queue queue; /* the rig is run through it */
    cli_output output;
    lcdb_ns end; /* of a run at full speed; LCDB_NEVER until there is a result */

    /* Private. */
    const cli_arguments *arguments;
    rig_module_watch module_watch;
    sim_counts counts;
    bare_utf8 utf8;
    bool utf8_noted;
} simulation;

/* Takes one that is all zeros, runs it and gives the result. Returns the exit status. */
int sim_run(simulation *sim, const cli_arguments *arguments);
void sim_close(simulation *sim);

/* Where notes go while the run lasts. */
static inline rig_verdict *sim_notes(simulation *sim)
{
    return &sim->output.watch.verdict;
}

static inline lcdb_ns sim_now(const simulation *sim)
{
    return sim->rig.module.now;
}

/* Notes, once, that a sender's bytes look like bare UTF-8. NULL is their end, or a pause. */
void sim_watch_text(simulation *sim, const uint8_t *bytes, size_t count);

/* Saves the result so far, for --snapshot. */
bool sim_snapshot(simulation *sim);

/* The two ways to run. Each returns false after an error. */
bool sim_run_batch(simulation *sim);
bool sim_run_live(simulation *sim, bool interactive);

#endif
