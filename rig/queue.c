#include "queue.h"

#include <lcd675_protocol.h>
#include <string.h>

#include "links.h"

void rig_queue_init(rig_queue *queue, lcd_rig *rig)
{
    memset(queue, 0, sizeof *queue);
    queue->rig = rig;
}

bool rig_queue_add(rig_queue *queue, const uint8_t *bytes, size_t count)
{
    if (!rig_takes_bytes(queue->rig) || count > RIG_QUEUE_SIZE - queue->count) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const size_t place = (queue->first + queue->count++) % RIG_QUEUE_SIZE;
        queue->bytes[place] = bytes[i];
        queue->after_pause[place] = queue->paused;
        queue->paused = false;
    }
    return true;
}

bool rig_queue_break(rig_queue *queue, rig_break when)
{
    const lcd_rig *rig = queue->rig;
    if (!rig_takes_bytes(rig) || !rig_link_describe(rig->link)->has_baud ||
        queue->break_count == RIG_BREAKS_MAX) {
        return false;
    }
    size_t place = queue->break_count++;
    for (; place > 0 && queue->breaks[place - 1].time <= when.time; place--) {
        queue->breaks[place] = queue->breaks[place - 1];
    }
    queue->breaks[place] = when;
    return true;
}

void rig_queue_pause(rig_queue *queue)
{
    queue->paused = true;
}

bool rig_queue_is_sent(const rig_queue *queue)
{
    return queue->count == 0 && !rig_sending(queue->rig);
}

static bool is_pausing(const rig_queue *queue)
{
    return queue->count > 0 && queue->after_pause[queue->first] && !rig_sending(queue->rig);
}

static lcdb_ns next_piece_time(const rig_queue *queue)
{
    if (queue->count == 0) {
        return LCDB_NEVER;
    }
    const lcdb_ns ready = queue->rig->expected.ready;
    const lcdb_ns rested = is_pausing(queue) ? queue->silent_since + LCD675_PAUSE_MS * LCDB_MS : 0;
    return rested > ready ? rested : ready;
}

static lcdb_ns next_break_time(const rig_queue *queue)
{
    return queue->break_count > 0 ? queue->breaks[queue->break_count - 1].time : LCDB_NEVER;
}

/* A piece ends at a pause. */
static void give_piece(rig_queue *queue)
{
    const size_t most = rig_link_describe(queue->rig->link)->piece;
    uint8_t piece[LCDB_QUEUE_ITEMS];
    size_t size = 0;
    do {
        piece[size++] = queue->bytes[queue->first];
        queue->first = (queue->first + 1) % RIG_QUEUE_SIZE;
    } while (--queue->count > 0 && size < most && !queue->after_pause[queue->first]);
    queue->given += rig_offer(queue->rig, piece, size);
}

/* A receiver finds the next start bit only if the line has been idle for a byte's time. */
static void give_break(rig_queue *queue)
{
    lcdb_uart *uart = &queue->rig->uart;
    lcdb_uart_hold(uart, false, queue->breaks[--queue->break_count].duration);
    lcdb_uart_hold(uart, true, rig_byte_time(uart));
}

/* Does the one thing that is due, or runs until the next is, but not past `limit`. */
static void advance(rig_queue *queue, lcdb_ns limit)
{
    lcd_rig *rig = queue->rig;
    const lcdb_ns piece = next_piece_time(queue);
    const lcdb_ns line_break = next_break_time(queue);
    if (rig_takes_bytes(rig) && rig_sending(rig)) {
        rig_drain_until(rig, limit);
        queue->silent_since = rig->module.now;
    } else if (line_break <= rig->module.now) {
        give_break(queue);
    } else if (piece <= rig->module.now) {
        give_piece(queue);
    } else {
        const lcdb_ns due = piece < line_break ? piece : line_break;
        rig_run_until(rig, due < limit ? due : limit);
    }
}

void rig_queue_run_until(rig_queue *queue, lcdb_ns time)
{
    while (queue->rig->module.now < time && !rig_at_breakpoint(queue->rig)) {
        advance(queue, time);
    }
}

void rig_queue_run_for(rig_queue *queue, lcdb_ns duration)
{
    const lcdb_ns *now = &queue->rig->module.now;
    for (lcdb_ns end = *now + duration; *now < end;) {
        const lcdb_ns before = *now;
        const bool pausing = is_pausing(queue);
        advance(queue, pausing ? LCDB_NEVER : end);
        end += pausing ? *now - before : 0;
    }
}

bool rig_queue_drain(rig_queue *queue, lcdb_ns limit)
{
    while (rig_takes_bytes(queue->rig) && !rig_queue_is_sent(queue) &&
           queue->rig->module.now < limit && !rig_at_breakpoint(queue->rig)) {
        advance(queue, limit);
    }
    return rig_queue_is_sent(queue);
}
