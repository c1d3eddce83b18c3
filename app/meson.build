configure_file(
  output: 'command-rows.h',
  command: [list, 'rows', 'CliCommand', meson.current_source_dir()],
  capture: true,
)
cli_sources = run_command(list, 'files', '*.c', 'cli', check: true).stdout().split()
if cli_sources.length() > 0
  cli_program = executable('lacuna-cli', cli_sources, dependencies: core_dep, install: true)
endif

if get_option('gui') and is_variable('ui_dep')
  window_program = executable('lacuna', 'lacuna.c', dependencies: ui_dep, install: true)
endif
