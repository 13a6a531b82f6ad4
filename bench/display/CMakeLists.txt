target_sources(lcdbench PRIVATE
  align.c bus.c busy.c canvas.c clues.c controller.c forgiving.c hd44780.c notes.c picture.c
  report.c rom_a00.c rom_a02.c screen.c start_up.c states.c text.c timing.c trace.c transfer.c
  violation.c)
