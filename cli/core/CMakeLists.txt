target_sources(lcd675-cli PRIVATE arguments.c help.c image.c main.c message.c progress.c read.c save.c values.c)
