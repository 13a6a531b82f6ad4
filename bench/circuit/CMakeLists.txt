target_sources(lcdbench PRIVATE processor.c shifters.c)
