/* What the readers of text share: its lines, and comparing its code with the program. */
#include "listing/readers.h"

/* A PIC's configuration and EEPROM begin here. Tools list those in too many ways to compare. */
#define PIC_CODE_END 0x2000

static void read_line(text_reader *in, size_t used)
{
    for (; *in->next && *in->next != '\n'; in->next++) {
        if (*in->next == '\t') {
            while (used < LINE_SIZE - 1 && (in->line[used++] = ' ', used % 8 != 0)) {
            }
        } else if (used < LINE_SIZE - 1 && *in->next != '\f') {
            in->line[used++] = *in->next;
        }
    }
    in->line[used] = '\0';
    in->next += *in->next == '\n';
    in->number++;
}

bool listing_next_line(text_reader *in)
{
    if (!*in->next || in->list->full) {
        return false;
    }
    read_line(in, 0);
    return true;
}

void listing_join_line(text_reader *in, size_t column)
{
    for (; column > 0 && *in->next && *in->next != '\n'; column--) {
        in->next++;
    }
    read_line(in, strlen(in->line));
}

static void compare(text_reader *in, uint32_t address, bool agrees)
{
    if (address < COMPARED_ADDRESSES) {
        in->listed[address / 8] |= (uint8_t)(1U << address % 8);
        in->agreed[address / 8] |= (uint8_t)((unsigned)agrees << address % 8);
    }
}

void listing_compare_word(text_reader *in, uint32_t address, uint32_t value, uint32_t mask)
{
    if (address < PIC_CODE_END) {
        compare(in, address, !((lcdb_program_word(in->program, 2 * address) ^ value) & mask));
    }
}

void listing_compare_byte(text_reader *in, uint32_t address, uint32_t value)
{
    compare(in, address, address < COMPARED_ADDRESSES && in->program->bytes[address] == value);
}

listing_result listing_comparison(const text_reader *in)
{
    listing_result result = LISTING_UNKNOWN;
    for (size_t i = 0; i < sizeof in->listed; i++) {
        if (in->listed[i] != in->agreed[i]) {
            return LISTING_MISMATCH;
        }
        result = in->listed[i] ? LISTING_READ : result;
    }
    return result;
}

bool listing_pic_mnemonic(word name, pic_mnemonic *found)
{
    /* Each has its names in the order of their opcodes, `step` apart. */
    static const struct {
        const char *names[16];
        uint16_t first;
        uint16_t step;
        uint16_t operand_mask;
    } groups[] = {
        {{"nop"}, 0x0000, 0, 0},
        {{"return", "retfie"}, 0x0008, 1, 0},
        {{"option", "sleep", "clrwdt"}, 0x0062, 1, 0},
        {{"movwf", "clrw", "clrf"}, 0x0080, 0x80, 0x7F},
        {{"subwf", "decf", "iorwf", "andwf", "xorwf", "addwf", "movf", "comf", "incf", "decfsz",
          "rrf", "rlf", "swapf", "incfsz"},
         0x0200,
         0x100,
         0x7F},
        {{"bcf", "bsf", "btfsc", "btfss"}, 0x1000, 0x400, 0x7F},
        {{"call", "goto"}, 0x2000, 0x800, 0x7FF},
        {{"movlw", "retlw"}, 0x3000, 0x400, 0xFF},
        {{"iorlw", "andlw", "xorlw"}, 0x3800, 0x100, 0xFF},
        {{"sublw", "addlw"}, 0x3C00, 0x200, 0xFF},
    };
    for (size_t i = 0; i < sizeof groups / sizeof groups[0]; i++) {
        for (unsigned n = 0; groups[i].names[n]; n++) {
            if (word_is(name, groups[i].names[n])) {
                found->opcode = (uint16_t)(groups[i].first + n * groups[i].step);
                found->operand_mask = groups[i].operand_mask;
                return true;
            }
        }
    }
    return false;
}

size_t listing_add_quotation(listing *list, quotation quoted)
{
    listing_row last = {.file = ""};
    listing_row_at(list, list->rows.count - 1, &last);
    const bool same_file = word_is(quoted.path, last.file);
    return listing_add_row(
        list, same_file ? last.file : listing_keep_file(list, quoted.path.text, quoted.path.length),
        quoted.line, quoted.text);
}
