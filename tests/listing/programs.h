/* The two programs that every sample in tests/fuzz/corpus/listing is a listing of. */
#ifndef TESTS_LISTING_PROGRAMS_H
#define TESTS_LISTING_PROGRAMS_H

#include "hex/program.h"

static inline void make_sample_program(lcdb_program *made, bool is_pic)
{
    static const uint8_t code[2][12] = {
        /* ljmp main / 3, strobe: setb P1.2 / ret / 6, main: inc 0x20 / 8: acall strobe / sjmp 8 */
        {0x02, 0x00, 0x06, 0xD2, 0x92, 0x22, 0x05, 0x20, 0x11, 0x03, 0x80, 0xFC},
        /* goto main / 1, strobe: bsf 6,4 / return / 3, main: clrf 0x20 / 4: call strobe / goto 4 */
        {0x03, 0x28, 0x06, 0x16, 0x08, 0x00, 0xA0, 0x01, 0x01, 0x20, 0x04, 0x28}};
    lcdb_program_erase(made);
    for (uint32_t address = 0; address < sizeof code[0]; address++) {
        lcdb_program_put(made, address, code[is_pic][address]);
    }
}

#endif
