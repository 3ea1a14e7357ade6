project(
  'ggadtool',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'optimization=2', 'debug=false'],
)

application_id = 'org.ggadtool.GGADTool'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wconversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # GLib's callbacks have fixed signatures, and its tables are filled in part.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    # A fused multiply-add would make results depend on the processor.
    '-ffp-contract=off',
  ),
  '-DGETTEXT_PACKAGE="ggadtool"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  language: 'c',
)

config = configuration_data()
config.set_quoted('GGAD_APPLICATION_ID', application_id)
config.set_quoted('GGAD_VERSION', meson.project_version())
config.set_quoted('GGAD_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GGAD_DATA_DIR', get_option('prefix') / get_option('datadir') / meson.project_name())
parts_dir = get_option('libdir') / meson.project_name()
up_from_bindir = []
foreach part : get_option('bindir').split('/')
  up_from_bindir += '..'
endforeach
config.set_quoted('GGAD_PARTS_DIR', get_option('prefix') / parts_dir)
config.set_quoted('GGAD_PARTS_FROM_BINDIR', '/'.join(up_from_bindir) / parts_dir)
configure_file(output: 'config.h', configuration: config)

root_include = include_directories('.')
math_dep = cc.find_library('m', required: false)
glib_dep = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')
gio_dep = dependency('gio-2.0', include_type: 'system')
gmodule_dep = dependency('gmodule-no-export-2.0', include_type: 'system')
xml_dep = dependency('libxml-2.0', include_type: 'system')
pango_dep = dependency('pangocairo', include_type: 'system')
with_window = get_option('window')
if with_window
  gtk_deps = [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
    dependency('gtksourceview-5', include_type: 'system'),
    # Newer releases then neither offer what Debian 12 lacks, nor warn of what they have since deprecated.
    declare_dependency(
      compile_args: [
        '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
        '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
        '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
        '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
      ],
    ),
  ]
endif

subdir('po')
subdir('engine')
subdir('data')
subdir('ui')
subdir('app')
subdir('tests')
