/* Text and files on their way in from JavaScript, and JSON on its way out. */
#ifndef WEB_BORDER_H
#define WEB_BORDER_H

#include "exports.h"
#include "json_writer.h"

/* What JavaScript put at web_reserve(). */
const char *web_input(void);

/* The text after this one, in an input of several that each end with NUL. */
const char *web_next_text(const char *text);

/* Begins a JSON value with this bracket, in place of the last; and ends it, and gives its text. */
rig_json *web_json_begin(char bracket);
const char *web_json_end(void);

#endif
