# SPDX-License-Identifier: GPL-2.0-only
# Merges gcov's listings. Prints a line for each file of the drivers, and fails below 95 %.

$2 == 0 && $3 == "Source" { file = $4; ours = sub(/.*\/drivers\/[a-z0-9]*\/[a-z0-9]*\//, "", file) }

ours && $2 > 0 && $1 ~ /[0-9#=]/ {
	line = file ":" $2 + 0
	source[line] = substr($0, length($1 $2) + 3)
	runs[line] += $1
}

END {
	printf "" >missed
	for (line in runs) {
		split(line, part, ":")
		lines[part[1]]++
		all++
		if (runs[line]) {
			run[part[1]]++
			all_run++
		} else {
			print line ":" source[line] | "sort -V >'" missed "'"
		}
	}
	for (file in lines)
		printf "%-24s %4d of %4d\n", file, run[file], lines[file] | "sort"
	close("sort")
	if (all)
		printf "%.1f %% of %d lines ran. The others are in %s\n", 100 * all_run / all, all, missed
	exit !all || all_run < 0.95 * all
}
