document_sources += files(
  'change.c',
  'document.c',
  'draft.c',
  'find.c',
  'problems.c',
  'recovery.c',
  'storage.c',
  'view.c',
)
