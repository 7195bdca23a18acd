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

# The arguments are the usual install folders. A link on the PATH mostly leads into one, which spares running readlink.
jdk_on_path() {
  rest=$PATH:
  while [ -n "$rest" ] && [ ! -x "${rest%%:*}/java" ]; do rest=${rest#*:}; done
  [ -n "$rest" ] || return 1
  on_path=${rest%%:*}/java
  for folder; do
    [ "$on_path" -ef "$folder/bin/java" ] && { is_jdk "$folder"; return; }
  done
  on_path=$(readlink -f "$on_path" 2>/dev/null) && is_jdk "${on_path%/bin/java}"
}

find_jdk() {
  [ -n "${JAVA_HOME:-}" ] && is_jdk "$JAVA_HOME" && return
  set -- /usr/lib/jvm/*25* /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* "${HOME:-}"/.sdkman/candidates/java/* \
    "${HOME:-}"/.jdks/* /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home
  jdk_on_path "$@" && return
  for folder; do
    is_jdk "$folder" && return
  done
  echo "error: Mai needs Java 25 or later: install a JDK 25 (such as Eclipse Temurin), or set JAVA_HOME to one." >&2
  exit 2
}

[ -n "${jdk:-}" ] || find_jdk
