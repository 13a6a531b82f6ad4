/* Each of a beginner's usual mistakes is named, and the same program is not blamed once mended. */
#include <string.h>

#include "chip.h"

#define BANK_0  BCF(STATUS, RP0)
#define BANK_1  BSF(STATUS, RP0)
#define DIGITAL MOVLW(7), MOVWF(CMCON), BANK_1, CLRF(ANSEL)

typedef struct {
    const char *named;
    unsigned address; /* of the word that is wrong */
    uint16_t mended;
    uint16_t words[16]; /* those left out are NOPs */
} mistake;

static const mistake mistakes[] = {
    {"TRISIO", 4, NOP, {DIGITAL, BANK_0, CLRF(TRISIO), BANK_0, BSF(GPIO, 0)}},
    {"clears it",
     1,
     MOVWF(CMCON),
     {MOVLW(7), NOP, BANK_1, CLRF(ANSEL), CLRF(TRISIO), BANK_0, BSF(GPIO, 0), BSF(GPIO, 5)}},
    {"tests a pin", 1, CLRF(ANSEL), {BANK_1, NOP, BANK_0, BTFSS(GPIO, 2), GOTO(3)}},
    {"clear its flag",
     4,
     BCF(INTCON, INTF),
     {MOVLW(BIT(GIE) | BIT(INTE) | BIT(INTF)), MOVWF(INTCON), GOTO(2), NOP, NOP, RETFIE}},
    {"EEPROM",
     1,
     BSF(EECON1, WREN),
     {BANK_1, NOP, MOVLW(0x55), MOVWF(EECON2), MOVLW(0xAA), MOVWF(EECON2), BSF(EECON1, WR),
      BCF(EECON1, WREN)}},
    {"FOSC/8",
     1,
     MOVLW(0x11),
     {BANK_1, MOVLW(0x41), MOVWF(ANSEL), BANK_0, BSF(ADCON0, ADON), BSF(ADCON0, GO)}},
};

static const char *diagnosis_of(const mistake *program)
{
    start(PLAIN, (lcdb_pic_options){0}, program->words, COUNT(program->words));
    run_us(10000);
    return lcdb_pic_diagnosis(&pic);
}

TEST(each_mistake_is_named_until_it_is_mended)
{
    for (size_t i = 0; i < COUNT(mistakes); i++) {
        mistake program = mistakes[i];
        const char *diagnosis = diagnosis_of(&program);
        assert_row(i, diagnosis && strstr(diagnosis, program.named), true);
        program.words[program.address] = program.mended;
        assert_row(i, diagnosis_of(&program) == NULL, true);
    }
}
