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

follow_links() {
  local path=$1 link
  while [[ -L $path ]]; do
    link=$(readlink "$path")
    if [[ $link == /* ]]; then path=$link; else path=$(dirname "$path")/$link; fi
  done
  echo "$path"
}

root=$(CDPATH='' cd "$(dirname "$(follow_links "${BASH_SOURCE[0]}")")" && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || fail "Java 17 or later is needed; install a JDK, or set JAVA_HOME"

maven() {
  command -v mvn >/dev/null || fail "Maven is needed to $1; install it"
  echo "threshpoly: running Maven to $1..." >&2
  local purpose=$1 log
  shift
  log=$(mvn --batch-mode --quiet "$@" 2>&1 </dev/null) || fail "Maven could not $purpose:"$'\n'"$log"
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

# Sets conf_dir to the folder of the site's settings, or to nothing if spark-submit does not tell.
find_conf_dir() {
  local home=${SPARK_HOME:-} command folder folders
  if [[ -z $home ]]; then home=$(dirname "$(follow_links "$spark_submit")")/..; fi
  conf_dir=${SPARK_CONF_DIR:-$home/conf}
  # A vendor's wrapper, pip's script or spark-env.sh may choose another folder. Spark then puts it
  # first on the class path of the command that it runs.
  if [[ -n $spark_submit ]] && { [[ ! -d $home/jars ]] || grep -qs '^[^#]*SPARK_CONF_DIR' "$conf_dir/spark-env.sh"; }; then
    command=$(SPARK_PRINT_LAUNCH_COMMAND=1 "$spark_submit" --version 2>&1 </dev/null) || true
    conf_dir=
    [[ $command =~ Spark\ Command:.*\ -cp\ ([^$'\n']*) ]] || return 0
    IFS=: read -r -a folders <<<"${BASH_REMATCH[1]}"
    conf_dir=${folders[0]}
    for folder in "${folders[@]}"; do
      if [[ -f $folder/spark-defaults.conf ]]; then conf_dir=$folder && break; fi
    done
  fi
}

# Prints a setting from the user's properties file, or the site's where Spark reads that.
site_setting() {
  local file files=("${properties:-$conf_dir/spark-defaults.conf}")
  if $load_defaults; then files=("$conf_dir/spark-defaults.conf" "${files[0]}"); fi
  for file in "${files[@]}"; do
    [[ ! -f $file ]] || sed -n "s/^[[:space:]]*$1[[:space:]=:]\{1,\}//p" "$file"
  done | tail -n 1 | sed 's/[[:space:]]*$//'
}

# Prints a variable as Spark will see it, after the site's spark-env.sh.
site_variable() (
  set +eu
  # shellcheck source=/dev/null
  [[ ! -f $conf_dir/spark-env.sh ]] || source "$conf_dir/spark-env.sh" &>/dev/null
  echo "${!1}"
)

# What comes before the command is for spark-submit, but for our --log-file.
spark_options=()
own_options=()
master=
executor_memory=
deploy_mode=
driver_options=
properties=
load_defaults=false
while (($#)); do
  case $1 in
    -h | --help | --version | [!-]*) break ;;
    --verbose | -v | --supervise | --load-spark-defaults) option=("$1") ;;
    --*=*) option=("${1%%=*}" "${1#*=}") ;;
    *) (($# > 1)) || break; option=("$1" "$2"); shift ;;
  esac
  shift
  if [[ ${option[0]} == --log-file ]]; then
    own_options+=("${option[@]}")
    continue
  fi
  spark_options+=("${option[@]}")
  case ${option[*]} in
    '--master '*) master=${option[1]} ;;
    '--conf spark.master='* | '-c spark.master='*) master=${option[1]#*=} ;;
    '--executor-memory '*) executor_memory=${option[1]} ;;
    '--deploy-mode '*) deploy_mode=${option[1]} ;;
    '--driver-java-options '*) driver_options=${option[1]} ;;
    '--conf spark.driver.extraJavaOptions='*) driver_options=${option[1]#*=} ;;
    '--properties-file '*) properties=${option[1]} ;;
    --load-spark-defaults) load_defaults=true ;;
  esac
done

find_jar

needs_spark=false
case ${1:-} in compute | enumerate | query | determinant | evaluate | verify | identify) needs_spark=true ;; esac
for argument; do
  case $argument in -h | --help | --polynomial | --polynomial=*) needs_spark=false ;; esac
done
set -- ${own_options[@]+"${own_options[@]}"} "$@"
if ! $needs_spark; then
  exec "$java" -XX:+UseSerialGC -cp "$jar" threshpoly.cli.Main "$@"
fi

if [[ -n ${SPARK_HOME:-} ]]; then
  spark_submit=$SPARK_HOME/bin/spark-submit
  [[ -x $spark_submit ]] || fail "SPARK_HOME is set, but there is no $spark_submit"
elif ! spark_submit=$(command -v spark-submit); then
  fetch_spark
fi

find_conf_dir
master=${master:-$(site_setting spark.master)}
master=${master:-$(site_variable MASTER)}
# Where the site's settings are unknown, ours might override them, so none are added.
if [[ -z $conf_dir ]]; then
  defaults=/dev/null
elif [[ ${master:-local} =~ ^local(\[|$) ]]; then
  defaults=$root/conf/local.conf
else
  defaults=$root/conf/cluster.conf
fi
if [[ $master == local* || (-z $master && -n $conf_dir) ]]; then
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
fi
settings=()
while read -r key value || [[ -n $key ]]; do
  if [[ $key == spark.driver.memory && -n $(site_variable SPARK_DRIVER_MEMORY) ]]; then continue; fi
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

# This lets the driver load the vector module itself; with --add-modules, the JVM would warn of it.
# It stands beside the user's own Java options. The job sees to the executors.
export SPARK_SUBMIT_OPTS="${SPARK_SUBMIT_OPTS:-} --add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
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
# Spark 4 names the vector module itself. That is left out, but not a user's own mention.
unwanted=
if [[ $SPARK_SCALA_VERSION != 2.12 ]]; then unwanted=--add-modules=jdk.incubator.vector; fi
while IFS= read -r -d '' word; do
  if [[ -n $unwanted && $word == "$unwanted" ]]; then unwanted=; else words+=("${word#$'\n'}"); fi
done < <(
  "$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \
    org.apache.spark.deploy.SparkSubmit "${arguments[@]}"
)
((${#words[@]} > 1)) || fail "Spark's launcher did not accept the options before the command"
exec "${words[@]:1}"
