/* What the processor's other pins and its serial port did, as text for people. */
#include "output/forms.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    SERIAL_SHOWN = 400
};

static void print_moving(FILE *stream, const char *name, const rig_pin_summary *pin)
{
    if (pin->hertz == 0) {
        cli_plain_line(stream,
                       pin->edges == 1 ? "%s: %" PRIu64 " edge, and ends at %c"
                                       : "%s: %" PRIu64 " edges, and ends at %c",
                       name, pin->edges, pin->level);
        return;
    }
    const bool is_fast = pin->hertz >= 1000;
    cli_plain_line(stream, "%s: %" PRIu64 " edges at %.5g %s, high for %.1f%%, and ends at %c",
                   name, pin->edges, pin->hertz / (is_fast ? 1000 : 1), is_fast ? "kHz" : "Hz",
                   fmin(fmax(pin->duty * 100, 0.1), 99.9), pin->level);
}

static void print_still(FILE *stream, const rig_verdict *verdict, char level)
{
    char names[LCDB_PINS_MAX * 8] = "";
    for (lcdb_pin at = 0; at < LCDB_PINS_MAX; at++) {
        const rig_pin_summary *pin = &verdict->pins[at];
        char name[LCDB_NAME_SIZE];
        const size_t used = strlen(names);
        if (pin->was_driven && pin->edges == 0 && pin->level == level) {
            snprintf(names + used, sizeof names - used, " %.7s",
                     lcdb_pin_name(verdict->setup.chip, at, name));
        }
    }
    if (names[0]) {
        cli_plain_line(stream, "outputs that stay at %c:%s", level, names);
    }
}

static void print_serial(FILE *stream, const rig_verdict *verdict)
{
    char text[SERIAL_SHOWN * 4 + 1] = "";
    const size_t count = (size_t)lcdb_earlier(verdict->serial_count, SERIAL_SHOWN);
    for (size_t i = 0, used = 0; i < count; i++) {
        const uint8_t byte = verdict->serial[i];
        const char *format = byte == '\n'                  ? "\\n"
                             : byte == '\r'                ? "\\r"
                             : byte == '\\' || byte == '"' ? "\\%c"
                             : byte >= ' ' && byte <= '~'  ? "%c"
                                                           : "\\x%02X";
        used += (size_t)snprintf(text + used, sizeof text - used, format, byte);
    }
    cli_plain_line(stream, "sent by the serial port (%" PRIu64 " in all): \"%s\"%s",
                   verdict->serial_count, text, count < verdict->serial_count ? "..." : "");
}

void cli_plain_activity(FILE *stream, const rig_verdict *verdict)
{
    const rig_setup *setup = &verdict->setup;
    /* Beside a display, a pin that was only set up is seldom of interest. */
    const uint64_t least_edges = setup->has_display ? 2 : 1;
    for (lcdb_pin at = 0; at < LCDB_PINS_MAX; at++) {
        char name[LCDB_NAME_SIZE];
        if (verdict->pins[at].edges >= least_edges && !lcdb_wiring_uses(&setup->wiring, at)) {
            print_moving(stream, lcdb_pin_name(setup->chip, at, name), &verdict->pins[at]);
        }
    }
    if (!setup->has_display) {
        print_still(stream, verdict, '1');
        print_still(stream, verdict, '0');
    }
    if (verdict->serial_count > 0) {
        print_serial(stream, verdict);
    }
}
