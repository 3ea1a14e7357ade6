engine_sources += files('coupled-read.c', 'coupled-write.c', 'cursor.c', 'ignored-text.c', 'text.c')
