test('debugger', python, args: files('debugger.py'), suite: 'window', depends: ggadtool, kwargs: test_options)
