widget_sources += files(
  'coverage.c',
  'test-editor.c',
  'test-rows.c',
  'tests-panel.c',
)
