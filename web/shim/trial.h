/* What the files of "Test my program" share. */
#ifndef WEB_TRIAL_H
#define WEB_TRIAL_H

#include "state.h"

/* The value of the option at `index` among those of that name, or NULL. */
const char *web_option(const char *name, size_t index);

/* Puts the file's name before a cause, as the command does. */
const char *web_refuse_file(const char *cause);

/* What web_take_program() has read. */
extern lcdb_program web_program;

#endif
