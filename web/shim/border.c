#include "border.h"

#include <stdlib.h>
#include <string.h>

#include "words/words.h"

typedef struct {
    char *bytes;
    size_t size;
} buffer;

static buffer input;
static buffer output;
static size_t output_length;
static rig_json json;
static char closing;
static const words_language *language;

/* JavaScript sees a lack of memory as an exception. */
static char *make_room(buffer *room, size_t size)
{
    if (size > room->size) {
        const size_t grown = size > 2 * room->size ? size : 2 * room->size;
        char *bytes = realloc(room->bytes, grown);
        if (!bytes) {
            abort();
        }
        *room = (buffer){bytes, grown};
    }
    return room->bytes;
}

char *web_reserve(size_t length)
{
    make_room(&input, length + 1)[length] = '\0';
    return input.bytes;
}

const char *web_input(void)
{
    return input.bytes;
}

const char *web_next_text(const char *text)
{
    return text + strlen(text) + 1;
}

void web_speak(void)
{
    language = words_find(input.bytes);
}

const char *web_translate(void)
{
    static char text[2 * WORDS_SIZE];
    return words_translate(language, text, sizeof text, input.bytes);
}

static bool write_output(void *user, const char *text, size_t length)
{
    (void)user;
    memcpy(make_room(&output, output_length + length) + output_length, text, length);
    output_length += length;
    return true;
}

rig_json *web_json_begin(char bracket)
{
    output_length = 0;
    closing = bracket == '[' ? ']' : '}';
    json = (rig_json){.writer = {.write = write_output}, .language = language};
    rig_json_open(&json, NULL, bracket);
    return &json;
}

const char *web_json_end(void)
{
    rig_json_close(&json, closing);
    write_output(NULL, "", 1);
    return output.bytes;
}
