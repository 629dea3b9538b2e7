# Debian has a folder of its own for zsh, compresses manual pages, and looks for a file called copyright.
set(share ${CPACK_TEMPORARY_DIRECTORY}/tools/usr/share)
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
file(COPY_FILE ${share}/doc/yamlx/LICENSE ${share}/doc/yamlx/copyright)
file(GLOB pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9n ${pages} COMMAND_ERROR_IS_FATAL ANY)
