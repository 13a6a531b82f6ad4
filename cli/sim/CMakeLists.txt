target_sources(lcd675-cli PRIVATE
  bare_utf8.c batch.c command.c faults.c firmware.c glass.c keyboard.c live.c notes.c port.c
  recording.c settings.c simulation.c terminal.c view.c)
lcd675_add_commands(sim)
