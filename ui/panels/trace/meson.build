widget_sources += files(
  'row-view.c',
  'sequence-panel.c',
  'trace-panel.c',
)
