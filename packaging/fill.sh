#!/bin/sh
# fill.sh TEMPLATE OUTPUT [NAME VALUE]...: writes the template with each @NAME@ replaced.
set -eu
template=$1
output=$2
shift 2

# The characters that need a backslash in a pkg-config file, or between CMake's quotes.
case $template in
*.pc.in) special="[[:space:]\\\\\"'#]" ;;
*) special='[\\"$]' ;;
esac

script=
while [ $# -gt 0 ]; do
    # The second escape is for sed itself.
    value=$(printf '%s\n' "$2" | sed -e "s/$special/\\\\&/g" -e 's/[\\&|]/\\&/g')
    script="$script;s|@$1@|$value|g"
    shift 2
done
sed "${script#;}" "$template" >"$output"
chmod 644 "$output"
