executable('many-starts', 'many-starts.c', dependencies: support_dep, build_by_default: false)
