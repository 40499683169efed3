core_sources += files('output.c', 'source.c', 'thread.c', 'write.c')
