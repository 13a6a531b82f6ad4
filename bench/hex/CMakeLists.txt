target_sources(lcdbench PRIVATE image.c records.c hex_read.c hex_write.c
  program.c program_hex.c program_elf.c foreign.c)
