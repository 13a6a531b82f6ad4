#include "inspect.h"

#include <string.h>

#include "listing/listing.h"

/* No chip runs faster, and no instruction with an interrupt's entry takes longer. */
#define CYCLE_MIN_NS       10
#define INSTRUCTION_CYCLES 16
#define LOOK_NS            LCDB_MS
/* How long before its return a routine may have been entered, and still be found. */
#define ROUTINE_CYCLES 2000000

rig_moment rig_moment_of(const rig_watch *watch)
{
    if (watch->verdict.log.kept > 0) {
        return (rig_moment){watch->cycles_at_fault, watch->verdict.log.first[0].time};
    }
    return (rig_moment){lcdb_processor_status(watch->circuit->cpu).cycles, LCDB_NEVER};
}

/* It rings no later than the processor could reach the first cycle. */
static void ring(lcdb_part *alarm, lcdb_ns now)
{
    rig_follower *follower = (rig_follower *)alarm;
    lcdb_circuit *circuit = follower->watch->circuit;
    const uint64_t cycles = lcdb_processor_status(circuit->cpu).cycles;
    const lcdb_ns wait = (lcdb_later(follower->first_cycle, cycles) - cycles) * CYCLE_MIN_NS;
    const bool follows = !follower->is_done && wait < LOOK_NS;
    if (follows != follower->is_following) {
        (follows ? lcdb_circuit_probe : lcdb_circuit_unprobe)(circuit, &follower->probe);
        follower->is_following = follows;
    }
    alarm->due = follower->is_done ? LCDB_NEVER : now + lcdb_later(wait, LOOK_NS);
}

/* `probe` is called from `lead` cycles before the moment, or earlier. */
static void follow(rig_follower *follower, const rig_watch *watch, rig_moment moment, uint64_t lead,
                   lcdb_probe probe)
{
    *follower = (rig_follower){.alarm.step = ring,
                               .probe = probe,
                               .watch = watch,
                               .moment = moment,
                               .first_cycle = moment.cycles - lcdb_earlier(moment.cycles, lead)};
    lcdb_circuit_add(watch->circuit, &follower->alarm);
}

/* A violation has the time at which its instruction begins or ends, as its rule has it. */
static bool is_past_moment(const rig_follower *follower, const lcdb_processor *cpu)
{
    return cpu->now > follower->moment.time ||
           (cpu->now == follower->moment.time && follower->watch->verdict.log.kept > 0);
}

static bool only_counts(const lcdb_cell *cell, uint8_t was)
{
    static const char *const counters[] = {"TMR", "TCNT", "TL", "TH"};
    for (size_t i = 0; cell->kind == LCDB_CELL_PERIPHERAL && i < sizeof counters / sizeof *counters;
         i++) {
        if (strncmp(cell->name, counters[i], strlen(counters[i])) == 0) {
            return (uint8_t)(cell->value - was) <= INSTRUCTION_CYCLES;
        }
    }
    return false;
}

/* Gives the latest instruction what has changed since it began. */
static void take_changes(rig_recorder *r, const lcdb_processor *cpu)
{
    rig_executed *step = r->count > 0 ? &r->ring[(r->count - 1) % (r->wanted + 1)] : NULL;
    lcdb_cell cell;
    for (size_t i = 0; i < RIG_CELLS_MAX && cpu->chip->family->cell_at(cpu, i, &cell); i++) {
        if (step && cell.value != r->values[i] && step->change_count < RIG_CHANGES_MAX &&
            !only_counts(&cell, r->values[i])) {
            step->changes[step->change_count++] = (rig_change){cell, r->values[i]};
        }
        r->values[i] = cell.value;
    }
}

static bool record(void *user, const lcdb_processor *cpu)
{
    rig_recorder *r = user;
    const lcdb_cpu_status status = lcdb_processor_status(cpu);
    if (!r->follower.is_done && status.cycles >= r->follower.first_cycle) {
        take_changes(r, cpu);
        r->follower.is_done = is_past_moment(&r->follower, cpu);
        r->last_cycle = status.cycles;
        if (!r->follower.is_done) {
            r->ring[r->count++ % (r->wanted + 1)] =
                (rig_executed){.time = cpu->now, .address = status.pc};
        }
    }
    return false;
}

void rig_recorder_attach(rig_recorder *recorder, const rig_watch *watch, rig_moment moment,
                         size_t wanted)
{
    recorder->wanted = (size_t)lcdb_earlier(wanted, RIG_STEPS_MAX);
    recorder->count = 0;
    follow(&recorder->follower, watch, moment, recorder->wanted * INSTRUCTION_CYCLES,
           (lcdb_probe){.user = recorder, .step = record});
}

/* At a breakpoint, the latest instruction was announced but not executed. The ring has room for it.
 */
void rig_recorder_stop(rig_recorder *recorder)
{
    if (!recorder->follower.is_done) {
        const lcdb_processor *cpu = recorder->follower.watch->circuit->cpu;
        take_changes(recorder, cpu);
        recorder->count -=
            recorder->count > 0 && lcdb_processor_status(cpu).cycles == recorder->last_cycle;
        recorder->follower.is_done = true;
    }
}

const rig_executed *rig_recorder_at(const rig_recorder *recorder, size_t index)
{
    const uint64_t kept = lcdb_earlier(recorder->count, recorder->wanted);
    return index < kept ? &recorder->ring[(recorder->count - kept + index) % (recorder->wanted + 1)]
                        : NULL;
}

enum {
    CALLED = 1,
    JUMPED_TO = 2
};

static void mark_targets(rig_trail *t, const lcdb_processor *cpu)
{
    for (uint32_t at = 0; at < RIG_TRAIL_SPAN;) {
        const lcdb_instruction there = cpu->chip->family->disassemble(cpu, at);
        if (there.target < RIG_TRAIL_SPAN) {
            t->marks[there.target] |= there.flow == LCDB_FLOW_CALL ? CALLED : JUMPED_TO;
        }
        at += there.size > 0 ? there.size : 1;
    }
}

static bool has_return(const lcdb_processor *cpu, uint32_t from, uint32_t to)
{
    while (from < to) {
        const lcdb_instruction there = cpu->chip->family->disassemble(cpu, from);
        if (there.flow == LCDB_FLOW_RETURN) {
            return true;
        }
        from += there.size > 0 ? there.size : 1;
    }
    return false;
}

/* A jump outside any call was meant as a call if the program calls its target elsewhere. The first
 * such is to blame, since a routine may rightly end by jumping to another. Failing that, one is to
 * blame that passes a return, and has code after it that nothing else can reach. The reset's jump
 * is like that too. */
static void judge_jump(rig_trail *t, const lcdb_processor *cpu, const lcdb_instruction *jump)
{
    const rig_place place = {1, {t->last}};
    const uint32_t next = t->last + jump->size;
    const lcdb_instruction before = cpu->chip->family->disassemble(cpu, t->before);
    const bool may_be_skipped = before.flow == LCDB_FLOW_BRANCH && before.target == LCDB_NO_ADDRESS;
    if (t->marks[jump->target] & CALLED) {
        t->jump = place;
        t->follower.is_done = true;
    } else if (t->has_jumped && t->jump.depth == 0 && next < RIG_TRAIL_SPAN && !t->marks[next] &&
               !may_be_skipped &&
               (jump->target > t->last || has_return(cpu, jump->target, t->last))) {
        t->jump = place;
    }
    t->has_jumped = true;
}

static bool follow_jumps(void *user, const lcdb_processor *cpu)
{
    rig_trail *t = user;
    const uint32_t pc = lcdb_processor_status(cpu).pc;
    uint32_t chain[2];
    t->follower.is_done |= is_past_moment(&t->follower, cpu);
    if (!t->follower.is_done && t->last != LCDB_NO_ADDRESS &&
        cpu->chip->family->calls(cpu, chain, 2) == 1) {
        const lcdb_instruction done = cpu->chip->family->disassemble(cpu, t->last);
        if (done.flow == LCDB_FLOW_JUMP && done.target < RIG_TRAIL_SPAN) {
            judge_jump(t, cpu, &done);
        }
    }
    t->before = t->last == LCDB_NO_ADDRESS ? 0 : t->last;
    t->last = pc;
    return false;
}

bool rig_find_underflow(const rig_watch *watch, size_t *index, rig_moment *moment)
{
    const lcdb_log *log = &watch->verdict.log;
    for (size_t i = 0; watch->verdict.cpu && i < log->kept; i++) {
        if (log->first[i].rule == LCDB_RULE_STACK_UNDERFLOW) {
            *index = i;
            *moment = (rig_moment){rig_moment_of(watch).cycles, log->first[i].time};
            return true;
        }
    }
    return false;
}

void rig_trail_attach(rig_trail *trail, const rig_watch *watch, rig_moment moment)
{
    memset(trail, 0, sizeof *trail);
    trail->last = LCDB_NO_ADDRESS;
    mark_targets(trail, watch->circuit->cpu);
    follow(&trail->follower, watch, moment, ROUTINE_CYCLES,
           (lcdb_probe){.user = trail, .step = follow_jumps});
}

const char *rig_cell_kind_name(lcdb_cell_kind kind)
{
    static const char *const names[] = {[LCDB_CELL_REGISTER] = "registers",
                                        [LCDB_CELL_PERIPHERAL] = "peripherals",
                                        [LCDB_CELL_RAM] = "ram",
                                        [LCDB_CELL_EEPROM] = "eeprom"};
    return names[kind];
}

const char *rig_cell_name(const lcdb_cell *cell, const listing *list, uint32_t *offset)
{
    *offset = 0;
    return cell->kind == LCDB_CELL_RAM ? listing_variable(list, cell->address, offset) : cell->name;
}

bool rig_dump_next(const lcdb_processor *cpu, const listing *list, size_t *cursor,
                   rig_dump_row *row)
{
    lcdb_cell cell;
    *row = (rig_dump_row){0};
    while (row->size < RIG_DUMP_BYTES && cpu->chip->family->cell_at(cpu, *cursor, &cell)) {
        uint32_t offset = 0;
        const char *name = rig_cell_name(&cell, list, &offset);
        if (row->size == 0) {
            *row = (rig_dump_row){cell.kind, name, offset, cell.address, 0, {0}};
        } else if (cell.kind != row->kind || name != row->name ||
                   cell.address != row->address + row->size ||
                   (!name && cell.address % RIG_DUMP_BYTES == 0)) {
            break;
        }
        row->bytes[row->size++] = cell.value;
        ++*cursor;
    }
    return row->size > 0;
}
