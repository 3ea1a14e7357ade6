foreach name : ['gestures', 'building', 'editing', 'words', 'arrays']
  test(name, python, args: files(name + '.py'), suite: 'canvas', depends: [ggadtool, ggad], kwargs: test_options)
endforeach
test('source-rules', python, args: files('source-rules.py'), suite: 'canvas', kwargs: test_options)
test('typing', executable('test-typing', 'test-typing.c', dependencies: widgets_dep), suite: 'canvas', kwargs: test_options)

bench_canvas = executable('bench-canvas', 'bench-canvas.c', link_with: sketch, dependencies: widgets_dep)
benchmark('canvas', python, args: [files('on-display.py'), bench_canvas], env: test_env, timeout: 300)
