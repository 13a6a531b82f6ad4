/* The USART, asynchronous. It sends a waveform on TX, and receives whole bytes from the board. */
#include "interrupts.h"
#include "peripherals.h"
#include "port.h"
#include "sights.h"

static lcdb_ns bits_ns(const lcdb_pic *pic, uint64_t count)
{
    const uint8_t *cell = pic->inner.cell;
    const bool wide = cell[BAUDCTL] & BAUDCTL_BRG16;
    const unsigned divisor = (wide ? (unsigned)cell[SPBRGH] << 8 : 0) + cell[SPBRG] + 1;
    const unsigned prescale = 64U >> (wide ? 2 : 0) >> (cell[TXSTA] & TXSTA_BRGH ? 2 : 0);
    return lcdbi_pic_tosc_ns(pic, count * divisor * prescale);
}

static bool is_asynchronous(const uint8_t *cell)
{
    return (cell[RCSTA] & RCSTA_SPEN) && !(cell[TXSTA] & TXSTA_SYNC);
}

/* Moves TXREG into the shift register if it may, and brings TXIF and TRMT up to date. */
static void load_frame(lcdb_pic *pic, lcdb_ns time)
{
    lcdbi_pic_usart *usart = &pic->inner.usart;
    uint8_t *cell = pic->inner.cell;
    const bool enabled = cell[TXSTA] & TXSTA_TXEN;
    if (enabled && is_asynchronous(cell) && usart->waiting && !usart->frame) {
        const unsigned stop_and_mark = 3;
        const unsigned tail = cell[TXSTA] & TXSTA_TX9
                                  ? stop_and_mark << 1 | (cell[TXSTA] & TXSTA_TX9D)
                                  : stop_and_mark;
        usart->sending = cell[TXREG];
        usart->frame = (uint16_t)((tail << 8 | usart->sending) << 1);
        usart->waiting = false;
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_TRANSMIT, time);
    }
    cell[TXSTA] = lcdbi_pic_merge(cell[TXSTA], TXSTA_TRMT, usart->frame ? 0 : TXSTA_TRMT);
    cell[PIR1] = lcdbi_pic_merge(cell[PIR1], PIR1_TXIF, enabled && !usart->waiting ? PIR1_TXIF : 0);
    lcdbi_pic_review(pic, lcdbi_pic_cycle_from(pic, time));
}

void lcdbi_pic_transmit_alarm(lcdb_pic *pic)
{
    lcdbi_pic_usart *usart = &pic->inner.usart;
    const pic_board *board = pic->inner.board;
    if (usart->frame == 1) {
        usart->frame = 0;
        if (board && board->serial.sent) {
            board->serial.sent(board->serial.user, usart->sending);
        }
        load_frame(pic, pic->now);
        return;
    }
    if (pic->state == LCDB_PIC_RUNNING) {
        usart->is_low = !(usart->frame & 1);
        usart->frame >>= 1;
        lcdbi_pic_rewire_now(pic);
    }
    lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_TRANSMIT, pic->now + bits_ns(pic, 1));
}

static bool is_listening(const lcdb_pic *pic)
{
    const lcdbi_pic_inner *in = &pic->inner;
    return is_asynchronous(in->cell) && (in->cell[RCSTA] & RCSTA_CREN) &&
           !(in->cell[PIR1] & PIR1_RCIF) && in->board && in->board->serial.receive;
}

static void listen(lcdb_pic *pic, lcdb_ns time)
{
    if (is_listening(pic) && pic->inner.alarm[LCDBI_PIC_ALARM_RECEIVE] == LCDB_NEVER) {
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_RECEIVE, time);
    }
}

/* The sender is patient: a byte that finds the receiver off arrives once it is on again. */
void lcdbi_pic_receive_alarm(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (!is_listening(pic)) {
        return;
    }
    if (in->usart.arriving >= 0 && pic->state == LCDB_PIC_RUNNING) {
        in->cell[RCREG] = (uint8_t)in->usart.arriving;
        in->usart.arriving = -1;
        lcdbi_pic_raise(pic, PIR1, PIR1_RCIF);
        return;
    }
    if (in->usart.arriving < 0) {
        in->usart.arriving = in->board->serial.receive(in->board->serial.user);
    }
    listen(pic, pic->now + bits_ns(pic, in->cell[RCSTA] & RCSTA_RX9 ? 11 : 10));
}

void lcdbi_pic_took_received_byte(lcdb_pic *pic)
{
    pic->inner.cleared_flags |= PIR1_RCIF << 8;
    pic->inner.cell[PIR1] &= (uint8_t)~PIR1_RCIF;
    lcdbi_pic_review(pic, pic->cycles + 1);
    listen(pic, lcdbi_pic_cycle_time(pic, pic->cycles + 1));
}

void lcdbi_pic_write_usart(lcdb_pic *pic, unsigned address, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    uint8_t *cell = in->cell;
    const unsigned read_only = address == RCSTA     ? RCSTA_READ_ONLY
                               : address == BAUDCTL ? BAUDCTL_READ_ONLY
                                                    : 0;
    cell[address] = lcdbi_pic_merge(value, read_only, cell[address]);

    if (address == TXREG) {
        if (in->usart.waiting && in->usart.frame) {
            lcdbi_pic_saw(pic, SAW_TXREG_OVERWRITTEN, 0);
        }
        in->usart.waiting = true;
        in->cleared_flags |= PIR1_TXIF << 8;
    } else {
        lcdbi_pic_rewire(pic);
    }
    if ((cell[RCSTA] & RCSTA_SPEN) && (cell[TXSTA] & TXSTA_SYNC)) {
        lcdbi_pic_saw(pic, SAW_SYNCHRONOUS_USART, 0);
    }
    if (!is_asynchronous(cell) || !(cell[TXSTA] & TXSTA_TXEN)) {
        in->usart.frame = 0;
        in->usart.is_low = false;
        lcdbi_pic_set_alarm(pic, LCDBI_PIC_ALARM_TRANSMIT, LCDB_NEVER);
    }
    load_frame(pic, lcdbi_pic_write_time(pic));
    listen(pic, lcdbi_pic_write_time(pic));
}
