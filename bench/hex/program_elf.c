/* A program from the ELF of avr-gcc or XC8. Only the two tables are needed, so this takes no
 * library, and runs in the page too. Every offset in the file is checked before it is used. */
#include <ctype.h>
#include <string.h>

#include "foreign.h"
#include "hex_format.h"

/* Offsets in ELF32's header, a segment's entry and a section's, by the specification's names. */
enum {
    EI_CLASS = 4,
    EI_DATA = 5,
    E_TYPE = 16,
    E_MACHINE = 18,
    E_PHOFF = 28,
    E_SHOFF = 32,
    E_FLAGS = 36,
    E_PHENTSIZE = 42,
    E_SHENTSIZE = 46,
    E_SHSTRNDX = 50,
    HEADER_SIZE = 52
};
enum {
    P_TYPE = 0,
    P_OFFSET = 4,
    P_PADDR = 12,
    P_FILESZ = 16,
    SEGMENT_SIZE = 32
};
enum {
    SH_NAME = 0,
    SH_TYPE = 4,
    SH_OFFSET = 16,
    SH_SIZE = 20,
    SECTION_SIZE = 40
};

enum {
    ET_EXEC = 2,
    PT_LOAD = 1,
    SHT_NOBITS = 8,
    EM_AVR = 83,
    EM_MCHP_PIC = 204
};

enum {
    AVR_FIRST_NEW_CORE = 100, /* in the flags: the reduced core, and then the XMEGA's */
    AVR_RAM = 0x800000,
    AVR_EEPROM = 0x810000,
    AVR_MMCU = 0x860000 /* simavr's section is put anywhere above this */
};

typedef struct {
    const uint8_t *bytes; /* NULL for what lies outside the file */
    size_t size;
} span;

static span part(span whole, uint32_t offset, uint64_t size)
{
    const bool inside = whole.bytes && offset <= whole.size && size <= whole.size - offset;
    return inside ? (span){whole.bytes + offset, (size_t)size} : (span){NULL, 0};
}

/* 0 past the end. */
static uint32_t number(span from, uint32_t offset, unsigned size)
{
    const span field = part(from, offset, size);
    uint32_t value = 0;
    for (size_t i = field.size; i > 0; i--) {
        value = value << 8 | field.bytes[i - 1];
    }
    return value;
}

/* In the header, the count of a table's entries follows their size. */
static span table(span file, uint32_t offset_at, uint32_t size_at, uint32_t entry_size)
{
    const uint32_t count = number(file, size_at + 2, 2);
    if (count && number(file, size_at, 2) != entry_size) {
        return (span){NULL, 0};
    }
    return part(file, number(file, offset_at, 4), (uint64_t)count * entry_size);
}

static span content(span file, span sections, uint32_t at)
{
    if (number(sections, at + SH_TYPE, 4) == SHT_NOBITS) {
        return part(file, 0, 0);
    }
    return part(file, number(sections, at + SH_OFFSET, 4), number(sections, at + SH_SIZE, 4));
}

static bool has_text(span from, uint32_t offset, const char *text, size_t size)
{
    const span found = part(from, offset, size);
    return found.bytes && memcmp(found.bytes, text, size) == 0;
}

/* Takes the letters and digits at `offset`, and returns how many. */
static uint32_t take_name(span from, uint32_t offset, char name[LCDB_CHIP_NAME_SIZE])
{
    uint32_t length = 0;
    for (; length < LCDB_CHIP_NAME_SIZE - 1; length++) {
        const int c = (int)number(from, offset + length, 1);
        if (c >= 0x80 || !isalnum(c)) {
            break;
        }
        name[length] = (char)tolower(c);
    }
    name[length] = '\0';
    return length;
}

/* avr-libc's note: a header of 16 bytes, six sizes, a table of offsets, and the strings. */
static void read_device_note(span note, lcdb_program *program)
{
    enum {
        OFFSETS = 16 + 6 * 4
    };
    take_name(note, OFFSETS + number(note, OFFSETS, 4) + number(note, OFFSETS + 4, 4),
              program->chip);
}

/* simavr's section: each item is a tag, a length and a value. */
static void read_mmcu(span items, lcdb_program *program)
{
    enum {
        TAG_NAME = 1,
        TAG_FREQUENCY = 2
    };
    for (uint32_t at = 0; at + 2 <= items.size; at += 2 + number(items, at + 1, 1)) {
        if (items.bytes[at] == TAG_NAME) {
            take_name(items, at + 2, program->chip);
        } else if (items.bytes[at] == TAG_FREQUENCY) {
            program->clock_hz = number(items, at + 2, 4);
        }
    }
}

/* XC8 names the chip only by its header among the sources, such as "pic16f887.h". */
static void read_source_names(span names, lcdb_program *program)
{
    for (uint32_t at = 0; at < names.size && !program->chip[0]; at++) {
        char name[LCDB_CHIP_NAME_SIZE];
        if (has_text(names, at, "pic1", 4) &&
            has_text(names, at + take_name(names, at, name), ".h", 3) && strchr(name, 'f')) {
            take_name(names, at, program->chip);
        }
    }
}

static bool read_sections(span file, lcdb_program *program)
{
    static const struct {
        const char *name;
        void (*read)(span, lcdb_program *);
    } readers[] = {{".note.gnu.avr.deviceinfo", read_device_note},
                   {".mmcu", read_mmcu},
                   {".debug_line", read_source_names}};
    const span sections = table(file, E_SHOFF, E_SHENTSIZE, SECTION_SIZE);
    const span names = content(file, sections, number(file, E_SHSTRNDX, 2) * SECTION_SIZE);
    unsigned done = 0;
    for (uint32_t at = 0; at < sections.size; at += SECTION_SIZE) {
        const span section = content(file, sections, at);
        if (!section.bytes) {
            return false;
        }
        for (unsigned i = 0; i < sizeof readers / sizeof readers[0]; i++) {
            if (!(done >> i & 1) && has_text(names, number(sections, at + SH_NAME, 4),
                                             readers[i].name, strlen(readers[i].name) + 1)) {
                readers[i].read(section, program);
                done |= 1U << i;
            }
        }
    }
    return sections.bytes != NULL;
}

/* A PIC's addresses count words. */
static bool read_segments(span file, bool avr, lcdb_program *program, uint32_t *outside)
{
    const span segments = table(file, E_PHOFF, E_PHENTSIZE, SEGMENT_SIZE);
    size_t total = 0;
    for (uint32_t at = 0; at < segments.size; at += SEGMENT_SIZE) {
        const span data =
            part(file, number(segments, at + P_OFFSET, 4), number(segments, at + P_FILESZ, 4));
        const uint32_t address = number(segments, at + P_PADDR, 4) * (avr ? 1 : 2);
        if (number(segments, at + P_TYPE, 4) != PT_LOAD ||
            (avr && ((address >= AVR_RAM && address < AVR_EEPROM) || address >= AVR_MMCU))) {
            continue;
        }
        total += data.size;
        if (!data.bytes || total > file.size) {
            return false;
        }
        for (uint32_t i = 0; i < data.size; i++) {
            if (!lcdb_program_put(program, address + i, data.bytes[i]) && !*outside) {
                *outside = address + i;
            }
        }
    }
    return segments.bytes != NULL;
}

static bool refuse_machine(uint32_t machine, lcdb_hex_error *error)
{
    static const struct {
        uint16_t machine;
        const char *kind;
    } machines[] = {{3, "x86"},
                    {8, "MIPS/PIC32"},
                    {40, "ARM"},
                    {62, "x86-64"},
                    {94, "Xtensa (ESP32, ESP8266)"},
                    {105, "MSP430"},
                    {118, "dsPIC/PIC24"},
                    {183, "ARM64"},
                    {186, "STM8"},
                    {243, "RISC-V"}};
    for (size_t i = 0; i < sizeof machines / sizeof machines[0]; i++) {
        if (machines[i].machine == machine) {
            return lcdbi_refuse_kind(machines[i].kind, error);
        }
    }
    return lcdbi_hex_fail(error, 0, LCDB_HEX_OTHER_CHIP,
                          "the ELF file is for machine %lu, and only those of avr-gcc and XC8 are "
                          "read; give the .hex file",
                          (unsigned long)machine);
}

static bool refuse_damage(lcdb_hex_error *error)
{
    return lcdbi_hex_fail(
        error, 0, LCDB_HEX_CUT,
        "the ELF file is damaged or cut short: a part of it lies outside the file; build it again");
}

bool lcdb_is_elf(const void *bytes, size_t length)
{
    return has_text((span){bytes, length}, 0, "\177ELF", 4);
}

bool lcdb_program_read_elf(const void *bytes, size_t length, lcdb_program *program,
                           lcdb_hex_error *error)
{
    const span file = {bytes, length};
    *error = (lcdb_hex_error){0};
    if (length < HEADER_SIZE || !lcdb_is_elf(bytes, length)) {
        return refuse_damage(error);
    }
    const bool big_endian = file.bytes[EI_DATA] == 2;
    const uint32_t machine =
        big_endian ? number(file, E_MACHINE + 1, 1) : number(file, E_MACHINE, 2);
    const bool avr = machine == EM_AVR;
    if (!avr && machine != EM_MCHP_PIC) {
        return refuse_machine(machine, error);
    }
    if (file.bytes[EI_CLASS] != 1 || file.bytes[EI_DATA] != 1) {
        return lcdbi_hex_fail(
            error, 0, LCDB_HEX_SYNTAX,
            "the ELF file is damaged: its header does not fit its chip; build it again");
    }
    if (number(file, E_TYPE, 2) != ET_EXEC) {
        return lcdbi_hex_fail(error, 0, LCDB_HEX_SYNTAX,
                              "the ELF file is not a linked program; give the .elf or .hex file "
                              "that the linker made");
    }
    if (avr && (number(file, E_FLAGS, 1) & 0x7F) >= AVR_FIRST_NEW_CORE) {
        return lcdbi_refuse_kind("AVR XMEGA/AVRxt/AVRrc", error);
    }
    lcdb_program_erase(program);
    program->family = avr ? "avr" : "pic";
    uint32_t outside = 0;
    if (!read_sections(file, program) || !read_segments(file, avr, program, &outside)) {
        return refuse_damage(error);
    }
    return lcdbi_program_accept(program, outside, error);
}
