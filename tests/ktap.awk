# SPDX-License-Identifier: GPL-2.0-only
# Sums up one suite's KTAP. Only results without subtests count as cases. A plan
# that isn't met, a skip, no cases at all and any line in the file "trouble" fail.

{ depth = match($0, /[^ \t]/); $1 = $1 }

/^1\.\.[0-9]+$/ { planned[depth] += substr($0, 4) }

/^(not )?ok [0-9]/ {
	results[depth]++
	bad = /^not/ || /# SKIP/
	if (depth >= last_depth) {
		failed += bad
		passed += !bad
	} else if (bad && !failed) {
		failed++
	}
	last_depth = depth
	if (bad || verbose)
		printf "%s%s\n", notes, $0
	notes = ""
	next
}

/^(KTAP|TAP) version|^1\.\.[0-9]+$/ { last_depth = 0; next }
!/^# (Totals|Subtest|module)/ { notes = notes $0 "\n" }

END {
	while ((getline line < trouble) > 0)
		wrong = wrong line "\n"
	# KUnit has no plan for the values of a parameter.
	for (depth in planned)
		if (results[depth] != planned[depth])
			wrong = wrong sprintf("%d results of %d planned\n", results[depth], planned[depth])
	if (!planned[1])
		wrong = wrong "no plan\n"
	if (wrong) {
		printf "%s%s", notes, wrong
		failed += !failed
	}
	printf "%-16s %4d passed %4d failed\n", suite, passed, failed
	print passed + 0, failed + 0 > counts
}
