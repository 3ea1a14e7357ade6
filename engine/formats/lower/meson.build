engine_sources += files(
  'any-state.c',
  'expressions.c',
  'lower.c',
  'lowering.c',
  'names.c',
  'numbers.c',
  'plain-actions.c',
  'rules.c',
  'simplify.c',
  'special-values.c',
  'unmatched.c',
  'words.c',
)
