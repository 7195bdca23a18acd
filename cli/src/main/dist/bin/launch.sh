# Starts Mai. The caller sets $jdk and $lib, the folder of the jars.

terminals=
[ -t 0 ] && terminals=${terminals}0
[ -t 1 ] && terminals=${terminals}1
[ -t 2 ] && terminals=${terminals}2

# shellcheck disable=SC2086 # MAI_JAVA_OPTS is a list of words.
exec "$jdk/bin/java" -XX:+UseSerialGC -XX:-UsePerfData -Dmai.tty=$terminals ${MAI_JAVA_OPTS:-} \
  -jar "$lib/mai-cli.jar" "$@"
