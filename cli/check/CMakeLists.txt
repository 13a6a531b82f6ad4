target_sources(lcd675-cli PRIVATE check.c progress.c)
lcd675_add_commands(check)
