document_tests = executable(
  'test-document',
  files(
    'arrays.c', 'breakpoints.c', 'clipboard.c', 'editing.c', 'fixture.c', 'hierarchy.c', 'history.c', 'random-edits.c',
    'storage.c',
  ),
  dependencies: document_dep,
)
test('document', document_tests, suite: 'document', kwargs: test_options)
