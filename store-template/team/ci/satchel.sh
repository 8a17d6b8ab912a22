#!/bin/sh
# Gets Satchel and runs it with the given arguments. It needs Java 17, and for a git source Maven.
#
# SATCHEL_SOURCE  a git URL, with #TAG or #COMMIT to pin it; or the URL or path of a package (.tar.gz or .zip)
# SATCHEL_SHA256  the package's checksum, if it is to be checked
set -eu

source=${SATCHEL_SOURCE:-'@SOURCE@'}
if [ -z "$source" ]; then
  echo "Error: this job does not know where to get Satchel." >&2
  echo "Hint: set the CI variable SATCHEL_SOURCE to its git URL or package." >&2
  exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/satchel"

get_package() {
  case $source in
    http://* | https://*) curl -fsSL --retry 3 -o "$work/package" "$source" ;;
    *) cp "${source#file://}" "$work/package" ;;
  esac
  [ -z "${SATCHEL_SHA256:-}" ] || echo "$SATCHEL_SHA256  $work/package" | sha256sum -c - >&2
}

case ${source%%\?*} in
  *.tar.gz | *.tgz) get_package && tar -xzf "$work/package" -C "$work/satchel" ;;
  *.zip) get_package && (cd "$work/satchel" && jar -xf ../package) ;;
  *)
    git clone -q -- "${source%%#*}" "$work/satchel"
    case $source in *'#'*) git -C "$work/satchel" checkout -q "${source#*#}" -- ;; esac
    ;;
esac

for launcher in "$work"/satchel/satchel "$work"/satchel/*/satchel "$work"/satchel/*/bin/satchel; do
  if [ -f "$launcher" ]; then
    SATCHEL_JAVA_OPTS=${SATCHEL_JAVA_OPTS:--Xmx512m} sh "$launcher" "$@"
    exit
  fi
done
echo "Error: what SATCHEL_SOURCE names has no satchel launcher, or could not be fetched." >&2
exit 1
