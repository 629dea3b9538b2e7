# Turns the installed `archive` into machine code. A tuned build leaves only GCC's intermediate code in a library,
# which no other compiler or version can read. Making machine code as well in each build would double its time.
# GCC 12 crashes if it may divide such a partial link into partitions.
set(archive "$ENV{DESTDIR}${archive}")
execute_process(COMMAND "${compiler}" -r -nostdlib -flto -flto-partition=none -flinker-output=nolto-rel -w
                        -o "${archive}.o" -Wl,--whole-archive "${archive}" COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE "${archive}")
execute_process(COMMAND "${archiver}" rcsD "${archive}" "${archive}.o" COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE "${archive}.o")
