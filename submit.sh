#!/usr/bin/env bash
# ./submit.sh [spark-submit options] COMMAND [options]
#
# Uses the Spark in SPARK_HOME or on the PATH. Without one, Maven fetches Spark's jars into
# THRESHPOLY_CACHE (default ~/.cache/threshpoly); THRESHPOLY_SPARK chooses their version.
set -euo pipefail

fail() {
  echo "threshpoly: $1" >&2
  exit 1
}

script=${BASH_SOURCE[0]}
while [[ -L $script ]]; do
  link=$(readlink "$script")
  if [[ $link == /* ]]; then script=$link; else script=$(dirname "$script")/$link; fi
done
root=$(CDPATH='' cd "$(dirname "$script")" && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "Java 17 or later is needed; install a JDK, or set JAVA_HOME"

maven() {
  command -v mvn >/dev/null || fail "Maven is needed to $1; install it"
  echo "threshpoly: running Maven to $1..." >&2
  local purpose=$1 log
  shift
  log=$(mvn --batch-mode --quiet "$@" 2>&1) || fail "Maven could not $purpose:"$'\n'"$log"
}

# Sets jar, and builds it if this is a checkout and it is missing or stale.
find_jar() {
  jar=$root/threshpoly.jar
  [[ -f $root/pom.xml ]] || return 0
  jar=$root/target/threshpoly.jar
  if [[ ! -f $jar || -n $(find "$root/pom.xml" "$root/src/main" -newer "$jar" | head -n 1) ]]; then
    maven "build the jar" --file "$root/pom.xml" -Dquick -Dmaven.test.skip package
  fi
}

# Sets SPARK_HOME to a folder that holds Spark's jars.
fetch_spark() {
  local version=${THRESHPOLY_SPARK:-} pom=$root/conf/spark-jars.xml major partial
  if [[ -z $version ]]; then
    major=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
    # Spark 3.5 does not start on Java 22 or later.
    if ((major < 22)); then version=3.5.10; else version=4.3.0; fi
  fi
  if [[ $version == 3.* ]]; then SPARK_SCALA_VERSION=2.12; else SPARK_SCALA_VERSION=2.13; fi
  SPARK_HOME=${THRESHPOLY_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/threshpoly}
  SPARK_HOME+=/spark-$version-$(cksum <"$pom" | cut -d ' ' -f 1)
  if [[ ! -d $SPARK_HOME/jars ]]; then
    mkdir -p "$SPARK_HOME"
    partial=$(mktemp -d "$SPARK_HOME/partial.XXXXXX")
    maven "fetch Spark $version, once" --file "$pom" dependency:copy-dependencies \
      -DincludeScope=runtime -DoutputDirectory="$partial/jars" \
      -Dspark.version="$version" -Dscala.version="$SPARK_SCALA_VERSION"
    [[ -d $SPARK_HOME/jars ]] || mv "$partial/jars" "$SPARK_HOME/"
    rm -rf "$partial"
  fi
  export SPARK_HOME SPARK_SCALA_VERSION SPARK_CONF_DIR=${SPARK_CONF_DIR:-$root/conf}
}

# Prints a setting from the user's properties file, or else the site's.
site_setting() {
  local file=${properties:-${SPARK_CONF_DIR:-${SPARK_HOME:-/etc/spark}/conf}/spark-defaults.conf}
  [[ ! -f $file ]] || sed -n "s/^[[:space:]]*$1[[:space:]=:]\{1,\}//p" "$file" | tail -n 1
}

# What comes before the command is for spark-submit.
spark_options=()
master=
executor_memory=
deploy_mode=
driver_options=
properties=
while (($#)); do
  case $1 in
    -h | --help | --version | [!-]*) break ;;
    --verbose | -v | --supervise | --load-spark-defaults) option=("$1") ;;
    --*=*) option=("${1%%=*}" "${1#*=}") ;;
    *) (($# > 1)) || break; option=("$1" "$2"); shift ;;
  esac
  shift
  spark_options+=("${option[@]}")
  case ${option[*]} in
    '--master '*) master=${option[1]} ;;
    '--conf spark.master='* | '-c spark.master='*) master=${option[1]#*=} ;;
    '--executor-memory '*) executor_memory=${option[1]} ;;
    '--deploy-mode '*) deploy_mode=${option[1]} ;;
    '--driver-java-options '*) driver_options=${option[1]} ;;
    '--conf spark.driver.extraJavaOptions='*) driver_options=${option[1]#*=} ;;
    '--properties-file '*) properties=${option[1]} ;;
  esac
done

find_jar

needs_spark=false
case ${1:-} in compute | enumerate | determinant | evaluate | verify | identify) needs_spark=true ;; esac
for argument; do
  case $argument in -h | --help | --polynomial | --polynomial=*) needs_spark=false ;; esac
done
if ! $needs_spark; then
  exec "$java" -XX:+UseSerialGC -cp "$jar" threshpoly.cli.Main "$@"
fi

if [[ -n ${SPARK_HOME:-} ]]; then
  spark_submit=$SPARK_HOME/bin/spark-submit
  [[ -x $spark_submit ]] || fail "SPARK_HOME is set, but there is no $spark_submit"
elif ! spark_submit=$(command -v spark-submit); then
  fetch_spark
fi

master=${master:-${MASTER:-$(site_setting spark.master)}}
case ${master:-local} in
  local | local\[*) defaults=$root/conf/local.conf ;;
  *) defaults=$root/conf/cluster.conf ;;
esac
if [[ ${master:-local} == local* ]]; then
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
fi
settings=()
while read -r key value || [[ -n $key ]]; do
  if [[ $key == spark.* && -z $(site_setting "$key") ]]; then settings+=(--conf "$key=$value"); fi
done <"$defaults"
# Spark gives these executors 1 GB whatever their worker has, and ignores --executor-memory.
if [[ $master =~ ^local-cluster\[.*,\ *([0-9]+)\ *\]$ ]]; then
  settings+=(--conf "spark.executor.memory=${executor_memory:-${BASH_REMATCH[1]}m}")
fi

# A standalone worker of Spark 3.5 starts a driver without the options that Spark needs on Java 17.
if [[ $master == spark://* && ${deploy_mode:-$(site_setting spark.submit.deployMode)} == cluster ]]; then
  driver_options=${driver_options:-$(site_setting spark.driver.extraJavaOptions)}
  for package in java.lang.invoke java.net java.nio java.util sun.nio.ch sun.util.calendar; do
    driver_options+=" --add-opens=java.base/$package=ALL-UNNAMED"
  done
  spark_options+=(--driver-java-options "$driver_options")
fi

# This reaches the driver beside the user's own Java options. The job sees to the executors.
export SPARK_SUBMIT_OPTS="${SPARK_SUBMIT_OPTS:-} --add-modules=jdk.incubator.vector"
if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then
  SPARK_SUBMIT_OPTS="-XX:+UseTransparentHugePages $SPARK_SUBMIT_OPTS" # see conf/cluster.conf
fi
if [[ -t 2 ]]; then SPARK_SUBMIT_OPTS+=" -Dthreshpoly.terminal=true"; fi

arguments=(${settings[@]+"${settings[@]}"} ${spark_options[@]+"${spark_options[@]}"} "$jar" "$@")
if [[ -n $spark_submit ]]; then
  exec "$spark_submit" "${arguments[@]}"
fi

# Spark's launcher prints a line with one NUL, and then the driver's command, each word ending in one.
words=()
while IFS= read -r -d '' word; do words+=("${word#$'\n'}"); done < <(
  "$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \
    org.apache.spark.deploy.SparkSubmit "${arguments[@]}"
)
((${#words[@]} > 1)) || fail "Spark's launcher did not accept the options before the command"
exec "${words[@]:1}"
