/* What the options of `lcd675 sim` ask for, checked, with the files that they name loaded. */
#ifndef CLI_SIM_SETTINGS_H
#define CLI_SIM_SETTINGS_H

#include "core/command.h"
#include "links.h"
#include "queue.h"
#include "sender.h"
#include "study/study.h"

#define SIM_INPUTS_MAX 32
#define SIM_FAULTS_MAX LCDB_FAULTS_PENDING

/* `rig` points into it, so it must not be copied or moved. */
typedef struct {
    rig_options rig;
    lcdb_image firmware;
    cli_study study;             /* its source is the firmware's file */
    const lcdb_chip *other_chip; /* that the file seems to be for; or NULL */
    cli_source sender_source;
    rig_sender sender; /* its `chip` is NULL without --sender */
    uint8_t eeprom[LCDB_EEPROM_BYTES];

    const char *firmware_name; /* an app, or the path of a HEX file */
    const char *eeprom_path;
    bool eeprom_is_new;
    const char *link_path;
    const char *snapshot_path;
    const char *drive_path;
    const char *inputs[SIM_INPUTS_MAX];
    size_t input_count;
    lcdb_ns duration; /* LCDB_NEVER without --for */
    bool is_live;
    bool runs_once; /* it is live, or reads a pipe */

    lcdb_fault faults[SIM_FAULTS_MAX];
    size_t fault_count;
    rig_break line_faults[SIM_FAULTS_MAX];
    size_t line_fault_count;
    lcdb_ns faults_end; /* 0 if there are none */
} sim_settings;

extern const cli_option sim_module_options[];
extern const cli_option sim_feed_options[];

/* Takes settings that are all zeros. Free them even if this fails. */
bool sim_read_settings(const cli_arguments *arguments, sim_settings *settings);
void sim_free_settings(sim_settings *settings);

/* Its two larger parts. The first also reads the board, the link and the EEPROM's file. */
bool sim_read_firmware(const cli_arguments *arguments, sim_settings *settings);
bool sim_read_faults(const cli_arguments *arguments, sim_settings *settings);

#endif
