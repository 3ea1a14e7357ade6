# Every test program speaks TAP. Suites: "engine" also runs under ASan and UBSan, "threads" under TSan.
python = find_program('python3')
shared_folder = meson.project_source_root() / '..' / 'shared'

test_env = environment()
test_env.set('GGAD_SOURCE_DIR', meson.project_source_root())
test_env.set('GGAD_BUILD_DIR', meson.project_build_root())
test_env.set('GGAD_SHARED_DIR', shared_folder)
test_env.set('PYTHONPATH', meson.current_source_dir() / 'support')
test_env.set('PYTHONDONTWRITEBYTECODE', '1')
test_env.set('LC_ALL', 'C.UTF-8')
test_env.set('G_SLICE', 'always-malloc')
test_env.set('UBSAN_OPTIONS', 'halt_on_error=1:print_stacktrace=1')
test_env.set('LSAN_OPTIONS', 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support' / 'leaks.txt')
test_options = {'env': test_env, 'protocol': 'tap', 'timeout': 300}

subdir('support')
subdir('engine')
subdir('language')
subdir('export')
subdir('flow')
subdir('verification')
subdir('diagram')
subdir('document')
subdir('run')
subdir('cli')
subdir('cells')
subdir('benchmarks')
subdir('fuzz')
subdir('locale')
subdir('structure')
if with_window
  subdir('canvas')
  subdir('window')
  subdir('debugger')
endif
