widget_sources += files(
  'component-form.c',
  'definition-form.c',
  'element-form.c',
  'form.c',
  'form-fields.c',
  'form-texts.c',
  'inspector.c',
  'neighbourhood-field.c',
  'shared-fields.c',
  'space-form.c',
  'space-links.c',
)
