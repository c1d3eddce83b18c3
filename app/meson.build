configure_file(
  output: 'command-rows.h',
  command: [list, 'rows', 'CliCommand', meson.current_source_dir()],
  capture: true,
)
cli_sources = run_command(list, 'files', '*.c', 'cli', check: true).stdout().split()
cli_program = executable('lacuna-cli', cli_sources, dependencies: core_dep, install: true)
programs = [cli_program]

if get_option('gui') and import('fs').exists('lacuna.c')
  window_program = executable('lacuna', 'lacuna.c', dependencies: ui_dep, install: true)
  programs += window_program
endif

# What build-aux/run builds. data/ adds to `runtime_files` what the window needs beside it.
alias_target('programs', programs, get_variable('runtime_files', []))
