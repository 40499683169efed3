core_sources += files('mission.c')
core_sources += files('mission-load.c')
