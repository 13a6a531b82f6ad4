/* The register file: its map, its reset values, and who hears a read or a write. */
#include "file.h"
#include "sights.h"

static bool is_in_every_bank(unsigned cell)
{
    return cell == INDF || cell == PCL || cell == STATUS || cell == FSR || cell == PCLATH ||
           cell == INTCON;
}

static bool is_in_every_other_bank(unsigned cell)
{
    return cell == TMR0 || cell == OPTION_REG || cell == PORTB || cell == TRISB;
}

void lcdbi_pic_map_registers(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    for (unsigned address = 0; address < LCDBI_PIC_ADDRESSES; address++) {
        in->cell_of[address] = CELL_MISSING;
    }
    for (const pic_ram *ram = in->chip->ram; ram->first; ram++) {
        for (unsigned address = ram->first; address <= ram->last; address++) {
            in->cell_of[address] = (uint16_t)(CELL_RAM + ram->same_as + address - ram->first);
        }
    }
    for (unsigned cell = 0; cell < REGISTER_COUNT; cell++) {
        const pic_register *entry = lcdbi_pic_register(in->chip, cell);
        const unsigned step = is_in_every_bank(cell)         ? BANK_SIZE
                              : is_in_every_other_bank(cell) ? 2 * BANK_SIZE
                                                             : LCDBI_PIC_ADDRESSES;
        in->bits[cell] = entry ? entry->bits : 0;
        for (unsigned at = entry ? entry->address : NO_DATA_ADDRESS; at < LCDBI_PIC_ADDRESSES;
             at += step) {
            in->cell_of[at] = (uint16_t)cell;
        }
    }
    /* With two banks, RP1 and IRP do nothing. */
    for (unsigned address = in->series->banks * BANK_SIZE; address < LCDBI_PIC_ADDRESSES;
         address++) {
        in->cell_of[address] = in->cell_of[address - 2 * BANK_SIZE];
    }
}

bool lcdbi_pic_read_is_plain(unsigned address)
{
    return address != INDF && address != PCL && address != TMR2 && address != CMCON &&
           address != RCREG && address != SSPBUF && address != CELL_MISSING &&
           !lcdbi_pic_is_port(address) && !lcdbi_pic_is_timer(address);
}

bool lcdbi_pic_write_is_plain(unsigned address)
{
    return (address >= CELL_W && address != CELL_MISSING) || address == FSR;
}

uint8_t lcdbi_pic_look(const lcdb_pic *pic, unsigned address)
{
    if (lcdbi_pic_is_timer(address)) {
        return lcdbi_pic_count(pic, address, pic->cycles);
    }
    if (lcdbi_pic_is_port(address)) {
        return lcdbi_pic_bits_of(address - PORTA, lcdbi_pic_inputs(&pic->inner));
    }
    if (address == TMR2) {
        return lcdbi_pic_timer2_count(pic);
    }
    return address == PCL ? (uint8_t)pic->pc : pic->inner.cell[address];
}

uint8_t lcdbi_pic_read(lcdb_pic *pic, unsigned address)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (lcdbi_pic_is_port(address)) {
        return lcdbi_pic_read_port(in, address - PORTA);
    }
    if (address == CMCON) {
        in->cout_last_read = in->cell[CMCON] & CMCON_COUT;
    } else if (address == RCREG) {
        lcdbi_pic_took_received_byte(pic);
    } else if (address == SSPBUF && !(in->cell[SSPSTAT] & SSPSTAT_RW)) {
        in->cell[SSPSTAT] &= (uint8_t)~SSPSTAT_BF;
    }
    return lcdbi_pic_look(pic, address);
}

static void write_flags(lcdb_pic *pic, unsigned address, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    if (address == PIR1) {
        value = lcdbi_pic_merge(value, PIR1_RCIF | PIR1_TXIF, in->cell[PIR1]);
        in->cleared_flags |= (in->cell[PIR1] & ~(unsigned)value) << 8;
        value |= lcdbi_pic_comparator_mismatch(pic) ? PIR1_CMIF : 0;
    } else if (address == PIR2) {
        in->cleared_flags |= (in->cell[PIR2] & ~(unsigned)value) << 16;
    }
    in->cell[address] = value;
    lcdbi_pic_review(pic, pic->cycles);
}

static void write_cmcon(lcdb_pic *pic, uint8_t value)
{
    lcdbi_pic_inner *in = &pic->inner;
    const unsigned mode = value & CMCON_CM;
    const unsigned outputs = 0xC0;
    in->cell[CMCON] = lcdbi_pic_merge(value, outputs, lcdbi_pic_read(pic, CMCON));
    if (!in->series->has_one_comparator && mode != 0 && mode != CMCON_CM) {
        lcdbi_pic_saw(pic, SAW_COMPARATORS, CMCON);
    }
    lcdbi_pic_rewire(pic);
}

/* The bits that turn on what the bench only stores. */
static void note_unmodelled(lcdb_pic *pic, unsigned address, uint8_t value)
{
    static const struct {
        uint8_t bits;
        uint8_t sight;
    } switches[REGISTER_COUNT] = {
        [CCP1CON] = {0x0F, SAW_CCP},
        [CCP2CON] = {0x0F, SAW_CCP},
        [CM1CON0] = {0x80, SAW_COMPARATORS},
        [CM2CON0] = {0x80, SAW_COMPARATORS},
        [TRISE] = {TRISE_PSPMODE, SAW_SLAVE_PORT},
        [OSCTUNE] = {0xFF, SAW_OTHER_UNMODELLED},
        [SRCON] = {0xFC, SAW_OTHER_UNMODELLED},
        [BAUDCTL] = {0x03, SAW_OTHER_UNMODELLED}, /* waking up, and finding the baud rate */
        [TXSTA] = {0x08, SAW_OTHER_UNMODELLED},   /* sending a break */
        [PCON] = {0x20, SAW_OTHER_UNMODELLED},    /* the ultra low-power wake-up */
    };
    if (value & switches[address].bits) {
        lcdbi_pic_saw(pic, switches[address].sight, address);
    }
}

static void write_peripheral(lcdb_pic *pic, unsigned address, uint8_t value)
{
    switch (address) {
    case TMR1L:
    case TMR1H:
    case T1CON:
        lcdbi_pic_write_timer1(pic, address, value);
        break;
    case TMR2:
    case T2CON:
    case PR2:
        lcdbi_pic_write_timer2(pic, address, value);
        break;
    case CMCON:
        write_cmcon(pic, value);
        break;
    case VRCON:
    case ANSEL:
    case ANSELH:
    case ADCON1:
    case WPU:
    case IOC:
        pic->inner.cell[address] = value;
        lcdbi_pic_rewire(pic);
        break;
    case ADCON0:
        lcdbi_pic_write_adcon0(pic, value);
        break;
    case EECON1:
        lcdbi_pic_write_eecon1(pic, value);
        break;
    case EECON2:
        lcdbi_pic_write_eecon2(pic, value);
        break;
    case OSCCAL:
    case OSCCON:
    case PCON:
        lcdbi_pic_write_clock(pic, address, value);
        break;
    case WDTCON:
        lcdbi_pic_write_wdtcon(pic, value);
        break;
    case TXSTA:
    case RCSTA:
    case TXREG:
    case BAUDCTL:
        lcdbi_pic_write_usart(pic, address, value);
        break;
    case SSPBUF:
    case SSPCON:
    case SSPCON2:
    case SSPSTAT:
        lcdbi_pic_write_mssp(pic, address, value);
        break;
    case RCREG:
        break;
    default:
        pic->inner.cell[address] = value;
    }
}

void lcdbi_pic_write(lcdb_pic *pic, unsigned address, uint8_t value)
{
    uint8_t *cell = pic->inner.cell;
    if (lcdbi_pic_write_is_plain(address)) {
        cell[address] = value;
        return;
    }
    if (address == CELL_MISSING || address == INDF) { /* the latter through FSR, to itself */
        return;
    }
    value &= pic->inner.bits[address];
    note_unmodelled(pic, address, value);

    if (lcdbi_pic_is_port(address)) {
        lcdbi_pic_write_port(pic, address - PORTA, value, 0);
    } else if (address >= TRISA && address <= TRISE) {
        lcdbi_pic_write_tris(pic, address - TRISA, value);
    } else if (address == PCL) {
        pic->pc = (uint16_t)((cell[PCLATH] << 8 | value) & pic->inner.last_word);
    } else if (address == STATUS) {
        cell[STATUS] = lcdbi_pic_merge(cell[STATUS], STATUS_WRITABLE, value);
    } else if (address == INTCON) {
        lcdbi_pic_write_intcon(pic, value);
    } else if (address >= PIR1 && address <= PIE2) {
        write_flags(pic, address, value);
    } else if (address == TMR0) {
        lcdbi_pic_write_timer0(pic, value);
    } else if (address == OPTION_REG) {
        lcdbi_pic_write_option(pic, value);
    } else {
        write_peripheral(pic, address, value);
    }
}

void lcdbi_pic_reset_registers(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    for (unsigned cell = 0; cell < REGISTER_COUNT; cell++) {
        const pic_register *entry = lcdbi_pic_register(in->chip, cell);
        in->cell[cell] =
            entry ? lcdbi_pic_merge(entry->reset_value, entry->kept, in->cell[cell]) : 0;
    }
    in->tris = ~(lcdbi_pic_pins)0;
}

/* Seed 0 gives zeros, as most simulators do, but on the 8-pin chips that the module is made of. */
static uint8_t unknown_byte(lcdb_pic *pic)
{
    const bool zeros = pic->inner.options.seed == 0 && pic->inner.chip->chip.port_count > 1;
    return zeros ? 0 : lcdbi_pic_random(pic);
}

/* One number is drawn for each address up to the last that is not a mirror. */
void lcdbi_pic_scramble_registers(lcdb_pic *pic)
{
    lcdbi_pic_inner *in = &pic->inner;
    unsigned drawn = 0;
    for (unsigned address = 0; address < LCDBI_PIC_ADDRESSES; address++) {
        const unsigned cell = in->cell_of[address];
        const pic_register *entry =
            cell < REGISTER_COUNT ? lcdbi_pic_register(in->chip, cell) : NULL;
        if (entry ? entry->address == address : cell == CELL_RAM + address) {
            for (; drawn <= address; drawn++) {
                in->cell[cell] = unknown_byte(pic) & (entry ? entry->kept : 0xFF);
            }
        }
    }
    in->cell[CELL_W] = unknown_byte(pic);
    in->latch = 0;
    for (unsigned port = 0; port < in->chip->chip.port_count; port++) {
        in->latch |= lcdbi_pic_pins_of(port, unknown_byte(pic) & in->bits[PORTA + port]);
    }

    /* Kept through other resets, but known at power-on. */
    in->cell[STATUS] |= STATUS_TO | STATUS_PD;
    in->cell[INTCON] = in->cell[T1CON] = in->cell[OSCTUNE] = 0;
    in->cell[PCON] &= PCON_BOD;
}
