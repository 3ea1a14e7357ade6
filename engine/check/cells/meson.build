engine_sources += files(
  'check-space.c',
)
