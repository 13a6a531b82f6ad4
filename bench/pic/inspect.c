/* The call stack, what an instruction reads, and every byte of state. */
#include "inspect.h"

#include <stdio.h>

#include "file.h"
#include "instruction.h"

size_t lcdbi_pic_calls(const lcdb_pic *pic, uint32_t addresses[], size_t most)
{
    const lcdbi_pic_inner *in = &pic->inner;
    size_t count = 0;
    if (most > 0) {
        addresses[count++] = lcdbi_pic_executed(pic);
    }
    for (unsigned level = 1; level <= in->stack_depth && count < most; level++) {
        const unsigned back = in->stack[(in->stack_top - level) % LCDB_PIC_STACK_LEVELS];
        const unsigned site = (back & STRUCK ? back : back - 1) & in->last_word;
        if (level > 1 || site != addresses[0]) { /* a CALL just made is there already */
            addresses[count++] = site;
        }
    }
    return count;
}

const char *lcdbi_pic_bit_name(const lcdb_pic *pic, unsigned cell, unsigned bit)
{
    static const struct {
        uint8_t cell;
        const char *bits[8];
    } names[] = {
        {INTCON, {"RBIF", "INTF", "T0IF"}},
        {PIR1, {"TMR1IF", "TMR2IF", "CCP1IF", "SSPIF", "TXIF", "RCIF", "ADIF", "PSPIF"}},
        {PIR2, {"CCP2IF", NULL, NULL, "BCLIF"}},
        {EECON1, {"RD", "WR", NULL, NULL, "EEIF"}},
        {TXSTA, {NULL, "TRMT"}},
        {RCSTA, {NULL, "OERR", "FERR"}},
        {SSPCON2, {"SEN", "RSEN", "PEN", "RCEN", "ACKEN", NULL, "ACKSTAT"}},
        {SSPSTAT, {"BF", NULL, "R/W"}},
        {OSCCON, {NULL, "LTS", "HTS", "OSTS"}},
    };
    const pic_series *series = pic->inner.series;
    const unsigned mask = 1U << bit;
    if (cell == series->eeif.cell && mask == series->eeif.mask) {
        return "EEIF";
    }
    if (cell == ADCON0 && mask == series->adc->go.mask) {
        return "GO";
    }
    if (cell == PIR1 && mask == (series->has_one_comparator   ? PIR1_CMIF
                                 : lcdbi_pic_has(pic, ADCON0) ? 0
                                                              : PIR1_ADIF)) {
        return "CMIF";
    }
    if (cell == INTCON && mask == INTCON_GPIF && series->change_port == 0) {
        return pic->inner.chip->chip.port_count == 1 ? "GPIF" : "RAIF";
    }
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if (names[i].cell == cell) {
            return names[i].bits[bit];
        }
    }
    return NULL;
}

static bool is_of_core(unsigned cell)
{
    return cell == INDF || cell == PCL || cell == STATUS || cell == FSR || cell == PCLATH;
}

bool lcdbi_pic_reads(const lcdb_pic *pic, lcdb_operand *operand)
{
    const lcdbi_pic_inner *in = &pic->inner;
    const lcdbi_pic_instruction *op = &lcdbi_pic_code(pic, lcdbi_pic_bank(pic))[pic->pc];
    const unsigned cell = op->from == INDF ? in->cell_of[lcdbi_pic_pointer(pic)] : op->from;
    const bool only_writes = op->operation == OP_SET_BIT || op->operation == OP_CLEAR_BIT;
    if (cell >= REGISTER_COUNT || is_of_core(cell) || only_writes) {
        return false;
    }
    const bool is_port = lcdbi_pic_is_port(cell);
    *operand = (lcdb_operand){.value = lcdbi_pic_look(pic, cell),
                              .bits = op->argument ? (uint8_t)op->argument : in->bits[cell],
                              .is_port = is_port,
                              .port = (uint8_t)(is_port ? cell - PORTA : 0)};
    operand->is_serial_input =
        cell == PIR1 && lcdbi_pic_has(pic, RCREG) && (operand->bits & PIR1_RCIF);

    const unsigned bit = op->argument ? lcdbi_pic_lowest(op->argument) : 0;
    const char *name = op->argument ? lcdbi_pic_bit_name(pic, cell, bit) : NULL;
    if (is_port && op->argument) {
        lcdb_pin_name(&in->chip->chip, LCDB_PIN(operand->port, bit), operand->name);
    } else {
        snprintf(operand->name, sizeof operand->name, "%s",
                 name ? name : lcdbi_pic_register(in->chip, cell)->name);
    }
    return true;
}

/* Takes `*index` if it falls among the registers, and else counts it down past them. */
static bool register_at(const lcdb_pic *pic, size_t *index, lcdb_cell *cell)
{
    for (unsigned own = 0; own < REGISTER_COUNT; own++) {
        if (lcdbi_pic_has(pic, own) && own != INDF && own != PCL && own != EECON2 &&
            (*index)-- == 0) {
            const pic_register *entry = lcdbi_pic_register(pic->inner.chip, own);
            *cell = (lcdb_cell){is_of_core(own) ? LCDB_CELL_REGISTER : LCDB_CELL_PERIPHERAL,
                                entry->address, entry->name, lcdbi_pic_look(pic, own)};
            return true;
        }
    }
    return false;
}

bool lcdbi_pic_cell_at(const lcdb_pic *pic, size_t index, lcdb_cell *cell)
{
    const lcdbi_pic_inner *in = &pic->inner;
    if (index-- == 0) {
        *cell = (lcdb_cell){LCDB_CELL_REGISTER, LCDB_NO_ADDRESS, "W", in->cell[CELL_W]};
        return true;
    }
    if (register_at(pic, &index, cell)) {
        return true;
    }
    for (const pic_ram *ram = in->chip->ram; ram->first; ram++) {
        const size_t size = ram->first == ram->same_as ? ram->last + 1U - ram->first : 0;
        if (index < size) {
            const uint32_t address = ram->first + (uint32_t)index;
            *cell = (lcdb_cell){LCDB_CELL_RAM, address, NULL, in->cell[CELL_RAM + address]};
            return true;
        }
        index -= size;
    }
    if (index >= in->chip->eeprom_bytes) {
        return false;
    }
    *cell = (lcdb_cell){LCDB_CELL_EEPROM, (uint32_t)index, NULL, EEPROM_OF(pic)[index]};
    return true;
}
