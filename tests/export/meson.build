test('export', python, args: files('for_cdpp.py'), suite: 'cli', depends: ggad, kwargs: test_options)
test('export-systems', python, args: files('systems.py'), suite: 'cli', depends: ggad, kwargs: test_options)
test('sections', executable('test-sections', 'test-sections.c', dependencies: engine_dep), suite: 'engine', kwargs: test_options)
