#include "loop.h"

#include "place.h"

#define STUDY_NS    (250 * LCDB_MS)
#define STUDY_STEPS 200000
/* So short a time that a rare event, such as a timer's, is unlikely to be taken for a reaction. */
#define REACTION_STEPS 1000

enum {
    WENT_ON = 1,
    JUMPED = 2
};

/* The address's own, or the empty one where it belongs. Half are always empty. */
static rig_loop_step *slot_of(rig_loop *loop, uint32_t address)
{
    uint32_t index = address * 40503U >> 4;
    while (loop->slots[index % RIG_LOOP_SLOTS].count &&
           loop->slots[index % RIG_LOOP_SLOTS].address != address) {
        index++;
    }
    return &loop->slots[index % RIG_LOOP_SLOTS];
}

bool rig_loop_holds(rig_loop *loop, uint32_t address)
{
    return slot_of(loop, address)->count > 0;
}

/* Neither way, if an interrupt came between. A skip has no target. */
static uint8_t way_taken(const rig_loop_step *from, uint32_t to)
{
    if (!from || from->instruction.flow != LCDB_FLOW_BRANCH) {
        return 0;
    }
    const uint32_t next = from->address + from->instruction.size;
    const uint32_t target = from->instruction.target;
    if (to == next) {
        return WENT_ON;
    }
    return to == target || (target == LCDB_NO_ADDRESS && to > next && to <= next + 4) ? JUMPED : 0;
}

static bool has_read(const rig_loop_step *step, const lcdb_operand *operand)
{
    const unsigned value = operand->value & operand->bits;
    return step->values[value / 8] >> value % 8 & 1;
}

static void note_operand(rig_loop_step *step, const lcdb_processor *cpu)
{
    lcdb_operand operand;
    if ((step->count > 0 && !step->reads) || !cpu->chip->family->reads(cpu, &operand)) {
        return;
    }
    if (!step->reads) {
        step->reads = true;
        step->operand = operand;
    } else {
        step->varies |= !has_read(step, &operand);
    }
    const unsigned value = operand.value & operand.bits;
    step->values[value / 8] |= (uint8_t)(1U << value % 8);
}

static bool study(void *user, const lcdb_processor *cpu)
{
    rig_loop *loop = user;
    const uint32_t pc = lcdb_processor_status(cpu).pc;
    if (loop->last) {
        loop->last->ways |= way_taken(loop->last, pc);
        if (loop->last->count <= 2) { /* an interrupt may have come into the first */
            rig_place place;
            rig_place_now(cpu, &place);
            if (loop->last->count == 1 || place.depth < loop->last->place.depth) {
                loop->last->place = place;
            }
        }
    }
    rig_loop_step *step = slot_of(loop, pc);
    if (step->count == 0) {
        loop->is_too_long = ++loop->used > RIG_LOOP_SLOTS / 2;
        step->address = pc;
        step->instruction = cpu->chip->family->disassemble(cpu, pc);
        loop->branches |= step->instruction.flow == LCDB_FLOW_BRANCH;
    }
    note_operand(step, cpu);
    step->count++;
    loop->last = step;
    return ++loop->steps == STUDY_STEPS || loop->is_too_long;
}

static void step_with(rig_loop *loop, bool (*step)(void *, const lcdb_processor *), lcdb_ns span)
{
    lcdb_probe probe = {.user = loop, .step = step};
    loop->last = NULL;
    lcdb_circuit_probe(loop->circuit, &probe);
    lcdb_circuit_run(loop->circuit, loop->circuit->now + span);
    lcdb_circuit_unprobe(loop->circuit, &probe);
}

void rig_loop_study(rig_loop *loop, lcdb_circuit *circuit)
{
    const lcdb_ns start = circuit->now;
    loop->circuit = circuit;
    step_with(loop, study, STUDY_NS);
    loop->span = circuit->now - start;
}

const rig_loop_step *rig_loop_head(const rig_loop *loop)
{
    const rig_loop_step *head = NULL;
    for (const rig_loop_step *step = loop->slots; step < loop->slots + RIG_LOOP_SLOTS; step++) {
        if (step->count > 1 &&
            (!head || step->place.depth < head->place.depth ||
             (step->place.depth == head->place.depth && step->address < head->address))) {
            head = step;
        }
    }
    return head;
}

static bool compare(void *user, const lcdb_processor *cpu)
{
    rig_loop *loop = user;
    const uint32_t pc = lcdb_processor_status(cpu).pc;
    const uint8_t way = way_taken(loop->last, pc);
    rig_loop_step *step = slot_of(loop, pc);
    /* A byte may arrive during the very instruction that tests its flag. */
    if (way && !(way & loop->last->ways) &&
        (loop->has_noticed || loop->last->operand.is_serial_input)) {
        loop->has_left = true;
        return true;
    }
    lcdb_operand operand;
    const bool is_interrupt =
        step->count == 0 && loop->last && !way && loop->last->instruction.flow != LCDB_FLOW_RETURN;
    loop->has_noticed |=
        is_interrupt || (step->reads && cpu->chip->family->reads(cpu, &operand) &&
                         (operand.is_port || operand.is_serial_input) && !has_read(step, &operand));
    loop->last = step->count > 0 ? step : NULL;
    return loop->has_noticed && --loop->steps_left == 0;
}

bool rig_loop_is_left(rig_loop *loop, lcdb_ns span)
{
    loop->has_noticed = false;
    loop->has_left = false;
    loop->steps_left = REACTION_STEPS;
    step_with(loop, compare, span);
    return loop->has_left;
}
