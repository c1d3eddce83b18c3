project(
  'lacuna',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

i18n = import('i18n')
cc = meson.get_compiler('c')
app_id = 'org.lacuna.Lacuna'

config = configuration_data()
config.set_quoted('LAC_APP_ID', app_id)
config.set_quoted('LAC_VERSION', meson.project_version())
config.set_quoted('LAC_LOCALEDIR', get_option('prefix') / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="lacuna"',
  '-DG_LOG_DOMAIN="Lacuna"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wimplicit-fallthrough',
    '-Wlogical-op',
    '-Wmissing-prototypes',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    # Callbacks have fixed signatures, and tables leave their tails zero.
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

root_inc = include_directories('.')

# What is generated only to be installed, which the test of installing waits for.
installed_targets = []

subdir('core')
if get_option('tests')
  subdir('tests/threads')
endif
subdir('po')
subdir('data')
if get_option('gui')
  subdir('ui')
endif
subdir('app')
subdir('data/cli')
if get_option('tests')
  subdir('tests')
endif
