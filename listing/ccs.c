/* The .lst of CCS C. It quotes all the source, but has no line numbers, names or opcodes:
 *
 *     .................... void main() {
 *     0174:  MOVF   03,W
 *
 * So a function is known by its braces, and an instruction is assembled to be compared. */
#include "listing/readers.h"

#define QUOTATION_MARK "...................."

typedef struct {
    size_t row;
    const char *routine;
    bool routine_begins;
    bool routine_ends; /* with the present line */
    bool in_comment;
    uint32_t depth;
} progress;

/* "4000000", "4M", "20MHz", "3.58MHz" or "500kHz". */
static uint32_t hertz_of(const char *text)
{
    uint32_t whole = 0;
    uint32_t fraction = 0;
    take_number(&text, 10, &whole);
    size_t digits = take(&text, ".") ? take_number(&text, 10, &fraction) : 0;
    const uint64_t unit = take(&text, "m") ? 1000000 : take(&text, "k") ? 1000 : 1;
    uint64_t part = fraction * unit;
    for (; digits > 0; digits--) {
        part /= 10;
    }
    const uint64_t hertz = whole * unit + part;
    return hertz <= UINT32_MAX ? (uint32_t)hertz : 0;
}

static void read_directive(listing *list, const char *text, progress *at)
{
    static const char *const clocks[] = {"clock", "crystal", "xtal", "internal", "oscillator"};
    if (take(&text, "device")) {
        const word chip = take_name(&text);
        listing_name_chip(list, chip.text, chip.length);
        at->row = NO_ROW; /* the compiler's own routines follow it */
    } else if (take(&text, "use") && take(&text, "delay")) {
        for (size_t i = 0; i < sizeof clocks / sizeof clocks[0]; i++) {
            const char *value = after_first(text, clocks[i]);
            if (value && take(&value, "=")) {
                listing_declare_clock(list, hertz_of(value));
                break;
            }
        }
    }
}

static const char *skip_literal(const char *text)
{
    const char quote = *text++;
    while (*text && *text != quote) {
        text += text[0] == '\\' && text[1] ? 2 : 1;
    }
    return text + (*text != '\0');
}

/* Outside all braces, a name before a parenthesis begins a function, unless a semicolon follows. */
static void follow_braces(listing *list, const char *text, progress *at)
{
    while (*text && (at->in_comment || !after(text, "//"))) {
        if (after(text, at->in_comment ? "*/" : "/*")) {
            at->in_comment = !at->in_comment;
            text += 2;
        } else if (at->in_comment) {
            text++;
        } else if (*text == '"' || *text == '\'') {
            text = skip_literal(text);
        } else if (is_name_character(*text)) {
            const word name = take_name(&text);
            if (at->depth == 0 && !at->routine && *skip_spaces(text) == '(') {
                at->routine = keep_word(list, name);
                at->routine_begins = true;
            }
        } else {
            at->depth += *text == '{';
            at->depth -= *text == '}' && at->depth > 0;
            at->routine_ends |= at->depth == 0 && (*text == '}' || *text == ';');
            text++;
        }
    }
}

static void read_quotation(text_reader *in, const char *text, progress *at)
{
    if (at->routine_ends) {
        at->routine = NULL;
        at->routine_begins = at->routine_ends = false;
    }
    at->row = listing_add_row(in->list, in->file, in->number, text + (*text == ' '));
    if (!at->in_comment && take(&text, "#")) {
        read_directive(in->list, text, at);
    } else {
        follow_braces(in->list, text, at);
    }
}

/* An option makes CCS write names for operands, and those are not compared. */
static void compare_instruction(text_reader *in, uint32_t address, const char *text)
{
    pic_mnemonic mnemonic;
    if (!listing_pic_mnemonic(take_name(&text), &mnemonic)) {
        return;
    }
    const bool on_register = mnemonic.operand_mask == 0x7F;
    const bool has_bit = on_register && mnemonic.opcode >= 0x1000;
    const bool has_destination = on_register && !has_bit && mnemonic.opcode >= 0x200;
    uint32_t mask = has_bit ? 0x3C00 : has_destination ? 0x3F00 : 0x3FFFU & ~mnemonic.operand_mask;
    uint32_t value = mnemonic.opcode;
    uint32_t operand = 0;
    uint32_t bit = 0;
    if (take_number(&text, 16, &operand) >= 2 && strchr(" ,.", *text)) {
        value |= operand & mnemonic.operand_mask;
        mask |= mnemonic.operand_mask;
        if (has_bit && take(&text, ".") && take_number(&text, 10, &bit)) {
            value |= bit % 8 << 7;
            mask = 0x3FFF;
        } else if (has_destination) {
            value |= take(&text, ",F") ? 0x80 : 0;
            mask = 0x3FFF;
        }
    }
    listing_compare_word(in, address, value, mask);
}

listing_result listing_read_ccs(text_reader *in)
{
    progress at = {.row = NO_ROW};
    while (listing_next_line(in)) {
        const char *rest = in->line;
        uint32_t address;
        if (take(&rest, QUOTATION_MARK)) {
            read_quotation(in, rest, &at);
        } else if (take_hex(&rest, 4, &address) && take(&rest, ":")) {
            if (at.routine_begins) {
                listing_add_name(in->list, LABELS, at.routine, address, 1);
                at.routine_begins = false;
            }
            compare_instruction(in, address, rest);
            listing_add_code(in->list, address, address + 1, at.row, at.routine);
        }
    }
    return listing_comparison(in);
}
