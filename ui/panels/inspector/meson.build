widget_sources += files('component-form.c', 'definition-form.c', 'element-form.c', 'form.c', 'form-fields.c', 'inspector.c', 'shared-fields.c')
