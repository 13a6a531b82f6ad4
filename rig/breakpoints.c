#include "breakpoints.h"

#include "place.h"

#define DEPTH_MAX 128

static size_t find(const rig_breakpoints *breakpoints, uint32_t address)
{
    size_t i = 0;
    while (i < breakpoints->count && breakpoints->addresses[i] != address) {
        i++;
    }
    return i;
}

static size_t depth_of(const lcdb_processor *cpu)
{
    uint32_t calls[DEPTH_MAX];
    return cpu->chip->family->calls(cpu, calls, DEPTH_MAX);
}

/* The depth is that of the instruction executed last, so just after a return it is the callee's. */
static bool step_is_done(const rig_breakpoints *breakpoints, const lcdb_processor *cpu, uint32_t pc)
{
    if (breakpoints->step != RIG_STEP_OVER || breakpoints->resume_at == LCDB_NO_ADDRESS) {
        return breakpoints->step != RIG_STEP_NONE;
    }
    return pc == breakpoints->resume_at && depth_of(cpu) <= breakpoints->depth + 2;
}

static bool before_instruction(void *user, const lcdb_processor *cpu)
{
    rig_breakpoints *breakpoints = user;
    const uint32_t pc = lcdb_processor_status(cpu).pc;
    if (find(breakpoints, pc) == breakpoints->count && !step_is_done(breakpoints, cpu, pc)) {
        return false;
    }
    breakpoints->step = RIG_STEP_NONE;
    breakpoints->stopped = true;
    return true;
}

static void arm(rig_breakpoints *breakpoints)
{
    if (breakpoints->count > 0 || breakpoints->step != RIG_STEP_NONE) {
        lcdb_circuit_probe(breakpoints->circuit, &breakpoints->probe);
    } else {
        lcdb_circuit_unprobe(breakpoints->circuit, &breakpoints->probe);
    }
}

void rig_breakpoints_init(rig_breakpoints *breakpoints, lcdb_circuit *circuit)
{
    *breakpoints = (rig_breakpoints){.circuit = circuit,
                                     .probe = {.user = breakpoints, .step = before_instruction}};
}

bool rig_breakpoints_set(rig_breakpoints *breakpoints, uint32_t address, bool wanted)
{
    const size_t i = find(breakpoints, address);
    if (wanted && i == RIG_BREAKPOINTS_MAX) {
        return false;
    }
    if (wanted && i == breakpoints->count) {
        breakpoints->addresses[breakpoints->count++] = address;
    } else if (!wanted && i < breakpoints->count) {
        breakpoints->addresses[i] = breakpoints->addresses[--breakpoints->count];
    }
    arm(breakpoints);
    return true;
}

void rig_breakpoints_step(rig_breakpoints *breakpoints, rig_step step)
{
    const lcdb_processor *cpu = breakpoints->circuit->cpu;
    const uint32_t pc = lcdb_processor_status(cpu).pc;
    const lcdb_instruction instruction = cpu->chip->family->disassemble(cpu, pc);
    breakpoints->step = step;
    breakpoints->resume_at =
        instruction.flow == LCDB_FLOW_CALL ? pc + instruction.size : LCDB_NO_ADDRESS;
    breakpoints->depth = depth_of(cpu);
    arm(breakpoints);
}

void rig_breakpoints_clear(rig_breakpoints *breakpoints)
{
    breakpoints->count = 0;
    rig_breakpoints_step(breakpoints, RIG_STEP_NONE);
}

/* The processor's chain starts at the instruction executed last, which belongs to the new chain
 * only if it was a call. */
void rig_end_at_breakpoint(rig_verdict *verdict)
{
    const lcdb_processor *cpu = verdict->cpu;
    const lcdb_cpu_status status = lcdb_processor_status(cpu);
    rig_place last;
    rig_place_now(cpu, &last);
    const lcdb_instruction instruction = cpu->chip->family->disassemble(cpu, last.address[0]);
    rig_end *end = &verdict->end;
    *end = (rig_end){.doing = RIG_END_STOPPED,
                     .place = {1, {status.pc}},
                     .message = "the program was stopped before this instruction"};
    for (unsigned i = instruction.flow == LCDB_FLOW_CALL ? 0 : 1;
         status.cycles > 0 && i < last.depth && end->place.depth < RIG_CALLS_MAX; i++) {
        end->place.address[end->place.depth++] = last.address[i];
    }
}
