/* Broken rules: how a part reports one, and a log of constant size that collects them. */
#ifndef LCDBENCH_VIOLATION_H
#define LCDBENCH_VIOLATION_H

#include "lcdbench/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    LCDB_RULE_POWER_UP,
    LCDB_RULE_START_UP,
    LCDB_RULE_BUSY,
    LCDB_RULE_E_WIDTH,
    LCDB_RULE_E_CYCLE,
    LCDB_RULE_ADDRESS_SETUP,
    LCDB_RULE_ADDRESS_HOLD,
    LCDB_RULE_DATA_SETUP,
    LCDB_RULE_DATA_HOLD,
    LCDB_RULE_UNDEFINED_LEVEL,
    LCDB_RULE_BUS_CONTENTION,
    LCDB_RULE_STACK_OVERFLOW,
    LCDB_RULE_STACK_UNDERFLOW,
    LCDB_RULE_READ_DELAY,
    LCDB_RULE_COUNT
} lcdb_rule;

/* A set of rules. */
typedef uint32_t lcdb_rules;
#define LCDB_RULE_BIT(rule) ((lcdb_rules)1 << (rule))

typedef enum {
    LCDB_UNIT_NONE, /* the violation has no figures */
    LCDB_UNIT_NS,
    LCDB_UNIT_MILLIVOLTS,
    LCDB_UNIT_LEVELS
} lcdb_unit;

typedef enum {
    LCDB_GRADE_ERROR,  /* it harms a typical display */
    LCDB_GRADE_WARNING /* it is outside the data sheet, but a typical display copes */
} lcdb_grade;

/* Cheap to make and to copy: the strings are literals, and the message is built on demand. */
typedef struct {
    lcdb_rule rule;
    lcdb_ns time;
    const char *what; /* the thing measured: "E was high for" */
    lcdb_unit unit;
    int64_t measured;
    int64_t required;
    const char *cure; /* the likely cure, as an order */
    const char *pin;  /* the pin at fault, such as "DB5", or NULL; the message starts with it */
    lcdb_grade grade;
    const char *risk;   /* of a warning: on which display it would fail; else NULL */
    bool waited;        /* a wait was too short, so the write before this one is at fault too */
    lcdb_ns until_fall; /* if not 0: the wait was short until E rose, but this long until it fell */
} lcdb_violation;

/* Something legal that is often a mistake. A note never fails a run. The strings are literals. */
typedef struct {
    const char *name; /* such as "row-address" */
    lcdb_ns time;
    const char *message;
} lcdb_note;

/* Where a part reports. `report` may be NULL; the violation lives only during the call. */
typedef struct {
    void (*report)(void *user, const lcdb_violation *violation);
    void *user;
} lcdb_reporter;

#define LCDB_MESSAGE_SIZE 512
#define LCDB_LOG_KEPT     100

/* Counts every violation. It keeps the first LCDB_LOG_KEPT, and after those the first of each other
 * rule and grade, so that a flood of one hides no other. All zeros is an empty log. */
typedef struct {
    lcdb_rules allowed; /* counted in `count`, but neither kept nor in `total` */
    uint64_t total;
    uint64_t count[LCDB_RULE_COUNT];
    size_t kept;
    lcdb_violation first[LCDB_LOG_KEPT + 2 * LCDB_RULE_COUNT];
    bool allow_warnings; /* treats every warning as if its rule were allowed */
    uint64_t errors;     /* these two make up `total` */
    uint64_t warnings;
    uint64_t warnings_allowed; /* by `allow_warnings`, and not by `allowed` */
    lcdb_rules seen[2];        /* by lcdb_grade: the rules that are in `total` */
} lcdb_log;

/* The name that messages and --allow use, such as "e-width". */
const char *lcdb_rule_name(lcdb_rule rule);
/* False if no rule has that name. */
bool lcdb_rule_from_name(const char *name, lcdb_rule *rule);
/* "error" or "warning". */
const char *lcdb_grade_name(lcdb_grade grade);

/* Measured against required, then the cure, and then a warning's risk. The time, the grade and the
 * rule's name are not in it:
 *
 *     E was high for 125 ns, but the minimum is 230 ns; keep E high for longer
 *
 * `required` is called the maximum when `measured` is above it. */
void lcdb_violation_message(const lcdb_violation *violation, char message[LCDB_MESSAGE_SIZE]);

/* Whether the log would only count this violation, and leave it out of `total`. */
bool lcdb_log_allows(const lcdb_log *log, const lcdb_violation *violation);
void lcdb_log_add(lcdb_log *log, const lcdb_violation *violation);
lcdb_reporter lcdb_log_reporter(lcdb_log *log);

#ifdef __cplusplus
}
#endif
#endif
