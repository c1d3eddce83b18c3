ui_deps = [
  core_dep,
  dependency('gtk4', version: '>= 4.8'),
  dependency('libadwaita-1', version: '>= 1.2'),
]
ui_args = [
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
]

# ui/x/y.ui becomes the resource /org/lacuna/Lacuna/x/y.ui.
resource_files = []
foreach pattern : ['*.ui', '*.css', '*.svg']
  foreach file : run_command(list, 'files', pattern, '.', check: true).stdout().split()
    resource_files += '<file>@0@</file>'.format(file)
  endforeach
endforeach
ui_resources = gnome.compile_resources(
  'resources',
  configure_file(
    input: 'lacuna.gresource.xml.in',
    output: 'lacuna.gresource.xml',
    configuration: {'FILES': '\n'.join(resource_files)},
  ),
  source_dir: ['.', '../data'],
  c_name: 'lac',
)

ui_lib = static_library(
  'lacuna-ui',
  run_command(list, 'files', '*.c', '.', check: true).stdout().split(),
  ui_resources[0],
  schemas,
  c_args: ui_args,
  dependencies: ui_deps,
)

# Linked whole, because nothing names the resources.
ui_dep = declare_dependency(
  link_whole: ui_lib,
  compile_args: ui_args,
  dependencies: ui_deps,
  include_directories: include_directories('.'),
)
