# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# KTAP for the suites in host/. Each starts in an empty folder of its own.

echo 'KTAP version 1'
ktap_cases=0
ktap_failed=0

# check NAME COMMAND...: the command's output is shown only if it fails.
check()
{
	ktap_name=$1
	shift
	ktap_cases=$((ktap_cases + 1))
	if ktap_said=$("$@" 2>&1); then
		echo "ok $ktap_cases $ktap_name"
	else
		printf '%s\n' "$ktap_said" | tail -n 40 | sed 's/^/# /'
		echo "not ok $ktap_cases $ktap_name"
		ktap_failed=$((ktap_failed + 1))
	fi
}

# same VALUE WANTED
same()
{
	[ "$1" = "$2" ] && return
	echo "got \"$1\", not \"$2\""
	return 1
}

# silent COMMAND...: it has to succeed, and to print nothing.
silent()
{
	said=$("$@" 2>&1) && [ -z "$said" ] && return
	printf '%s\n' "$said"
	return 1
}

# has FILE TEXT...
has()
{
	has_file=$1
	shift
	for text; do
		grep -qF -- "$text" "$has_file" && continue
		tail -n 30 "$has_file"
		echo "\"$text\" is not in $has_file"
		return 1
	done
}

# Comes last, and fails if any case did.
plan()
{
	echo "1..$ktap_cases"
	echo "# Totals: $((ktap_cases - ktap_failed)) passed, $ktap_failed failed"
	[ "$ktap_failed" = 0 ]
}
