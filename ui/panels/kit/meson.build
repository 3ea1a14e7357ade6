widget_sources += files(
  'chooser.c',
  'closures.c',
  'controls.c',
  'panel.c',
  'waiting.c',
)
