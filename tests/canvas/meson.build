foreach name : ['gestures', 'building']
  test(name, python, args: files(name + '.py'), suite: 'canvas', depends: [ggadtool, ggad], kwargs: test_options)
endforeach

bench_canvas = executable('bench-canvas', 'bench-canvas.c', link_with: sketch, dependencies: widgets_dep)
benchmark('canvas', python, args: [files('on-display.py'), bench_canvas], env: test_env, timeout: 300)
