widget_sources += files('completion.c', 'source-editor.c', 'source-pane.c', 'source-session.c')
