#include "json_writer.h"

#include <stdio.h>
#include <string.h>

#include "safe_text.h"

static void put(const rig_json *json, const char *text)
{
    json->writer.write(json->writer.user, text, strlen(text));
}

static void put_escaped(const rig_json *json, const char *character)
{
    put(json, *character == '"' || *character == '\\' ? "\\" : "");
    put(json, character);
}

static void put_string(const rig_json *json, const char *text)
{
    put(json, "\"");
    while (*text) {
        char spelled[RIG_SPELLED_SIZE];
        text += rig_spell(text, spelled);
        put_escaped(json, spelled);
    }
    put(json, "\"");
}

void rig_json_raw(rig_json *json, const char *key, const char *text)
{
    put(json, json->needs_comma ? "," : "");
    if (key) {
        put_string(json, key);
        put(json, ":");
    }
    put(json, text);
    json->needs_comma = true;
}

void rig_json_open(rig_json *json, const char *key, char bracket)
{
    rig_json_raw(json, key, (const char[]){bracket, '\0'});
    json->needs_comma = false;
}

void rig_json_close(rig_json *json, char bracket)
{
    put(json, (const char[]){bracket, '\0'});
    json->needs_comma = true;
}

void rig_json_text(rig_json *json, const char *key, const char *text)
{
    rig_json_raw(json, key, text ? "" : "null");
    if (text) {
        put_string(json, text);
    }
}

void rig_json_message(rig_json *json, const char *key, const char *message)
{
    char text[WORDS_SIZE];
    rig_json_text(json, key, words_translate(json->language, text, sizeof text, message));
}

void rig_json_bytes(rig_json *json, const char *key, const uint8_t *bytes, size_t count)
{
    rig_json_raw(json, key, "\"");
    for (size_t i = 0; i < count; i++) {
        char text[8] = {(char)bytes[i]};
        if (bytes[i] >= ' ' && bytes[i] <= '~') {
            put_escaped(json, text);
        } else {
            snprintf(text, sizeof text, "\\u%04x", bytes[i]);
            put(json, text);
        }
    }
    put(json, "\"");
}

void rig_json_number(rig_json *json, const char *key, double number)
{
    char text[32];
    snprintf(text, sizeof text, "%.15g", number);
    rig_json_raw(json, key, text);
}

void rig_json_bool(rig_json *json, const char *key, bool truth)
{
    rig_json_raw(json, key, truth ? "true" : "false");
}
