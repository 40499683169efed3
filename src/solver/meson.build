core_sources += files('field.c')
core_sources += files('lattice.c')
