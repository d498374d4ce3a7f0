# SPDX-License-Identifier: GPL-2.0-only
# Prints a C file as it is before some of its features have been added.
#
# "names" is a regular expression for the features' identifiers. Whatever defines one goes,
# with its comment and its export. So does a statement or a member that uses one, with
# the condition before it and the check of its result. This leans on the kernel's coding style.

function named(text)
{
	return text ~ "(^|[^A-Za-z0-9_])(" names ")([^A-Za-z0-9_]|$)"
}

function indent(i)
{
	match(line[i], /^\t*/)
	return RLENGTH
}

function is_comment(i)
{
	return line[i] ~ /^\t*(\/\*| \*)/
}

function ends(i)
{
	return line[i] ~ /([;{}:]|\*\/)$/ || line[i] ~ /^(#|$)/ || is_comment(i)
}

# The last line of the statement or the definition that begins at line i
function last_of(i,    depth)
{
	depth = indent(i)
	if (line[i] ~ /^#if/)
		while (line[i] != "#endif")
			i++
	if (line[i] ~ /^#/ || in_list)
		return i

	while (i < NR && line[i] !~ /[;{]( *\t*\/\*.*)?$/)
		i++
	if (line[i] ~ /{$/)
		while (i < NR && (indent(i) != depth || line[i] !~ /^\t*}[^{]*$/))
			i++

	return i
}

function drop(i,    first, last)
{
	for (first = i; !in_list && first > 1 && !ends(first - 1);)
		first--
	last = last_of(first)

	if (line[first] ~ /ret = / && line[last + 1] ~ /^\t+if \(ret\)$/)
		last = last_of(last + 1)
	else if (line[last + 1] ~ /^(EXPORT_|MODULE_PARM)/)
		last++

	# A guard or a condition that was there for this alone
	if (line[first - 1] == "" && line[first - 2] ~ /^\tguard\(/ && line[last + 1] == "}") {
		first -= 2
	} else if (line[first - 1] ~ /^\t+if .*{$/ && line[last + 1] ~ /^\t+}$/) {
		first--
		last++
	}

	while (is_comment(first - 1))
		first--
	while (first <= last)
		gone[first++] = 1

	return last
}

# A function that has lost its only call has no more use for "ret".
function without_unused_ret(text,    functions, count, i)
{
	count = split(text, functions, /\n}\n/)
	text = ""
	for (i = 1; i <= count; i++) {
		if (functions[i] !~ /ret = /)
			sub(/\tint ret;\n/, "", functions[i])
		text = text functions[i] (i < count ? "\n}\n" : "")
	}

	return text
}

{ line[NR] = $0 }

END {
	for (i = 1; i <= NR; i++) {
		if (line[i] ~ /^(}|$)/ && line[i - 1] !~ /\\$/)
			in_list = 0

		if (line[i] ~ /^ \* @/ && named(substr(line[i], 1, index(line[i], ":")))) {
			do
				gone[i++] = 1
			while (line[i] ~ /^ \*\t/)
			i--
		} else if (!is_comment(i) && named(line[i])) {
			i = drop(i)
		} else if (line[i] ~ /^[^\t].* = {$|^#define.*\\$/) {
			in_list = 1
		}
	}

	for (i = 1; i <= NR; i++)
		if (!gone[i])
			text = text line[i] "\n"

	# What has become empty goes too.
	gsub(/#if [^\n]*\n+(#else\n+)?#endif\n/, "", text)
	gsub(/\n\/\* [a-z0-9\/]*\.c[^\n]*\*\/\n\n/, "\n\n", text)
	gsub(/\n\n\n+/, "\n\n", text)
	gsub(/\n\n}/, "\n}", text)
	gsub(/\n\n\t}/, "\n\t}", text)
	gsub(/{\n\n/, "{\n", text)
	printf "%s", without_unused_ret(text)
}
