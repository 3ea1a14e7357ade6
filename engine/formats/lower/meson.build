engine_sources += files('expressions.c', 'lower.c', 'names.c', 'numbers.c', 'rules.c', 'unmatched.c')
engine_sources += files('../../model/analysis/outline.c', '../../model/analysis/partial.c')
