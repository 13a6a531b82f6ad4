/* What the chip saw that may explain a wrong result. */
#include <stdio.h>

#include "machine.h"

/* Each format takes the sight's subject, and then the chip's name. */
static const struct {
    const char *name;
    const char *format;
} texts[SAW_COUNT] = {
    [SAW_TOO_LARGE] =
        {"too-large",
         "the program is %s bytes larger than the flash of the %s, so it runs here but cannot be "
         "written to a real chip; make it smaller, or choose a larger chip"},
    [SAW_BAD_OPCODE] = {"bad-opcode",
                        "the program reached the word %s, which is no instruction of the %s; check "
                        "the chip's name, and that the program cannot run on into its data"},
    [SAW_STACK_OUTSIDE] =
        {"stack-pointer", "the stack pointer was %s, which is outside the RAM of the %s; check the "
                          "chip's name, and load SPH and SPL with RAMEND before the first call"},
    [SAW_NO_HANDLER] = {"no-handler",
                        "interrupt %s of the %s is enabled but has no handler, so it starts the "
                        "program again; write its ISR, or check the spelling of the ISR's name"},
    [SAW_UNMODELLED] = {"unmodelled",
                        "the program used %s, and the bench does not model what that does on the "
                        "%s, so the program may act differently on a real chip"},
    [SAW_STRAY] = {"stray-address", "the program used data address %s, where the %s has no "
                                    "register; check that it was built for this chip"},
    [SAW_PAST_RAM] = {"stray-address",
                      "the program used a data address above %s, where the RAM of the %s ends; "
                      "check that it was built for this chip, and check its pointers"},
    [SAW_SERIAL_PIN] = {"serial-pin",
                        "the program keeps writing %s, but the serial port of the %s is on and has "
                        "taken that pin; use another pin, or clear RXEN and TXEN"},
    [SAW_JTAG] =
        {"jtag-pins",
         "the program drives some of the pins %s, which a new %s keeps for JTAG; they work here, "
         "but on a real chip you must switch off the JTAGEN fuse, or set the JTD bit twice"},
};

void avr_saw(machine *m, sight what, const char *format, ...)
{
    if (!m->sights[what].seen) {
        m->sights[what].seen = true;
        m->sights[what].address = m->avr->pc;
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(m->sights[what].subject, LCDB_NAME_SIZE, format, arguments);
        va_end(arguments);
    }
}

size_t avr_hints(const lcdb_processor *cpu, lcdb_hint hints[LCDB_HINTS_MAX])
{
    const machine *m = (const machine *)cpu;
    size_t count = 0;
    for (size_t i = 0; i < SAW_COUNT && count < LCDB_HINTS_MAX; i++) {
        if (m->sights[i].seen && !(i == SAW_JTAG && m->jtag_is_off)) {
            lcdb_hint *hint = &hints[count++];
            *hint = (lcdb_hint){texts[i].name, texts[i].format, {"", ""}, m->sights[i].address};
            snprintf(hint->subject[0], LCDB_NAME_SIZE, "%s", m->sights[i].subject);
            snprintf(hint->subject[1], LCDB_NAME_SIZE, "%s", cpu->chip->name);
        }
    }
    return count;
}
