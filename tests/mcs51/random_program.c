#include "random_program.h"

#include <string.h>

#include "mcs51/registers.h"
#include "random.h"

enum {
    PROGRAM_BYTES = 5000,
    NOP = 0x00,
    LJMP = 0x02,
    INC_A = 0x04,
    INC_DIRECT = 0x05,
    RET = 0x22,
    JNB = 0x30,
    RETI = 0x32,
    MOV_A_IMMEDIATE = 0x74,
    MOV_DIRECT_IMMEDIATE = 0x75,
    MOV_AT_R0_IMMEDIATE = 0x76,
    SJMP = 0x80,
    MOV_DIRECT_DIRECT = 0x85,
    MOV_DIRECT_R0 = 0x88,
    MOV_DPTR = 0x90,
    MOVC_A_DPTR = 0x93,
    DJNZ_R0 = 0xD8,
    MOVX_A_DPTR = 0xE0,
    MOV_A_DIRECT = 0xE5,
    MOVX_DPTR_A = 0xF0,
    MOV_DIRECT_A = 0xF5
};

/* What follows each opcode, in the data sheet's chart. It owes nothing to the bench's own table.
 *   . nothing   d a direct address   b a bit   i a byte   r a relative jump   - no instruction
 *   D two direct addresses   I an address and a byte   B a bit and a jump   w two bytes
 *   c a byte and a jump      C an address and a jump   x MOVX   J any other jump, call or return */
static const char operands[256 + 1] = ".JJ..d.........."
                                      "BJJ..d.........."
                                      "BJJ.id.........."
                                      "BJJ.id.........."
                                      "rJdIid.........."
                                      "rJdIid.........."
                                      "rJdIid.........."
                                      "rJbJiIiiiiiiiiii"
                                      "rJb..Ddddddddddd"
                                      "wJb.id.........."
                                      "bJb..-dddddddddd"
                                      "bJb.cCcccccccccc"
                                      "dJb..d.........."
                                      "dJb..C..rrrrrrrr"
                                      "xJxx.d.........."
                                      "xJxx.d..........";

typedef struct {
    lcdb_program *program;
    uint64_t random;
    program_kind kind;
    uint16_t at;
    bool used_psw; /* test_random.c says why that matters */
} writer;

#define EMIT(w, ...) emit(w, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
#define ONE_OF(w, ...)                                                                             \
    ((const uint8_t[]){__VA_ARGS__}[below(w, sizeof((const uint8_t[]){__VA_ARGS__}))])

static void emit(writer *w, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lcdb_program_put(w->program, w->at++, bytes[i]);
        w->used_psw |= (bytes[i] & 0xF8) == PSW;
    }
}

static uint8_t below(writer *w, uint32_t limit)
{
    return (uint8_t)random_below(&w->random, limit);
}

/* Often one at which a flag changes. */
static uint8_t any_byte(writer *w)
{
    return below(w, 3) ? below(w, 256) : ONE_OF(w, 0, 1, 0x0F, 0x10, 0x7F, 0x80, 0x99, 0x9A, 0xFF);
}

static uint8_t any_direct(writer *w)
{
    if (w->kind == USE_ALL && below(w, 3) == 0) {
        return ONE_OF(w, TCON, TMOD, TL0, TH0, TL1, TH1, SCON, SBUF, IE, IP, T2CON, T2MOD, TL2, TH2,
                      RCAP2L, RCAP2H, AUXR1);
    }
    return below(w, 2) ? below(w, FIRST_SFR) : ONE_OF(w, ACC, B, PSW, SP, DPL, DPH, P0, P1, P2);
}

static uint8_t any_bit(writer *w)
{
    const uint8_t byte = w->kind == USE_ALL && below(w, 2) ? ONE_OF(w, TCON, SCON, IE, T2CON, P3)
                                                           : ONE_OF(w, ACC, B, PSW, P0, P1, P2);
    return below(w, 2) ? below(w, FIRST_SFR) : byte + below(w, 8);
}

/* The opcode and its operands, but for a jump's offset. */
static void emit_start(writer *w, uint8_t opcode)
{
    const char form = operands[opcode];
    EMIT(w, opcode);
    if (!strchr(".rx", form)) {
        EMIT(w, strchr("dDIC", form) ? any_direct(w)
                : strchr("bB", form) ? any_bit(w)
                                     : any_byte(w));
    }
    if (strchr("DIw", form)) {
        EMIT(w, form == 'D' ? any_direct(w) : any_byte(w));
    }
}

/* Forwards or backwards, and either way past an INC A. */
static void emit_branch(writer *w, uint8_t opcode)
{
    const bool backwards = below(w, 2);
    const uint16_t landing = w->at + 2;
    if (backwards) {
        EMIT(w, SJMP, 2, SJMP, operands[opcode] == 'r' ? 3 : 4);
    }
    emit_start(w, opcode);
    EMIT(w, backwards ? landing - w->at - 1 : 1, INC_A);
}

/* An AJMP's or an ACALL's opcode follows from its target. */
static void emit_jump(writer *w, uint8_t opcode)
{
    while ((w->at + 8) % 0x800 < 8) {
        EMIT(w, NOP);
    }
    const bool is_short = opcode % 16 == 1;
    const uint16_t target = w->at + (is_short ? 4 : opcode == 0x73 ? 8 : 5);
    const uint8_t offset = any_byte(w);
    const uint16_t base = target - offset;
    if (opcode == 0x73) {
        EMIT(w, MOV_A_IMMEDIATE, offset, MOV_DPTR, base >> 8, base, opcode);
    } else if (is_short) {
        EMIT(w, (target >> 3 & 0xE0) | (opcode & 0x1F), target);
    } else {
        EMIT(w, LJMP | (opcode & 0x10), target >> 8, target);
    }
    const bool is_call = (opcode & 0x10) && opcode != 0x73;
    EMIT(w, SJMP, 1, is_call ? ONE_OF(w, RET, RETI) : NOP);
}

/* External RAM is written before it is read, and reached through both kinds of pointer. */
static void emit_movx(writer *w, uint8_t opcode)
{
    EMIT(w, MOV_DIRECT_DIRECT, P2, DPH, MOV_DIRECT_R0 + opcode % 2, DPL, MOVX_DPTR_A, INC_A, opcode,
         INC_A, MOVX_A_DPTR);
}

/* A timer that will soon overflow. Mode 0 is left out, since it leaves three bits undefined. */
static void emit_timer_use(writer *w)
{
    const uint8_t address = ONE_OF(w, TCON, TMOD, TL0, TH0, TL1, TH1, T2CON, TL2, TH2, RCAP2L);
    const uint8_t value = address == TMOD    ? ONE_OF(w, 0x11, 0x12, 0x21, 0x22)
                          : address == TCON  ? ONE_OF(w, 0x00, 0x10, 0x40, 0x50, 0x50)
                          : address == T2CON ? ONE_OF(w, 0x00, 0x04, 0x04, 0x05)
                                             : ONE_OF(w, 0xFF, 0xFF, 0xFE, 0xE0, 0x80);
    if (below(w, 2)) {
        EMIT(w, MOV_A_IMMEDIATE, value, MOV_DIRECT_A, address);
    } else {
        EMIT(w, MOV_A_DIRECT, address);
    }
}

static void emit_instruction(writer *w)
{
    const uint8_t opcode = below(w, 256);
    const char form = operands[opcode];
    if (strchr("rBcC", form)) {
        emit_branch(w, opcode);
    } else if (form == 'J') {
        emit_jump(w, opcode);
    } else if (form == 'x') {
        emit_movx(w, opcode);
    } else if (opcode == MOVC_A_DPTR) { /* within the program; and ucsim does not wrap at 64 KB */
        EMIT(w, MOV_DIRECT_IMMEDIATE, DPH, below(w, PROGRAM_BYTES / 256), opcode);
    } else if (form != '-') {
        emit_start(w, opcode);
    }
}

uint16_t make_random_program(lcdb_program *program, uint64_t seed, program_kind kind)
{
    writer *w = &(writer){program, seed, kind, 0, false};
    lcdb_program_erase(program);
    EMIT(w, LJMP, 0, 0x33);
    while (w->at < 0x33) {
        EMIT(w, INC_DIRECT, P0, MOV_DIRECT_IMMEDIATE, IE, any_byte(w), NOP, NOP, RETI);
    }
    EMIT(w, MOV_DIRECT_IMMEDIATE, 0, 0xFF, MOV_AT_R0_IMMEDIATE, any_byte(w), DJNZ_R0, 0xFC);
    for (unsigned address = 0; address < FIRST_SFR; address++) {
        EMIT(w, MOV_DIRECT_IMMEDIATE, address, any_byte(w));
    }
    EMIT(w, MOV_DIRECT_IMMEDIATE, TMOD, 0x11);
    while (w->at < PROGRAM_BYTES) {
        emit_instruction(w);
        if (w->used_psw || below(w, 4) == 0) {
            EMIT(w, MOV_A_IMMEDIATE, any_byte(w));
        }
        if (w->used_psw) {
            EMIT(w, MOV_DIRECT_DIRECT, PSW, PSW);
            w->used_psw = false;
        }
        if (kind != USE_CORE && below(w, 4) == 0) {
            emit_timer_use(w);
        }
        if (kind == USE_ALL && below(w, 50) == 0) {
            EMIT(w, DJNZ_R0, 0xFE, JNB, P3 + below(w, 8), 0xFD);
        }
    }
    EMIT(w, SJMP, 0xFE);
    return w->at - 2;
}
