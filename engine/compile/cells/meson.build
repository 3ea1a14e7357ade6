engine_sources += files(
  'rule-code.c',
  'space-type.c',
  'steps.c',
)
