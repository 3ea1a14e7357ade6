widget_sources += files('../common/sheet.c')
