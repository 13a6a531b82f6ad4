/* What --steps and --dump print, plain and as JSON. */
#ifndef CLI_STUDY_LOOK_H
#define CLI_STUDY_LOOK_H

#include "inspect.h"
#include "output/output.h"

/* More than any chip's memory takes, were each byte of its RAM a variable. */
#define CLI_DUMP_ROWS_MAX RIG_CELLS_MAX

typedef struct {
    size_t count;
    rig_dump_row rows[CLI_DUMP_ROWS_MAX];
} cli_dump;

/* The names in it live as long as the verdict's processor and listing. */
void cli_dump_take(cli_dump *dump, const rig_verdict *verdict);
void cli_dump_print(FILE *stream, const cli_dump *dump);
void cli_dump_json(rig_json *json, const cli_dump *dump);

void cli_steps_print(FILE *stream, const rig_recorder *recorder, const rig_verdict *verdict);
void cli_steps_json(rig_json *json, const rig_recorder *recorder, const rig_verdict *verdict);

#endif
