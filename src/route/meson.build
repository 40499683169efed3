core_sources += files('simplify.c', 'simplify-legs.c', 'simplify-thin.c')
