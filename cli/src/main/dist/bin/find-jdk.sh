# Sets $jdk to the folder of a JDK 25 or later, or ends with one sentence on what to install.
# It reads each candidate's `release` file, since starting a JVM to ask would double the start-up time.

is_jdk() {
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  while IFS='=' read -r key value; do
    if [ "$key" = JAVA_VERSION ]; then
      value=${value#\"}
      [ "${value%%[!0-9]*}" -ge 25 ] 2>/dev/null && jdk=$1
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  [ -n "${JAVA_HOME:-}" ] && is_jdk "$JAVA_HOME" && return
  on_path=$(command -v java) && on_path=$(readlink -f "$on_path" 2>/dev/null) &&
    is_jdk "${on_path%/bin/java}" && return
  for folder in /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* "${HOME:-}"/.sdkman/candidates/java/* \
    "${HOME:-}"/.jdks/* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    is_jdk "$folder" && return
  done
  echo "error: Mai needs Java 25 or later: install a JDK 25 (such as Eclipse Temurin), or set JAVA_HOME to one." >&2
  exit 2
}

[ -n "${jdk:-}" ] || find_jdk
