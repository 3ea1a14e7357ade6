widget_sources += files('coverage.c', 'test-editor.c', 'test-rows.c', 'test-runner.c', 'tests-panel.c')
