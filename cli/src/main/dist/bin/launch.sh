# Starts Mai. The caller sets $jdk and $lib, the folder of the jars. On the usual path this starts no process but Java.

# The JVM's own messages would land in the program's output, so they are off.
set -- -jar "$lib/mai-cli.jar" "$@"
flags="-XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable -XX:+UnlockDiagnosticVMOptions"
# Mapping the cache as it lies, and compiling only what this run finds hot, each take a tenth off the start.
flags="$flags -XX:ArchiveRelocationMode=0 -XX:-AOTReplayTraining"

# The ahead-of-time cache holds Mai's classes, loaded and linked, for one JDK and one set of jars. Its stamp is written
# after it, so a cache that was touched since, or is older than a jar or the JDK, is never given to the JVM.
cache=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/mai$lib$jdk

is_current() {
  [ -f "$cache/stamp" ] || return 1
  for file in "$lib"/mai-*.jar "$jdk/release" "$cache/mai.aot"; do
    [ "$file" -nt "$cache/stamp" ] && return 1
  done
  [ -s "$cache/mai.aot" ] || [ -s "$cache/stamp" ]
}

# A stamp that says "failed" keeps every run from trying again.
make_cache() {
  mkdir -p "$cache" || return
  find "$cache" -name lock -prune -mmin +2 -exec rm -rf {} +
  mkdir "$cache/lock" || return
  rm -f "$cache/stamp" "$cache/mai.aot"
  # shellcheck disable=SC2086
  if "$jdk/bin/java" $flags "-XX:AOTCacheOutput=$cache/lock/mai.aot" -Dmai.train -jar "$lib/mai-cli.jar" &&
    mv "$cache/lock/mai.aot" "$cache/mai.aot"; then
    : >"$cache/stamp"
  else
    echo failed >"$cache/stamp"
  fi
  rm -rf "$cache/lock"
}

if is_current; then
  [ -s "$cache/mai.aot" ] && set -- "-XX:AOTCache=$cache/mai.aot" "$@"
elif [ -n "$just_built" ]; then
  (make_cache) </dev/null >/dev/null 2>&1
else
  (make_cache &) </dev/null >/dev/null 2>&1
fi

terminals=
[ -t 0 ] && terminals=${terminals}0
[ -t 1 ] && terminals=${terminals}1
[ -t 2 ] && terminals=${terminals}2

# Java decodes arguments and file names by the locale, and Mai's are UTF-8 under every one.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-}}} in
  C.UTF-8 | C.utf8 | en_US.UTF-8) ;;
  *) export MAI_OUTER_LC_ALL="${LC_ALL:-}" LC_ALL=C.UTF-8 ;;
esac

# shellcheck disable=SC2086 # These are lists of words.
exec "$jdk/bin/java" $flags -Dmai.tty=$terminals ${MAI_JAVA_OPTS:-} "$@"
