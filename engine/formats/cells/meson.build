engine_sources += files(
  'data-files.c',
  'macros.c',
  'rule-sets.c',
  'rule-terms.c',
  'rule-text.c',
  'rule-tokens.c',
  'rules.c',
  'space-read.c',
  'space-values.c',
  'space-wiring.c',
  'space-write.c',
)
