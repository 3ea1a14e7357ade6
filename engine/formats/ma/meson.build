engine_sources += files('coupled-read.c', 'coupled-write.c', 'cursor.c', 'slips.c', 'text.c')
