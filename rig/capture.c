#include "capture.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "capture_opening.h"
#include "wiring_text.h"

/* A PCF8574's outputs change at some time within this after the acknowledge: its tPV. */
#define PCF8574_OUTPUT_NS (4 * LCDB_US)

const char *const rig_start_names[] = {"auto", "power-up", "mid-run", NULL};

bool rig_capture_prepare(rig_capture *job, const rig_capture_request *request, capture_error *error)
{
    guess_told *told = &job->channels.told;
    job->request = *request;
    told->wiring = lcdb_wiring_empty();
    if (request->sample_rate && !capture_parse_rate(request->sample_rate, &job->hertz)) {
        return rig_refuse(error->text,
                          "--sample-rate must be a rate such as 24M or 200kHz, not '%.60s'",
                          request->sample_rate);
    }
    return rig_read_via(request->via, told, error->text) &&
           rig_read_display_size(request->size, told, error->text);
}

bool rig_capture_open(rig_capture *job, capture *file, rig_watch *watch, capture_error *error)
{
    job->file = file;
    job->watch = watch;
    if (job->hertz != 0) {
        capture_set_sample_rate(file, job->hertz);
    }
    if (!rig_find_channels(&job->channels, file, job->request.pins, error)) {
        return false;
    }
    rig_opening_begin(job);
    return true;
}

/* An inferred one may shrink as the reading goes on. */
static lcdb_ns sample_period_of(const capture *file)
{
    const lcdb_ns resolution = capture_describe(file).resolution;
    if (resolution == LCDB_NEVER) {
        return LCDB_S; /* too few changes to tell, so nothing is to be judged */
    }
    return resolution > 1 ? resolution : 0;
}

static lcdb_ns doubt_at_display(const rig_capture *job)
{
    return sample_period_of(job->file) +
           (job->found.wiring.adapter == LCDB_ADAPTER_PCF8574 ? PCF8574_OUTPUT_NS : 0);
}

/* The coarsest tick that loses nothing, since sigrok makes a sample of every tick. */
static lcdb_ns tick_for(const capture_info *info)
{
    lcdb_ns tick = info->origin == CAPTURE_RATE_INFERRED ? 1 : LCDB_US;
    while (info->resolution % tick != 0) {
        tick /= 10;
    }
    return tick;
}

static void begin_copy(rig_capture *job)
{
    const lcdb_writer writer = job->request.vcd;
    lcdb_vcd_channel channels[LCDB_SIGNALS];
    size_t count = 0;
    for (lcdb_signal signal = 0; signal < LCDB_SIGNALS; signal++) {
        channels[count] =
            (lcdb_vcd_channel){lcdb_signal_name(signal), rig_capture_part_pin(&job->part, signal)};
        count += channels[count].wire != 0;
    }
    /* In sigrok's words, so that the copy is not read back as a simulation with exact times. */
    if (job->info.origin != CAPTURE_SIMULATED) {
        char remark[96];
        snprintf(remark, sizeof remark,
                 "$comment Acquisition with %zu channels at %" PRIu64 " Hz $end\n", count,
                 LCDB_S / lcdb_earlier(lcdb_later(job->sample_period, 1), LCDB_S));
        writer.write(writer.user, remark, strlen(remark));
    }
    lcdb_vcd_begin(&job->copy, writer, job->board ? job->board->name : "hd44780", channels, count,
                   tick_for(&job->info));
}

static bool build(rig_capture *job, capture_error *error)
{
    rig_verdict *verdict = &job->watch->verdict;
    lcdb_hd44780_options display = job->request.display;
    display.mid_run = job->mid_run;
    display.sample_period = doubt_at_display(job);
    display.waived = job->board ? job->board->waived : 0;
    display.reporter = rig_watch_reporter(job->watch);
    display.tracer = rig_watch_tracer(job->watch);
    job->sample_period = sample_period_of(job->file);
    if (!rig_opening_build(job, &display, error)) {
        return false;
    }
    rig_watch_attach(job->watch, &job->circuit, &job->panel);
    verdict->setup.wiring = job->found.wiring;
    verdict->setup.guessed = job->guessed;
    rig_name_channels(&verdict->setup, job->file);
    if (job->found.tied) {
        job->rival = (rig_setup){.has_display = true, .wiring = job->found.rival};
        rig_name_channels(&job->rival, job->file);
    }
    if (job->request.vcd.write) {
        begin_copy(job);
    }
    job->began_powered = job->panel.display.powered;
    job->is_built = true;
    return capture_keep(job->file, rig_wires_of(&job->found.wiring), error);
}

/* Strobes that are held back, while a start in mid-run is worked out, are decoded. */
static void finish_display(rig_capture *job)
{
    for (unsigned half = 0; half < job->panel.display.controllers; half++) {
        lcdb_hd44780_finish(job->panel.display.half[half].lcd);
    }
}

static void follow_supply(rig_capture *job, bool is_on)
{
    if (is_on) {
        job->power_ups++;
    } else {
        finish_display(job);
    }
    if (job->found.wiring.adapter == LCDB_ADAPTER_PCF8574) {
        lcdb_pcf8574_reset(&job->panel.pcf8574);
    }
}

static unsigned output_of(const lcdb_wiring *wiring, lcdb_signal signal)
{
    return LCDB_PIN_IS_Q(wiring->at[signal]) ? LCDB_PIN_MASK(wiring->at[signal]) : 0U;
}

/* The outputs of one byte change in no certain order, whatever the sample rate. */
static void follow_backpack(rig_capture *job, unsigned were_low)
{
    const lcdb_wiring *wiring = &job->found.wiring;
    const unsigned changed = were_low ^ job->panel.pcf8574.part.out.low;
    if ((changed & were_low & output_of(wiring, LCDB_SIGNAL_E)) && job->same_byte_at == 0 &&
        (changed & (output_of(wiring, LCDB_SIGNAL_RS) | output_of(wiring, LCDB_SIGNAL_RW))) &&
        job->panel.pcf8574.calls > 0) {
        job->same_byte_at = job->circuit.now;
    }
}

static void play(rig_capture *job, const capture_wide_change *change)
{
    const lcdb_wiring *wiring = &job->found.wiring;
    const uint64_t supply = guess_bit(wiring->at[LCDB_SIGNAL_VCC]);
    if (supply && ((change->levels.high & supply) != 0) != job->panel.display.powered) {
        follow_supply(job, change->levels.high & supply);
    }
    const unsigned were_low = job->panel.pcf8574.part.out.low;
    rig_capture_part_play(&job->part, change);
    if (wiring->adapter == LCDB_ADAPTER_PCF8574) {
        follow_backpack(job, were_low);
    }
    if (job->request.vcd.write) {
        lcdb_vcd_change(&job->copy, change->time, job->part.levels);
    }
}

static rig_capture_status finish(rig_capture *job)
{
    lcdb_circuit_run(&job->circuit, capture_describe(job->file).time);
    finish_display(job);
    if (job->request.vcd.write) {
        lcdb_vcd_end(&job->copy, job->circuit.now);
    }
    return RIG_CAPTURE_FINISHED;
}

static rig_capture_status play_on(rig_capture *job, capture_error *error)
{
    for (unsigned half = 0; half < job->panel.display.controllers; half++) {
        lcdb_hd44780_set_sample_period(job->panel.display.half[half].lcd, doubt_at_display(job));
    }
    for (unsigned count = 0; count < RIG_CAPTURE_STEP; count++) {
        if (job->played < job->opening_length) {
            play(job, &job->opening[job->played++]);
            continue;
        }
        capture_wide_change change;
        switch (job->has_ended ? CAPTURE_END : capture_next_wide(job->file, &change, error)) {
        case CAPTURE_CHANGE:
            play(job, &change);
            break;
        case CAPTURE_END:
            return finish(job);
        case CAPTURE_LATER:
            return RIG_CAPTURE_LATER;
        default:
            return RIG_CAPTURE_FAILED;
        }
    }
    return RIG_CAPTURE_GOING;
}

rig_capture_status rig_capture_step(rig_capture *job, capture_error *error)
{
    if (job->is_built) {
        return play_on(job, error);
    }
    const rig_capture_status status = rig_opening_read(job, error);
    if (status != RIG_CAPTURE_FINISHED) {
        return status;
    }
    return build(job, error) ? RIG_CAPTURE_BUILT : RIG_CAPTURE_FAILED;
}
