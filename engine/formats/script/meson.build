engine_sources += files('expressions.c', 'lines.c', 'parser.c', 'rules.c', 'values.c')
