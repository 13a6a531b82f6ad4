#include <inttypes.h>
#include <string.h>

#include "capture/vcd.h"

#define SECTION_SIZE 2048
#define INDEX_LIMIT  1000000000

typedef struct {
    char scope[CHANNEL_NAME_MAX];
    uint16_t lengths[CHANNEL_NAME_MAX]; /* of `scope` outside each level */
    uint32_t depth;
    uint64_t tick_fs;
    bool from_analyser;
    bool has_version;
} header;

bool vcd_read_section(capture *file, char *text, size_t size)
{
    const uint64_t line = file->input.line;
    size_t used = 0;
    text[0] = '\0';
    for (span word = vcd_word(file); word.length > 0; word = vcd_word(file)) {
        if (span_is(word, "$end")) {
            return true;
        }
        snprintf(text + used, size - used, "%s%.*s", used > 0 ? " " : "", (int)word.length,
                 word.start);
        used += strlen(text + used);
    }
    return capture_fail(file, "line %" PRIu64 ": this section has no $end; is the file cut short?",
                        line);
}

/* Most logic analysers name themselves in a remark. */
static void read_remark(capture *file, header *head, span text)
{
    static const char *const analysers[] = {"sigrok",      "saleae",   "dsview",   "kingst",
                                            "acquisition", "analyzer", "analyser", "samplerate"};
    for (size_t i = 0; i < sizeof analysers / sizeof analysers[0]; i++) {
        head->from_analyser |= span_has(text, analysers[i]);
    }
    uint64_t hertz = 0;
    if (span_skip_past(&text, "channels at") && rate_from_text(text, &hertz)) {
        file->hertz = hertz;
    }
}

static bool read_timescale(capture *file, header *head, span text)
{
    span rest = text;
    decimal number;
    int exponent = 0;
    if (!span_take_decimal(&rest, &number) || !rate_time_unit(span_trim(rest), &exponent) ||
        !decimal_scale(number, exponent + 3, &head->tick_fs) || number.negative ||
        head->tick_fs == 0) {
        return capture_fail_at_line(file, "\"%.*s\" is not a time scale such as 1 ns",
                                    SPAN_QUOTED(text));
    }
    return true;
}

static bool enter_scope(capture *file, header *head, span text)
{
    span_take(&text, ' ');
    const size_t used = strlen(head->scope);
    if (used + 1 + text.length >= sizeof head->scope || head->depth == CHANNEL_NAME_MAX) {
        return capture_fail_at_line(file, "the scopes' names are over %d bytes long",
                                    CHANNEL_NAME_MAX);
    }
    head->lengths[head->depth++] = (uint16_t)used;
    snprintf(head->scope + used, sizeof head->scope - used, "%s%.*s", used > 0 ? "." : "",
             (int)text.length, text.start);
    return true;
}

static bool take_index(span *text, int32_t *index)
{
    *text = span_trim(*text);
    const bool negative = span_skip(text, "-");
    uint64_t value = 0;
    if (!span_take_integer(text, &value) || value > INDEX_LIMIT) {
        return false;
    }
    *index = negative ? -(int32_t)value : (int32_t)value;
    *text = span_trim(*text);
    return true;
}

/* Takes "[7:4]" or "[3]" off the end of a name, if it is as wide as the variable. */
static bool take_range(span *name, uint32_t width, channel *range)
{
    size_t after = name->length;
    while (after > 0 && name->start[after - 1] != '[') {
        after--;
    }
    span rest = span_from(*name, after);
    if (after < 2 || !take_index(&rest, &range->left)) {
        return false;
    }
    range->right = range->left;
    if ((span_skip(&rest, ":") && !take_index(&rest, &range->right)) || !span_is(rest, "]") ||
        channel_width(range) != width) {
        return false;
    }
    *name = span_trim((span){name->start, after - 1});
    return true;
}

static bool read_variable(capture *file, const header *head, span text)
{
    span name = text;
    const span type = span_take(&name, ' ');
    const span size = span_take(&name, ' ');
    const span code = span_take(&name, ' ');
    uint64_t width = 0;
    if (!span_to_integer(size, &width) || width > INDEX_LIMIT || name.length == 0) {
        return capture_fail_at_line(file, "\"$var %.*s\" is not $var TYPE WIDTH CODE NAME",
                                    SPAN_QUOTED(text));
    }
    if (width == 0 || span_is_one_of(type, "real realtime shortreal string event parameter")) {
        return true;
    }
    channel range = {0};
    const bool has_range = take_range(&name, (uint32_t)width, &range);
    channel *item = capture_add_channel(file, span_of(head->scope), name, code);
    if (!item) {
        return false;
    }
    item->depth = head->depth;
    item->indexed = has_range || width > 1;
    item->left = has_range ? range.left : (int32_t)width - 1;
    item->right = has_range ? range.right : 0;
    return true;
}

static bool read_declaration(capture *file, header *head, span keyword, span text)
{
    if (span_is(keyword, "$var")) {
        return read_variable(file, head, text);
    }
    if (span_is(keyword, "$scope")) {
        return enter_scope(file, head, text);
    }
    if (span_is(keyword, "$timescale")) {
        return read_timescale(file, head, text);
    }
    if (span_is(keyword, "$upscope") && head->depth > 0) {
        head->scope[head->lengths[--head->depth]] = '\0';
    } else if (span_is_one_of(keyword, "$comment $version")) {
        head->has_version |= span_is(keyword, "$version");
        read_remark(file, head, text);
    }
    return true;
}

/* Saleae's programs do not. They write no $version, and one scope, "top", of single wires whose
 * codes count up from "!". */
static bool is_laid_out_as_saleae(const capture *file, const header *head)
{
    char code = '!' - 1;
    for (size_t i = 0; i < file->channels.count; i++) {
        const channel *item = &file->channels.items[i];
        if (item->indexed || item->depth != 1 || strncmp(item->path, "top.", 4) != 0 ||
            item->code[1] != '\0' || item->code[0] <= code || item->code[0] > '!' + 15) {
            return false;
        }
        code = item->code[0];
    }
    return !head->has_version;
}

bool vcd_read_header(capture *file, uint64_t *tick_fs)
{
    header head = {0};
    char keyword[32] = "";
    char text[SECTION_SIZE];
    while (!span_is(span_of(keyword), "$enddefinitions")) {
        const span word = vcd_word(file);
        if (word.length == 0) {
            return capture_fail_at_line(file, "the file ends before $enddefinitions");
        }
        if (span_is(word, "META")) { /* and two more words, from sigrok-cli */
            vcd_word(file);
            vcd_word(file);
            continue;
        }
        if (word.start[0] != '$' || span_is(word, "$end")) {
            return capture_fail_at_line(file, "found \"%.*s\" where a VCD has a $keyword",
                                        SPAN_QUOTED(word));
        }
        snprintf(keyword, sizeof keyword, "%.*s", (int)word.length, word.start);
        if (!vcd_read_section(file, text, sizeof text) ||
            !read_declaration(file, &head, span_of(keyword), span_of(text))) {
            return false;
        }
    }
    *tick_fs = head.tick_fs;
    file->simulated = !head.from_analyser && !is_laid_out_as_saleae(file, &head);
    return head.tick_fs != 0 ||
           capture_fail(file, "it has no $timescale; add one, such as $timescale 1 ns $end");
}
