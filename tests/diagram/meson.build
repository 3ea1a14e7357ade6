sketch = static_library('sketch', 'legible.c', 'sketch.c', dependencies: diagram_dep)
diagram_test_sources = files(
  'test-copy-grid.c',
  'test-figure.c',
  'test-language.c',
  'test-layout.c',
  'test-main.c',
  'test-paint.c',
  'test-routing.c',
  'test-scene.c',
)
test(
  'diagram',
  executable('test-diagram', diagram_test_sources, examples_resources, library_resources, link_with: sketch, dependencies: diagram_dep),
  suite: 'diagram',
  kwargs: test_options,
)
test(
  'paths',
  executable('test-paths', 'test-paths.c', link_with: sketch, dependencies: document_dep),
  suite: 'diagram',
  kwargs: test_options,
)
if with_window
  test('copies', python, args: files('copies.py'), suite: 'canvas', depends: ggadtool, kwargs: test_options)
endif
test('modeler', executable('test-modeler', 'test-modeler.c', dependencies: engine_dep), suite: 'engine', kwargs: test_options)
foreach name : ['render', 'shipped']
  test(name, python, args: files('test-@0@.py'.format(name)), suite: 'diagram', depends: [ggad, renderer], kwargs: test_options)
endforeach
benchmark('frames', executable('bench-frames', 'bench-frames.c', link_with: sketch, dependencies: diagram_dep))
