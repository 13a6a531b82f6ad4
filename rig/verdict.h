/* The result of a run, whichever way it came in: `sim`, `run` or `check`. It is plain data, filled
 * in rig/. The command and the page only print it. */
#ifndef RIG_VERDICT_H
#define RIG_VERDICT_H

#include <lcdbench/screen.h>
#include <lcdbench/violation.h>

#include "circuit/processor.h"
#include "parts/wiring.h"

typedef enum {
    RIG_RIGHT,
    RIG_RISKY,   /* warnings only */
    RIG_WRONG,   /* an error */
    RIG_UNJUDGED /* the display got nothing */
} rig_outcome;

#define RIG_CALLS_MAX 16

/* A place in the program: an instruction, and the calls that led there, innermost first. */
typedef struct {
    uint8_t depth; /* 0 if there is no program to look into */
    uint32_t address[RIG_CALLS_MAX];
} rig_place;

typedef struct {
    rig_place at;
    rig_place before; /* the write that a short wait followed, or the jump that left no return */
} rig_where;

#define RIG_NOTES_MAX 32
#define RIG_TEXT_SIZE 640

/* A remark that does not fail the run. Its text may hold a user's, so a view makes it safe. */
typedef struct {
    const char *name; /* for programs to tell notes apart: "bare-utf8" */
    const char *kind; /* of a "program" note: the name of the processor's hint; else NULL */
    char message[RIG_TEXT_SIZE];
    rig_place place;
} rig_note;

#define RIG_SCREENS_MAX 200

/* A screen as it stood when it was complete: before it was erased, or once it rested. */
typedef struct {
    lcdb_ns time;
    lcdb_screen screen;
} rig_shown;

/* The parts of a set-up that were guessed rather than told. */
enum {
    RIG_GUESSED_CHIP = 1,
    RIG_GUESSED_CLOCK = 2,
    RIG_GUESSED_PINS = 4,
    RIG_GUESSED_VIA = 8,
    RIG_GUESSED_SIZE = 16
};

#define RIG_PIN_NAME_SIZE 64

/* What was run. */
typedef struct {
    const lcdb_chip *chip; /* NULL for a capture */
    const char *board;     /* or NULL */
    uint32_t clock_hz;
    bool has_display;
    lcdb_wiring wiring;
    char pins[LCDB_SIGNALS][RIG_PIN_NAME_SIZE]; /* each signal's pin or channel, or "" */
    unsigned guessed;
} rig_setup;

typedef enum {
    RIG_END_UNKNOWN, /* there is no program to look into */
    RIG_END_RUNNING,
    RIG_END_LOOPING,
    RIG_END_WAITING, /* on a pin, a flag or an I2C address */
    RIG_END_ASLEEP,
    RIG_END_IN_RESET,
    RIG_END_CRASHED,
    RIG_END_STOPPED /* at a breakpoint */
} rig_doing;

/* Where the program is when the run ends, and what it is doing. */
typedef struct {
    rig_doing doing;
    rig_place place;
    char subject[LCDB_NAME_SIZE]; /* what it waits on */
    char message[RIG_TEXT_SIZE];  /* one sentence, with what would let it go on */
} rig_end;

/* A pin of the processor, over the whole run. */
typedef struct {
    char level; /* at the end: '0', '1', 'x' or 'z' */
    bool was_driven;
    uint64_t edges;
    double hertz; /* 0 if it has no steady period */
    double duty;  /* the share of that period for which it is high */
} rig_pin_summary;

#define RIG_SERIAL_KEPT 4096
#define RIG_CAVEATS_MAX 4
#define RIG_LOG_SIZE    (sizeof(((lcdb_log *)0)->first) / sizeof(lcdb_violation))

typedef struct {
    rig_outcome outcome;
    char sentence[RIG_TEXT_SIZE]; /* the outcome, in plain words */
    lcdb_ns time;

    lcdb_screen screen;
    lcdb_screen meant; /* what a forgiving display shows */
    size_t screen_count;
    uint64_t screens_dropped; /* the list keeps the first ones, and the last */
    rig_shown screens[RIG_SCREENS_MAX];

    lcdb_log log;
    rig_where where[RIG_LOG_SIZE]; /* of each of log.first */
    lcdb_rules waived;             /* rules that the wiring cannot keep, */
    const char *waiver;            /* and a sentence that says why, or NULL */
    lcdb_rules unjudged;           /* rules that a capture cannot show, */
    size_t caveat_count;           /* and lines that name them and say why */
    char caveats[RIG_CAVEATS_MAX][RIG_TEXT_SIZE];

    size_t note_count;
    rig_note notes[RIG_NOTES_MAX];

    rig_setup setup;
    rig_end end;
    rig_pin_summary pins[LCDB_PINS_MAX];
    uint64_t serial_count; /* the bytes that the chip's serial port sent; the first are kept */
    uint8_t serial[RIG_SERIAL_KEPT];

    /* What names the addresses. Either may be NULL; they must outlive the printing. */
    const lcdb_processor *cpu;
    const struct listing *listing;
} rig_verdict;

/* "right", "risky", "wrong" or "unjudged". */
const char *rig_outcome_name(rig_outcome outcome);
/* "running", "looping", "waiting", "asleep", "reset", "crashed" or "stopped". */
const char *rig_doing_name(rig_doing doing);
/* "chip", "clock", "pins", "via" or "size", for one RIG_GUESSED_ bit. */
const char *rig_guess_name(unsigned guess);

/* Adds a note, unless RIG_NOTES_MAX are there; returns it or NULL. `format` is a literal, and a
 * whole sentence. */
rig_note *rig_add_note(rig_verdict *verdict, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Sets `outcome` and `sentence` from the log, `unjudged` and `setup.has_display`. */
void rig_decide(rig_verdict *verdict, bool display_got_nothing);

/* Whether the two screens read differently. */
bool rig_meant_differs(const rig_verdict *verdict);

/* The index in the log of the first violation that is the same mistake as this one. */
size_t rig_first_alike(const rig_verdict *verdict, size_t index);

/* Whether a hint says that a PIC's internal oscillator is not calibrated. */
bool rig_is_of_calibration(const lcdb_hint *hint);

/* The rules that have violations which count. */
static inline lcdb_rules rig_rules_broken(const lcdb_log *log)
{
    return log->seen[LCDB_GRADE_ERROR] | log->seen[LCDB_GRADE_WARNING];
}

#endif
