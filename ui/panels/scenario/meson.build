widget_sources += files(
  'events-table.c',
  'row-fields.c',
  'scenario-panel.c',
  'settings.c',
)
