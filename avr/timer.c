/* The timers. A count is brought up to date only when it is read, or when it reaches a value at
 * which something happens. */
#include "machine.h"

#define WATCH_CRYSTAL_HZ 32768

enum {
    CHANNELS = AVR_TIMER_COMP_COUNT,
    CLOCK_FALLING = 6,
    CLOCK_RISING = 7
};

typedef enum {
    PLAIN, /* normal, and clear on compare match */
    FAST_PWM,
    PHASE_CORRECT,
    PHASE_AND_FREQUENCY_CORRECT
} slope;

enum {
    TOP_MAX,
    TOP_OCRA,
    TOP_ICR
};

typedef struct {
    slope slope;
    uint16_t top; /* a value, or one of the three above */
} waveform;

static waveform waveform_of(const timer *t)
{
    static const waveform narrow[8] = {
        {PLAIN, TOP_MAX}, {PHASE_CORRECT, 0xFF},     {PLAIN, TOP_OCRA}, {FAST_PWM, 0xFF},
        {PLAIN, TOP_MAX}, {PHASE_CORRECT, TOP_OCRA}, {PLAIN, TOP_MAX},  {FAST_PWM, TOP_OCRA}};
    static const waveform wide[16] = {{PLAIN, TOP_MAX},
                                      {PHASE_CORRECT, 0xFF},
                                      {PHASE_CORRECT, 0x1FF},
                                      {PHASE_CORRECT, 0x3FF},
                                      {PLAIN, TOP_OCRA},
                                      {FAST_PWM, 0xFF},
                                      {FAST_PWM, 0x1FF},
                                      {FAST_PWM, 0x3FF},
                                      {PHASE_AND_FREQUENCY_CORRECT, TOP_ICR},
                                      {PHASE_AND_FREQUENCY_CORRECT, TOP_OCRA},
                                      {PHASE_CORRECT, TOP_ICR},
                                      {PHASE_CORRECT, TOP_OCRA},
                                      {PLAIN, TOP_ICR},
                                      {PLAIN, TOP_MAX},
                                      {FAST_PWM, TOP_ICR},
                                      {FAST_PWM, TOP_OCRA}};
    return t->is->r_tcnth ? wide[t->mode & 15] : narrow[t->mode & 7];
}

static uint16_t max_of(const timer *t)
{
    return t->is->r_tcnth ? 0xFFFF : 0xFF;
}

static uint16_t top_of(const timer *t)
{
    const uint16_t top = waveform_of(t).top;
    return top == TOP_MAX    ? max_of(t)
           : top == TOP_OCRA ? t->compare[0]
           : top == TOP_ICR  ? t->capture
                             : top;
}

/* The prescaler, as a power of two; negative while the timer takes no clock from it. A timer that
 * can run from a watch crystal has more steps, and no pin; an ATtiny85's has fifteen. */
static int prescaler_of(const machine *m, const timer *t)
{
    static const int with_pin[8] = {-1, 0, 3, 6, 8, 10, -1, -1};
    static const int with_crystal[8] = {-1, 0, 3, 5, 6, 7, 8, 10};
    if (m->s.clocks_stopped && !t->on_crystal) {
        return -1;
    }
    return t->is->cs[3].reg ? t->clock - 1
                            : (t->is->as2.reg ? with_crystal : with_pin)[t->clock & 7];
}

/* The prescaler runs freely, so its ticks are counted from cycle 0. */
static uint64_t ticks_by(const machine *m, const timer *t, uint64_t cycle, int prescaler)
{
    return (t->on_crystal ? cycle * WATCH_CRYSTAL_HZ / m->options.clock_hz : cycle) >> prescaler;
}

static uint64_t cycle_of_tick(const machine *m, const timer *t, uint64_t tick, int prescaler)
{
    const uint64_t clocks = tick << prescaler;
    return t->on_crystal ? (clocks * m->options.clock_hz + WATCH_CRYSTAL_HZ - 1) / WATCH_CRYSTAL_HZ
                         : clocks;
}

/* How many ticks will do nothing but count. */
static unsigned quiet_ticks(const timer *t)
{
    if (t->down) {
        unsigned stop = t->count > 0;
        for (unsigned i = 0; i < CHANNELS; i++) {
            stop = t->compare[i] <= t->count && t->compare[i] > stop ? t->compare[i] : stop;
        }
        return t->count - stop;
    }
    unsigned stop = top_of(t) >= t->count ? top_of(t) : max_of(t);
    for (unsigned i = 0; i < CHANNELS; i++) {
        const bool ahead = t->is->comp[i].r_ocr && t->compare[i] >= t->count;
        stop = ahead && t->compare[i] < stop ? t->compare[i] : stop;
    }
    return stop - t->count;
}

/* COMnx, or 0 where that setting leaves the pin to the port. */
static unsigned action_of(const machine *m, const timer *t, unsigned channel)
{
    const unsigned action = field(m, t->is->comp[channel].com);
    const waveform wave = waveform_of(t);
    const bool may_toggle = wave.slope == PLAIN || (channel == 0 && wave.top <= TOP_ICR);
    return action == avr_timer_com_toggle && !may_toggle ? 0 : action;
}

static void act(machine *m, timer *t, unsigned channel, bool inverted)
{
    const unsigned action = action_of(m, t, channel);
    if (action) {
        t->output[channel] = action == avr_timer_com_toggle
                                 ? !t->output[channel]
                                 : (action == avr_timer_com_set) != inverted;
        m->overrides_changed = true;
    }
}

static void take_buffers(timer *t)
{
    for (unsigned i = 0; i < CHANNELS; i++) {
        t->compare[i] = t->buffer[i];
    }
}

static void tick(machine *m, timer *t)
{
    const waveform wave = waveform_of(t);
    const bool dual = wave.slope >= PHASE_CORRECT;
    const uint16_t old = t->count;
    const bool at_top = old == top_of(t);
    t->down = dual && old > 0 && (t->down || at_top);
    for (unsigned i = 0; i < CHANNELS; i++) {
        if (t->is->comp[i].r_ocr && old == t->compare[i] && !t->was_loaded) {
            set_field(m, t->is->comp[i].interrupt.raised, 1);
            act(m, t, i, t->down);
        }
    }
    t->was_loaded = false;
    t->count = t->down ? (uint16_t)(old - 1) : at_top || old == max_of(t) ? 0 : (uint16_t)(old + 1);
    if (at_top && wave.top == TOP_ICR) {
        set_field(m, t->is->icr.raised, 1);
    }
    if (t->count == 0 && (wave.slope != PLAIN || old == max_of(t))) {
        set_field(m, t->is->overflow.raised, 1);
    }
    if (wave.slope == PHASE_CORRECT ? at_top : t->count == 0) {
        take_buffers(t);
    }
    for (unsigned i = 0; wave.slope == FAST_PWM && t->count == 0 && i < CHANNELS; i++) {
        if (action_of(m, t, i) > avr_timer_com_toggle) {
            act(m, t, i, true);
        }
    }
}

static uint64_t ticks_owed(const machine *m, const timer *t, uint64_t cycle)
{
    const int prescaler = prescaler_of(m, t);
    if (prescaler < 0 || cycle <= t->counted_to) {
        return 0;
    }
    return ticks_by(m, t, cycle, prescaler) - ticks_by(m, t, t->counted_to, prescaler);
}

static uint16_t count_after(const timer *t, uint64_t quiet)
{
    return (uint16_t)(t->down ? t->count - quiet : t->count + quiet);
}

static void catch_up(machine *m, timer *t)
{
    for (uint64_t owed = ticks_owed(m, t, m->at); owed > 0;) {
        const uint64_t quiet = lcdb_earlier(quiet_ticks(t), owed);
        t->count = count_after(t, quiet);
        t->was_loaded &= quiet == 0;
        owed -= quiet;
        if (owed > 0) {
            tick(m, t);
            owed--;
        }
    }
    t->counted_to = lcdb_later(t->counted_to, m->at);
}

static void plan(machine *m, timer *t)
{
    const int prescaler = prescaler_of(m, t);
    uint64_t due = NEVER;
    if (prescaler >= 0) {
        const uint64_t next = ticks_by(m, t, t->counted_to, prescaler) + quiet_ticks(t) + 1;
        due = cycle_of_tick(m, t, next, prescaler);
    }
    avr_schedule(m, t->next, due);
}

static void happen(machine *m, void *unit)
{
    catch_up(m, unit);
    plan(m, unit);
}

/* A high byte waits in its register until the low byte is written. */
static uint16_t pair(const machine *m, unsigned low, unsigned high)
{
    return (uint16_t)(m->data[low] | (high ? m->data[high] << 8 : 0));
}

static void put_pair(machine *m, unsigned low, unsigned high, uint16_t value)
{
    m->data[low] = (uint8_t)value;
    if (high) {
        m->data[high] = (uint8_t)(value >> 8);
    }
}

static void written(machine *m, void *unit, unsigned address, uint8_t old, uint8_t value)
{
    (void)old;
    (void)value;
    timer *t = unit;
    avr_timer_t *is = t->is;
    catch_up(m, t);
    t->clock = (uint8_t)fields(m, is->cs, 4);
    t->mode = (uint8_t)fields(m, is->wgm, 4);
    t->on_crystal = field(m, is->as2);
    t->down &= waveform_of(t).slope >= PHASE_CORRECT;
    if (address == is->r_tcnt) {
        t->count = pair(m, address, is->r_tcnth);
        t->was_loaded = true;
    } else if (address == is->r_icr) {
        t->capture = pair(m, address, is->r_icrh);
    }
    for (unsigned i = 0; i < CHANNELS; i++) {
        if (address == is->comp[i].r_ocr) {
            t->buffer[i] = pair(m, address, is->comp[i].r_ocrh);
        }
    }
    if (waveform_of(t).slope == PLAIN || t->clock == 0) {
        take_buffers(t);
    }
    plan(m, t);
}

static void read_count(machine *m, void *unit, unsigned address)
{
    timer *t = unit;
    catch_up(m, t);
    put_pair(m, address, t->is->r_tcnth, t->count);
}

void avr_attach_timer(machine *m, avr_io_t *io)
{
    avr_timer_t *is = (avr_timer_t *)io;
    timer *t = &m->s.timers[m->s.timer_count++];
    /* simavr leaves out WGM00 and WGM01 of an ATmega16 or 32. */
    if (m->chip->series->is_classic && !is->wgm[0].reg && is->comp[0].r_ocr) {
        is->wgm[0] = (avr_regbit_t){.reg = is->cs[0].reg, .bit = 6, .mask = 1};
        is->wgm[1] = (avr_regbit_t){.reg = is->cs[0].reg, .bit = 3, .mask = 1};
    }
    *t = (timer){.is = is,
                 .next = avr_new_event(m, happen, t),
                 .clock_pin = is->as2.reg ? LCDB_NO_PIN : avr_pin_of(m, is->ext_clock_pin),
                 .capture_pin = is->r_icr ? avr_pin_of(m, is->icp) : LCDB_NO_PIN};
    avr_watch_pin(m, t->clock_pin);
    avr_watch_pin(m, t->capture_pin);
    const unsigned own[] = {is->r_tcnt,  is->r_icr,         is->cs[0].reg,     is->wgm[0].reg,
                            is->as2.reg, is->comp[0].r_ocr, is->comp[1].r_ocr, is->comp[2].r_ocr};
    for (size_t i = 0; i < sizeof own / sizeof own[0]; i++) {
        avr_on_write(m, own[i], written, t);
    }
    avr_on_read(m, is->r_tcnt, read_count, t);
}

void avr_timers_drive(machine *m)
{
    for (const timer *t = m->s.timers; t < m->s.timers + m->s.timer_count; t++) {
        for (unsigned i = 0; i < CHANNELS; i++) {
            if (field(m, t->is->comp[i].com) && action_of(m, t, i)) {
                avr_override(m, avr_pin_of(m, t->is->comp[i].com_pin), AS_DIRECTED, t->output[i]);
            }
        }
    }
}

static bool has_edge(const machine *m, lcdb_pin pin, unsigned index, uint8_t changed, bool rising)
{
    return LCDB_PIN_PORT(pin) == index && (changed & LCDB_PIN_MASK(pin)) &&
           avr_pin_is_high(m, pin) == rising;
}

void avr_timers_edges(machine *m, unsigned index, uint8_t changed)
{
    for (timer *t = m->s.timers; t < m->s.timers + m->s.timer_count; t++) {
        if (t->clock >= CLOCK_FALLING && !m->s.clocks_stopped &&
            has_edge(m, t->clock_pin, index, changed, t->clock == CLOCK_RISING)) {
            tick(m, t);
        }
        if (has_edge(m, t->capture_pin, index, changed, field(m, t->is->ices)) &&
            waveform_of(t).top != TOP_ICR) {
            happen(m, t);
            t->capture = t->count;
            put_pair(m, t->is->r_icr, t->is->r_icrh, t->count);
            set_field(m, t->is->icr.raised, 1);
        }
    }
}

void avr_timers_set_clocks(machine *m, bool stopped)
{
    if (stopped == m->s.clocks_stopped) {
        return;
    }
    for (unsigned i = 0; i < m->s.timer_count; i++) {
        catch_up(m, &m->s.timers[i]);
    }
    m->s.clocks_stopped = stopped;
    for (unsigned i = 0; i < m->s.timer_count; i++) {
        plan(m, &m->s.timers[i]);
    }
}

uint8_t avr_timers_peek(const machine *m, unsigned address)
{
    for (const timer *t = m->s.timers; t < m->s.timers + m->s.timer_count; t++) {
        if (address == t->is->r_tcnt || address == t->is->r_tcnth) {
            const uint64_t owed = ticks_owed(m, t, avr_cycle_at(m, m->cpu.now));
            const uint16_t count = count_after(t, lcdb_earlier(owed, quiet_ticks(t)));
            return (uint8_t)(address == t->is->r_tcnt ? count : count >> 8);
        }
    }
    return m->data[address];
}
