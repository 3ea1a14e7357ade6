test('tables', python, args: files('tables.py'), suite: 'structure', kwargs: test_options)
test('circles', python, args: files('circles.py'), suite: 'structure', depends: ggad, kwargs: test_options)
test('keys', python, args: files('keys.py'), suite: 'structure', kwargs: test_options)
test('names', python, args: files('names.py'), suite: 'structure', kwargs: test_options)
