/* Writes JSON as it goes, with no allocation, so that the command and the page share one form.
 *
 *     rig_json json = {.writer = writer};
 *     rig_json_open(&json, NULL, '{');
 *     rig_json_text(&json, "name", text);
 *     rig_json_close(&json, '}');
 *
 * A key is NULL in a list and at the top. */
#ifndef RIG_JSON_WRITER_H
#define RIG_JSON_WRITER_H

#include <lcdbench/base.h>

#include "words/words.h"

typedef struct {
    lcdb_writer writer;
    const words_language *language; /* of messages: the page sets it, and the command never does */
    bool needs_comma;               /* private */
} rig_json;

void rig_json_open(rig_json *json, const char *key, char bracket);
void rig_json_close(rig_json *json, char bracket);

/* Anyone's text: it is spelled out as by rig_safe_text(). NULL is null. */
void rig_json_text(rig_json *json, const char *key, const char *text);
/* The same for a message, which is translated. */
void rig_json_message(rig_json *json, const char *key, const char *message);
/* The same for bytes that may hold NUL: each becomes the character of that number. */
void rig_json_bytes(rig_json *json, const char *key, const uint8_t *bytes, size_t count);
void rig_json_number(rig_json *json, const char *key, double number);
void rig_json_bool(rig_json *json, const char *key, bool truth);
/* Text that is JSON already. */
void rig_json_raw(rig_json *json, const char *key, const char *text);

#endif
