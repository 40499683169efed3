core_sources += files('field.c')
core_sources += files('lattice.c')
core_sources += files(
  'lax-friedrichs-hamiltonian.c',
  'lax-friedrichs-sweep.c',
  'lax-friedrichs-system.c',
  'lax-friedrichs.c',
)
