engine_sources += files('expressions.c', 'lower.c', 'names.c', 'numbers.c', 'rules.c', 'unmatched.c')
