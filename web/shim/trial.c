/* A test's options, and its result. */
#include "trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "json.h"
#include "setup_text.h"

static char *options;
static size_t options_length;

void web_take_options(size_t length)
{
    options = malloc(length);
    if (!options) {
        abort();
    }
    memcpy(options, web_input(), length);
    options_length = length;
}

const char *web_option(const char *name, size_t index)
{
    const char *end = options + options_length;
    for (const char *at = web_next_text(options); at < end; at = web_next_text(web_next_text(at))) {
        if (strcmp(at, name) == 0 && index-- == 0) {
            return web_next_text(at);
        }
    }
    return NULL;
}

const char *web_refuse_file(const char *cause)
{
    static char message[2 * RIG_MESSAGE_SIZE];
    snprintf(message, sizeof message, "%.800s: %s", options, cause);
    return message;
}

const char *web_result(void)
{
    const rig_verdict *verdict = &web_verdict;
    rig_json *json = web_json_begin('{');
    rig_json_verdict(json, verdict);
    rig_json_open(json, "options", '{');
    for (unsigned option = 1; option <= RIG_GUESSED_SIZE; option <<= 1) {
        char text[RIG_OPTIONS_SIZE];
        rig_json_text(json, rig_guess_name(option),
                      rig_option_value(&verdict->setup, option, text));
    }
    rig_json_close(json, '}');
    rig_json_open(json, "caveats", '[');
    if (verdict->waiver) {
        rig_json_message(json, NULL, verdict->waiver);
    }
    for (size_t i = 0; i < verdict->caveat_count; i++) {
        rig_json_message(json, NULL, verdict->caveats[i]);
    }
    rig_json_close(json, ']');
    return web_json_end();
}

const void *web_result_screen(bool meant)
{
    if (!web_verdict.setup.has_display || (meant && !rig_meant_differs(&web_verdict))) {
        return NULL;
    }
    return meant ? &web_verdict.meant : &web_verdict.screen;
}
