target_sources(lcdbench PRIVATE image.c hex_read.c hex_write.c)
