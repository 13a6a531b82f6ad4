/* Usage: bare_simavr ELF CYCLES. Runs an ATmega328P as the simavr command does, with nothing on its
 * pins. That command cannot stop at a given cycle. */
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    if (argc != 3 || elf_read_firmware(argv[1], &firmware) != 0) {
        return 2;
    }
    const avr_cycle_count_t cycles = strtoull(argv[2], NULL, 10);
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = 16000000;
    avr_load_firmware(avr, &firmware);
    while (avr->cycle < cycles && avr_run(avr) == cpu_Running) {
    }
    return avr->cycle < cycles;
}
