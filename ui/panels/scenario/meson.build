widget_sources += files(
  'events-table.c',
  'scenario-panel.c',
)
