target_sources(lcd675-cli PRIVATE check.c)
lcd675_add_commands(check)
