/* The notes on options and programs that do not go well together. */
#ifndef CLI_SIM_NOTES_H
#define CLI_SIM_NOTES_H

#include "sim/settings.h"

/* When the rig has been opened. */
void sim_note_settings(const sim_settings *settings, const lcd_rig *rig, rig_verdict *verdict);

/* When the verdict has been concluded. */
void sim_note_programs(const sim_settings *settings, rig_verdict *verdict);

#endif
