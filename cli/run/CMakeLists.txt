target_sources(lcd675-cli PRIVATE command.c runner.c table.c)
lcd675_add_commands(run)
