engine_sources += files()
engine_sources += files('out.c', 'sink.c', 'translog.c')
