core_sources += files('source.c')
