#include "send/text.h"

#include <stdlib.h>
#include <string.h>

#include "core/files.h"
#include "core/message.h"
#include "send/escapes.h"

enum {
    TEXT_BYTES_MAX = 1024 * 1024
};

const cli_option send_text_options[] = {
    {"escapes", NULL, "read \\0 to \\7 as the glyphs, \\n as a new line and \\\\ as a backslash"},
    {0},
};

/* Writes what a backslash and `letter` stand for, and returns its length, or 0. */
static size_t expand(char letter, char *out)
{
    if (letter >= '0' && letter < '0' + LCD675_GLYPH_SLOTS) {
        out[0] = '\xEE'; /* U+E000 and on */
        out[1] = '\x80';
        out[2] = (char)(0x80 + letter - '0');
        return 3;
    }
    out[0] = letter == 'n' ? '\n' : '\\';
    return letter == 'n' || letter == '\\';
}

static char *clean_text(const char *what, const char *text, bool escapes)
{
    const size_t length = strlen(text);
    const size_t valid = lcd675_text_valid(text, length);
    if (valid < length) {
        cli_error("%s is not UTF-8: byte %zu is 0x%02X; if it is Latin-1, convert it with "
                  "'iconv -f latin1 -t utf-8'",
                  what, valid + 1, (unsigned char)text[valid]);
        return NULL;
    }
    char *clean = malloc(length + length / 2 + 1);
    if (!clean) {
        cli_error("out of memory");
        return NULL;
    }
    size_t used = 0;
    send_escape_state state = SEND_IN_TEXT;
    for (; *text; text++) {
        if (!send_is_text(&state, (unsigned char)*text)) {
            continue;
        }
        if (!escapes || *text != '\\') {
            clean[used++] = *text;
            continue;
        }
        const size_t added = expand(*++text, clean + used);
        if (added == 0) {
            cli_error("%s has a backslash that is not \\0 to \\7, \\n or \\\\", what);
            free(clean);
            return NULL;
        }
        used += added;
    }
    clean[used] = '\0';
    return clean;
}

char *send_join_text(const char *what, const char *const *parts, int count, char joint,
                     bool escapes)
{
    size_t size = 1;
    for (int i = 0; i < count; i++) {
        size += strlen(parts[i]) + 1;
    }
    char *text = calloc(size, 1);
    if (!text) {
        cli_error("out of memory");
        return NULL;
    }
    char *end = text;
    for (int i = 0; i < count; i++) {
        if (i > 0) {
            *end++ = joint;
        }
        end = stpcpy(end, parts[i]);
    }
    char *clean = clean_text(what, text, escapes);
    free(text);
    return clean;
}

char *send_read_text(const cli_arguments *arguments, char joint)
{
    const bool escapes = cli_flag(arguments, "escapes");
    if (arguments->operand_count > 0) {
        return send_join_text("the text", arguments->operands, arguments->operand_count, joint,
                              escapes);
    }
    size_t length = 0;
    char *text = cli_read_text("-", TEXT_BYTES_MAX, &length);
    char *clean = text ? clean_text("standard input", text, escapes) : NULL;
    free(text);
    return clean;
}

size_t send_indent(lcd675_align align, size_t spare)
{
    return align == LCD675_ALIGN_RIGHT ? spare : align == LCD675_ALIGN_CENTER ? spare / 2 : 0;
}

bool send_is_blank(const char *text)
{
    return text[strspn(text, " \t\r\n")] == '\0';
}

bool send_lay_out(lcd675_frame *frame, const lcd675_options *size, char *text, lcd675_align align,
                  bool wrap)
{
    bool whole = true;
    for (unsigned row = 0; row < size->rows; row++) {
        char *end = text + strcspn(text, "\n");
        const char ending = *end;
        *end = '\0';
        char *rest = text + lcd675_text_fit(text, size->columns);
        const char next = *rest;
        *rest = '\0';
        (void)lcd675_frame_text(frame, row, 0, size->columns, align, text);
        *rest = next;
        const bool more = !send_is_blank(rest);
        *end = ending;

        whole = whole && (wrap || !more);
        text = wrap && more ? rest : end + (ending != '\0');
    }
    return whole && send_is_blank(text);
}
