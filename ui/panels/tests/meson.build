widget_sources += files('../common/setting.c', '../common/sheet.c')
widget_sources += files('coverage.c', 'test-editor.c', 'test-rows.c', 'test-runner.c', 'tests-panel.c')
