core_sources += files(
  'field.c',
  'lattice.c',
  'lax-friedrichs-hamiltonian.c',
  'lax-friedrichs-sweep.c',
  'lax-friedrichs-system.c',
  'lax-friedrichs.c',
  'sampler.c',
  'solver.c',
  'upwind-line.c',
  'upwind-seed.c',
  'upwind.c',
  'voyage.c',
)

# Always optimised, and free to compute both sides of a choice, so that its loops become vector code.
core_kernels += static_library(
  'fairtide-kernel',
  'kernel.c',
  c_args: strict_warnings + cc.get_supported_arguments('-fno-trapping-math', '-fopenmp-simd'),
  dependencies: core_deps,
  include_directories: src_include,
  override_options: ['optimization=3'],
)
