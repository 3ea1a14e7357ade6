engine_sources += files(
  'arrays.c',
  'coupled-read.c',
  'coupled-write.c',
  'cursor.c',
  'ignored-text.c',
  'text.c',
)
