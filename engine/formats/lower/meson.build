engine_sources += files(
  'expressions.c',
  'lower.c',
  'lowering.c',
  'names.c',
  'numbers.c',
  'rules.c',
  'special-values.c',
  'unmatched.c',
)
